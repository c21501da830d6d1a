//! A scheme and its options.

use serde::Serializer;

use super::context::Context;
use super::convert::{Convert, NoFields};
use super::declare::{described, either, record, tagged, words, wrapper};
use super::node::Node;
use super::read::{Read, Tagged};
#[cfg(feature = "service")]
use super::schema;
use super::write::Write;
use crate::model::{self, Error};

pub(super) struct Scheme(model::Scheme);

wrapper!(Scheme, model::Scheme);

either!(Scheme, "A scheme's name, or an object with its options.", schema::words(SchemeObject::TYPES), SchemeObject);

impl Read for Scheme {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        let scheme = match node.string() {
            // A string has no fields, so every option takes its default.
            Some(_) => SchemeObject::read_as(node, node, context)?,
            None if node.is_object() => SchemeObject::read(node, context)?,
            None => return Err(node.is_not("a scheme's name, or an object with a `type`")),
        };
        Ok(Self(scheme.into_model()))
    }
}

impl Write for Scheme {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SchemeObject::from_model(&self.0).write(serializer)
    }
}

tagged! {
    /// A scheme with its options.
    pub(super) enum SchemeObject for model::Scheme as "a scheme", "Scheme" {
        "fair" => Fair as Fair,
        "end-weights" => EndWeights(options) as Weights,
        "inner-weights" => InnerWeights(options) as Weights,
        "hermite" => Hermite(options) as Hermite,
        "convex" => Convex(options) as Convex,
        "tangent" => Tangent(options) as Tangent,
        "a-spline" => ASpline(options) as ASpline,
        "monotone" => Monotone as Monotone,
    }
}

record! {
    /// G2 on any input, with nearly the least bending.
    pub(super) struct Fair for NoFields as "the `fair` scheme" {}
}

record! {
    /// One rational cubic for each span, which avoids constraints by its weights: G2 by the end ones, G1 by the inner.
    pub(super) struct Weights for model::WeightOptions as "the weight schemes" {
        /// How far a convex span swells, in (0, 1]; 0.5 by default.
        #[flag(Text("F[,F]"), "end-weights, inner-weights: how far a convex span swells")]
        fullness: Option<PerEnd> = model::WeightOptions::default().fullness,
        /// The arms of an inflection span as a share of its chord, in (0, 0.5); 0.25 by default.
        #[flag(Text("A[,A]"), "end-weights, inner-weights: the arms of an inflection span")]
        inflection_arm: Option<PerEnd> = model::WeightOptions::default().inflection_arm,
    }
}

struct PerEnd([f64; 2]);

wrapper!(PerEnd, [f64; 2]);

described!(
    PerEnd,
    "One number for both ends of a span, or a pair for its start and end.",
    schema::either(schema::number(), schema::numbers(2, 2))
);

impl Read for PerEnd {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        if node.is_array() {
            return Read::read(node, context).map(Self);
        }
        f64::read(node, context).map(|both| Self([both; 2]))
    }
}

impl Write for PerEnd {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}

record! {
    /// G2 from headings and curvatures. Give at most one option; it is used for every span.
    pub(super) struct Hermite for model::HermiteOptions as "the `hermite` scheme" {
        /// The size of the derivative at a span's start and end.
        #[schema(min_items = 2, max_items = 2)]
        #[flag(Text("A,B"), "hermite: the size of the derivative at a span's ends")]
        speeds: Option<[f64; 2]>,
        /// The shape parameters v and w.
        #[schema(min_items = 2, max_items = 2)]
        #[flag(Text("V,W"), "hermite: the shape parameters")]
        weights: Option<[f64; 2]>,
    }
}

record! {
    /// C1, and convex where the data is.
    pub(super) struct Convex for model::ConvexOptions as "the `convex` scheme" {
        #[flag(Text("RULE"), "convex: paper or natural")]
        tension: Option<Tension> = model::Tension::default(),
        #[flag(Text("RULE"), "convex: chord or x")]
        parameter: Option<Parameter> = model::Parameter::default(),
    }
}

words! {
    /// How tightly spans follow their chords: `paper` (the default) is tight, `natural` is looser.
    struct Tension(model::Tension) as "a tension" {
        "paper" => model::Tension::Paper,
        "natural" => model::Tension::Natural,
    }
}

words! {
    /// What the curve is C1 in: `chord` length (the default), or `x` for the graph of a function.
    struct Parameter(model::Parameter) as "a parameter" {
        "chord" => model::Parameter::Chord,
        "x" => model::Parameter::X,
    }
}

record! {
    /// One cubic between two points that touches a circle or an ellipse.
    pub(super) struct Tangent for model::TangentOptions as "the `tangent` scheme" {
        /// Where the curve touches the conic: in (0, π) over it, in (π, 2π) under it.
        #[flag(Number("ANGLE"), "tangent: where the curve touches the conic")]
        angle: f64,
        /// Whether the conic's tangent at the contact is a constraint too; false by default.
        #[flag(Switch, "tangent: keep clear of the conic's tangent too")]
        tangent_line: Option<bool> = false,
    }
}

record! {
    /// A C1 function y(x) that never overshoots its data. x must rise strictly.
    pub(super) struct Monotone for NoFields as "the `monotone` scheme" {}
}

record! {
    /// G2 implicit cubics.
    pub(super) struct ASpline for model::ASplineOptions as "the `a-spline` scheme" {
        /// Within this distance of a boundary, tangents turn toward its direction.
        #[schema(minimum = 0)]
        #[flag(Number("LENGTH"), "a-spline: within this of a boundary, tangents turn toward it")]
        near_distance: Option<f64>,
    }
}
