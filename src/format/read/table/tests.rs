use super::*;
use crate::model::{ErrorCode, Waypoint};

const POINTS: [[f64; 2]; 3] = [[0.0, 1.5], [2.25, -3.0], [1234.5, 0.125]];

fn points_with(text: &str, hints: &Hints) -> Result<Vec<[f64; 2]>, Fault> {
    Ok(read(text, hints, &Limits::default())?.request.points.iter().map(Waypoint::position).collect())
}

fn points(text: &str) -> Vec<[f64; 2]> {
    points_with(text, &Hints::default()).unwrap_or_else(|fault| panic!("{text:?}: {fault:?}"))
}

#[track_caller]
fn assert_refused(text: &str, line: usize, cause: &str) {
    match points_with(text, &Hints::default()) {
        Ok(points) => panic!("{text:?} was read as {points:?}"),
        Err(fault) => assert!(fault.line == Some(line) && fault.error.detail.contains(cause), "{text:?}: {fault:?}"),
    }
}

#[test]
fn every_separator_and_spelling_gives_the_same_points() {
    for text in [
        "0,1.5\n2.25,-3\n1234.5,0.125",
        "0, 1.5\r\n2.25, -3\r\n1234.5, 0.125\r\n",
        "0 , 1.5\r2.25 , -3\r1234.5 , 0.125\r",
        "0;1,5\n2,25;-3\n1234,5;0,125\n",
        "sep=;\nx;y\n0;1,5\n2,25;\u{2212}3\n1.234,5;0,125\n",
        "0\t1,5\n2,25\t-3\n1 234,5\t0,125\n",
        "0;1,5\n2,25;-3\n1234,5;1.25e-01\n",
        "0 1,5\n2,25 -3\n1234,5 0,125\n",
        "  0.   1.5D0\n  2.25 -3.\n  1.2345E+03 .125\n",
        "x\ty\n0\t\t1.5\n2.25   -3\n\t1234.5\t0.125\n",
        "\"x\",\"y\"\n\"0\",\"1,5\"\n\"2,25\",\"-3\"\n\"1234,5\",\"0,125\"\n",
        "x,y\n'0,=\"1.5\"\n2.25,-3\n\"1,234.5\",0.125\n",
        "| x | y |\n|---|---|\n| 0 | 1.5 |\n| 2.25 | -3 |\n| 1234.5 | 0.125 |\n",
        ",,,\n,x,y,\n,0,1.5,\n,,,\n,2.25,-3,\n,1234.5,0.125,\n",
    ] {
        assert_eq!(points(text), POINTS, "{text:?}");
    }
}

#[test]
fn titles_comments_and_notes_are_not_points() {
    let rows = "0 1.5\n\n# 9 9\n2.25 -3 # the gate\n1234.5 0.125\n";
    for above in
        ["NACA 2412", "2412 modified", "E387", "20-32C AIRFOIL", "# x and y in metres", "x and y in metres", "3"]
    {
        assert_eq!(points(&format!("{above}\n{rows}")), POINTS, "{above}");
    }
    for below in ["Figures\nThickness: 7.85 %", "Thickness: 7.85", "3 rows were exported", "Total 1236.75", "END"] {
        assert_eq!(points(&format!("{rows}{below}\n")), POINTS, "{below}");
    }
    assert_eq!(points("Survey,2024,3\n2024-03-01\n\nx,y\nm,m\n0,1.5\n2.25,-3\n1234.5,0.125\n(3 rows)\n"), POINTS);
}

#[test]
fn the_header_says_which_columns_are_the_point() {
    for text in [
        "Y coordinate  X coordinate\n1.5 0\n-3 2.25\n0.125 1234.5\n",
        "Y,X\n1.5,0\n-3,2.25\n0.125,1234.5\n",
        "# s_m; x_m; y_m\n7;0;1.5\n8;2.25;-3\n9;1234.5;0.125\n",
        "id x (m) y (m)\n1 0 1.5\n2 2.25 -3\n3 1234.5 0.125\n",
        "name,Easting,Northing,z\nGate #3,0,1.5,\n\"a, \"\"b\"\"\nc\",2.25,-3,1\n12\" pipe,1234.5,0.125,n/a\nTotal,1236.75,-1.375\n",
        "x,y,note\n0,1.5,bay 1 2\n2.25,-3,left, then right\n1234.5,0.125,bay 5 6\n",
        "2024 survey\n0,1.5\n2.25,-3\n1234.5,0.125\n",
        "day,level\n0,1.5\n2.25,-3\n1234.5,0.125\n",
        "A,0,1.5\nB,2.25,-3\nC,1234.5,0.125\n",
        "0,1.5,0\n2.25,-3,0\n1234.5,0.125,0\n",
    ] {
        assert_eq!(points(text), POINTS, "{text:?}");
    }
}

#[test]
fn a_stray_quote_swallows_no_row() {
    assert_eq!(points("x,y,note\n0,1.5,\"\n2.25,-3,\"\n1234.5,0.125,\"open\n"), POINTS);
}

#[test]
fn a_damaged_row_is_refused_wherever_it_stands() {
    let damaged = [
        "1,",
        ",1",
        "1",
        "1,abc",
        "abc,1",
        "1,2x",
        "1O,2O",
        "NaN,NaN",
        "-,1",
        "#N/A,1",
        "#N/A,#N/A",
        "####,1",
        "1,1e999",
        "1,5,2",
        "1;2",
    ];
    for row in damaged {
        for place in 0..=3 {
            let mut lines = vec!["0,1.5", "2.25,-3", "4,0.5"];
            lines.insert(place, row);
            assert_refused(&format!("x,y\n{}\n", lines.join("\n")), place + 2, "");
            assert_refused(&lines.join("\n"), place + 1, "");
        }
    }
}

#[test]
fn a_refusal_gives_its_cause() {
    assert_refused("Wing\n1.0  ......\n0.5 0.1\n0 0\n", 2, "y is \"......\", which is not a number");
    assert_refused("0 0\n1 1\nsecond part\n2 0\n", 3, "more follow on line 4");
    assert_refused("x,y\n0,0\nx,y\n1,1\n", 3, "more follow on line 4");
    assert_refused("0,0\nx,y\n1,1\n", 1, "the header is below it");
    assert_refused("x,y\n0,5,1,5\n2,5,3,5\n", 2, "has 4 cells, but the header has 2");
    assert_refused("x y z\n0 0 1\n1 2\n2 0 1\n", 3, "has 2 numbers, where the others have 3");
    assert_refused("x\ty\tz\n0\t\t1\n1\t\t2\n", 2, "y is missing");
    assert_refused("0,5;1,5\n1,5;abc,5\n2,5;3,5\n", 2, "\"abc,5\"");
    assert_refused("x;y\n0.5;1\n2,5;3.125\n", 3, "3.125 or 3125");
    assert_refused("4\n0 0\n1 1\n2 0\n", 1, "not the number of rows");
}

#[test]
fn a_table_with_two_meanings_is_refused_until_a_hint_settles_it() {
    let number = |x, y| Hints { columns: Some([Column::Number(x), Column::Number(y)]), ..Hints::default() };
    let named = Hints { columns: Some(["b", "A"].map(|name| Column::Name(name.into()))), ..Hints::default() };
    let decimal = |decimal| Hints { decimal: Some(decimal), ..Hints::default() };
    let cases = [
        ("1,5,6\n2,7,8\n", 1, "`columns`", number(1, 2), [[5.0, 6.0], [7.0, 8.0]]),
        ("t,a,b\n2,5,6\n1,7,8\n", 1, "`columns`", named, [[6.0, 5.0], [8.0, 7.0]]),
        ("# columns: lat, lon\n1 5\n2 7\n", 1, "y before x", number(1, 0), [[5.0, 1.0], [7.0, 2.0]]),
        ("t,x\n1,5\n2,7\n", 1, "could be x", number(0, 1), [[1.0, 5.0], [2.0, 7.0]]),
        ("1\t1,234\n2\t3\n", 1, "1234 or 1.234", decimal(Decimal::Point), [[1.0, 1234.0], [2.0, 3.0]]),
        ("0,5;980\n1;1.020\n", 2, "1.02 or 1020", decimal(Decimal::Comma), [[0.5, 980.0], [1.0, 1020.0]]),
        ("0;980\n1;1.020\n", 2, "1.02 or 1020", decimal(Decimal::Point), [[0.0, 980.0], [1.0, 1.02]]),
    ];
    for (text, line, cause, hints, expected) in cases {
        assert_refused(text, line, cause);
        assert_eq!(points_with(text, &hints).unwrap(), expected, "{text:?}");
    }
}

#[test]
fn what_is_left_out_is_reported() {
    let text = "x,y,speed\n0,0,1\n1,1,2\nTotal,1,3\n";
    let warnings = read(text, &Hints::default(), &Limits::default()).unwrap().warnings;
    assert_eq!(warnings[0].detail, "x is column \"x\" and y is column \"y\". Not used: \"speed\".");
    assert_eq!(warnings[1].detail, "Line 4 is taken for text, not for a point.");
}

#[test]
fn a_first_or_last_row_that_could_pass_for_text_is_refused_or_reported() {
    assert_refused("x|y\n48null45\n37|70\n32|7\n", 2, "not a number");
    assert_refused("0.31 0.28\n0.14 0.35\n0.6NaN-0.21\n", 3, "not a number");
    assert_refused("8,4\n-21,-14\n10 word\n", 3, "not a number");
    assert_refused("x,y\n0,0\n1,1\n-,-\n", 4, "not a number");
    for text in [
        "2,\n42,-10\n53,41\n",
        "x,y\n-,m\n0,0\n1,1\n",
        "Survey\ne 0\n1 0\n0 1\n",
        "0.Total181 0.4\n0.1 0.05\n0.4 0.3\n",
    ] {
        let warnings = read(text, &Hints::default(), &Limits::default()).unwrap().warnings;
        assert_eq!(warnings[0].code, "text_ignored");
    }
}

#[test]
fn both_airfoil_layouts_give_the_same_points() {
    let selig = "Wing\n1 0\n0.6 0.1\n0.2 0.1\n0 0\n0.2 -0.05\n0.6 -0.04\n1 0\n";
    let surfaces = "\n0 0\n0.2 0.1\n0.6 0.1\n1 0\n\n0 0\n0.2 -0.05\n0.6 -0.04\n1 0\n";
    let lednicer = format!("Wing\n 4.  4.\n{surfaces}");
    assert_eq!(points(&lednicer), points(selig));
    let source = read(&lednicer, &Hints::default(), &Limits::default()).unwrap().source;
    assert_eq!(["/points/0", "/points/4"].map(|pointer| source.line_of(pointer)), [Some(7), Some(10)]);
    assert_refused(&format!("Wing\n 4.  5.\n{surfaces}"), 2, "its surfaces have 4 and 4 rows");
    assert_refused(&format!("Wing\n{surfaces}"), 8, "the counts \"4 4\"");
}

#[test]
fn a_first_point_that_adds_up_like_counts_is_still_a_point() {
    assert_eq!(points("2 2\n3 1\n4 4\n5 1\n6 2\n").len(), 5);
}

#[test]
fn reading_stops_at_the_limit() {
    let limits = Limits { points: 10, ..Limits::default() };
    let fault = read(&"1,2\n".repeat(20), &Hints::default(), &limits).err().unwrap();
    assert_eq!(fault.error.code, ErrorCode::LimitExceeded);
}
