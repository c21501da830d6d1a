//! The files that one request is put together from, and the way back from a part of it to its file and line.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Site};
use super::flags::flag;
use crate::format::options::Options;
use crate::format::read::{self, Document, Fault, Source, Syntax, index_in, ros};
use crate::model::{Limits, Request, Unknown, Warning};

/// The name that stands for standard input, or output.
pub(super) const STANDARD_STREAM: &str = "-";

/// One file, or standard input.
pub(super) struct Input {
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let mut input = Self { path: path.to_owned(), bytes: Vec::new() };
        let outcome = if path == STANDARD_STREAM {
            io::stdin().read_to_end(&mut input.bytes).map(drop)
        } else {
            fs::read(path).map(|bytes| input.bytes = bytes)
        };
        outcome.map_err(|cause| Failure::system(format!("cannot read {}", input.name()), &cause))?;
        Ok(input)
    }

    fn name(&self) -> String {
        if self.path == Path::new(STANDARD_STREAM) { "standard input".into() } else { self.path.display().to_string() }
    }

    pub fn site(&self, line: Option<usize>) -> Site {
        Site { name: self.name(), line }
    }

    fn refusal(&self, Fault { line, error }: Fault) -> Failure {
        let pointer = error.pointer.as_deref();
        let line = line.or_else(|| Source::Request(read::text::decode(&self.bytes).ok()?).line_of(pointer?));
        Failure::refusal(&error, Some(self.site(line))).with_note(field_note(pointer))
    }

    fn has_extension(&self, known: &[&str]) -> bool {
        self.path.extension().is_some_and(|extension| known.iter().any(|known| extension.eq_ignore_ascii_case(known)))
    }

    /// Whether, as a file of constraints, this is a ROS map's YAML. Where its name does not say, its text does.
    pub fn is_map(&self) -> bool {
        let is_json = || read::text::decode(&self.bytes).is_ok_and(|text| text.trim_start().starts_with(['{', '[']));
        self.has_extension(&["yaml", "yml"]) || !(self.has_extension(&["json", "geojson"]) || is_json())
    }

    fn points(&self, options: &Options, limits: &Limits) -> Result<Document<'_>, Failure> {
        if self.has_extension(&["yaml", "yml"]) {
            let name = self.name();
            return Err(Failure::usage(format!("{name} holds no points. Give a ROS map with --constraints.")));
        }
        let syntax = if self.has_extension(&["json", "geojson"]) { Syntax::Json } else { Syntax::Unknown };
        read::request(&self.bytes, syntax, &options.hints, limits).map_err(|fault| self.refusal(fault))
    }

    /// `unknown` and `threshold` say how to read the cells of a ROS map.
    pub fn constraints(
        &self,
        unknown: Unknown,
        threshold: Option<f64>,
        limits: &Limits,
    ) -> Result<Document<'_>, Failure> {
        if !self.is_map() {
            return read::constraints(&self.bytes, limits).map_err(|fault| self.refusal(fault));
        }
        let kinds = || Some("--constraints takes JSON, GeoJSON, or the YAML file of a ROS map".to_owned());
        let named_so = self.has_extension(&["yaml", "yml"]);
        let mut map = ros::Map::read(&self.bytes)
            .map_err(|fault| self.refusal(fault).with_note(kinds().filter(|_| !named_so)))?;
        map.threshold = threshold;
        let path = self.path.parent().unwrap_or(Path::new("")).join(&map.image);
        // A device such as /dev/zero would be read without end.
        let regular = |data: fs::Metadata| data.is_file().then_some(()).ok_or(io::Error::other("not a regular file"));
        let bytes = fs::metadata(&path).and_then(regular).and_then(|()| fs::read(&path)).map_err(|cause| {
            Failure::system(format!("cannot read {}, the image of {}", path.display(), self.name()), &cause)
        })?;
        let image = Self { path, bytes };
        map.constraints(&image.bytes, unknown, limits).map_err(|fault| image.refusal(fault))
    }
}

/// The note that names a field of a JSON file, since one line may hold all of it.
pub(super) fn field_note(pointer: Option<&str>) -> Option<String> {
    pointer.filter(|pointer| !pointer.is_empty()).map(|pointer| format!("the field is {pointer}"))
}

/// Where the parts of a request came from.
pub(super) struct Origins<'a> {
    /// The file of the points comes first.
    parts: Vec<Part<'a>>,
    options: &'a Options,
    /// How many constraints came from files. Those from flags follow them.
    constraints: usize,
}

struct Part<'a> {
    input: &'a Input,
    source: Source<'a>,
    /// The index in the request of its first constraint.
    first_constraint: usize,
}

/// What the command reads, apart from its options.
pub(super) struct Inputs {
    pub points: Input,
    pub constraints: Vec<Input>,
    /// What a ROS map's unknown cells count as.
    pub unknown: Unknown,
}

pub(super) struct Gathered<'a> {
    pub request: Request,
    /// The readers' warnings, each with the file that it is about.
    pub warnings: Vec<(Warning, Site)>,
    pub origins: Origins<'a>,
}

impl Inputs {
    /// One request from all the files and the options.
    pub fn gather<'a>(&'a self, options: &'a Options, limits: &Limits) -> Result<Gathered<'a>, Failure> {
        let Document { mut request, warnings, fences, source } = self.points.points(options, limits)?;
        let mut warnings = Vec::from_iter(warnings.into_iter().map(|warning| (warning, self.points.site(None))));
        read::choose_parts(&mut request, &fences);
        let mut parts = vec![Part { input: &self.points, source, first_constraint: 0 }];
        for input in &self.constraints {
            let document = input.constraints(self.unknown, None, limits)?;
            let first = request.constraints.len();
            parts.push(Part { input, source: document.source, first_constraint: first });
            request.constraints.extend(document.request.constraints);
            let fences = document.fences.iter().map(|fence| first + fence.start..first + fence.end);
            read::choose_parts(&mut request, &Vec::from_iter(fences));
            warnings.extend(document.warnings.into_iter().map(|warning| (warning, input.site(None))));
        }
        let origins = Origins { parts, options, constraints: request.constraints.len() };
        options.apply(&mut request)?;
        Ok(Gathered { request, warnings, origins })
    }
}

impl Origins<'_> {
    /// Whether a pointer into the request is also one into the file of the points.
    pub fn is_in_request(&self, pointer: &str) -> bool {
        let added = self.parts.get(1).map_or(self.constraints, |part| part.first_constraint);
        self.parts.first().is_some_and(|part| matches!(part.source, Source::Request(_)))
            && self.options.behind(pointer, self.constraints).is_none()
            && index_in(pointer, "/constraints/").is_none_or(|index| index < added)
    }

    /// The flag, or the file and line, behind a pointer into the request.
    pub fn site(&self, pointer: &str) -> Option<Site> {
        if let Some(option) = self.options.behind(pointer, self.constraints) {
            return Some(Site { name: format!("--{}", flag(option)), line: None });
        }
        let Some(index) = index_in(pointer, "/constraints/") else {
            return self.parts.first().map(|part| part.input.site(part.source.line_of(pointer)));
        };
        let part = self.parts.iter().rfind(|part| part.first_constraint <= index)?;
        let rest = pointer.strip_prefix(&format!("/constraints/{index}")).unwrap_or_default();
        let local = format!("/constraints/{}{rest}", index - part.first_constraint);
        Some(part.input.site(part.source.line_of(&local)))
    }
}
