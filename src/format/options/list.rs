//! The list of all options, from which the query's parameters, the command's flags and their descriptions come.
//!
//! Most are gathered from where they are declared: with a field in `format/json/`, or with a format in `format/write/`.

use std::mem::discriminant;
use std::sync::LazyLock;

use crate::format::flag::{Flag, Kind};
use crate::format::json::parts::{POINT_FLAGS, REQUEST_FLAGS, SAMPLING_FLAGS, SCHEME_FLAGS, SCHEME_NAMES};
use crate::format::write::Format;
use crate::model::Side;

/// The heading that an option stands under in the command's help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Output,
    Curve,
    Scheme,
    Sampling,
    Input,
}

/// What an option sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Format,
    Polynomial,
    /// An option of this format, and perhaps of later ones too.
    FormatOption(Format),
    Scheme,
    RequestField,
    PointField,
    /// Adds the line on which the coordinate along this unit vector has the option's value, with the side to keep.
    Bound([f64; 2], Side),
    SchemeOption,
    SamplingRule,
    NoSampling,
    Columns,
    Decimal,
    Layer,
    Unknown,
    Threshold,
}

/// One option.
#[derive(Debug)]
pub(crate) struct Spec {
    pub name: &'static str,
    pub kind: Kind,
    pub help: String,
    pub(super) target: Target,
}

impl Spec {
    pub fn group(&self) -> Group {
        match self.target {
            Target::Format | Target::Polynomial | Target::FormatOption(_) => Group::Output,
            Target::Scheme | Target::RequestField | Target::PointField | Target::Bound(..) => Group::Curve,
            Target::SchemeOption => Group::Scheme,
            Target::SamplingRule | Target::NoSampling => Group::Sampling,
            Target::Columns | Target::Decimal | Target::Layer | Target::Unknown | Target::Threshold => Group::Input,
        }
    }
}

/// In the order of the help.
pub(crate) static OPTIONS: LazyLock<Vec<Spec>> = LazyLock::new(|| {
    let mut list = List(Vec::new());
    list.add(Target::Format, "format", Kind::Text("FORMAT"), &alternatives(&Format::ALL.map(Format::name)));
    let help = "Give plain cubics, for programs that ignore weights. Always so in svg";
    list.add(Target::Polynomial, "polynomial", Kind::Switch, help);
    for format in Format::ALL {
        list.add_flags(Target::FormatOption(format), format.flags());
    }
    list.add(Target::Scheme, "scheme", Kind::Text("NAME"), &alternatives(SCHEME_NAMES));
    list.add_flags(Target::RequestField, &sorted(REQUEST_FLAGS, |flag| flag.kind == Kind::Switch));
    list.add_flags(Target::PointField, &sorted(POINT_FLAGS, |flag| flag.name));
    let (x, y) = ([1.0, 0.0], [0.0, 1.0]);
    list.add(Target::Bound(x, Side::Positive), "min_x", Kind::Number("X"), "Keep x at or above this");
    list.add(Target::Bound(x, Side::Negative), "max_x", Kind::Number("X"), "Keep x at or below this");
    list.add(Target::Bound(y, Side::Positive), "min_y", Kind::Number("Y"), "Keep y at or above this");
    list.add(Target::Bound(y, Side::Negative), "max_y", Kind::Number("Y"), "Keep y at or below this");
    list.add_flags(Target::SchemeOption, &SCHEME_FLAGS.concat());
    list.add_flags(Target::SamplingRule, SAMPLING_FLAGS);
    list.add(Target::NoSampling, "sampling", Kind::Text("none"), "none leaves the samples out");
    list.add(Target::Columns, "columns", Kind::Text("X,Y"), "The columns of x and y, by name or by number from 1");
    let help = "point or comma, for numbers such as 1,234 that could have either";
    list.add(Target::Decimal, "decimal", Kind::Text("MARK"), help);
    list.add(Target::Layer, "layer", Kind::Text("NAME"), "The layer of a DXF drawing that has the points");
    let help = "What the unknown cells of a map count as: blocked (the default) or free";
    list.add(Target::Unknown, "unknown", Kind::Text("STATE"), help);
    let help =
        "The least value of a map's blocked cells; 65 by default. For a Nav2 costmap give 100, or 99 with no clearance";
    list.add(Target::Threshold, "threshold", Kind::Number("VALUE"), help);
    list.0
});

struct List(Vec<Spec>);

impl List {
    fn add(&mut self, target: Target, name: &'static str, kind: Kind, help: &str) {
        self.0.push(Spec { name, kind, help: help.to_owned(), target });
    }

    /// An option that several schemes have, or several formats, is listed once.
    fn add_flags(&mut self, target: Target, flags: &[Flag]) {
        for &Flag { name, kind, help } in flags {
            let is_same = |spec: &Spec| spec.name == name && discriminant(&spec.target) == discriminant(&target);
            if !self.0.iter().any(is_same) {
                self.add(target, name, kind, help);
            }
        }
    }
}

fn sorted<K: Ord>(flags: &[Flag], key: impl FnMut(&Flag) -> K) -> Vec<Flag> {
    let mut flags = flags.to_vec();
    flags.sort_by_key(key);
    flags
}

/// "a (the default), b or c".
fn alternatives(names: &[&str]) -> String {
    match names {
        [first, middle @ .., last] => format!("{first} (the default), {} or {last}", middle.join(", ")),
        _ => names.concat(),
    }
}
