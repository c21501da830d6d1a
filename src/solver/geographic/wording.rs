//! Errors and warnings from the plane, in the terms of the request in degrees.
//!
//! The steps word their messages with no thought of degrees. So each place that a message shows, always as "(x, y)", is
//! converted here, and what stood in for a constraint gets the name and the vertex numbers of the caller's own.

use crate::geometry::Vec2;
use crate::model::{Constraint, Error, Polygon, Projection, Request, Warning};

pub(super) struct Words<'a> {
    pub request: &'a Request,
    pub plane: &'a Request,
    pub projection: &'a Projection,
}

impl Words<'_> {
    pub fn error(&self, mut error: Error) -> Error {
        let pointer = error.pointer.as_deref().unwrap_or_default();
        // A footprint's vertices are metres from the vehicle's origin.
        if pointer.starts_with("/footprint") {
            return error;
        }
        error.detail = self.places(&error.detail);
        if let Some(index) = error.constraint {
            error.detail = self.names(error.detail, index);
        }
        if let Some((Constraint::Polygon(given), Constraint::Polygon(cut))) = self.constraint_at(pointer) {
            error.detail = self.vertex_numbers(&error.detail, given, cut);
        }
        let given = |place| Some(&self.request.points[self.plane.points.iter().position(|p| p.position == place)?]);
        let degrees = |place| given(place).map_or_else(|| self.projection.to_degrees(place), |point| point.position);
        Error { location: error.location.map(degrees), ..error }
    }

    pub fn warnings(&self, warnings: &mut Vec<Warning>) {
        // A line has no inside, though the polygon that stands in for it has.
        let is_of_line = |one: &Warning| matches!(self.constraint_at(&one.pointer), Some((Constraint::Line(_), _)));
        warnings.retain(|warning| warning.code != "inside_inferred" || !is_of_line(warning));
        warnings.iter_mut().for_each(|warning| warning.detail = self.places(&warning.detail));
    }

    /// The constraint that a pointer leads into: as it was given, and in the plane.
    fn constraint_at(&self, pointer: &str) -> Option<(&Constraint, &Constraint)> {
        let index: usize = pointer.strip_prefix("/constraints/")?.split('/').next()?.parse().ok()?;
        self.request.constraints.get(index).zip(self.plane.constraints.get(index))
    }

    fn places(&self, text: &str) -> String {
        reworded(text, "(", |part| {
            let (pair, rest) = part.split_once(')')?;
            let (x, y) = pair.split_once(", ")?;
            let degrees = self.projection.to_degrees([x.parse().ok()?, y.parse().ok()?]);
            // What is finer than a millimetre is noise, since the text had lost digits already.
            Some(format!("{}{rest}", Vec2::from(degrees.map(|part| (part * 1e8).round() / 1e8))))
        })
    }

    fn names(&self, mut text: String, index: usize) -> String {
        let item = text.split_once(", item ").and_then(|(_, rest)| rest.split(' ').next()?.parse().ok()).unwrap_or(0);
        let Some(given) = self.request.constraints.get(index).and_then(|one| one.members().get(item)) else {
            return text;
        };
        if given.side_is_open() {
            text = text.replace("is given by `keep`", "is inferred from the other points");
        }
        if let Constraint::Line(_) = given {
            for side in ["inside the polygon (", "outside the polygon ("] {
                text = text.replace(side, "on the wrong side of the line (");
            }
        }
        text.replace("the polygon (", &format!("the {} (", given.name()))
    }

    fn vertex_numbers(&self, text: &str, given: &Polygon, cut: &Polygon) -> String {
        reworded(text, "from vertex ", |part| {
            let (number, ring) = part.split_once(" of ")?;
            let (given, cut) = match ring.strip_prefix("hole ") {
                Some(hole) => {
                    let hole: usize = hole.split([' ', '.']).next()?.parse().ok()?;
                    (given.holes.get(hole)?, cut.holes.get(hole)?)
                }
                None => (&given.points, &cut.points),
            };
            let mut own = given.iter().map(|&vertex| self.projection.to_plane(vertex)).peekable();
            let passed = cut.get(..=number.parse().ok()?)?.iter().filter(|&place| own.next_if_eq(place).is_some());
            Some(format!("from vertex {} of {ring}", passed.count().checked_sub(1)?))
        })
    }
}

/// The text, with each `mark` and what follows it up to the next replaced by what `reword` makes of the latter, if anything.
fn reworded(text: &str, mark: &str, reword: impl Fn(&str) -> Option<String>) -> String {
    let mut parts = text.split(mark);
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |text, part| text + &reword(part).unwrap_or_else(|| format!("{mark}{part}")))
}
