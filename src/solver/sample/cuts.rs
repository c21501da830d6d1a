//! Where evenly spaced samples cut a corner that the curve goes round.

use crate::certify;
use rayon::prelude::*;

use super::collect::{BATCH, Measured};
use crate::geometry::Vec2;
use crate::model::{Samples, Warning};

/// Spans that get a warning of their own. The last one counts the rest.
const MOST_WARNINGS: usize = 100;

/// One warning for each span in which an edge starts that does not keep the clearance.
pub(super) fn warnings(curve: Measured<'_>, samples: &Samples) -> Vec<Warning> {
    let scene = curve.task.scene;
    // An edge between two points on the free side of a line is on that side too.
    if !scene.has_obstacles() {
        return Vec::new();
    }
    let ends = |edge: usize| (Vec2::from(samples.points[edge]), Vec2::from(samples.points[edge + 1]));
    let cuts = |&edge: &usize| match (curve.projection, ends(edge)) {
        (Some(projection), (a, b)) => !certify::clears_geodesic(scene, projection, a, b),
        (None, (a, b)) => !certify::clears_edge(scene, a, b),
    };
    let edges = 0..samples.points.len().saturating_sub(1);
    let cutting: Vec<usize> =
        if edges.len() <= BATCH { edges.filter(cuts).collect() } else { edges.into_par_iter().filter(cuts).collect() };

    let span_of = |edge: usize| {
        let segment = curve.extents.partition_point(|extent| extent.reach <= samples.arc_length[edge]);
        curve.segments[segment.min(curve.segments.len() - 1)].span
    };
    let (mut warnings, mut left) = (Vec::new(), cutting.len());
    for run in cutting.chunk_by(|&a, &b| span_of(a) == span_of(b)).take(MOST_WARNINGS) {
        left -= run.len();
        let (edge, (from, to)) = (run[0], ends(run[0]));
        let others = match (run.len() - 1, if warnings.len() + 1 == MOST_WARNINGS { left } else { 0 }) {
            (0, 0) => String::new(),
            (here, 0) => format!(" Nor do {here} more in this span."),
            (here, later) => format!(" Nor do {} more, in this span and later ones.", here + later),
        };
        let detail = format!(
            "The curve keeps the clearance, but the straight edge from sample {edge} at {from} to sample {} at {to} \
             does not.{others} Take more samples, or sample by `max_deviation`, which keeps every edge clear.",
            edge + 1
        );
        warnings.push(Warning::new("polyline_cuts_constraint", format!("/points/{}", span_of(edge)), detail));
    }
    warnings
}
