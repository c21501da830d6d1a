//! Tables of points, as people, spreadsheets and loggers save them.
//!
//! Whatever could be read in two ways is refused, with its line and the option that settles it.

mod airfoil;
mod decimal;
mod degrees;
mod gears;
mod header;
mod layout;
mod number;
mod prose;
mod rows;
mod scan;
mod section;
mod trajectory;
pub(super) mod wall;
mod wkt;

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

pub(crate) use super::hints::{Column, Hints};
use gears::Gear;
use layout::Layout;
pub(crate) use number::Decimal;
use rows::Separator;

use super::implied::Implied;
use super::text::split_line;
use super::{Document, Fault, Source};
use crate::model::{Limits, Request, Warning};

/// How many unused columns a warning lists.
const LISTED_COLUMNS: usize = 8;

pub(crate) const ONE_LINE: &str = "The table is all one line, and needs a row for each point.";

pub(super) fn read(text: &str, hints: &Hints, limits: &Limits) -> Result<Document<'static>, Fault> {
    match split_line(text.trim()) {
        ("", _) => {
            return Err(Fault::malformed("The input is empty. Give a JSON request, GeoJSON, or a table of points."));
        }
        (_, "") => return Err(Fault::malformed(ONE_LINE)),
        _ => {}
    }
    if hints.columns.is_none() {
        wkt::refuse(text)?;
    }
    let layout = Layout::detect(text, hints)?;
    read_as(text, &layout, hints, limits).or_else(|fault| {
        // Hand-aligned columns mix tabs and spaces. With only two columns, no empty cell can hide in such a run.
        let named = layout.header.iter().flat_map(|header| &header.names).filter(|name| !name.is_empty());
        if layout.separator != Separator::Mark('\t') || named.count() > 2 {
            return Err(fault);
        }
        let spaced = Layout::with_separator(text, Separator::Blanks, hints);
        spaced.and_then(|layout| read_as(text, &layout, hints, limits)).map_err(|_| fault)
    })
}

fn read_as(text: &str, layout: &Layout<'_>, hints: &Hints, limits: &Limits) -> Result<Document<'static>, Fault> {
    let (pairs, skipped) = scan::pairs(text, layout, limits.points)?;
    if pairs.is_empty() {
        return Err(layout::no_points());
    }
    let mut points = decimal::values(&pairs, layout.separator, hints.decimal)?;
    let mut lines: Vec<usize> = pairs.iter().map(|pair| pair.line).collect();
    let mut has_gears = pairs.iter().all(|pair| pair.gear != Gear::Unreadable);
    if let Some(order) = airfoil::lednicer_order(&points, &lines, layout.names_axes())? {
        (points, lines) = order.into_iter().map(|row| (points[row], lines[row])).unzip();
        has_gears = false;
    }
    points.truncate(section::one_element(&points, &lines)?);
    let is_airfoil = !layout.names_degrees() && section::is_airfoil(&points);
    let implied = if is_airfoil && section::has_sharp_tail(&points) { Implied::TrailingEdge } else { Implied::Nothing };
    let mut request = Request::new(points);
    for (point, pair) in request.points.iter_mut().zip(pairs).filter(|_| has_gears) {
        if let Gear::Given { reverse } = pair.gear {
            point.extras_mut().options.reverse = Some(reverse);
        }
    }
    let unused = unused_columns(layout, hints, gears::column(layout).filter(|_| has_gears));
    // An airfoil's title of two words is no header.
    let assumed = assumed_columns(layout).filter(|_| hints.columns.is_none() && !is_airfoil);
    let (warnings, named_degrees) =
        (assumed.into_iter().chain(unused).chain(skipped).collect(), layout.names_degrees());
    Ok(Document { warnings, named_degrees, implied, ..Document::new(request, Source::Rows(lines)) })
}

/// A warning for a header that does not say which column is x.
fn assumed_columns(layout: &Layout<'_>) -> Option<Warning> {
    layout.header.as_ref().filter(|header| !header.names_axes)?;
    let [x, y] = layout.columns.map(|column| layout.label(column));
    let detail = format!("The header does not name x and y, so x is {x} and y is {y}. Choose them with `columns`.");
    Some(Warning::new("columns_assumed", "", detail))
}

/// A warning for columns of numbers, unless the caller chose x and y, and for any of gears but the one that was `read`.
fn unused_columns(layout: &Layout<'_>, hints: &Hints, read: Option<usize>) -> Option<Warning> {
    let of_gears: BTreeSet<usize> = gears::likely_columns(layout).filter(|&column| Some(column) != read).collect();
    let mut unused: BTreeSet<usize> = layout.numeric.iter().copied().filter(|_| hints.columns.is_none()).collect();
    unused.retain(|&column| !layout.columns.contains(&column) && Some(column) != read);
    unused.extend(&of_gears);
    let labels: Vec<String> = unused.iter().take(LISTED_COLUMNS).map(|&column| layout.label(column)).collect();
    let more = if unused.len() > LISTED_COLUMNS { " and more" } else { "" };
    let [x, y] = layout.columns.map(|column| layout.label(column));
    let mut detail = format!("x is column {x} and y is column {y}. Not used: {}{more}.", labels.join(", "));
    if !of_gears.is_empty() {
        detail += " Gears are read from a column `reverse` that holds only 0 and 1, or false and true.";
    }
    (!labels.is_empty()).then(|| Warning::new("columns_ignored", "", detail))
}
