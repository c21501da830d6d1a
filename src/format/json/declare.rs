//! Macros that declare a type of the JSON once. Its reader, writer, OpenAPI schema and flags follow from that.
//!
//! A field of a [`record`] is declared like this. Only its name and its type are required.
//!
//! ```text
//! /// The description in the schema.
//! #[schema(minimum = 0)]                                  as utoipa's `ToSchema` takes it
//! #[flag(Number("LENGTH"), "The help of the flag")]       a `flag::Kind`; it makes the query parameter too
//! tolerance: Option<f64> = 0.0,                           the default, where the model's field is not an `Option`
//! ```
//!
//! Serde's derived readers will not do. They copy a tagged object whole before they read it, and cannot count a list
//! ahead or say where a fault is inside such an object. A grid of sixteen million cells is a tagged object.

/// A struct that is read from an object with these fields and no others. The text after `as` names it in messages.
macro_rules! object {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident as $noun:literal {$(
            $(#[doc = $field_doc:literal])*
            $(#[schema($($schema:tt)*)])?
            $(#[flag($flag:expr, $help:literal)])?
            $field:ident: $kind:ty,
        )*}
    ) => {
        $(#[doc = $doc])*
        #[cfg_attr(feature = "service", derive(utoipa::ToSchema), serde(deny_unknown_fields))]
        $visibility struct $name {
            $($(#[doc = $field_doc])* $(#[cfg_attr(feature = "service", schema($($schema)*))])? $field: $kind,)*
        }

        impl super::read::Object for $name {
            const FIELDS: &[&str] = &[$(stringify!($field)),*];
            #[cfg(feature = "service")]
            const FLAGS: &[crate::format::flag::Flag] = &[$($({
                use crate::format::flag::Kind::*;
                crate::format::flag::Flag { name: stringify!($field), kind: $flag, help: $help }
            },)?)*];

            fn read_fields(node: Node<'_>, tagged: bool, context: &mut Context) -> Result<Self, Error> {
                let names = [$(stringify!($field)),*].map(|name: &str| name.trim_start_matches("r#"));
                let [$($field),*] = super::read::fields(node, $noun, names, tagged, context.outline)?;
                Ok(Self { $($field: super::read::field(node, $noun, stringify!($field), $field, context)?,)* })
            }
        }

        impl Read for $name {
            fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
                if !node.is_object() {
                    let fields = <Self as super::read::Object>::FIELDS;
                    return Err(super::misshapen::not_an_object(node, concat!($noun, ", as an object"), fields));
                }
                super::read::Object::read_fields(node, false, context)
            }
        }

        impl super::write::WriteFields for $name {
            fn count(&self) -> usize {
                0 $(+ usize::from(!Write::is_absent(&self.$field)))*
            }

            fn write_fields<M: serde::ser::SerializeMap>(&self, _object: &mut M) -> Result<(), M::Error> {
                $(super::write::field(_object, stringify!($field), &self.$field)?;)*
                Ok(())
            }
        }

        impl Write for $name {
            fn write<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                super::write::WriteFields::write_object(self, None, serializer)
            }
        }
    };
}

/// An [`object`] that has the fields of the model's struct after `for`. It does not compile if one is missing.
/// Fields in a leading `unmodelled` block are read and written, but their conversion is left to the caller.
macro_rules! record {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident for $model:ty as $noun:literal
        $(unmodelled { $($(#[doc = $other_doc:literal])* $other:ident: $other_kind:ty,)* })?
        {$(
            $(#[doc = $field_doc:literal])*
            $(#[schema($($schema:tt)*)])?
            $(#[flag($flag:expr, $help:literal)])?
            $field:ident: $kind:ty $(= $default:expr)?,
        )*}
    ) => {
        super::declare::object! {
            $(#[doc = $doc])*
            $visibility struct $name as $noun {
                $($($(#[doc = $other_doc])* $other: $other_kind,)*)?
                $($(#[doc = $field_doc])* $(#[schema($($schema)*)])? $(#[flag($flag, $help)])? $field: $kind,)*
            }
        }

        impl Convert for $name {
            type Model = $model;

            fn into_model(self) -> $model {
                Self::Model { $($field: super::declare::field!(into_model self.$field $(, $default)?),)* }
            }

            fn from_model(_model: &$model) -> Self {
                Self {
                    $($($other: Default::default(),)*)?
                    $($field: super::declare::field!(from_model &_model.$field $(, $default)?),)*
                }
            }
        }

        #[cfg(feature = "service")]
        impl super::convert::SetField for $name {
            fn set_field(_model: &mut $model, name: &str, value: Node<'_>, _context: &mut Context) -> Result<(), Error> {
                $(if name == stringify!($field) {
                    let value = <$kind>::read(value, _context)?;
                    _model.$field = super::declare::field!(into_model value $(, $default)?);
                    return Ok(());
                })*
                Err(value.invalid(format!("`{name}` is not a field of {}.", $noun)))
            }
        }
    };
}

/// Converts one field of a [`record`], with or without a default.
macro_rules! field {
    (into_model $value:expr) => {
        $value.into_model()
    };
    (into_model $value:expr, $default:expr) => {
        $value.into_model().unwrap_or($default)
    };
    (from_model $value:expr) => {
        Convert::from_model($value)
    };
    (from_model $value:expr, $default:expr) => {
        super::convert::unless_default($value, $default)
    };
}

/// An enum of objects that are told apart by their `type`, for the model's enum after `for`. Each row has the `type`,
/// the pattern of the model's variant, and the object. The schema of a variant is named by the variant and the suffix.
macro_rules! tagged {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis enum $name:ident for $model:ty as $noun:literal, $suffix:literal {
            $($word:literal => $variant:ident $(($data:ident))? as $kind:ty,)*
        }
    ) => {
        $(#[doc = $doc])*
        $visibility enum $name {
            $($variant($kind),)*
        }

        super::declare::described! {
            $name, concat!($($doc),*),
            super::schema::union(&[$(($word, concat!(stringify!($variant), $suffix))),*]),
            |list| { $(super::schema::add_variant::<$kind>(list, concat!(stringify!($variant), $suffix), $word);)* }
        }

        impl super::read::Tagged for $name {
            const TYPES: &[&str] = &[$($word),*];
            const VARIANTS: &[(&str, &[&str])] = &[$(($word, <$kind as super::read::Object>::FIELDS)),*];
            #[cfg(feature = "service")]
            const FLAGS: &[&[crate::format::flag::Flag]] = &[$(<$kind as super::read::Object>::FLAGS),*];

            fn read_as(tag: Node<'_>, node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
                match tag.string().as_deref() {
                    $(Some($word) => super::read::Object::read_fields(node, true, context).map(Self::$variant),)*
                    _ => Err(super::read::unknown_word(tag, $noun, Self::TYPES)),
                }
            }
        }

        impl Read for $name {
            fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
                use super::read::Tagged;
                Self::read_as(super::read::tag(node, Self::TYPES)?, node, context)
            }
        }

        impl Write for $name {
            fn write<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match self {
                    $(Self::$variant(object) => super::write::WriteFields::write_object(object, Some($word), serializer),)*
                }
            }
        }

        impl Convert for $name {
            type Model = $model;

            fn into_model(self) -> $model {
                match self {$(
                    Self::$variant(_object) => {
                        $(let $data = _object.into_model();)?
                        Self::Model::$variant $(($data))?
                    }
                )*}
            }

            fn from_model(model: &$model) -> Self {
                match model {$(
                    Self::Model::$variant $(($data))? => {
                        let _fields = &super::convert::NoFields {};
                        $(let _fields = $data;)?
                        Self::$variant(Convert::from_model(_fields))
                    }
                )*}
            }
        }
    };
}

/// A string from a fixed set, each standing for one value. Every value of the type must have its word.
macro_rules! words {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident($kind:ty) as $noun:literal { $($word:literal => $value:tt $(::$rest:ident)*,)* }
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy)]
        $visibility struct $name($kind);

        super::declare::described!($name, concat!($($doc),*), super::schema::words(&[$($word),*]));
        super::declare::wrapper!($name, $kind);

        impl Read for $name {
            fn read(node: Node<'_>, _: &mut Context) -> Result<Self, Error> {
                match node.string().as_deref() {
                    $(Some($word) => Ok(Self($value $(::$rest)*)),)*
                    _ => Err(super::read::unknown_word(node, $noun, &[$($word),*])),
                }
            }
        }

        impl Write for $name {
            fn write<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(match self.0 { $($value $(::$rest)* => $word,)* })
            }
        }
    };
}

/// Converts a struct whose only field is the model's value, and which exists to have a reader and a writer of its own.
macro_rules! wrapper {
    ($name:ident, $model:ty) => {
        impl super::convert::Convert for $name {
            type Model = $model;

            fn into_model(self) -> $model {
                self.0
            }

            fn from_model(model: &$model) -> Self {
                Self(Clone::clone(model))
            }
        }
    };
}

/// Gives a schema to a type whose reader is written by hand. The closure adds the schemas that it refers to.
macro_rules! described {
    ($name:ident, $description:expr, $schema:expr $(, |$list:ident| $parts:expr)?) => {
        #[cfg(feature = "service")]
        impl utoipa::PartialSchema for $name {
            fn schema() -> super::schema::Part {
                super::schema::describe($schema, $description)
            }
        }

        #[cfg(feature = "service")]
        impl utoipa::ToSchema for $name {
            $(fn schemas($list: &mut super::schema::Components) {
                $parts
            })?
        }
    };
}

/// Gives a type the schema of a value that has either a plain schema, such as an array, or that of a declared type.
macro_rules! either {
    ($name:ident, $description:literal, $plain:expr, $declared:ty) => {
        super::declare::described! {
            $name, $description,
            super::schema::either($plain, super::schema::reference::<$declared>()),
            |list| super::schema::add::<$declared>(list)
        }
    };
}

pub(super) use {described, either, field, object, record, tagged, words, wrapper};
