//! The scene of a request's constraints, which may name held maps.
//!
//! The curve must be the same as if a map's constraints had been sent in its place. It depends on the order in which
//! lines and walls are visited, and the tree's order depends on every box in it. So a held index is used as it is only
//! beside lines, which are not in the tree. Beside other obstacles its bodies are shared, and the tree is built anew.

use std::sync::Arc;

use super::half_plane::HalfPlane;
use super::map::{Body, Map};
use super::owners::Owners;
use super::query::Scene;
use super::validate;
use crate::geometry::{Scale, Vec2};
use crate::model::{Constraint, Deadline, Error, shared_map};

impl Scene {
    /// Checks the constraints and indexes them, apart from what held maps have had done already.
    pub fn of(
        constraints: &[Constraint],
        clearance: f64,
        origin: Vec2,
        scale: Scale,
        deadline: &Deadline,
    ) -> Result<Self, Error> {
        let (should_stop, all) = (&|| deadline.passed(), 0..constraints.len());
        let Some((place, map)) = shared_map(constraints).and_then(|(place, held)| Some((place, held.index()?))) else {
            let mut scene =
                Self::new(Arc::new(Map::new(constraints, should_stop)?), clearance, origin, scale, deadline);
            if constraints.iter().any(|constraint| constraint.held().is_some()) {
                scene.owners = Owners::new(constraints, all);
            }
            return Ok(scene);
        };
        validate::constraints(constraints, should_stop)?;
        let mut scene = Self::new(map, clearance, origin, scale, deadline);
        // The map's owners come first, as its index has them, but the lines keep the caller's order.
        scene.owners = Owners::new(constraints, [place].into_iter().chain(all.filter(|&index| index != place)));
        let mut held_lines = std::mem::take(&mut scene.lines);
        for constraint in constraints {
            let Constraint::Line(line) = constraint else {
                scene.first_held_line = scene.lines.len();
                scene.lines.append(&mut held_lines);
                continue;
            };
            let owner = scene.len();
            scene.added.push((Body::Line(scene.lines.len()), true));
            scene.lines.push(HalfPlane::new(owner, line.form, origin, clearance, scale));
            if constraint.keeps_positive() == Some(false) {
                scene.flip(owner);
            }
        }
        Ok(scene)
    }
}
