//! `--geographic`, in each format.

use crate::support::*;

const POINTS: &str = "179.99,-16.52\n180,-16.515\n-179.99,-16.52\n";

fn folder() -> Folder {
    let request =
        r#"{"points": [[179.99, -16.5], [-179.99, -16.5]], "constraints": [{"type": "map", "name": "reef"}]}"#;
    let reef = r#"[{"type": "circle", "center": [180, -16.51], "radius": 100}]"#;
    Folder::with(&[("strait.csv", POINTS), ("request.json", request), ("reef.json", reef)])
}

#[test]
fn tables_and_tracks_hold_the_replys_degrees() {
    let folder = folder();
    let written = |format: &str| folder.run(&format!("solve strait.csv --geographic --format {format}"));
    let places = written("json").json()["polyline"]["points"].take();
    assert_eq!(written("geojson").json()["geometry"]["coordinates"], places);
    let places: Vec<[f64; 2]> = serde_json::from_value(places).unwrap();
    assert!(places.contains(&[180.0, -16.515]));

    let (table, track) = (written("csv").text(), written("gpx").text());
    assert!(table.starts_with("s,lon,lat,heading,"));
    let cell = |row: &str, mark: char, index: usize| row.split(mark).nth(index).unwrap().parse::<f64>().unwrap();
    assert_eq!(Vec::from_iter(table.lines().skip(1).map(|row| [1, 2].map(|index| cell(row, ',', index)))), places);
    assert_eq!(
        folder.pipe(&track, "solve - --per-segment 1").json()["polyline"]["points"][0],
        serde_json::json!(places[0])
    );
    let rows = track.lines().filter(|row| row.starts_with("<trkpt lat="));
    let short_of_180 = places.iter().map(|&[x, y]| [if x == 180.0 { -x } else { x }, y]);
    assert!(rows.map(|row| [3, 1].map(|index| cell(row, '"', index))).eq(short_of_180));
}

#[test]
fn drawings_record_their_plane() {
    let folder = folder();
    let projection = folder.run("solve strait.csv --geographic").json()["projection"].take();
    for format in ["svg", "dxf", "dxf --arcs", "gcode", "step"] {
        let drawing = folder.run(&format!("solve strait.csv --geographic --format {format}")).text();
        assert!(drawing.contains(projection.as_str().unwrap()), "{format}");
    }
}

#[test]
fn what_has_no_meaning_is_refused() {
    let folder = folder();
    for (arguments, cause) in [
        ("strait.csv --format gpx", "needs `geographic`"),
        ("strait.csv --geographic --format ros", "frame is not known"),
        ("strait.csv --geographic --min-y -17", "`min_y`"),
        ("request.json --map reef=reef.json,geographic", "is in longitude and latitude"),
        ("request.json --geographic --map reef=reef.json", "is in plane coordinates"),
        ("request.json --map reef=reef.json,geographic=yes", "`true` or `false`"),
    ] {
        let outcome = folder.run(&format!("solve {arguments}"));
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{arguments}: {}", outcome.stderr);
    }
    let curve = folder.run("solve request.json --geographic --map reef=reef.json,geographic").json();
    assert!((1000.0..1010.0).contains(&curve["report"]["min_clearance"].as_f64().unwrap()));
}
