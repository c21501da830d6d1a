//! `--map`.

use crate::support::*;

const NAMING: &str = r#"{"points": [[0, 0], [1, 0.2], [2, 0]], "constraints": [{"type": "map", "name": "site"}]}"#;
const RING: &str = "[[[-3, -3], [5, -3], [5, 3], [-3, 3], [-3, -3]]]";

fn folder() -> Folder {
    let parts = format!(r#"{{"type": "MultiPolygon", "coordinates": [{RING}, {RING}]}}"#);
    Folder::with(&[
        ("request.json", NAMING),
        ("dip.csv", DIP),
        ("a,b.geojson", &format!(r#"{{"type": "Polygon", "coordinates": {RING}}}"#)),
        (
            "parts.geojson",
            &format!(r#"{{"type": "Feature", "properties": {{"keep": "inside"}}, "geometry": {parts}}}"#),
        ),
        ("line.json", "[\n{\"type\": \"line\", \"a\": 0, \"b\": 1, \"c\": 5}]"),
        ("broken.json", "[\n{\"type\": "),
        ("empty.json", "[]"),
        ("unknown.yaml", MAP),
        ("costs.yaml", &format!("{MAP}mode: raw\n")),
        ("turned.yaml", &format!("{}mode: raw\n", MAP.replace("-1, 0]", "-1, 0.01]"))),
        ("floor.pgm", "P2 4 2 255  99 99 99 99  99 99 99 99"),
    ])
}

#[test]
fn options_follow_the_file() {
    let folder = folder();
    for (file, option) in [
        ("a,b.geojson", "keep=inside"),
        ("unknown.yaml", "unknown=free"),
        ("costs.yaml", "threshold=100"),
        ("turned.yaml", "threshold=100,unknown=free"),
    ] {
        let without = folder.run(&format!("solve request.json --map site={file}"));
        assert!(without.code == 3 && without.stderr.contains("of the map `site`"), "{}", without.stderr);
        let curve = folder.run(&format!("solve request.json --map site={file},{option}")).json();
        assert!(curve["report"]["min_clearance"].as_f64().unwrap() > 0.5, "{file}");
    }
}

#[test]
fn a_map_that_is_missing_or_unused_is_an_error() {
    let folder = folder();
    for (arguments, cause) in [("request.json", "no map `site`"), ("dip.csv --map site=unknown.yaml", "names no map")] {
        let outcome = folder.run(&format!("solve {arguments}"));
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}

#[test]
fn a_bad_map_stops_the_start_with_its_cause() {
    let folder = folder();
    for (flags, code, cause) in [
        ("site=absent.json", 1, "cannot read absent.json"),
        ("site=broken.json", 2, "error[malformed_body]: broken.json"),
        ("site=empty.json", 2, "no constraints"),
        ("site=line.json", 2, "line.json, line 2: A line in a held map"),
        ("site=parts.geojson", 2, "which part of a MultiPolygon"),
        ("site=unknown.yaml --map site=costs.yaml", 2, "two maps are called `site`"),
        ("../site=unknown.yaml", 2, "A map's name"),
        ("unknown.yaml", 2, "give a name and a file"),
        ("site=unknown.yaml,treshold=1", 2, "is not an option"),
        ("site=unknown.yaml,threshold=NaN", 2, "from 0 to 101"),
        ("site=unknown.yaml,keep=inside", 2, "has no such shape"),
        ("site=a,b.geojson,unknown=free", 2, "are for grids"),
        ("site=unknown.yaml --max-memory 100", 1, "--max-memory"),
    ] {
        // With an address that has no port, a start that wrongly goes on fails too, and does not hang the test.
        let outcome = folder.run(&format!("serve --bind 127.0.0.1 --map {flags}"));
        assert!(outcome.code == code && outcome.stderr.contains(cause), "{flags}: {}", outcome.stderr);
    }
}
