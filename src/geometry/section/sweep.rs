//! The poses of a vehicle that drives along a part of a section.

use super::{ProfilePoint, Section, meeting, triangle_between};
use crate::geometry::affine::Affine;
use crate::geometry::{Capsule, Motion, Placement, Vec2};

/// A section between two parameters of at most ½, where it is convex and turns less than π.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SectionSweep {
    /// Relative to its own start, so that its directions lose no digits however far off that is.
    section: Section,
    start: Vec2,
    range: [f64; 2],
    /// 1 if the nose points the way that the parameter grows, or else −1.
    gear: f64,
}

impl SectionSweep {
    /// Both halves, relative to `origin`. A section keeps its digits near its start, so each is taken from its own end.
    pub fn halves(section: &Section, gear: f64, origin: Vec2) -> [Self; 2] {
        [(*section, gear), (section.reversed(), -gear)].map(|(section, gear)| {
            let start = section.triangle[0];
            let section = Section { triangle: section.triangle.map(|p| p - start), ..section };
            Self { section, start: start - origin, range: [0.0, 0.5], gear }
        })
    }

    pub fn start(&self) -> Placement {
        self.pose(self.range[0])
    }

    /// Its two ends, if they are at one place and no parameter lies between them. With an extreme δ or κ the nose can still
    /// turn there.
    pub fn as_joint(&self) -> Option<[Placement; 2]> {
        let ([from, to], [_, side, chord]) = (self.range, self.section.triangle);
        let ends = (from.next_up() >= to).then(|| self.range.map(|t| self.pose(t)))?;
        let rounding = 16.0 * f64::EPSILON * (self.start.max_norm() + side.max_norm() + chord.max_norm());
        (ends[0].at.distance(ends[1].at) <= rounding).then_some(ends)
    }

    pub fn split(&self) -> [Self; 2] {
        let ([from, to], middle) = (self.range, 0.5 * (self.range[0] + self.range[1]));
        [[from, middle], [middle, to]].map(|range| Self { range, ..*self })
    }

    /// The bound for a straight run, which holds because it is convex, and the one for a bend, by affine arithmetic over the
    /// triangle that holds this part of the profile.
    pub fn motions(&self) -> (Motion, Option<Motion>) {
        let (Self { section, start, range, gear }, profile) = (*self, self.section.profile());
        let [from, to] = range.map(|t| profile.node(t));
        let [a, tip, b] = [from.at, meeting(from, to, 1.0), to.at].map(|corner| start + section.image(corner));
        let path = Capsule::new(a, b, tip.distance_to_edge(a, b));
        let noses = [from, to].map(|node| self.nose(node));
        let steady = Motion::in_cone(path, noses.map(|nose| (nose, 0.0)));

        let ([s, r], [_, side, chord]) = (triangle_between(from, to), section.triangle);
        let per_weight = Affine::inverse_length(r * section.delta + 1.0, Affine::between(0.0, 0.0, 0.0));
        let offset = |side: f64, chord: f64| (r * (section.delta * side) + s * chord) * per_weight;
        let (offsets, drift) = Affine::as_blend(offset(side.x, chord.x), offset(side.y, chord.y));
        let [x, y] = section.direction_over([s, r], profile.tangent_over(s, r));
        let (velocities, error) = Affine::as_blend(x * gear, y * gear);
        let turning = Motion::turning(offsets.map(|offset| start + offset), drift, velocities, error);
        // Affine arithmetic takes no account of rounding, so the bound is widened to hold the noses at both ends. Then no
        // direction is left out between one part and the next.
        let widened = |motion: Motion| {
            let [first, last] = [0, 1].map(|end| motion.ends[end].nose.distance(noses[end].direction()));
            Motion { wobble: motion.wobble.max(first).max(last), ..motion }
        };
        (steady, turning.map(widened))
    }

    fn pose(&self, t: f64) -> Placement {
        let node = self.section.profile().node(t);
        Placement::facing(self.start + self.section.image(node.at), self.nose(node))
    }

    /// A vector along the nose: the image of the profile's direction, times the gear.
    fn nose(&self, ProfilePoint { at, along, .. }: ProfilePoint) -> Vec2 {
        let Section { triangle: [_, side, chord], delta, .. } = self.section;
        ((side - chord * at.x) * (along.y * delta) + chord * (along.x * (1.0 + delta * at.y))) * self.gear
    }
}
