//! Our own JSON: a request, or just its list of points.

use std::borrow::Cow;

use super::{Document, Fault, Source};
use crate::model::{ErrorCode, Limits, Request};

pub(super) fn request<'a>(text: Cow<'a, str>, limits: &Limits) -> Result<Document<'a>, Fault> {
    match Request::from_json_within(text.as_bytes(), limits) {
        Ok(request) => Ok(Document::new(request, Source::Request(text))),
        // Any other code means that the text is not JSON, and may not be put inside some.
        Err(error) if error.code == ErrorCode::InvalidRequest && text.trim_start().starts_with('[') => {
            // The lines keep their numbers.
            let json = format!("{{\"points\":{text}}}");
            let outcome = Request::from_json_within(&json, limits);
            let source = Source::Request(json.into());
            match outcome {
                Ok(request) => Ok(Document::new(request, source)),
                Err(error) => {
                    let line = error.pointer.as_deref().and_then(|pointer| source.line_of(pointer));
                    Err(Fault { line, error: Box::new(error) })
                }
            }
        }
        Err(error) => Err(error.into()),
    }
}
