//! What the routes that speak only JSON have in common.

use std::io::Write;

use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{HeaderValue, header};
use serde::Serialize;

use super::{JSON, content_type};
use crate::server::observe::clipped;
use crate::server::problem::Problem;
use crate::server::work::{Job, Lease};
use crate::server::{Service, upload};
use crate::solver::error::{Error, ErrorCode};

/// The body of a request that has JSON both ways and no options, with the lease that covers it.
pub(super) async fn receive(service: &Service, request: Request) -> Result<(Vec<u8>, Lease), Problem> {
    let (head, body) = request.into_parts();
    check_head(&head)?;
    upload::receive(service, &head.headers, body).await
}

pub(super) fn reply(job: &mut Job, value: &impl Serialize) {
    job.reply(content_type(JSON), |out| {
        serde_json::to_writer(&mut *out, value)?;
        out.write_all(b"\n")
    });
}

fn check_head(head: &Parts) -> Result<(), Problem> {
    let path = head.uri.path();
    // Unless they are told otherwise, curl says that it sends a form, and a browser that it sends text.
    let is_json = |name: &str| ["", JSON, "application/x-www-form-urlencoded", "text/plain"].contains(&name);
    if let Some(name) =
        head.headers.get(header::CONTENT_TYPE).and_then(|value| media_types(value).find(|n| !is_json(n)))
    {
        let detail = format!("`{path}` reads only JSON, not `{}`. Send `application/json`.", clipped(&name));
        return Err(Problem::unsupported_media_type(detail));
    }
    let mut accepted = head.headers.get_all(header::ACCEPT).iter().flat_map(media_types).peekable();
    let covers_json = |name: String| ["", JSON, "application/*", "*/*"].contains(&name.as_str());
    if accepted.peek().is_some() && !accepted.any(covers_json) {
        return Err(Problem::not_acceptable(format!("`{path}` answers only in JSON. Accept `application/json`.")));
    }
    match head.uri.query().filter(|query| !["", "format=json"].contains(query)) {
        Some(query) => {
            let detail =
                format!("`{path}` takes no options in its query, but there is `{}`. Remove it.", clipped(query));
            Err(Error::new(ErrorCode::InvalidRequest, detail).into())
        }
        None => Ok(()),
    }
}

/// The media types that a header lists, without their parameters.
fn media_types(value: &HeaderValue) -> impl Iterator<Item = String> {
    let names = value.as_bytes().split(|byte| *byte == b',').flat_map(|item| item.split(|byte| *byte == b';').next());
    names.map(|name| String::from_utf8_lossy(name.trim_ascii()).to_lowercase())
}
