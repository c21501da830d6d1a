//! The curve as plain cubics, for formats and programs that have no weights.
//!
//! Each segment is halved until a cubic with the same ends and tangents is near enough and keeps the clearance.
//! Where the curve touches a wall, only the part at the touch is halved further, and its error falls sixteenfold or
//! more each time. The numbers that are certified here are the ones that the writers print, to the last bit.

mod fit;

use super::recertify::Recertifier;
use crate::certify;
use crate::geometry::{Bounds, Cubic, Piece, Shape, Vec2};
use crate::model::{Error, ErrorCode, Sampling, Segment};
use crate::solver::sample::deviation::default_bound;

/// A segment is halved no more often than this, since a part is by then too short for an `f64` to tell its ends apart.
const MOST_HALVINGS: u32 = 60;
/// How many times the fit is tightened at a place that the certifier has refused.
const MOST_REPAIRS: usize = 16;

/// Whether a segment is a plain cubic already.
pub(super) fn is_plain(segment: &Segment) -> bool {
    segment.weights().is_some_and(|weights| weights == [1.0; 4])
}

/// Certified plain cubics within the deviation of `exact`, with the same joints and tangents.
pub(super) fn cubics(exact: &[Segment], certifier: &Recertifier<'_>) -> Result<Vec<Segment>, Error> {
    if exact.iter().all(is_plain) {
        return Ok(exact.to_vec());
    }
    let mut fitter = Fitter { certifier, refused: Vec::new(), plain: Vec::new() };
    loop {
        exact.iter().try_for_each(|segment| fitter.add(segment))?;
        // A cubic can keep the clearance by itself and still pass on the wrong side of a small obstacle, or cross a
        // wall at a joint with its neighbour. Only the whole curve shows that.
        let plain = std::mem::take(&mut fitter.plain);
        let Err(error) = certifier.certify(plain.clone()) else { return Ok(plain) };
        match error.location.map(Vec2::from) {
            Some(place) if fitter.refused.len() < MOST_REPAIRS => fitter.refused.push(place),
            Some(place) => return Err(fitter.failure(place)),
            None => return Err(error),
        }
    }
}

struct Fitter<'a> {
    certifier: &'a Recertifier<'a>,
    /// Near these places the cubics follow the curve to within rounding.
    refused: Vec<Vec2>,
    plain: Vec<Segment>,
}

/// A part of a segment that is to become one cubic, or else two parts.
struct Part {
    /// Relative to the segment's start, so that large coordinates cost no precision.
    piece: Piece,
    /// Its ends as they are written. Neighbours share these, and the tangents, to the last bit.
    ends: [Vec2; 2],
    tangents: [Vec2; 2],
    halvings: u32,
}

impl Part {
    fn whole(shape: &Shape) -> Self {
        let piece = Piece::of(&shape.relative_to(shape.start()));
        let [a, b, c, d] = piece.hull();
        let toward = |from: Vec2, others: [Vec2; 3]| {
            others.into_iter().find(|other| *other != from).map_or(Vec2::ZERO, |other| (other - from).unit())
        };
        let tangents = [toward(a, [b, c, d]), -toward(d, [c, b, a])];
        Self { piece, ends: [shape.start(), shape.end()], tangents, halvings: 0 }
    }

    fn halves(&self, origin: Vec2) -> [Self; 2] {
        let (first, second) = self.piece.split();
        let (middle, tangent) = (origin + second.hull()[0], (second.hull()[1] - first.hull()[2]).unit());
        let ([start, end], [ahead, behind], halvings) = (self.ends, self.tangents, self.halvings + 1);
        [
            Self { piece: first, ends: [start, middle], tangents: [ahead, tangent], halvings },
            Self { piece: second, ends: [middle, end], tangents: [tangent, behind], halvings },
        ]
    }

    fn fitted(&self) -> [Vec2; 4] {
        let ([a, b, c, d], [start, end]) = (fit::fit(&self.piece, self.tangents), self.ends);
        [start, start + (b - a), end + (c - d), end]
    }
}

impl Fitter<'_> {
    fn add(&mut self, segment: &Segment) -> Result<(), Error> {
        if is_plain(segment) {
            return self.push(segment.clone());
        }
        let (origin, usual) = (segment.shape.start(), self.bound(&segment.shape));
        let mut pending = vec![Part::whole(&segment.shape)];
        while let Some(part) = pending.pop() {
            let points = part.fitted();
            let reach = Bounds::of(points).padded(usual);
            let was_refused = self.refused.iter().any(|place| reach.overlaps(&Bounds::of([*place])));
            let bound = if was_refused { self.certifier.path.scale.epsilon } else { usual };
            let shape = Shape::from(Cubic::polynomial(points));
            if fit::within(&part.piece, &points.map(|point| point - origin), bound)
                && certify::keeps_clearance(&self.certifier.scene, &[shape])
            {
                self.push(Segment { shape, notes: None, ..*segment })?;
                continue;
            }
            let [first, second] = part.halves(origin);
            if part.halvings == MOST_HALVINGS || part.ends.contains(&first.ends[1]) || self.certifier.deadline.passed()
            {
                return Err(self.failure(first.ends[1]));
            }
            pending.extend([second, first]);
        }
        Ok(())
    }

    fn bound(&self, shape: &Shape) -> f64 {
        let Recertifier { request, scene, .. } = self.certifier;
        match request.sampling {
            Sampling::MaxDeviation(deviation) => deviation.max(scene.scale.epsilon),
            _ => default_bound(shape, scene),
        }
    }

    fn push(&mut self, segment: Segment) -> Result<(), Error> {
        let limit = self.certifier.limits.samples;
        if self.plain.len() == limit {
            let detail =
                format!("More than {limit} plain cubics are needed, the limit on samples. Raise `max_deviation`.");
            return Err(Error::new(ErrorCode::LimitExceeded, detail));
        }
        self.plain.push(segment);
        if self.certifier.deadline.passed_at(self.plain.len()) { Err(Error::timed_out()) } else { Ok(()) }
    }

    fn failure(&self, place: Vec2) -> Error {
        if self.certifier.deadline.passed() {
            return Error::timed_out();
        }
        let detail = format!(
            "The curve keeps the clearance, but near {place} no plain cubics that follow it can be shown to. Use the \
             `fair` scheme, whose cubics are plain, or a format that has weights."
        );
        Error { location: Some(place.into()), ..Error::new(ErrorCode::NoSolution, detail) }
    }
}
