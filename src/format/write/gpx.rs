//! GPX 1.1: the samples as one track. It holds no text of the caller's.

use std::io::{self, Write};

use super::writer::{SampleUse, Settings, Writer, samples};
use crate::model::{Derived, Request, Solution};

pub(super) struct Track;

impl Writer for Track {
    const NAME: &str = "gpx";
    const MEDIA_TYPE: &str = "application/gpx+xml";
    const SAMPLES: SampleUse = SampleUse::Required;

    fn new(_: &Request, _: &Solution, _: Derived, _: &Settings) -> Self {
        Self
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<gpx version="1.1" creator="curvebound" xmlns="http://www.topografix.com/GPX/1/1">"#)?;
        writeln!(out, "<trk><trkseg>")?;
        for &[longitude, latitude] in &samples(solution).points {
            // The schema's longitudes stop short of 180. Its numbers have no exponent, and `{}` never writes one.
            let longitude = if longitude == 180.0 { -180.0 } else { longitude };
            writeln!(out, r#"<trkpt lat="{}" lon="{}"/>"#, latitude + 0.0, longitude + 0.0)?;
        }
        writeln!(out, "</trkseg></trk>\n</gpx>")
    }
}
