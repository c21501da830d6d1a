//! From any self-describing serde format to JSON text, so that one reader serves them all.
//!
//! A `serde_json::Value` would not do: it keeps only the last of two fields with one name, and turns NaN into null.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

/// The deepest nesting that is followed, which bounds the stack. No request comes near it.
const MAX_DEPTH: usize = 64;

/// The text is well-formed JSON, except that it may hold `NaN` and `inf`. The reader refuses those, with a pointer.
pub(super) fn to_json<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let mut json = String::new();
    Transcoder { json: &mut json, depth: 0 }.deserialize(deserializer)?;
    Ok(json)
}

/// Appends one value to the text.
struct Transcoder<'a> {
    json: &'a mut String,
    depth: usize,
}

impl Transcoder<'_> {
    fn inner(&mut self) -> Transcoder<'_> {
        Transcoder { json: self.json, depth: self.depth + 1 }
    }

    fn push<E: Error>(&mut self, text: impl fmt::Display) -> Result<(), E> {
        fmt::Write::write_fmt(self.json, format_args!("{text}")).map_err(E::custom)
    }

    /// Ends an array or an object, each of whose members has been followed by a comma.
    fn close<E: Error>(&mut self, bracket: char) -> Result<(), E> {
        if self.json.ends_with(',') {
            self.json.pop();
        }
        self.push(bracket)
    }
}

impl<'de> DeserializeSeed<'de> for Transcoder<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.depth > MAX_DEPTH {
            return Err(D::Error::custom(format!("The request is nested more than {MAX_DEPTH} deep.")));
        }
        deserializer.deserialize_any(self)
    }
}

macro_rules! visit_displayed {
    ($($method:ident($kind:ty)),*) => {$(
        fn $method<E: Error>(mut self, value: $kind) -> Result<(), E> {
            self.push(value)
        }
    )*};
}

impl<'de> Visitor<'de> for Transcoder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON could hold")
    }

    visit_displayed!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128));

    fn visit_f64<E: Error>(mut self, value: f64) -> Result<(), E> {
        // Unlike `Display`, this uses an exponent where that is shorter. Both read back exactly.
        self.push(format_args!("{value:?}"))
    }

    fn visit_str<E: Error>(mut self, text: &str) -> Result<(), E> {
        self.push(Value::from(text))
    }

    fn visit_unit<E: Error>(mut self) -> Result<(), E> {
        self.push("null")
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<(), D::Error> {
        self.inner().deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        self.json.push('[');
        while items.next_element_seed(self.inner())?.is_some() {
            self.json.push(',');
        }
        self.close(']')
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<(), A::Error> {
        self.json.push('{');
        while let Some(name) = fields.next_key::<String>()? {
            self.push::<A::Error>(format_args!("{}:", Value::from(name)))?;
            fields.next_value_seed(self.inner())?;
            self.json.push(',');
        }
        self.close('}')
    }
}
