//! The limits within which a curve is driven.

use super::context::Context;
use super::convert::Convert;
use super::declare::record;
use super::node::Node;
use super::read::Read;
use super::write::Write;
use crate::model::{self, Error};

record! {
    /// Limits on speed and acceleration, in the curve's unit of length and any unit of time. Each holds by itself.
    pub(super) struct Speed for model::Speed as "`speed`" {
        /// The top speed.
        #[schema(exclusive_minimum = 0)]
        max: f64,
        /// The most by which the speed rises in a unit of time.
        #[schema(exclusive_minimum = 0)]
        acceleration: f64,
        /// The most by which it falls. By default it is `acceleration`.
        #[schema(exclusive_minimum = 0)]
        deceleration: Option<f64>,
        /// A bound on speed² × |curvature|. By default there is none.
        #[schema(exclusive_minimum = 0)]
        lateral_acceleration: Option<f64>,
        /// The speed at the start. Without it an open curve starts at rest, and a closed one is a flying lap.
        #[schema(minimum = 0)]
        start: Option<f64>,
        /// The speed at the end; 0 by default. A flying lap takes none.
        #[schema(minimum = 0)]
        end: Option<f64>,
    }
}
