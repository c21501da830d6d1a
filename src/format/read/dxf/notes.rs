//! What of a drawing was left out or had to be assumed, gathered into warnings.

use std::collections::BTreeMap;

use crate::format::read::Quoted;
use crate::model::Warning;

/// The most kinds of entity that a warning names.
const NAMED_KINDS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Note<'a> {
    PaperSpace,
    Mesh,
    ExternalBlock,
    NoSize,
    Width,
    Bulge,
    FitPoints,
    /// An entity of a kind that is no wall.
    Kind(&'a str),
}

/// How often each has come up, and the line of the first.
#[derive(Default)]
pub(super) struct Notes<'a>(BTreeMap<Note<'a>, (usize, usize)>);

impl<'a> Notes<'a> {
    pub fn add(&mut self, note: Note<'a>, line: usize) {
        self.0.entry(note).or_insert((0, line)).0 += 1;
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let (mut warnings, mut skipped) = (Vec::new(), Vec::new());
        for (note, (count, line)) in &self.0 {
            let tally = if *count == 1 { format!("at line {line}") } else { format!("{count}, from line {line}") };
            let mut warn = |code, detail: String| warnings.push(Warning::new(code, "", detail));
            match note {
                Note::PaperSpace => skipped.push(format!("what is in paper space ({tally})")),
                Note::Mesh => skipped.push(format!("meshes ({tally})")),
                Note::ExternalBlock => skipped.push(format!("references to other drawings ({tally})")),
                Note::NoSize => skipped.push(format!("what has no size from above ({tally})")),
                Note::Kind(_) if skipped.len() > NAMED_KINDS => {}
                Note::Kind(_) if skipped.len() == NAMED_KINDS => skipped.push("and further kinds".into()),
                Note::Kind(kind) => skipped.push(format!("{} ({tally})", Quoted(kind))),
                Note::Width => warn(
                    "geometry_ignored",
                    format!(
                        "A polyline's width is ignored ({tally}): the wall is its middle line. \
                         Add half of the width to the clearance."
                    ),
                ),
                Note::Bulge => warn(
                    "geometry_ignored",
                    format!(
                        "The arcs of the polyline that has the points are ignored ({tally}). Only its vertices count."
                    ),
                ),
                Note::FitPoints => warn(
                    "spline_assumed",
                    format!(
                        "A SPLINE has only fit points ({tally}), and programs draw different curves through them. \
                     The wall is the cubic spline by chord length. To be sure of it, save it with control points."
                    ),
                ),
            }
        }
        if !skipped.is_empty() {
            let detail = format!(
                "These parts of the drawing are skipped, and the curve may cross them: {}.",
                skipped.join(", ")
            );
            warnings.insert(0, Warning::new("geometry_ignored", "", detail));
        }
        warnings
    }
}
