//! The schemes `hermite`, `convex`, `tangent` and `a-spline`.

#![cfg(test)]

mod a_spline;
mod awkward;
mod convex;
mod hermite;
mod hermite_given;
mod oracle;
mod tangent;

use curvebound::{ASplineOptions, ConvexOptions, HermiteOptions, Scheme};

fn hermite() -> Scheme {
    Scheme::Hermite(HermiteOptions::default())
}

fn convex() -> Scheme {
    Scheme::Convex(ConvexOptions::default())
}

fn a_spline() -> Scheme {
    Scheme::ASpline(ASplineOptions::default())
}
