//! `--map NAME=FILE`, which loads a file of constraints as a held map.

use std::path::PathBuf;

use super::failure::{Failure, message};
use super::inputs::{Input, STANDARD_STREAM};
use crate::format::read::{Document, Hints, Quoted, Source};
use crate::model::{Circle, Constraint, Ellipse, Error, HeldMap, HeldMaps, Limits, Polygon, Region, Unknown};

pub(super) const VALUE_NAME: &str = "NAME=FILE";

/// A map may have this many cells and vertices, or as many as a request if that is more. It bounds what a small packed
/// image can unpack to.
const MOST_CELLS: usize = 16_384 * 16_384;
const MOST_VERTICES: usize = 16_000_000;

/// The value of one `--map`.
#[derive(Clone, Debug)]
pub(super) struct MapFlag {
    name: String,
    pub file: PathBuf,
    keep: Option<Region>,
    unknown: Option<Unknown>,
    threshold: Option<f64>,
    geographic: Option<bool>,
}

impl MapFlag {
    /// The options are taken from the end, so a file's name may hold a comma.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (name, mut file) = text.trim().split_once('=').ok_or(
            "give a name and a file, as in depot=depot.yaml. For `solve`, a file that the request does not name goes \
             in --constraints",
        )?;
        if !HeldMap::is_name(name) {
            return Err(HeldMap::NAME_RULE.to_owned());
        }
        let (mut keep, mut unknown, mut threshold, mut geographic) = (None, None, None, None);
        while let Some((rest, last)) = file.rsplit_once(',') {
            let switch = (last == "geographic").then_some((last, "true"));
            let Some((option, value)) = last.split_once('=').or(switch) else { break };
            let is_repeated = match (option, value) {
                ("keep", "inside") => keep.replace(Region::Inside).is_some(),
                ("keep", "outside") => keep.replace(Region::Outside).is_some(),
                ("keep", _) => return Err("`keep` is `inside` or `outside`".into()),
                ("unknown", "blocked") => unknown.replace(Unknown::Blocked).is_some(),
                ("unknown", "free") => unknown.replace(Unknown::Free).is_some(),
                ("unknown", _) => return Err("`unknown` is `blocked` or `free`".into()),
                ("threshold", _) => {
                    let number = value.parse().ok().filter(|number| (0.0..=101.0).contains(number));
                    threshold.replace(number.ok_or("`threshold` is a number from 0 to 101")?).is_some()
                }
                ("geographic", _) => {
                    geographic.replace(value.parse().map_err(|_| "`geographic` is `true` or `false`")?).is_some()
                }
                _ => {
                    let option = Quoted(option);
                    return Err(format!(
                        "{option} is not an option. Use `keep`, `unknown`, `threshold` or `geographic`"
                    ));
                }
            };
            if is_repeated {
                return Err(format!("`{option}` is given twice"));
            }
            file = rest;
        }
        if file.is_empty() || file == STANDARD_STREAM {
            return Err("give the name of a file after the `=`".into());
        }
        Ok(Self { name: name.to_owned(), file: file.into(), keep, unknown, threshold, geographic })
    }

    fn load(&self, limits: &Limits, warnings: &mut Vec<String>) -> Result<HeldMap, Failure> {
        let input = Input::open(&self.file)?;
        let hints = Hints { unknown: self.unknown, threshold: self.threshold, ..Hints::default() };
        let Document { request, warnings: noted, fences, source, .. } = input.constraints(&hints, limits)?;
        let refusal = |error: Error| {
            let line = error.pointer.as_deref().and_then(|pointer| source.line_of(pointer));
            Failure::refusal(&error, Some(input.site(line)))
        };
        if let Some(parts) = fences.iter().find(|parts| parts.len() > 1) {
            let detail = "A held map cannot tell from the points which part of a MultiPolygon to stay inside. Hold each \
                          part as a map of its own.";
            return Err(refusal(Error::invalid(format!("/constraints/{}", parts.start), detail)));
        }
        let mut constraints = request.constraints;
        self.apply(&mut constraints, matches!(source, Source::Whole))?;
        warnings.extend(noted.iter().map(|one| message("warning", one.code, Some(input.site(None)), &one.detail)));
        let is_geographic = self.geographic.or(request.geographic) == Some(true);
        let hold = if is_geographic { HeldMap::geographic } else { HeldMap::new };
        hold(&self.name, constraints).map_err(refusal)
    }

    /// Applies the options, and refuses one that applies to nothing. A ROS map has had its own while it was read.
    fn apply(&self, constraints: &mut [Constraint], is_ros: bool) -> Result<(), Failure> {
        let (mut has_open_side, mut has_cells) = (false, is_ros);
        for constraint in constraints {
            match constraint {
                Constraint::Polygon(Polygon { keep: keep @ None, .. })
                | Constraint::Circle(Circle { keep: keep @ None, .. })
                | Constraint::Ellipse(Ellipse { keep: keep @ None, .. }) => (*keep, has_open_side) = (self.keep, true),
                Constraint::Grid(grid) => {
                    grid.unknown = self.unknown.unwrap_or(grid.unknown);
                    grid.threshold = self.threshold.unwrap_or(grid.threshold);
                    has_cells = true;
                }
                _ => {}
            }
        }
        let file = self.file.display();
        if self.keep.is_some() && !has_open_side {
            return Err(Failure::usage(format!(
                "`keep` is for shapes that have none of their own, and {file} has no such shape."
            )));
        }
        if (self.unknown.is_some() || self.threshold.is_some()) && !has_cells {
            return Err(Failure::usage(format!("`unknown` and `threshold` are for grids, and {file} has none.")));
        }
        Ok(())
    }
}

/// The maps, and the warnings of their readers.
pub(super) fn load(flags: &[MapFlag], limits: &Limits) -> Result<(HeldMaps, Vec<String>), Failure> {
    let limits = Limits {
        grid_cells: limits.grid_cells.max(MOST_CELLS),
        constraint_vertices: limits.constraint_vertices.max(MOST_VERTICES),
        ..*limits
    };
    let (mut maps, mut warnings) = (HeldMaps::default(), Vec::new());
    for flag in flags {
        let name = &flag.name;
        if maps.get(name).is_some() {
            return Err(Failure::usage(format!("two maps are called `{name}`. Give each --map a name of its own.")));
        }
        let note = || Some(format!("this is the map `{name}`"));
        maps.insert(flag.load(&limits, &mut warnings).map_err(|failure| failure.with_note(note()))?);
    }
    Ok((maps, warnings))
}
