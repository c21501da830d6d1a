//! Documents that hold a part of a request, or many requests.

use super::allowance::{Allowance, Quota};
use super::constraint::AnyConstraint;
use super::misshapen::not_an_object;
use super::node::Node;
use super::read::{Read, fields, missing};
use super::request::CurveRequest;
use super::scheme::Scheme;
use super::{read_document, text};
use crate::model::{Error, ErrorCode, Limits, Request};

/// Reads an array of constraints, a single one, or an object that holds only `constraints`.
pub(crate) fn read_constraints(bytes: &[u8], limits: &Limits) -> Result<Vec<crate::Constraint>, Error> {
    const NOUN: &str = "a file of constraints";
    let text = text::well_formed(bytes)?;
    let (mut node, allowance) = (Node::root(&text), &mut Allowance::new(limits));
    if node.member("type").is_some() {
        return Ok(vec![AnyConstraint::read(node, allowance)?.0]);
    }
    if node.is_object() {
        let [list] = fields(node, NOUN, ["constraints"], false)?;
        node = list.ok_or_else(|| missing(node, NOUN, "constraints"))?;
    }
    Read::read(node, allowance).map(AnyConstraint::unwrap_all)
}

/// Reads a scheme's bare name, or a JSON object with its options.
pub(crate) fn read_scheme(text: &str) -> Result<crate::Scheme, Error> {
    let is_json = text.trim_start().starts_with('{');
    let json = if is_json { text.to_owned() } else { serde_json::Value::from(text).to_string() };
    match read_document::<Scheme>(json.as_bytes(), &Limits::default()) {
        Ok(scheme) => Ok(scheme.0),
        Err(error) => Err(within("/scheme", error)),
    }
}

/// Reads `{"requests": [...]}`. A fault in one request is that request's own, but the limits count them all.
pub(crate) fn read_batch(bytes: &[u8], limits: &Limits, most: usize) -> Result<Vec<Result<Request, Error>>, Error> {
    const NOUN: &str = "a batch";
    let text = text::well_formed(bytes)?;
    let root = Node::root(&text);
    if !root.is_object() {
        return Err(not_an_object(root, "an object with `requests`", &["requests"]));
    }
    let [list] = fields(root, NOUN, ["requests"], false)?;
    let list = list.ok_or_else(|| missing(root, NOUN, "requests"))?;
    Quota::new("requests in the batch", most).take_items(list, "an array of requests")?;
    let mut allowance = Allowance::new(limits);
    let read = |(index, item): (usize, Node<'_>)| match CurveRequest::read(item.detached(), &mut allowance) {
        Err(error) if error.code == ErrorCode::LimitExceeded => Err(within(&format!("/requests/{index}"), error)),
        outcome => Ok(outcome.map(Request::from)),
    };
    list.items().enumerate().map(read).collect()
}

fn within(prefix: &str, error: Error) -> Error {
    let pointer = format!("{prefix}{}", error.pointer.as_deref().unwrap_or_default());
    error.at(pointer)
}
