//! Documents that hold a part of a request, or many requests.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::constraint::{self, AnyConstraint};
use super::context::{Context, Quota};
use super::convert::{Convert, SetField};
use super::document::OUTLINE;
use super::misshapen::not_an_object;
use super::node::Node;
use super::read::{Object, Read, Tagged, fields, missing};
use super::request::{CurveRequest, PointObject, SamplingRule};
use super::scheme::SchemeObject;
use super::text;
use super::write::{self, Write, Written};
use crate::format::flag::Flag;
use crate::model::{Constraint, Error, ErrorCode, HeldMap, Limits, Request, Waypoint};

// The flags that are declared with the fields.
pub(crate) const REQUEST_FLAGS: &[Flag] = CurveRequest::FLAGS;
pub(crate) const POINT_FLAGS: &[Flag] = PointObject::FLAGS;
pub(crate) const SAMPLING_FLAGS: &[Flag] = SamplingRule::FLAGS;
/// Those of each of [`SCHEME_NAMES`].
pub(crate) const SCHEME_FLAGS: &[&[Flag]] = SchemeObject::FLAGS;
/// The default comes first.
pub(crate) const SCHEME_NAMES: &[&str] = SchemeObject::TYPES;

/// Reads an array of constraints, a single one, or an object that holds `constraints` and may say whether they are
/// `geographic`. The request has nothing else.
pub(crate) fn read_constraints(bytes: &[u8], limits: &Limits) -> Result<Request, Error> {
    const NOUN: &str = "a file of constraints";
    let text = text::well_formed(bytes)?;
    let (mut node, context) = (Node::root(&text), &mut Context::new(limits, OUTLINE));
    let mut request = Request::default();
    if node.member("type").is_some() {
        return Ok(Request { constraints: vec![AnyConstraint::read(node, context)?.into_model()], ..request });
    }
    if node.is_object() {
        let [list, geographic] = fields(node, NOUN, ["constraints", "geographic"], false, OUTLINE)?;
        request.geographic = geographic.map(|node| bool::read(node, context)).transpose()?;
        node = list.ok_or_else(|| missing(node, NOUN, "constraints"))?;
    }
    Ok(Request { constraints: Vec::<AnyConstraint>::read(node, context)?.into_model(), ..request })
}

/// Written as `{"constraints": [...]}`, with `geographic` if it is, which [`read_constraints`] takes back.
pub(crate) struct MapContents<'a>(pub &'a HeldMap);

impl Serialize for MapContents<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        if self.0.projection().is_some() {
            object.serialize_entry("geographic", &true)?;
        }
        object.serialize_entry("constraints", &Written(self.0.constraints()))?;
        object.end()
    }
}

impl Write for &[Constraint] {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write::items(self.iter().map(constraint::Constraint::from_model), serializer)
    }
}

/// Reads one field of a request from JSON of its own.
pub(crate) fn set_request_field(request: &mut Request, name: &str, json: &str) -> Result<(), Error> {
    set_field::<CurveRequest>(request, name, json)
}

/// Reads one field of a point from JSON of its own.
pub(crate) fn set_point_field(point: &mut Waypoint, name: &str, json: &str) -> Result<(), Error> {
    set_field::<PointObject>(&mut point.extras_mut().options, name, json)
}

fn set_field<T: SetField>(model: &mut T::Model, name: &str, json: &str) -> Result<(), Error> {
    let context = &mut Context::new(&Limits::default(), OUTLINE);
    let outcome =
        text::well_formed(json.as_bytes()).and_then(|json| T::set_field(model, name, Node::root(&json), context));
    outcome.map_err(|error| within(&format!("/{name}"), error))
}

/// Reads `{"requests": [...]}`. A fault in one request is that request's own, but the limits count them all.
pub(crate) fn read_batch(bytes: &[u8], limits: &Limits, most: usize) -> Result<Vec<Result<Request, Error>>, Error> {
    const NOUN: &str = "a batch";
    let text = text::well_formed(bytes)?;
    let root = Node::root(&text);
    if !root.is_object() {
        return Err(not_an_object(root, "an object with `requests`", &["requests"]));
    }
    let [list] = fields(root, NOUN, ["requests"], false, OUTLINE)?;
    let list = list.ok_or_else(|| missing(root, NOUN, "requests"))?;
    Quota::new("requests in the batch", most).take_items(list, "an array of requests")?;
    let mut context = Context::new(limits, OUTLINE);
    let read = |(index, item): (usize, Node<'_>)| match CurveRequest::read(item.detached(), &mut context) {
        Err(error) if error.code == ErrorCode::LimitExceeded => Err(within(&format!("/requests/{index}"), error)),
        outcome => Ok(outcome.map(Convert::into_model)),
    };
    list.items().enumerate().map(read).collect()
}

fn within(prefix: &str, error: Error) -> Error {
    let pointer = format!("{prefix}{}", error.pointer.as_deref().unwrap_or_default());
    error.at(pointer)
}
