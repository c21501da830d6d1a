//! Whether a wall keeps a gap from the sides of a moving footprint.
//!
//! An edge and a solid conic are convex, and so is a side. Such a pair keeps the gap if a strip that wide lies between
//! them at every pose. The strip may be fixed to the vehicle, which suits a wall that is nearest to the middle of a side,
//! or to the ground, which suits one that is nearest to a vertex. A poor choice of strip only fails to show the gap.

use super::wall::{Wall, WallShape};
use crate::geometry::tolerance::CONIC_ROUNDING;
use crate::geometry::{Capsule, Footprint, Motion, Placement, Side, SideSet, Vec2};

impl Wall<'_> {
    /// The least distance from those `sides` of a placed footprint. It is 0 or less if one meets the wall.
    pub fn gap_to_sides(&self, footprint: &Footprint, sides: SideSet, pose: &Placement) -> f64 {
        let gap = |(_, side): (_, &Side)| self.approach(pose.place(side.ends[0]), pose.place(side.ends[1])).gap;
        footprint.sides_in(sides).map(gap).fold(f64::INFINITY, f64::min)
    }

    /// Whether a placed footprint holds one chosen point of the wall. If none of its sides meets the wall, it then holds
    /// all of it, and otherwise none.
    pub fn is_under(&self, footprint: &Footprint, pose: &Placement) -> bool {
        match self.shape {
            WallShape::Edge(end, _) => footprint.contains(pose.in_frame(end)),
            WallShape::Conic(conic) => !conic.keep_inside && footprint.contains(pose.in_frame(conic.center)),
            WallShape::Line(_) => false,
        }
    }

    /// Those of the `sides` that are not shown to keep a positive `gap` from the wall throughout the motion.
    pub fn near_sides(&self, footprint: &Footprint, sides: SideSet, motion: &Motion, gap: f64) -> SideSet {
        let ([first, last], width, mut near) = (motion.ends, gap + motion.error(footprint.reach), sides);
        let track = |vertex: Vec2| [first.place(vertex), last.place(vertex)];
        if matches!(self.shape, WallShape::Line(_))
            || matches!(self.shape, WallShape::Conic(conic) if conic.keep_inside)
        {
            // The free side is convex, so the vertices decide. Each side answers for its first.
            for (bit, side) in footprint.sides_in(sides) {
                let [from, to] = track(side.ends[0]);
                near ^= if self.meets(&Capsule::new(from, to, width)) { 0 } else { bit };
            }
        } else {
            // Only a point of the wall that is within the reach and the gap of the origin could be too near.
            let turning_width = gap + motion.error(footprint.reach + gap);
            for (bit, side) in footprint.sides_in(sides) {
                let room = self.least_in_frame(side.normal, motion) - turning_width;
                if room >= side.extent {
                    return 0;
                }
                near ^= if room >= side.level { bit } else { 0 };
            }
            for (bit, side) in footprint.sides_in(near) {
                near ^= if self.is_apart(side.ends.map(track), width) { bit } else { 0 };
            }
        }
        // At a cusp the nose is not known well, however short the sweep, but the footprint stays within its reach.
        if near != 0 && self.meets(&motion.within(footprint.reach + gap)) { near } else { 0 }
    }

    /// The least of `direction` · (w − `from`) over the points w of an edge, or of a solid conic.
    fn least_along(&self, direction: Vec2, from: Vec2) -> f64 {
        match self.shape {
            WallShape::Edge(a, b) => direction.dot(a - from).min(direction.dot(b - from)),
            WallShape::Conic(conic) => {
                let rounding = CONIC_ROUNDING * conic.axes.major() * direction.length();
                direction.dot(conic.center - from) - conic.extent(direction) - rounding
            }
            WallShape::Line(_) => f64::NEG_INFINITY,
        }
    }

    /// The same for a direction of the vehicle's frame, from its origin, over every blend of the motion's ends. For each
    /// point of the wall that is a quadratic in λ, and this is the least of its three Bernstein coefficients.
    fn least_in_frame(&self, direction: Vec2, motion: &Motion) -> f64 {
        let [(from, early), (to, late)] = motion.ends.map(|end| (end.at, end.turn(direction)));
        let middle = 0.5 * (self.least_along(early + late, from) - early.dot(to - from));
        self.least_along(early, from).min(middle).min(self.least_along(late, to))
    }

    /// Whether it is `width` from the convex hull of the tracks of a side's two ends.
    fn is_apart(&self, [[a, later_a], [b, later_b]]: [[Vec2; 2]; 2], width: f64) -> bool {
        let separates = |normal: Vec2| [a, later_a, b, later_b].iter().all(|&p| self.least_along(normal, p) >= width);
        if let WallShape::Edge(from, to) = self.shape {
            let across = (to - from).unit().left();
            if separates(if across.dot(from - a) < 0.0 { -across } else { across }) {
                return true;
            }
        }
        let at_first = self.approach(a, b);
        if at_first.gap < width {
            return false;
        }
        at_first.gap - a.distance(later_a).max(b.distance(later_b)) >= width || {
            let others = [(later_a, later_b), (a, later_a), (b, later_b)];
            separates(-others.iter().fold(at_first, |nearest, &(p, q)| nearest.nearer(self.approach(p, q))).normal)
        }
    }
}
