//! Every way in gives the curve that the same request gives as JSON.

use serde_json::{Value, json};

use crate::support::{DIP, Folder, MAP};

const POINTS: [[f64; 2]; 4] = [[0.0, 3.0], [1.0, 0.1], [4.0, 0.2], [5.0, 3.0]];

fn segments_for(request: &Value) -> Value {
    Folder::with(&[]).pipe(&request.to_string(), "solve - --scheme end-weights").json()["segments"].take()
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn files_as_people_save_them_give_the_curve_of_a_clean_one() {
    let request = json!({"points": POINTS});
    let line = json!({"type": "LineString", "coordinates": POINTS});
    let files = [
        ("clean.csv", DIP.into()),
        ("excel.csv", b"Tr\xE4ger 3\r\n\r\nX (m);Y (m)\r\n0;3\r\n1;0,1\r\n4;0,2\r\n5;3\r\n;\r\n".to_vec()),
        ("unicode.txt", utf16(&DIP.replace(',', "\t").replace('\n', "\r\n"))),
        ("notepad.json", format!("\u{FEFF}{request:#}").replace('\n', "\r\n").into()),
        ("powershell.json", utf16(&format!("{request:#}"))),
        ("request.txt", request.to_string().into()),
        ("line.geojson", utf16(&line.to_string())),
        ("line.json", line.to_string().into()),
    ];
    let (folder, expected) = (Folder::with(&[]), segments_for(&request));
    for (name, bytes) in files {
        folder.put(name, bytes);
        assert_eq!(folder.run(&format!("solve {name} --scheme end-weights")).json()["segments"], expected, "{name}");
    }
}

#[test]
fn constraints_come_from_json_geojson_and_ros_maps_alike() {
    let ring = [[-9, 0], [9, 0], [9, -9], [-9, -9], [-9, 0]];
    let polygon = json!({"type": "polygon", "points": ring});
    let data = [[100; 7], [0; 7], [0; 7], [0; 7], [0; 7]].concat();
    let grid = json!({"type": "grid", "origin": [-1, -1], "resolution": 1, "width": 7, "height": 5, "data": data});
    let folder = Folder::with(&[
        ("dip.csv", DIP),
        ("one.json", &polygon.to_string()),
        ("list.json", &json!([polygon]).to_string()),
        ("named.json", &json!({"constraints": [polygon]}).to_string()),
        ("lake.json", &json!({"type": "Polygon", "coordinates": [ring]}).to_string()),
        ("maps/floor.yaml", MAP),
        ("maps/floor.pgm", &format!("P2 7 5 255\n{}{}", "254 ".repeat(28), "205 ".repeat(7))),
    ]);
    let solved =
        |flags: &str| folder.run(&format!("solve dip.csv --scheme end-weights {flags}")).json()["segments"].take();
    let with = |constraint: &Value| segments_for(&json!({"points": POINTS, "constraints": [constraint]}));
    for name in ["one.json", "list.json", "named.json", "lake.json"] {
        assert_eq!(solved(&format!("--constraints {name}")), with(&polygon), "{name}");
    }
    assert_eq!(solved("--constraints maps/floor.yaml"), with(&grid));
    assert_eq!(solved("--constraints maps/floor.yaml --unknown free"), solved(""));
    assert!(solved("") != with(&grid) && solved("") != with(&polygon));
}

#[test]
fn a_curve_stays_inside_the_part_of_a_multipolygon_that_it_is_in() {
    let [far, near] = [20, -1].map(|x| json!([[[x, 0], [x + 9, 0], [x + 9, 9], [x, 9], [x, 0]]]));
    let solved = |parts: Value| {
        let geometry = json!({"type": "MultiPolygon", "coordinates": parts});
        let fence = json!({"type": "Feature", "properties": {"keep": "inside"}, "geometry": geometry});
        Folder::with(&[("dip.csv", DIP), ("fence.json", &fence.to_string())])
            .run("solve dip.csv --scheme end-weights --constraints fence.json")
    };
    let only = json!([{"type": "polygon", "points": near[0], "keep": "inside"}]);
    let expected = segments_for(&json!({"points": POINTS, "constraints": only}));
    assert_eq!(solved(json!([far, near, far])).json()["segments"], expected);
    assert_eq!(solved(json!([far, far])).code, 3);
}

#[test]
fn a_corner_keeps_a_trailing_edge_sharp_in_both_layouts() {
    let folder = Folder::with(&[
        ("selig.dat", "Wing\n1 0\n0.6 0.08\n0.2 0.08\n0 0\n0.2 -0.04\n0.6 -0.03\n1 0\n"),
        ("lednicer.dat", "Wing\n4. 4.\n\n0 0\n0.2 0.08\n0.6 0.08\n1 0\n\n0 0\n0.2 -0.04\n0.6 -0.03\n1 0\n"),
    ]);
    let solved = |rest: &str| folder.run(&format!("solve --scheme end-weights {rest}")).json();
    let sharp = solved("selig.dat --corner 0");
    assert_eq!(sharp["report"]["breaks"], json!([{"point": 0, "continuity": "G0"}]));
    assert_eq!(solved("lednicer.dat --corner 0"), sharp);
    for unasked in [solved("selig.dat"), solved("lednicer.dat")] {
        assert_eq!(unasked["segments"], sharp["segments"]);
        assert!(unasked["warnings"].as_array().unwrap().iter().any(|warning| warning["code"] == "corner_inferred"));
    }
    assert_eq!(solved("selig.dat --heading 0:1.57")["report"]["breaks"], json!([]));
}

#[test]
fn our_own_samples_can_be_read_back() {
    let folder = Folder::with(&[("dip.csv", DIP)]);
    for format in ["csv", "geojson"] {
        let samples =
            folder.run(&format!("solve dip.csv --scheme end-weights --per-segment 1 --format {format}")).text();
        let again = folder.pipe(&samples, "solve - --scheme end-weights").json();
        assert_eq!(again["segments"], segments_for(&json!({"points": POINTS})), "{format}");
    }
}

#[test]
fn our_own_poses_and_tracks_can_be_read_back() {
    let folder = Folder::with(&[("dip.csv", DIP), ("walk.csv", "lat,lon\n48.1,9.1\n48.102,9.103\n48.101,9.106\n")]);
    let cases = [("dip.csv --heading 0:-1,last:1", "ros"), ("walk.csv --geographic", "gpx")];
    for (input, format) in cases {
        let solve = |input: &str| format!("solve {input} --scheme end-weights --per-segment 1");
        let written = folder.run(&format!("{} --format {format}", solve(input))).text();
        let numbers = |csv: String| Vec::from_iter(csv.split([',', '\n']).filter_map(|cell| cell.parse::<f64>().ok()));
        let [first, again] = [("", input), (&written[..], "-")]
            .map(|(piped, input)| numbers(folder.pipe(piped, &format!("{} --format csv", solve(input))).text()));
        assert!(first.len() >= 15 && first.len() == again.len(), "{format}");
        assert!(first.iter().zip(&again).all(|(a, b)| (a - b).abs() < 1e-6), "{format}: {first:?} {again:?}");
    }
}

#[test]
fn what_a_file_implies_gives_way_to_the_scheme() {
    let folder = Folder::with(&[("arch.csv", "0,0\n1,2\n3,3\n6,3.5\n")]);
    let path = folder.run("solve arch.csv --per-segment 1 --format ros").text();
    assert_eq!(folder.pipe(&path, "solve - --scheme monotone").json()["warnings"][0]["code"], "headings_ignored");
}
