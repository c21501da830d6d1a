//! G-code, DXF with arcs and STEP, as the command gives them. `tests/exports/` reads them back with other programs.

use serde_json::{Value, json};

use crate::support::{DIP, Folder, Outcome};

fn solve(request: &Value, flags: &str) -> Outcome {
    Folder::with(&[("request.json", &request.to_string())]).run(&format!("solve request.json {flags}"))
}

/// The number after `letter` on each line that has one.
fn words(program: &str, letter: char) -> Vec<f64> {
    program.split_whitespace().filter_map(|word| word.strip_prefix(letter)?.parse().ok()).collect()
}

#[test]
fn each_extension_picks_its_format() {
    let folder = Folder::with(&[("dip.csv", DIP)]);
    for (extension, start) in [("gcode", "G17"), ("NC", "G17"), ("ngc", "G17"), ("step", "ISO-"), ("stp", "ISO-")] {
        assert_eq!(folder.run(&format!("solve dip.csv -o out.{extension}")).stderr, "");
        assert!(folder.text(&format!("out.{extension}")).starts_with(start), "{extension}");
    }
}

#[test]
fn straights_are_single_lines_and_the_options_scale_nothing() {
    let square =
        json!({"points": [[0, 0], [1, 0], [2.5, 0], [2.5, -0.00001], [2.5, 2], [0, 2], [0, 0]], "corner_angle": 1});
    assert_eq!(
        solve(&square, "--format gcode --unit in --decimals 2 --feed 12.5").text(),
        "G17 G20 G90\nG0 X0.00 Y0.00\nG1 X2.50 Y0.00 F12.5\nG1 X2.50 Y2.00\nG1 X0.00 Y2.00\nG1 X0.00 Y0.00\nM2\n"
    );
    let along_a_wall = json!({"points": [[0, 3], [2, 0], [4, 0], [6, 0], [8, 3]]});
    assert!(solve(&along_a_wall, "--format gcode --min-y 0").text().contains("\nG1 X6.0000 Y0.0000\n"));
}

#[test]
fn a_thousand_points_of_a_circle_make_a_few_arcs() {
    let points =
        (0..1000).map(|i| (f64::from(i) * std::f64::consts::TAU / 1000.0).sin_cos()).map(|(y, x)| [50.0 * x, 50.0 * y]);
    let program = solve(&json!({"points": Vec::from_iter(points), "closed": true}), "--format gcode").text();
    let radii = Vec::from_iter(words(&program, 'I').into_iter().zip(words(&program, 'J')).map(|(i, j)| i.hypot(j)));
    assert!((4..=6).contains(&radii.len()) && radii.iter().all(|radius| (radius - 50.0).abs() < 0.01), "{program}");
}

#[test]
fn what_cannot_be_written_is_refused_with_a_way_out() {
    let line = json!({"points": [[0, 0], [1, 1]]});
    for flag in ["--feed 0", "--decimals 10", "--unit cm", "--arcs"] {
        let outcome = solve(&line, &format!("--format gcode {flag}"));
        assert!(outcome.code == 2 && outcome.stderr.contains(&format!("`{}", &flag[2..6])), "{}", outcome.stderr);
    }
    // No number of four decimals is in this slot.
    let slot = json!({"points": [[0, 0.00005], [1, 0.00005]]});
    let flags = "--format gcode --min-y 0.00002 --max-y 0.00008";
    let outcome = solve(&slot, flags);
    assert!(outcome.code == 3 && outcome.stderr.contains("raise `decimals`"), "{}", outcome.stderr);
    assert_eq!(words(&solve(&slot, &format!("{flags} --decimals 5")).text(), 'Y'), [0.00005; 2]);
}

#[test]
fn a_curve_that_leaves_arcs_no_room_is_solved_again_with_some() {
    // The route takes a slot that no number of four decimals is in. With more clearance, it goes round.
    let block = |low: f64, high: f64| json!({"type": "polygon", "points": [[1, low], [9, low], [9, high], [1, high]]});
    let constraints = [block(-1.0, 0.00004), block(0.00006, 2.0)];
    let request = json!({"points": [[0, 0.00005], [10, 0.00005]], "constraints": constraints, "route": true});
    let outcome = solve(&request, "--format gcode");
    assert!(
        outcome.stderr.contains("solved_with_room") && outcome.stderr.contains("`clearance` 0.0005"),
        "{}",
        outcome.stderr
    );
    assert!(words(&outcome.text(), 'Y').iter().any(|&y| y < -1.0));
    assert_eq!(solve(&request, "--format gcode --decimals 5").stderr, "");
}
