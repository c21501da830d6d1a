//! The pieces of OpenAPI schemas that cannot be derived.

use utoipa::ToSchema;
use utoipa::openapi::schema::Discriminator;
use utoipa::openapi::{ArrayBuilder, ObjectBuilder, OneOfBuilder, Ref, RefOr, Schema, Type};

pub(crate) type Part = RefOr<Schema>;

/// Schemas by name.
pub(crate) type Components = Vec<(String, Part)>;

/// Adds the schema of `T`, and those that it refers to.
pub(crate) fn add<T: ToSchema>(list: &mut Components) {
    list.push((T::name().into_owned(), T::schema()));
    T::schemas(list);
}

/// Adds the schema of `T` as `name`, with `word` for its `type`.
pub(super) fn add_variant<T: ToSchema>(list: &mut Components, name: &str, word: &str) {
    let mut schema = T::schema();
    if let RefOr::T(Schema::Object(object)) = &mut schema {
        object.properties.insert("type".to_owned(), words(&[word]));
        object.required.insert(0, "type".to_owned());
    }
    list.push((name.to_owned(), schema));
    T::schemas(list);
}

/// One of the objects that [`add_variant`] added, each given by its word and its name.
pub(super) fn union(variants: &[(&str, &str)]) -> Part {
    let mapping = variants.iter().map(|(word, name)| (*word, Ref::from_schema_name(*name).ref_location));
    let one_of = OneOfBuilder::new().discriminator(Some(Discriminator::with_mapping("type", mapping)));
    variants.iter().fold(one_of, |one_of, (_, name)| one_of.item(Ref::from_schema_name(*name))).into()
}

pub(super) fn reference<T: ToSchema>() -> Part {
    Ref::from_schema_name(T::name()).into()
}

pub(super) fn either(first: Part, second: Part) -> Part {
    OneOfBuilder::new().item(first).item(second).into()
}

pub(crate) fn words(words: &[&str]) -> Part {
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some(words.iter().copied())).into()
}

pub(crate) fn number() -> Part {
    <f64 as utoipa::PartialSchema>::schema()
}

pub(super) fn numbers(least: usize, most: usize) -> Part {
    ArrayBuilder::new().items(number()).min_items(Some(least)).max_items(Some(most)).into()
}

pub(super) fn describe(mut schema: Part, description: &str) -> Part {
    let description = Some(description.trim().to_owned());
    match &mut schema {
        RefOr::T(Schema::Object(object)) => object.description = description,
        RefOr::T(Schema::OneOf(one_of)) => one_of.description = description,
        _ => {}
    }
    schema
}
