//! Whether each constraint is well formed.

mod fault;
mod rings;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::geometry::{MAX_COORDINATE, Rounded, Vec2};
use crate::model::{Constraint, Error, Grid, LineForm};
use crate::parallel;
use fault::Fault;

/// The least radius or cell. Far below it, powers of lengths underflow.
const MIN_LENGTH: f64 = 1e-40;
/// The farthest that a line may be from the origin. No curve gets near one beyond it.
const MAX_LINE_DISTANCE: f64 = 1e3 * MAX_COORDINATE;

/// Refuses the first constraint that is not well formed, or gives up once `should_stop`.
pub(super) fn constraints(constraints: &[Constraint], should_stop: &(dyn Fn() -> bool + Sync)) -> Result<(), Error> {
    let fault_of = |index: usize| check(&constraints[index], should_stop).err().map(|fault| (index, fault));
    if let Some((index, fault)) = parallel::find_first(constraints.len(), fault_of) {
        let error = Error::invalid(format!("/constraints/{index}{}", fault.pointer), fault.detail);
        return Err(Error { location: fault.location.map(Into::into), ..error });
    }
    // A held map is not counted toward the limits, so repeating one would make any amount of work from a short request.
    let mut named = BTreeSet::new();
    let mut maps = constraints.iter().enumerate().filter_map(|(index, constraint)| Some((index, constraint.held()?)));
    if let Some((index, map)) = maps.find(|(_, map)| !named.insert(Arc::as_ptr(&map.0))) {
        let detail = format!("The map `{}` is named twice. Keep one of them.", map.name());
        return Err(Error::invalid(format!("/constraints/{index}/name"), detail));
    }
    // A check that was cut short may have let a polygon that crosses itself through.
    if should_stop() { Err(Error::timed_out()) } else { Ok(()) }
}

fn check(constraint: &Constraint, should_stop: &dyn Fn() -> bool) -> Result<(), Fault> {
    match constraint {
        Constraint::Line(line) => check_line(line.form),
        Constraint::Polyline(wall) => {
            vertices(&wall.points, || "/points".into())?;
            if wall.points.iter().all(|p| *p == wall.points[0]) {
                let detail = "A polyline needs at least two distinct vertices. For a speck, use a small `circle`.";
                return Err(Fault::new("/points", detail));
            }
            Ok(())
        }
        Constraint::Polygon(polygon) => {
            vertices(&polygon.points, || "/points".into())?;
            for (index, hole) in polygon.holes.iter().enumerate() {
                vertices(hole, || format!("/holes/{index}"))?;
            }
            rings::check(polygon, should_stop)
        }
        Constraint::Circle(circle) => {
            position(circle.center, || "/center".into())?;
            length(circle.radius, "/radius")
        }
        Constraint::Ellipse(ellipse) => {
            position(ellipse.center, || "/center".into())?;
            ellipse.radii.iter().try_for_each(|&radius| length(radius, "/radii"))?;
            finite(ellipse.rotation, "/rotation")
        }
        Constraint::Grid(grid) => check_grid(grid),
        Constraint::Map(map) if map.held().is_some_and(|held| held.projection().is_some()) => {
            let detail = format!(
                "The map `{}` is in longitude and latitude, so it serves only a request for a curve that has \
                 `geographic` set to true.",
                map.name()
            );
            Err(Fault::new("/name", detail))
        }
        Constraint::Map(map) if map.held().is_some() => Ok(()),
        Constraint::Map(_) => {
            Err(Fault::new("/name", "This names a map, but none is attached to it. Call `HeldMaps::attach` first."))
        }
    }
}

fn check_line(form: LineForm) -> Result<(), Fault> {
    match form {
        LineForm::Equation { a, b, c } => {
            [(a, "/a"), (b, "/b"), (c, "/c")].into_iter().try_for_each(|(value, pointer)| finite(value, pointer))?;
            if a == 0.0 && b == 0.0 {
                return Err(Fault::new("", "`a` and `b` are both 0, which is no line. Make one of them non-zero."));
            }
            if c.abs() / a.abs().max(b.abs()) > MAX_LINE_DISTANCE {
                let detail = format!("The line is over {MAX_LINE_DISTANCE:e} from the origin. Check `a`, `b` and `c`.");
                return Err(Fault::new("/c", detail));
            }
            Ok(())
        }
        LineForm::Through(points) => {
            vertices(&points, || "/through".into())?;
            if (Vec2::from(points[0]) - points[1].into()).max_norm() < MIN_LENGTH {
                return Err(Fault::new("/through", "The two points are the same. Give two that differ."));
            }
            Ok(())
        }
    }
}

fn check_grid(grid: &Grid) -> Result<(), Fault> {
    position(grid.origin, || "/origin".into())?;
    length(grid.resolution, "/resolution")?;
    for (count, name) in [(grid.width, "width"), (grid.height, "height")] {
        if count == 0 {
            return Err(Fault::new(format!("/{name}"), format!("`{name}` is 0. It must be at least 1.")));
        }
    }
    let Grid { width, height, threshold, .. } = *grid;
    if width.checked_mul(height) != Some(grid.data.len()) {
        let detail = format!(
            "`data` has {} cells, but `width` {width} and `height` {height} make {}. Give one value for each cell, \
             row by row.",
            grid.data.len(),
            width as u128 * height as u128
        );
        return Err(Fault::new("/data", detail));
    }
    if !(0.0..=101.0).contains(&threshold) {
        let detail = format!(
            "`threshold` is {}. It must be from 0 to 100 like the cells, or 101 to block none of them.",
            Rounded(threshold, 10)
        );
        return Err(Fault::new("/threshold", detail));
    }
    match grid.data.iter().position(|value| !(-1..=100).contains(value)) {
        Some(index) => {
            let (value, column, row) = (grid.data[index], index % width, index / width);
            let detail = format!("The cell in column {column} of row {row} is {value}. It must be 0 to 100, or -1.");
            Err(Fault::new(format!("/data/{index}"), detail))
        }
        None => Ok(()),
    }
}

fn vertices(points: &[[f64; 2]], pointer: impl Fn() -> String) -> Result<(), Fault> {
    points.iter().enumerate().try_for_each(|(index, &point)| position(point, || format!("{}/{index}", pointer())))
}

/// Checks that a point's coordinates are in range.
fn position(point: [f64; 2], pointer: impl FnOnce() -> String) -> Result<(), Fault> {
    if point.iter().all(|value| value.abs() <= MAX_COORDINATE) {
        return Ok(());
    }
    let detail =
        format!("{} is out of range. A coordinate may be up to {MAX_COORDINATE:e} in size.", Vec2::from(point));
    Err(Fault::new(pointer(), detail))
}

fn length(value: f64, pointer: &str) -> Result<(), Fault> {
    if (MIN_LENGTH..=MAX_COORDINATE).contains(&value) {
        return Ok(());
    }
    let (name, value) = (&pointer[1..], Rounded(value, 10));
    let detail =
        format!("{value} is out of range for `{name}`. Give a length from {MIN_LENGTH:e} to {MAX_COORDINATE:e}.");
    Err(Fault::new(pointer, detail))
}

fn finite(value: f64, pointer: &str) -> Result<(), Fault> {
    if value.is_finite() {
        return Ok(());
    }
    Err(Fault::new(pointer, format!("`{}` is {value}. It must be a finite number.", &pointer[1..])))
}
