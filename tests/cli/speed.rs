//! `--speed` and `--period`, and the formats that carry speeds and times.

use serde_json::json;

use crate::support::Folder;

const LINE: (&str, &str) = ("line.json", r#"{"points": [[0, 0], [1, 0]]}"#);
const TIMED: &str = r#"solve line.json --speed {"max":2,"acceleration":1} --period 0.5"#;

#[test]
fn a_table_has_speed_and_time_only_when_they_are_asked_for() {
    let folder = Folder::with(&[LINE]);
    assert!(folder.run("solve line.json --format csv").text().starts_with("s,x,y,heading,curvature\n0,0,0,0,0\n"));
    let table = folder.run(&format!("{TIMED} --format csv")).text();
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(rows[0], "s,x,y,heading,curvature,speed,time");
    let second: Vec<f64> = rows[2].split(',').map(|cell| cell.parse().unwrap()).collect();
    let expected = [0.125, 0.125, 0.0, 0.0, 0.0, 0.5, 0.5];
    assert!(second.len() == 7 && second.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9), "{table}");
}

#[test]
fn a_ros_path_is_stamped_only_when_it_has_times() {
    let folder = Folder::with(&[LINE]);
    let header = |arguments: &str, i: usize| folder.run(arguments).json()["poses"][i]["header"].clone();
    assert_eq!(header("solve line.json --format ros", 1), json!({"frame_id": "map"}));
    assert_eq!(header(&format!("{TIMED} --format ros"), 3)["stamp"], json!({"sec": 1, "nanosec": 500_000_000}));
}

#[test]
fn plain_cubics_are_timed_anew() {
    let folder = Folder::with(&[("line.json", r#"{"points": [[0, 0], [3, 2], [4, 0]], "scheme": "end-weights"}"#)]);
    let reply = folder.run(&format!("{TIMED} --polynomial")).json();
    let end = reply["polyline"]["time"].as_array().unwrap().last().unwrap();
    assert_eq!(end, &reply["report"]["duration"]);
}
