//! The certifier again, for a solved curve that a format has to write with other segments.

use super::certify::{Certified, certify};
use super::error::Error;
use super::limits::Limits;
use super::request::Request;
use super::solution::Solution;
use super::{report, sample, stage, validate};
use crate::constraint::Scene;
use crate::deadline::Deadline;
use crate::scheme::Task;
use crate::scheme::path::Path;
use crate::scheme::segment::Segment;

/// A request that has been solved, staged again with the same sides inferred.
pub(crate) struct Restaged<'a> {
    pub request: &'a Request,
    pub path: Path,
    pub scene: Scene,
    pub limits: &'a Limits,
    pub deadline: &'a Deadline,
}

impl<'a> Restaged<'a> {
    pub fn new(request: &'a Request, limits: &'a Limits, deadline: &'a Deadline) -> Result<Self, Error> {
        let staged = validate::validate(request, limits, &mut Vec::new()).and_then(|path| {
            let scene = stage::stage(request, &path, request.scheme.follows_guide(), deadline, &mut Vec::new())?;
            Ok(Self { request, path, scene, limits, deadline })
        });
        in_time(staged, deadline)
    }

    /// Holds segments, whose spans count the caller's points, to all that the solution's own were held to.
    pub fn certify(&self, segments: Vec<Segment>) -> Result<(), Error> {
        in_time(self.certified(segments).map(drop), self.deadline)
    }

    /// The solution that `original` would be with these segments: certified, measured and sampled anew.
    pub fn solution(&self, original: Solution, segments: Vec<Segment>) -> Result<Solution, Error> {
        let restated = self.certified(segments).and_then(|curve| {
            let (mut report, extents) = report::measure(curve.segments(), self.task())?;
            // Joints within a span are listed under its first point, and one entry for each kind says enough.
            report.breaks.dedup();
            let mut warnings = original.warnings;
            warnings.retain(|warning| warning.code != "polyline_cuts_constraint");
            let measured = sample::Measured { segments: curve.segments(), extents: &extents, task: self.task() };
            let polyline = sample::sample(measured, self.request.sampling, self.limits, &mut warnings)?;
            Ok(Solution { curve, polyline, report, warnings, scheme: original.scheme, closed: original.closed })
        });
        in_time(restated, self.deadline)
    }

    fn certified(&self, mut segments: Vec<Segment>) -> Result<Certified, Error> {
        if !self.path.sources.is_empty() {
            for segment in &mut segments {
                segment.span = self.path.sources.partition_point(|source| source[1] < segment.span);
            }
        }
        certify(segments, self.task(), self.request.scheme.follows_guide())
    }

    fn task(&self) -> Task<'_> {
        let Request { constraints, max_curvature, .. } = self.request;
        Task {
            path: &self.path,
            scene: &self.scene,
            constraints,
            max_curvature: *max_curvature,
            most_segments: usize::MAX,
            deadline: self.deadline,
        }
    }
}

/// Work that is cut short answers "not clear", so nothing that it led to can be trusted.
fn in_time<T>(outcome: Result<T, Error>, deadline: &Deadline) -> Result<T, Error> {
    if deadline.passed() { Err(Error::timed_out()) } else { outcome }
}
