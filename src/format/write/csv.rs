//! CSV: a row for each sample.

use std::io::{self, Write};

use super::writer::{Exact, SampleUse, Settings, Writer, asks_for_gears, samples};
use crate::model::{Derived, Request, Samples, Solution};

pub(super) struct Table {
    /// Whether the request asks for gears. The columns follow from the request, whichever gears the curve then has.
    has_gears: bool,
}

impl Writer for Table {
    const NAME: &str = "csv";
    const MEDIA_TYPE: &str = "text/csv";
    const SAMPLES: SampleUse = SampleUse::Required;

    fn new(request: &Request, _: &Solution, _: Derived, _: &Settings) -> Self {
        Self { has_gears: asks_for_gears(request) }
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        let Samples { points, arc_length, heading, curvature, reverse, speed, time } = samples(solution);
        let axes = if solution.projection().is_some() { "lon,lat" } else { "x,y" };
        write!(out, "s,{axes},heading,curvature{}", if self.has_gears { ",reverse" } else { "" })?;
        writeln!(out, "{}", if time.is_empty() { "" } else { ",speed,time" })?;
        for (i, &[x, y]) in points.iter().enumerate() {
            let [s, x, y, heading, curvature] = [arc_length[i], x, y, heading[i], curvature[i]].map(Exact);
            write!(out, "{s},{x},{y},{heading},{curvature}")?;
            if self.has_gears {
                write!(out, ",{}", u8::from(reverse.get(i) == Some(&true)))?;
            }
            match speed.get(i).zip(time.get(i)) {
                Some((&speed, &time)) => writeln!(out, ",{},{}", Exact(speed), Exact(time))?,
                None => writeln!(out)?,
            }
        }
        Ok(())
    }
}
