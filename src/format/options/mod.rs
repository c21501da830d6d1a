//! Options that come beside a file or a body: flags, or the parameters of a query.

mod list;
mod value;

#[cfg(test)]
mod tests;

pub(crate) use list::{Group, Kind, OPTIONS, Spec};
use value::{Place, Value};

use super::json;
use super::read::table::{Decimal, Hints};
use super::read::{Quoted, index_in};
use super::write::{Format, Style};
use crate::model::{Constraint, Error, ErrorCode, Line, Request, Sampling, Side};

/// Options whose values have been read, but not yet held against a request.
#[derive(Debug, Default)]
pub(crate) struct Options {
    pub hints: Hints,
    pub format: Option<Format>,
    polynomial: bool,
    frame_id: Option<String>,
    scheme: Option<String>,
    scheme_options: serde_json::Map<String, serde_json::Value>,
    clearance: Option<f64>,
    tolerance: Option<f64>,
    max_curvature: Option<f64>,
    closed: Option<bool>,
    corners: Vec<Place>,
    headings: Vec<(Place, f64)>,
    /// Lines, each with the option that gave it.
    bounds: Vec<(&'static str, Line)>,
    sampling: Option<Sampling>,
    given: Vec<&'static Spec>,
}

impl Options {
    /// Takes one option. A name may have hyphens for underscores, as the flags do.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let spec = find(name)?;
        let rival = |other: &&&Spec| other.name == spec.name || [other.group, spec.group] == [Group::Sampling; 2];
        match self.given.iter().find(rival) {
            None => self.given.push(spec),
            Some(_) if matches!(spec.kind, Kind::List(_)) => {}
            Some(other) if other.name == spec.name => return Err(invalid(format!("`{}` is given twice.", spec.name))),
            Some(other) => {
                return Err(invalid(format!("`{}` and `{}` both say how to sample. Keep one.", other.name, spec.name)));
            }
        }
        self.take(spec, Value { name: spec.name, text: text.trim() })
    }

    fn take(&mut self, spec: &'static Spec, value: Value<'_>) -> Result<(), Error> {
        let mut bound = |a, b, keep| -> Result<(), Error> {
            self.bounds.push((spec.name, Line { keep: Some(keep), ..Line::new(a, b, -value.number()?) }));
            Ok(())
        };
        match spec.name {
            "min_x" => bound(1.0, 0.0, Side::Positive)?,
            "max_x" => bound(1.0, 0.0, Side::Negative)?,
            "min_y" => bound(0.0, 1.0, Side::Positive)?,
            "max_y" => bound(0.0, 1.0, Side::Negative)?,
            "format" => self.format = Some(value.choice(&Format::ALL.map(|format| (format.name(), format)))?),
            "polynomial" => self.polynomial = value.switch()?,
            "frame_id" => self.frame_id = Some(value.frame()?),
            "scheme" => self.scheme = Some(value.text.to_owned()),
            "clearance" => self.clearance = Some(value.number()?),
            "tolerance" => self.tolerance = Some(value.number()?),
            "max_curvature" => self.max_curvature = Some(value.number()?),
            "closed" => self.closed = Some(value.switch()?),
            "corner" => self.corners.extend(value.each(Value::place)?),
            "heading" => self.headings.extend(value.each(Value::heading)?),
            "max_deviation" => self.sampling = Some(Sampling::MaxDeviation(value.number()?)),
            "spacing" => self.sampling = Some(Sampling::Spacing(value.number()?)),
            "per_segment" => self.sampling = Some(Sampling::PerSegment(value.count()?)),
            "sampling" => self.sampling = Some(value.choice(&[("none", Sampling::None)])?),
            "columns" => self.hints.columns = Some(value.columns()?),
            "decimal" => {
                self.hints.decimal = Some(value.choice(&[("point", Decimal::Point), ("comma", Decimal::Comma)])?)
            }
            of_scheme => drop(self.scheme_options.insert(of_scheme.to_owned(), value.json(spec.kind)?)),
        }
        Ok(())
    }

    /// How to write the curve. `implied` is the format that the caller has hinted at in some other way.
    pub fn style(&self, implied: Format) -> Result<Style, Error> {
        let format = self.format.unwrap_or(implied);
        if self.frame_id.is_some() && format != Format::Ros {
            return Err(invalid(format!("`frame_id` belongs to the format `ros`, but this is `{}`.", format.name())));
        }
        Ok(Style { format, polynomial: self.polynomial, frame_id: self.frame_id.clone() })
    }

    /// Writes the options into a request. The lines that they add follow its own constraints.
    pub fn apply(&self, request: &mut Request) -> Result<(), Error> {
        match (&self.scheme, self.scheme_options.keys().next()) {
            (None, None) => {}
            (None, Some(name)) => {
                return Err(invalid(format!("`{name}` is an option of a scheme. Give `scheme` too.")));
            }
            (Some(name), None) => request.scheme = json::read_scheme(name)?,
            (Some(name), Some(_)) => {
                let mut scheme = self.scheme_options.clone();
                scheme.insert("type".into(), name.as_str().into());
                request.scheme = json::read_scheme(&serde_json::Value::from(scheme).to_string())?;
            }
        }
        request.clearance = self.clearance.unwrap_or(request.clearance);
        request.tolerance = self.tolerance.unwrap_or(request.tolerance);
        request.max_curvature = self.max_curvature.or(request.max_curvature);
        request.closed = self.closed.or(request.closed);
        request.sampling = self.sampling.unwrap_or(request.sampling);
        for corner in &self.corners {
            corner.among("corner", &mut request.points)?.extras_mut().options.corner = true;
        }
        for (place, heading) in &self.headings {
            place.among("heading", &mut request.points)?.extras_mut().options.heading = Some(*heading);
        }
        request.constraints.extend(self.bounds.iter().map(|(_, line)| Constraint::Line(line.clone())));
        Ok(())
    }

    /// The option that set what a pointer names, in a request that had `constraints` of its own.
    pub fn behind(&self, pointer: &str, constraints: usize) -> Option<&'static str> {
        if let Some(index) = index_in(pointer, "/constraints/") {
            return self.bounds.get(index.checked_sub(constraints)?).map(|(name, _)| *name);
        }
        let given = |field: &str| self.given.iter().map(|spec| spec.name).find(|name| *name == field);
        if pointer.starts_with("/points") { None } else { pointer.rsplit('/').find_map(given) }
    }
}

fn find(name: &str) -> Result<&'static Spec, Error> {
    let spelt = name.replace('-', "_");
    OPTIONS.iter().find(|spec| spec.name == spelt).ok_or_else(|| {
        let names: Vec<_> = OPTIONS.iter().map(|spec| spec.name).collect();
        let advice = match (json::misnomer(name, &names), json::nearest(&spelt, &names)) {
            (Some(advice), _) => advice.to_owned(),
            (None, Some(nearest)) => format!("Did you mean `{nearest}`?"),
            (None, None) => format!("The options are {}.", names.join(", ")),
        };
        invalid(format!("{} is not an option. {advice}", Quoted(name)))
    })
}

fn invalid(detail: String) -> Error {
    Error::new(ErrorCode::InvalidRequest, detail)
}
