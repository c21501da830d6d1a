//! How a request's values are written. Any serde format will do.
//!
//! This stands between them and `Serialize` in order to refuse NaN and infinity. `serde_json` would write those as null,
//! which reads back as a field that was left out, so a bound would be lost in silence.

use serde::ser::{Error, SerializeMap};
use serde::{Serialize, Serializer};

/// A type that is written as one value, in a way that [`Read`](super::read::Read) takes back.
pub(super) trait Write {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;

    /// Whether a field with this value is left out.
    fn is_absent(&self) -> bool {
        false
    }
}

/// Makes a [`Write`] into a `Serialize`.
pub(super) struct Written<T>(pub T);

impl<T: Write> Serialize for Written<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}

/// Writes an array.
pub(super) fn items<S: Serializer>(
    items: impl IntoIterator<Item = impl Write>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(items.into_iter().map(Written))
}

/// Writes a field of an object, unless it is absent.
pub(super) fn field<M: SerializeMap>(object: &mut M, name: &str, value: &impl Write) -> Result<(), M::Error> {
    if value.is_absent() { Ok(()) } else { object.serialize_entry(name.trim_start_matches("r#"), &Written(value)) }
}

/// A type that is written as the fields of an object.
pub(super) trait WriteFields {
    /// How many fields are written. Some formats put the number first.
    fn count(&self) -> usize;

    fn write_fields<M: SerializeMap>(&self, object: &mut M) -> Result<(), M::Error>;

    /// Writes the object, with `tag` as its `type`.
    fn write_object<S: Serializer>(&self, tag: Option<&str>, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(Some(self.count() + usize::from(tag.is_some())))?;
        tag.map_or(Ok(()), |tag| object.serialize_entry("type", tag))?;
        self.write_fields(&mut object)?;
        object.end()
    }
}

impl Write for f64 {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !self.is_finite() {
            return Err(S::Error::custom(format!("The request holds {self}, but every number in it must be finite.")));
        }
        serializer.serialize_f64(*self)
    }
}

impl Write for usize {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize(serializer)
    }
}

impl Write for bool {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize(serializer)
    }
}

impl Write for String {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize(serializer)
    }
}

impl<T: Write> Write for &T {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::write(self, serializer)
    }
}

impl<T: Write> Write for Option<T> {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => value.write(serializer),
            None => serializer.serialize_none(),
        }
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

impl<T: Write, const N: usize> Write for [T; N] {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        items(self, serializer)
    }
}

impl<T: Write> Write for Vec<T> {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        items(self, serializer)
    }
}
