//! The value of one option, from its text.

use crate::format::flag::Kind;
use crate::format::read::Quoted;
use crate::format::read::table::Column;
use crate::model::{Error, ErrorCode, Waypoint};

/// A name such as `frame_id` is written once for each sample, so its length multiplies the size of the reply.
const LONGEST_NAME: usize = 128;
const TRUTHS: [(&str, bool); 5] = [("true", true), ("1", true), ("", true), ("false", false), ("0", false)];

/// One of the points, named before they have been read.
#[derive(Clone, Copy, Debug)]
pub(super) enum PointIndex {
    Index(usize),
    Last,
}

impl PointIndex {
    pub fn among<'a>(self, option: &str, points: &'a mut [Waypoint]) -> Result<&'a mut Waypoint, Error> {
        let count = points.len();
        let index = match self {
            Self::Index(index) => index,
            Self::Last => count.saturating_sub(1),
        };
        let beyond =
            || invalid(format!("`{option}` names point {index}, but there are {count} points, counted from 0."));
        points.get_mut(index).ok_or_else(beyond)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub name: &'static str,
    pub text: &'a str,
}

impl<'a> Value<'a> {
    fn is_not(self, wanted: &str) -> Error {
        invalid(format!("`{}` takes {wanted}, not {}.", self.name, Quoted(self.text)))
    }

    fn part(self, text: &'a str) -> Self {
        Self { text: text.trim(), ..self }
    }

    pub fn number(self) -> Result<f64, Error> {
        self.text
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .ok_or_else(|| self.is_not("a number such as 0.5"))
    }

    pub fn count(self) -> Result<usize, Error> {
        self.text.parse().map_err(|_| self.is_not("a whole number"))
    }

    pub fn switch(self) -> Result<bool, Error> {
        self.choice(&TRUTHS).map_err(|_| self.is_not("true or false"))
    }

    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Error> {
        let chosen = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(self.text));
        let words = || format!("one of ({})", Vec::from_iter(choices.iter().map(|(word, _)| *word)).join(", "));
        chosen.map(|(_, value)| *value).ok_or_else(|| self.is_not(&words()))
    }

    pub fn each<T>(self, read: impl Fn(Self) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        self.text.split(',').map(|item| read(self.part(item))).collect()
    }

    fn point_index(self) -> Result<PointIndex, Error> {
        if self.text == "last" {
            return Ok(PointIndex::Last);
        }
        self.text.parse().map(PointIndex::Index).map_err(|_| self.is_not("the index of a point, from 0, or `last`"))
    }

    /// One item of a point field's option: the point, and the JSON text of the field's value there.
    pub fn at_point(self, kind: Kind) -> Result<(PointIndex, String), Error> {
        let Kind::PointNumbers(_, what) = kind else { return Ok((self.point_index()?, true.to_string())) };
        let (point, number) = self.text.split_once(':').ok_or_else(|| self.is_not(&format!("a point and {what}")))?;
        Ok((self.part(point).point_index()?, serde_json::Value::from(self.part(number).number()?).to_string()))
    }

    fn short_name(self) -> Result<String, Error> {
        let fits = (1..=LONGEST_NAME).contains(&self.text.len());
        fits.then(|| self.text.to_owned()).ok_or_else(|| self.is_not(&format!("a name of 1 to {LONGEST_NAME} bytes")))
    }

    pub fn columns(self) -> Result<[Column; 2], Error> {
        let wrong = || self.is_not("two different columns, by name or by number from 1, as in 2,3");
        let columns = self.each(|column| match column.text.parse::<usize>() {
            Ok(number) => number.checked_sub(1).map(Column::Number).ok_or_else(wrong),
            Err(_) if column.text.is_empty() => Err(wrong()),
            Err(_) => Ok(Column::Name(column.text.to_owned())),
        })?;
        <[Column; 2]>::try_from(columns).ok().filter(|[x, y]| x != y).ok_or_else(wrong)
    }

    /// The text of [`Self::json`], or the caller's own if it is an object or an array.
    pub fn json_text(self, kind: Kind) -> Result<String, Error> {
        let is_json = matches!(kind, Kind::Text(_)) && self.text.starts_with(['{', '[']);
        if is_json { Ok(self.text.to_owned()) } else { self.json(kind).map(|value| value.to_string()) }
    }

    /// The value as a JSON request would have it, for the field's reader to judge.
    pub fn json(self, kind: Kind) -> Result<serde_json::Value, Error> {
        Ok(match (kind, self.each(Self::number).as_deref()) {
            (Kind::Switch, _) => self.switch()?.into(),
            (Kind::Number(_), _) => self.number()?.into(),
            (Kind::Count, _) => self.count()?.into(),
            (Kind::Name, _) => self.short_name()?.into(),
            (_, Ok([number])) => (*number).into(),
            (_, Ok(numbers)) => numbers.into(),
            (_, Err(_)) => self.text.into(),
        })
    }
}

pub(super) fn invalid(detail: String) -> Error {
    Error::new(ErrorCode::InvalidRequest, detail)
}
