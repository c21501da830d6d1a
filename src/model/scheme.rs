//! Schemes and their options as the caller states them.

/// How the curve is built.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Scheme {
    /// G2 on any input, with nearly the least bending.
    #[default]
    Fair,
    /// Goodman, Ong and Unsworth: G2 rational cubics that avoid constraints by their end weights.
    EndWeights(WeightOptions),
    /// Lau: G1 rational cubics that avoid constraints by their inner weights.
    InnerWeights(WeightOptions),
    /// Habib and Sakai: G2 from headings and curvatures.
    Hermite(HermiteOptions),
    /// Sarfraz: C1, and convex where the data is.
    Convex(ConvexOptions),
    /// Shukri and others: one cubic that touches a circle or an ellipse.
    Tangent(TangentOptions),
    /// Behar-Jequín and others: G2 implicit cubics.
    ASpline(ASplineOptions),
    /// After Hyman, and Fritsch and Carlson: a C1 function y(x) that never overshoots its data.
    Monotone,
}

impl Scheme {
    /// Whether the polyline through the points must be clear, and says which side of each obstacle to pass.
    pub(crate) fn follows_guide(&self) -> bool {
        !matches!(self, Self::Tangent(_))
    }

    /// Whether the curve is a function y(x). Its axes may then have different units, so angles and ε say little.
    pub(crate) fn is_graph(&self) -> bool {
        matches!(self, Self::Monotone)
    }

    /// The name on the wire.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Fair => "fair",
            Self::EndWeights(_) => "end-weights",
            Self::InnerWeights(_) => "inner-weights",
            Self::Hermite(_) => "hermite",
            Self::Convex(_) => "convex",
            Self::Tangent(_) => "tangent",
            Self::ASpline(_) => "a-spline",
            Self::Monotone => "monotone",
        }
    }
}

/// Options of the two weight schemes. Each pair is for a span's start and end.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeightOptions {
    /// How far a convex span swells, in (0, 1].
    pub fullness: [f64; 2],
    /// The arms of an inflection span as a fraction of its chord, in (0, 0.5).
    pub inflection_arm: [f64; 2],
}

impl Default for WeightOptions {
    fn default() -> Self {
        Self { fullness: [0.5; 2], inflection_arm: [0.25; 2] }
    }
}

/// Options of `hermite`: at most one of the two, used for every span.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct HermiteOptions {
    /// The size of the derivative at a span's start and end.
    pub speeds: Option<[f64; 2]>,
    /// The paper's parameters v and w.
    pub weights: Option<[f64; 2]>,
}

/// Options of `convex`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ConvexOptions {
    /// How tightly spans follow their chords.
    pub tension: Tension,
    /// What the curve is C1 in.
    pub parameter: Parameter,
}

/// The rule for a span's tension.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tension {
    /// The paper's, which is tight.
    #[default]
    Paper,
    /// Looser; it reproduces a parabola when the parameter is x.
    Natural,
}

/// The parameter length of a span.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// Its chord.
    #[default]
    Chord,
    /// Its step in x, for the graph of a function.
    X,
}

/// Options of `tangent`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TangentOptions {
    /// Where the curve touches the conic: in (0, π) over it, in (π, 2π) under it.
    pub angle: f64,
    /// Whether the conic's tangent at the contact is a constraint too.
    pub tangent_line: bool,
}

impl TangentOptions {
    /// Touches the conic at `angle`.
    pub fn new(angle: f64) -> Self {
        Self { angle, tangent_line: false }
    }
}

/// Options of `a-spline`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ASplineOptions {
    /// Within this distance of a boundary, tangents turn toward its direction. By default it follows the points' spacing.
    pub near_distance: Option<f64>,
}
