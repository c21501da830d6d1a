//! A scheme and its options.

use super::allowance::Allowance;
use super::declare::{described, either, object, tagged, words};
use super::node::Node;
use super::read::Read;
#[cfg(feature = "service")]
use super::schema;
use crate::model::{self, Error};

pub(super) struct Scheme(pub model::Scheme);

either!(Scheme, "A scheme's name, or an object with its options.", schema::words(SchemeObject::TYPES), SchemeObject);

impl Read for Scheme {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        let scheme = match node.string() {
            // A string has no fields, so every option takes its default.
            Some(_) => SchemeObject::read_as(node, node, allowance)?,
            None if node.is_object() => SchemeObject::read(node, allowance)?,
            None => return Err(node.is_not("a scheme's name, or an object with a `type`")),
        };
        Ok(Self(match scheme {
            SchemeObject::Fair(Fair {}) => model::Scheme::Fair,
            SchemeObject::EndWeights(options) => model::Scheme::EndWeights(options.into()),
            SchemeObject::InnerWeights(options) => model::Scheme::InnerWeights(options.into()),
            SchemeObject::Hermite(Hermite { speeds, weights }) => {
                model::Scheme::Hermite(model::HermiteOptions { speeds, weights })
            }
            SchemeObject::Convex(Convex { tension, parameter }) => model::Scheme::Convex(model::ConvexOptions {
                tension: tension.map(|word| word.0).unwrap_or_default(),
                parameter: parameter.map(|word| word.0).unwrap_or_default(),
            }),
            SchemeObject::Tangent(Tangent { angle, tangent_line }) => {
                model::Scheme::Tangent(model::TangentOptions { angle, tangent_line: tangent_line.unwrap_or(false) })
            }
            SchemeObject::ASpline(ASpline { near_distance }) => {
                model::Scheme::ASpline(model::ASplineOptions { near_distance })
            }
        }))
    }
}

tagged! {
    /// A scheme with its options.
    pub(super) enum SchemeObject as "a scheme", "Scheme" {
        "fair" => Fair(Fair),
        "end-weights" => EndWeights(Weights),
        "inner-weights" => InnerWeights(Weights),
        "hermite" => Hermite(Hermite),
        "convex" => Convex(Convex),
        "tangent" => Tangent(Tangent),
        "a-spline" => ASpline(ASpline),
    }
}

object! {
    /// G2 on any input, with nearly the least bending.
    pub(super) struct Fair as "the `fair` scheme" {}
}

object! {
    /// One rational cubic for each span, which avoids constraints by its weights: G2 by the end ones, G1 by the inner.
    pub(super) struct Weights as "the weight schemes" {
        /// How far a convex span swells, in (0, 1]; 0.5 by default.
        fullness: Option<PerEnd>,
        /// The arms of an inflection span as a share of its chord, in (0, 0.5); 0.25 by default.
        inflection_arm: Option<PerEnd>,
    }
}

impl From<Weights> for model::WeightOptions {
    fn from(wire: Weights) -> Self {
        let default = Self::default();
        Self {
            fullness: wire.fullness.map_or(default.fullness, |pair| pair.0),
            inflection_arm: wire.inflection_arm.map_or(default.inflection_arm, |pair| pair.0),
        }
    }
}

struct PerEnd([f64; 2]);

described!(
    PerEnd,
    "One number for both ends of a span, or a pair for its start and end.",
    schema::either(schema::number(), schema::numbers(2, 2))
);

impl Read for PerEnd {
    fn read(node: Node<'_>, allowance: &mut Allowance) -> Result<Self, Error> {
        if node.is_array() {
            return Read::read(node, allowance).map(Self);
        }
        f64::read(node, allowance).map(|both| Self([both; 2]))
    }
}

object! {
    /// G2 from headings and curvatures. Give at most one option; it is used for every span.
    pub(super) struct Hermite as "the `hermite` scheme" {
        /// The size of the derivative at a span's start and end.
        #[schema(min_items = 2, max_items = 2)]
        speeds: Option<[f64; 2]>,
        /// The shape parameters v and w.
        #[schema(min_items = 2, max_items = 2)]
        weights: Option<[f64; 2]>,
    }
}

object! {
    /// C1, and convex where the data is.
    pub(super) struct Convex as "the `convex` scheme" {
        tension: Option<Tension>,
        parameter: Option<Parameter>,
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

object! {
    /// One cubic between two points that touches a circle or an ellipse.
    pub(super) struct Tangent as "the `tangent` scheme" {
        /// Where the curve touches the conic: in (0, π) over it, in (π, 2π) under it.
        angle: f64,
        /// Whether the conic's tangent at the contact is a constraint too; false by default.
        tangent_line: Option<bool>,
    }
}

object! {
    /// G2 implicit cubics.
    pub(super) struct ASpline as "the `a-spline` scheme" {
        /// Within this distance of a boundary, tangents turn toward its direction.
        #[schema(minimum = 0)]
        near_distance: Option<f64>,
    }
}
