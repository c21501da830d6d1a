//! A table as a constraint: a wall or, if its last row repeats its first, a polygon.

use super::layout::{Layout, NO_POINTS};
use super::{Hints, ONE_LINE};
use crate::format::read::{Document, Fault, Source};
use crate::model::{Constraint, ErrorCode, Limits, Polygon, Polyline, Waypoint};

pub fn read(text: &str, hints: &Hints, limits: &Limits) -> Result<Document<'static>, Fault> {
    // `columns` may be meant for the file of the points, so a header that names x and y comes first.
    let own = Hints { columns: None, ..hints.clone() };
    let is_named = hints.columns.is_some() && Layout::detect(text, &own).is_ok_and(|layout| layout.names_axes());
    let limits = Limits { points: limits.constraint_vertices, ..*limits };
    let table = super::read(text, if is_named { &own } else { hints }, &limits).map_err(|fault| {
        if fault.error.code == ErrorCode::LimitExceeded {
            Fault::too_many("constraint vertices", limits.constraint_vertices)
        } else if text.trim().is_empty() || [NO_POINTS, ONE_LINE].contains(&fault.error.detail.as_str()) {
            Fault::malformed(
                "This holds no constraints of a kind that is read. Give JSON, GeoJSON, GPX, KML, DXF, a table of \
                 points, an OccupancyGrid, or the YAML file of a ROS map.",
            )
        } else {
            fault
        }
    })?;
    let points: Vec<[f64; 2]> = table.request.points.iter().map(Waypoint::position).collect();
    let constraint = match points[..] {
        [first, _, _, .., last] if first == last => {
            Constraint::Polygon(Polygon { points, holes: Vec::new(), keep: None })
        }
        _ => Constraint::Polyline(Polyline::new(points)),
    };
    let Document { warnings, named_degrees, .. } = table;
    Ok(Document { warnings, named_degrees, ..Document::of_constraints(vec![constraint], Source::Rows(Vec::new())) })
}
