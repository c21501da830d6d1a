//! Pairs of tangent arcs between two poses, and how an arc is put into a file's numbers.

use crate::certify::ArcProof;
use crate::geometry::tolerance::KINK;
use crate::geometry::{CircularArc, Vec2};
use crate::model::{Notation, Turn};

/// How many points that can be written are tried for a joint, and how far apart, as a fraction of the biarc.
const JOINT_TRIALS: u8 = 12;
const JOINT_STEP: f64 = 1.37e-3;

/// Where a move ends, and its direction there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Knot {
    pub point: Vec2,
    pub tangent: Vec2,
}

/// The line or the arc that has the tangents of both knots, to the rounding, if there is one.
pub(super) fn single(start: Knot, end: Knot, proof: &ArcProof<'_>) -> Option<CircularArc> {
    let leaving = CircularArc::leaving(start.point, start.tangent, end.point);
    let arriving = CircularArc::arriving(start.point, end.point, end.tangent);
    let between = CircularArc { sweep: (leaving.sweep + arriving.sweep) / 2.0, ..leaving };
    is_flat(&CircularArc { sweep: (leaving.sweep - arriving.sweep) / 2.0, ..leaving }, proof).then_some(between)
}

/// The biarc whose joint is about `fraction` of the way along.
///
/// The joints of all biarcs between two poses lie on one arc, which turns as far as the poses do. A joint that is rounded
/// off that arc has a kink, so of several the one that rounding moves least is taken.
pub(super) fn pair(start: Knot, end: Knot, fraction: f64, notation: Notation) -> [CircularArc; 2] {
    let joints = CircularArc { from: start.point, to: end.point, sweep: start.tangent.angle_to(end.tangent) };
    let through = |trial: u8| {
        let joint = notation.rounded(joints.point(fraction + f64::from(trial) * JOINT_STEP));
        let arcs = [
            CircularArc::leaving(start.point, start.tangent, joint),
            CircularArc::arriving(joint, end.point, end.tangent),
        ];
        (arcs, (arcs[0].sweep + arcs[1].sweep - joints.sweep).abs())
    };
    let trials = if notation == Notation::Bulges { 1 } else { JOINT_TRIALS };
    (1..trials).map(through).fold(through(0), |best, next| if next.1 < best.1 { next } else { best }).0
}

/// Whether the numbers cannot tell the arc from its chord. A center that is very far off would cost its reader digits.
fn is_flat(arc: &CircularArc, proof: &ArcProof<'_>) -> bool {
    let is_vast = proof.notation != Notation::Bulges && arc.sweep.abs() <= KINK / 2.0;
    is_vast || (arc.sweep.abs() < 1.0 && arc.sagitta() <= 0.4 * proof.grain())
}

/// The ways to write an arc whose ends can be written, the truest first.
pub(super) fn turns(arc: &CircularArc, proof: &ArcProof<'_>) -> Vec<Turn> {
    if is_flat(arc, proof) {
        return vec![Turn::Straight];
    }
    if proof.notation == Notation::Bulges {
        return vec![Turn::Bulge((arc.sweep / 4.0).tan())];
    }
    let about = |offset| Turn::About { offset, clockwise: arc.sweep < 0.0 };
    roundings(arc.center_offset(), proof.notation).into_iter().map(about).collect()
}

/// The points that can be written within one last digit of `p` in x and in y, the nearest first.
pub(super) fn roundings(p: Vec2, notation: Notation) -> Vec<Vec2> {
    let (nearest, digit) = (notation.rounded(p), notation.last_digit());
    let (dx, dy) = (digit.copysign(p.x - nearest.x), digit.copysign(p.y - nearest.y));
    let steps = [Vec2::ZERO, Vec2::new(dx, 0.0), Vec2::new(0.0, dy), Vec2::new(dx, dy)];
    let mut points = Vec::from(steps.map(|step| notation.rounded(nearest + step)));
    points.sort_by(|a, b| a.distance(p).total_cmp(&b.distance(p)));
    points.dedup();
    points
}
