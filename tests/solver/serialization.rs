//! Requests through serde.

use curvebound::*;
use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::seeds;

/// Any finite number, with the defaults of the fields among the likely ones.
fn number(random: &mut Rng) -> f64 {
    let any = f64::from_bits(random.u64(..));
    if random.bool() && any.is_finite() { any } else { [0.0, 0.25, 0.5, 65.0, -3.0][random.usize(..5)] }
}

fn pair(random: &mut Rng) -> [f64; 2] {
    [number(random), number(random)]
}

fn maybe<T>(random: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    random.bool().then(|| make(random))
}

fn list<T>(random: &mut Rng, least: usize, make: impl Fn(&mut Rng) -> T) -> Vec<T> {
    (0..random.usize(least..4)).map(|_| make(random)).collect()
}

fn point(random: &mut Rng) -> Waypoint {
    (0..random.usize(..4)).fold(pair(random).into(), |point: Waypoint, _| match random.u8(..5) {
        0 => point.with_heading(number(random)),
        1 => point.with_curvature(number(random)),
        2 => point.with_tolerance(number(random)),
        3 => point.without_corner(),
        _ => point.with_corner(),
    })
}

/// The value, with these fields set.
macro_rules! with {
    ($value:expr, $($field:ident: $new:expr),*) => {{
        let mut value = $value;
        $(value.$field = $new;)*
        value
    }};
}

fn constraints(r: &mut Rng) -> Vec<Constraint> {
    let side = |r: &mut Rng| r.choice([None, Some(Side::Positive), Some(Side::Negative)]).unwrap();
    let region = |r: &mut Rng| r.choice([None, Some(Region::Inside), Some(Region::Outside)]).unwrap();
    let ring = |r: &mut Rng| list(r, 1, pair);
    let grid = Grid::new(pair(r), number(r), r.usize(..9), r.usize(..9), list(r, 0, |r| r.i8(-1..=100)));
    let mut all = vec![
        Constraint::Line(with!(Line::new(number(r), number(r), number(r)), keep: side(r))),
        Constraint::Line(with!(Line::through(pair(r), pair(r)), keep: side(r))),
        Constraint::Polyline(Polyline::new(ring(r))),
        Constraint::Polygon(with!(Polygon::new(ring(r)), holes: list(r, 0, ring), keep: region(r))),
        Constraint::Circle(with!(Circle::new(pair(r), number(r)), keep: region(r))),
        Constraint::Ellipse(with!(Ellipse::new(pair(r), pair(r)), rotation: number(r), keep: region(r))),
        Constraint::Grid(
            with!(grid, threshold: number(r), unknown: r.choice([Unknown::Free, Unknown::Blocked]).unwrap()),
        ),
    ];
    r.shuffle(&mut all);
    all.truncate(r.usize(..=all.len()));
    all
}

fn schemes(r: &mut Rng) -> [Scheme; 8] {
    let weights = |r: &mut Rng| with!(WeightOptions::default(), fullness: pair(r), inflection_arm: pair(r));
    let tension = r.choice([Tension::Paper, Tension::Natural]).unwrap();
    let parameter = r.choice([Parameter::Chord, Parameter::X]).unwrap();
    [
        Scheme::Fair,
        Scheme::EndWeights(weights(r)),
        Scheme::InnerWeights(weights(r)),
        Scheme::Hermite(with!(HermiteOptions::default(), speeds: maybe(r, pair), weights: maybe(r, pair))),
        Scheme::Convex(with!(ConvexOptions::default(), tension: tension, parameter: parameter)),
        Scheme::Tangent(with!(TangentOptions::new(number(r)), tangent_line: r.bool())),
        Scheme::ASpline(with!(ASplineOptions::default(), near_distance: maybe(r, number))),
        Scheme::Monotone,
    ]
}

fn samplings(r: &mut Rng) -> [Sampling; 5] {
    let (deviation, spacing, steps) = (number(r), number(r), r.usize(..1000));
    [
        Sampling::Auto,
        Sampling::MaxDeviation(deviation),
        Sampling::Spacing(spacing),
        Sampling::PerSegment(steps),
        Sampling::None,
    ]
}

fn assert_round_trip<T>(request: &T) -> String
where
    T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug,
{
    let json = serde_json::to_string(request).unwrap();
    assert_eq!(&serde_json::from_str::<T>(&json).unwrap(), request, "{json}");
    assert_eq!(&serde_json::from_value::<T>(serde_json::to_value(request).unwrap()).unwrap(), request, "{json}");
    #[cfg(feature = "service")]
    assert_eq!(&serde_norway::from_str::<T>(&serde_norway::to_string(request).unwrap()).unwrap(), request, "{json}");
    json
}

#[test]
fn a_request_reads_back_as_it_was() {
    for seed in seeds(10) {
        let r = &mut Rng::with_seed(seed);
        for scheme in schemes(r) {
            for sampling in samplings(r) {
                let request = with!(Request::new(list(r, 0, point)), scheme: scheme.clone(), sampling: sampling,
                    closed: maybe(r, Rng::bool), constraints: constraints(r), clearance: number(r),
                    tolerance: number(r), max_curvature: maybe(r, number), corner_angle: maybe(r, number));
                let json = assert_round_trip(&request);
                assert_eq!(Request::from_json(&json).unwrap(), request, "{json}");
                let written: Value = serde_json::from_str(&json).unwrap();
                assert_eq!(written["scheme"]["type"].as_str().unwrap_or("fair"), scheme.name());
            }
        }
    }
}

#[test]
fn a_check_reads_back_as_it_was() {
    let segment = |r: &mut Rng| match r.bool() {
        true => Segment::rational_cubic([(); 4].map(|()| pair(r)), [(); 4].map(|()| number(r))),
        false => Segment::a_spline([(); 3].map(|()| pair(r)), number(r), pair(r)),
    };
    for seed in seeds(100) {
        let r = &mut Rng::with_seed(seed);
        let request = with!(CheckRequest::new(list(r, 0, segment), constraints(r)), clearance: number(r));
        assert_eq!(CheckRequest::from_json(assert_round_trip(&request)).unwrap(), request);
    }
    let solution = solve(&Request::from_json(r#"{"points": [[0, 0], [1, 1], [2, 0]], "scheme": "hermite"}"#).unwrap());
    assert_round_trip(&CheckRequest::new(solution.unwrap().segments().to_vec(), Vec::new()));
}

#[test]
fn a_request_is_written_as_the_service_takes_it() {
    let given = json!({
        "points": [[0.0, 1.0], {"x": 2.0, "y": 3.0, "z": 0.0, "corner": true}],
        "constraints": [{"type": "line", "through": [[0.0, 0.0], [1.0, 0.0]], "keep": "left"}],
        "scheme": {"type": "convex", "tension": "natural"},
        "sampling": {"per_segment": 3},
    });
    assert_eq!(serde_json::to_value(Request::from_json(given.to_string()).unwrap()).unwrap(), given);
}

#[test]
fn serde_refuses_what_the_reader_does_in_the_same_words() {
    for json in [
        r#"{"points": [], "constraint": []}"#,
        r#"{"points": [], "clearance": 1, "clearance": 2}"#,
        r#"{"points": [], "clearance": null}"#,
        r#"{"points": [[0, "1"]]}"#,
        r#"{"points": [], "scheme": {"type": "fair", "fullness": 1}}"#,
        r#"{"po\"ints": []}"#,
        "[]",
    ] {
        let expected = Request::from_json(json).unwrap_err().to_string();
        let found = serde_json::from_str::<Request>(json).unwrap_err().to_string();
        assert!(found.starts_with(&expected), "{found}");
    }
    let deep = (0..100).fold(json!([]), |inner, _| json!([inner]));
    assert!(serde_json::from_value::<Request>(deep).unwrap_err().to_string().contains("nested"));
}

#[test]
fn a_number_that_is_not_finite_never_becomes_a_default() {
    for bad in [f64::NAN, f64::INFINITY] {
        let plain = || Request::new([[0.0, 0.0], [1.0, 0.0]]);
        let heading = Request::new([Waypoint::new(0.0, 0.0).with_heading(bad)]);
        for request in [with!(plain(), max_curvature: Some(bad)), with!(plain(), tolerance: bad), heading] {
            assert!(serde_json::to_string(&request).unwrap_err().to_string().contains("finite"));
        }
    }
    #[cfg(feature = "service")]
    for bad in [".nan", "-.inf"] {
        let error = serde_norway::from_str::<Request>(&format!("points: []\nmax_curvature: {bad}")).unwrap_err();
        assert!(error.to_string().contains("/max_curvature"), "{error}");
    }
}
