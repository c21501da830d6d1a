//! `tangent`.

use std::f64::consts::{FRAC_PI_2, PI};

use curvebound::{Bend, ErrorCode, Region, Request, Scheme, Solution, TangentOptions, solve};

use super::oracle::inflections;
use crate::support::curve::trace;
use crate::support::plane::{Point, points};
use crate::support::random::Random;
use crate::support::scene::Scene;
use crate::support::wall::Wall;
use crate::support::{refused, seeds};

/// Two points, a conic, and where to touch it.
#[derive(Clone, Copy, Debug)]
struct Case {
    ends: [[f64; 2]; 2],
    center: [f64; 2],
    radii: [f64; 2],
    degrees: f64,
    tangent_line: bool,
}

const fn case(ends: [[f64; 2]; 2], center: [f64; 2], radii: [f64; 2], degrees: f64, tangent_line: bool) -> Case {
    Case { ends, center, radii, degrees, tangent_line }
}

/// The paper's examples 3.1, 4.1, 5.1 and 6.1, two of each.
const PAPER: [Case; 8] = [
    case([[-2.25, 2.0], [2.5, 2.0]], [0.0, 0.0], [1.0, 1.0], 135.0, false),
    case([[-1.25, 4.5], [5.5, 3.5]], [0.75, 0.75], [1.0, 1.0], 60.0, false),
    case([[-1.95, 1.2], [0.95, 1.75]], [0.0, 0.0], [1.0, 1.0], 90.0, true),
    case([[-2.5, 2.2], [1.5, 3.0]], [0.0, 0.0], [1.0, 1.0], 100.0, true),
    case([[-3.5, 3.0], [5.0, 4.25]], [0.5, 0.5], [3.0, 2.0], 120.0, false),
    case([[-3.0, 5.0], [4.0, 6.25]], [1.5, 1.5], [2.0, 3.0], 100.0, false),
    case([[-1.5, 5.0], [6.5, 3.0]], [0.0, 0.0], [3.0, 2.0], 80.0, true),
    case([[-4.75, 3.0], [1.0, 5.5]], [0.0, 0.0], [2.0, 3.0], 120.0, true),
];

impl Case {
    fn conic(&self, rotation: f64) -> Wall {
        Wall::Conic { center: self.center.into(), radii: self.radii, rotation, keep: Region::Outside }
    }

    fn request(&self) -> Request {
        let mut options = TangentOptions::new(self.degrees.to_radians());
        options.tangent_line = self.tangent_line;
        Scene::new(&self.ends, vec![self.conic(0.0)]).request(Scheme::Tangent(options))
    }

    /// Asserts that the curve is a polynomial in x that keeps `clearance`, and comes that near at the stated contact.
    #[track_caller]
    fn assert_touched(&self, solution: &Solution, clearance: f64) {
        let [segment] = solution.segments() else { panic!("not one segment") };
        let (way, [u, v], [start, end]) = (Point::polar(1.0, self.degrees.to_radians()), self.radii, self.ends);
        let normal = Point(way.0 / u, way.1 / v);
        let contact = Point::from(self.center) + Point(u * way.0, v * way.1) + normal * (clearance / normal.norm());
        let on_curve = segment.point_at((contact.0 - start[0]) / (end[0] - start[0]));
        assert!((contact - segment.contact().unwrap().into()).norm() < 1e-12, "{self:?}");
        assert!((contact - on_curve.into()).norm() < 1e-10 && segment.weights() == Some([1.0; 4]), "{self:?}");
        let gap = self.conic(0.0).gap(&trace(solution.segments(), 1e-6), 2e-6);
        assert!((gap - clearance).abs() < 3e-6, "{self:?} is {gap} away");
        assert_eq!(segment.bend(), Some([Bend::C, Bend::S][inflections(solution.segments())]), "{self:?}");
    }
}

#[test]
fn the_papers_eight_examples_touch_and_stay_clear() {
    for case in PAPER {
        case.assert_touched(&solve(&case.request()).unwrap(), 0.0);
    }
    // The paper calls this one C-shaped.
    assert_eq!(solve(&PAPER[3].request()).unwrap().segments()[0].bend(), Some(Bend::S));
}

#[test]
fn it_touches_over_or_under_either_way_at_the_clearance_or_is_refused() {
    let mut curves = 0;
    for seed in seeds(120) {
        let random = &mut Random::new(seed);
        let (way, clearance) = (random.pick(&[-1.0, 1.0]), random.pick(&[0.0, 0.3]));
        let ends = [-way, way].map(|side| [side * random.between(2.5, 6.0), random.between(-6.0, 6.0)]);
        let degrees = random.between(25.0, 155.0) + random.pick(&[0.0, 180.0]);
        let case = case(ends, [0.0, 0.0], [random.between(0.5, 2.0), random.between(0.5, 2.0)], degrees, false);
        let mut request = case.request();
        request.clearance = clearance;
        match solve(&request) {
            Ok(solution) => {
                case.assert_touched(&solution, clearance);
                curves += 1;
            }
            refusal => drop(refused(refusal, ErrorCode::NoSolution, "/scheme/angle")),
        }
    }
    assert!(curves > 60);
}

#[test]
fn a_cubic_that_touches_but_cuts_in_elsewhere_is_refused() {
    let pinched = case([[-1.1, -3.0], [1.1, -3.0]], [0.0, 0.0], [1.0, 1.0], 90.0, false);
    refused(solve(&pinched.request()), ErrorCode::NoSolution, "/scheme/angle");
    let mut fenced = PAPER[0].request();
    fenced.constraints.push(Wall::Polyline(points(&[[1.0, 2.5], [1.0, 9.0]])).constraint());
    refused(solve(&fenced), ErrorCode::NoSolution, "/scheme/angle");
}

#[test]
fn with_the_tangent_line_both_points_must_be_beyond_it() {
    let outcome = solve(&Case { tangent_line: true, ..PAPER[0] }.request());
    assert_eq!(refused(outcome, ErrorCode::PointViolatesConstraint, "/points/1").constraint, Some(0));
}

#[test]
fn an_ellipse_on_its_side_is_upright_and_any_other_is_refused() {
    let case = PAPER[6];
    let turned = |rotation: f64| {
        let mut request = case.request();
        request.constraints[0] = Case { radii: [case.radii[1], case.radii[0]], ..case }.conic(rotation).constraint();
        solve(&request)
    };
    case.assert_touched(&turned(-FRAC_PI_2).unwrap(), 0.0);
    refused(turned(PI / 5.0), ErrorCode::InvalidRequest, "/constraints/0/rotation");
}

#[test]
fn a_request_of_another_form_is_refused_at_the_cause() {
    let changed = |change: &dyn Fn(&mut Request), pointer: &str| {
        let mut request = PAPER[0].request();
        change(&mut request);
        refused(solve(&request), ErrorCode::InvalidRequest, pointer);
    };
    changed(&|request| request.points.push([4.0, 4.0].into()), "/points");
    changed(&|request| request.points[1] = [-2.25, 5.0].into(), "/points/1");
    changed(&|request| request.points[1] = [-1.0, 5.0].into(), "/scheme/angle");
    changed(&|request| request.constraints.clear(), "/constraints");
    changed(
        &|request| request.constraints[0] = Wall::Line([Point(0.0, 0.0), Point(1.0, 0.0)]).constraint(),
        "/constraints/0",
    );
}
