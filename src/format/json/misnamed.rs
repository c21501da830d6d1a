//! What to send in place of a field that is not one: the names that other tools use, and fields in the wrong place.

use super::node::Node;
use super::suggest::{self, nearest};
use crate::model::choice;

/// The fields of each object of a request, from which a misplaced field is told where it belongs.
pub(super) struct Outline {
    pub request: &'static [&'static str],
    pub check: &'static [&'static str],
    pub point: &'static [&'static str],
    pub sampling: &'static [&'static str],
    /// Each scheme's name, with its options.
    pub schemes: &'static [(&'static str, &'static [&'static str])],
}

/// Names that people try, and what to tell them.
struct Misnomer {
    /// Separated by spaces. Case, underscores and hyphens do not count.
    names: &'static str,
    /// The advice is for an object that has this field.
    beside: &'static str,
    advice: &'static str,
}

/// The first row that fits is used. A name that is a field of the object never gets here.
const MISNOMERS: &[Misnomer] = &[
    Misnomer {
        names: "turning_radius turn_radius min_turning_radius minimum_turning_radius min_turn_radius min_radius",
        beside: "max_curvature",
        advice: "Use `max_curvature`, which is 1 / radius: 0.2 for a turning radius of 5.",
    },
    Misnomer {
        names: "curvature curvature_limit max_kappa kappa_max",
        beside: "max_curvature",
        advice: "A bound for the whole curve is `max_curvature`.",
    },
    Misnomer {
        names: "radius",
        beside: "max_curvature",
        advice: "For a robot's or a tool's radius, use `clearance`. For a turning radius, `max_curvature` is 1 / radius.",
    },
    Misnomer {
        names: "radius robot_radius tool_radius vehicle_radius inflation inflation_radius margin safety_margin \
                safety_distance min_distance min_clearance buffer padding",
        beside: "clearance",
        advice: "Use `clearance`, the least distance from every constraint.",
    },
    Misnomer {
        names: "robot_width vehicle_width robot_diameter tool_diameter",
        beside: "clearance",
        advice: "Use `clearance`, the least distance from every constraint: half the width.",
    },
    Misnomer {
        names: "obstacles walls boundaries bounds fence geofence map costmap",
        beside: "constraints",
        advice: "List what the curve must not cross in `constraints`.",
    },
    Misnomer {
        names: "poses header",
        beside: "scheme",
        advice: r#"Send a ROS path as `points`, each {"x": position.x, "y": position.y}, with its yaw as `heading` if wanted."#,
    },
    Misnomer {
        names: "waypoints path coordinates coords vertices x y xs ys",
        beside: "points",
        advice: "Use `points`, with a pair for each point: [[x0, y0], [x1, y1], ...].",
    },
    Misnomer {
        names: "max_speed velocity max_velocity acceleration max_acceleration deceleration lateral_acceleration",
        beside: "speed",
        advice: r#"Limits on motion go inside `speed`, as in {"max": 2, "acceleration": 1}."#,
    },
    Misnomer { names: "method algorithm", beside: "scheme", advice: "Use `scheme`." },
    Misnomer { names: "loop periodic cyclic", beside: "closed", advice: "Use `closed`." },
    Misnomer {
        names: "lat latitude lon lng long longitude",
        beside: "x",
        advice: "Longitude is `x` and latitude is `y`. Every length, such as `clearance`, is then in degrees, which are \
                 shorter east to west than north to south. Project to metres first if distances matter.",
    },
    Misnomer {
        names: "header pose position orientation",
        beside: "x",
        advice: r#"In place of a ROS pose, send {"x": position.x, "y": position.y}. A point of the curve may add its yaw as `heading`: 2 atan2(orientation.z, orientation.w)."#,
    },
    Misnomer {
        names: "yaw theta angle direction",
        beside: "heading",
        advice: "Use `heading`, in radians counter-clockwise from +x.",
    },
    Misnomer {
        names: "bearing azimuth course",
        beside: "heading",
        advice: "Use `heading`, in radians counter-clockwise from +x: (90 - bearing) × π / 180 for a compass bearing.",
    },
    Misnomer {
        names: "header info",
        beside: "resolution",
        advice: "From a ROS grid, send `data`, and beside it the `resolution`, `width`, `height` and `origin` ([x, y]) of its info.",
    },
    Misnomer { names: "closed", beside: "points", advice: "A `polygon` is closed, and a `polyline` is open." },
];

/// The advice for `name` where the names on offer are `known`, if it is one that people try.
pub(crate) fn misnomer(name: &str, known: &[&str]) -> Option<&'static str> {
    let fits = |row: &&Misnomer| known.contains(&row.beside) && row.names.split(' ').any(|other| is_like(name, other));
    MISNOMERS.iter().find(fits).map(|row| row.advice)
}

/// What to do about the field `name` of `object`, whose fields are `known`.
pub(super) fn advice(object: Node<'_>, name: &str, known: &[&str], outline: &Outline) -> String {
    let is_check = object.top().member("segments").is_some();
    let (top, first_field) = if is_check { (outline.check, "segments") } else { (outline.request, "points") };
    let at_top = format!("goes at the top of the request, beside `{first_field}`.");
    if let Some(field) = among(name, known) {
        format!("Did you mean `{field}`?")
    } else if let Some(advice) = misnomer(name, known) {
        advice.to_owned()
    } else if let Some(field) = among(name, top).filter(|field| *field != first_field) {
        format!("`{field}` {at_top}")
    } else if let Some(advice) = home_of(name, known, outline) {
        advice
    } else if let Some(advice) =
        misnomer(name, top).filter(|_| is_scheme(known, outline) && nearest(name, known).is_none())
    {
        format!("{advice} That {at_top}")
    } else {
        suggest::advice(name, known)
    }
}

/// Where a field belongs that was put at the top of a request, or in another scheme than its own.
fn home_of(name: &str, known: &[&str], outline: &Outline) -> Option<String> {
    if known != outline.request && !is_scheme(known, outline) {
        return None;
    }
    let schemes = outline.schemes.iter().filter(|(_, options)| among(name, options).is_some());
    let schemes = Vec::from_iter(schemes.map(|(scheme, _)| *scheme));
    if !schemes.is_empty() {
        return Some(format!("It goes inside a `scheme` whose `type` is {}.", choice(&schemes)));
    }
    let in_sampling = among(name, outline.sampling).map(|field| format!("`{field}` goes inside `sampling`."));
    let on_point = |field| format!("`{field}` goes on a point, written as an object with `x` and `y`.");
    in_sampling.or_else(|| among(name, outline.point).map(on_point))
}

fn is_scheme(known: &[&str], outline: &Outline) -> bool {
    outline.schemes.iter().any(|(_, options)| *options == known)
}

fn among<'k>(name: &str, fields: &[&'k str]) -> Option<&'k str> {
    fields.iter().copied().find(|field| is_like(name, field))
}

fn is_like(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b"_- ".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    !other.is_empty() && letters(one).eq(letters(other))
}
