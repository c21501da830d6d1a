//! A SPLINE as Bézier curves.

use ::dxf::entities::Spline;

use super::bezier::{Bezier, Control};
use super::space::Vec3;
use crate::format::read::Fault;

/// AutoCAD draws none higher. The work for each control point grows with the cube of the degree.
const HIGHEST_DEGREE: usize = 11;
/// Each sweep at least halves the error of the tangents.
const SWEEPS: usize = 50;

/// From control points, knots and weights.
pub(super) fn of_controls(spline: &Spline) -> Result<Vec<Bezier>, Fault> {
    let (knots, weights, count) = (&spline.knot_values, &spline.weight_values, spline.control_points.len());
    let refuse = |fault: String| Err(Fault::malformed(format!("The SPLINE {fault}.")));
    let Ok(degree @ 1..=HIGHEST_DEGREE) = usize::try_from(spline.degree_of_curve) else {
        return refuse(format!("has the degree {}. It may be from 1 to {HIGHEST_DEGREE}", spline.degree_of_curve));
    };
    if count <= degree {
        return refuse(format!("has {count} control points, too few for the degree {degree}"));
    }
    if knots.len() != count + degree + 1 {
        return refuse(format!("has {} knots, but its control points need {}", knots.len(), count + degree + 1));
    }
    if !knots.is_sorted() || knots[degree] == knots[count] {
        return refuse("has knots that do not rise".into());
    }
    if !(weights.is_empty() || weights.len() == count) || weights.iter().any(|&weight| weight < 1e-30) {
        return refuse("needs a weight above 0 for each control point, or none at all".into());
    }
    let control = |index: usize| Control {
        at: (&spline.control_points[index]).into(),
        weight: weights.get(index).copied().unwrap_or(1.0),
    };
    // The Bézier points of a span are the values of its blossom at the span's two ends.
    let blossom = |span: usize, at_end: usize| {
        let mut points = Vec::from_iter((span - degree..=span).map(control));
        for level in 1..=degree {
            let t = knots[span + usize::from(level <= at_end)];
            for index in (level..=degree).rev() {
                let (low, high) = (knots[span + index - degree], knots[span + index + 1 - level]);
                points[index] = points[index - 1].toward(points[index], (t - low) / (high - low));
            }
        }
        points[degree]
    };
    let spans = (degree..count).filter(|&span| knots[span] < knots[span + 1]);
    Ok(spans.map(|span| (0..=degree).map(|at_end| blossom(span, at_end)).collect()).collect())
}

/// From fit points alone, as AutoCAD does by default: the C2 cubic whose parameter is the length of the chords. An end
/// has the given tangent, or else no curvature.
pub(super) fn of_fit_points(spline: &Spline) -> Result<Vec<Bezier>, Fault> {
    let mut points = Vec::from_iter(spline.fit_points.iter().map(Vec3::from));
    if spline.is_closed() {
        points.extend(points.first().copied());
    }
    points.dedup();
    let chords = points.windows(2).filter_map(|ends| Some(((ends[1] - ends[0]).unit()?, (ends[1] - ends[0]).length())));
    let (directions, lengths): (Vec<_>, Vec<_>) = chords.unzip();
    let count = lengths.len();
    if count == 0 {
        return Err(Fault::malformed("The SPLINE has neither control points nor two fit points that differ."));
    }
    let given = [&spline.start_tangent, &spline.end_tangent].map(|tangent| Vec3::from(tangent).unit());
    let is_periodic = spline.is_closed() && given == [None; 2];
    let mut tangents = vec![Vec3::ZERO; count + 1];
    for _ in 0..SWEEPS {
        for index in 0..=count {
            let (before, after) = ((index + count - 1) % count, index % count);
            let [from_before, from_after] =
                [directions[before] * 3.0 - tangents[before], directions[after] * 3.0 - tangents[after + 1]];
            let share = lengths[after] / (lengths[before] + lengths[after]);
            tangents[index] = match index {
                0 if !is_periodic => given[0].unwrap_or(from_after * 0.5),
                _ if index == count && !is_periodic => given[1].unwrap_or(from_before * 0.5),
                _ => (from_before * share + from_after * (1.0 - share)) * 0.5,
            };
        }
    }
    let cubic = |index: usize| {
        let (from, to, third) = (points[index], points[index + 1], lengths[index] / 3.0);
        [from, from + tangents[index] * third, to - tangents[index + 1] * third, to].map(Control::plain).to_vec()
    };
    Ok((0..count).map(cubic).collect())
}
