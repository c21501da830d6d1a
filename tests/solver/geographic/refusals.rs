//! What is refused, and in which words.

use curvebound::{
    CheckRequest, Circle, Constraint, Deadline, Ellipse, ErrorCode, Grid, HeldMap, Limits, Line, Polygon, Polyline,
    Request, Scheme, Segment, Side, check, solve, solve_with_segments, solve_within,
};

use super::earth::*;

const SITE: Place = [146.4, -41.9];

fn chord(constraints: Vec<Constraint>) -> Request {
    request(SITE, &[[-500.0, 0.0], [500.0, 0.0]], constraints)
}

#[track_caller]
fn assert_refused(request: &Request, pointer: &str, words: &str) {
    let error = solve(request).unwrap_err();
    assert!(error.pointer.as_deref() == Some(pointer) && error.detail.contains(words), "{error}");
}

#[test]
fn points_must_be_degrees_and_near_each_other() {
    for (points, pointer, words) in [
        ([[-41.9, 146.4], [-41.8, 146.4]], "/points/0", "latitude comes first"),
        ([SITE, [5e5, 5e6]], "/points/1", "plane coordinates"),
        ([SITE, [f64::NAN, 0.0]], "/points/1", "no position"),
        ([[0.0, 0.0], [180.0, 0.0]], "/points/1", "240 km across"),
    ] {
        let mut request = Request::new(points);
        request.geographic = Some(true);
        assert_refused(&request, pointer, words);
    }
    assert!(solve(&request(SITE, &[[-119e3, 0.0], [119e3, 0.0]], Vec::new())).is_ok());
    assert!(solve(&request(SITE, &[[-121e3, 0.0], [121e3, 0.0]], Vec::new())).unwrap_err().detail.contains("121 km"));
    assert_refused(&request(SITE, &[], Vec::new()), "/points", "no points");
    let mut chart = chord(Vec::new());
    chart.scheme = Scheme::Monotone;
    assert_refused(&chart, "/scheme", "`geographic`");
}

#[test]
fn constraints_must_have_a_meaning_on_the_ellipsoid() {
    let antipode = Polygon::new(vec![[-35.0, 40.0], [-32.0, 40.0], [-33.0, 44.0]]);
    let cases: [(Constraint, _, _); 9] = [
        (Grid::new(SITE, 1.0, 1, 1, vec![0]).into(), "", "`grid`"),
        (Line::new(1.0, 0.0, -146.0).into(), "", "`min_x`"),
        (Line::through(SITE, SITE).into(), "/through", "the same"),
        (antipode.into(), "/points/0", "10,000 km"),
        (Polyline::new(vec![SITE, [-41.9, 146.4]]).into(), "/points/1", "latitude"),
        (Polygon::new(Vec::new()).into(), "/points", "three"),
        (Circle::new(SITE, 3e6).into(), "/radius", "2000 km"),
        (Circle::new(SITE, -1.0).into(), "/radius", "-1 is out of range"),
        (Ellipse::new(SITE, [500.0, f64::NAN]).into(), "/radii", "NaN"),
    ];
    for (constraint, pointer, words) in cases {
        assert_refused(&chord(vec![constraint]), &format!("/constraints/0{pointer}"), words);
    }
}

#[test]
fn a_refusal_speaks_of_degrees_and_of_the_callers_own_constraints() {
    let wall = Polyline::new(vec![[146.4, -41.91], [146.4, -41.89]]);
    let error = solve(&chord(vec![wall.into()])).unwrap_err();
    assert!(distance(error.location.unwrap(), SITE) < 1e-3 && error.detail.contains("at (146.4, -41.9)"), "{error}");

    let mut line = Line::through(beside(SITE, [0.0, 20.0]), beside(SITE, [100.0, 20.0]));
    line.keep = Some(Side::Positive);
    let request = chord(vec![line.into()]);
    assert_refused(&request, "/points/0", "on the wrong side of the line (constraint 0)");
    assert_eq!(solve(&request).unwrap_err().location, Some(request.points[0].position()));

    let bow_tie = [[0.0, 1e3], [9e3, 1e3], [0.0, 9e3], [8e3, 9e3]].map(|offset| beside(SITE, offset));
    let request = chord(vec![Polygon::new(bow_tie.into()).into()]);
    for words in ["from vertex 1 of", "from vertex 3 of"] {
        assert_refused(&request, "/constraints/0/points", words);
    }
}

#[test]
fn a_curve_that_is_not_clear_in_metres_is_refused() {
    let (request, straight) = (chord(Vec::new()), solve(&chord(Vec::new())).unwrap());
    let [start, end] = [0, 1].map(|index| straight.projection().unwrap().to_plane(request.points[index].position()));
    let arch = Segment::rational_cubic([start, [-200.0, 40.0], [200.0, 40.0], end], [1.0; 4]);
    for (clearance, is_clear) in [(9.0, true), (11.0, false)] {
        let mut request = chord(vec![Circle::new(beside(SITE, [0.0, 50.0]), 10.0).into()]);
        request.clearance = clearance;
        assert_eq!(solve_with_segments(&request, vec![(0, arch.clone())]).is_ok(), is_clear);
    }
}

#[test]
fn cut_edges_count_toward_the_limit_on_vertices() {
    let mut limits = Limits::default();
    limits.constraint_vertices = 20;
    let wall = Polyline::new(vec![beside(SITE, [-9e3, 50.0]), beside(SITE, [9e3, 50.0])]);
    let error = solve_within(&chord(vec![wall.into()]), &limits, &Deadline::never()).unwrap_err();
    assert!(error.code == ErrorCode::LimitExceeded && error.detail.contains("20 vertices"), "{error}");
}

#[test]
fn a_request_and_its_map_must_agree() {
    let post = |east: f64| vec![Constraint::from(Circle::new(beside(SITE, [east, 90.0]), 5.0))];
    let (flat, round) = (HeldMap::new("site", post(0.0)).unwrap(), HeldMap::geographic("site", post(0.0)).unwrap());
    assert!(flat != round && flat.digest() != round.digest());
    assert_refused(&chord(vec![flat.into()]), "/constraints/0/name", "is in plane coordinates");

    let mut request = chord(vec![round.clone().into()]);
    let curve = solve(&request).unwrap();
    assert!(check(&CheckRequest::new(curve.segments().to_vec(), request.constraints.clone())).is_err());
    request.geographic = None;
    assert_refused(&request, "/constraints/0/name", "is in longitude and latitude");

    let other = HeldMap::geographic("other", post(700.0)).unwrap();
    assert_refused(&chord(vec![round.clone().into(), other.into()]), "/constraints/1/name", "another projection");
    let far = super::earth::request(SITE, &[[2e5, 0.0], [2.1e5, 0.0]], vec![round.into()]);
    assert_refused(&far, "/points/1", "from the middle of the map `site`");
    let wide = HeldMap::geographic("coast", [post(0.0), post(3e5)].concat()).unwrap_err();
    assert!(wide.detail.contains("several maps"), "{wide}");
}

#[test]
fn the_bounds_of_a_map_across_the_180th_meridian_run_from_west_to_east() {
    let wall = Polyline::new(vec![[179.9, -16.5], [-179.8, -16.4]]);
    assert_eq!(HeldMap::geographic("reef", vec![wall.into()]).unwrap().bounds(), Some([179.9, -16.5, -179.8, -16.4]));
}
