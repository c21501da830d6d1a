//! A path through a field of obstacles, of any size and the same density.

use std::f64::consts::TAU;

use curvebound::{Circle, Constraint, Polygon, Request, Scheme, TangentOptions};

/// The vertices of each obstacle. There is one obstacle for each point.
const SIDES: u32 = 10;
const RADIUS: f64 = 0.3;
const CLEARANCE: f64 = 0.05;
/// The distance along the spiral from point to point, and across it from turn to turn.
const STEP: f64 = 2.0;
const PITCH: f64 = 4.0;

/// `count` points on a ragged spiral. Beside the middle of each chord stands a decagon, often in the curve's way.
pub fn request(count: usize, scheme: Scheme) -> Request {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut angle, mut points) = (4.0 * TAU, Vec::with_capacity(count + 1));
    for _ in 0..=count {
        let radius = PITCH * angle / TAU;
        let ragged = radius + random.f64() - 0.5;
        points.push([ragged * angle.cos(), ragged * angle.sin()]);
        angle += STEP / radius;
    }
    let obstacles = points.windows(2).map(|chord| {
        let ([ax, ay], [bx, by]) = (chord[0], chord[1]);
        let side = if random.bool() { 1.0 } else { -1.0 };
        let aside = side * (RADIUS + CLEARANCE + 0.01 + 0.2 * random.f64()) / (bx - ax).hypot(by - ay);
        decagon([(ax + bx) / 2.0 - (by - ay) * aside, (ay + by) / 2.0 + (bx - ax) * aside])
    });

    // `tangent` takes two points and a conic, so only its obstacles grow. They all lie round the spiral's empty middle.
    let mut request = if matches!(scheme, Scheme::Tangent(_)) {
        let mut request = Request::new([[-2.25, 2.0], [2.5, 2.0]]);
        request.constraints.push(Constraint::Circle(Circle::new([0.0, 0.0], 1.0)));
        request
    } else {
        Request::new(points[..count].iter().copied())
    };
    request.constraints.extend(obstacles);
    request.clearance = CLEARANCE;
    request.scheme = scheme;
    request
}

fn decagon([x, y]: [f64; 2]) -> Constraint {
    let corner = |i| (TAU * f64::from(i) / f64::from(SIDES)).sin_cos();
    Constraint::Polygon(Polygon::new(
        (0..SIDES).map(corner).map(|(sin, cos)| [x + RADIUS * cos, y + RADIUS * sin]).collect(),
    ))
}

/// Every scheme, with its default options.
pub fn schemes() -> [Scheme; 7] {
    [
        Scheme::EndWeights(Default::default()),
        Scheme::InnerWeights(Default::default()),
        Scheme::Hermite(Default::default()),
        Scheme::Convex(Default::default()),
        Scheme::ASpline(Default::default()),
        Scheme::Tangent(TangentOptions::new(TAU / 4.0)),
        Scheme::Fair,
    ]
}
