use std::f64::consts::{PI, TAU};

use super::*;
use crate::geometry::Vec2;
use crate::model::{Circle, Constraint, ErrorCode, Polygon, Polyline, Region};

/// A drawing from its blocks and entities, in which `10=1.5` stands for a group code and its value, and a bare word
/// starts an entity.
pub fn drawing(blocks: &str, entities: &str) -> String {
    let all = format!("SECTION 2=BLOCKS {blocks} ENDSEC SECTION 2=ENTITIES {entities} ENDSEC EOF");
    let pairs = all.split_whitespace().map(|word| word.split_once('=').unwrap_or(("0", word)));
    pairs.map(|(code, value)| format!("{code:>3}\n{value}\n")).collect()
}

fn read(blocks: &str, entities: &str) -> Result<Document<'static>, Fault> {
    constraints(drawing(blocks, entities).as_bytes(), &Limits::default())
}

fn walls(blocks: &str, entities: &str) -> Vec<Constraint> {
    read(blocks, entities).unwrap().request.constraints
}

fn wall(points: &[[f64; 2]]) -> Constraint {
    Polyline::new(points.to_vec()).into()
}

const LINE: &str = "LINE 10=0 20=0 11=1 21=0";
const PATH: &str = "LWPOLYLINE 8=Path 10=0 20=5 10=4 20=5 10=4 20=9";

/// Asserts that the bands hold all of a curve, which runs from 0 to 1, and stay within 0.1% of its size.
fn assert_encloses(constraints: &[Constraint], curve: impl Fn(f64) -> Vec2) {
    let bands = Vec::from_iter(constraints.iter().filter_map(|constraint| match constraint {
        Constraint::Polygon(Polygon { points, keep: Some(Region::Outside), .. }) => Some(points),
        _ => None,
    }));
    let samples = Vec::from_iter((0..=1500).map(|step| curve(f64::from(step) / 1500.0)));
    for at in &samples {
        let holds = |ring: &&Vec<[f64; 2]>| {
            let edges = ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| (a[1] > at.y) != (b[1] > at.y));
            edges.filter(|(a, b)| at.x < a[0] + (at.y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])).count() % 2 == 1
        };
        assert!(bands.iter().any(holds), "{at} is in no band");
    }
    let size = samples.iter().map(|at| at.distance(samples[0])).fold(0.0, f64::max);
    for corner in bands.into_iter().flatten().map(|&corner| Vec2::from(corner)) {
        let is_near = |ends: &[Vec2]| corner.distance_to_edge(ends[0], ends[1]) <= 1e-3 * size;
        assert!(samples.windows(2).any(is_near), "{corner} is far from the curve");
    }
    let request = Request { constraints: constraints.to_vec(), ..Request::new([[1e3, 1e3], [1e3, 1001.0]]) };
    crate::solve(&request).unwrap();
}

#[test]
fn straight_entities_and_whole_conics_are_exact() {
    let square = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
    let cases: [(&str, Constraint); 8] = [
        ("LINE 10=1 20=2 30=7 11=3 21=4 230=-1", wall(&[[1.0, 2.0], [3.0, 4.0]])),
        ("CIRCLE 10=1 20=2 40=3 210=0 220=0 230=-1", Circle::new([-1.0, 2.0], 3.0).into()),
        ("ELLIPSE 10=1 20=2 11=3 21=0 40=1 41=0 42=6.2832", Circle::new([1.0, 2.0], 3.0).into()),
        ("CIRCLE 10=1 20=2 30=5 40=3 210=1 220=0 230=0", wall(&[[5.0, -2.0], [5.0, 4.0]])),
        ("LWPOLYLINE 70=1 10=0 20=0 10=2 20=0 10=2 20=2 10=0 20=2", Polygon::new(square.to_vec()).into()),
        ("LWPOLYLINE 70=1 10=0 20=0 10=2 20=2 10=2 20=0 10=0 20=2", wall(&[0, 2, 1, 3, 0].map(|index| square[index]))),
        ("POLYLINE 70=4 VERTEX 10=9 20=9 70=16 VERTEX 10=0 20=0 VERTEX 10=2 20=0 SEQEND", wall(&square[..2])),
        ("LINE 102={APP 10=9 102=} 10=0 20=0 11=2 21=0 1001=APP 1000=x", wall(&square[..2])),
    ];
    for (entity, expected) in cases {
        assert_eq!(walls("", entity), [expected], "{entity}");
    }
}

#[test]
fn a_curved_wall_is_enclosed_closely() {
    let round = |x: f64, y: f64, radius: f64, angle: f64| Vec2::new(x, y) + Vec2::from_angle(angle) * radius;
    let cubic = |[a, b, c, d]: [[f64; 2]; 4], t: f64| {
        let s = 1.0 - t;
        Vec2::from(a) * s.powi(3)
            + Vec2::from(b) * (3.0 * s * s * t)
            + Vec2::from(c) * (3.0 * s * t * t)
            + Vec2::from(d) * t.powi(3)
    };
    let check = |entity: &str, curve: &dyn Fn(f64) -> Vec2| assert_encloses(&walls("", entity), curve);
    check("ARC 10=5e6 20=1 40=2 50=270 51=180", &|t| round(5e6, 1.0, 2.0, (t - 1.0 / 3.0) * 1.5 * PI));
    check("ARC 10=5 20=1 40=2 50=0 51=90 230=-1", &|t| round(-5.0, 1.0, 2.0, PI - t * PI / 2.0));
    check("ELLIPSE 10=0 20=0 11=0 21=9 40=0.1 41=1 42=5 230=-1", &|t| {
        Vec2::new(0.9 * (1.0 + 4.0 * t).sin(), 9.0 * (1.0 + 4.0 * t).cos())
    });
    check("ELLIPSE 10=0 20=0 11=9 21=0 40=1e-9", &|t| Vec2::new(9.0 * (t * TAU).cos(), 9e-9 * (t * TAU).sin()));
    check("LWPOLYLINE 10=0 20=0 42=1 10=2 20=0", &|t| round(1.0, 0.0, 1.0, PI + t * PI));
    check("LWPOLYLINE 10=0 20=0 42=1 10=2 20=0 230=-1", &|t| round(-1.0, 0.0, 1.0, -t * PI));
    check("LWPOLYLINE 10=0 20=0 42=1e-17 10=2 20=0", &|t| Vec2::new(2.0 * t, 0.0));
    check("POLYLINE 70=1 VERTEX 10=0 20=0 42=-1 VERTEX 10=2 20=0 42=-1", &|t| round(1.0, 0.0, 1.0, t * TAU));
    let quarter = "SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 10=1 20=0 10=1 20=1 10=0 20=1 41=1 41=1 41=2";
    check(quarter, &|t| round(0.0, 0.0, 1.0, t * PI / 2.0));
    let clamped = "SPLINE 71=3 40=0 40=0 40=0 40=0 40=1 40=1 40=1 40=1";
    for (name, far) in [("cusp", 1.0), ("loop", 2.0)] {
        let entity = format!("{clamped} 999={name} 10=0 20=0 10={far} 20=1 10={} 20=1 10=1 20=0", 1.0 - far);
        check(&entity, &|t| cubic([[0.0, 0.0], [far, 1.0], [1.0 - far, 1.0], [1.0, 0.0]], t));
    }
    // The uniform cubic with these control points is y = x³.
    let unclamped =
        "SPLINE 71=3 40=0 40=1 40=2 40=3 40=4 40=5 40=6 40=7 40=8 10=-2 20=-6 10=-1 20=0 10=0 20=0 10=1 20=0 10=2 20=6";
    check(unclamped, &|t| Vec2::new(2.0 * t - 1.0, (2.0 * t - 1.0).powi(3)));
    // The natural spline through three points with equal chords.
    check("SPLINE 71=3 11=-1 21=0 11=0 21=1 11=1 21=0", &|t| {
        let x = 2.0 * t - 1.0;
        Vec2::new(x, 1.0 - 1.5 * x * x + 0.5 * x.abs().powi(3))
    });
    check("SPLINE 71=3 12=0 22=5 13=0 23=-1 11=0 21=0 11=3 21=0", &|t| {
        cubic([[0.0, 0.0], [0.0, 1.0], [3.0, 1.0], [3.0, 0.0]], t)
    });
    check("SPLINE 70=1 71=3 11=1 21=0 11=0 21=1 11=-1 21=0 11=0 21=-1", &|t| {
        cubic([[1.0, 0.0], [1.0, 0.5], [0.5, 1.0], [0.0, 1.0]], (4.0 * t).fract()).rotated((4.0 * t).floor() * PI / 2.0)
    });
}

#[test]
fn blocks_are_placed_through_every_insert() {
    let blocks = "BLOCK 2=Bar 10=1 20=1 LINE 10=1 20=1 11=2 21=1 ENDBLK BLOCK 2=Pair INSERT 2=BAR 10=0 20=3 41=-2 ENDBLK \
                  BLOCK 2=Round CIRCLE 10=0 20=0 40=1 ENDBLK BLOCK 2=Bow ARC 10=0 20=0 40=1 50=0 51=180 ENDBLK \
                  BLOCK 2=Slant INSERT 2=Round 41=2 50=45 ENDBLK BLOCK 2=Unused HATCH LINE ENDBLK";
    assert_eq!(walls(blocks, "INSERT 2=Pair 10=10 20=0 50=90"), [wall(&[[7.0, 0.0], [7.0, -2.0]])]);
    assert_eq!(walls(blocks, "INSERT 2=Bar 10=10 20=0 230=-1"), [wall(&[[-10.0, 0.0], [-11.0, 0.0]])]);
    let array = [[0.0, 0.0], [0.0, 5.0], [-7.0, 0.0], [-7.0, 5.0]].map(|[x, y]| wall(&[[x, y], [x, y + 2.0]]));
    assert_eq!(walls(blocks, "INSERT 2=Bar 41=2 50=90 70=2 71=2 44=5 45=7"), array);
    assert_encloses(&walls(blocks, "INSERT 2=Bow 41=50 42=-3"), |t| {
        Vec2::new(50.0 * (t * PI).cos(), -3.0 * (t * PI).sin())
    });
    let [Constraint::Ellipse(ellipse)] = &walls(blocks, "INSERT 2=Slant 42=3")[..] else { panic!("not one ellipse") };
    for t in (0..9).map(f64::from) {
        let inner = Vec2::new(2.0 * t.cos(), t.sin()).rotated(PI / 4.0);
        let own = Vec2::new(inner.x, 3.0 * inner.y).rotated(-ellipse.rotation);
        assert!(((own.x / ellipse.radii[0]).hypot(own.y / ellipse.radii[1]) - 1.0).abs() < 1e-12);
    }
}

#[test]
fn the_layer_has_the_points_and_all_else_is_constraints() {
    let on = |layer, blocks, entities: &str| request(drawing(blocks, entities).as_bytes(), layer, &Limits::default());
    let expected = Request {
        constraints: vec![wall(&[[0.0, 0.0], [1.0, 0.0]])],
        ..Request::new([[0.0, 5.0], [4.0, 5.0], [4.0, 9.0]])
    };
    let stop = "BLOCK 2=Stop POINT 10=4 20=5 ENDBLK";
    for points in [PATH, "POINT 8=PATH 10=0 20=5 INSERT 8=PATH 2=Stop POINT 8=PATH 10=4 20=9"] {
        let document = on(Some("path"), stop, &format!("{points} {LINE}")).unwrap();
        assert_eq!((document.request, document.warnings), (expected.clone(), vec![]));
    }
    let document = on(Some("Path"), "", &format!("{PATH} 42=1 70=1 {LINE}")).unwrap();
    assert_eq!((document.request.closed, document.request.points.len()), (Some(true), 3));
    assert!(document.warnings[0].detail.contains("Only its vertices"));
    assert_eq!(["/points/2", "/constraints/0/points"].map(|part| document.source.line_of(part)), [Some(12), Some(32)]);
    for (layer, more, cause) in [
        (None, "", "POINTs: \"Path\""),
        (Some("Pfad"), "", "\"Pfad\" has no polyline"),
        (Some("Path"), PATH, "also the polyline at line 12"),
        (Some("Path"), "POINT 8=Path 10=0 20=0", "also the polyline"),
    ] {
        assert!(on(layer, "", &format!("{PATH} {more}")).err().unwrap().error.detail.contains(cause), "{cause}");
    }
}

#[test]
fn a_layer_is_refused_for_what_is_no_drawing() {
    use crate::format::read::{self, Hints, Syntax};
    let hints = Hints { layer: Some("Path".into()), ..Hints::default() };
    let outcome = read::request(b"0,0\n1,1\n", Syntax::Unknown, &hints, &Limits::default());
    assert!(outcome.err().unwrap().error.detail.contains("`layer`"));
}

#[test]
fn a_layer_is_found_in_any_code_page() {
    let text = |layer| {
        format!(
            "0\r\nSECTION\r\n2\r\nHEADER\r\n9\r\n$DWGCODEPAGE\r\n3\r\nANSI_1251\r\n0\r\nENDSEC\r\n{}",
            drawing("", PATH).replace("Path", layer)
        )
    };
    let plain = text("Ось");
    let utf16 = Vec::from_iter(plain.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [
        plain.as_bytes(),
        &encoding_rs::WINDOWS_1251.encode(&plain).0,
        &utf16,
        text("\\U+041E\\U+0441\\U+044C").as_bytes(),
    ] {
        assert!(recognises(bytes));
        assert_eq!(request(bytes, Some("ось"), &Limits::default()).unwrap().request.points.len(), 3);
    }
}

#[test]
fn nothing_is_left_out_in_silence() {
    let blocks = "BLOCK 2=Other 70=4 ENDBLK BLOCK 2=Sign MTEXT 1=x ENDBLK";
    for (entity, said) in [
        ("TEXT 1=Bay TEXT", "\"TEXT\" (2, from line"),
        ("HATCH 10=0", "\"HATCH\" (at line"),
        ("AEC_WALL", "AEC_WALL"),
        ("POINT 10=0 20=0", "POINT"),
        ("CIRCLE 67=1 10=0 20=0 40=1", "paper space"),
        ("POLYLINE 70=64 VERTEX 70=128 71=1 SEQEND", "meshes"),
        ("LINE 10=0 20=0 11=0 21=0 31=5", "no size"),
        ("INSERT 2=Other", "other drawings"),
        ("INSERT 2=Sign", "MTEXT"),
        ("LWPOLYLINE 43=0.2 10=0 20=0 10=1 20=0", "width is ignored"),
        ("SPLINE 11=0 21=0 11=1 21=0", "only fit points"),
    ] {
        let document = read(blocks, &format!("{entity} VIEWPORT 67=1 {LINE}")).unwrap();
        assert!(
            matches!(&document.warnings[..], [warning] if warning.detail.contains(said)),
            "{:?}",
            document.warnings
        );
        assert_eq!(document.request.constraints.last(), Some(&wall(&[[0.0, 0.0], [1.0, 0.0]])));
    }
}

#[test]
fn a_damaged_entity_is_refused_with_its_line() {
    for (entity, cause, line) in [
        ("LINE 10=0 20=0 11=1", "lacks the group code 21", 12),
        ("LINE 10=0 20=0,5 11=1 21=1", "decimal points", 16),
        ("LINE 10=0 20=NaN 11=1 21=1", "out of range", 16),
        ("LINE 10=0 20=0 11=1 21=1 10=2", "twice", 22),
        ("LINE ten=0", "not a DXF group code", 13),
        ("LWPOLYLINE 10=0 10=1 20=0 20=0", "lacks a coordinate", 16),
        ("LWPOLYLINE 90=3 10=0 20=0 10=1 20=0", "should have 3 vertices", 14),
        ("SPLINE 71=1 40=0 40=0 40=1 10=0 20=0 10=1 20=1", "has 3 knots", 12),
        ("SPLINE 71=1 40=0 40=0 40=1 40=1 10=0 20=0 10=1 20=1 41=1 41=-1", "above 0", 12),
        ("VERTEX 10=0 20=0", "out of its place", 12),
        ("INSERT 2=Gone", "not defined", 12),
        ("INSERT 2=Gone 70=40000", "16 bits", 16),
    ] {
        let fault = read("", &format!("{entity} {LINE}")).err().unwrap();
        assert!(fault.error.detail.contains(cause) && fault.line == Some(line), "{entity}: {fault:?}");
    }
    let whole = drawing("", &format!("{LINE} {LINE}"));
    for end in 0..whole.rfind("ENDSEC").unwrap() {
        assert!(constraints(&whole.as_bytes()[..end], &Limits::default()).is_err(), "cut at {end}");
    }
    let binary = constraints(b"AutoCAD Binary DXF\r\n\x1A\0", &Limits::default());
    assert!(binary.err().unwrap().error.detail.contains("binary DXF"));
}

#[test]
fn blocks_cannot_grow_without_bound() {
    let circle = read("BLOCK 2=A INSERT 2=B ENDBLK BLOCK 2=B INSERT 2=a ENDBLK", "INSERT 2=A");
    assert!(circle.err().unwrap().error.detail.contains("inserts itself"));
    let limits = Limits { points: 1000, constraint_vertices: 1000, ..Limits::default() };
    let chain = |depth: usize, copies: usize, last: &str| {
        let link =
            |level: usize| format!("BLOCK 2=B{level} {} ENDBLK ", format!("INSERT 2=B{} ", level + 1).repeat(copies));
        format!("{} BLOCK 2=B{depth} {last} ENDBLK", String::from_iter((0..depth).map(link)))
    };
    for (blocks, array, cause) in [
        (chain(40, 1, LINE), "", "32 blocks inside each other"),
        (chain(30, 9, ""), "", "2000 entities"),
        (chain(0, 0, ""), "70=32767 71=32767 44=1 45=1", "2000 entities"),
        (chain(2, 9, "ARC 10=0 20=0 40=1 50=0 51=90"), "", "1000 constraint vertices"),
    ] {
        let fault = constraints(drawing(&blocks, &format!("INSERT 2=B0 {array}")).as_bytes(), &limits).err().unwrap();
        assert!(fault.error.code == ErrorCode::LimitExceeded && fault.error.detail.contains(cause), "{fault:?}");
    }
}
