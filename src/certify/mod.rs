//! The proof. A reader who trusts this room need trust no scheme: a [`Solution`](crate::Solution) can be made only from
//! a curve that [`certify`] has passed, in the very numbers that are returned.
//!
//! # What it rests on
//!
//! - **Hulls** (`geometry/piece.rs`). With positive weights, a rational cubic lies in the convex hull of its control
//!   points, and so does each half of it in that of its own. An A-spline section is convex, and lies between its chord
//!   and its tangents. So each *piece* lies in a *capsule* about its chord (`geometry/capsule.rs`), which gets about
//!   four times as thin with each halving.
//! - **Bernstein coefficients** (`geometry/bernstein.rs`). A polynomial is not negative where its coefficients are not.
//! - **The scene** (`scene/query.rs`, `scene/wall.rs`). It finds every wall near a capsule, gives the distance from a wall
//!   to an edge, and says which side of a constraint a point is on.
//! - **Tolerances** (`geometry/tolerance.rs`). The arithmetic is plain floating point, relative to the first point, where
//!   its error is far below ε. That margin is argued there, and is not tracked by intervals.
//!
//! Nothing rests on samples. Whatever cannot be settled within a bound on depth or time is refused.
//!
//! # The claims
//!
//! | Claim | Why it holds | Where |
//! |---|---|---|
//! | The curve is whole | Every number is finite, every weight is positive, and each segment ends within ε of the next one's start. | `curve` |
//! | It has no cusp | The velocity has the direction of a quartic, whose coefficients all point one way on each part. | `cusp` |
//! | Its continuity, and `breaks` | Heading and curvature at a segment's end have closed forms, which are compared at every joint. | `continuity` |
//! | It passes the points in order | An exact point starts its span. For any other, a parameter within its tolerance is found, no earlier than that of the point before. | `points` |
//! | It has the given headings and curvatures | The same closed forms are compared with them, on both sides of the point. | `poses` |
//! | It keeps the clearance from a line | Its height over the line has the sign of a cubic polynomial, which is not negative. | `lines` |
//! | It keeps the clearance from an obstacle | See below. | `clearance`, `witness` |
//! | It passes each obstacle on the guide's side | The loop of curve and guide winds round no point of any obstacle. | `winding` |
//! | It keeps `max_curvature`, k | k²\|x′\|⁶ − (x′ × x″)² is a polynomial that is not negative, and the heading jumps only at declared corners. | `curvature` |
//!
//! # Why it cannot cross a polygon
//!
//! The same argument serves for conics, grids and polylines.
//!
//! 1. It starts on the free side (`curve::starts_clear`).
//! 2. It is connected: where two segments meet only to ε, the edge between them is tested as a part of it.
//! 3. It never goes through the boundary. Each segment is halved until, for every piece, one of these holds:
//!    - its capsule, widened by the clearance less the slack, meets no edge of the polygon;
//!    - it is flat to ε/32, and its chord is that far from every edge;
//!    - there is no clearance, it is flat, and a *witness* follows it: one unbroken polyline, within the slack of the
//!      curve, that meets no edge at all. Distances cannot tell touching from crossing, since both are 0, but a curve
//!      that changes sides has no witness.
//!
//! A connected curve that starts on the free side and never goes through the boundary stays on that side. The slack is
//! ¾ ε, and a flat piece adds ε/32, so it falls short of the clearance by less than ε.
//!
//! # Other callers
//!
//! `foreign` and `chains` put a curve made elsewhere through the same tests. `trial` lends them to the schemes, and
//! `refusal` only words the errors. The report's figures and the samples are measurements, made afterwards in `solver`.

mod chains;
mod clearance;
mod collision;
mod continuity;
mod curvature;
mod curve;
mod cusp;
mod foreign;
mod lines;
mod points;
mod poses;
mod refusal;
mod trial;
mod winding;
mod witness;

pub(crate) use clearance::{Topology, clear_guide, collisions_of, obstacle_collision};
pub(crate) use collision::Collision;
pub(crate) use continuity::continuity;
pub(crate) use curvature::curvature_over;
pub(crate) use curve::{Proposal, certify};
pub(crate) use cusp::cusp;
pub(crate) use foreign::{Findings, examine};
#[cfg(feature = "service")]
pub(crate) use poses::meets_poses;
pub(crate) use trial::{clears, clears_beside, clears_edge, is_in_the_open, keeps_clearance};
