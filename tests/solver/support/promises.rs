//! What every scheme promises of a curve, checked from its control points.

use curvebound::{Continuity, Scheme, Segment, Solution, solve};

use super::curve::{Cubic, trace};
use super::plane::{Point, edges, least, looped, winding};
use super::scene::Scene;

/// How closely curves are traced, as a fraction of the scene's size.
const TRACE: f64 = 1e-6;

/// Solves the scene, and asserts [`hold`] of the curve.
#[track_caller]
pub fn solved(scene: &Scene, scheme: Scheme) -> Solution {
    let solution = solve(&scene.request(scheme.clone())).unwrap_or_else(|e| panic!("{e}\n{scheme:?}\n{scene:?}"));
    hold(scene, &solution);
    solution
}

/// Asserts that the curve has a joint at each point, in order; keeps the clearance; passes each obstacle on the
/// guide's side; and is as smooth as it says.
#[track_caller]
pub fn hold(scene: &Scene, solution: &Solution) {
    let segments = solution.segments();
    let outcome = passes_points(scene, segments).and(keeps_clear(scene, segments)).and(is_smooth(scene, solution));
    if let Err(fault) = outcome {
        panic!("{}: {fault}\n{scene:?}", solution.scheme());
    }
}

fn ends(segment: &Segment) -> [Point; 2] {
    let points = segment.control_points();
    [points[0].into(), points[points.len() - 1].into()]
}

fn passes_points(scene: &Scene, segments: &[Segment]) -> Result<(), String> {
    let (guide, near) = (scene.guide(), |p: Point, q: Point| (p - q).norm() <= scene.epsilon());
    let mut joints = vec![guide[0]];
    for (index, [start, end]) in segments.iter().map(ends).enumerate() {
        if !near(start, joints[index]) {
            return Err(format!("segment {index} starts at {start:?}, not at {:?}", joints[index]));
        }
        joints.push(end);
    }
    let mut remaining = joints.iter();
    match guide.iter().position(|&point| !remaining.any(|&joint| near(joint, point))) {
        Some(missed) => Err(format!("no joint at point {missed}")),
        None => remaining.next().map_or(Ok(()), |extra| Err(format!("goes on past the end, to {extra:?}"))),
    }
}

/// Whether the curve keeps the clearance, with no obstacle between it and the guide.
pub fn keeps_clear(scene: &Scene, segments: &[Segment]) -> Result<(), String> {
    let slack = TRACE * scene.size() + scene.epsilon();
    let curve = trace(segments, slack);
    let ring = looped(&curve.iter().chain(scene.guide().iter().rev()).copied().collect::<Vec<_>>());
    let enclosed = |&p: &Point| winding(&ring, p) != 0 && least(edges(&ring).map(|edge| p.to_edge(edge))) > 3.0 * slack;
    for (index, wall) in scene.walls.iter().enumerate() {
        let gap = wall.gap(&curve, 2.0 * slack);
        if gap < scene.clearance - 2.0 * slack {
            return Err(format!("is {gap} from constraint {index}"));
        }
        if let Some(landmark) = wall.landmarks().into_iter().find(enclosed) {
            return Err(format!("passes {landmark:?} of constraint {index} on the other side from the guide"));
        }
    }
    Ok(())
}

/// Checks each joint between two rational cubics against `breaks`.
fn is_smooth(scene: &Scene, solution: &Solution) -> Result<(), String> {
    let (segments, breaks) = (solution.segments(), &solution.report().breaks);
    for index in usize::from(!scene.closed)..segments.len() {
        let (before, after) = (&segments[(index + segments.len() - 1) % segments.len()], &segments[index]);
        let (Some(before), Some(after)) = (Cubic::of(before), Cubic::of(after)) else { continue };
        let here = breaks.iter().filter(|b| (scene.points[b.point] - after.points[0]).norm() <= scene.epsilon());
        let claimed = here.map(|b| b.continuity).min().unwrap_or(Continuity::G2);
        let real = continuity(&before, &after, scene.ulp());
        if real < claimed || real < solution.continuity() {
            return Err(format!("the joint before segment {index} is {real:?}, but is said to be {claimed:?}"));
        }
    }
    Ok(())
}

/// How smooth the joint between two cubics is, up to the rounding of their control points.
pub fn continuity(before: &Cubic, after: &Cubic, ulp: f64) -> Continuity {
    let (arriving, leaving) = (before.end(ulp), after.start(ulp));
    let chord = least([before, after].map(|cubic| (cubic.points[3] - cubic.points[0]).norm()));
    let turn_allowed = 2e-8 + arriving.tangent_noise + leaving.tangent_noise;
    let bend_allowed =
        1e-6 * (leaving.curvature.abs() + 1.0 / chord) + arriving.curvature_noise + leaving.curvature_noise;
    let same_tangent = arriving.tangent.angle_to(leaving.tangent).abs() <= turn_allowed;
    match (same_tangent, (arriving.curvature - leaving.curvature).abs() <= bend_allowed) {
        (true, true) => Continuity::G2,
        (true, false) => Continuity::G1,
        (false, _) => Continuity::G0,
    }
}
