//! What holds on the ellipsoid.

use std::f64::consts::TAU;

use curvebound::{
    Circle, Constraint, Ellipse, ErrorCode, HeldMap, Line, Polygon, Polyline, Region, Request, Sampling, Scheme, Side,
    Waypoint, solve,
};

use super::earth::*;

const ARCH: [[f64; 2]; 4] = [[-1.0, -0.3], [-0.3, 0.3], [0.4, 0.3], [1.0, -0.3]];

fn arch(site: Place, size: f64) -> Request {
    request(site, &ARCH.map(|offset| offset.map(|part| part * size)), Vec::new())
}

#[test]
fn lengths_and_headings_are_true_at_any_site_and_size() {
    for (site, size) in SITES.into_iter().flat_map(|site| [5.0, 5e3, 1e5].map(|size| (site, size))) {
        let mut request = arch(site, size);
        let given: Vec<_> = request.points.iter().map(Waypoint::position).collect();
        let [east, north] = offset(given[0], given[1]);
        let heading = north.atan2(east) + 0.2;
        request.points[0] = request.points[0].clone().with_heading(heading);
        request.sampling = Sampling::PerSegment(100);
        let curve = solve(&request).unwrap();
        let (places, headings) = (samples(&curve), &curve.polyline().unwrap().heading);
        assert!(given.iter().all(|point| places.contains(point)), "{site:?} {size}");
        let length: f64 = places.windows(2).map(|ends| distance(ends[0], ends[1])).sum();
        let allowed = if size < 1e4 { 1e-5 } else { 1e-4 };
        assert!((curve.report().length / length - 1.0).abs() < allowed, "{site:?} {size}");
        assert!((headings[0] - heading).sin().abs() < 1e-8 && (headings[0] - heading).cos() > 0.0);
        for (three, heading) in places.windows(3).zip(&headings[1..]) {
            let ([x0, y0], [x1, y1]) = (offset(three[1], three[0]), offset(three[1], three[2]));
            assert!(((y1 - y0).atan2(x1 - x0) - heading).cos() > 1.0 - 1e-5, "{site:?} {size}");
        }
    }
}

#[test]
fn no_length_in_the_widest_plane_is_too_long_or_a_ten_thousandth_short() {
    for site in SITES {
        let map = HeldMap::geographic("post", vec![Circle::new(site, 1.0).into()]).unwrap();
        for (radius, step) in [0.0, 6e4, 119.9e3].into_iter().flat_map(|radius| (0..24).map(move |step| (radius, step)))
        {
            let (sin, cos) = (f64::from(step) * TAU / 24.0 + 0.1).sin_cos();
            let ends = [[radius * cos, radius * sin], [radius * cos + 60.0, radius * sin + 80.0]];
            let [a, b] = ends.map(|end| map.projection().unwrap().to_degrees(end));
            assert!((1.0 - 1e-4..1.0).contains(&(100.0 / distance(a, b))), "{site:?} {radius} {step}");
        }
    }
}

/// In the plane, the geodesic between the first two points bows 0.8 m away from the straight segment there.
#[test]
fn samples_allow_for_the_geodesics_that_join_them() {
    let mut request = request(SITES[1], &[[-5e4, 5e4], [5e4, 5e4], [0.0, -5e4]], Vec::new());
    request.points[1] = request.points[1].clone().with_corner();
    let post = between(request.points[0].position(), request.points[1].position(), 0.5);
    (request.constraints, request.scheme) =
        (vec![Circle::new(post, 0.5).into()], Scheme::EndWeights(Default::default()));
    request.sampling = Sampling::PerSegment(1);
    assert!(solve(&request).unwrap().warnings().iter().any(|warning| warning.code == "polyline_cuts_constraint"));

    request.sampling = Sampling::MaxDeviation(1e4);
    let curve = solve(&request).unwrap();
    assert!(samples(&curve).windows(2).all(|ends| distance_to_edge(post, [ends[0], ends[1]]) > 0.5));
}

/// A straight of 120 km ends `GAP` short of each kind of constraint.
#[test]
fn the_clearance_is_true_to_a_ten_thousandth_and_never_too_generous() {
    const GAP: f64 = 50.0;
    for site in SITES {
        let at = |east: f64, north: f64| beside(site, [east, north]);
        // Near a pole, north at one place is not north at the next.
        let wall = |half: f64| {
            let [east, north] = offset(at(0.0, 6e4 + GAP), site).map(|part| part / (6e4 + GAP) * half);
            [[north, -east], [-north, east]].map(|offset| beside(at(0.0, 6e4 + GAP), offset))
        };
        let ellipse = |radii: [f64; 2]| {
            let mut ellipse = Ellipse::new(at(0.0, 6e4 + GAP + radii[1]), radii);
            let [east, north] = offset(ellipse.center, site);
            ellipse.rotation = north.atan2(east) + TAU / 4.0;
            Constraint::from(ellipse)
        };
        let circle = |radius: f64| Constraint::from(Circle::new(at(0.0, 6e4 + GAP + radius), radius));
        let fence = |radius: f64| Constraint::from(Circle::new(at(0.0, 6e4 + GAP - radius), radius));
        let mut walls = vec![Polyline::new(wall(4e4).into()).into(), Line::through(wall(4e6)[0], wall(3e6)[1]).into()];
        walls.push(Polygon::new(vec![wall(3e6)[0], wall(3e6)[1], at(0.0, 5e6)]).into());
        walls.extend([circle(30.0), circle(2e4), fence(1.3e5), ellipse([80.0, 20.0]), ellipse([400.0, 300.0])]);
        walls.push(ellipse([9e3, 2e3]));
        for (index, wall) in walls.into_iter().enumerate() {
            let mut request = request(site, &[[0.0, -6e4], [0.0, 6e4]], vec![wall]);
            (request.clearance, request.sampling) = (GAP * (1.0 - 1e-4), Sampling::None);
            let said = solve(&request).unwrap().report().min_clearance.unwrap();
            assert!((GAP * (1.0 - 1e-4)..=GAP).contains(&said), "{site:?} {index}: {said}");
            request.clearance = GAP;
            assert_eq!(solve(&request).unwrap_err().code, ErrorCode::PointViolatesConstraint, "{site:?} {index}");
        }
    }
}

#[test]
fn a_route_its_guide_and_the_edges_between_its_samples_keep_clear() {
    for site in SITES {
        let wall = [[0.0, -9e3], [500.0, 4e3]].map(|offset| beside(site, offset));
        let post = Circle::new(beside(site, [-3e3, 2e3]), 900.0);
        let constraints = vec![Polyline::new(wall.into()).into(), post.clone().into()];
        let mut sent = request(site, &[[-8e3, 0.0], [8e3, 0.0]], constraints.clone());
        (sent.route, sent.clearance) = (true, 100.0);
        let (mut held, map) = (sent.clone(), HeldMap::geographic("site", constraints).unwrap());
        held.constraints = vec![map.clone().into()];
        assert_eq!(solve(&held).unwrap().projection(), map.projection());
        for curve in [sent, held].map(|request| solve(&request).unwrap()) {
            let middles = samples(&curve).windows(2).map(|ends| between(ends[0], ends[1], 0.5));
            let places = middles.chain(samples(&curve).iter().chain(curve.guide().unwrap()).copied());
            let gaps = places.map(|place| distance_to_edge(place, wall).min(distance(place, post.center) - 900.0));
            assert!((100.0..150.0).contains(&gaps.fold(f64::INFINITY, f64::min)), "{site:?}");
        }
    }
}

#[test]
fn a_route_far_beyond_its_points_is_still_true() {
    let site = SITES[1];
    let wall = [[0.0, -9e4], [0.0, 7e4]].map(|offset| beside(site, offset));
    let mut request = request(site, &[[-2e3, 0.0], [2e3, 0.0]], vec![Polyline::new(wall.into()).into()]);
    (request.route, request.clearance, request.sampling) = (true, 500.0, Sampling::None);
    let curve = solve(&request).unwrap();
    let projection = curve.projection().unwrap();
    let nearest = projection.to_degrees(curve.nearest(projection.to_plane(wall[1])).point);
    assert!(distance(nearest, wall[1]) >= curve.report().min_clearance.unwrap().max(500.0));

    request.constraints = vec![Polyline::new(vec![beside(site, [0.0, -3e5]), beside(site, [0.0, 2e5])]).into()];
    let refusal = solve(&request).unwrap_err();
    assert!(refusal.code == ErrorCode::InvalidRequest && refusal.detail.contains("limit is 120 km"), "{refusal}");
}

#[test]
fn edges_between_samples_stay_near_a_long_straight_however_they_are_drawn() {
    let mut request = request(SITES[3], &[[-5e4, 0.0], [5e4, 0.0]], Vec::new());
    request.sampling = Sampling::MaxDeviation(0.5);
    let curve = solve(&request).unwrap();
    let ends = [0, 1].map(|index| request.points[index].position());
    assert!(samples(&curve).len() < 200);
    for edge in samples(&curve).windows(2) {
        assert!(distance_to_edge([0, 1].map(|axis| (edge[0][axis] + edge[1][axis]) / 2.0), ends) <= 0.5);
    }
}

#[test]
fn a_car_keeps_its_body_clear_and_arrives_on_its_heading() {
    let (site, body) = (SITES[3], vec![[-1.0, -1.0], [3.5, -1.0], [3.5, 1.0], [-1.0, 1.0]]);
    let post = Circle::new(beside(site, [0.0, 0.0]), 3.0);
    let mut request = request(site, &[[-25.0, 0.0], [25.0, 0.0]], vec![post.into()]);
    request.points = request.points.into_iter().map(|point| point.with_heading(0.0)).collect();
    (request.route, request.clearance, request.max_curvature) = (true, 0.5, Some(0.2));
    request.footprint = Some(body.clone());
    let curve = solve(&request).unwrap();
    let headings = &curve.polyline().unwrap().heading;
    assert!(headings.last().unwrap().abs() < 1e-8);
    for (&place, heading) in samples(&curve).iter().zip(headings) {
        let ([east, north], (sin, cos)) = (offset(place, site), heading.sin_cos());
        let (x, y) = (east * cos + north * sin, north * cos - east * sin);
        assert!((x - x.clamp(-1.0, 3.5)).hypot(y - y.clamp(-1.0, 1.0)) >= 3.5);
    }
}

#[test]
fn a_far_constraint_is_neither_lost_nor_said_to_be_farther() {
    let site = SITES[1];
    let mut request = arch(site, 100.0);
    request.constraints = vec![Circle::new(beside(site, [0.0, 3e6]), 50.0).into()];
    let said = solve(&request).unwrap().report().min_clearance.unwrap();
    assert!(said < 3e6 && said > 3e6 * (1.0 - 2e-3), "{said}");

    let mut far_fence = Polygon::new([[3e6, 0.0], [4e6, 0.0], [4e6, 2e6]].map(|offset| beside(site, offset)).into());
    far_fence.keep = Some(Region::Inside);
    let mut far_line = Line::through(beside(site, [0.0, 5e6]), beside(site, [1e3, 5e6]));
    far_line.keep = Some(Side::Positive);
    for constraint in [far_fence.into(), far_line.into()] {
        request.constraints = vec![constraint];
        assert_eq!(solve(&request).unwrap_err().code, ErrorCode::PointViolatesConstraint);
    }
}

#[test]
fn warnings_are_those_of_the_constraints_as_given() {
    let site = SITES[1];
    let mut request = arch(site, 100.0);
    let line = Line::through(beside(site, [9.0, 90.0]), beside(site, [0.0, 90.0]));
    let reversed = Line::through(beside(site, [0.0, 90.0]), beside(site, [9.0, 90.0]));
    request.constraints = vec![line.into(), reversed.into(), Circle::new(site, 5e3).into()];
    request.points[0] = request.points[0].clone().with_heading(45.0);
    let curve = solve(&request).unwrap();
    let warnings: Vec<_> = curve.warnings().iter().map(|warning| (warning.code, &*warning.pointer)).collect();
    assert_eq!(warnings, [("heading_out_of_range", "/points/0/heading"), ("inside_inferred", "/constraints/2")]);
}

#[test]
fn points_that_look_like_degrees_get_a_warning_unless_the_request_says() {
    for (points, geographic, is_warned) in [
        ([[9.3, 48.6], [9.4, 48.7]], None, true),
        ([[179.9, -16.0], [-179.9, -16.1]], None, true),
        ([[9.3, 48.6], [9.4, 48.7]], Some(false), false),
        ([[9.3, 48.6], [10.4, 48.7]], None, false),
        ([[0.3, 0.6], [0.4, 0.7]], None, false),
        ([[9.3, 148.6], [9.4, 148.7]], None, false),
    ] {
        let mut request = Request::new(points);
        request.geographic = geographic;
        let curve = solve(&request).unwrap();
        assert_eq!(curve.warnings().iter().any(|warning| warning.code == "looks_geographic"), is_warned, "{points:?}");
        assert_eq!(curve.projection(), None);
    }
}
