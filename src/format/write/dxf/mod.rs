//! DXF (AC1015, AutoCAD 2000): one SPLINE for each run between corners.

mod skeleton;
mod tags;

use crate::certify;
use std::io::{self, Write};

use super::plain;
use crate::geometry::{Bounds, Cubic, Shape};
use crate::model::{Continuity, Error, Segment, Solution};
use crate::solver::restate::Restaged;
use tags::Tags;

const LAYER: &str = "CURVE";
const DEGREE: usize = 3;
const PLANAR: u8 = 8;
const RATIONAL: u8 = 4;
/// A SPLINE counts its knots in 16 bits, so a longer run goes on in another one.
const MOST_SEGMENTS: usize = (i16::MAX as usize - DEGREE - 2) / DEGREE;

/// The splines of a curve. Every cubic has end weights of 1, so that neighbours can share a control point.
pub(super) struct Drawing {
    splines: Vec<Vec<Cubic>>,
}

impl Drawing {
    pub fn new(solution: &Solution, polynomial: bool, stage: &Restaged<'_>) -> Result<Self, Error> {
        let exact = solution.segments();
        let cubic_of = |segment: &Segment| if let Shape::Cubic(cubic) = segment.shape { Some(cubic) } else { None };
        let standard = |segment: &Segment| {
            cubic_of(segment).filter(|_| !polynomial).map(|cubic| Segment::new(cubic.standard().0, segment.span))
        };
        let segments = match exact.iter().map(standard).collect::<Option<Vec<_>>>() {
            Some(segments) => stage.certify(segments.clone()).map(|()| segments)?,
            None => plain::cubics(exact, stage)?,
        };
        let is_smooth = |before: &Cubic, after: &Cubic| {
            certify::continuity(&(*before).into(), &(*after).into(), stage.path.scale) != Continuity::G0
        };
        let mut cubics: Vec<Cubic> = segments.iter().filter_map(cubic_of).collect();
        // A loop that is smooth at its first point starts at a corner instead, so that no run is cut in two.
        let before = |i: usize| &cubics[i.checked_sub(1).unwrap_or(cubics.len() - 1)];
        let corner = (0..cubics.len()).find(|&i| solution.closed() && !is_smooth(before(i), &cubics[i]));
        cubics.rotate_left(corner.unwrap_or(0));
        let runs = cubics.chunk_by(is_smooth).flat_map(|run| run.chunks(MOST_SEGMENTS));
        Ok(Self { splines: runs.map(<[Cubic]>::to_vec).collect() })
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let extent = Bounds::of(self.splines.iter().flatten().flat_map(|cubic| cubic.points));
        let mut tags = Tags::new(out);
        let model_space = skeleton::open(&mut tags, extent, self.splines.len())?;
        for spline in &self.splines {
            write_spline(&mut tags, spline, model_space)?;
        }
        skeleton::close(&mut tags)
    }
}

/// A clamped B-spline whose triple knots make it a chain of Bézier segments. It has no fit points, no tangents and
/// no closed flag, all of which readers mishandle.
fn write_spline(tags: &mut Tags<impl Write>, cubics: &[Cubic], owner: tags::Handle) -> io::Result<()> {
    let count = cubics.len();
    let is_rational = cubics.iter().any(|cubic| cubic.weights != [1.0; 4]);
    tags.object("SPLINE", owner)?;
    tags.all(&[(100, "AcDbEntity"), (8, LAYER), (100, "AcDbSpline"), (210, "0"), (220, "0"), (230, "1")])?;
    tags.one(70, if is_rational { PLANAR | RATIONAL } else { PLANAR })?;
    tags.all(&[(71, DEGREE), (72, DEGREE * count + DEGREE + 2), (73, DEGREE * count + 1), (74, 0)])?;
    tags.all(&[(42, "0.0000000001"), (43, "0.0000000001")])?;
    for knot in 0..=count {
        let times = if knot == 0 || knot == count { DEGREE + 1 } else { DEGREE };
        (0..times).try_for_each(|_| tags.one(40, knot))?;
    }
    let controls = cubics
        .iter()
        .enumerate()
        .flat_map(|(i, cubic)| cubic.points.into_iter().zip(cubic.weights).skip(usize::from(i > 0)));
    if is_rational {
        controls.clone().try_for_each(|(_, weight)| tags.one(41, super::Exact(weight)))?;
    }
    controls.into_iter().try_for_each(|(point, _)| tags.point(10, point))
}
