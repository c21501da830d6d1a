//! Kinds of file that are not read. Each is refused by its name, with a way out, before its numbers can pass for points.

use super::{Fault, Quoted};

/// How a gzip file begins.
pub(crate) const GZIP_MAGIC: &[u8] = b"\x1F\x8B";
/// How many bytes of a ZIP archive are searched for the names of its first members.
const ZIP_HEAD: usize = 4096;

const SPREADSHEET: &str = "This is a spreadsheet workbook, not text. Save the sheet as CSV.";
const ARCHIVE: &str = "This is an archive. Unpack it, and give the file that is in it.";
const IMAGE: &str = "This is an image. If it is a ROS map, give the YAML file that names it as a file of constraints.";
const BAG: &str = "This is a ROS bag. Play it, and save the path with `ros2 topic echo --once --full-length`.";

/// The offset and the bytes by which a binary file is known, and what to say of it.
const SIGNATURES: [(usize, &[u8], &str); 17] = [
    (0, b"\xD0\xCF\x11\xE0", SPREADSHEET),
    (0, GZIP_MAGIC, "This is packed with gzip, not text. Unpack it first."),
    (0, b"PK\x05\x06", ARCHIVE),
    (0, b"7z\xBC\xAF", ARCHIVE),
    (0, b"Rar!\x1A", ARCHIVE),
    (0, b"\xFD7zXZ", ARCHIVE),
    (0, b"\x28\xB5\x2F\xFD", ARCHIVE),
    (4, b"1AY&SY", ARCHIVE),
    (257, b"ustar\0", ARCHIVE),
    (257, b"ustar  \0", ARCHIVE),
    (0, b"\x89PNG", IMAGE),
    (0, b"\xFF\xD8\xFF", IMAGE),
    (0, b"#ROSBAG V", BAG),
    (0, b"\x89MCAP", BAG),
    (0, b"%PDF-", "This is a PDF document. Export the drawing as DXF, or the table as CSV."),
    (0, b"\0\0\x27\x0A", "This is a shapefile. Export the layer as GeoJSON."),
    (0, b"SQLite format 3\0", "This is an SQLite database, such as a GeoPackage. Export it as GeoJSON or CSV."),
];

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<(), Fault> {
    let holds = |name: &[u8]| bytes[..bytes.len().min(ZIP_HEAD)].windows(name.len()).any(|window| window == name);
    let detail = match bytes {
        [b'P', b'K', 3, 4, ..] if holds(b".kml") => {
            "This is KMZ, a zip archive. Unpack it, and give the KML file in it."
        }
        [b'P', b'K', 3, 4, ..] if holds(b"[Content_Types]") || holds(b"xl/") || holds(b".spreadsheet") => SPREADSHEET,
        [b'P', b'K', 3, 4, ..] => "This is a zip archive. Unpack it or, if it is a spreadsheet, save the sheet as CSV.",
        [b'A', b'C', b'1', b'0', b'0'..=b'9', b'0'..=b'9', next, ..] if !next.is_ascii_graphic() && holds(b"\0") => {
            "This is a DWG drawing, which is not read. Save it as DXF."
        }
        [b'P', b'4'..=b'6', b'\n', ..] if std::str::from_utf8(bytes).is_err() && holds(b"\n255\n") => IMAGE,
        _ => {
            let matches = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
            let Some((.., detail)) = SIGNATURES.iter().find(|(at, mark, _)| matches(*at, mark)) else { return Ok(()) };
            detail
        }
    };
    Err(Fault::malformed(detail))
}

pub(super) fn refuse_text(text: &str) -> Result<(), Fault> {
    match text.trim_start() {
        text if text.starts_with("QGC WPL") => Err(mission()),
        text if text.starts_with("ISO-10303-21") => {
            Err(Fault::malformed("This is a STEP file, which is written but not read. Save the sketch as DXF."))
        }
        _ => Ok(()),
    }
}

pub(super) fn mission() -> Fault {
    Fault::malformed(
        "This is a mission plan, whose items are commands rather than points. Export it as KML, or list its waypoints \
         in a table with the header lon,lat.",
    )
}

/// The refusal of XML with this root element.
pub(super) fn xml(root: &str) -> Fault {
    Fault::malformed(match root.to_ascii_lowercase().as_str() {
        "svg" => "This is an SVG picture, which is not read. Save it as DXF, or give its points as CSV.".to_owned(),
        "workbook" | "document" if root != "Document" => SPREADSHEET.to_owned(),
        "html" => "This is a web page in HTML. Download the file itself or, from a spreadsheet, save it as CSV.".into(),
        _ => format!(
            "This is XML with the root element {}, and only `gpx` and `kml` are read. Convert it to GPX, KML, GeoJSON \
             or CSV.",
            Quoted(root)
        ),
    })
}
