//! The type of every public function and field, and the traits of every public type. Compiling is the test.

use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use curvebound::*;
use serde::Serialize;

type Xy = [f64; 2];

/// Compiles if each type has all the traits.
macro_rules! implement {
    ([$($traits:tt)+] $($type:ty),+) => {
        const _: () = {
            const fn has<T: $($traits)+>() {}
            $(has::<$type>();)+
        };
    };
}

trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

implement!([Plain + Default] Deadline);
implement!([Plain + PartialEq] Constraint, Line, Polyline, Polygon, Circle, Ellipse, Grid, Waypoint, TangentOptions);
implement!([Plain + PartialEq + Default] Request, CheckRequest, Scheme, Samples, Report);
implement!([Plain + PartialEq + Default] WeightOptions, HermiteOptions, ConvexOptions, ASplineOptions);
implement!([Plain + PartialEq + Serialize] Solution, Segment, Continuity, Samples, Report, Warning, Verdict, Error);
implement!([Plain + PartialEq + Copy] Sampling, Violation);
implement!([Plain + Eq + Copy] Side, Region, Unknown, Bend, Tension, Parameter, ErrorCode, Limits, Break, Continuity);
implement!([Default] Unknown, Tension, Parameter, Sampling, Limits);
implement!([Eq] Warning);
implement!([Ord] Continuity);
implement!([Display + std::error::Error] Error);
implement!([From<Xy>] Waypoint);

/// Compiles if each field is public and has this type.
macro_rules! fields {
    ($($owner:ty { $($field:ident: $type:ty),+ $(,)? })+) => {
        $($(const _: fn(&mut $owner) -> &mut $type = |owner| &mut owner.$field;)+)+
    };
}

fields! {
    Request {
        points: Vec<Waypoint>, closed: Option<bool>, constraints: Vec<Constraint>, clearance: f64, scheme: Scheme,
        tolerance: f64, max_curvature: Option<f64>, sampling: Sampling,
    }
    Line { keep: Option<Side> }
    Polyline { points: Vec<Xy> }
    Polygon { points: Vec<Xy>, holes: Vec<Vec<Xy>>, keep: Option<Region> }
    Circle { center: Xy, radius: f64, keep: Option<Region> }
    Ellipse { center: Xy, radii: Xy, rotation: f64, keep: Option<Region> }
    Grid { origin: Xy, resolution: f64, width: usize, height: usize, data: Vec<i8>, threshold: f64, unknown: Unknown }
    WeightOptions { fullness: [f64; 2], inflection_arm: [f64; 2] }
    HermiteOptions { speeds: Option<[f64; 2]>, weights: Option<[f64; 2]> }
    ConvexOptions { tension: Tension, parameter: Parameter }
    TangentOptions { angle: f64, tangent_line: bool }
    ASplineOptions { near_distance: Option<f64> }
    Limits { points: usize, constraint_vertices: usize, grid_cells: usize, samples: usize }
    Samples { points: Vec<Xy>, arc_length: Vec<f64>, heading: Vec<f64>, curvature: Vec<f64> }
    Report { length: f64, bending_energy: f64, max_curvature: f64, min_clearance: Option<f64>, breaks: Vec<Break> }
    Break { point: usize, continuity: Continuity }
    Warning { code: &'static str, pointer: String, detail: String }
    CheckRequest { segments: Vec<Segment>, constraints: Vec<Constraint>, clearance: f64 }
    Verdict { clear: bool, min_clearance: Option<f64>, violations: Vec<Violation> }
    Violation { segment: usize, constraint: usize, t: f64, point: Xy }
    Error {
        code: ErrorCode, detail: String, pointer: Option<String>, constraint: Option<usize>, location: Option<Xy>,
        least_peak: Option<f64>,
    }
}

/// Compiles if each function has this type.
macro_rules! functions {
    ($($function:path: $type:ty;)+) => { $(const _: $type = $function;)+ };
}

type Outcome<T> = Result<T, Error>;
type OnStep<'a> = &'a mut dyn FnMut(&'static str);

functions! {
    solve: fn(&Request) -> Outcome<Solution>;
    solve_within: fn(&Request, &Limits, &Deadline) -> Outcome<Solution>;
    solve_in_steps: fn(&Request, &Limits, &Deadline, OnStep<'_>) -> Outcome<Solution>;
    check: fn(&CheckRequest) -> Outcome<Verdict>;
    check_within: fn(&CheckRequest, &Limits, &Deadline) -> Outcome<Verdict>;

    Request::new: fn(Vec<Xy>) -> Request;
    Request::new: fn(std::iter::Once<Waypoint>) -> Request;
    Request::from_json: fn(String) -> Outcome<Request>;
    Request::from_json_within: fn(Vec<u8>, &Limits) -> Outcome<Request>;
    CheckRequest::new: fn(Vec<Segment>, Vec<Constraint>) -> CheckRequest;
    CheckRequest::from_json: fn(String) -> Outcome<CheckRequest>;
    CheckRequest::from_json_within: fn(Vec<u8>, &Limits) -> Outcome<CheckRequest>;

    Waypoint::new: fn(f64, f64) -> Waypoint;
    Waypoint::position: fn(&Waypoint) -> Xy;
    Waypoint::with_heading: fn(Waypoint, f64) -> Waypoint;
    Waypoint::with_curvature: fn(Waypoint, f64) -> Waypoint;
    Waypoint::with_tolerance: fn(Waypoint, f64) -> Waypoint;
    Waypoint::with_corner: fn(Waypoint) -> Waypoint;

    Line::new: fn(f64, f64, f64) -> Line;
    Line::through: fn(Xy, Xy) -> Line;
    Polyline::new: fn(Vec<Xy>) -> Polyline;
    Polygon::new: fn(Vec<Xy>) -> Polygon;
    Circle::new: fn(Xy, f64) -> Circle;
    Ellipse::new: fn(Xy, Xy) -> Ellipse;
    Grid::new: fn(Xy, f64, usize, usize, Vec<i8>) -> Grid;

    Scheme::name: fn(&Scheme) -> &'static str;
    TangentOptions::new: fn(f64) -> TangentOptions;
    ErrorCode::name: fn(ErrorCode) -> &'static str;

    Deadline::never: fn() -> Deadline;
    Deadline::after: fn(Duration) -> Deadline;
    Deadline::cancel: fn(&Deadline);
    Deadline::passed: fn(&Deadline) -> bool;

    Solution::scheme: fn(&Solution) -> &str;
    Solution::closed: fn(&Solution) -> bool;
    Solution::continuity: fn(&Solution) -> Continuity;
    Solution::segments: fn(&Solution) -> &[Segment];
    Solution::polyline: fn(&Solution) -> Option<&Samples>;
    Solution::report: fn(&Solution) -> &Report;
    Solution::warnings: fn(&Solution) -> &[Warning];

    Segment::rational_cubic: fn([Xy; 4], [f64; 4]) -> Segment;
    Segment::a_spline: fn([Xy; 3], f64, [f64; 2]) -> Segment;
    Segment::control_points: fn(&Segment) -> Vec<Xy>;
    Segment::weights: fn(&Segment) -> Option<[f64; 4]>;
    Segment::delta: fn(&Segment) -> Option<f64>;
    Segment::kappa: fn(&Segment) -> Option<[f64; 2]>;
    Segment::point_at: fn(&Segment, f64) -> Xy;
    Segment::span: fn(&Segment) -> usize;
    Segment::scaling_factors: fn(&Segment) -> [f64; 2];
    Segment::bend: fn(&Segment) -> Option<Bend>;
    Segment::speeds: fn(&Segment) -> Option<[f64; 2]>;
    Segment::solutions: fn(&Segment) -> Option<usize>;
    Segment::tension: fn(&Segment) -> Option<f64>;
    Segment::contact: fn(&Segment) -> Option<Xy>;
}

#[cfg(feature = "service")]
functions! {
    cli::run: fn() -> std::process::ExitCode;
}

// A user may match these enums without a wildcard, so they can gain no variant.
const _: fn(Side) = |(Side::Positive | Side::Negative)| ();
const _: fn(Region) = |(Region::Inside | Region::Outside)| ();
const _: fn(Unknown) = |(Unknown::Blocked | Unknown::Free)| ();
const _: fn(Bend) = |(Bend::C | Bend::S)| ();
const _: fn(Continuity) = |(Continuity::G0 | Continuity::G1 | Continuity::G2)| ();
