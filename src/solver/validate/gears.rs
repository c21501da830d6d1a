//! The gear of each span: as given, or with `reversing` as the guide suggests.

use super::turns::turn_beyond;
use crate::geometry::{Footprint, Vec2};
use crate::model::{Path, PointOptions, Request, Warning};

/// With `reversing`, the gear changes where the guide turns by more than this, 120°.
const CUSP: f64 = 120.0_f64.to_radians();

/// Fills [`Path::gears`], and makes each point at which the gear changes exact.
pub(super) fn choose(path: &mut Path, request: &Request, warnings: &mut Vec<Warning>) {
    if !request.reversing && path.point_options.is_empty() {
        return;
    }
    let given: Vec<_> = (0..path.spans()).map(|span| path.options(span).reverse).collect();
    let gears = match request.reversing {
        true => completed(path, &given, cusps(path, request)),
        false => given.iter().map(|&gear| gear == Some(true)).collect(),
    };
    if gears.contains(&true) {
        path.gears = gears;
    }
    for i in 0..path.spans() {
        if path.changes_gear(i) {
            path.point_options.resize(path.points.len(), PointOptions::default());
            path.point_options[i].tolerance = Some(0.0);
        }
    }
    warnings.extend(unused_last_gear(path, request));
}

/// Whether the router plans for a vehicle, and so chooses the free gears itself.
fn is_planned(request: &Request) -> bool {
    request.route && (request.max_curvature.is_some() || request.footprint.is_some())
}

/// For the first point of each span, the angle by which the guide turns there, if that calls for a change of gear.
fn cusps(path: &Path, request: &Request) -> Vec<Option<f64>> {
    // Where the router chooses, only close points with tolerances count: they are another planner's path, to be smoothed.
    let close = is_planned(request).then(|| {
        let reach = request.footprint.as_deref().map_or(0.0, |outline| Footprint::new(outline).reach);
        request.max_curvature.map_or(0.0, f64::recip).max(reach)
    });
    let counts = |i: usize| {
        let (before, after) = path.neighbours(i);
        let is_near = |close: f64| [before, after].iter().flatten().all(|p| p.distance(path.points[i]) < close);
        close.is_none_or(|close| path.allowance(i) > 0.0 && is_near(close))
    };
    let turn = |i: usize| turn_beyond(path, i, CUSP).or_else(|| split_cusp(path, i));
    (0..path.spans()).map(|i| turn(i).filter(|_| counts(i))).collect()
}

/// The turn at a cusp that a planner gave twice with a little noise, so that neither of its two points turns far enough.
/// The second must be within its tolerance of the first, and much nearer to it than their other neighbours are.
fn split_cusp(path: &Path, i: usize) -> Option<f64> {
    const MUCH: f64 = 4.0;
    let (next, (here, there)) = (path.end_of(i), path.chord(i));
    let (u, v, gap) = (here - path.neighbours(i).0?, path.neighbours(next).1? - there, here.distance(there));
    let is_one_place = gap <= path.allowance(next) && MUCH * gap < u.length().min(v.length());
    let turn = is_one_place.then(|| u.angle_to(v).abs())?;
    (turn > CUSP && turn_beyond(path, next, CUSP).is_none()).then_some(turn)
}

/// The gear of every span. One that is not `given` has the gear of the span before it, or the other after a cusp.
fn completed(path: &Path, given: &[Option<bool>], mut cusps: Vec<Option<f64>>) -> Vec<bool> {
    let (spans, first_given) = (given.len(), given.iter().position(Option::is_some));
    if path.closed && first_given.is_none() && cusps.iter().flatten().count() % 2 == 1 {
        // A loop must end in the gear that it started in, so its mildest cusp is driven through.
        let turns = cusps.iter_mut().filter(|turn| turn.is_some());
        turns.min_by(|a, b| a.unwrap_or(0.0).total_cmp(&b.unwrap_or(0.0))).map(Option::take);
    }
    let (start, mut gear) = match first_given {
        Some(span) if path.closed => (span, false),
        _ => (0, first_gear(path, given, &cusps)),
    };
    let mut gears = vec![false; spans];
    for span in (start..spans).chain(0..start) {
        gear = given[span].unwrap_or(gear != (span != start && cusps[span].is_some()));
        gears[span] = gear;
    }
    gears
}

/// The gear to start in: the one that leads, through the cusps, to the first given gear or to the gear that suits the
/// first heading, whichever comes first. With neither it is forward.
fn first_gear(path: &Path, given: &[Option<bool>], cusps: &[Option<f64>]) -> bool {
    let mut has_changed = false;
    for i in 0..path.points.len() {
        let is_cusp = cusps.get(i).is_some_and(Option::is_some);
        has_changed ^= i > 0 && is_cusp;
        let suited = path.options(i).heading.map(|heading| {
            let (point, (before, after)) = (path.points[i], path.neighbours(i));
            let [u, v] = [before.map(|a| point - a), after.map(|b| b - point)].map(|c| c.unwrap_or_default().unit());
            let leaving = if is_cusp { v - u } else { v + u };
            // A heading square to the guide, but for the rounding of its sine, suits forward gear.
            Vec2::from_angle(heading).dot(leaving) < -1e-9
        });
        if let Some(gear) = given.get(i).copied().flatten().or(suited) {
            return gear != has_changed;
        }
    }
    false
}

/// A warning for a `reverse` on a last point that starts no span, unless the curve has that gear there anyway.
fn unused_last_gear(path: &Path, request: &Request) -> Option<Warning> {
    let (index, span) = (request.points.len() - 1, path.spans() - 1);
    let asked = request.points[index].extras.as_ref()?.options.reverse.filter(|_| path.caller_span(span) != index)?;
    let has_it = |span: usize| {
        let is_open = request.reversing && is_planned(request) && path.options(span).reverse.is_none();
        !is_open && path.is_reverse(span) == asked
    };
    if has_it(span) || (path.closed && has_it(0)) {
        return None;
    }
    let detail = format!(
        "`reverse` is the gear from a point to the next, and point {index} is the last, so its `reverse` has no effect. \
         To arrive in that gear, give it to point {}.",
        path.caller_span(span)
    );
    Some(Warning::new("reverse_ignored", format!("/points/{index}/reverse"), detail))
}
