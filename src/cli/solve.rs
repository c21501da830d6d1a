//! `curvebound solve`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::failure::{Failure, message, say};
use super::flags::{Flags, heading};
use super::inputs::{Input, Inputs, Origins, STANDARD_STREAM, field_note};
use super::maps::{self, MapFlag};
use super::output;
use crate::format::options::Group;
use crate::format::write::{Export, Format};
use crate::model::{Deadline, Error, Limits, Request, Warning};
use crate::server::{LimitFlags, positive_time};
use crate::solver::solve_for_export;

/// Further warnings are only counted. The JSON has them all.
const WARNINGS_SHOWN: usize = 10;

pub(super) const NOTES: &str = "\
Examples:
  A request in, the reply out:
    curvebound solve request.json
  An airfoil for CAD, with its trailing edge sharp:
    curvebound solve wing.dat --corner 0 --polynomial -o wing.dxf
  A robot's path on a ROS map, with a pose every 5 cm:
    curvebound solve route.csv --constraints map.yaml --clearance 0.3 --spacing 0.05 --format ros
  Data that must not go below zero, in a pipe:
    cat rain.csv | curvebound solve - --min-y 0 --format csv

Exit codes:
  0  a curve was written
  1  a file cannot be read or written
  2  the flags or the input are wrong
  3  no curve fits the input
  4  a limit on size or time was passed";

#[derive(clap::Args)]
pub(super) struct Solve {
    /// The points: a JSON request, a table such as CSV or an airfoil, GeoJSON, GPX, KML, DXF or a ROS path; - is standard input
    file: PathBuf,
    /// Add constraints from JSON, a table, GeoJSON, GPX, KML, DXF, a ROS map's YAML or an OccupancyGrid. It may be given more than once
    #[arg(long, value_name = "FILE")]
    constraints: Vec<PathBuf>,
    /// Load a map that the request names, as `serve --map` does
    #[arg(long, value_name = maps::VALUE_NAME, value_parser = MapFlag::parse, value_delimiter = ';')]
    map: Vec<MapFlag>,
    /// Write to this file. Its extension picks the format, unless --format does
    #[arg(short, long, value_name = "OUT", help_heading = heading(Group::Output))]
    output: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    limits: LimitFlags,
    /// Give up after this long, such as 30s; never by default
    #[arg(long, value_name = "TIME", value_parser = positive_time, help_heading = "Limits of a request")]
    timeout: Option<Duration>,
}

impl Solve {
    pub fn run(self) -> Result<(), Failure> {
        let options = self.flags.options()?;
        let mut style = options.style(options.format.unwrap_or_else(|| self.format_by_extension()))?;
        let (limits, inputs) = (self.limits.limits(), self.open()?);
        let mut origins = inputs.gather(&options, &limits)?;
        let mut request = std::mem::take(&mut origins.gathered.request);
        style.settings.crs = origins.gathered.crs.take();
        self.attach_maps(&mut request, &limits, &origins)?;
        style.prepare(&mut request).map_err(|error| refusal(&error, &origins))?;
        let warnings = &origins.gathered.warnings;
        let deadline = self.timeout.map_or_else(Deadline::never, Deadline::after);
        let solved = solve_for_export(&request, style.steps(), &limits, &deadline);
        let export = solved.map(|solved| Export::new(&request, solved, warnings, &style));
        // The readers' warnings may explain a refusal, so they are shown even then.
        warn(export.as_ref().map_or(warnings, |export| export.solution.warnings()), &origins);
        output::write(&export.map_err(|error| refusal(&error, &origins))?, self.output.as_deref())
    }

    fn attach_maps(&self, request: &mut Request, limits: &Limits, origins: &Origins<'_>) -> Result<(), Failure> {
        let (maps, warnings) = maps::load(&self.map, limits)?;
        warnings.iter().for_each(|warning| say(warning));
        maps.attach(&mut request.constraints).map_err(|error| refusal(&error, origins))?;
        // Whoever gives a map and gets a curve would take it to be clear of that map.
        if !self.map.is_empty() && request.constraints.iter().all(|constraint| constraint.held().is_none()) {
            let detail = "the request names no map, so --map would do nothing. Add a `map` constraint, or give the file \
                          with --constraints.";
            return Err(Failure::usage(detail));
        }
        Ok(())
    }

    fn format_by_extension(&self) -> Format {
        let Some(extension) = self.output.as_deref().and_then(Path::extension) else { return Format::Json };
        Format::ALL.into_iter().find(|format| format.has_extension(extension)).unwrap_or_else(|| {
            say(&format!("warning: .{} is not a format, so JSON is written. See --format.", extension.display()));
            Format::Json
        })
    }

    fn open(&self) -> Result<Inputs, Failure> {
        let paths = || std::iter::once(&self.file).chain(&self.constraints).chain(self.map.iter().map(|map| &map.file));
        if paths().filter(|path| path.as_path() == STANDARD_STREAM).count() > 1 {
            return Err(Failure::usage("standard input can be read only once."));
        }
        let target = self.output.as_ref().and_then(|path| fs::canonicalize(path).ok()).filter(|path| path.is_file());
        if let Some(path) = paths().find(|path| target.is_some() && fs::canonicalize(path).ok() == target) {
            return Err(Failure::usage(format!("the output would replace the input {}.", path.display())));
        }
        std::iter::once(&self.file)
            .chain(&self.constraints)
            .map(|path| Input::open(path))
            .collect::<Result<_, _>>()
            .map(Inputs)
    }
}

/// Shows the warnings. The first are the readers'.
fn warn(warnings: &[Warning], origins: &Origins<'_>) {
    for (index, warning) in warnings.iter().enumerate().take(WARNINGS_SHOWN) {
        let site = origins.site_of_warning(index).or_else(|| origins.site(&warning.pointer));
        say(&message("warning", warning.code, site, &warning.detail));
    }
    if warnings.len() > WARNINGS_SHOWN {
        say(&format!("warning: and {} more, which the JSON lists.", warnings.len() - WARNINGS_SHOWN));
    }
}

fn refusal(error: &Error, origins: &Origins<'_>) -> Failure {
    let pointer = error.pointer.as_deref();
    let constraint = error.constraint.and_then(|index| {
        let site = origins.site(&format!("/constraints/{index}"))?;
        Some(format!("constraint {index} is from {site}"))
    });
    Failure::refusal(error, origins.site(pointer.unwrap_or_default()))
        .with_note(field_note(pointer.filter(|pointer| origins.is_in_request(pointer))))
        .with_note(constraint)
}
