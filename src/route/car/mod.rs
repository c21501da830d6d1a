//! A way that a car can drive: arcs and straights, with its body clear, in the gears that it may use.
//!
//! The way is only G1, and its test of the body is an estimate. The scheme smooths it, and the certifier proves the result.
//!
//! | File | What it does |
//! |---|---|
//! | [`tour`](mod@tour) | chooses the poses at the points, and plans one leg after another |
//! | [`search`] | joins two trees into a leg, and shortens it |
//! | [`tree`] | grows from one end of a leg, by Hybrid A* |
//! | [`body`] | tests the car's moves against the walls |
//! | [`words`], [`arc`] | give the shortest paths in the open, and what they cost |

mod arc;
mod body;
mod search;
mod tour;
mod tree;
mod words;

pub(crate) use tour::{Driving, Stuck};
pub(super) use tour::{Edge, tour};
