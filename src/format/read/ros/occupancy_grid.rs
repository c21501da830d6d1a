//! A `nav_msgs/OccupancyGrid`, as JSON or as `ros2 topic echo` prints it.
//!
//! The cells may be millions, so they are cut out of the text and read here. A YAML parser sees only the rest.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{LONGEST_DESCRIPTION, placed};
use crate::format::read::locate::{line_of_part, offset_of_part};
use crate::format::read::{Document, Fault, Hints, Quoted};
use crate::model::{Grid, Limits, Warning};

/// The most that a grid may be tilted out of the plane, in radians. It allows for rounding alone.
const MOST_TILT: f64 = 1e-6;

#[derive(Deserialize)]
struct Head {
    info: Info,
}

#[derive(Deserialize)]
struct Info {
    resolution: f64,
    width: f64,
    height: f64,
    origin: Pose,
}

#[derive(Deserialize)]
struct Pose {
    position: Position,
    orientation: Quaternion,
}

#[derive(Deserialize)]
struct Position {
    x: f64,
    y: f64,
}

#[derive(Deserialize)]
struct Quaternion {
    x: f64,
    y: f64,
    z: f64,
    w: f64,
}

/// The message as JSON, or rosbridge's envelope with the message in `msg`.
#[derive(Deserialize)]
struct Json<'a> {
    #[serde(borrow)]
    info: Option<&'a RawValue>,
    #[serde(borrow)]
    data: Option<&'a RawValue>,
    #[serde(borrow)]
    msg: Option<Box<Json<'a>>>,
}

/// Whether the text is meant to be such a message, sound or not.
pub(crate) fn recognises(text: &str) -> bool {
    if is_json(text) {
        text.contains("\"info\"") && json_parts(text).is_ok()
    } else {
        lines(text).any(|line| line.starts_with("info:")) && lines(text).any(|line| line.starts_with("data:"))
    }
}

/// The message as a grid, or as polygons if it is turned.
pub(crate) fn read(text: &str, hints: &Hints, limits: &Limits) -> Result<Document<'static>, Fault> {
    let (info, list) = if is_json(text) { from_json(text)? } else { from_yaml(text)? };
    let Info { resolution, width, height, origin: Pose { position: Position { x, y }, orientation } } = info;
    if !(resolution.is_finite() && resolution > 0.0) {
        return Err(Fault::invalid(format!("`info.resolution` is {resolution}. It must be above 0.")));
    }
    if !(x.is_finite() && y.is_finite()) {
        return Err(Fault::invalid(format!("`info.origin.position` is ({x}, {y}). It must be finite.")));
    }
    if [width, height].iter().any(|side| side.fract() != 0.0 || *side < 0.0) {
        return Err(Fault::invalid(format!("`info` gives {width} by {height} cells. Both must be whole numbers.")));
    }
    let (width, height) = (width as usize, height as usize);
    let area = match width.checked_mul(height) {
        Some(0) => return Err(Fault::invalid(format!("The OccupancyGrid has no cells: it is {width} by {height}."))),
        Some(area) if area <= limits.grid_cells => area,
        _ => return Err(Fault::too_many("grid cells", limits.grid_cells)),
    };
    let yaw = orientation.yaw()?;
    let data = cells(text, list, area)?;
    let is_inflated =
        hints.threshold.is_none() && data.iter().any(|&cell| (Grid::THRESHOLD..100.0).contains(&cell.into()));
    let (unknown, threshold) = (hints.unknown.unwrap_or_default(), hints.threshold.unwrap_or(Grid::THRESHOLD));
    let mut document =
        placed(Grid { unknown, threshold, ..Grid::new([x, y], resolution, width, height, data) }, yaw, limits)?;
    if is_inflated {
        let detail = "Cells from 65 up are blocked. If this is a Nav2 costmap, those below 100 are only the inflation \
                      round its obstacles: give `--threshold 100` with the robot's radius as the clearance, or \
                      `--threshold 99` with no clearance.";
        document.warnings.push(Warning::new("threshold_assumed", "", detail));
    }
    Ok(document)
}

impl Quaternion {
    /// All zeros, which is what ROS 1 sends if nothing was set, is no turn.
    fn yaw(&self) -> Result<f64, Fault> {
        let Self { x, y, z, w } = *self;
        let yaw = (2.0 * w * z).atan2(w * w - z * z);
        if [x, y, z, w, yaw].iter().all(|value| value.is_finite()) && 2.0 * x.hypot(y) <= MOST_TILT * z.hypot(w) {
            return Ok(yaw);
        }
        Err(Fault::invalid(format!(
            "`info.origin.orientation` is ({x}, {y}, {z}, {w}). It must be a turn about z alone."
        )))
    }
}

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
}

fn unreadable(error: &dyn std::fmt::Display) -> Fault {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    Fault::malformed(format!("This cannot be read as an OccupancyGrid: {cause}."))
}

/// The texts of `info` and `data`.
fn json_parts(text: &str) -> Result<[&str; 2], Fault> {
    let outer: Json<'_> = serde_json::from_str(text).map_err(|error| unreadable(&error).on(error.line()))?;
    match outer.msg.as_deref().unwrap_or(&outer) {
        Json { info: Some(info), data: Some(data), .. } => Ok([info.get(), data.get()]),
        _ => Err(unreadable(&"it needs `info` and `data`")),
    }
}

fn from_json(text: &str) -> Result<(Info, &str), Fault> {
    let [info, data] = json_parts(text)?;
    if info.len() > LONGEST_DESCRIPTION {
        return Err(Fault::too_many("bytes in the OccupancyGrid's `info`", LONGEST_DESCRIPTION));
    }
    // JSON on one line is YAML too, and that parser names the field at fault.
    let head = serde_norway::from_str::<Head>(&format!("info: {}", info.replace(['\t', '\r', '\n'], " ")));
    Ok((head.map_err(|error| unreadable(&error).on(line_of_part(text, info)))?.info, data))
}

/// `data` runs from its key to the next key, or to the `---` that ends the message.
fn from_yaml(text: &str) -> Result<(Info, &str), Fault> {
    let key = lines(text).find(|line| line.starts_with("data:")).ok_or_else(|| unreadable(&"it needs `data`"))?;
    let (before, rest) = text.split_at(offset_of_part(text, key));
    let rest = &rest["data:".len()..];
    let ends_list = |line: &&str| line.starts_with("---") || line.starts_with(|first: char| first.is_alphabetic());
    let end = lines(rest).skip(1).find(ends_list).map_or(rest.len(), |line| offset_of_part(rest, line));
    let (list, after) = rest.split_at(end);
    let (after, further) = after.split_once("---").unwrap_or((after, ""));
    if !further.trim().is_empty() {
        let detail = "More follows the end of the message. Save only one, with `ros2 topic echo --once --full-length`.";
        return Err(Fault::malformed(detail).on(line_of_part(text, further.trim_start())));
    }
    if before.len() + after.len() > LONGEST_DESCRIPTION {
        return Err(Fault::too_many("bytes in the OccupancyGrid beside its `data`", LONGEST_DESCRIPTION));
    }
    let head: Head = serde_norway::from_str(&[before, after].concat()).map_err(|error| {
        let place = error.location().filter(|place| place.index() < before.len());
        Fault { line: place.map(|place| place.line()), ..unreadable(&error) }
    })?;
    Ok((head.info, list))
}

/// The cells in `list`, a part of `text`: either in brackets with commas, or each on a line after a dash.
fn cells(text: &str, list: &str, area: usize) -> Result<Vec<i8>, Fault> {
    let list = list.trim();
    let bracketed = list.strip_prefix('[').map(|inner| inner.strip_suffix(']').unwrap_or(inner));
    let separators: &[char] = if bracketed.is_some() { &[','] } else { &['\n', '\r'] };
    let mut data = Vec::with_capacity(area.min(list.len()));
    for item in bracketed.unwrap_or(list).split(separators).map(str::trim_ascii).filter(|item| !item.is_empty()) {
        let value = if bracketed.is_some() { Some(item) } else { item.strip_prefix("- ").map(str::trim_ascii) };
        let detail = match value.and_then(|value| value.strip_suffix(".0").unwrap_or(value).parse().ok()) {
            Some(cell @ -1..=100) if data.len() < area => {
                data.push(cell);
                continue;
            }
            Some(-1..=100) => format!("`data` has more than the {area} cells that `width` and `height` make."),
            _ if item.contains("...") || item.contains(" type: ") => {
                "`data` was cut short when it was printed. Save it with `ros2 topic echo --once --full-length`.".into()
            }
            _ => format!(
                "{} is not a cell: a whole number from 0 to 100, or -1 for unknown.",
                Quoted(value.unwrap_or(item))
            ),
        };
        return Err(Fault::malformed(detail).on(line_of_part(text, item)));
    }
    if data.len() < area || (bracketed.is_some() && !list.ends_with(']')) {
        let detail = format!("`data` breaks off after {} cells. `width` and `height` make {area}.", data.len());
        return Err(Fault::malformed(detail));
    }
    Ok(data)
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::model::{Constraint, ErrorCode, Unknown};

    pub const ECHO: &str = "header:\n  frame_id: map\ninfo:\n  resolution: 0.5\n  width: 2\n  height: 2\n  origin:\n    \
        position:\n      x: -1.0\n      y: 2.0\n      z: 0.0\n    orientation:\n      x: 0.0\n      y: 0.0\n      \
        z: 0.0\n      w: 1.0\ndata:\n- 0\n- -1\n- 99\n- 100\n---\n";
    pub const JSON: &str = r#"{"data": [0, -1, 99, 100], "info": {"resolution": 0.5, "width": 2, "height": 2,
        "origin": {"position": {"x": -1, "y": 2}, "orientation": {"x": 0, "y": 0, "z": 0, "w": -1}}}}"#;

    fn plain(text: &str) -> Result<Document<'static>, Fault> {
        assert!(recognises(text), "{text}");
        read(text, &Hints::default(), &Limits::default())
    }

    #[test]
    fn every_way_to_print_it_gives_the_same_grid() {
        let flow = ECHO.replace("\n- 0\n- -1\n- 99\n- 100", " [0, -1,\n  99, 100]");
        let bridged = format!(r#"{{"op": "publish", "msg": {JSON}}}"#);
        let (head, data) = ECHO.trim_end_matches("---\n").split_once("data:").unwrap();
        let sorted = format!("---\ndata:{}{head}", data.replace("\n-", "\n  -"));
        for text in [
            ECHO,
            &ECHO.replace('\n', "\r\n"),
            &flow,
            &sorted,
            JSON,
            &bridged,
            &JSON.replace("2,", "2.0,").replace("99", "99.0"),
        ] {
            let grid = Grid::new([-1.0, 2.0], 0.5, 2, 2, vec![0, -1, 99, 100]);
            assert_eq!(plain(text).unwrap().request.constraints, [grid.into()], "{text}");
        }
    }

    #[test]
    fn a_costmap_is_warned_of_until_a_threshold_is_given() {
        assert!(plain(ECHO).unwrap().warnings[0].detail.contains("--threshold 100"));
        assert!(plain(&ECHO.replace("99", "64")).unwrap().warnings.is_empty());
        let hints = Hints { unknown: Some(Unknown::Free), threshold: Some(100.0), ..Hints::default() };
        let document = read(ECHO, &hints, &Limits::default()).unwrap();
        let [Constraint::Grid(grid)] = &document.request.constraints[..] else { panic!("not one grid") };
        assert_eq!((grid.unknown, grid.threshold, document.warnings.len()), (Unknown::Free, 100.0, 0));
    }

    #[test]
    fn a_yaw_turns_it_about_its_origin() {
        let document = plain(&JSON.replace(r#""z": 0, "w": -1"#, r#""z": 0.7071, "w": 0.7071"#)).unwrap();
        let Constraint::Polygon(fence) = &document.request.constraints[0] else { panic!("not a polygon") };
        assert!((fence.points[2][0] + 2.0).hypot(fence.points[2][1] - 3.0) < 1e-12, "{fence:?}");
    }

    #[test]
    fn a_message_that_is_not_whole_is_refused() {
        let cases = [
            ("- 100", "- '...'", "--full-length", Some(21)),
            ("\n- 0\n- -1\n- 99\n- 100", " '<sequence type: int8, length: 4>'", "--full-length", Some(17)),
            ("- 100\n", "", "breaks off after 3", None),
            ("- 100\n", "- 100\n- 0\n", "more than the 4", Some(22)),
            ("- 99", "- 254", "\"254\" is not a cell", Some(20)),
            ("- -1", "-1", "is not a cell", Some(19)),
            ("---\n", "---\nheader:\n", "--once", Some(23)),
            ("x: 0.0", "x: 1.0", "about z alone", None),
            ("0.5", "fine", "resolution", Some(4)),
        ];
        for (from, to, cause, line) in cases {
            let fault = plain(&ECHO.replace(from, to)).err().unwrap();
            assert!(fault.error.detail.contains(cause) && fault.line == line, "{fault:?}");
        }
        assert!(plain(&JSON.replace("0.5", "null")).err().unwrap().error.detail.contains("info.resolution"));
        let vast = plain(&ECHO.replace("width: 2", "width: 99999999999"));
        assert_eq!(vast.err().unwrap().error.code, ErrorCode::LimitExceeded);
    }
}
