//! The certifier again, for a solved curve that a format has to write with other segments.

use super::certify::{Certified, Claims, certify, meets_poses};
use super::error::Error;
use super::limits::Limits;
use super::request::Request;
use super::solution::{Solution, Warning};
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

    /// Holds segments, whose spans count the caller's points, to all that the solution's own were held to but the
    /// given curvatures.
    pub fn certify(&self, segments: Vec<Segment>) -> Result<(), Error> {
        in_time(self.certified(segments).map(drop), self.deadline)
    }

    /// The solution that `original` would be with these segments: certified, measured and sampled anew.
    pub fn solution(&self, original: Solution, segments: Vec<Segment>) -> Result<Solution, Error> {
        let restated = self.certified(segments).and_then(|curve| {
            let (mut report, extents) = report::measure(&curve, self.task())?;
            // Joints within a span are listed under its first point, and one entry for each kind says enough.
            report.breaks.dedup();
            let mut warnings = original.warnings;
            warnings.retain(|warning| warning.code != "polyline_cuts_constraint");
            warnings.extend(self.missed_curvature(&curve));
            let measured = sample::Measured { segments: curve.segments(), extents: &extents, task: self.task() };
            let polyline = sample::sample(measured, self.request.sampling, self.limits, &mut warnings)?;
            Ok(Solution { curve, polyline, report, warnings, scheme: original.scheme, closed: original.closed })
        });
        in_time(restated, self.deadline)
    }

    /// A warning at the first point whose given curvature the curve does not have.
    fn missed_curvature(&self, curve: &Certified) -> Option<Warning> {
        let claims = Claims { follows_guide: false, curvatures: true };
        let mut segments = curve.segments().to_vec();
        self.count_path_points(&mut segments);
        let pointer = meets_poses(&segments, self.task(), claims).err()?.pointer?;
        let detail = "Plain cubics keep the given headings, but only come near the given curvatures. Use the scheme `fair`, \
                      whose cubics are plain, or a format that has weights.";
        Some(Warning::new("curvature_approximated", pointer, detail))
    }

    /// Renumbers spans that count the caller's points.
    fn count_path_points(&self, segments: &mut [Segment]) {
        if !self.path.sources.is_empty() {
            for segment in segments {
                segment.span = self.path.sources.partition_point(|source| source[1] < segment.span);
            }
        }
    }

    fn certified(&self, mut segments: Vec<Segment>) -> Result<Certified, Error> {
        self.count_path_points(&mut segments);
        certify(segments, self.task(), Claims { follows_guide: self.request.scheme.follows_guide(), curvatures: false })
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
