//! A spatial index of boxes, searched with any test.

use std::ops::ControlFlow;

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::geometry::{Bounds, Vec2};

/// Children of a node. Queries are small, so a deep tree does fewer tests than the usual 16.
const FAN_OUT: usize = 8;

/// A packed Hilbert R-tree. Its own queries take a box, which for a long slanting chord would hold far too much.
pub(super) struct Tree(Option<StaticAABB2DIndex<f64>>);

impl Tree {
    pub fn new(boxes: &[Bounds]) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new_with_node_size(boxes.len(), FAN_OUT);
        for bounds in boxes {
            builder.add(bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y);
        }
        // Building fails only on a wrong count or a cast, and neither can happen here.
        Self(builder.build().ok().filter(|index| index.count() > 0))
    }

    /// Visits the index of each box that passes `test`, which must also pass any box that holds such a box.
    pub fn search<B>(
        &self,
        test: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let Some(index) = &self.0 else { return ControlFlow::Continue(()) };
        descend(index, index.all_boxes().len() - 1, index.level_bounds().len() - 1, test, visit)
    }
}

fn descend<B>(
    index: &StaticAABB2DIndex<f64>,
    first: usize,
    level: usize,
    test: &impl Fn(&Bounds) -> bool,
    visit: &mut impl FnMut(usize) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let nodes = first..(first + FAN_OUT).min(index.level_bounds()[level]);
    for (node, &target) in index.all_boxes()[nodes.clone()].iter().zip(&index.all_box_indices()[nodes]) {
        if test(&Bounds { min: Vec2::new(node.min_x, node.min_y), max: Vec2::new(node.max_x, node.max_y) }) {
            if level == 0 { visit(target)? } else { descend(index, target, level - 1, test, visit)? }
        }
    }
    ControlFlow::Continue(())
}
