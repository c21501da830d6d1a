//! DXF (AC1015, AutoCAD 2000): one SPLINE for each run between corners and changes of gear, or one LWPOLYLINE
//! of lines and arcs.

mod skeleton;
mod tags;

use std::io::{self, Write};

use super::writer::{Exact, SampleUse, Settings, Writer};
use crate::format::flag::{Flag, Kind};
use crate::geometry::{Bounds, CircularArc, Cubic};
use crate::model::{Derived, Move, Notation, Request, Solution, Spline, Steps, Turn};
use skeleton::{LAYER, REVERSE_LAYER};
use tags::Tags;

const ARCS: Flag =
    Flag { name: "arcs", kind: Kind::Switch, help: "Give dxf as lines and arcs, for cutters that take no splines" };

const DEGREE: usize = 3;
const PLANAR: u8 = 8;
const RATIONAL: u8 = 4;
/// A SPLINE counts its knots in 16 bits, so a longer run goes on in another one.
const MOST_SEGMENTS: usize = (i16::MAX as usize - DEGREE - 2) / DEGREE;

pub(super) struct Drawing {
    runs: Vec<Spline>,
    /// With `arcs`, these take the place of the runs.
    moves: Vec<Move>,
}

impl Writer for Drawing {
    const NAME: &str = "dxf";
    const MEDIA_TYPE: &str = "image/vnd.dxf";
    const SAMPLES: SampleUse = SampleUse::Unused;
    const FLAGS: &[Flag] = &[ARCS];

    fn steps(settings: &Settings) -> Steps {
        if settings.options.get(ARCS.name) == Some(&true.into()) {
            return Steps { arcs: Some(Notation::Bulges), ..Steps::default() };
        }
        Steps { splines: Some(settings.spline_kind()), ..Steps::default() }
    }

    fn new(_: &Request, _: &Solution, derived: Derived, _: &Settings) -> Self {
        Self { runs: derived.splines, moves: derived.moves }
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        if !self.moves.is_empty() {
            return write_polyline(&mut Tags::new(out), &self.moves, solution);
        }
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

/// A drawing of one LWPOLYLINE. Each vertex has the bulge of the move that starts there.
fn write_polyline(tags: &mut Tags<impl Write>, moves: &[Move], solution: &Solution) -> io::Result<()> {
    let closed = solution.closed();
    let bulge = |step: &Move| if let Turn::Bulge(bulge) = step.turn { bulge } else { 0.0 };
    let hull =
        |step: &Move| CircularArc { from: step.from, to: step.to, sweep: 4.0 * bulge(step).atan() }.cubic().points;
    let model_space = skeleton::open(tags, Bounds::of(moves.iter().flat_map(hull)), 1, false, solution.projection())?;
    tags.object("LWPOLYLINE", model_space)?;
    tags.all(&[(100, "AcDbEntity"), (8, LAYER), (100, "AcDbPolyline")])?;
    tags.all(&[(90, moves.len() + usize::from(!closed)), (70, usize::from(closed))])?;
    let end = moves.last().filter(|_| !closed).map(|last| (last.to, 0.0));
    for (vertex, bulge) in moves.iter().map(|step| (step.from, bulge(step))).chain(end) {
        tags.pair(10, vertex)?;
        if bulge != 0.0 {
            tags.one(42, Exact(bulge))?;
        }
    }
    skeleton::close(tags)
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
    let controls = Spline::controls(cubics);
    if is_rational {
        controls.clone().try_for_each(|(_, weight)| tags.one(41, Exact(weight)))?;
    }
    controls.into_iter().try_for_each(|(point, _)| tags.point(10, point))
}
