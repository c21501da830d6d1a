//! Reading requests from JSON.

use curvebound::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

fn read(request: &Value) -> Request {
    Request::from_json(request.to_string()).unwrap()
}

fn changed<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}

/// Every field of a request, and every type of constraint.
fn full_request() -> Value {
    let ring = [[0, 0], [9, 0], [9, 9]];
    json!({
        "points": [[0, 1e-3], {"x": 2, "y": -3, "heading": 4, "curvature": 5, "tolerance": 6, "corner": true}],
        "closed": false, "clearance": 0.1, "tolerance": 0.2, "max_curvature": 0.3, "sampling": {"spacing": 0.4},
        "scheme": {"type": "inner-weights", "fullness": 0.7, "inflection_arm": [0.1, 0.2]},
        "constraints": [
            {"type": "line", "a": 1, "b": 2, "c": 3, "keep": "negative"},
            {"type": "line", "through": [[1, 2], {"x": 3, "y": 4}], "keep": "left"},
            {"type": "polyline", "points": ring},
            {"type": "polygon", "points": ring, "holes": [ring], "keep": "inside"},
            {"type": "circle", "center": [1, 2], "radius": 3, "keep": "outside"},
            {"type": "ellipse", "center": [1, 2], "radii": [3, 4], "rotation": 5},
            {"type": "grid", "origin": [1, 2], "resolution": 3, "width": 3.0, "height": 1, "data": [-1, 0, 100.0],
             "threshold": 50, "unknown": "free"},
        ],
    })
}

#[test]
fn every_field_is_read() {
    let ring = vec![[0.0, 0.0], [9.0, 0.0], [9.0, 9.0]];
    let marked = Waypoint::new(2.0, -3.0).with_heading(4.0).with_curvature(5.0).with_tolerance(6.0).with_corner();
    let mut expected = Request::new([Waypoint::new(0.0, 1e-3), marked]);
    (expected.closed, expected.clearance, expected.tolerance) = (Some(false), 0.1, 0.2);
    (expected.max_curvature, expected.sampling) = (Some(0.3), Sampling::Spacing(0.4));
    expected.scheme = Scheme::InnerWeights(changed(WeightOptions::default(), |options| {
        (options.fullness, options.inflection_arm) = ([0.7; 2], [0.1, 0.2]);
    }));
    expected.constraints = vec![
        Constraint::Line(changed(Line::new(1.0, 2.0, 3.0), |line| line.keep = Some(Side::Negative))),
        Constraint::Line(changed(Line::through([1.0, 2.0], [3.0, 4.0]), |line| line.keep = Some(Side::Positive))),
        Constraint::Polyline(Polyline::new(ring.clone())),
        Constraint::Polygon(changed(Polygon::new(ring.clone()), |p| {
            (p.holes, p.keep) = (vec![ring], Some(Region::Inside))
        })),
        Constraint::Circle(changed(Circle::new([1.0, 2.0], 3.0), |circle| circle.keep = Some(Region::Outside))),
        Constraint::Ellipse(changed(Ellipse::new([1.0, 2.0], [3.0, 4.0]), |ellipse| ellipse.rotation = 5.0)),
        Constraint::Grid(changed(Grid::new([1.0, 2.0], 3.0, 3, 1, vec![-1, 0, 100]), |grid| {
            (grid.threshold, grid.unknown) = (50.0, Unknown::Free);
        })),
    ];
    assert_eq!(read(&full_request()), expected);
}

#[test]
fn every_schemes_options_are_read() {
    let hermite = changed(HermiteOptions::default(), |o| (o.speeds, o.weights) = (Some([1.0, 2.0]), Some([3.0, 4.0])));
    let convex = changed(ConvexOptions::default(), |o| (o.tension, o.parameter) = (Tension::Natural, Parameter::X));
    let tangent = changed(TangentOptions::new(1.0), |o| o.tangent_line = true);
    let a_spline = changed(ASplineOptions::default(), |o| o.near_distance = Some(2.0));
    for (scheme, expected) in [
        (json!("fair"), Scheme::Fair),
        (json!("end-weights"), Scheme::EndWeights(WeightOptions::default())),
        (json!({"type": "hermite", "speeds": [1, 2], "weights": [3, 4]}), Scheme::Hermite(hermite)),
        (json!({"type": "convex", "tension": "natural", "parameter": "x"}), Scheme::Convex(convex)),
        (json!({"type": "tangent", "angle": 1, "tangent_line": true}), Scheme::Tangent(tangent)),
        (json!({"type": "a-spline", "near_distance": 2}), Scheme::ASpline(a_spline)),
    ] {
        assert_eq!(read(&json!({"points": [], "scheme": scheme})).scheme, expected);
    }
}

#[test]
fn null_is_as_good_as_leaving_a_field_out() {
    let point = json!({"x": 1, "y": 2, "heading": null});
    let request =
        json!({"points": [point], "closed": null, "constraints": null, "scheme": null, "max_curvature": null});
    assert_eq!(read(&request), Request::new([[1.0, 2.0]]));
}

#[test]
fn layout_escapes_and_encodings_make_no_difference() {
    let pretty = format!("\n {:#}\n", full_request()).replace('\n', "\r\n\t").replace(':', " :").replace(',', " ,");
    let text = pretty.replace("\"type\"", r#""t\u0079pe""#).replace("inside", r"\u0069nside");
    let marked = format!("\u{FEFF}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for text in [&text, &marked] {
        for bytes in [text.clone().into_bytes(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
            assert_eq!(Request::from_json(bytes), Ok(read(&full_request())));
        }
    }
}

fn pointers(value: &Value, pointer: &str) -> Vec<String> {
    let below = |(step, child): (String, &Value)| pointers(child, &format!("{pointer}/{step}"));
    let children: Vec<_> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(index, item)| (index.to_string(), item)).collect(),
        Value::Object(members) => members.iter().map(|(name, value)| (name.clone(), value)).collect(),
        _ => Vec::new(),
    };
    children.into_iter().flat_map(below).chain([pointer.to_owned()]).collect()
}

#[test]
fn a_wrong_value_anywhere_is_pointed_at() {
    for pointer in pointers(&full_request(), "") {
        let request = changed(full_request(), |request| *request.pointer_mut(&pointer).unwrap() = json!(r#"]}",:{[\"#));
        let error = Request::from_json(request.to_string()).unwrap_err();
        assert_eq!((error.code, error.pointer), (ErrorCode::InvalidRequest, Some(pointer)));
    }
}

#[test]
fn an_unknown_field_anywhere_is_pointed_at() {
    for pointer in pointers(&full_request(), "") {
        let mut request = full_request();
        let Some(object) = request.pointer_mut(&pointer).unwrap().as_object_mut() else { continue };
        object.insert("notes".into(), json!({"type": ["}"]}));
        assert_eq!(Request::from_json(request.to_string()).unwrap_err().pointer, Some(format!("{pointer}/notes")));
    }
}

#[test]
fn deep_nesting_and_long_names_get_short_refusals() {
    let (open, close, name) = ("[".repeat(1 << 20), "]".repeat(1 << 20), "é".repeat(1 << 20));
    for text in [format!(r#"{{"points": {open}{close}}}"#), open, format!(r#"{{"{name}": 1}}"#), format!("{name:?}")] {
        assert!(Request::from_json(text).unwrap_err().to_string().len() < 400);
    }
}

#[test]
fn a_list_is_counted_before_its_items_are_read() {
    let limits = changed(Limits::default(), |limits| limits.points = 2);
    let error = Request::from_json_within(r#"{"points": ["a", "b", "c"]}"#, &limits).unwrap_err();
    assert_eq!((error.code, error.pointer.as_deref()), (ErrorCode::LimitExceeded, Some("/points")));
}

#[test]
fn cells_are_read_however_they_are_spelt() {
    let cells = |data: &str| {
        let grid = format!(
            r#"{{"type": "grid", "origin": [0, 0], "resolution": 1, "width": 1, "height": 1, "data": {data}}}"#
        );
        let request = Request::from_json(format!(r#"{{"points": [], "constraints": [{grid}]}}"#));
        match request.map_err(|error| error.pointer.unwrap())?.constraints.pop() {
            Some(Constraint::Grid(grid)) => Ok(grid.data),
            other => panic!("not a grid: {other:?}"),
        }
    };
    let all: Vec<i8> = (-1..=100).collect();
    for data in [json!(all).to_string(), format!("{all:?}"), format!("{:#}", json!(all))] {
        assert_eq!(cells(&data), Ok(all.clone()));
    }
    assert_eq!([cells("[ ]"), cells("[-0, 7]"), cells("[1e2, -1.0]")], [Ok(vec![]), Ok(vec![0, 7]), Ok(vec![100, -1])]);
    for wrong in ["101", "-2", "256", "4294967296", "0.5", r#""1""#, "[1]", "null"] {
        assert_eq!(cells(&format!("[0, {wrong}]")), Err("/constraints/0/data/1".to_owned()), "{wrong}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, failure_persistence: None, ..Default::default() })]

    #[test]
    fn numbers_are_read_to_the_last_bit(x in proptest::num::f64::NORMAL, y in proptest::num::f64::SUBNORMAL) {
        prop_assert_eq!(read(&json!({"points": [[x, y]]})), Request::new([[x, y]]));
    }

    #[test]
    fn damaged_text_is_malformed_just_when_it_is_not_json(place: prop::sample::Index, damage in r#"[\[\]{}",:\\ 0-9é-]{0,2}"#) {
        let mut text = full_request().to_string();
        let at = place.index(text.len());
        text.replace_range(at..=at, &damage);
        let is_malformed = Request::from_json(&text).is_err_and(|error| error.code == ErrorCode::MalformedBody);
        prop_assert_eq!(is_malformed, serde_json::from_str::<Value>(&text).is_err(), "{}", text);
    }
}
