//! What to send in place of a value that has the right data in another shape.

use super::node::Node;
use crate::model::{Error, ErrorCode};

const PAIRS: &str = "[[x0, y0], [x1, y1], ...]";

/// Adds advice to the `error` from reading `list` as points, if it has a shape that other tools use.
pub(super) fn explain_points(list: Node<'_>, error: Error) -> Error {
    if error.code != ErrorCode::InvalidRequest {
        return error;
    }
    let is_numbers = |node: Node<'_>| node.items().next().is_some() && node.items().all(|item| item.number().is_some());
    let lengths = Vec::from_iter(list.items().take(4).map(|row| if is_numbers(row) { row.items().count() } else { 0 }));
    let is_columns = matches!(lengths[..], [x @ (3..), y] | [x @ (4..), y, _] if x == y);
    if is_columns {
        with(error, &format!("If these are all the x and then all the y, pair them up: {PAIRS}."))
    } else if list.member("poses").is_some() {
        with(error, r#"From a ROS path, send each of its poses as {"x": position.x, "y": position.y}."#)
    } else if list.is_object() || is_numbers(list) {
        with(error, &format!("Give a pair for each point: {PAIRS}."))
    } else {
        error
    }
}

/// The error for a value that should be `expected`, an object with `fields`.
pub(super) fn not_an_object(node: Node<'_>, expected: &str, fields: &[&str]) -> Error {
    let error = node.is_not(expected);
    if node.string().is_some_and(|text| text.trim_start().starts_with('{')) {
        with(error, "It was turned into JSON twice. Do that once.")
    } else if node.is_array() && fields.first() == Some(&"points") {
        with(error, &format!(r#"Put the points in one: {{"points": {PAIRS}}}."#))
    } else {
        error
    }
}

fn with(mut error: Error, advice: &str) -> Error {
    error.detail = format!("{} {advice}", error.detail);
    error
}
