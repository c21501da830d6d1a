//! Sections of an implicit cubic A-spline (Behar-Jequín, Estrada-Sarlabous and Hernández-Mederos, 2005).
//!
//! A section is the projective image of a convex *profile* over 0 ≤ s ≤ 1, the positive root r of
//!
//! ```text
//! G(s, r) = 2r³ + (a(1 − s) + bs)r² − s(1 − s)((a + b)r + 1),    a = δ²κ₀,  b = δ²κ₂,
//! ```
//!
//! under (s, r) ↦ ((1 − s)Q₀ + δrQ₁ + sQ₂) / (1 + δr). The profile stands upright at both ends, so s is a poor
//! parameter. Ours is t = (s + r) / (1 + 2r), which follows the rays from (½, −½): they all cross the profile
//! at an angle, so the section is smooth in t and its velocity is nowhere zero.

pub(super) mod sweep;

use super::affine::Affine;
use super::{Pose, Vec2};

/// In the outer case, δ is above this.
const LEAST_DELTA: f64 = -0.5;
/// The most that δ and each κ may be, which keeps the profile's curvature from overflowing.
const LARGEST: f64 = 1e15;
/// Newton's method needs about five steps. This many let bisection alone finish.
const MOST_STEPS: usize = 64;

/// One convex arc, from the triangle's first corner to its last, tangent to the two sides that meet at the second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Section {
    pub triangle: [Vec2; 3],
    /// Positive when the arc lies in the triangle. In (−½, 0) it lies across the chord, and turns more than π.
    pub delta: f64,
    /// At each end, the size of the curvature is 4κ × the triangle's area / the side there cubed.
    pub kappa: [f64; 2],
}

/// A place on the profile, as (s, r), with the direction of travel there.
#[derive(Clone, Copy, Debug)]
struct ProfilePoint {
    t: f64,
    at: Vec2,
    along: Vec2,
}

impl Section {
    pub fn is_valid(&self) -> bool {
        self.triangle.iter().all(|p| p.is_finite())
            && self.delta.is_normal()
            && self.delta > LEAST_DELTA
            && self.delta <= LARGEST
            && self.kappa.iter().all(|kappa| (0.0..=LARGEST).contains(kappa))
    }

    pub fn reversed(mut self) -> Self {
        self.triangle.reverse();
        self.kappa.reverse();
        self
    }

    /// The pose at `t`, worked from the nearer end.
    pub fn pose(&self, t: f64) -> Pose {
        if t > 0.5 {
            let back = self.reversed().pose(1.0 - t);
            return Pose { point: back.point, velocity: -back.velocity, curvature: -back.curvature };
        }
        let (profile, [start, apex, end]) = (self.profile(), self.triangle);
        let at = profile.point(t);
        let (along, bend) = (profile.tangent(at), profile.bend(at));
        let (side, chord, weight) = (apex - start, end - start, 1.0 + self.delta * at.y);
        let offset = (side * (self.delta * at.y) + chord * at.x) / weight;
        let image = ((side - offset) * (self.delta * along.y) + chord * along.x) / weight;
        let rate = (along.x + along.y * (1.0 - 2.0 * t)) / (1.0 + 2.0 * at.y);
        let size = image.length() * weight;
        let curvature = if size > 0.0 { self.delta * side.cross(chord) / size / size * (bend / size) } else { 0.0 };
        Pose { point: start + offset, velocity: image / rate, curvature }
    }

    /// The curvature, up to its sign, between two parameters of at most ½. It is the formula of [`Self::pose`], over the
    /// triangle that holds that part of the profile.
    pub(super) fn curvature_between(&self, from: f64, to: f64) -> Affine {
        let (profile, [start, apex, end], delta) = (self.profile(), self.triangle, self.delta);
        let (Profile { a, b }, [s, r]) = (profile, triangle_between(profile.node(from), profile.node(to)));
        let (lean, lift, mix) = (s * -2.0 + 1.0, r * (a + b) + 1.0, ((s * -1.0 + 1.0) * a + s * b) * 2.0);
        let ([x, y], sr) = (profile.tangent_over(s, r), r * (2.0 * (b - a)) - lean * (a + b));
        let bend = (lift * x + sr * y) * x * 2.0 + (r * 12.0 + mix) * y * y;

        let [along_x, along_y] = self.direction_over([s, r], [x, y]);
        let slowness = (r * delta + 1.0) * Affine::inverse_length(along_x, along_y);
        slowness * (delta * (apex - start).cross(end - start)) * slowness * (bend * slowness)
    }

    /// A vector along the section, over a part of the profile whose own direction is (x, y).
    fn direction_over(&self, [s, r]: [Affine; 2], [x, y]: [Affine; 2]) -> [Affine; 2] {
        let [start, apex, end] = self.triangle;
        let (side, chord, weight) = (apex - start, end - start, r * self.delta + 1.0);
        [(side.x, chord.x), (side.y, chord.y)]
            .map(|(side, chord)| (s * -chord + side) * y * self.delta + x * weight * chord)
    }

    fn profile(&self) -> Profile {
        let [a, b] = self.kappa.map(|kappa| self.delta * self.delta * kappa);
        Profile { a, b }
    }

    /// The image of a point (s, r). Both ends of the profile give the triangle's corners exactly.
    fn image(&self, at: Vec2) -> Vec2 {
        let [start, apex, end] = self.triangle;
        let (near, far, fraction) = if at.x > 0.5 { (end, start, 1.0 - at.x) } else { (start, end, at.x) };
        let lift = self.delta * at.y;
        near + ((apex - near) * lift + (far - near) * fraction) / (1.0 + lift)
    }
}

/// The curve G = 0.
#[derive(Clone, Copy)]
struct Profile {
    a: f64,
    b: f64,
}

impl Profile {
    fn value(self, Vec2 { x: s, y: r }: Vec2) -> f64 {
        (2.0 * r + self.a * (1.0 - s) + self.b * s) * r * r - s * (1.0 - s) * ((self.a + self.b) * r + 1.0)
    }

    /// (∂G/∂r, −∂G/∂s), which points the way that t grows.
    fn tangent(self, Vec2 { x: s, y: r }: Vec2) -> Vec2 {
        let Self { a, b } = self;
        Vec2::new(
            (6.0 * r + 2.0 * (a * (1.0 - s) + b * s)) * r - (a + b) * s * (1.0 - s),
            (1.0 - 2.0 * s) * ((a + b) * r + 1.0) + (a - b) * r * r,
        )
    }

    /// [`Self::tangent`] over a part of the profile.
    fn tangent_over(self, s: Affine, r: Affine) -> [Affine; 2] {
        let (Self { a, b }, rest) = (self, s * -1.0 + 1.0);
        [
            (r * 6.0 + (rest * a + s * b) * 2.0) * r - s * rest * (a + b),
            (s * -2.0 + 1.0) * (r * (a + b) + 1.0) + r * r * (a - b),
        ]
    }

    /// The second derivative of G along [`Self::tangent`]: the size of the curvature times that vector's length cubed.
    fn bend(self, at: Vec2) -> f64 {
        let (Self { a, b }, Vec2 { x: s, y: r }, along) = (self, at, self.tangent(at));
        let ss = 2.0 * ((a + b) * r + 1.0);
        let sr = 2.0 * (b - a) * r - (a + b) * (1.0 - 2.0 * s);
        let rr = 12.0 * r + 2.0 * (a * (1.0 - s) + b * s);
        (ss * along.x * along.x + 2.0 * sr * along.x * along.y + rr * along.y * along.y).max(0.0)
    }

    /// Where the ray of `t` ≤ ½ leaves the region under the profile, by Newton's method within a bracket.
    fn point(self, t: f64) -> Vec2 {
        let lean = 1.0 - 2.0 * t;
        let on_ray = |r: f64| Vec2::new((t - r * lean).max(0.0), r);
        let (mut low, mut high, mut r) = (0.0, (t / lean).min(1.0), t);
        for _ in 0..MOST_STEPS {
            let (value, along) = (self.value(on_ray(r)), self.tangent(on_ray(r)));
            let next = r - value / (along.x + along.y * lean);
            if value > 0.0 {
                high = r
            } else {
                low = r
            }
            if (next - r).abs().min(high - low) <= 2.0 * f64::EPSILON * r {
                break;
            }
            r = if low < next && next <= high { next } else { 0.5 * (low + high) };
        }
        on_ray(r)
    }

    fn node(self, t: f64) -> ProfilePoint {
        if t > 0.5 {
            let ProfilePoint { at, along, .. } = Self { a: self.b, b: self.a }.node(1.0 - t);
            return ProfilePoint { t, at: Vec2::new(1.0 - at.x, at.y), along: Vec2::new(along.x, -along.y) };
        }
        let at = self.point(t);
        ProfilePoint { t, at, along: self.tangent(at).unit() }
    }
}

/// A part of a section. Being convex, it lies between its chord and the tangents at its ends and its middle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SectionPart {
    section: Section,
    nodes: [ProfilePoint; 3],
    hull: [Vec2; 4],
}

impl SectionPart {
    pub fn whole(section: Section) -> Self {
        let profile = section.profile();
        Self::between(section, profile.node(0.0), profile.node(1.0))
    }

    /// The tangents are met on the profile, where half of it never turns as far as π. They meet below r = 2,
    /// so 1 + δr is positive all over their quadrilateral, and its image is convex too.
    fn between(section: Section, start: ProfilePoint, end: ProfilePoint) -> Self {
        let middle = section.profile().node(0.5 * (start.t + end.t));
        let corners = [start.at, meeting(start, middle, 1.0), meeting(end, middle, -1.0), end.at];
        Self { section, nodes: [start, middle, end], hull: corners.map(|corner| section.image(corner)) }
    }

    pub fn hull(&self) -> [Vec2; 4] {
        self.hull
    }

    pub fn range(&self) -> [f64; 2] {
        [self.nodes[0].t, self.nodes[2].t]
    }

    pub fn split(&self) -> (Self, Self) {
        let [start, middle, end] = self.nodes;
        (Self::between(self.section, start, middle), Self::between(self.section, middle, end))
    }
}

/// s and r over the triangle that holds the profile between two points in its first half.
fn triangle_between(from: ProfilePoint, to: ProfilePoint) -> [Affine; 2] {
    let tip = meeting(from, to, 1.0);
    let bulge = tip - from.at.lerp(to.at, tip.fraction_along(from.at, to.at));
    [Affine::between(from.at.x, to.at.x, bulge.x.abs()), Affine::between(from.at.y, to.at.y, bulge.y.abs())]
}

/// Where the tangent at `from`, followed forward (`way` 1) or back (−1), meets the tangent at `to`.
fn meeting(from: ProfilePoint, to: ProfilePoint, way: f64) -> Vec2 {
    let (chord, along) = (to.at - from.at, from.along * way);
    let mut reach = chord.cross(to.along) / along.cross(to.along);
    if from.along.dot(to.along) > 0.0 {
        // Nearly parallel tangents meet wherever rounding says, but truly within a chord's length.
        reach = if reach.is_nan() { 0.5 * chord.length() } else { reach.clamp(0.0, chord.length()) };
    }
    from.at + along * reach
}

#[cfg(test)]
mod tests;
