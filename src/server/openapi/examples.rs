//! The examples in the OpenAPI document. A test sends each of them.

use serde_json::{Value, json};
use utoipa::openapi::RefOr;
use utoipa::openapi::example::ExampleBuilder;
use utoipa::openapi::request_body::RequestBody;

use crate::server::negotiate::JSON;
use crate::server::paths::{BATCH, CHECK, CURVES};

/// Adds the examples of the route at `path`. `None` if it has no JSON body to add them to.
pub(super) fn add(path: &str, body: &mut RequestBody) -> Option<()> {
    let RefOr::T(content) = body.content.get_mut(JSON)? else { return None };
    for (name, summary, value) in requests(path) {
        content.examples.insert(name.to_owned(), ExampleBuilder::new().summary(summary).value(Some(value)).into());
    }
    Some(())
}

pub(super) fn table() -> Value {
    json!("x,y\n0,3\n1,0.3\n4,0.1\n5,2.5\n")
}

pub(super) fn geojson() -> Value {
    json!({"type": "LineString", "coordinates": [[0, 3], [1, 0.3], [4, 0.1], [5, 2.5]]})
}

fn requests(path: &str) -> Vec<(&'static str, &'static str, Value)> {
    let above_axis = json!({
        "points": [[0, 3], [1, 0.3], [4, 0.1], [5, 2.5]],
        "constraints": [{"type": "line", "a": 0, "b": 1, "c": 0}],
        "scheme": "end-weights",
    });
    let robot = json!({
        "points": [{"x": 0, "y": 0, "heading": 0}, [4, 0], [4, 4]],
        "constraints": [{"type": "polygon", "points": [[0, 1], [3, 1], [3, 4], [0, 4]], "keep": "outside"}],
        "clearance": 0.3,
        "sampling": {"spacing": 0.5},
    });
    let crossing = json!({
        "segments": [{"type": "rational-cubic", "control_points": [[0, 1], [1, -2], [2, -2], [3, 1]]}],
        "constraints": [{"type": "line", "a": 0, "b": 1, "c": 0, "keep": "positive"}],
    });
    match path {
        CURVES => vec![
            ("non-negative", "Data that must stay above the x axis", above_axis),
            ("robot", "A robot's path round a shelf", robot),
        ],
        BATCH => {
            vec![("mixed", "A curve and a problem", json!({"requests": [above_axis, {"points": [[1, 1], [1, 1]]}]}))]
        }
        CHECK => vec![("crossing", "A cubic that dips below the x axis", crossing)],
        _ => Vec::new(),
    }
}
