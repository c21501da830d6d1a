//! Geometry as well-known text, some of whose numbers would pass for points.

use crate::format::read::Fault;
use crate::format::read::locate::line_of_part;

/// How many bytes after a bracket are searched for two numbers, which keeps the work linear.
const LOOK_AHEAD: usize = 96;
/// What WKT's geometries end in, so that `MULTIPOINT` and `CURVEPOLYGON` count too.
const WKT_TYPES: [&str; 5] = ["POINT", "LINESTRING", "POLYGON", "CIRCULARSTRING", "COMPOUNDCURVE"];

/// Refuses a table with a geometry as well-known text in any column. Comments do not count.
pub(super) fn refuse(text: &str) -> Result<(), Fault> {
    if !text.contains('(') {
        return Ok(());
    }
    let rows = text.split(['\n', '\r']).filter(|line| !line.trim_start().starts_with(['#', '%', '/']));
    let mut brackets = rows.flat_map(|line| line.match_indices('(').map(move |(at, _)| line.split_at(at)));
    let Some((before, _)) = brackets.find(|(before, after)| opens_wkt(before, after)) else { return Ok(()) };
    let detail = "This is a geometry as WKT, which is not read. Export the layer as GeoJSON, or as CSV with x and y in \
                  columns of their own. If it has those too, name them in `columns`.";
    Err(Fault::malformed(detail).on(line_of_part(text, before)))
}

/// Whether a bracket stands between the name of a geometry and its first coordinate.
fn opens_wkt(before: &str, after: &str) -> bool {
    let named = before.trim_end().trim_end_matches(['Z', 'M', 'z', 'm']).trim_end();
    let lead = named.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let word = &named[lead.len()..];
    let ends_with =
        |name: &&str| word.len() >= name.len() && word[word.len() - name.len()..].eq_ignore_ascii_case(name);
    if !WKT_TYPES.iter().any(ends_with) {
        return false;
    }
    let after = &after[..after.floor_char_boundary(LOOK_AHEAD)];
    // A remark such as "turning point (3 m)" is not in capitals, and has no two numbers.
    let starts_cell = !lead.trim_end().ends_with(char::is_alphabetic) || !word.contains(char::is_lowercase);
    let mut numbers = after.trim_start_matches(['(', ' ']).split([' ', ',', ')']).filter(|word| !word.is_empty());
    let is_pair = (0..2).all(|_| numbers.next().is_some_and(|word| word.parse::<f64>().is_ok()));
    starts_cell && (is_pair || (after.trim_end() == "(" && !word.contains(char::is_lowercase)))
}
