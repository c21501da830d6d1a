//! Options that come beside a file or a body: flags, or the parameters of a query.

mod list;
mod value;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use serde_json::{Map, Value as Json};

pub(crate) use super::flag::Kind;
use list::Target;
pub(crate) use list::{Group, OPTIONS, Spec};
use value::{PointIndex, Value, invalid};

use super::json::{self, parts};
use super::read::table::{Decimal, Hints};
use super::read::{Quoted, index_in};
use super::write::{Format, Settings, Style};
use crate::model::{Constraint, Error, Line, Request, Unknown};

/// Options whose values have been parsed, but not yet applied to a request. Those that stand for a field are kept as
/// JSON, and go through that field's own reader.
#[derive(Debug, Default)]
pub(crate) struct Options {
    pub hints: Hints,
    pub format: Option<Format>,
    output: Settings,
    scheme: Option<String>,
    scheme_options: Map<String, Json>,
    /// The name and the JSON text of each.
    request_fields: Vec<(&'static str, String)>,
    /// By the name of the field: the points that have it, each with the JSON text.
    point_fields: BTreeMap<&'static str, Vec<(PointIndex, String)>>,
    /// Lines, each with the option that gave it.
    bounds: Vec<(&'static str, Line)>,
    given: Vec<&'static Spec>,
}

impl Options {
    /// Takes one option. A name may have hyphens for underscores, as the flags do.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let spec = find(name)?;
        let conflicts =
            |other: &&&Spec| other.name == spec.name || [other.group(), spec.group()] == [Group::Sampling; 2];
        match self.given.iter().find(conflicts) {
            None => self.given.push(spec),
            Some(_) if spec.target == Target::PointField => {}
            Some(other) if other.name == spec.name => return Err(invalid(format!("`{}` is given twice.", spec.name))),
            Some(other) => {
                return Err(invalid(format!("`{}` and `{}` both say how to sample. Keep one.", other.name, spec.name)));
            }
        }
        self.take(spec, Value { name: spec.name, text: text.trim() })
    }

    fn take(&mut self, spec: &'static Spec, value: Value<'_>) -> Result<(), Error> {
        match spec.target {
            Target::Format => self.format = Some(value.choice(&Format::ALL.map(|format| (format.name(), format)))?),
            Target::Polynomial => self.output.polynomial = value.switch()?,
            Target::FormatOption(_) => drop(self.output.options.insert(spec.name.to_owned(), value.json(spec.kind)?)),
            Target::Scheme => self.scheme = Some(value.text.to_owned()),
            Target::SchemeOption => drop(self.scheme_options.insert(spec.name.to_owned(), value.json(spec.kind)?)),
            Target::RequestField => self.request_fields.push((spec.name, value.json_text(spec.kind)?)),
            Target::PointField => {
                let values = value.each(|item| item.at_point(spec.kind))?;
                self.point_fields.entry(spec.name).or_default().extend(values);
            }
            Target::Bound([a, b], keep) => {
                self.bounds.push((spec.name, Line { keep: Some(keep), ..Line::new(a, b, -value.number()?) }));
            }
            Target::SamplingRule => {
                self.request_fields.push(("sampling", format!(r#"{{"{}": {}}}"#, spec.name, value.json(spec.kind)?)));
            }
            Target::NoSampling => {
                self.request_fields.push(("sampling", value.choice(&[("none", r#""none""#)])?.into()))
            }
            Target::Columns => self.hints.columns = Some(value.columns()?),
            Target::Layer => self.hints.layer = Some(value.text.to_owned()),
            Target::Unknown => {
                self.hints.unknown = Some(value.choice(&[("blocked", Unknown::Blocked), ("free", Unknown::Free)])?);
            }
            Target::Threshold => {
                let threshold = Some(value.number()?).filter(|number| (0.0..=101.0).contains(number));
                self.hints.threshold =
                    Some(threshold.ok_or_else(|| invalid("`threshold` is a number from 0 to 101.".into()))?);
            }
            Target::Decimal => {
                self.hints.decimal = Some(value.choice(&[("point", Decimal::Point), ("comma", Decimal::Comma)])?);
            }
        }
        Ok(())
    }

    /// How to write the curve. `implied` is the format that `Accept` or the output's extension asks for.
    pub fn style(&self, implied: Format) -> Result<Style, Error> {
        let format = self.format.unwrap_or(implied);
        for &&Spec { name, target, .. } in &self.given {
            if let Target::FormatOption(owner) = target
                && !format.flags().iter().any(|flag| flag.name == name)
            {
                let (owner, format) = (owner.name(), format.name());
                return Err(invalid(format!("`{name}` belongs to the format `{owner}`, but this is `{format}`.")));
            }
        }
        format.check(&self.output)?;
        Ok(Style { format, settings: self.output.clone() })
    }

    /// The JSON text of the scheme, if one is given: by its name and options, or as an object.
    fn scheme_json(&self) -> Result<Option<String>, Error> {
        Ok(match (&self.scheme, self.scheme_options.keys().next()) {
            (None, None) => None,
            (None, Some(name)) => {
                return Err(invalid(format!("`{name}` is an option of a scheme. Give `scheme` too.")));
            }
            (Some(object), None) if object.starts_with('{') => Some(object.clone()),
            (Some(name), None) => Some(Json::from(name.as_str()).to_string()),
            (Some(name), Some(_)) => {
                let mut scheme = self.scheme_options.clone();
                scheme.insert("type".into(), name.as_str().into());
                Some(Json::from(scheme).to_string())
            }
        })
    }

    /// Writes the options into a request. The lines that they add follow its own constraints.
    pub fn apply(&self, request: &mut Request) -> Result<(), Error> {
        if let Some(scheme) = self.scheme_json()? {
            parts::set_request_field(request, "scheme", &scheme)?;
        }
        for (name, json) in &self.request_fields {
            parts::set_request_field(request, name, json)?;
        }
        for (name, values) in &self.point_fields {
            for (index, json) in values {
                parts::set_point_field(index.among(name, &mut request.points)?, name, json)?;
            }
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
