//! `--reverse`, `--reversing` and `--footprint`, and what each format says of gears and the body.

use serde_json::{Value, json};

use crate::support::Folder;

/// Forward along the x axis, and half of the way back.
const SHUNT: (&str, &str) = ("shunt.csv", "x,y\n0,0\n4,0\n2,0\n");
const CAR: &str = "--footprint [[-1,-1],[4,-1],[4,1],[-1,1]]";

fn gears(reply: &Value) -> Vec<bool> {
    reply["segments"].as_array().unwrap().iter().map(|segment| segment["reverse"] == true).collect()
}

#[test]
fn flags_give_the_gears_or_leave_them_open() {
    let folder = Folder::with(&[SHUNT]);
    assert_eq!(gears(&folder.run("solve shunt.csv --reversing").json()), [false, true]);
    assert_eq!(gears(&folder.run("solve shunt.csv --reverse 0").json()), [true, false]);
}

#[test]
fn a_table_has_gears_only_when_they_are_asked_for() {
    let folder = Folder::with(&[SHUNT, ("line.csv", "0,0\n1,0\n")]);
    let table = folder.run("solve shunt.csv --reverse 1 --format csv").text();
    let after_s: Vec<_> = table.lines().map(|row| row.split_once(',').unwrap().1).collect();
    assert_eq!(after_s, ["x,y,heading,curvature,reverse", "0,0,0,0,0", "4,0,0,0,1", "2,0,0,0,1"]);
    let timed = folder.run(r#"solve line.csv --reversing --speed {"max":2,"acceleration":1} --format csv"#).text();
    assert!(timed.starts_with("s,x,y,heading,curvature,reverse,speed,time\n0,0,0,0,0,0,0,0\n"), "{timed}");
}

#[test]
fn our_own_table_is_read_back_with_its_gears() {
    let folder = Folder::with(&[SHUNT]);
    folder.run("solve shunt.csv --reverse 0 -o out.csv").text();
    for options in ["", "--columns x,y"] {
        let again = folder.run(&format!("solve out.csv {options}"));
        assert!(!again.stderr.contains("reverse"), "{}", again.stderr);
        assert_eq!(gears(&again.json()), [true, false]);
    }
}

#[test]
fn a_column_of_gears_that_is_not_read_gets_a_warning() {
    for table in ["x,y,Gear\n0,0,D\n4,1,R\n", "x,y,reverse\n0,0,1\n4,1,-1\n"] {
        let outcome = Folder::with(&[]).pipe(table, "solve - --columns x,y");
        assert!(outcome.stderr.contains("columns_ignored") && outcome.stderr.contains("0 and 1"), "{}", outcome.stderr);
        assert!(!gears(&outcome.json()).contains(&true));
    }
}

#[test]
fn ros_geojson_and_dxf_keep_the_gears() {
    let folder = Folder::with(&[SHUNT]);
    let run = |options: &str| folder.run(&format!("solve shunt.csv --reversing --polynomial {options}"));
    let path = run("--format ros").json();
    assert!(path["poses"].as_array().unwrap().iter().all(|pose| pose["pose"]["orientation"]["w"] == 1.0), "{path}");

    let properties = &run("--format geojson").json()["properties"];
    assert_eq!((&properties["reverse"], &properties["gear_changes"]), (&json!([false, true, true]), &json!(1)));
    let timed = run(r#"--format geojson --speed {"max":9,"acceleration":1}"#).json();
    assert_eq!(timed["properties"]["speed"][1].as_f64().map(f64::round), Some(2.0));

    let drawing = run("--format dxf").text();
    let words: Vec<_> = drawing.split_whitespace().collect();
    let layers: Vec<_> = words.windows(3).filter(|tags| tags[2] == "AcDbSpline").map(|tags| tags[0]).collect();
    assert_eq!(layers, ["CURVE", "REVERSE"]);
}

/// The rings or lines of the path with this `id`, in pixels.
fn drawn(picture: &str, id: &str) -> Vec<Vec<[f64; 2]>> {
    let Some((_, element)) = picture.split_once(&format!(r#"id="{id}""#)) else { return Vec::new() };
    let data = element.split_once(r#" d=""#).unwrap().1.split('"').next().unwrap();
    let ring = |text: &str| {
        let numbers: Vec<f64> = text.trim_end_matches('Z').split(' ').map(|number| number.parse().unwrap()).collect();
        numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
    };
    data.split('M').skip(1).map(ring).collect()
}

fn winding(ring: &[[f64; 2]], [x, y]: [f64; 2]) -> i32 {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| (a[1] > y) != (b[1] > y));
    let to_the_right = edges.filter(|(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x);
    to_the_right.map(|(a, b)| if b[1] > a[1] { 1 } else { -1 }).sum()
}

#[test]
fn a_picture_shows_the_ground_that_the_body_covers() {
    let folder = Folder::with(&[("turn.csv", "x,y\n0,0\n8,3\n3,-4\n14,-6\n")]);
    let options = format!("solve turn.csv --reverse 1 --heading 0:0 {CAR}");
    let (picture, reply) = (
        folder.run(&format!("{options} --format svg")).text(),
        folder.run(&format!("{options} --spacing 0.02")).json(),
    );
    let counts = ["start", "gear-changes", "goal", "reverse"].map(|id| drawn(&picture, id).len());
    assert_eq!(counts, [2, 4, 2, 1], "each body is an outline and a chevron");
    assert!(!drawn(&picture, "arrows").is_empty() && !drawn(&picture, "reverse-arrows").is_empty());
    let swept = drawn(&picture, "swept");
    assert!(swept.iter().flatten().all(|&[x, y]| (0.0..760.0).contains(&x) && (0.0..520.0).contains(&y)));
    assert!(picture.len() < 20_000, "{} bytes", picture.len());

    let matrix = picture.split_once("matrix(").unwrap().1.split(')').next().unwrap().split(' ');
    let matrix: Vec<f64> = matrix.map(|number| number.parse().unwrap()).collect();
    let line = &reply["polyline"];
    let points: Vec<[f64; 2]> = serde_json::from_value(line["points"].clone()).unwrap();
    let headings: Vec<f64> = serde_json::from_value(line["heading"].clone()).unwrap();
    for place in (0..3600).map(|i| [f64::from(i % 60) * 0.37 - 3.0, f64::from(i / 60) * 0.31 - 10.0]) {
        // How far the place is outside the body, at the pose that comes nearest to it.
        let outside = points.iter().zip(&headings).map(|(at, heading)| {
            let ((sin, cos), dx, dy) = (heading.sin_cos(), place[0] - at[0], place[1] - at[1]);
            ((dx * cos + dy * sin - 1.5).abs() - 2.5).max((dy * cos - dx * sin).abs() - 1.0)
        });
        let outside = outside.fold(f64::INFINITY, f64::min);
        let pixel = [matrix[0] * place[0] + matrix[4], matrix[3] * place[1] + matrix[5]];
        let is_filled = swept.iter().map(|ring| winding(ring, pixel)).sum::<i32>() != 0;
        assert!(outside.abs() * matrix[0] < 1.0 || is_filled == (outside < 0.0), "{place:?} is {outside} outside");
    }
}

#[test]
fn the_body_adds_little_to_the_picture_of_a_long_curve() {
    let rows: String = (0..1500).map(|i| format!("{},{}\n", f64::from(i % 2 * 30), f64::from(i) * 0.02)).collect();
    let folder = Folder::with(&[("long.csv", &rows)]);
    let size = |options: &str| folder.run(&format!("solve long.csv --reversing --format svg {options}")).text().len();
    assert!(size(CAR) < size("") + 100_000, "{} against {}", size(CAR), size(""));
}
