//! Damage to a request: to one of its values, or to its bytes.

use serde_json::{Value, json};

use crate::support::random::Random;

const EXTREMES: [f64; 14] =
    [0.0, -0.0, 1.0, -1.0, 0.5, 5e-324, 1e-300, 1e-160, 1e-40, 1e-17, 1e15, -1e15, 1e100, f64::MAX];
const SNIPPETS: [&[u8]; 16] = [
    b"\"",
    b",",
    b";",
    b"\t",
    b"\r\n",
    b"[",
    b"}",
    b"#",
    b"-",
    b"e999",
    b"NaN",
    b"null",
    b"\\ud800",
    b"\0",
    b"\xff\xfe",
    b"\xef\xbb\xbf",
];

/// Changes one value somewhere below the top.
pub fn value(random: &mut Random, request: &mut Value) {
    let mut node = request;
    for depth in 0.. {
        let size = node.as_array().map_or(node.as_object().map_or(0, |fields| fields.len()), Vec::len);
        if size == 0 || (depth > 0 && random.0.u8(..8) == 0) {
            break;
        }
        let index = random.0.usize(..size);
        node = match node {
            Value::Array(items) => &mut items[index],
            other => other.as_object_mut().unwrap().values_mut().nth(index).unwrap(),
        };
    }
    match (node.as_f64(), node, random.0.u8(..8)) {
        (Some(_), node, 0..3) => *node = json!(random.pick(&EXTREMES)),
        (Some(number), node, 3..5) => *node = json!(number * random.magnitude(1e-14, 1e14)),
        (Some(number), node, 5..7) => *node = json!(random.pick(&[number.next_up(), number.next_down(), -number])),
        (_, Value::Array(items), way @ 0..7) if !items.is_empty() => {
            let (from, to) = (random.0.usize(..items.len()), random.0.usize(..items.len()));
            match way {
                0..3 => items.insert(to, items[from].clone()),
                3 => items.swap(from, to),
                4 => items.reverse(),
                _ => items.truncate(from),
            }
        }
        (_, Value::Bool(flag), 0..7) => *flag = !*flag,
        (_, node, _) => {
            let strange = [json!(null), json!([]), json!({}), json!("<&\u{1}é"), json!(u64::MAX), json!([[0, 0, 0]])];
            *node = strange[random.0.usize(..strange.len())].clone();
        }
    }
}

pub fn bytes(random: &mut Random, body: &mut Vec<u8>) {
    for _ in 0..random.pick(&[1, 1, 2, 8]) {
        let start = random.0.usize(..=body.len());
        let end = body.len().min(start + random.pick(&[0, 1, 1, 5, 60, 100_000]));
        let replacement = match random.0.u8(..5) {
            0 => Vec::new(),
            1 => vec![random.0.u8(..)],
            2 => vec![random.0.u8(b'0'..=b'9')],
            3 => body[start..end].repeat(random.pick(&[2, 3])),
            _ => random.pick(&SNIPPETS).repeat(random.pick(&[1, 1, 1, 300])),
        };
        body.splice(start..end, replacement);
    }
}
