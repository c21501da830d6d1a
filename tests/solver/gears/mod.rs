//! Gears without the planner: which are chosen, how the legs are drawn, and what the reply says of them.

mod choice;
mod oracle;
mod properties;
mod samples;
mod shape;

use curvebound::{Request, Solution, Waypoint};

fn at(x: f64, y: f64) -> Waypoint {
    Waypoint::new(x, y)
}

/// A point from which the vehicle backs up.
fn back(x: f64, y: f64) -> Waypoint {
    at(x, y).with_reverse(true)
}

fn reversing(points: impl IntoIterator<Item = impl Into<Waypoint>>) -> Request {
    let mut request = Request::new(points);
    request.reversing = true;
    request
}

fn warnings(curve: &Solution) -> Vec<&str> {
    curve.warnings().iter().map(|warning| warning.code).collect()
}
