//! Other crates' geometry, in and out.

use curvebound::{CheckRequest, Circle, Continuity, Ellipse, Polygon, Region, Request, Scheme, Segment, Waypoint};
use curvebound::{WeightOptions, check, solve};
use kurbo::{BezPath, ParamCurve, Shape};

const ARCH: [[f64; 2]; 3] = [[0.0, 0.0], [4.0, 3.0], [9.0, 1.0]];

#[test]
fn points_keep_their_coordinates_both_ways() {
    let point = Waypoint::new(1.0, 2.0);
    assert_eq!(<[f64; 2]>::from(mint::Point2::from(point.clone())), [1.0, 2.0]);
    assert_eq!(geo_types::Point::from(point.clone()).x_y(), (1.0, 2.0));
    assert_eq!(kurbo::Point::from(point.clone()), kurbo::Point::new(1.0, 2.0));
    assert_eq!(Waypoint::from(mint::Point2 { x: 1.0, y: 2.0 }), point);
    assert_eq!(Waypoint::from(geo_types::Point::new(1.0, 2.0)), point);
    assert_eq!(Waypoint::from(kurbo::Point::new(1.0, 2.0)), point);
}

#[test]
fn a_polygon_keeps_its_holes_and_an_ellipse_its_axes() {
    let mut frame = Polygon::new(vec![[0.0, 0.0], [9.0, 0.0], [0.0, 9.0], [0.0, 0.0]]);
    frame.holes.push(vec![[1.0, 1.0], [2.0, 1.0], [1.0, 2.0], [1.0, 1.0]]);
    assert_eq!(Polygon::from(geo_types::Polygon::from(frame.clone())), frame);

    let mut ellipse = Ellipse::new([1.0, 2.0], [3.0, 0.5]);
    ellipse.rotation = 0.7;
    let theirs = kurbo::Ellipse::from(ellipse);
    assert!(theirs.contains(kurbo::Point::new(1.0 + 2.9 * 0.7_f64.cos(), 2.0 + 2.9 * 0.7_f64.sin())));
    let back = Ellipse::from(theirs);
    assert!((back.radii[0] - 3.0).abs() < 1e-12 && (back.rotation - 0.7).abs() < 1e-12);
}

#[test]
fn kurbo_traces_the_same_curve_or_the_conversion_fails() {
    let mut request = Request::new(ARCH);
    let curve = solve(&request).unwrap();
    let path = BezPath::try_from(&curve).unwrap();
    assert_eq!(path.segments().count(), curve.segments().len());
    for (theirs, ours) in path.segments().zip(curve.segments()) {
        let [x, y] = ours.point_at(0.3);
        assert!(theirs.eval(0.3).distance((x, y).into()) < 1e-12);
    }
    request.scheme = Scheme::EndWeights(WeightOptions::default());
    assert!(BezPath::try_from(&solve(&request).unwrap()).unwrap_err().detail.contains("weights"));
}

#[test]
fn a_kurbo_path_can_be_checked() {
    let path = BezPath::from_svg("M0 0 L4 0 Q6 0 6 2").unwrap();
    let verdict = |radius: f64| {
        let mut post = Circle::from(kurbo::Circle::new((2.0, 1.0), radius));
        post.keep = Some(Region::Outside);
        check(&CheckRequest::new(path.segments().map(Segment::from).collect(), vec![post.into()])).unwrap()
    };
    assert!(verdict(0.9).clear && !verdict(1.1).clear);
    assert_eq!(verdict(0.9).continuity, Continuity::G1);
}
