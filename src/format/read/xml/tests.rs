use crate::format::read::tests::{as_constraints, assert_refused, codes, parse, points};
use crate::format::read::{self, Hints, Syntax};
use crate::model::{Constraint, ErrorCode, Limits, Region};

const POINTS: [[f64; 2]; 3] = [[9.5, 48.25], [9.75, 48.5], [10.0, -48.0]];
const TUPLES: &str = "9.5,48.25 9.75,48.5 10,-48";

/// The body starts on line 3.
fn document(root: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<{root} xmlns=\"urn:example\">\n{body}</{root}>\n")
}

/// One point on each line.
fn tagged(tag: &str, points: &[[f64; 2]]) -> String {
    points.iter().map(|[x, y]| format!("<{tag} lat=\"{y}\" lon='{x}'/>\n")).collect()
}

fn track(segments: &[&[[f64; 2]]]) -> String {
    let segments = segments.iter().map(|points| format!("<trkseg>{}</trkseg>", tagged("trkpt", points)));
    format!("<trk><name>Out & back &nbsp;</name>{}</trk>", String::from_iter(segments))
}

fn line(tuples: &str) -> String {
    format!("<Placemark><LineString><coordinates>{tuples}</coordinates></LineString></Placemark>")
}

fn ring(side: &str, tuples: &str) -> String {
    format!("<{side}BoundaryIs><LinearRing><coordinates>{tuples}</coordinates></LinearRing></{side}BoundaryIs>")
}

#[test]
fn a_track_a_route_and_waypoints_give_the_same_points() {
    let route = format!("<rte>{}</rte>", tagged("rtept", &POINTS));
    for body in [track(&[&POINTS]), track(&[&[], &POINTS]), route.replace('.', ","), route, tagged("wpt", &POINTS)] {
        let text = document("gpx", &body);
        assert_eq!(points(&text), POINTS, "{text}");
        let read = parse(&text).unwrap();
        assert_eq!((read.request.geographic, read.source.line_of("/points/2")), (Some(true), Some(5)));
        assert!(read.warnings.is_empty());
    }
}

#[test]
fn segments_and_tracks_are_never_joined_in_silence() {
    let meeting = document("gpx", &track(&[&POINTS[..2], &POINTS[1..]]));
    assert_eq!((points(&meeting), codes(&meeting)), (POINTS.to_vec(), vec!["parts_joined"]));
    let apart = document("gpx", &track(&[&POINTS[..2], &POINTS]));
    assert_refused(&apart, Some(5), "do not meet");
    assert_eq!(as_constraints(&apart).unwrap().request.constraints.len(), 2);
    assert_refused(&document("gpx", &track(&[&POINTS]).repeat(2)), Some(6), "second track or route");
    assert_refused(&document("kml", &[line(TUPLES), line(TUPLES)].join("\n")), Some(4), "second LineString");
    assert_eq!(codes(&document("gpx", &(tagged("wpt", &POINTS) + &track(&[&POINTS])))), ["geometry_ignored"]);
}

#[test]
fn every_spelling_of_a_kml_line_gives_the_same_points() {
    let coords =
        "<gx:coord>9.5 48.25 0</gx:coord><gx:coord/><gx:coord>9.75 48.5 0</gx:coord><gx:coord>10 -48 0</gx:coord>";
    for body in [
        line(TUPLES),
        line("\r\n\t9.5, 48.25, 0\r\n\t9.75 ,48.5,0 <!-- 1,1 -->\r\n10,-48,0\r\n"),
        line("<![CDATA[9.5,48.25]]>&#10;9.75,48.5&#x20;10,-48"),
        format!("<Folder><Folder>{}</Folder></Folder>", line(TUPLES)),
        line(TUPLES).replace('<', "<k:").replace("<k:/", "</k:"),
        format!("<Placemark><gx:Track><when>2024</when>{coords}</gx:Track></Placemark>"),
    ] {
        assert_eq!(points(&document("kml", &body)), POINTS, "{body}");
    }
}

#[test]
fn a_kml_polygon_has_its_holes_and_its_side() {
    let rings = ring("inner", "1,1 2,1 1,2 1,1") + &ring("outer", "0,0 9,0 0,9");
    let keep = "<ExtendedData><Data name=\"keep\"><value>Inside</value></Data></ExtendedData>";
    let text = document("kml", &format!("<Placemark><Polygon>{rings}</Polygon>{keep}</Placemark>\n{}", line(TUPLES)));
    let read = as_constraints(&text).unwrap();
    let [Constraint::Polygon(zone), Constraint::Polyline(wall)] = &read.request.constraints[..] else { panic!() };
    assert_eq!(zone.points, [[0.0, 0.0], [9.0, 0.0], [0.0, 9.0], [0.0, 0.0]]);
    assert_eq!((zone.holes.len(), zone.keep, &wall.points[..]), (1, Some(Region::Inside), &POINTS[..]));
    assert_eq!((read.request.geographic, read.source.line_of("/constraints/1")), (Some(true), Some(4)));
    assert_eq!((points(&text), parse(&text).unwrap().request.constraints.len()), (POINTS.to_vec(), 1));
    assert_eq!(codes(&document("kml", &(line(TUPLES) + "<NetworkLink/>"))), ["geometry_ignored"]);
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    for (root, body, cause) in [
        ("gpx", "<wpt lat='1'/>".to_owned(), "no `lon`"),
        ("gpx", "<wpt lat='NaN' lon='1'/>".to_owned(), "latitude is \"NaN\""),
        ("gpx", "<wpt lat='1' lat='2' lon='1'/>".to_owned(), "given twice"),
        ("gpx", "<trk><trkpt lat='1' lon='1'/></trk>".to_owned(), "belongs directly in a `trkseg`"),
        ("gpx", "<trk></rte>".to_owned(), "not valid XML"),
        ("gpx", "</gpx><gpx>".to_owned(), "second document"),
        ("kml", line("9,5,48,25,0 9,75,48,5,0"), "with decimal points"),
        ("kml", line("9.5 48.25"), "with decimal points"),
        ("kml", line("&x;,1"), "not a number"),
        ("kml", format!("<Polygon>{}</Polygon>", ring("inner", TUPLES)), "one outer boundary"),
    ] {
        assert_refused(&document(root, &body), Some(3), cause);
    }
    let whole = document("gpx", &track(&[&POINTS]));
    for end in whole.find("<trk>").unwrap()..whole.trim_end().len() {
        assert!(parse(&whole[..end]).is_err(), "{}", &whole[..end]);
    }
}

#[test]
fn entities_nesting_and_size_are_bounded() {
    assert_refused("<!DOCTYPE gpx [<!ENTITY a \"b\">]>\n<gpx>&a;</gpx>", Some(1), "entities");
    for root in ["gpx", "kml"] {
        assert_refused(&document(root, &"<a>".repeat(100_000)), Some(3), "more than 64 levels");
    }
    let limits = Limits { points: 2, ..Limits::default() };
    let text = document("kml", &line(TUPLES));
    let fault = read::request(text.as_bytes(), Syntax::Unknown, &Hints::default(), &limits).err().unwrap();
    assert_eq!(fault.error.code, ErrorCode::LimitExceeded);
}
