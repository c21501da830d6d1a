//! The options and the formats of `/v1/curves`, from the same tables as the route itself.

use utoipa::openapi::example::ExampleBuilder;
use utoipa::openapi::header::HeaderBuilder;
use utoipa::openapi::path::{Operation, Parameter, ParameterBuilder, ParameterIn};
use utoipa::openapi::{Array, Content, ContentBuilder, Object, ObjectBuilder, Ref, RefOr, Required, Type};

use super::examples;
use crate::format::json::schema::{self, Part};
use crate::format::options::{Kind, OPTIONS, Spec};
use crate::format::write::Format;
use crate::server::routes::JSON;
use crate::server::routes::curves::WARNINGS;

const ROS_PATH: &str = "RosPath";

/// The schema of `format=ros`, which has the same media type as a curve.
pub(super) fn ros_path() -> (String, Part) {
    let path = ObjectBuilder::new()
        .description(Some("Only for `format=ros`: a `nav_msgs/Path`, as rosbridge takes it."))
        .property("header", of_type(Type::Object))
        .property("poses", Array::new(of_type(Type::Object)));
    (ROS_PATH.to_owned(), path.required("header").required("poses").into())
}

/// `None` if the operation has no body or no success to add them to.
pub(super) fn add(operation: &mut Operation) -> Option<()> {
    operation.parameters = Some(OPTIONS.iter().map(|option| parameter(option).into()).collect());

    let RefOr::T(body) = operation.request_body.as_mut()? else { return None };
    let (table, geojson) = (examples::table, examples::geojson);
    for (media_type, example) in [("text/csv", table()), ("text/plain", table()), ("application/geo+json", geojson())] {
        let mut content = content(media_type);
        content.examples.insert("points".to_owned(), ExampleBuilder::new().value(Some(example)).into());
        body.content.insert(media_type.to_owned(), content.into());
    }

    let RefOr::T(success) = operation.responses.responses.get_mut("200")? else { return None };
    let json = schema::either(Ref::from_schema_name("Curve").into(), Ref::from_schema_name(ROS_PATH).into());
    success.content.insert(JSON.to_owned(), ContentBuilder::new().schema(Some(json)).build().into());
    for media_type in Format::ALL.map(Format::media_type).into_iter().filter(|media_type| *media_type != JSON) {
        success.content.insert(media_type.to_owned(), content(media_type).into());
    }
    let codes = HeaderBuilder::new().schema(Some(of_type(Type::String)));
    let codes = codes.description(Some("The codes of the curve's warnings, if it has any, separated by commas."));
    success.headers.insert(WARNINGS.to_string(), codes.build().into());
    Some(())
}

fn parameter(option: &Spec) -> Parameter {
    let schema = match option.kind {
        _ if option.name == "format" => schema::words(&Format::ALL.map(Format::name)),
        Kind::Number(_) => schema::number(),
        Kind::Count => of_type(Type::Integer),
        Kind::Switch => of_type(Type::Boolean),
        Kind::Text(_) => of_type(Type::String),
        Kind::List(_) => Array::new(of_type(Type::String)).into(),
    };
    let parameter =
        ParameterBuilder::new().name(option.name).parameter_in(ParameterIn::Query).required(Required::False);
    parameter.description(Some(format!("{}.", option.help))).schema(Some(schema)).build()
}

fn content(media_type: &str) -> Content {
    let kind = if media_type.ends_with("+json") { Type::Object } else { Type::String };
    ContentBuilder::new().schema(Some(of_type(kind))).build()
}

fn of_type(kind: Type) -> Part {
    Object::with_type(kind).into()
}
