//! What the modes of sampling share: the limit, and the walk over the segments on all cores.

use std::ops::Range;

use rayon::prelude::*;

use crate::geometry::{ArcLengthTable, Param, Pose, Rounded, Shape, Vec2};
use crate::model::{Error, ErrorCode, Limits, Projection, Samples, Segment};
use crate::scene::Task;
use crate::solver::report::Extent;
use crate::solver::speed::Profile;

/// About how many samples make a unit of parallel work.
pub(super) const BATCH: usize = 4096;
/// Batches in memory at once, beside the polyline that they are added to.
const WAVE: usize = 64;

/// A certified curve, whose spans count the caller's points, with its measurements.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Measured<'a> {
    pub segments: &'a [Segment],
    pub extents: &'a [Extent],
    /// How it is driven, if the request has `speed`.
    pub profile: Option<&'a Profile>,
    /// The plane that it is in, if the samples will be written in degrees.
    pub projection: Option<&'a Projection>,
    /// The most that the default sampling leaves between samples, unless the curve is too long for that.
    pub longest_edge: Option<f64>,
    pub task: Task<'a>,
}

impl Measured<'_> {
    /// The arc lengths at which segment `index` starts and ends.
    pub(super) fn reach(&self, index: usize) -> [f64; 2] {
        [index.checked_sub(1).map_or(0.0, |before| self.extents[before].reach), self.extents[index].reach]
    }

    pub(super) fn length(&self) -> f64 {
        self.extents.last().map_or(0.0, |extent| extent.reach)
    }
}

/// One way to place samples. A joint's sample belongs to the segment that starts there.
pub(super) trait Mode: Sync {
    /// The least number of samples on segment `index`, which may be too many for an integer.
    fn planned(&self, index: usize) -> f64;

    /// Adds the samples of segment `index`, along which `table` lies.
    fn place(&self, index: usize, table: &ArcLengthTable, samples: &mut Samples) -> Result<(), Error>;
}

/// Refuses `needed` samples, if they are too many. `remedy` says what to ask for instead.
pub(super) fn admit(needed: f64, limits: &Limits, pointer: &str, remedy: &str) -> Result<usize, Error> {
    if needed <= limits.samples as f64 { Ok(needed as usize) } else { Err(too_many(needed, limits, pointer, remedy)) }
}

pub(super) fn too_many(needed: f64, limits: &Limits, pointer: &str, remedy: &str) -> Error {
    let detail = format!(
        "The polyline needs at least {} samples, and the limit on samples is {}. Ask for {remedy}, or set `sampling` \
         to \"none\".",
        Rounded(needed.min(f64::MAX), 12),
        limits.samples
    );
    Error::new(ErrorCode::LimitExceeded, detail).at(pointer)
}

/// Runs `mode` over every segment, and adds the curve's end. `planned` is the count that was admitted.
pub(super) fn collect(curve: Measured<'_>, mode: &impl Mode, planned: usize) -> Result<Samples, Error> {
    let mut samples = Samples::with_room_for(planned);
    if planned <= BATCH {
        place_all(curve, mode, 0..curve.segments.len(), &mut samples)?;
    } else {
        for wave in batches(curve, mode).chunks(WAVE) {
            if let [(segments, _)] = wave {
                place_all(curve, mode, segments.clone(), &mut samples)?;
                continue;
            }
            let parts = wave.par_iter().map(|(segments, planned)| {
                let mut part = Samples::with_room_for(*planned);
                place_all(curve, mode, segments.clone(), &mut part).map(|()| part)
            });
            parts.collect::<Result<Vec<_>, _>>()?.iter().for_each(|part| samples.append(part));
        }
    }
    if let Some(last @ Segment { shape, .. }) = curve.segments.last() {
        samples.push(Pose { point: shape.end(), ..shape.pose(1.0) }, curve.length(), last);
    }
    if !samples.reverse.is_empty() {
        samples.reverse.resize(samples.points.len(), false);
    }
    Ok(samples)
}

/// Runs of segments, each with the number of samples planned for it.
fn batches(curve: Measured<'_>, mode: &impl Mode) -> Vec<(Range<usize>, usize)> {
    let (mut batches, mut first, mut planned) = (Vec::new(), 0, 0);
    for index in 0..curve.segments.len() {
        planned += mode.planned(index) as usize;
        if planned >= BATCH || index + 1 - first >= BATCH || index + 1 == curve.segments.len() {
            batches.push((first..index + 1, planned));
            (first, planned) = (index + 1, 0);
        }
    }
    batches
}

fn place_all(
    curve: Measured<'_>,
    mode: &impl Mode,
    segments: Range<usize>,
    samples: &mut Samples,
) -> Result<(), Error> {
    let mut table: Option<ArcLengthTable> = None;
    for index in segments.filter(|&index| mode.planned(index) > 0.0) {
        let shape = &curve.segments[index].shape;
        if let Some(table) = &mut table {
            table.reset_to(shape);
        }
        mode.place(index, table.get_or_insert_with(|| ArcLengthTable::new(shape)), samples)?;
    }
    Ok(())
}

/// The pose at `at`, with the shape's own numbers at its two ends.
#[inline]
pub(super) fn pose_on(shape: &Shape, table: &ArcLengthTable, at: Param) -> Pose {
    let pose = table.pose(at);
    if at == Param::END { Pose { point: shape.end(), ..pose } } else { pose }
}

impl Samples {
    /// With an eighth to spare, for the edges that have to be cut in two.
    fn with_room_for(planned: usize) -> Self {
        let room = planned + planned / 8 + 8;
        Self {
            points: Vec::with_capacity(room),
            arc_length: Vec::with_capacity(room),
            heading: Vec::with_capacity(room),
            curvature: Vec::with_capacity(room),
            ..Self::default()
        }
    }

    /// Where the curve stands still, as it does at an arm that rounding has closed up, it heads along its chord.
    ///
    /// Until the last sample has been added, `reverse` reaches only as far as the last that is in reverse.
    #[inline]
    fn push(&mut self, pose: Pose, arc_length: f64, segment: &Segment) {
        let shape = &segment.shape;
        let mut direction = if pose.velocity == Vec2::ZERO { shape.end() - shape.start() } else { pose.velocity };
        let mut curvature = pose.curvature;
        if segment.reverse {
            (direction, curvature) = (-direction, -curvature);
            self.reverse.resize(self.points.len(), false);
            self.reverse.push(true);
        }
        self.points.push(pose.point.into());
        self.arc_length.push(arc_length);
        // Adding zero turns −0 into 0.
        self.heading.push(Vec2::new(direction.x, direction.y + 0.0).angle());
        self.curvature.push(curvature + 0.0);
    }

    /// [`Self::push`], which also looks at the deadline now and then.
    #[inline]
    pub(super) fn add(&mut self, pose: Pose, arc_length: f64, segment: &Segment, task: Task<'_>) -> Result<(), Error> {
        self.push(pose, arc_length, segment);
        if task.deadline.passed_at(self.points.len()) { Err(Error::timed_out()) } else { Ok(()) }
    }

    fn append(&mut self, other: &Self) {
        if !other.reverse.is_empty() {
            self.reverse.resize(self.points.len(), false);
            self.reverse.extend_from_slice(&other.reverse);
        }
        self.points.extend_from_slice(&other.points);
        self.arc_length.extend_from_slice(&other.arc_length);
        self.heading.extend_from_slice(&other.heading);
        self.curvature.extend_from_slice(&other.curvature);
    }
}
