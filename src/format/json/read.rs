//! How values are read: the plain kinds, and the parts that the macros of [`super::declare`] are made of.

use super::context::Context;
use super::misnamed::{self, Outline};
use super::node::{Node, shortened};
use super::suggest::advice;
#[cfg(feature = "service")]
use crate::format::flag::Flag;
use crate::model::{Error, choice};

/// A type that is read from one JSON value.
pub(super) trait Read: Sized {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error>;

    /// What a field of this type holds when it is left out; `None` if it is required.
    fn absent() -> Option<Self> {
        None
    }
}

impl Read for f64 {
    fn read(node: Node<'_>, _: &mut Context) -> Result<Self, Error> {
        match node.number() {
            Some(number) if number.is_finite() => Ok(number),
            Some(_) => Err(node.is_not("a number that fits a 64-bit float")),
            None => Err(node.is_not("a number")),
        }
    }
}

impl Read for usize {
    fn read(node: Node<'_>, _: &mut Context) -> Result<Self, Error> {
        node.integer().and_then(|n| n.try_into().ok()).ok_or_else(|| node.is_not("a whole number that is not negative"))
    }
}

impl Read for bool {
    fn read(node: Node<'_>, _: &mut Context) -> Result<Self, Error> {
        node.boolean().ok_or_else(|| node.is_not("true or false"))
    }
}

impl Read for String {
    fn read(node: Node<'_>, _: &mut Context) -> Result<Self, Error> {
        node.string().map(Into::into).ok_or_else(|| node.is_not("a string"))
    }
}

impl<T: Read> Read for Option<T> {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if node.is_null() { Ok(None) } else { T::read(node, context).map(Some) }
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

impl<T: Read + Copy + Default, const N: usize> Read for [T; N] {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if node.items().count() != N {
            return Err(node.is_not(&format!("an array of {N} items")));
        }
        let mut array = [T::default(); N];
        for (slot, item) in array.iter_mut().zip(node.items()) {
            *slot = T::read(item, context)?;
        }
        Ok(array)
    }
}

/// The list has no limit of its own, so every item must count toward one of the context's quotas.
impl<T: Read> Read for Vec<T> {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if !node.is_array() {
            return Err(node.is_not("an array"));
        }
        node.items().map(|item| T::read(item, context)).collect()
    }
}

/// The `count` items of an array that has been counted, in a vector of just that size.
pub(super) fn counted<'a, T>(
    node: Node<'a>,
    count: usize,
    mut read: impl FnMut(Node<'a>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let mut list = Vec::with_capacity(count);
    for item in node.items() {
        list.push(read(item)?);
    }
    Ok(list)
}

/// A type that is read from the fields of an object.
pub(super) trait Object: Sized {
    const FIELDS: &[&str];
    /// Those of the fields that can be given as flags and in a query.
    #[cfg(feature = "service")]
    const FLAGS: &[Flag];

    /// With `tagged`, the object's `type` has been read already.
    fn read_fields(node: Node<'_>, tagged: bool, context: &mut Context) -> Result<Self, Error>;
}

/// A type that is read from one of several objects, which their `type` tells apart.
pub(super) trait Tagged: Sized {
    const TYPES: &[&str];
    /// Each `type`, with its other fields.
    const VARIANTS: &[(&str, &[&str])];
    /// The flags of each variant.
    #[cfg(feature = "service")]
    const FLAGS: &[&[Flag]];

    /// Reads the fields of `node` as those of the variant that `tag` names.
    fn read_as(tag: Node<'_>, node: Node<'_>, context: &mut Context) -> Result<Self, Error>;
}

/// The values of the fields `names`, where the object has no other field and none twice.
pub(super) fn fields<'a, const N: usize>(
    node: Node<'a>,
    noun: &str,
    names: [&str; N],
    tagged: bool,
    outline: &Outline,
) -> Result<[Option<Node<'a>>; N], Error> {
    let (mut values, mut tag) = ([None; N], None);
    for (name, value) in node.members() {
        let slot = match names.iter().position(|known| *known == name) {
            Some(index) => &mut values[index],
            None if tagged && name == "type" => &mut tag,
            None => {
                let (shown, advice) = (shortened(&name), misnamed::advice(node, &name, &names, outline));
                return Err(value.invalid(format!("`{shown}` is not a field of {noun}. {advice}")));
            }
        };
        if slot.replace(value).is_some() {
            return Err(value.invalid(format!("`{name}` is given twice. Keep one of them.")));
        }
    }
    Ok(values)
}

/// Reads one of the values that [`fields`] found.
pub(super) fn field<T: Read>(
    object: Node<'_>,
    noun: &str,
    name: &str,
    value: Option<Node<'_>>,
    context: &mut Context,
) -> Result<T, Error> {
    match value {
        Some(value) => T::read(value, context),
        None => T::absent().ok_or_else(|| missing(object, noun, name)),
    }
}

pub(super) fn missing(object: Node<'_>, noun: &str, name: &str) -> Error {
    object.invalid_field(name, format!("`{name}` is missing. Add it, since {noun} needs it."))
}

/// The error for a value that is none of `words`.
pub(super) fn unknown_word(node: Node<'_>, noun: &str, words: &[&str]) -> Error {
    match node.string() {
        Some(word) => node.invalid(format!("`{}` is not {noun}. {}", shortened(&word), advice(&word, words))),
        None => node.is_not(&choice(words)),
    }
}

/// The `type` of an object.
pub(super) fn tag<'a>(node: Node<'a>, words: &[&str]) -> Result<Node<'a>, Error> {
    if !node.is_object() {
        return Err(node.is_not("an object with a `type`"));
    }
    node.member("type").ok_or_else(|| node.invalid_field("type", format!("`type` is missing. Use {}.", choice(words))))
}
