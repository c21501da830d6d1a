//! A `nav_msgs/Path`, as JSON or as `ros2 topic echo` and `rostopic echo` print it.

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_2;
use std::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::implied::Implied;
use super::kind::Notation;
use super::text::line_at;
use super::{Document, Fault, Quoted, Source, echo};
use crate::model::{Limits, Request, Warning};

/// Headings that differ by less than this, in radians, are one.
const SAME_HEADING: f64 = 1e-6;

#[derive(Deserialize)]
#[serde(expecting = "a nav_msgs/Path")]
struct Message {
    poses: Poses,
}

/// The poses, and the first two frames that they name.
struct Poses {
    poses: Vec<Pose>,
    frames: Vec<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "a stamped pose")]
struct Stamped {
    header: Option<Header>,
    pose: Pose,
}

#[derive(Deserialize)]
struct Header {
    frame_id: Option<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "a pose")]
struct Pose {
    position: Position,
    orientation: Option<Quaternion>,
}

#[derive(Deserialize)]
#[serde(expecting = "a position with x and y")]
struct Position {
    x: f64,
    y: f64,
    #[serde(default)]
    z: f64,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(expecting = "a quaternion")]
struct Quaternion {
    #[serde(default)]
    x: f64,
    #[serde(default)]
    y: f64,
    #[serde(default)]
    z: f64,
    w: f64,
}

impl Quaternion {
    /// Where its x axis points, seen from above. It need not have unit length; ROS 1 leaves one that is not set at zero.
    fn yaw(self) -> Option<f64> {
        let Self { x, y, z, w } = self;
        let (sine, cosine) = (2.0 * (w * z + x * y), w * w + x * x - y * y - z * z);
        sine.hypot(cosine).is_normal().then(|| sine.atan2(cosine))
    }
}

impl<'de> Deserialize<'de> for Poses {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self { poses: Vec::new(), frames: Vec::new() })
    }
}

impl<'de> Visitor<'de> for Poses {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of poses")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(Stamped { header, pose }) = list.next_element()? {
            let Quaternion { x, y, z, w } = pose.orientation.unwrap_or(Quaternion { x: 0.0, y: 0.0, z: 0.0, w: 1.0 });
            if ![pose.position.x, pose.position.y, x, y, z, w].iter().all(|number| number.is_finite()) {
                return Err(de::Error::custom(format!("pose {} has a number that is not finite", self.poses.len())));
            }
            let frame = header.and_then(|header| header.frame_id).unwrap_or_default();
            let frame = frame.trim_start_matches('/');
            if !frame.is_empty() && self.frames.len() < 2 && !self.frames.iter().any(|known| known == frame) {
                self.frames.push(frame.to_owned());
            }
            self.poses.push(pose);
        }
        Ok(self)
    }
}

pub(super) fn read<'a>(text: Cow<'a, str>, notation: Notation, limits: &Limits) -> Result<Document<'a>, Fault> {
    // The key of each position gives its line, and a count before any memory is taken.
    let is_key = |at: &usize| text[at + "position".len()..].trim_start_matches('"').trim_start().starts_with(':');
    let keys = text.match_indices("position").map(|(at, _)| at).filter(is_key);
    let mut offsets: Vec<usize> = keys.take(limits.points.saturating_add(1)).collect();
    if offsets.len() > limits.points {
        return Err(Fault::too_many("points", limits.points));
    }
    let Message { poses: Poses { poses, frames } } = match notation {
        Notation::Json => serde_json::from_str(&text).map_err(|error| misshapen(&error, Some(error.line())))?,
        Notation::Yaml => serde_norway::from_str(&echo::message(&text)?)
            .map_err(|error| misshapen(&error, error.location().map(|place| place.line())))?,
    };
    offsets.resize(poses.len(), 0);
    if let [one, other] = &frames[..] {
        let (one, other) = (Quoted(one), Quoted(other));
        return Err(Fault::invalid(format!("The poses are in the frames {one} and {other}. Transform them into one.")));
    }
    let (Some(first), Some(last)) = (poses.first(), poses.last()) else {
        return Err(Fault::invalid("The path has no poses. Save a message from when the planner has found one."));
    };
    if notation == Notation::Yaml && first.orientation.is_some() && last.orientation.is_none() {
        let detail = "The last pose has no orientation, so the message is cut short. Save all of it.";
        return Err(Fault::malformed(detail).on(line_at(&text, offsets[poses.len() - 1])));
    }
    let mut request = Request::new(poses.iter().map(Pose::point));
    for (point, _) in request.points.iter_mut().zip(&poses).filter(|(_, pose)| pose.position.z != 0.0) {
        point.extras_mut().had_z = true;
    }
    let (headings, warning) = headings(&poses);
    // A path that comes back facing another way is no smooth loop.
    if let [Some(start), Some(end)] = headings
        && first.point() == last.point()
        && between(start, end) > SAME_HEADING
    {
        request.closed = Some(false);
    }
    let source = Source::Features { text, points: offsets, constraints: Vec::new() };
    let (warnings, implied) = (Vec::from_iter(warning), Implied::Headings(headings));
    Ok(Document { warnings, implied, ..Document::new(request, source) })
}

impl Pose {
    fn point(&self) -> [f64; 2] {
        [self.position.x, self.position.y]
    }

    fn yaw(&self) -> Option<f64> {
        self.orientation?.yaw()
    }
}

/// The headings of the first pose and the last, and a warning if they do not fit the way that the path runs.
fn headings(poses: &[Pose]) -> ([Option<f64>; 2], Option<Warning>) {
    let ends = [poses.first(), poses.last()].map(|end| end.and_then(Pose::yaw));
    let mut steps = poses.windows(2).filter(|pair| pair[0].point() != pair[1].point()).map(|pair| {
        let ([x0, y0], [x1, y1]) = (pair[0].point(), pair[1].point());
        (y1 - y0).atan2(x1 - x0)
    });
    let start = steps.next();
    let travel = [start, steps.next_back().or(start)];
    let strays = |end: usize, by: f64| ends[end].zip(travel[end]).is_some_and(|(yaw, way)| between(yaw, way) > by);
    if poses.len() > 2
        && poses.iter().all(|pose| pose.yaw() == Some(0.0))
        && (0..2).any(|end| strays(end, SAME_HEADING))
    {
        let detail = "Every pose has the default orientation, as from a planner that sets none, so no heading was taken \
                      from them. Give any with `heading`.";
        return ([None; 2], Some(Warning::new("headings_ignored", "/points/0", detail)));
    }
    let warning = (0..2).find(|&end| strays(end, FRAC_PI_2)).map(|end| {
        let index = end * (poses.len() - 1);
        let detail = format!(
            "Pose {index} faces against the way that the path runs there, and a ROS path has no gears. If it is driven \
             backward, set `reverse`; to turn the pose, give `heading`."
        );
        Warning::new("heading_opposed", format!("/points/{index}"), detail)
    });
    (ends, warning)
}

/// The angle between two directions.
fn between(one: f64, other: f64) -> f64 {
    let (sine, cosine) = (one - other).sin_cos();
    sine.atan2(cosine).abs()
}

fn misshapen(error: &impl fmt::Display, line: Option<usize>) -> Fault {
    let message = error.to_string();
    let cause = message.split_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let cause: String = cause.chars().take(160).filter(|c| !c.is_control()).collect();
    Fault { line, ..Fault::malformed(format!("This is not a whole nav_msgs/Path: {cause}.")) }
}
