//! The recipes in the docs, run as they are written.

#![cfg(unix)]

use geographiclib_rs::{Geodesic, InverseGeodesic};

use crate::support::Folder;

const RECIPES: &str = include_str!("../../docs/recipes.md");

/// Runs the shell blocks of the recipe with this title in an empty folder.
fn follow(title: &str) -> Folder {
    let recipe = RECIPES.split("\n## ").find(|section| section.starts_with(title)).unwrap();
    let blocks = recipe.split("```sh\n").skip(1).map(|block| block.split("```").next().unwrap());
    let folder = Folder::with(&[]);
    let outcome = folder.shell(&blocks.collect::<String>());
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    folder
}

fn column(csv: &str, index: usize) -> Vec<f64> {
    csv.lines().skip(1).map(|row| row.split(',').nth(index).unwrap().parse().unwrap()).collect()
}

#[test]
fn a_drawing_for_cad() {
    let dxf = follow("A drawing for CAD").text("wing.dxf");
    assert_eq!(dxf.matches("AcDbSpline").count(), 1);
    assert!(dxf.contains(" 70\r\n8\r\n 71\r\n3\r\n"), "the spline has weights");
}

#[test]
fn an_airfoil_to_step() {
    let step = follow("An airfoil to STEP").text("foil.step");
    let numbers = |list: &str| Vec::from_iter(list.split(',').take(2).map(|number| number.parse::<f64>().unwrap()));
    let controls = Vec::from_iter(step.split("CARTESIAN_POINT('',(").skip(1).map(numbers));
    assert_eq!(step.matches("B_SPLINE_CURVE_WITH_KNOTS").count(), 1);
    let [first, second, .., last_but_one, last] = &controls[..] else { unreachable!() };
    assert!(*first == [1.0, 0.0] && first == last && controls.contains(&vec![0.0, 0.0]));
    assert!(second[0] < 1.0 && last_but_one[0] < 1.0, "the trailing edge is round");
}

#[test]
fn a_dxf_drawing_to_g_code() {
    let program = follow("A DXF drawing to G-code").text("cut.ngc");
    assert!(program.starts_with("G17 G21 G90\nG0 X10.0000 Y10.0000\n") && program.contains(" F600\n"), "{program}");
    let (mut here, mut least_gap) = ([10.0, 10.0], f64::INFINITY);
    for line in program.lines().skip(2).take_while(|&line| line != "M2") {
        let word = |letter| line.split(' ').find_map(|word| word.strip_prefix(letter)?.parse::<f64>().ok()).unwrap();
        let (center, end) = ([here[0] + word('I'), here[1] + word('J')], [word('X'), word('Y')]);
        let [from, to] = [here, end].map(|[x, y]| (y - center[1]).atan2(x - center[0]));
        let sweep = (to - from).sin().atan2((to - from).cos());
        assert_eq!(word('G'), if sweep < 0.0 { 2.0 } else { 3.0 });
        for step in 0..=100 {
            let ((sin, cos), radius) = ((from + sweep * f64::from(step) / 100.0).sin_cos(), word('I').hypot(word('J')));
            least_gap = least_gap.min((center[0] + radius * cos - 60.0).hypot(center[1] + radius * sin - 73.0) - 8.0);
        }
        here = end;
    }
    assert!(here == [110.0, 10.0] && (3.0..3.2).contains(&least_gap), "{least_gap}");
}

#[test]
fn a_path_on_a_ros_map() {
    let path: serde_json::Value = serde_json::from_str(&follow("A path on a ROS map").text("path.json")).unwrap();
    let poses = path["poses"].as_array().unwrap();
    assert!(poses.len() > 100);
    for stamped in poses {
        let [x, y] = ["x", "y"].map(|axis| stamped["pose"]["position"][axis].as_f64().unwrap());
        let to_wall = (2.5 - x).max(x - 3.5).max(0.0).hypot((y - 2.0).max(0.0));
        assert!(to_wall > 0.3 - 1e-6 && y < 3.2 + 1e-6, "({x}, {y})");
    }
}

#[test]
fn a_path_for_nav2() {
    let path: serde_json::Value = serde_json::from_str(&follow("From a ROS map").text("plan.json")).unwrap();
    let place =
        |stamped: &serde_json::Value| ["x", "y"].map(|axis| stamped["pose"]["position"][axis].as_f64().unwrap());
    let places: Vec<_> = path["poses"].as_array().unwrap().iter().map(place).collect();
    assert!((places[0][0] - 0.75).hypot(places[0][1] - 1.0) <= 0.1 && places.ends_with(&[[6.0, 1.0]]));
    for [x, y] in places {
        assert!((x - 3.5).abs() < 2.7 + 1e-6 && (y - 2.0).abs() < 1.2 + 1e-6, "({x}, {y})");
        for [left, bottom, right, top] in [[3.0, 0.0, 3.5, 2.0], [3.0, 3.0, 3.5, 4.0], [4.5, 0.0, 5.5, 2.0]] {
            assert!((x - x.clamp(left, right)).hypot(y - y.clamp(bottom, top)) > 0.3 - 1e-6, "({x}, {y})");
        }
    }
}

#[test]
fn a_gpx_track_round_a_kml_zone() {
    let track = follow("A GPX track round a KML zone").text("detour.gpx");
    let place = |row: &str| [3, 1].map(|index| row.split('"').nth(index).unwrap().parse::<f64>().unwrap());
    let places: Vec<_> = track.lines().filter(|row| row.starts_with("<trkpt")).map(place).collect();
    assert!(places.starts_with(&[[10.3, 54.5]]) && places.ends_with(&[[10.34, 54.501]]));
    let gap = |&[x, y]: &[f64; 2]| -> f64 {
        Geodesic::wgs84().inverse(y, x, y.clamp(54.499, 54.505), x.clamp(10.316, 10.324))
    };
    assert!((50.0..60.0).contains(&places.iter().map(gap).fold(f64::INFINITY, f64::min)));
}

#[test]
fn a_nav2_path_mended_on_its_costmap() {
    let folder = follow("A Nav2 path mended on its costmap");
    let path: serde_json::Value = serde_json::from_str(&folder.text("mended.json")).unwrap();
    let place =
        |stamped: &serde_json::Value| ["x", "y"].map(|axis| stamped["pose"]["position"][axis].as_f64().unwrap());
    let places: Vec<_> = path["poses"].as_array().unwrap().iter().map(place).collect();
    assert!(places.len() > 80 && places.starts_with(&[[0.5, 0.5]]) && places.ends_with(&[[3.5, 0.5]]));
    assert!((places[1][0] - 0.5).abs() < 0.2 * (places[1][1] - 0.5), "it does not start facing +y");
    let gaps = places.iter().map(|[x, y]| (x - x.clamp(1.5, 2.5)).hypot(y - y.min(1.5)));
    let least = gaps.fold(f64::INFINITY, f64::min);
    assert!(least > 0.25 - 1e-6 && least < 0.5, "{least}");
    let unmended = folder.run("solve plan.yaml --constraints costmap.yaml --threshold 100 --clearance 0.25");
    assert_eq!(unmended.code, 3, "the planner's path was clear already");
}

#[test]
fn non_negative_data() {
    let folder = follow("Non-negative data from a CSV");
    let (bounded, free) = (folder.text("smooth.csv"), folder.run("solve rain.csv --format csv").text());
    assert!(column(&bounded, 1).is_sorted() && column(&bounded, 2).iter().all(|y| *y >= 0.0));
    assert!(column(&free, 2).iter().any(|y| *y < 0.0), "the bound makes no difference");
}

#[test]
fn parking_a_car() {
    let drive = follow("Parking a car").text("drive.csv");
    let (x, y) = (column(&drive, 1), column(&drive, 2));
    assert_eq!((x.last(), y.last()), (Some(&1.4), Some(&-4.0)));
    assert!(
        drive.starts_with("s,x,y,heading,curvature,") && x.iter().any(|&x| x > 3.0),
        "it does not drive past the bay"
    );
}

#[test]
fn a_mowers_headland_turns() {
    let folder = follow("A mower's headland turns");
    for (file, headland) in [("mowing.csv", 12.0), ("narrow.csv", 6.0)] {
        let path = folder.text(file);
        for (x, y) in column(&path, 1).into_iter().zip(column(&path, 2)) {
            let is_on_a_lane = (y / 3.0 - (y / 3.0).round()).abs() < 1e-6;
            assert!(
                (x - 30.0).abs() <= 30.0 + headland && (is_on_a_lane || (x - 30.0).abs() > 25.0),
                "{file}: ({x}, {y})"
            );
        }
    }
}
