//! Inflections, loops and end poses, worked out from the segments' defining numbers.

use std::f64::consts::{PI, TAU};

use curvebound::{Request, Sampling, Scheme, Segment, Solution, Waypoint};

use crate::support::curve::{Cubic, End, trace};
use crate::support::plane::{Point, between_edges, edges};
use crate::support::random::Random;

/// A heading and a curvature.
pub type Pose = [f64; 2];

/// The last place of coordinates of the size that these tests use.
const ULP: f64 = 1e-14;

/// A request from (0, 0) to (2, 0), so that each heading is also its angle to the chord.
pub fn between(poses: [Pose; 2], scheme: Scheme) -> Request {
    let point =
        |x: f64, [heading, curvature]: Pose| Waypoint::new(x, 0.0).with_heading(heading).with_curvature(curvature);
    let mut request = Request::new([point(0.0, poses[0]), point(2.0, poses[1])]);
    (request.scheme, request.sampling) = (scheme, Sampling::None);
    request
}

/// Poses whose curvatures turn toward the chord, and whether they make a C.
pub fn consistent_poses(random: &mut Random) -> ([Pose; 2], bool) {
    let poses = [-1.0, 1.0].map(|way: f64| {
        let heading = random.between(0.02, 3.1) * random.pick(&[-1.0, 1.0]);
        [heading, random.magnitude(0.01, 10.0) * way * heading.signum()]
    });
    (poses, poses[0][0] * poses[1][0] < 0.0)
}

/// Any two poses, often with a heading along or across the chord, or no curvature.
pub fn any_poses(random: &mut Random) -> [Pose; 2] {
    [(); 2].map(|()| {
        let (heading, curvature) = (random.between(-PI, PI), random.magnitude(1e-6, 100.0));
        let heading = random.pick(&[heading, heading, heading, 0.0, PI, PI / 2.0, -PI / 2.0, heading * 1e-6]);
        [heading, curvature * random.pick(&[-1.0, 0.0, 1.0])]
    })
}

/// Points at uneven steps round an ellipse, either way.
pub fn convex_ring(random: &mut Random) -> Vec<Point> {
    let steps: Vec<f64> = (0..random.0.usize(4..12)).map(|_| random.magnitude(0.01, 1.0)).collect();
    let (scale, height) = (TAU / steps.iter().sum::<f64>(), random.between(0.5, 5.0) * random.pick(&[-1.0, 1.0]));
    let mut angle = random.between(0.0, TAU);
    let point = |step: &f64| {
        angle += step * scale;
        Point(5.0 * angle.cos(), height * angle.sin())
    };
    steps.iter().map(point).collect()
}

/// The start and the end of a segment of either kind.
pub fn ends(segment: &Segment) -> [End; 2] {
    if let Some(cubic) = Cubic::of(segment) {
        return [cubic.start(ULP), cubic.end(ULP)];
    }
    let corners: Vec<Point> = segment.control_points().into_iter().map(Point::from).collect();
    let (way, kappa) = (segment.delta().unwrap().signum(), segment.kappa().unwrap());
    let sides = [corners[1] - corners[0], corners[2] - corners[1]];
    [0, 1].map(|end| {
        let length = sides[end].norm();
        End {
            tangent: sides[end] * (way / length),
            curvature: way * 2.0 * kappa[end] * sides[0].cross(sides[1]) / length.powi(3),
            tangent_noise: 8.0 * ULP / length,
            curvature_noise: 32.0 * ULP * (1.0 + kappa[end]) / (length * length),
        }
    })
}

#[track_caller]
fn assert_same(a: &End, b: &End, context: &impl std::fmt::Debug) {
    let turn = a.tangent.angle_to(b.tangent).abs();
    assert!(turn <= 1e-8 + a.tangent_noise + b.tangent_noise, "the heading jumps by {turn}: {context:?}");
    let allowed = 1e-7 * (1.0 + a.curvature.abs()) + a.curvature_noise + b.curvature_noise;
    assert!((a.curvature - b.curvature).abs() <= allowed, "{} against {}: {context:?}", a.curvature, b.curvature);
}

/// Asserts that every joint is G2.
#[track_caller]
pub fn assert_g2(solution: &Solution, context: &impl std::fmt::Debug) {
    let segments = solution.segments();
    for index in usize::from(!solution.closed())..segments.len() {
        let before = &segments[(index + segments.len() - 1) % segments.len()];
        assert_same(&ends(before)[1], &ends(&segments[index])[0], context);
    }
}

/// Asserts that the curve is G2, and starts and ends with these poses.
#[track_caller]
pub fn assert_joins(solution: &Solution, poses: [Pose; 2]) {
    let segments = solution.segments();
    for (end, segment) in [&segments[0], &segments[segments.len() - 1]].into_iter().enumerate() {
        let [heading, curvature] = poses[end];
        let wanted = End { tangent: Point::polar(1.0, heading), curvature, tangent_noise: 0.0, curvature_noise: 0.0 };
        assert_same(&ends(segment)[end], &wanted, &poses);
    }
    assert_g2(solution, &poses);
}

/// How often a chain of points changes from turning left to turning right, or back.
pub fn changes_of_turn(chain: &[Point]) -> usize {
    let turn = |three: &[Point]| {
        let (u, v) = (three[1] - three[0], three[2] - three[1]);
        (u.cross(v).abs() > 8.0 * ULP * (u.norm() + v.norm())).then_some(u.cross(v) > 0.0)
    };
    let turns: Vec<bool> = chain.windows(3).filter_map(turn).collect();
    turns.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

pub fn inflections(segments: &[Segment]) -> usize {
    changes_of_turn(&trace(segments, 1e-5))
}

/// Whether the cubic reverses between two steps near `middle`, in log odds, and still does when looked at more closely.
fn turns_back(cubic: &Cubic, middle: f64, step: f64, closer_looks: u8) -> bool {
    (-1000..1000).map(|i| middle + f64::from(i) * step).any(|x| {
        let [a, b, c] = [x - step, x, x + step].map(|x| cubic.at_log_odds(x));
        let reverses = (b - a).dot(c - b) < -(100.0 * ULP).powi(2);
        reverses && (closer_looks == 0 || turns_back(cubic, x, step / 500.0, closer_looks - 1))
    })
}

/// Whether an open curve of cubics crosses itself or has a cusp.
pub fn has_loop_or_cusp(segments: &[Segment]) -> bool {
    let crosses_itself = |error: f64| {
        let all: Vec<_> = edges(&trace(segments, error)).filter(|[a, b]| (*a - *b).norm() > 1e-9).collect();
        (0..all.len()).any(|i| all.iter().skip(i + 2).any(|other| between_edges(all[i], *other) == 0.0))
    };
    // A rough chain can cross itself in a hairpin where the curve does not.
    segments.iter().filter_map(Cubic::of).any(|cubic| turns_back(&cubic, 0.0, 0.02, 1))
        || [1e-3, 1e-7].into_iter().all(crosses_itself)
}

/// The furthest that the segments of one span stray from the line through `a` and `b`.
pub fn bulge(solution: &Solution, span: usize, [a, b]: [Point; 2]) -> f64 {
    let segments: Vec<_> = solution.segments().iter().filter(|segment| segment.span() == span).cloned().collect();
    assert!(!segments.is_empty());
    trace(&segments, 1e-7).into_iter().map(|p| (b - a).cross(p - a).abs() / (b - a).norm()).fold(0.0, f64::max)
}
