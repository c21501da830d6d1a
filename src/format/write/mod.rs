//! Writers. All that can be refused happens in [`Export::solve`], before the first byte is written.

mod dxf;
mod plain;
mod samples;
mod svg;

use std::io::{self, Write};

use crate::model::{Deadline, Error, Limits, Request, Sampling, Solution, Warning};
use crate::solver::restate::Restaged;
use crate::solver::solve_within;

const DEFAULT_FRAME: &str = "map";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Json,
    Svg,
    Dxf,
    GeoJson,
    Csv,
    Ros,
}

impl Format {
    /// In the order of preference, where the caller has none.
    pub const ALL: [Self; 6] = [Self::Json, Self::Svg, Self::Dxf, Self::GeoJson, Self::Csv, Self::Ros];

    /// The value of `format`, which is also a file's extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Svg => "svg",
            Self::Dxf => "dxf",
            Self::GeoJson => "geojson",
            Self::Csv => "csv",
            Self::Ros => "ros",
        }
    }

    /// Whether it holds the curve itself and no samples.
    fn is_drawing(self) -> bool {
        matches!(self, Self::Svg | Self::Dxf)
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Json | Self::Ros => "application/json",
            Self::Svg => "image/svg+xml",
            Self::Dxf => "image/vnd.dxf",
            Self::GeoJson => "application/geo+json",
            Self::Csv => "text/csv",
        }
    }
}

/// How a curve is to be written.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub format: Format,
    /// Whether rational cubics give way to plain ones.
    pub polynomial: bool,
    pub frame_id: Option<String>,
}

impl Style {
    /// Spares a drawing the samples that it does not hold, and refuses a format of samples without any.
    pub fn prepare(&self, request: &mut Request) -> Result<(), Error> {
        match request.sampling {
            Sampling::Auto if self.format.is_drawing() => request.sampling = Sampling::None,
            Sampling::None if !self.format.is_drawing() && self.format != Format::Json => {
                let name = self.format.name();
                let detail = format!("The format `{name}` is made of samples, so `sampling` cannot be `none`.");
                return Err(Error::invalid("/sampling", detail));
            }
            _ => {}
        }
        Ok(())
    }
}

/// A curve that is ready to be written.
pub(crate) struct Export {
    pub solution: Solution,
    body: Body,
}

enum Body {
    Json,
    Svg(Box<svg::Picture>),
    Dxf(dxf::Drawing),
    GeoJson,
    Csv,
    Ros { frame_id: String },
}

impl Export {
    /// Solves a request that [`Style::prepare`] has passed. `warnings` are the readers', and come before the solver's.
    pub fn solve(
        request: &Request,
        warnings: &[Warning],
        style: &Style,
        limits: &Limits,
        deadline: &Deadline,
    ) -> Result<Self, Error> {
        let mut solution = solve_within(request, limits, deadline)?;
        let restaged = || Restaged::new(request, limits, deadline);
        if style.polynomial && !style.format.is_drawing() && !solution.segments().iter().all(plain::is_plain) {
            let stage = restaged()?;
            let cubics = plain::cubics(solution.segments(), &stage)?;
            solution = stage.solution(solution, cubics)?;
        }
        solution.warnings.splice(0..0, warnings.iter().cloned());
        let body = match style.format {
            Format::Json => Body::Json,
            Format::Svg => Body::Svg(Box::new(svg::Picture::new(&solution, &restaged()?)?)),
            Format::Dxf => Body::Dxf(dxf::Drawing::new(&solution, style.polynomial, &restaged()?)?),
            Format::GeoJson => Body::GeoJson,
            Format::Csv => Body::Csv,
            Format::Ros => Body::Ros { frame_id: style.frame_id.as_deref().unwrap_or(DEFAULT_FRAME).to_owned() },
        };
        Ok(Self { solution, body })
    }

    /// Writes in many small pieces, so `out` should have a buffer.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        match &self.body {
            Body::Json => json_line(out, &self.solution),
            Body::Svg(picture) => picture.write(out),
            Body::Dxf(drawing) => drawing.write(out),
            Body::GeoJson => json_line(out, &samples::feature(&self.solution)),
            Body::Csv => samples::write_csv(&self.solution, out),
            Body::Ros { frame_id } => json_line(out, &samples::ros_path(&self.solution, frame_id)),
        }
    }
}

fn json_line(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    out.write_all(b"\n")
}

/// A number in the fewest digits that read back as exactly the same number.
struct Exact(f64);

impl std::fmt::Display for Exact {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // Adding zero turns −0 into 0.
        let value = self.0 + 0.0;
        if value == 0.0 || (1e-5..1e16).contains(&value.abs()) { write!(f, "{value}") } else { write!(f, "{value:e}") }
    }
}
