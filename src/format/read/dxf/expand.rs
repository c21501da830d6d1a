//! Model space with every INSERT replaced by its block, within bounds on the nesting and on the work.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::figure::{self, Figure, Insert, Item};
use super::names::key;
use super::notes::{Note, Notes};
use super::points::Points;
use super::scan::Drawing;
use super::space::{Frame, Vec3};
use super::tags::number;
use super::walls::{Walls, seen};
use crate::format::read::{Fault, Quoted};
use crate::model::Limits;

const DEEPEST_NESTING: usize = 32;
/// The flag of a block whose entities are in another file.
const EXTERNAL: u16 = 4;

pub(super) struct Expansion<'a> {
    pub points: Points,
    pub walls: Walls,
    pub notes: Notes<'a>,
}

/// A block, once it has been inserted. Those that never are stay unread.
struct Contents<'a> {
    base: Vec3,
    is_external: bool,
    items: Vec<Item<'a>>,
}

struct Expander<'a, 'd> {
    drawing: &'d Drawing<'a>,
    /// The key of the layer that has the points.
    layer: Option<String>,
    limits: &'d Limits,
    blocks: BTreeMap<String, Rc<Contents<'a>>>,
    /// The blocks that are being placed, outermost first.
    open: Vec<Rc<Contents<'a>>>,
    /// How many copies of blocks, entities and spans have been placed, whatever came of them.
    work: usize,
    found: Expansion<'a>,
}

impl<'a> Expansion<'a> {
    pub fn of(drawing: &Drawing<'a>, layer: Option<&str>, limits: &Limits) -> Result<Self, Fault> {
        let layer = layer.map(key);
        let (items, is_zero_chosen) =
            (figure::items(&drawing.entities, layer.as_deref())?, layer.as_deref() == Some("0"));
        let found =
            Self { points: Points::default(), walls: Walls::new(limits.constraint_vertices), notes: Notes::default() };
        let mut expander =
            Expander { drawing, layer, limits, blocks: BTreeMap::new(), open: Vec::new(), work: 0, found };
        expander.place_all(&items, &Frame::WORLD, is_zero_chosen)?;
        Ok(expander.found)
    }
}

impl<'a> Expander<'a, '_> {
    /// `is_zero_chosen` says whether layer 0 stands for the layer of the points here.
    fn place_all(&mut self, items: &[Item<'a>], frame: &Frame, is_zero_chosen: bool) -> Result<(), Fault> {
        items.iter().try_for_each(|item| {
            let outcome = self.place(item, frame, item.is_chosen.unwrap_or(is_zero_chosen));
            outcome.map_err(|fault| Fault { line: fault.line.or(Some(item.line)), ..fault })
        })
    }

    fn place(&mut self, item: &Item<'a>, frame: &Frame, is_chosen: bool) -> Result<(), Fault> {
        self.spend(match &item.figure {
            Figure::Run(run) => 1 + run.spans.iter().map(|span| span.curves.len().max(1)).sum::<usize>(),
            _ => 1,
        })?;
        let (Expansion { points, walls, notes }, line) = (&mut self.found, item.line);
        let before = walls.constraints.len();
        match &item.figure {
            Figure::Insert(insert) => return self.insert(insert, line, frame, is_chosen),
            Figure::Point(at) if is_chosen => {
                return points.add_point(seen(frame.point(*at))?, self.limits.points, line);
            }
            Figure::Run(run) if is_chosen && item.kind.ends_with("POLYLINE") => {
                if run.spans.iter().any(|span| !span.curves.is_empty()) {
                    notes.add(Note::Bulge, line);
                }
                let vertices = [run.start].into_iter().chain(run.spans.iter().map(|span| span.end));
                let vertices: Vec<_> = vertices.map(|at| seen(frame.point(at))).collect::<Result<_, _>>()?;
                return points.add_polyline(&vertices, run.is_closed, self.limits.points, line);
            }
            Figure::Run(run) => walls.add_run(run, frame)?,
            Figure::Conic { centre, axes } => {
                walls.add_conic(frame.point(*centre), axes.map(|axis| frame.vector(axis)))?
            }
            Figure::Point(_) | Figure::Nothing => {}
        }
        walls.lines.resize(walls.constraints.len(), line);
        let lack = if matches!(item.figure, Figure::Point(_)) { Note::Kind("POINT") } else { Note::NoSize };
        if let Some(note) = item.note.or((walls.constraints.len() == before).then_some(lack)) {
            notes.add(note, line);
        }
        Ok(())
    }

    fn insert(&mut self, insert: &Insert, line: usize, outer: &Frame, is_chosen: bool) -> Result<(), Fault> {
        let block = self.contents(insert)?;
        if self.open.iter().any(|open| Rc::ptr_eq(open, &block)) {
            return Err(Fault::malformed(format!("The block {} inserts itself.", Quoted(&insert.name))));
        }
        if self.open.len() == DEEPEST_NESTING {
            return Err(Fault::too_many("blocks inside each other", DEEPEST_NESTING));
        }
        if block.is_external {
            self.found.notes.add(Note::ExternalBlock, line);
        }
        let [(columns, across), (rows, up)] = insert.array;
        self.spend(usize::from(columns) * usize::from(rows))?;
        self.open.push(Rc::clone(&block));
        let first = insert.frame.point(block.base * -1.0);
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let origin = first + across * column.into() + up * row.into();
            self.place_all(&block.items, &outer.frame(&Frame { origin, ..insert.frame }), is_chosen)?;
        }
        self.open.pop();
        Ok(())
    }

    fn contents(&mut self, insert: &Insert) -> Result<Rc<Contents<'a>>, Fault> {
        if let Some(contents) = self.blocks.get(&insert.key) {
            return Ok(Rc::clone(contents));
        }
        let missing = || Fault::malformed(format!("The block {} is inserted, but not defined.", Quoted(&insert.name)));
        let block = self.drawing.blocks.get(&insert.key).ok_or_else(missing)?;
        let value = |code| block.head.get(code).map_or(Ok(0.0), number);
        let contents = Rc::new(Contents {
            base: Vec3([value(10)?, value(20)?, value(30)?]),
            is_external: value(70)? as u16 & EXTERNAL != 0,
            items: figure::items(&block.entities, self.layer.as_deref())?,
        });
        self.blocks.insert(insert.key.clone(), Rc::clone(&contents));
        Ok(contents)
    }

    fn spend(&mut self, work: usize) -> Result<(), Fault> {
        let limit = self.limits.points.saturating_add(self.limits.constraint_vertices);
        self.work = self.work.saturating_add(work);
        if self.work > limit {
            return Err(Fault::too_many("entities and vertices in the drawing, with its blocks inserted", limit));
        }
        Ok(())
    }
}
