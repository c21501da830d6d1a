//! The list of the OpenAPI schemas of what is read and written.

use utoipa::openapi::schema::AdditionalProperties;
use utoipa::openapi::{ArrayBuilder, ObjectBuilder};

use super::check::CheckRequest;
use super::constraint::Constraint;
use super::problem::Problem;
use super::reply::{Curve, Verdict};
use super::request::CurveRequest;
use super::schema::{Components, add, reference};

/// Every schema of this format.
pub(crate) fn components() -> Components {
    let batch = ObjectBuilder::new()
        .description(Some("Requests that are solved side by side."))
        .property("requests", ArrayBuilder::new().items(reference::<CurveRequest>()))
        .required("requests")
        .additional_properties(Some(AdditionalProperties::FreeForm(false)));
    let map = ObjectBuilder::new()
        .description(Some("The constraints that a held map stands for. `geographic` is there if they are in degrees."))
        .property("geographic", ObjectBuilder::new().schema_type(utoipa::openapi::Type::Boolean))
        .property("constraints", ArrayBuilder::new().items(reference::<Constraint>()))
        .required("constraints");
    let mut list = vec![("Batch".to_owned(), batch.into()), ("MapContents".to_owned(), map.into())];
    for add in [add::<CurveRequest>, add::<CheckRequest>, add::<Curve<'_>>, add::<Verdict<'_>>, add::<Problem>] {
        add(&mut list);
    }
    list
}
