//! The way into the `dxf` crate. It gets the numbers that make an entity's shape, checked and complete, and nothing
//! else of the file: no header, names or nested groups, on which it can panic or take very long.

use ::dxf::entities::EntityType;

use super::scan::{Pair, Record};
use crate::format::read::{Fault, Quoted};
use crate::geometry::MAX_COORDINATE;

/// What an entity is made of, as group codes.
struct Layout {
    required: &'static [i16],
    optional: &'static [i16],
    /// Those that may come any number of times.
    repeated: &'static [i16],
}

/// The direction of extrusion, which any entity may have.
const NORMAL: [i16; 3] = [210, 220, 230];

fn layout(kind: &str) -> Option<Layout> {
    let (required, optional, repeated): (&[_], &[_], &[_]) = match kind {
        "POINT" => (&[10, 20], &[30], &[]),
        "LINE" => (&[10, 20, 11, 21], &[30, 31], &[]),
        "CIRCLE" => (&[10, 20, 40], &[30], &[]),
        "ARC" => (&[10, 20, 40, 50, 51], &[30], &[]),
        "ELLIPSE" => (&[10, 20, 11, 21, 40], &[30, 31, 41, 42], &[]),
        "LWPOLYLINE" => (&[], &[38, 43, 70], &[10, 20, 40, 41, 42]),
        "POLYLINE" => (&[], &[30, 40, 41, 70], &[]),
        "VERTEX" => (&[10, 20], &[30, 40, 41, 42, 70], &[]),
        "SPLINE" => (&[], &[70, 71, 12, 22, 32, 13, 23, 33], &[10, 20, 30, 11, 21, 31, 40, 41]),
        "INSERT" => (&[], &[10, 20, 30, 41, 42, 43, 44, 45, 50, 70, 71], &[]),
        _ => return None,
    };
    Some(Layout { required, optional, repeated })
}

pub(super) fn is_read(kind: &str) -> bool {
    layout(kind).is_some()
}

/// One entity for each record, with its elevation. All must be of kinds that [`is_read`].
pub(super) fn parse(records: &[&Record<'_>]) -> Result<Vec<(EntityType, f64)>, Fault> {
    let mut text = "0\nSECTION\n2\nENTITIES\n".to_owned();
    for record in records {
        let pairs =
            Vec::from_iter([Pair { code: 0, value: record.kind, line: record.line }].into_iter().chain(record.pairs()));
        pairs.chunk_by(|_, next| next.code != 0).try_for_each(|entity| write(entity, &mut text))?;
    }
    text.push_str("0\nENDSEC\n0\nEOF\n");
    let unread = |cause: &dyn std::fmt::Display| Fault {
        line: records.first().map(|record| record.line),
        ..Fault::malformed(format!("This entity, or one soon after it, cannot be read: {cause}."))
    };
    let drawing = ::dxf::Drawing::load(&mut text.as_bytes()).map_err(|error| unread(&error))?;
    let entities = Vec::from_iter(drawing.entities().map(|entity| (entity.specific.clone(), entity.common.elevation)));
    if entities.len() == records.len() { Ok(entities) } else { Err(unread(&"it is not complete")) }
}

/// Appends an entity or a vertex, whose first pair gives its kind.
fn write(pairs: &[Pair<'_>], text: &mut String) -> Result<(), Fault> {
    let [head, pairs @ ..] = pairs else { return Ok(()) };
    let Some(Layout { required, optional, repeated }) = layout(head.value) else { return Ok(()) };
    let refuse = |line, fault: String| Err(Fault::malformed(format!("The {} {fault}.", head.value)).on(line));
    text.extend(["0\n", head.value, "\n"]);
    let mut counts = [0_usize; NORMAL[2] as usize + 1];
    for pair in
        pairs.iter().filter(|pair| [required, optional, repeated, &NORMAL].iter().any(|own| own.contains(&pair.code)))
    {
        let (code, value) = (pair.code as usize, number(*pair)?);
        counts[code] += 1;
        if counts[code] > 1 && !repeated.contains(&pair.code) {
            return refuse(pair.line, format!("has the group code {code} twice"));
        }
        // In a list each x is followed by its y, and what else a vertex has comes after its x.
        let is_in_order = match code {
            10 | 11 => counts[code] == counts[code + 10] + 1,
            20 | 21 => counts[code] == counts[code - 10],
            40..=42 => head.value == "SPLINE" || counts[10] > 0,
            _ => true,
        };
        if !is_in_order && !repeated.is_empty() {
            return refuse(pair.line, format!("lacks a coordinate before this group code {code}"));
        }
        if matches!(code, 70 | 71) && f64::from(value as i16) != value {
            return refuse(pair.line, format!("has {value} for the group code {code}, not a whole number of 16 bits"));
        }
        text.extend([&code.to_string(), "\n", pair.value, "\n"]);
    }
    let lacks_y = [10, 11].into_iter().find(|&x| counts[x] > counts[x + 10]).map(|x| x + 10);
    if let Some(code) = required.iter().map(|&code| code as usize).find(|&code| counts[code] == 0).or(lacks_y) {
        return refuse(head.line, format!("lacks the group code {code}"));
    }
    if head.value == "LWPOLYLINE"
        && let Some(stated) = pairs.iter().find(|pair| pair.code == 90)
        && number(*stated)? > counts[10] as f64
    {
        return refuse(stated.line, format!("should have {} vertices, but has {}", number(*stated)?, counts[10]));
    }
    if head.value == "SPLINE" {
        // The crate drops a point that has no z.
        for x in [10, 11] {
            match counts[x + 20] {
                0 => text.push_str(&format!("{}\n0\n", x + 20).repeat(counts[x])),
                heights if heights == counts[x] => {}
                _ => return refuse(head.line, "has a z for some of its points, and not for others".into()),
            }
        }
    }
    Ok(())
}

pub(super) fn number(Pair { code, value, line }: Pair<'_>) -> Result<f64, Fault> {
    let detail = match value.parse::<f64>() {
        Ok(number) if number.abs() <= MAX_COORDINATE => return Ok(number),
        Ok(_) => format!("is out of range. It may be up to {MAX_COORDINATE:e} in size"),
        Err(_) if value.contains(',') => "has a comma. A DXF needs decimal points".to_owned(),
        Err(_) => "is not a number".to_owned(),
    };
    Err(Fault::malformed(format!("{}, for the group code {code}, {detail}.", Quoted(value))).on(line))
}
