//! Files of each kind, known by their content alone.

use super::*;
use crate::model::{Constraint, Request, Waypoint};

const POINTS: [[f64; 2]; 3] = [[0.5, 1.5], [2.25, 3.0], [4.0, 2.0]];
const WING: &str = "1 0\n0.6 0.08\n0.2 0.08\n0 0\n0.2 -0.04\n0.6 -0.03\n1 0\n";
const FLAP: &str = "1.3 -0.1\n1.2 -0.07\n1.1 -0.06\n1.05 -0.08\n1.1 -0.1\n1.2 -0.1\n1.3 -0.1\n";

pub(super) fn parse(text: &str) -> Result<Document<'_>, Fault> {
    request(text.as_bytes(), Syntax::Unknown, &Hints::default(), &Limits::default())
}

pub(super) fn as_constraints(text: &str) -> Result<Document<'_>, Fault> {
    constraints(text.as_bytes(), &Hints::default(), &Limits::default())
}

/// The request and the codes of the warnings, when there are no options.
#[track_caller]
fn settled(text: &str) -> (Request, Vec<&'static str>) {
    let mut gathered = Gathered::new(parse(text).unwrap_or_else(|fault| panic!("{text}: {fault:?}")));
    gathered.settle(&Hints::default()).unwrap();
    (gathered.request, gathered.warnings.iter().map(|warning| warning.code).collect())
}

#[track_caller]
pub(super) fn points(text: &str) -> Vec<[f64; 2]> {
    settled(text).0.points.iter().map(Waypoint::position).collect()
}

#[track_caller]
pub(super) fn codes(text: &str) -> Vec<&'static str> {
    settled(text).1
}

#[track_caller]
pub(super) fn assert_refused(text: &str, line: Option<usize>, cause: &str) {
    let Err(fault) = parse(text) else { panic!("{text:.400} was read") };
    assert!(fault.line == line && fault.error.detail.contains(cause), "{text:.400}: {fault:?}");
}

#[test]
fn a_kind_that_is_not_read_is_refused_by_name_whatever_it_is_sent_as() {
    let files: [(&[u8], &str); 14] = [
        (b"<svg>\n<polyline points='\n0,0\n1,1\n2,0\n'/></svg>", "SVG"),
        (b"<?xml version='1.0'?><!DOCTYPE svg [<!ENTITY a 'b'>]><!-- c --><s:svg/>", "SVG"),
        (b"<osm>\n0,0\n1,1\n</osm>", "root element \"osm\""),
        (b"<?xml version='1.0'?>\n<Workbook/>", "spreadsheet"),
        (b"<!DOCTYPE html><html><p>", "HTML"),
        (b"AC1027\0\0\0\0\0", "DWG"),
        (b"PK\x03\x04\0\0[Content_Types].xml", "spreadsheet workbook"),
        (b"PK\x03\x04\0\0mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "spreadsheet workbook"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1", "spreadsheet workbook"),
        (b"PK\x03\x04\0\0doc.kml", "KMZ"),
        (b"PK\x03\x04\0\0route.csv", "archive"),
        (b"\x1F\x8B\x08", "gzip"),
        (b"\xEF\xBB\xBFQGC WPL 110\r\n0\t1\t0\t16\r\n1\t0\t3\t16\r\n", "mission plan"),
        (br#"{"mission": {"items": []}, "fileType": "Plan"}"#, "mission plan"),
    ];
    let (hints, limits) = (Hints::default(), Limits::default());
    for (bytes, name) in files {
        let outcomes =
            [Syntax::Unknown, Syntax::Json, Syntax::Markup].map(|syntax| request(bytes, syntax, &hints, &limits));
        for outcome in outcomes.into_iter().chain([constraints(bytes, &hints, &limits)]) {
            assert!(outcome.is_err_and(|fault| fault.error.detail.contains(name)), "{name}");
        }
    }
    assert!(
        as_constraints("Keep off the grass.\nThank you.").is_err_and(|fault| fault.error.detail.contains("GeoJSON"))
    );
}

#[test]
fn wkt_is_refused_in_any_column_and_what_resembles_it_is_not() {
    for row in
        ["POINT (1 2),0,5", "0;5;\"Point Z (1 2 3)\"", "0\t5\tSRID=4326;MULTIPOLYGON(((1 2,3 4)))", "0 5 POINTM(1 2 3)"]
    {
        assert_refused(&format!("a,b,c\n{row}\n{row}\n"), Some(2), "WKT");
    }
    let rows = "0.5,1.5,turning point (3 4)\n2.25,3,Point (east)\n4,2,\n";
    assert_eq!(points(&format!("# in POLYGON((0 0, 9 0, 0 9))\nx,y,note\n{rows}")), POINTS);
    assert_eq!(points("<x> <y>\n0.5 1.5\n2.25 3\n4 2\n"), POINTS);
}

#[test]
fn a_header_names_degrees_or_is_said_to_be_assumed() {
    let table = |header: &str| format!("{header}\n1,5;0,5\n3;2,25\n2;4\n");
    assert_eq!(
        (points(&table("Breite;Länge")), codes(&table("Breite;Länge"))),
        (POINTS.to_vec(), vec!["looks_geographic"])
    );
    assert_eq!((points(&table("Tag;Pegel"))[0], codes(&table("Tag;Pegel"))), ([1.5, 0.5], vec!["columns_assumed"]));
    assert_eq!(codes(&table("Northing;Easting")), [""; 0]);
    assert_refused(&table("Breite;Höhe"), Some(1), "`columns`");
}

#[test]
fn a_bare_list_is_the_points() {
    assert_eq!(points("[[0.5, 1.5], [2.25, 3],\n{\"x\": 4, \"y\": 2}]"), POINTS);
    assert_refused("[[0, 0],\n[1, \"a\"]]", Some(2), "must be a number");
    assert!(parse(r#"[[0, 0], [1, 1]], "closed": true"#).is_err());
}

#[test]
fn a_trajectory_gives_its_positions_and_not_its_times() {
    let rows = "10.1 0.5 1.5 7 0 0 0 1\n10.2 2.25 3 7 0 0 0.6 0.8\n10.3 4 2 7 0.5 0.5 -0.5 0.5\n";
    assert_eq!(points(rows), POINTS);
    assert_eq!(points(&format!("# ground truth\n# timestamp tx ty tz qx qy qz qw\n{rows}")), POINTS);
    let euroc = "#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z []";
    assert_eq!(points(&format!("{euroc}\n{}", rows.replace(' ', ","))), POINTS);
    assert_refused(&rows.replace("10.3", "10.0"), Some(1), "`columns`");
    assert_refused(&rows.replace("0.8", "0.9"), Some(1), "`columns`");
}

#[test]
fn a_sharp_trailing_edge_is_a_corner_and_no_other_end_is() {
    let has_corner =
        |text: &str| settled(text).0.points[0].extras.as_ref().is_some_and(|extras| extras.options.is_corner());
    let boxed = format!("Wing A\n-2 3 -2.5 3.5\n{WING}");
    let noted = format!("74-130 WP2\n{WING}\n(15%)\n0.25 is the reference\n12 14 tunnel runs\n0 1 -> 0 2\n1998\n");
    for text in [&boxed, &noted, &format!("{WING}999.0 999.0\n"), &format!("x y\n{WING}")] {
        assert!(points(text) == points(WING) && has_corner(text), "{text}");
    }
    assert_eq!((codes(&boxed), codes(&noted)), (vec!["corner_inferred"], vec!["text_ignored", "corner_inferred"]));
    let blunt = WING.replacen("1 0", "1 0.002", 1);
    let round = "1 0\n0.98 0.03\n0.5 0.1\n0 0\n0.5 -0.1\n0.98 -0.03\n1 0\n";
    assert!(![&blunt, round, &WING.replace("1 0", "3 0")].into_iter().any(has_corner));
    assert_refused("-2 3 -2.5 3.5\n0 0\n1 1\n2 0\n", Some(1), "has 4 numbers");
    assert_refused(&format!("{WING}1 (0.002)\n"), Some(8), "not a number");
}

#[test]
fn several_elements_are_refused_however_they_are_parted() {
    for (between, line) in [("999.0 999.0\n", 8), ("", 8), ("\n", 9), ("Flap\n", 9)] {
        assert_refused(&format!("{WING}{between}{FLAP}"), Some(line), "several elements");
    }
    assert_refused(&format!("Wing\n-2 3 -2 3\n{FLAP}999 999\n{WING}"), Some(10), "several elements");
}

#[test]
fn a_table_of_constraints_is_a_wall_or_a_polygon() {
    let hints = Hints { columns: Some([1, 2].map(hints::Column::Number)), ..Hints::default() };
    let wall = constraints(b"x,y,z\n0.5,1.5,0\n2.25,3,0\n4,2,0\n", &hints, &Limits::default()).unwrap();
    assert!(matches!(&wall.request.constraints[..], [Constraint::Polyline(wall)] if wall.points == POINTS));
    let ring = as_constraints("0 0\n4 0\n0 4\n0 0\n").unwrap().request;
    assert!(
        matches!(&ring.constraints[..], [Constraint::Polygon(ring)] if ring.points.len() == 4)
            && ring.points.is_empty()
    );
}

/// As ROS 2 prints a path through `POINTS`, with each yaw. A pose takes 11 lines, from line 4.
fn echo(yaws: [f64; 3]) -> String {
    let pose = |([x, y], yaw): ([f64; 2], f64)| {
        let (z, w) = (yaw / 2.0).sin_cos();
        format!(
            "- header:\n    frame_id: map\n  pose:\n    position:\n      x: {x}\n      y: {y}\n    orientation:\n      \
             x: 0.0\n      y: 0.0\n      z: {z}\n      w: {w}\n"
        )
    };
    format!("header:\n  frame_id: ''\nposes:\n{}---\n", String::from_iter(POINTS.into_iter().zip(yaws).map(pose)))
}

fn headings(text: &str) -> Vec<Option<f64>> {
    let rounded = |point: &Waypoint| Some((point.extras.as_ref()?.options.heading? * 1e9).round() / 1e9);
    settled(text).0.points.iter().map(rounded).collect()
}

#[test]
fn a_ros_path_has_the_headings_of_its_ends() {
    let ros_2 = echo([0.75, 2.0, -0.5]);
    let message: serde_json::Value = serde_norway::from_str(ros_2.trim_end_matches("---\n")).unwrap();
    let ros_1 = ros_2.replace("\n- ", "\n- \n  ").replace("map", "\"/map\"").replace(":\n", ": \n");
    let flowing = format!("header: {{}}\nposes: {}\n", message["poses"]);
    let prompted = format!("$ ros2 topic echo /plan\r\n{}^C\r\n", ros_2.replace('\n', "\r\n"));
    for text in [&ros_2, &ros_1, &message.to_string(), &flowing, &prompted] {
        assert_eq!((points(text), headings(text)), (POINTS.to_vec(), vec![Some(0.75), None, Some(-0.5)]), "{text}");
        assert_eq!(codes(text), [""; 0]);
    }
    assert_eq!(parse(&ros_2).unwrap().source.line_of("/points/1"), Some(18));
    assert_eq!((headings(&echo([0.0; 3])), codes(&echo([0.0; 3]))), (vec![None; 3], vec!["headings_ignored"]));
    assert_eq!(codes(&echo([3.0, 0.0, 0.0])), ["heading_opposed"]);
}

#[test]
fn an_echo_that_is_not_one_whole_path_is_refused() {
    let whole = echo([0.75, 2.0, -0.5]);
    assert_refused(&whole.replace("---", "- '...'\n---"), Some(37), "--full-length");
    assert_refused(
        "header:\n  seq: 1\nposes: \"<array type: geometry_msgs/PoseStamped, length: 9>\"\n",
        Some(3),
        "--no-arr",
    );
    assert_refused(&whole.repeat(2), Some(38), "second message");
    assert_refused(&whole[..whole.rfind("    orientation").unwrap()], Some(29), "cut short");
    assert_refused(&whole.replacen("map", "odom", 1), None, "frames \"odom\" and \"map\"");
    assert_refused(&whole.replace("2.25", "2,25"), Some(19), "2,25");
    assert!(parse(&whole.replace("2.25", ".nan")).is_err_and(|fault| fault.error.detail.contains("not finite")));
    assert_refused("header: {}\nposes: []\n", None, "no poses");
    assert_refused("header: &a [1]\nposes: [*a]\n", Some(1), "anchors");
    assert_refused(&format!("header: {{}}\nposes: {}", "[".repeat(100_000)), Some(2), "32 levels");
    assert_refused(&format!("header: {{}}\nposes: {}", "[']',".repeat(100_000)), Some(2), "only names in quotes");
    assert_refused(&format!("header: {{}}\nposes:\n{}", "- ".repeat(700_000)), None, "more than 600000");
    assert_refused(&(whole + &" ".repeat(4 << 20)), None, "4194304 bytes");
}
