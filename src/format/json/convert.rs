//! Between the types that mirror the JSON and those of the model.

#[cfg(feature = "service")]
use super::{context::Context, node::Node};
#[cfg(feature = "service")]
use crate::model::Error;

/// A type that mirrors some JSON, and stands for a type of the model.
pub(super) trait Convert {
    type Model;

    fn into_model(self) -> Self::Model;

    fn from_model(model: &Self::Model) -> Self;
}

/// An object whose fields can be read into the model one at a time, as flags give them.
#[cfg(feature = "service")]
pub(super) trait SetField: Convert {
    fn set_field(model: &mut Self::Model, name: &str, value: Node<'_>, context: &mut Context) -> Result<(), Error>;
}

/// The model of an object without fields.
pub(super) struct NoFields {}

/// The value of an optional field. It is left out if it is the default.
pub(super) fn unless_default<T: Convert<Model: PartialEq>>(value: &T::Model, default: T::Model) -> Option<T> {
    (*value != default).then(|| T::from_model(value))
}

macro_rules! unchanged {
    ($($kind:ty),*) => {$(
        impl Convert for $kind {
            type Model = Self;

            fn into_model(self) -> Self {
                self
            }

            fn from_model(model: &Self) -> Self {
                *model
            }
        }
    )*};
}

unchanged!(f64, usize, bool, [f64; 2]);

impl<T: Convert> Convert for Option<T> {
    type Model = Option<T::Model>;

    fn into_model(self) -> Self::Model {
        self.map(T::into_model)
    }

    fn from_model(model: &Self::Model) -> Self {
        model.as_ref().map(T::from_model)
    }
}

impl<T: Convert> Convert for Vec<T> {
    type Model = Vec<T::Model>;

    fn into_model(self) -> Self::Model {
        self.into_iter().map(T::into_model).collect()
    }

    fn from_model(model: &Self::Model) -> Self {
        model.iter().map(T::from_model).collect()
    }
}
