//! What a body is, by its `Content-Type`, and what to answer with, by `?format=` or `Accept`.

use axum::extract::Query;
use axum::http::{HeaderMap, HeaderValue, Uri, header};

use super::problem::Problem;
use crate::deadline::Deadline;
use crate::format::options::Options;
use crate::format::read::{self, Document, Fault, Quoted, Source, Syntax};
use crate::format::write::{Export, Format, Style};
use crate::solver::error::{Error, ErrorCode};
use crate::solver::limits::Limits;

/// The media types that are read. Windows calls a `.csv` file an Excel one, and browsers pass that on.
const BODIES: [(&str, Syntax); 10] = [
    ("application/json", Syntax::Json),
    ("application/x-www-form-urlencoded", Syntax::Json),
    ("application/geo+json", Syntax::GeoJson),
    ("application/vnd.geo+json", Syntax::GeoJson),
    ("text/csv", Syntax::Table),
    ("text/tab-separated-values", Syntax::Table),
    ("application/csv", Syntax::Table),
    ("application/vnd.ms-excel", Syntax::Table),
    ("text/plain", Syntax::Unknown),
    ("application/octet-stream", Syntax::Unknown),
];

/// The terms of one exchange, settled before its body is read.
pub(super) struct Negotiated {
    syntax: Syntax,
    options: Options,
    style: Style,
}

impl Negotiated {
    pub fn new(headers: &HeaderMap, uri: &Uri) -> Result<Self, Problem> {
        let syntax = syntax(headers)?;
        let unreadable = |_| Error::new(ErrorCode::InvalidRequest, "The query cannot be read. Percent-encode it.");
        let Query(pairs) = Query::<Vec<(String, String)>>::try_from_uri(uri).map_err(unreadable)?;
        let mut options = Options::default();
        pairs.iter().try_for_each(|(name, value)| options.set(name, value))?;
        let style = options.style(options.format.map_or_else(|| accepted(headers), Ok)?)?;
        Ok(Self { syntax, options, style })
    }

    /// Whether the reply is JSON that takes no more work than the solve itself.
    pub fn is_plain_json(&self) -> bool {
        self.style.format == Format::Json && !self.style.polynomial
    }

    pub fn media_type(&self) -> &'static str {
        self.style.format.media_type()
    }

    /// The request that the body and the query make together.
    pub fn read<'a>(&self, body: &'a [u8], limits: &Limits) -> Result<Document<'a>, Error> {
        let mut document = read::document(body, self.syntax, &self.options.hints, limits)?;
        read::choose_parts(&mut document.request, &document.fences);
        self.options.apply(&mut document.request)?;
        self.style.prepare(&mut document.request)?;
        Ok(document)
    }

    pub fn solve(&self, document: &Document<'_>, limits: &Limits, deadline: &Deadline) -> Result<Export, Error> {
        let Document { request, warnings, source, .. } = document;
        Export::solve(request, warnings, &self.style, limits, deadline).map_err(|error| {
            // In a JSON request the pointer says it all, and finding its line would take another pass.
            let pointer = error.pointer.as_deref().filter(|_| !matches!(source, Source::Request(_)));
            Fault { line: pointer.and_then(|pointer| source.line_of(pointer)), error: Box::new(error) }.into()
        })
    }
}

/// The value of the `Curvebound-Warnings` header: each warning's code, once. Most formats have no place for them.
pub(super) fn warning_codes(export: &Export) -> Option<HeaderValue> {
    let mut codes: Vec<&str> = Vec::new();
    for warning in export.solution.warnings() {
        codes.extend((!codes.contains(&warning.code)).then_some(warning.code));
    }
    HeaderValue::from_str(&codes.join(", ")).ok().filter(|value| !value.is_empty())
}

fn syntax(headers: &HeaderMap) -> Result<Syntax, Problem> {
    let value = headers.get(header::CONTENT_TYPE).map(|value| String::from_utf8_lossy(value.as_bytes()));
    let media_type = value.as_deref().and_then(|value| value.split(';').next()).unwrap_or_default().trim();
    let known = BODIES.iter().find(|(known, _)| known.eq_ignore_ascii_case(media_type)).map(|(_, syntax)| *syntax);
    known.or((media_type.is_empty() || media_type.ends_with("+json")).then_some(Syntax::Json)).ok_or_else(|| {
        Problem::unsupported_media_type(format!(
            "A body of type {} cannot be read. Send the file itself, as application/json, application/geo+json, \
             text/csv or text/plain.",
            Quoted(media_type)
        ))
    })
}

/// The format that `Accept` rates highest (RFC 9110, 12.5.1). Of equals, one that is named beats one that a
/// wildcard covers, and then the one named first wins.
fn accepted(headers: &HeaderMap) -> Result<Format, Problem> {
    let values = headers.get_all(header::ACCEPT).into_iter().filter_map(|value| value.to_str().ok());
    let ranges: Vec<Range<'_>> = values.flat_map(|value| value.split(',')).filter_map(Range::parse).collect();
    if ranges.is_empty() {
        return Ok(Format::Json);
    }
    let rating = |format: Format| {
        let fits = ranges.iter().enumerate().filter_map(|(place, range)| Some((range.looseness(format)?, place)));
        let (looseness, place) = fits.min()?;
        let quality = ranges[place].quality;
        (quality > 0).then_some((std::cmp::Reverse(quality), looseness, place))
    };
    let rated = Format::ALL.into_iter().filter_map(|format| Some((rating(format)?, format)));
    rated.min_by_key(|(rating, _)| *rating).map(|(_, format)| format).ok_or_else(|| {
        let offers = Format::ALL.iter().filter(|&&format| format != Format::Ros).map(|format| format.media_type());
        let offers = Vec::from_iter(offers).join(", ");
        Problem::not_acceptable(format!("`Accept` allows none of {offers}. Add one, or choose with `?format=`."))
    })
}

/// One item of `Accept`.
struct Range<'a> {
    kind: &'a str,
    subtype: &'a str,
    /// In thousandths.
    quality: u16,
}

impl<'a> Range<'a> {
    fn parse(item: &'a str) -> Option<Self> {
        let mut parts = item.split(';').map(str::trim);
        let (kind, subtype) = parts.next()?.split_once('/')?;
        let quality = parts.find_map(|part| part.strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse::<f32>().ok());
        Some(Self { kind, subtype, quality: (quality.unwrap_or(1.0).clamp(0.0, 1.0) * 1000.0).round() as u16 })
    }

    /// How many wildcards it takes to cover the format, if it does.
    fn looseness(&self, format: Format) -> Option<u8> {
        let (kind, subtype) = format.media_type().split_once('/')?;
        let fit =
            |range: &str, own: &str| if range == "*" { Some(1) } else { range.eq_ignore_ascii_case(own).then_some(0) };
        Some(fit(self.kind, kind)? + fit(self.subtype, subtype)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn negotiate(name: header::HeaderName, value: &'static str, uri: &'static str) -> Result<Negotiated, u16> {
        let headers = HeaderMap::from_iter([(name, HeaderValue::from_static(value))]);
        Negotiated::new(&headers, &Uri::from_static(uri)).map_err(|problem| problem.status)
    }

    #[test]
    fn accept_is_weighed_by_quality_then_by_how_exact_it_is() {
        let cases = [
            ("", Ok(Format::Json)),
            ("*/*", Ok(Format::Json)),
            ("text/html,application/xml;q=0.9,*/*;q=0.8", Ok(Format::Json)),
            ("*/*, Image/SVG+XML", Ok(Format::Svg)),
            ("text/csv, application/json", Ok(Format::Csv)),
            ("text/csv;q=0.5, application/geo+json; q=0.6", Ok(Format::GeoJson)),
            ("image/*, image/svg+xml;q=0", Ok(Format::Dxf)),
            ("text/html", Err(406)),
            ("application/json;q=0", Err(406)),
        ];
        for (accept, expected) in cases {
            assert_eq!(negotiate(header::ACCEPT, accept, "/").map(|terms| terms.style.format), expected, "{accept}");
        }
        assert_eq!(negotiate(header::ACCEPT, "text/html", "/?format=ros").unwrap().style.format, Format::Ros);
    }

    #[test]
    fn the_content_type_picks_the_reader() {
        let points = |content_type, body: &str| {
            let terms = negotiate(header::CONTENT_TYPE, content_type, "/?clearance=1e%2B1")?;
            let request =
                terms.read(body.as_bytes(), &Limits::default()).map_err(|error| Problem::from(error).status)?.request;
            assert_eq!(request.clearance, 10.0);
            Ok(request.points.len())
        };
        let (json, table) = (r#"{"points": [[0, 0], [1, 1]]}"#, "0,0\n1,1\n");
        let line = r#"{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}"#;
        let cases = [
            ("application/x-www-form-urlencoded", json, Ok(2)),
            ("text/plain;charset=UTF-8", json, Ok(2)),
            ("text/plain", table, Ok(2)),
            ("Text/CSV; header=absent", table, Ok(2)),
            ("application/geo+json", line, Ok(2)),
            ("application/json", line, Ok(2)),
            ("application/json", table, Err(400)),
            ("application/geo+json", json, Err(422)),
            ("multipart/form-data; boundary=x", table, Err(415)),
        ];
        for (content_type, body, expected) in cases {
            assert_eq!(points(content_type, body), expected, "{content_type}: {body}");
        }
    }
}
