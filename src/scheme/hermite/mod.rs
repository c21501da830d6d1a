//! `hermite`: a rational cubic that meets a heading and a curvature at both ends of each span
//! (Habib and Sakai, *High accurate rational cubic curve*, 2001).

mod arms;
mod fairness;
mod given;
mod speeds;

use super::boundary::Boundary;
use super::joining::{self, Corner, Span, Turning, cubic_with_curvatures};
use crate::geometry::{Cubic, Evaluator, Shape};
use crate::model::{Bend, Error, HermiteOptions, Notes, Segment};
use crate::scene::Task;

/// One segment gives way to a rounded polygon with the same inflections if it bends this many times as much.
const MUCH_WORSE: f64 = 3.0;

pub(super) fn propose(task: Task<'_>, options: &HermiteOptions) -> Result<Vec<Segment>, Error> {
    let mut joints = Boundary::Grazing.joints(task)?;
    joining::reconcile(task, &mut joints);
    match (options.speeds, options.weights) {
        (Some(speeds), _) => given::with_speeds(task, &joints, speeds),
        (_, Some(weights)) => given::with_weights(task, &joints, weights),
        _ => joining::each_span(task, &joints, |span| {
            let mut segments = automatic(task, span)?;
            segments.iter_mut().for_each(|segment| describe(segment, span));
            Ok(segments)
        }),
    }
}

/// One segment with fair arms, shortened until it is clear; or a rounded polygon where one segment will not do.
fn automatic(task: Task<'_>, span: &Span) -> Result<Vec<Segment>, Error> {
    let arms = span.is_consistent().then(|| arms::fairest(span)).flatten();
    let shortened = |factor: f64| {
        let arms = arms.map(|arms| arms.map(|arm| arm * factor)).filter(|arms| span.can_hold(*arms))?;
        Some([Shape::from(cubic_with_curvatures(span.control_points(arms), span.curvatures())?)])
    };
    match shortened(1.0) {
        None => joining::join(task, span, Turning::Free, Corner::as_cubic),
        Some([single]) if is_much_worse_than_polygon(span, single) => {
            joining::join(task, span, Turning::Kept, Corner::as_cubic)
        }
        Some(_) => {
            joining::largest_clear(task, span, shortened).map_or_else(|| joining::hug(task, span, Corner::as_cubic), Ok)
        }
    }
}

/// A curvature near 0 on a wide turn, or tangents that face back along the chord, force one cubic into a near-cusp.
fn is_much_worse_than_polygon(span: &Span, single: Shape) -> bool {
    // The energy times the length, which is never less than the square of the whole turn.
    let bending = |chain: &[Shape]| {
        let figures = chain.iter().map(|shape| Evaluator::of(shape).figures());
        let (energy, length) = figures.fold((0.0, 0.0), |sum, part| (sum.0 + part.energy, sum.1 + part.length));
        energy * length
    };
    let allowed = bending(&[single]) / MUCH_WORSE;
    allowed > (span.leans[0].abs() + span.leans[1].abs()).powi(2)
        && joining::rounded(span, 1.0, Turning::Kept, Corner::as_cubic).is_some_and(|chain| bending(&chain) < allowed)
}

/// Notes the shape and the end speeds of a curved segment.
fn describe(segment: &mut Segment, span: &Span) {
    let Shape::Cubic(cubic) = segment.shape else { return };
    let [a, b, c, d] = cubic.points;
    if cubic == Cubic::straight(a, d) {
        return;
    }
    let is_whole = [a, d] == span.ends.map(|end| end.point);
    let bend = if is_whole && span.turning(0) != span.turning(1) { Bend::S } else { Bend::C };
    let [w0, w1, w2, w3] = cubic.weights;
    let speeds = [3.0 * w1 / w0 * a.distance(b), 3.0 * w2 / w3 * c.distance(d)];
    segment.notes = Some(Box::new(Notes { bend: Some(bend), speeds: Some(speeds), ..Notes::default() }));
}
