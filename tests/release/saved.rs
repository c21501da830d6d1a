//! Requests, and the replies that the release gave to them. Each line of `saved.jsonl` has a `name`, a `request` and
//! the `reply` of that commit's `curvebound solve`.

use curvebound::{CheckRequest, Request, check, solve};
use serde_json::{Value, json};

/// Numbers may differ by this much, relative to their size plus 1, since sines and roots differ between platforms.
const ROUNDING: f64 = 1e-9;

fn saved() -> Vec<Value> {
    let cases: Vec<Value> = include_str!("saved.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    assert!(!cases.is_empty());
    cases
}

/// Asserts that `new` holds all that `old` does. It may have more fields, and word a `detail` differently.
fn assert_holds(new: &Value, old: &Value, path: &str) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (name, old) in old {
                let new = new.get(name).unwrap_or_else(|| panic!("{path}/{name} is gone"));
                if name != "detail" {
                    assert_holds(new, old, &format!("{path}/{name}"));
                }
            }
        }
        (Value::Array(new), Value::Array(old)) => {
            assert_eq!(new.len(), old.len(), "{path}");
            for (index, (new, old)) in new.iter().zip(old).enumerate() {
                assert_holds(new, old, &format!("{path}/{index}"));
            }
        }
        _ => match (new.as_f64(), old.as_f64()) {
            (Some(new), Some(old)) => {
                assert!((new - old).abs() <= ROUNDING * (1.0 + old.abs()), "{path}: {new}, {old}")
            }
            _ => assert_eq!(new, old, "{path}"),
        },
    }
}

#[test]
fn saved_requests_are_solved_and_all_schemes_but_fair_keep_their_numbers() {
    for case in saved() {
        let (name, old) = (case["name"].as_str().unwrap(), &case["reply"]);
        let solution = Request::from_json(case["request"].to_string()).and_then(|request| solve(&request));
        let new = serde_json::to_value(solution.unwrap_or_else(|error| panic!("{name}: {error}"))).unwrap();
        if old["scheme"] == "fair" {
            for field in ["scheme", "closed", "continuity"] {
                assert_holds(&new[field], &old[field], &format!("{name}/{field}"));
            }
            // The release also warned of corners that the request itself asked for.
            let is_needless = |warning: &serde_json::Value| {
                let point = case["request"].pointer(warning["pointer"].as_str().unwrap());
                warning["code"] == "sharp_turn" && point.is_some_and(|point| point["corner"] == true)
            };
            let warnings = old["warnings"].as_array().unwrap().iter().filter(|warning| !is_needless(warning));
            assert_holds(&new["warnings"], &warnings.cloned().collect(), &format!("{name}/warnings"));
        } else {
            assert_holds(&new, old, name);
        }
    }
}

#[test]
fn the_segments_of_saved_replies_are_read_as_they_are_and_found_clear() {
    // A check does not infer sides, so it cannot take a constraint that leaves its side open.
    let has_side = |c: &&Value| c.get("keep").is_some() || c["type"] == "polyline" || c["type"] == "grid";
    for case in saved() {
        let (name, request, segments) = (case["name"].as_str().unwrap(), &case["request"], &case["reply"]["segments"]);
        let constraints: Vec<_> = request["constraints"].as_array().into_iter().flatten().filter(has_side).collect();
        let clearance = request["clearance"].as_f64().unwrap_or(0.0);
        let body = json!({"segments": segments, "constraints": constraints, "clearance": clearance});
        let opened = CheckRequest::from_json(body.to_string()).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_holds(&serde_json::to_value(&opened.segments).unwrap(), segments, name);
        assert!(check(&opened).unwrap().clear, "{name}");
    }
}
