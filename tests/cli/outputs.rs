//! Formats, files and pipes.

use std::io::Read;

use serde_json::json;

use crate::support::{BINARY, DIP, Folder};

const SOLVE: &str = "solve dip.csv --scheme end-weights";

fn folder() -> Folder {
    Folder::with(&[("dip.csv", DIP)])
}

#[test]
fn the_extension_picks_the_format_unless_the_flag_does() {
    let folder = folder();
    let starts =
        [("json", "{\"scheme\""), ("svg", "<svg"), ("dxf", "  0\r\nSECTION"), ("geojson", "{\"type\""), ("csv", "s,x")];
    for (format, start) in starts {
        let name = format!("out.{}", format.to_uppercase());
        assert_eq!(folder.run(&format!("{SOLVE} -o {name}")).text(), "");
        assert!(folder.text(&name).starts_with(start), "{format}");
        assert_eq!(folder.text(&name), folder.run(&format!("{SOLVE} --format {format} -o -")).text());
    }
    folder.run(&format!("{SOLVE} --format ros -o path.json")).text();
    assert!(folder.text("path.json").starts_with("{\"header\""));
}

#[test]
fn the_sampled_formats_hold_the_samples_of_the_reply() {
    let folder = folder();
    let run = |flags: &str| folder.run(&format!("{SOLVE} --min-y 0 --spacing 0.5 {flags}"));
    let (reply, feature, csv) = (run("").json(), run("--format geojson").json(), run("--format csv").text());
    let (samples, path) = (&reply["polyline"], run("--format ros --frame-id o\"dom").json());
    assert_eq!(feature["geometry"], json!({"type": "LineString", "coordinates": samples["points"]}));
    assert!(reply["report"].as_object().unwrap().iter().all(|(name, value)| feature["properties"][name] == *value));
    assert_eq!(run("--format ros").json()["header"], json!({"frame_id": "map"}));

    let (rows, poses) = (Vec::from_iter(csv.lines().skip(1)), path["poses"].as_array().unwrap());
    assert_eq!([rows.len(), poses.len()], [samples["points"].as_array().unwrap().len(); 2]);
    for (i, (row, stamped)) in rows.iter().zip(poses).enumerate() {
        let (point, heading) = (&samples["points"][i], &samples["heading"][i]);
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert_eq!(
            json!(cells),
            json!([samples["arc_length"][i], point[0], point[1], heading, samples["curvature"][i]])
        );
        assert_eq!(stamped["header"]["frame_id"], "o\"dom");
        assert_eq!(stamped["pose"]["position"], json!({"x": point[0], "y": point[1], "z": 0.0}));
        let [x, y, z, w] = ["x", "y", "z", "w"].map(|part| stamped["pose"]["orientation"][part].as_f64().unwrap());
        let turned = [w * w - z * z, 2.0 * w * z];
        assert!([x, y] == [0.0; 2] && (turned[0] - cells[3].cos()).hypot(turned[1] - cells[3].sin()) < 1e-12);
    }
}

#[test]
fn a_refusal_leaves_the_output_as_it_was() {
    let folder = Folder::with(&[("dip.csv", DIP), ("old.svg", "old")]);
    for name in ["old.svg", "new.svg"] {
        assert_eq!(folder.run(&format!("{SOLVE} --min-y 1 -o {name}")).code, 3);
    }
    assert_eq!(folder.text("old.svg"), "old");
    assert_eq!(folder.names(), ["dip.csv", "old.svg"]);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_output_as_it_was() {
    let folder = Folder::with(&[("dip.csv", DIP), ("old.csv", "old")]);
    let outcome = folder.shell(&format!("trap '' XFSZ; ulimit -f 1; curvebound {SOLVE} --per-segment 999 -o old.csv"));
    assert!(outcome.code == 1 && outcome.stderr.starts_with("error: cannot write old.csv"), "{}", outcome.stderr);
    assert_eq!(folder.text("old.csv"), "old");
    assert_eq!(folder.names(), ["dip.csv", "old.csv"]);
}

#[cfg(unix)]
#[test]
fn links_pipes_and_permissions_outlast_a_write() {
    let script = format!(
        "touch real.csv; chmod 640 real.csv; ln -s real.csv link.csv; curvebound {SOLVE} -o link.csv
         test -L link.csv; ls -l real.csv | cut -c1-10; head -1 real.csv
         mkfifo pipe.csv; curvebound {SOLVE} -o pipe.csv & head -1 pipe.csv; wait; test -p pipe.csv"
    );
    assert_eq!(folder().shell(&script).text(), "-rw-r-----\ns,x,y,heading,curvature\ns,x,y,heading,curvature\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = folder();
    for format in ["json", "csv"] {
        let arguments = format!("{SOLVE} --per-segment 10000 --format {format}");
        let mut child = folder.command(BINARY).args(arguments.split(' ')).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 1]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn a_run_too_long_for_one_spline_goes_on_in_the_next() {
    let rows: String = (0..12_000).map(|i| format!("{i},{}\n", i % 2)).collect();
    let dxf = folder().pipe(&rows, "solve - --scheme end-weights --format dxf").text();
    let count_after =
        |spline: &str, code| spline.split(code).nth(1).unwrap().lines().next().unwrap().parse::<i16>().unwrap();
    let counts =
        dxf.split("AcDbSpline").skip(1).map(|spline| [" 72\r\n", " 73\r\n"].map(|code| count_after(spline, code)));
    assert_eq!(Vec::from_iter(counts), [[32_765, 32_761], [3242, 3238]]);
}

#[test]
fn a_ros_path_is_dense_unless_it_is_long_or_its_sampling_is_given() {
    let longest_step = |points: &str, flags: &str| {
        let path = folder().pipe(points, &format!("solve - --format ros {flags}")).json();
        let place = |pose: &serde_json::Value| ["x", "y"].map(|axis| pose["pose"]["position"][axis].as_f64().unwrap());
        let places = Vec::from_iter(path["poses"].as_array().unwrap().iter().map(place));
        places.windows(2).map(|pair| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1])).fold(0.0, f64::max)
    };
    for flags in ["", "--scheme a-spline --polynomial", r#"--speed {"max":1,"acceleration":1}"#] {
        assert!((0.04..=0.05).contains(&longest_step(DIP, flags)), "{flags}");
    }
    assert!((0.049..=0.05).contains(&longest_step("0,0\n499,0\n", "")));
    assert_eq!(longest_step("0,0\n501,0\n", ""), 501.0);
    assert_eq!(longest_step("0,0\n4,0\n", "--max-deviation 0.1"), 4.0);
}
