//! DXF (AC1015, AutoCAD 2000): one SPLINE for each run between corners and changes of gear.

mod skeleton;
mod tags;

use std::io::{self, Write};

use super::writer::{Exact, SampleUse, Settings, Writer};
use crate::geometry::{Bounds, Cubic};
use crate::model::{Derived, Request, Solution, Spline, SplineKind, Steps};
use skeleton::{LAYER, REVERSE_LAYER};
use tags::Tags;

const DEGREE: usize = 3;
const PLANAR: u8 = 8;
const RATIONAL: u8 = 4;
/// A SPLINE counts its knots in 16 bits, so a longer run goes on in another one.
const MOST_SEGMENTS: usize = (i16::MAX as usize - DEGREE - 2) / DEGREE;

pub(super) struct Drawing {
    runs: Vec<Spline>,
}

impl Writer for Drawing {
    const NAME: &str = "dxf";
    const MEDIA_TYPE: &str = "image/vnd.dxf";
    const SAMPLES: SampleUse = SampleUse::Unused;

    fn steps(settings: &Settings) -> Steps {
        let kind = if settings.polynomial { SplineKind::Polynomial } else { SplineKind::Rational };
        Steps { splines: Some(kind), ..Steps::default() }
    }

    fn new(_: &Request, _: &Solution, derived: Derived, _: &Settings) -> Self {
        Self { runs: derived.splines }
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        let splines = self.runs.iter().flat_map(|run| run.cubics.chunks(MOST_SEGMENTS).map(|part| (part, run.reverse)));
        let (splines, has_reverse) = (Vec::from_iter(splines), self.runs.iter().any(|run| run.reverse));
        let extent = Bounds::of(self.runs.iter().flat_map(|run| &run.cubics).flat_map(|cubic| cubic.points));
        let mut tags = Tags::new(out);
        let model_space = skeleton::open(&mut tags, extent, splines.len(), has_reverse, solution.projection())?;
        for (spline, reverse) in splines {
            write_spline(&mut tags, spline, if reverse { REVERSE_LAYER } else { LAYER }, model_space)?;
        }
        skeleton::close(&mut tags)
    }
}

/// A clamped B-spline whose triple knots make it a chain of Bézier segments. It has no fit points, no tangents and
/// no closed flag, all of which readers mishandle.
fn write_spline(tags: &mut Tags<impl Write>, cubics: &[Cubic], layer: &str, owner: tags::Handle) -> io::Result<()> {
    let count = cubics.len();
    let is_rational = cubics.iter().any(|cubic| cubic.weights != [1.0; 4]);
    tags.object("SPLINE", owner)?;
    tags.all(&[(100, "AcDbEntity"), (8, layer), (100, "AcDbSpline"), (210, "0"), (220, "0"), (230, "1")])?;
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
        controls.clone().try_for_each(|(_, weight)| tags.one(41, Exact(weight)))?;
    }
    controls.into_iter().try_for_each(|(point, _)| tags.point(10, point))
}
