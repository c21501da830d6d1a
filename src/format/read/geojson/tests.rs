use super::*;
use crate::model::{Constraint, Waypoint};

const PATH: &str = r#"{"type": "LineString", "coordinates": [[0, 0], [1, 1, 9], [2, 0]]}"#;
const SQUARE: &str = "[[[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]], [[1, 1], [2, 1], [2, 2], [1, 1]]]";

/// One feature on each line, from line 2.
fn collection(features: &[(&str, &str)]) -> String {
    let feature = |(properties, geometry): &(&str, &str)| {
        format!(r#"{{"type": "Feature", "properties": {properties}, "geometry": {geometry}}}"#)
    };
    let features: Vec<_> = features.iter().map(feature).collect();
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{}]}}", features.join(",\n"))
}

fn parse(text: &str, wanted: Wanted) -> Result<Document<'_>, Fault> {
    read(text.into(), wanted, &Limits::default())
}

#[test]
fn the_first_line_is_the_path_and_the_rest_are_constraints() {
    let fence = format!(r#"{{"type": "Polygon", "coordinates": {SQUARE}}}"#);
    let marker = r#"{"type": "Point", "coordinates": [5, 5]}"#;
    let text = collection(&[(r#"{"KEEP": "Inside"}"#, &fence), ("null", PATH), ("{}", marker), ("[]", PATH)]);
    let Document { request, warnings, source, .. } = parse(&text, Wanted::Path).unwrap();
    assert_eq!(Vec::from_iter(request.points.iter().map(Waypoint::position)), [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    let [Constraint::Polygon(fence), Constraint::Polyline(wall)] = &request.constraints[..] else { panic!() };
    assert_eq!((fence.keep, fence.points.len(), fence.holes.len()), (Some(Region::Inside), 5, 1));
    assert_eq!(wall.points.len(), 3);
    assert!(warnings[0].detail.ends_with("1 left out, from line 4."));
    assert_eq!(["/points/2", "/constraints/1/points"].map(|pointer| source.line_of(pointer)), [Some(3), Some(5)]);
    assert_eq!(parse(&text, Wanted::ConstraintsOnly).unwrap().request.constraints.len(), 3);
}

#[test]
fn a_refusal_gives_the_line_of_its_feature() {
    let islands = format!(r#"{{"type": "MultiPolygon", "coordinates": [{SQUARE}, {SQUARE}]}}"#);
    let cases = [
        (r#"{"keep": "insde"}"#, islands.as_str(), "`keep` is \"insde\""),
        (r#"{"keep": "inside"}"#, PATH, "no inside or outside"),
        ("{}", r#"{"type": "Circle"}"#, "not a GeoJSON type"),
        ("{}", r#"{"type": "Polygon"}"#, "needs `coordinates`"),
        ("{}", r#"{"type": "Polygon", "coordinates": [[0, 0], [1, 1]]}"#, "A position is [x, y]"),
        ("{}", r#"{"type": "Polygon",}"#, "not valid JSON"),
    ];
    for (properties, geometry, cause) in cases {
        let text = collection(&[("{}", PATH), (properties, geometry)]);
        let fault = parse(&text, Wanted::Path).err().unwrap();
        assert!(fault.line == Some(3) && fault.error.detail.contains(cause), "{fault:?}");
    }
}

#[test]
fn deep_nesting_is_refused_before_the_stack_runs_out() {
    let text = r#"{"type": "GeometryCollection", "geometries": ["#.repeat(5000) + &"]}".repeat(5000);
    assert!(parse(&text, Wanted::Path).err().unwrap().error.detail.contains("nested too deeply"));
}

#[test]
fn a_list_past_the_limits_is_not_held() {
    let limits = Limits { points: 2, constraint_vertices: 2, ..Limits::default() };
    let fault = read(PATH.into(), Wanted::Path, &limits).err().unwrap();
    assert_eq!(fault.error.detail, "There are more than 2 items in a list, which is the limit.");
}

fn geometry(kind: &str, coordinates: &str) -> String {
    format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#)
}

fn plain(geometries: &[&str]) -> String {
    collection(&Vec::from_iter(geometries.iter().map(|geometry| ("{}", *geometry))))
}

#[test]
fn with_no_line_string_the_path_is_the_points_the_parts_or_the_polygon() {
    use crate::format::read::tests::{assert_refused, codes, points};
    let (zone, parts) =
        (geometry("Polygon", SQUARE), geometry("MultiLineString", "[[[0, 0], [1, 1]], [[1, 1], [2, 0]]]"));
    let markers = plain(&[&geometry("Point", "[0, 0]"), &zone, &geometry("MultiPoint", "[[1, 1], [2, 0]]")]);
    let emptied = plain(&[&geometry("Polygon", "[]"), &geometry("LineString", "[]"), &geometry("Point", "[]"), PATH]);
    for text in [&markers, &parts, &emptied] {
        assert_eq!(points(text), points(PATH), "{text}");
    }
    assert_eq!(parse(&markers, Wanted::Path).unwrap().request.constraints.len(), 1);
    assert_eq!(
        [codes(&emptied), codes(&zone), codes(&parts)],
        [["geometry_ignored"], ["geometry_ignored"], ["parts_joined"]]
    );
    assert_eq!(points(&zone), [[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0], [0.0, 0.0]]);
    let unclosed = geometry("Polygon", "[[[0, 0], [9, 0], [9, 9]]]");
    assert_eq!(parse(&unclosed, Wanted::Path).unwrap().request.closed, Some(true));
    assert_refused(&parts.replacen("[1, 1]", "[1, 1.5]", 1), Some(1), "do not meet");
    assert_refused(&plain(&[&parts, PATH]), Some(2), "several parts");
    assert_refused(&plain(&[&zone, &zone]), None, "no LineString");
}

#[test]
fn a_file_has_one_crs() {
    let within = |name: &str| PATH.replacen('{', &format!(r#"{{"crs": {{"properties": {{"name": "{name}"}}}}, "#), 1);
    let same = plain(&[&within("EPSG:25832"), &within("EPSG:25832")]);
    assert_eq!(parse(&same, Wanted::Path).unwrap().crs.unwrap(), r#"{"properties":{"name":"EPSG:25832"}}"#);
    assert_eq!(
        parse(&plain(&[&within("EPSG:25832"), &within("EPSG:3857")]), Wanted::Path).err().unwrap().line,
        Some(3)
    );
}
