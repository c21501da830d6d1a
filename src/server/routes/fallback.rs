//! The answers to a path or a method that no route takes.

use axum::http::{Method, Uri};

use crate::format::json::nearest;
use crate::server::observe::clipped;
use crate::server::paths::{BATCH, CHECK, CURVES, DOCS, PATHS, REQUESTS};
use crate::server::problem::Problem;

pub(super) async fn not_found(uri: Uri) -> Problem {
    let advice = match nearest(uri.path(), &PATHS) {
        Some(path) => format!("Did you mean `{path}`?"),
        None => format!("`{DOCS}` lists the routes."),
    };
    Problem::not_found(format!("There is nothing at `{}`. {advice}", clipped(uri.path())))
}

pub(super) async fn method_not_allowed(method: Method, uri: Uri) -> Problem {
    let (path, method) = (clipped(uri.path()), clipped(method.as_str()));
    let allowed = if [CURVES, BATCH, CHECK, REQUESTS].contains(&path) { Method::POST } else { Method::GET };
    Problem::method_not_allowed(format!("`{path}` does not take {method}. Use {allowed}."))
}
