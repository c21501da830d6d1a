//! What a body is, by its `Content-Type`, and what to answer with, by `?format=` or `Accept`.
//!
//! Every route that takes a body follows these rules. They differ only in what they have on offer.

use axum::extract::Query;
use axum::http::{HeaderMap, HeaderValue, Uri, header};

use super::form::Form;
use super::header_list::{Item, items};
use super::problem::Problem;
use crate::format::options::Options;
use crate::format::read::{self, Fault, Gathered, Quoted, Syntax, table};
use crate::format::write::{Export, Format, Style};
use crate::model::{Deadline, Error, ErrorCode, Limits, Warning};
use crate::solver::solve_for_export;

pub(super) const JSON: &str = "application/json";

/// The media types that are read. Windows calls a `.csv` file an Excel one, and browsers pass that on.
const BODIES: [(&str, Syntax); 20] = [
    ("application/json", Syntax::Json),
    ("application/x-www-form-urlencoded", Syntax::Json),
    ("application/geo+json", Syntax::GeoJson),
    ("application/vnd.geo+json", Syntax::GeoJson),
    ("text/csv", Syntax::Table),
    ("text/tab-separated-values", Syntax::Table),
    ("application/csv", Syntax::Table),
    ("application/vnd.ms-excel", Syntax::Table),
    ("application/gpx+xml", Syntax::Markup),
    ("application/vnd.google-earth.kml+xml", Syntax::Markup),
    ("application/xml", Syntax::Markup),
    ("text/xml", Syntax::Markup),
    ("application/yaml", Syntax::Markup),
    ("application/x-yaml", Syntax::Markup),
    ("text/yaml", Syntax::Markup),
    ("image/vnd.dxf", Syntax::Markup),
    ("application/dxf", Syntax::Markup),
    ("application/x-dxf", Syntax::Markup),
    ("text/plain", Syntax::Unknown),
    ("application/octet-stream", Syntax::Unknown),
];

/// The terms of one exchange, settled before its body is read.
pub(super) struct Negotiated {
    syntax: Syntax,
    /// What parts the body, if it is a form.
    boundary: Option<String>,
    options: Options,
    style: Style,
}

/// A body: one file, or several.
pub(super) enum Upload {
    File(Vec<u8>),
    Form(Form),
}

impl Negotiated {
    pub fn new(headers: &HeaderMap, uri: &Uri) -> Result<Self, Problem> {
        Self::with_offers(headers, uri, &Format::ALL)
    }

    /// The same where the reply is JSON, whatever the query says of a curve's format.
    pub fn for_json(headers: &HeaderMap, uri: &Uri) -> Result<Self, Problem> {
        let terms = Self::with_offers(headers, uri, &[Format::Json])?;
        Ok(Self { style: Style { format: Format::Json, ..terms.style }, ..terms })
    }

    fn with_offers(headers: &HeaderMap, uri: &Uri, offers: &[Format]) -> Result<Self, Problem> {
        let boundary = boundary(headers)?;
        let syntax = if boundary.is_some() { Syntax::Unknown } else { syntax(headers, true)? };
        let mut options = Options::default();
        query(uri)?.iter().try_for_each(|(name, value)| options.set(name, value))?;
        let style = options.style(options.format.map_or_else(|| accepted(headers, offers), Ok)?)?;
        Ok(Self { syntax, boundary, options, style })
    }

    pub fn is_form(&self) -> bool {
        self.boundary.is_some()
    }

    pub fn open(&self, body: Vec<u8>) -> Result<Upload, Error> {
        match &self.boundary {
            Some(boundary) => Form::parse(body, boundary).map(Upload::Form),
            None => Ok(Upload::File(body)),
        }
    }

    /// Whether the reply is JSON that takes no more work than the solve itself.
    pub fn is_plain_json(&self) -> bool {
        self.style.format == Format::Json && !self.style.settings.polynomial
    }

    pub fn draws_constraints(&self) -> bool {
        self.style.steps().backdrop
    }

    pub fn media_type(&self) -> &'static str {
        self.style.format.media_type()
    }

    /// The request that the body and the query make together.
    pub fn read<'a>(&self, upload: &'a Upload, limits: &Limits) -> Result<Gathered<'a>, Error> {
        let hints = &self.options.hints;
        let mut gathered = match upload {
            Upload::File(body) => Gathered::new(
                read::request(body, self.syntax, hints, limits)
                    .map_err(|fault| with_client_advice(fault, body, self.syntax))?,
            ),
            Upload::Form(form) => form.gather(hints, limits)?,
        };
        self.options.apply(&mut gathered.request)?;
        gathered.settle(hints)?;
        self.style.prepare(&mut gathered.request)?;
        Ok(gathered)
    }

    pub fn solve(
        &self,
        upload: &Upload,
        gathered: &Gathered<'_>,
        limits: &Limits,
        deadline: &Deadline,
    ) -> Result<Export, Error> {
        let (request, mut style) = (&gathered.request, self.style.clone());
        style.settings.crs.clone_from(&gathered.crs);
        let solved = solve_for_export(request, style.steps(), limits, deadline);
        solved
            .map(|solved| Export::new(request, solved, &gathered.warnings, &style))
            .map_err(|error| located(error, upload, gathered))
    }
}

/// Adds the file and the line that a refusal's pointer leads to.
pub(super) fn located(mut error: Error, upload: &Upload, gathered: &Gathered<'_>) -> Error {
    // In a JSON request the pointer says it all, and finding its line would take another pass.
    let pointer = error.pointer.as_deref().filter(|pointer| !gathered.is_in_request(pointer));
    let origin = pointer.and_then(|pointer| gathered.origin(pointer));
    let Upload::Form(Form { files, .. }) = upload else {
        return Fault { line: origin.and_then(|(_, line)| line), error: Box::new(error) }.into();
    };
    if let Some((index, (file, _))) =
        error.constraint.and_then(|index| Some((index, gathered.origin(&format!("/constraints/{index}"))?)))
    {
        error.detail += &format!(" Constraint {index} is from {}.", files[file].label());
    }
    match origin {
        Some((file, line)) => files[file].blame(Fault { line, error: Box::new(error) }),
        None => error,
    }
}

/// The boundary of a `multipart/form-data` body, if that is what `Content-Type` says.
fn boundary(headers: &HeaderMap) -> Result<Option<String>, Problem> {
    if items(headers, header::CONTENT_TYPE).first().is_none_or(|item| item.name != "multipart/form-data") {
        return Ok(None);
    }
    let boundary =
        headers.get(header::CONTENT_TYPE).and_then(|value| multer::parse_boundary(value.to_str().ok()?).ok());
    boundary.map(Some).ok_or_else(|| {
        Problem::malformed_body(
            "`Content-Type` gives no `boundary`. Do not set that header yourself: `FormData` and curl's -F do.",
        )
    })
}

/// Checks the terms of a route that has JSON both ways, and no option but `format`.
pub(super) fn json_only(headers: &HeaderMap, uri: &Uri) -> Result<(), Problem> {
    syntax(headers, false)?;
    let mut options = Options::default();
    for (name, value) in query(uri)? {
        if name != "format" || options.set(&name, &value).is_err() || options.format != Some(Format::Json) {
            let (path, option) = (uri.path(), format!("{name}={value}"));
            let detail = format!("`{path}` takes only `format=json` in its query, not {}. Remove it.", Quoted(&option));
            return Err(Error::new(ErrorCode::InvalidRequest, detail).into());
        }
    }
    options.format.map_or_else(|| accepted(headers, &[Format::Json]), Ok).map(drop)
}

/// The headers of a reply whose format was negotiated.
pub(super) fn reply_headers(media_type: &'static str) -> HeaderMap {
    HeaderMap::from_iter([
        (header::CONTENT_TYPE, HeaderValue::from_static(media_type)),
        (header::VARY, HeaderValue::from_name(header::ACCEPT)),
    ])
}

/// Adds the advice that makes sense only over HTTP, and that the readers, which also serve files, leave out.
fn with_client_advice(mut fault: Fault, body: &[u8], syntax: Syntax) -> Fault {
    let is_unlike_json = || !body.contains(&b'{') && !body.contains(&b'[');
    let is_file_name = || {
        !body.contains(&b'\n')
            && [".json", ".geojson", ".csv", ".txt", ".dat"].iter().any(|end| body.ends_with(end.as_bytes()))
    };
    let advice = if fault.error.code != ErrorCode::MalformedBody || !is_unlike_json() {
        return fault;
    } else if is_file_name() {
        "This looks like the name of a file. With curl, send the file itself by --data-binary @FILE."
    } else if fault.error.detail == table::ONE_LINE {
        "With curl, use --data-binary, since -d drops line endings."
    } else if syntax == Syntax::Json && body.iter().any(u8::is_ascii_digit) && !body.contains(&b'=') {
        "If this is a table, send it with `Content-Type: text/csv`."
    } else {
        return fault;
    };
    fault.error.detail = format!("{} {advice}", fault.error.detail);
    fault
}

/// The value of the `Curvebound-Warnings` header: each warning's code, once. Most formats have no place for them.
pub(super) fn warning_codes(warnings: &[Warning]) -> Option<HeaderValue> {
    let mut codes: Vec<&str> = Vec::new();
    for warning in warnings {
        codes.extend((!codes.contains(&warning.code)).then_some(warning.code));
    }
    HeaderValue::from_str(&codes.join(", ")).ok().filter(|value| !value.is_empty())
}

fn query(uri: &Uri) -> Result<Vec<(String, String)>, Error> {
    let unreadable = |_| Error::new(ErrorCode::InvalidRequest, "The query cannot be read. Percent-encode it.");
    Query::try_from_uri(uri).map(|Query(pairs)| pairs).map_err(unreadable)
}

/// What `Content-Type` says that the body is, on a route that reads JSON and perhaps `tables` too.
fn syntax(headers: &HeaderMap, tables: bool) -> Result<Syntax, Problem> {
    let Some(Item { name, .. }) = items(headers, header::CONTENT_TYPE).into_iter().next() else {
        return Ok(Syntax::Json);
    };
    let known = BODIES.iter().find(|(known, _)| *known == name).map(|(_, syntax)| *syntax);
    let syntax = known.or(name.ends_with("+json").then_some(Syntax::Json));
    syntax.filter(|syntax| tables || !matches!(syntax, Syntax::Table | Syntax::Markup)).ok_or_else(|| {
        let others = if tables {
            ", application/geo+json, text/csv, application/xml or text/plain, or several as multipart/form-data"
        } else {
            ""
        };
        Problem::unsupported_media_type(format!(
            "A body of type {} cannot be read here. Send the file itself, as application/json{others}.",
            Quoted(&name)
        ))
    })
}

/// The offer that `Accept` rates highest (RFC 9110, 12.5.1). Of equals, one that is named beats one that a wildcard
/// covers, and then the one named first wins.
fn accepted(headers: &HeaderMap, offers: &[Format]) -> Result<Format, Problem> {
    let mut ranges = items(headers, header::ACCEPT);
    ranges.retain(|range| range.name.contains('/'));
    if ranges.is_empty() {
        return Ok(Format::Json);
    }
    let rating = |format: Format| {
        let fits = ranges.iter().enumerate().filter_map(|(place, range)| Some((looseness(range, format)?, place)));
        let (looseness, place) = fits.min()?;
        let quality = ranges[place].quality;
        (quality > 0).then_some((std::cmp::Reverse(quality), looseness, place))
    };
    let rated = offers.iter().filter_map(|&format| Some((rating(format)?, format)));
    rated.min_by_key(|(rating, _)| *rating).map(|(_, format)| format).ok_or_else(|| {
        let offers = offers.iter().filter(|&&format| format != Format::Ros).map(|format| format.media_type());
        let offers = Vec::from_iter(offers).join(", ");
        Problem::not_acceptable(format!(
            "`Accept` allows nothing that is on offer here: {offers}. Allow one, or choose with `?format=`."
        ))
    })
}

/// How many wildcards it takes for an item of `Accept` to cover the format, if it does.
fn looseness(range: &Item, format: Format) -> Option<u8> {
    let ((kind, subtype), own) = (range.name.split_once('/')?, format.media_type().split_once('/')?);
    let fit = |range: &str, own: &str| if range == "*" { Some(1) } else { (range == own).then_some(0) };
    Some(fit(kind, own.0)? + fit(subtype, own.1)?)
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
                terms.open(body.into()).and_then(|upload| Ok(terms.read(&upload, &Limits::default())?.request));
            let request = request.map_err(|error| Problem::from(error).status)?;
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
            ("multipart/form-data; boundary=x", table, Err(400)),
            ("multipart/mixed; boundary=x", table, Err(415)),
        ];
        for (content_type, body, expected) in cases {
            assert_eq!(points(content_type, body), expected, "{content_type}: {body}");
        }
    }
}
