//! A quick first pass, which rules out most of an ordinary curve a stretch at a time.

use std::ops::{ControlFlow, Range};

use super::net::{Net, advances_along, is_beside};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::{Bounds, Vec2};

/// The most segments in a stretch.
const LONGEST: usize = 32;
/// The tangent of the most that a stretch may turn from its first chord.
const MOST_TURN: f64 = 0.6;
/// With more close pairs than this for each stretch, as in a tight spiral, the pass is not worth finishing.
const PAIRS_PER_STRETCH: usize = 12;

/// The segments that may take part in a crossing, in order.
pub(super) fn suspects(nets: &[Net], closed: bool, epsilon: f64) -> Vec<usize> {
    let stretches = stretches(nets);
    let own = |stretch: usize| &nets[stretches[stretch].clone()];
    let heading = |stretch: usize| chord(own(stretch)).unit();
    let count = stretches.len();
    let mut is_suspect: Vec<_> = (0..count).map(|i| !advances_along(heading(i), own(i))).collect();
    let mut pairs_left = PAIRS_PER_STRETCH * count;
    let outcome = BoxTree::new((0..count).map(|i| box_around(own(i), epsilon))).visit_pairs(&mut |a, b| {
        let (i, j) = (a.index.min(b.index), a.index.max(b.index));
        let apart = if i + 1 == j || (closed && i == 0 && j + 1 == count) {
            let ahead = heading(i) + heading(j);
            advances_along(ahead, own(i)) && advances_along(ahead, own(j))
        } else {
            is_beside(&a.hull, &b.hull) || is_beside(&b.hull, &a.hull)
        };
        if !apart {
            (is_suspect[i], is_suspect[j]) = (true, true);
        }
        pairs_left -= 1;
        if pairs_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let kept = stretches.iter().zip(is_suspect).filter(|&(_, is_suspect)| is_suspect || outcome.is_break());
    kept.flat_map(|(stretch, _)| stretch.clone()).collect()
}

fn chord(nets: &[Net]) -> Vec2 {
    nets[nets.len() - 1][3] - nets[0][0]
}

/// Cuts the chain into stretches that each keep to about one direction.
fn stretches(nets: &[Net]) -> Vec<Range<usize>> {
    let (mut stretches, mut start) = (Vec::new(), 0);
    while start < nets.len() {
        let ahead = chord(&nets[start..=start]);
        let follows = |net: &&Net| {
            let own = net[3] - net[0];
            ahead.cross(own).abs() < MOST_TURN * ahead.dot(own)
        };
        let end = start + 1 + nets[start + 1..].iter().take(LONGEST - 1).take_while(follows).count();
        stretches.push(start..end);
        start = end;
    }
    stretches
}

/// The corners of a rectangle that holds the stretch with a `margin`. The first and the last lie along its chord.
fn box_around(nets: &[Net], margin: f64) -> Net {
    let (start, along) = (nets[0][0], Vec2::from_angle(chord(nets).angle()));
    let turned = nets.as_flattened().iter().map(|&p| Vec2::new(along.dot(p - start), along.cross(p - start)));
    let Bounds { min, max } = Bounds::of(turned).padded(margin);
    [(min.x, min.y), (min.x, max.y), (max.x, max.y), (max.x, min.y)].map(|(x, y)| start + along * x + along.left() * y)
}
