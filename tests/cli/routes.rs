//! `--route`, and the files of a route.

use crate::support::Folder;

/// A goal in a pen whose gate is 1 wide.
const PEN: &str = r#"{
  "points": [[0, 3], [8, 2]],
  "constraints": [{"type": "polyline", "points": [[4, 0.5], [4, 4], [12, 4], [12, -4], [4, -4], [4, -0.5]]}]
}"#;

#[test]
fn the_flag_finds_a_way_or_says_that_there_is_none() {
    let folder = Folder::with(&[("pen.json", PEN)]);
    assert!(folder.run("solve pen.json --route --clearance 0.4").json()["guide"].as_array().unwrap().len() > 2);
    for (flags, words) in [("", "`route`"), ("--route --clearance 0.6", "error[no_route]")] {
        let outcome = folder.run(&format!("solve pen.json {flags}"));
        assert!(outcome.code == 3 && outcome.stderr.contains(words), "{}", outcome.stderr);
    }
}

#[test]
fn a_route_is_drawn_with_its_guide_and_exported_as_one_spline() {
    let folder = Folder::with(&[("pen.json", PEN)]);
    let export = |format: &str| folder.run(&format!("solve pen.json --route --clearance 0.4 --format {format}")).text();
    assert!(export("svg").contains(r#"<path id="guide""#));
    for format in ["dxf", "dxf --polynomial"] {
        assert_eq!(export(format).matches("AcDbSpline").count(), 1);
    }
}
