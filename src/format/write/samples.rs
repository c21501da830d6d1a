//! The formats that hold the samples: CSV, GeoJSON and a ROS path.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::Exact;
use crate::model::{Continuity, Report, Samples, Solution, Warning};

static NO_SAMPLES: Samples =
    Samples { points: Vec::new(), arc_length: Vec::new(), heading: Vec::new(), curvature: Vec::new() };

fn samples(solution: &Solution) -> &Samples {
    solution.polyline().unwrap_or(&NO_SAMPLES)
}

pub(super) fn write_csv(solution: &Solution, out: &mut impl Write) -> io::Result<()> {
    let Samples { points, arc_length, heading, curvature } = samples(solution);
    writeln!(out, "s,x,y,heading,curvature")?;
    for (i, &[x, y]) in points.iter().enumerate() {
        let [s, x, y, heading, curvature] = [arc_length[i], x, y, heading[i], curvature[i]].map(Exact);
        writeln!(out, "{s},{x},{y},{heading},{curvature}")?;
    }
    Ok(())
}

/// A GeoJSON Feature: the samples as a LineString, with the report as its properties.
pub(super) fn feature(solution: &Solution) -> impl Serialize {
    #[derive(Serialize)]
    #[serde(tag = "type")]
    struct Feature<'a> {
        geometry: LineString<'a>,
        properties: Properties<'a>,
    }

    #[derive(Serialize)]
    #[serde(tag = "type")]
    struct LineString<'a> {
        coordinates: &'a [[f64; 2]],
    }

    #[derive(Serialize)]
    struct Properties<'a> {
        scheme: &'a str,
        closed: bool,
        continuity: Continuity,
        #[serde(flatten)]
        report: &'a Report,
        warnings: &'a [Warning],
    }

    Feature {
        geometry: LineString { coordinates: &samples(solution).points },
        properties: Properties {
            scheme: solution.scheme(),
            closed: solution.closed(),
            continuity: solution.continuity(),
            report: solution.report(),
            warnings: solution.warnings(),
        },
    }
}

/// A `nav_msgs/Path`. Its headers have no stamp, whose fields differ between ROS 1 and 2: rosbridge fills it in.
pub(super) fn ros_path<'a>(solution: &'a Solution, frame_id: &'a str) -> impl Serialize {
    #[derive(Serialize)]
    struct Path<'a> {
        header: Header<'a>,
        poses: Poses<'a>,
    }

    let header = Header { frame_id };
    Path { header, poses: Poses { header, samples: samples(solution) } }
}

#[derive(Clone, Copy, Serialize)]
struct Header<'a> {
    frame_id: &'a str,
}

/// Makes each pose as it is written, so that a long path is never held twice.
struct Poses<'a> {
    header: Header<'a>,
    samples: &'a Samples,
}

#[derive(Serialize)]
struct PoseStamped<'a> {
    header: Header<'a>,
    pose: Pose,
}

#[derive(Serialize)]
struct Pose {
    position: Point,
    orientation: Quaternion,
}

#[derive(Serialize)]
struct Point {
    x: f64,
    y: f64,
    z: f64,
}

#[derive(Serialize)]
struct Quaternion {
    x: f64,
    y: f64,
    z: f64,
    w: f64,
}

impl Serialize for Poses<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.samples.points.iter().zip(&self.samples.heading).map(|(&[x, y], heading)| {
            let (z, w) = (heading / 2.0).sin_cos();
            let pose = Pose { position: Point { x, y, z: 0.0 }, orientation: Quaternion { x: 0.0, y: 0.0, z, w } };
            PoseStamped { header: self.header, pose }
        }))
    }
}
