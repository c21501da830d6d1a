//! Whole requests, from JSON and through serde.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::check::CheckRequest;
use super::context::Context;
use super::convert::Convert;
use super::misnamed::Outline;
use super::node::Node;
use super::read::{Object, Read, Tagged};
use super::request::{CurveRequest, PointObject, SamplingRule};
use super::scheme::SchemeObject;
use super::write::Write;
use super::{text, transcode};
use crate::model::{self, Error, Limits, Request};

pub(super) const OUTLINE: &Outline = &Outline {
    request: CurveRequest::FIELDS,
    check: CheckRequest::FIELDS,
    point: PointObject::FIELDS,
    sampling: SamplingRule::FIELDS,
    schemes: SchemeObject::VARIANTS,
};

impl Request {
    /// Reads the JSON that the service takes, within the default [`Limits`].
    ///
    /// A [`Solution`](crate::Solution) and an [`Error`] implement `serde::Serialize`, as the service's reply and problem.
    ///
    /// ```
    /// let request = curvebound::Request::from_json(r#"{"points": [[0, 0], [3, 4]], "scheme": "end-weights"}"#)?;
    /// let reply = serde_json::to_value(curvebound::solve(&request)?)?;
    /// assert_eq!(reply["segments"][0]["type"], "rational-cubic");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_json_within(json, &Limits::default())
    }

    /// [`Self::from_json`] within the caller's own limits.
    pub fn from_json_within(json: impl AsRef<[u8]>, limits: &Limits) -> Result<Self, Error> {
        read_document::<CurveRequest>(json.as_ref(), limits)
    }
}

impl model::CheckRequest {
    /// Reads the JSON that `/v1/check` takes, within the default [`Limits`].
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_json_within(json, &Limits::default())
    }

    /// [`Self::from_json`] within the caller's own limits.
    pub fn from_json_within(json: impl AsRef<[u8]>, limits: &Limits) -> Result<Self, Error> {
        read_document::<CheckRequest>(json.as_ref(), limits)
    }
}

fn read_document<T: Read + Convert>(bytes: &[u8], limits: &Limits) -> Result<T::Model, Error> {
    read_text::<T>(&text::well_formed(bytes)?, limits)
}

fn read_text<T: Read + Convert>(json: &str, limits: &Limits) -> Result<T::Model, Error> {
    T::read(Node::root(json), &mut Context::new(limits, OUTLINE)).map(T::into_model)
}

macro_rules! serde_as {
    ($($public:ty => $declared:ty),*) => {$(
        /// Writes what the service takes, without the fields that have their default. NaN and infinity are never
        /// written in a way that reads back as a default.
        impl Serialize for $public {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$declared>::from_model(self).write(serializer)
            }
        }

        /// Reads what the service takes, from any self-describing format and within the default [`Limits`]. It refuses
        /// what `from_json` does, in the same words. For JSON, `from_json` is faster and gives an [`Error`].
        impl<'de> Deserialize<'de> for $public {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let json = transcode::to_json(deserializer)?;
                read_text::<$declared>(&json, &Limits::default()).map_err(de::Error::custom)
            }
        }
    )*};
}

serde_as!(Request => CurveRequest, model::CheckRequest => CheckRequest);
