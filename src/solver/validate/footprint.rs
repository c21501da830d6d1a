//! A vehicle's outline: a simple polygon with the origin inside.

use super::points::MIN_EXTENT;
use super::range::SIGNED;
use crate::geometry::exact::orientation;
use crate::geometry::{Bounds, Footprint, Rounded, Vec2};
use crate::model::Error;

const POINTER: &str = "/footprint";

/// Checks a `footprint`. Repeats of a point, and a last point that repeats the first, are allowed.
pub(super) fn check(outline: &Option<Vec<[f64; 2]>>) -> Result<(), Error> {
    let Some(outline) = outline else { return Ok(()) };
    let refuse = |detail: String| Err(Error::invalid(POINTER, detail));
    let count = outline.len() - usize::from(outline.len() > 1 && outline.first() == outline.last());
    if !(3..=Footprint::MOST_VERTICES).contains(&count) {
        return refuse(format!(
            "`footprint` must have from 3 to {} points, but it has {count}.",
            Footprint::MOST_VERTICES
        ));
    }
    for (index, point) in outline.iter().enumerate() {
        if let Some(&value) = point.iter().find(|&&value| !(SIGNED.holds)(value)) {
            let (value, range) = (Rounded(value, 10), SIGNED.words);
            let detail = format!("Point {index} of `footprint` has the coordinate {value}. It must be {range}.");
            return Err(Error::invalid(format!("{POINTER}/{index}"), detail));
        }
    }
    let footprint = Footprint::new(outline);
    let vertices = &footprint.vertices;
    if vertices.len() < 3
        || footprint.reach < MIN_EXTENT
        || vertices.iter().all(|&p| orientation(vertices[0], vertices[1], p) == 0.0)
    {
        return refuse("The points of `footprint` enclose nothing. Give at least three that are not in line.".into());
    }
    let edges: Vec<_> = footprint.edges().collect();
    if let Some([[a, b], [c, d]]) = meeting_edges(&edges) {
        return refuse(format!(
            "`footprint` crosses or touches itself: the edge from {a} to {b} meets the edge from {c} to {d}. Put the \
             points in order round the vehicle."
        ));
    }
    let is_on_outline = edges.iter().any(|&edge| is_on(edge, Vec2::ZERO));
    if is_on_outline || !footprint.contains(Vec2::ZERO) {
        return refuse(format!(
            "The origin is {} `footprint`, and must be inside it. Measure its points from the point that the vehicle \
             turns about, such as the middle of the rear axle, with x forward and y to the left.",
            if is_on_outline { "on the edge of" } else { "outside" }
        ));
    }
    Ok(())
}

/// Two edges of a ring that have more in common than the vertex between neighbours.
fn meeting_edges(edges: &[[Vec2; 2]]) -> Option<[[Vec2; 2]; 2]> {
    let straddles = |[a, b]: [Vec2; 2], [c, d]: [Vec2; 2]| {
        let (first, second) = (orientation(a, b, c), orientation(a, b, d));
        first.min(second) < 0.0 && first.max(second) > 0.0
    };
    let pairs = (0..edges.len()).flat_map(|i| (0..edges.len()).map(move |j| (i, j))).filter(|(i, j)| i != j);
    let mut meeting = pairs.filter(|&(i, j)| {
        // Each vertex starts one edge, and belongs on no other but the one before that.
        let touches = j != (i + 1) % edges.len() && is_on(edges[i], edges[j][0]);
        touches || (straddles(edges[i], edges[j]) && straddles(edges[j], edges[i]))
    });
    meeting.next().map(|(i, j)| [edges[i], edges[j]])
}

fn is_on([a, b]: [Vec2; 2], p: Vec2) -> bool {
    orientation(a, b, p) == 0.0 && Bounds::of([a, b]).overlaps(&Bounds::of([p]))
}
