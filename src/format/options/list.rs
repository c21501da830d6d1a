//! Every option, once: the query's parameters, the command's flags and the OpenAPI description all come from here.

/// What an option takes. The text is the placeholder that the command's help shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number(&'static str),
    Count,
    /// True or false; its name alone is true.
    Switch,
    Text(&'static str),
    /// Items parted by commas. It may be given more than once.
    List(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Output,
    Curve,
    Scheme,
    Sampling,
    Table,
}

/// One option. Its flag has hyphens where its name has underscores.
#[derive(Debug)]
pub(crate) struct Spec {
    pub name: &'static str,
    pub kind: Kind,
    pub group: Group,
    pub help: &'static str,
}

macro_rules! options {
    ($($group:ident { $($name:literal: $kind:expr, $help:literal;)* })*) => {
        &[$($(Spec { name: $name, kind: $kind, group: Group::$group, help: $help },)*)*]
    };
}

const LENGTH: Kind = Kind::Number("LENGTH");

pub(crate) const OPTIONS: &[Spec] = options! {
    Output {
        "format": Kind::Text("FORMAT"), "json (the default), svg, dxf, geojson, csv or ros";
        "polynomial": Kind::Switch, "Give plain cubics, for programs that ignore weights. Always so in svg";
        "frame_id": Kind::Text("NAME"), "The frame of a ros path; map by default";
    }
    Curve {
        "scheme": Kind::Text("NAME"),
            "fair (the default), end-weights, inner-weights, hermite, convex, tangent or a-spline";
        "clearance": LENGTH, "The least distance from every constraint";
        "tolerance": LENGTH, "How far the curve may pass from each point";
        "max_curvature": Kind::Number("K"), "A bound on the curvature: 1 / turning radius";
        "closed": Kind::Switch, "Make the curve a loop. By default it is one if the last point repeats the first";
        "corner": Kind::List("POINT"), "Let the curve turn sharply at a point: its index from 0, or last";
        "heading": Kind::List("POINT:ANGLE"), "Pass a point in a direction, in radians from +x, such as last:1.57";
        "min_x": Kind::Number("X"), "Keep x at or above this";
        "max_x": Kind::Number("X"), "Keep x at or below this";
        "min_y": Kind::Number("Y"), "Keep y at or above this";
        "max_y": Kind::Number("Y"), "Keep y at or below this";
    }
    Scheme {
        "fullness": Kind::Text("F[,F]"), "end-weights, inner-weights: how far a convex span swells";
        "inflection_arm": Kind::Text("A[,A]"), "end-weights, inner-weights: the arms of an inflection span";
        "speeds": Kind::Text("A,B"), "hermite: the size of the derivative at a span's ends";
        "weights": Kind::Text("V,W"), "hermite: the shape parameters";
        "tension": Kind::Text("RULE"), "convex: paper or natural";
        "parameter": Kind::Text("RULE"), "convex: chord or x";
        "angle": Kind::Number("ANGLE"), "tangent: where the curve touches the conic";
        "tangent_line": Kind::Switch, "tangent: keep clear of the conic's tangent too";
        "near_distance": LENGTH, "a-spline: within this of a boundary, tangents turn toward it";
    }
    Sampling {
        "max_deviation": LENGTH, "The most that the samples' polyline, or plain cubics, stray from the curve";
        "spacing": LENGTH, "Sample at equal steps of arc length, no longer than this";
        "per_segment": Kind::Count, "Sample each segment in this many steps";
        "sampling": Kind::Text("none"), "none leaves the samples out";
    }
    Table {
        "columns": Kind::Text("X,Y"), "The columns of x and y, by name or by number from 1";
        "decimal": Kind::Text("MARK"), "point or comma, for numbers such as 1,234 that could have either";
    }
};
