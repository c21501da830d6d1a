//! Several files in one body, as `multipart/form-data` (RFC 7578).
//!
//! A file's name is only compared with others and quoted in messages. It never reaches the file system.

use std::convert::Infallible;

use axum::body::Bytes;
use futures_util::{FutureExt, stream};

use crate::format::read::{self, Document, Fault, Gathered, Hints, Quoted, ROS_MAP_EXTENSIONS, Syntax, ros};
use crate::model::{Error, Limits};

const MOST_PARTS: usize = 256;
const PARTS: &str = "Send one part `points`, any number of `constraints`, and the images that a map's YAML names.";

/// One part of the body.
pub(super) struct Part {
    /// The name of the part, and of its file if it has one.
    field: String,
    file: Option<String>,
    bytes: Bytes,
}

impl Part {
    /// Says that a refusal is about this part.
    pub fn blame(&self, Fault { line, mut error }: Fault) -> Error {
        let line = line.map_or_else(String::new, |line| format!(", line {line}"));
        error.detail = format!("In {}{line}: {}", self.label(), error.detail);
        *error
    }

    pub fn label(&self) -> Quoted<'_> {
        Quoted(self.file.as_deref().map_or(&self.field, last_component))
    }

    fn has_extension(&self, known: &[&str]) -> bool {
        let extension = self.file.as_deref().and_then(|file| file.rsplit_once('.')).map(|(_, extension)| extension);
        extension.is_some_and(|extension| known.iter().any(|known| extension.eq_ignore_ascii_case(known)))
    }

    /// The description of a ROS map, if this is one.
    fn map(&self) -> Result<Option<ros::Map>, Error> {
        let is_map =
            self.field == "constraints" && read::is_ros_map(&self.bytes, self.has_extension(&ROS_MAP_EXTENSIONS));
        is_map.then(|| ros::Map::read(&self.bytes)).transpose().map_err(|fault| self.blame(fault))
    }

    /// Whether this is the image that a map calls `name`. A browser sends no folders, so those do not count.
    fn is_called(&self, name: &str) -> bool {
        self.field != "points" && self.label().0 == last_component(name)
    }
}

fn last_component(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The parts, by what they are for.
pub(super) struct Form {
    /// That of the points, and then those of constraints.
    pub files: Vec<Part>,
    images: Vec<Part>,
}

impl Form {
    pub fn parse(body: Vec<u8>, boundary: &str) -> Result<Self, Error> {
        let parts = parts(body, boundary).now_or_never().unwrap_or(Err(multer::Error::IncompleteStream));
        let parts = parts.map_err(|error| Fault::malformed(format!("The multipart body cannot be read: {error}.")))?;
        if parts.len() > MOST_PARTS {
            return Err(Fault::too_many("parts in the body", MOST_PARTS).into());
        }
        let maps: Vec<_> = parts.iter().map(Part::map).collect::<Result<_, _>>()?;
        let is_image = |part: &Part| maps.iter().flatten().any(|map| part.is_called(&map.image));
        let (images, mut files): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_image);
        files.sort_by_key(|part| part.field != "points");
        if let Some(stray) = files.iter().find(|part| part.field != "points" && part.field != "constraints") {
            let named = maps.iter().flatten().find(|map| !images.iter().any(|image| image.is_called(&map.image)));
            let named =
                named.map_or_else(String::new, |map| format!(" A map names {}, which is missing.", Quoted(&map.image)));
            return Err(
                stray.blame(Fault::invalid(format!("The part {} has no use.{named} {PARTS}", Quoted(&stray.field))))
            );
        }
        match files.iter().filter(|part| part.field == "points").count() {
            1 => Ok(Self { files, images }),
            count => Err(Fault::invalid(format!("{count} parts are called `points`. {PARTS}")).into()),
        }
    }

    pub fn image_sizes(&self, limits: &Limits) -> Vec<ros::Size> {
        self.images.iter().filter_map(|image| ros::image_size(&image.bytes, limits)).collect()
    }

    pub fn gather(&self, hints: &Hints, limits: &Limits) -> Result<Gathered<'_>, Error> {
        let points = &self.files[0];
        let syntax = if points.has_extension(&["json", "geojson"]) { Syntax::Json } else { Syntax::Unknown };
        let mut gathered =
            Gathered::new(read::request(&points.bytes, syntax, hints, limits).map_err(|fault| points.blame(fault))?);
        for part in &self.files[1..] {
            gathered.add(self.constraints(part, hints, limits)?, hints, limits).map_err(|fault| part.blame(fault))?;
        }
        Ok(gathered)
    }

    fn constraints<'a>(&self, part: &'a Part, hints: &Hints, limits: &Limits) -> Result<Document<'a>, Error> {
        let Some(mut map) = part.map()? else {
            return read::constraints(&part.bytes, hints, limits).map_err(|fault| part.blame(fault));
        };
        map.threshold = hints.threshold;
        let named = Quoted(last_component(&map.image));
        match Vec::from_iter(self.images.iter().filter(|image| image.is_called(&map.image)))[..] {
            [image] => map
                .constraints(&image.bytes, hints.unknown.unwrap_or_default(), limits)
                .map_err(|fault| image.blame(fault)),
            [] => Err(part.blame(Fault::invalid(format!(
                "The map's image {named} is missing. Send it as a part with that file name."
            )))),
            _ => Err(part.blame(Fault::invalid(format!(
                "Several parts have the name of the map's image, {named}. Rename them."
            )))),
        }
    }
}

/// The parts of a body, up to one more than the limit. The body is all here, so this never waits.
async fn parts(body: Vec<u8>, boundary: &str) -> Result<Vec<Part>, multer::Error> {
    let (mut form, mut parts) =
        (multer::Multipart::new(stream::iter([Ok::<_, Infallible>(body)]), boundary), Vec::new());
    while let Some(part) = form.next_field().await?.filter(|_| parts.len() <= MOST_PARTS) {
        let (field, file) = (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned));
        let part = Part { field, file, bytes: part.bytes().await? };
        // A browser sends an empty part with an empty name for a file input that was left alone.
        if !(part.bytes.is_empty() && part.file.as_deref() == Some("")) {
            parts.push(part);
        }
    }
    Ok(parts)
}
