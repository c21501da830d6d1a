//! `end-weights` and `inner-weights`.

mod cases;
mod properties;
mod reference;

use curvebound::{Scheme, Solution, WeightOptions};

use crate::support::curve::Cubic;

fn end_weights() -> Scheme {
    Scheme::EndWeights(WeightOptions::default())
}

fn both_schemes() -> [Scheme; 2] {
    [end_weights(), Scheme::InnerWeights(WeightOptions::default())]
}

fn cubics(solution: &Solution) -> Vec<Cubic> {
    solution.segments().iter().filter_map(Cubic::of).collect()
}
