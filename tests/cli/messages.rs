//! What the command says, word for word, and how it exits.

use crate::support::{DIP, Folder, MAP};

const REQUEST: &str = r#"{
  "points": [
    [0, 3],
    [1, 0.1],
    [5, 3]
  ],
  "constraints": [
    {"type": "line", "a": 0, "b": 1, "c": 0}
  ],
  "scheme": "end-weights"
}"#;

const LAKES: &str = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "geometry": {"type": "Point", "coordinates": [9, 9]}},
{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[2, 0], [3, 0], [3, 1], [2, 0]]]}}
]}"#;

fn transcript(commands: &[&str]) -> String {
    let folder = Folder::with(&[
        ("dip.csv", DIP),
        ("request.json", REQUEST),
        ("misspelt.json", &REQUEST.replace("constraints", "constrants")),
        ("comma.json", &REQUEST.replace("[5, 3]", "[5, 3],")),
        ("lakes.json", LAKES),
        ("no-line.json", r#"{"type": "FeatureCollection", "features": []}"#),
        ("disc.json", "[\n{\"type\": \"circle\", \"center\": [9, 9],\n \"radius\": -1}\n]"),
        ("wing.dat", "Wing 12\n1.0  ......\n0.5  0.1\n0.0  0.0\n"),
        ("log.csv", "t,x,y\n0,0,0\n1,1,1\n2,1,1\n3,2,0\nlogged 4 rows\n"),
        ("columns.csv", "1,0,0\n2,1,1\n3,2,0\n"),
        ("thousands.txt", "0\t1,250\n1\t2,500\n"),
        ("escape.csv", "x,y\n0,\x1B[2J\n"),
        ("empty.csv", ""),
        ("book.xlsx", "PK\x03\x04"),
        ("floor.yaml", MAP),
        ("coarse.yaml", &MAP.replace("resolution: 1", "resolution: 1 m")),
        ("short.yaml", &MAP.replace("floor.pgm", "short.pgm")),
        ("short.pgm", "P5 3 3 255\nabc"),
    ]);
    let entry = |command: &&str| {
        let outcome = folder.run(&format!("solve {command}"));
        assert_eq!(outcome.stdout.is_empty(), outcome.code != 0 || command.contains("-o "), "{command}");
        // The system words its own errors.
        let lines = outcome.stderr.lines().map(|line| match line.rsplit_once(": ") {
            Some((what, _)) if line.contains("(os error") => format!("{what}: <the system's reason>\n"),
            _ => format!("{line}\n"),
        });
        format!("$ curvebound solve {command}\n{}exit {}\n", lines.collect::<String>(), outcome.code)
    };
    Vec::from_iter(commands.iter().map(entry)).join("\n")
}

#[test]
fn bad_files() {
    let said = transcript(&[
        "wing.dat",
        "columns.csv",
        "thousands.txt",
        "escape.csv",
        "empty.csv",
        "book.xlsx",
        "comma.json",
        "misspelt.json",
        "no-line.json",
        "floor.yaml",
        "dip.csv --constraints disc.json",
        "dip.csv --constraints request.json",
        "dip.csv --constraints coarse.yaml",
        "dip.csv --constraints short.yaml",
    ]);
    insta::assert_snapshot!(said);
}

#[test]
fn bad_flags() {
    let said = transcript(&[
        "dip.csv --clearance 0,5",
        "request.json --clearance -1",
        "request.json --tolerance 1",
        "dip.csv --scheme end-weight",
        "dip.csv --scheme end-weights --fullness 2",
        "dip.csv --format png",
        "dip.csv --format csv --sampling none",
        "dip.csv --corner 4",
        "dip.csv --unknown free",
        "request.json --columns 1,2",
        "request.json -o request.json",
        "- --constraints -",
    ]);
    insta::assert_snapshot!(said);
}

#[test]
fn advice_is_for_the_command_and_not_for_http() {
    let folder =
        Folder::with(&[("dip.csv", DIP), ("flat.csv", "0,0 1,1 2,0"), ("titled.csv", "[object 7]\n0,0\n1,1\n")]);
    folder.put("packed.json", b"\x1F\x8B\x08\0");
    let cases = [
        ("flat.csv", "needs a row for each point.\n"),
        ("packed.json", "Unpack it first.\n"),
        ("dip.csv --turning-radius 5", "Use --max-curvature, which is 1 / radius"),
        ("dip.csv --robot-radius=0.3", "Use --clearance"),
        ("dip.csv --map floor.yaml", "in --constraints"),
    ];
    for (arguments, advice) in cases {
        let outcome = folder.run(&format!("solve {arguments}"));
        assert!(outcome.code == 2 && outcome.stderr.contains(advice), "{}", outcome.stderr);
    }
    assert_eq!(folder.run("solve titled.csv").code, 0);
}

#[test]
fn no_curve() {
    let said =
        transcript(&["request.json --clearance 0.5", "dip.csv --min-y 0.15", "dip.csv --constraints lakes.json"]);
    insta::assert_snapshot!(said);
}

#[test]
fn files_out_of_reach_and_limits() {
    let said = transcript(&[
        "nowhere.csv",
        "dip.csv --constraints floor.yaml",
        "request.json -o nowhere/curve.svg",
        "request.json --spacing 1e-9",
        "dip.csv --max-points 3",
        "request.json --timeout 0.000000001",
    ]);
    insta::assert_snapshot!(said);
}

#[test]
fn warnings() {
    let said = transcript(&["log.csv --scheme end-weights", "request.json -o curve.png"]);
    insta::assert_snapshot!(said);
}

#[test]
fn help() {
    insta::assert_snapshot!(Folder::with(&[]).run("solve --help").text());
}
