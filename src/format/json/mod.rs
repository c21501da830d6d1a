//! JSON: requests in, and curves, verdicts and problems out.

mod allowance;
mod cells;
mod check;
mod constraint;
mod declare;
mod misnamed;
mod misshapen;
mod node;
#[cfg(feature = "service")]
mod parts;
pub(crate) mod problem;
mod read;
pub(crate) mod reply;
mod request;
#[cfg(feature = "service")]
pub(crate) mod schema;
mod scheme;
mod suggest;
mod text;

use crate::model::{CheckRequest, Error, Limits, Request};
use allowance::Allowance;
use node::Node;
use read::Read;
#[cfg(feature = "service")]
pub(crate) use {
    misnamed::misnomer,
    parts::{read_batch, read_constraints, read_scheme},
    suggest::nearest,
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
        read_document::<request::CurveRequest>(json.as_ref(), limits).map(Self::from)
    }
}

impl CheckRequest {
    /// Reads the JSON that `/v1/check` takes, within the default [`Limits`].
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_json_within(json, &Limits::default())
    }

    /// [`Self::from_json`] within the caller's own limits.
    pub fn from_json_within(json: impl AsRef<[u8]>, limits: &Limits) -> Result<Self, Error> {
        read_document::<check::CheckRequest>(json.as_ref(), limits).map(Self::from)
    }
}

fn read_document<T: Read>(bytes: &[u8], limits: &Limits) -> Result<T, Error> {
    T::read(Node::root(&text::well_formed(bytes)?), &mut Allowance::new(limits))
}
