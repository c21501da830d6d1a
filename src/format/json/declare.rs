//! Macros that declare a type on the wire once, for both its reader and its OpenAPI schema.
//!
//! Serde's derived readers copy a tagged object whole before they read it, and cannot count a list ahead or say where
//! a fault is inside such an object. A grid of sixteen million cells is a tagged object.

/// A struct that is read from an object with these fields and no others. The text after `as` names it in messages.
macro_rules! object {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident as $noun:literal {
            $($(#[doc = $field_doc:literal])* $(#[schema($($schema:tt)*)])? $field:ident: $kind:ty,)*
        }
    ) => {
        $(#[doc = $doc])*
        #[cfg_attr(feature = "service", derive(utoipa::ToSchema), serde(deny_unknown_fields))]
        $visibility struct $name {
            $($(#[doc = $field_doc])* $(#[cfg_attr(feature = "service", schema($($schema)*))])? $field: $kind,)*
        }

        impl super::read::Object for $name {
            const FIELDS: &[&str] = &[$(stringify!($field)),*];

            fn read_fields(node: Node<'_>, tagged: bool, _allowance: &mut Allowance) -> Result<Self, Error> {
                let names = [$(stringify!($field)),*].map(|name: &str| name.trim_start_matches("r#"));
                let [$($field),*] = super::read::fields(node, $noun, names, tagged)?;
                Ok(Self { $($field: super::read::field(node, $noun, stringify!($field), $field, _allowance)?,)* })
            }
        }

        impl Read for $name {
            fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
                if !node.is_object() {
                    let fields = <Self as super::read::Object>::FIELDS;
                    return Err(super::misshapen::not_an_object(node, concat!($noun, ", as an object"), fields));
                }
                super::read::Object::read_fields(node, false, allowance)
            }
        }
    };
}

/// An enum of objects that are told apart by their `type`. A variant's schema has its name and the suffix.
macro_rules! tagged {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis enum $name:ident as $noun:literal, $suffix:literal {
            $($word:literal => $variant:ident($kind:ty),)*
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
            const VARIANTS: &[(&str, &[&str])] = &[$(($word, <$kind as super::read::Object>::FIELDS)),*];
        }

        impl $name {
            const TYPES: &[&str] = &[$($word),*];

            /// Reads the fields of `node` as those of the variant that `tag` names.
            fn read_as(tag: Node<'_>, node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
                match tag.string().as_deref() {
                    $(Some($word) => super::read::Object::read_fields(node, true, allowance).map(Self::$variant),)*
                    _ => Err(super::read::unknown_word(tag, $noun, Self::TYPES)),
                }
            }
        }

        impl Read for $name {
            fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
                Self::read_as(super::read::tag(node, Self::TYPES)?, node, allowance)
            }
        }
    };
}

/// A string from a fixed set, each standing for a value.
macro_rules! words {
    (
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident($kind:ty) as $noun:literal { $($word:literal => $value:expr,)* }
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy)]
        $visibility struct $name($kind);

        super::declare::described!($name, concat!($($doc),*), super::schema::words(&[$($word),*]));

        impl Read for $name {
            fn read(node: Node<'_>, _: &mut Allowance) -> Result<Self, Error> {
                match node.string().as_deref() {
                    $(Some($word) => Ok(Self($value)),)*
                    _ => Err(super::read::unknown_word(node, $noun, &[$($word),*])),
                }
            }
        }
    };
}

/// Gives a type the schema that its own reader takes. The closure adds the schemas that it refers to.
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

/// A value that is either of a plain form, or of a declared type.
macro_rules! either {
    ($name:ident, $description:literal, $plain:expr, $declared:ty) => {
        super::declare::described! {
            $name, $description,
            super::schema::either($plain, super::schema::reference::<$declared>()),
            |list| super::schema::add::<$declared>(list)
        }
    };
}

pub(super) use {described, either, object, tagged, words};
