//! Circles and ellipses on the ellipsoid, which are laid out by true distance and heading from their centres.
//!
//! A small one keeps its shape in the plane. A larger one is a little bent. It becomes a conic that errs toward the side
//! that is kept, or such a polygon if no conic is near enough.

use std::f64::consts::{PI, TAU};

use crate::geometry::{Geodesic, Rounded, Vec2};
use crate::model::{Circle, Constraint, Deadline, Ellipse, Error, Projection, Region, Waypoint};

/// Up to this radius, in metres, a conic is bent less than a piece of an edge is.
const SMALL: f64 = 100.0;
const LARGEST: f64 = 2e6;
/// What stands in for a conic is within this fraction of the clearance of it, or within this many metres.
const EXCESS: (f64, f64) = (1e-5, 1e-3);
/// How many places a fit is measured at. The misfit has no more than three waves, so between them it is at most 5% more.
const PROBES: u32 = 32;

#[derive(Clone, Copy)]
pub(super) struct Conic {
    pub center: [f64; 2],
    pub keep: Option<Region>,
    radii: [f64; 2],
    /// From true east. A circle has none.
    rotation: Option<f64>,
}

impl From<&Circle> for Conic {
    fn from(&Circle { center, radius, keep }: &Circle) -> Self {
        Self { center, keep, radii: [radius; 2], rotation: None }
    }
}

impl From<&Ellipse> for Conic {
    fn from(&Ellipse { center, radii, rotation, keep }: &Ellipse) -> Self {
        Self { center, keep, radii, rotation: Some(rotation) }
    }
}

impl Conic {
    /// Whether [`Self::similar`] will do. So it does for one that is not well formed, which is refused in the plane.
    pub fn is_small(&self) -> Result<bool, Error> {
        if self.major() > LARGEST {
            let (radius, largest) = (Rounded(self.major() / 1e3, 6), LARGEST / 1e3);
            let detail = format!("The radius is {radius} km. With `geographic` it may be up to {largest} km.");
            return Err(Error::invalid(if self.rotation.is_some() { "/radii" } else { "/radius" }, detail));
        }
        if self.rotation.is_some() && self.center[1].abs() == 90.0 {
            return Err(Error::invalid("/center", "A pole has no east for `rotation` to count from. Give a polygon."));
        }
        Ok(self.major() <= SMALL || !self.is_well_formed())
    }

    fn is_well_formed(&self) -> bool {
        self.radii.iter().all(|&radius| radius > 0.0) && self.rotation.is_none_or(f64::is_finite)
    }

    fn major(&self) -> f64 {
        self.radii[0].max(self.radii[1])
    }

    fn excess(clearance: f64) -> f64 {
        (EXCESS.0 * clearance).max(EXCESS.1)
    }

    /// The same shape in the plane, at the scale of its centre.
    pub fn similar(&self, projection: &Projection) -> Constraint {
        self.in_plane(projection).scaled(1.0)
    }

    fn in_plane(&self, projection: &Projection) -> Self {
        let place = projection.plane(self.center);
        if !self.is_well_formed() {
            return Self { center: place.into(), ..*self };
        }
        let radii = self.radii.map(|radius| radius * projection.scale_at(place));
        let rotation = self.rotation.map(|rotation| projection.heading_in_plane(place.into(), rotation));
        // A circle stays one, but its far side grows more than its near side.
        let outward = if rotation.is_none() { (radii[0] / projection.horizon()).powi(2) } else { 0.0 };
        Self { center: (place + place * outward).into(), keep: self.keep, radii, rotation }
    }

    fn scaled(&self, factor: f64) -> Constraint {
        let (Self { center, keep, .. }, radii) = (*self, self.radii.map(|radius| radius * factor));
        match self.rotation {
            Some(rotation) => Ellipse { center, radii, rotation, keep }.into(),
            None => Circle { center, radius: radii[0], keep }.into(),
        }
    }

    /// By how much it must be scaled to pass through the place at `offset` from its centre.
    fn factor_to(&self, offset: Vec2) -> f64 {
        let upright = offset.rotated(-self.rotation.unwrap_or(0.0));
        (upright.x / self.radii[0]).hypot(upright.y / self.radii[1])
    }

    /// The place at the eccentric `angle` on it, once it is scaled by `factor`.
    fn boundary(&self, angle: f64, factor: f64) -> [f64; 2] {
        let offset = Vec2::new(self.radii[0] * angle.cos(), self.radii[1] * angle.sin());
        let rotation = Vec2::from_angle(self.rotation.unwrap_or(0.0)).angle();
        Geodesic::leaving(self.center, offset.angle() + rotation).at(offset.length() * factor)
    }

    /// Whether most of the `points`, which are in the plane, are inside. The first breaks a tie.
    pub fn holds_most(&self, projection: &Projection, points: &[Waypoint], deadline: &Deadline) -> bool {
        let (rough, mut votes) = (self.in_plane(projection), 0_i64);
        for (index, point) in points.iter().enumerate().take_while(|&(index, _)| !deadline.passed_at(index)) {
            let is_near = Vec2::from(point.position).distance(rough.center.into()) < 2.0 * rough.major();
            let is_inside = is_near && {
                let (way, distance) = Geodesic::between(self.center, projection.to_degrees(point.position));
                self.factor_to(Vec2::from_angle(way.heading()) * distance) < 1.0
            };
            votes += if is_inside { 1 } else { -1 } * if index == 0 { 3 } else { 2 };
        }
        votes > 0
    }

    /// A conic in the plane that encloses this one, or for a fence is enclosed by it, if one is near enough.
    pub fn fitted(&self, projection: &Projection, clearance: f64) -> Option<Constraint> {
        let fit = self.in_plane(projection);
        let probes = (0..PROBES).map(|i| projection.plane(self.boundary(TAU * f64::from(i) / f64::from(PROBES), 1.0)));
        let factors = probes.map(|place| fit.factor_to(place - fit.center.into()));
        let (least, most) =
            factors.fold((f64::INFINITY, 0.0_f64), |(least, most), one| (least.min(one), most.max(one)));
        let unseen = 0.1 * (most - least);
        let factor = if self.keep == Some(Region::Inside) { least - unseen } else { most + unseen };
        ((most - least + 2.0 * unseen) * fit.major() <= Self::excess(clearance)).then(|| fit.scaled(factor))
    }

    /// The vertices, in degrees, of a polygon round it, or for a fence within it.
    pub fn outline(&self, clearance: f64) -> Vec<[f64; 2]> {
        // An edge that spans the angle 2h strays by up to major × h² / 2.
        let count = (PI / (2.0 * Self::excess(clearance) / self.major()).sqrt()).ceil().max(PROBES.into());
        let factor = if self.keep == Some(Region::Inside) { 1.0 } else { (PI / count).cos().recip() };
        (0..count as u32).map(|i| self.boundary(TAU * f64::from(i) / count, factor)).collect()
    }
}
