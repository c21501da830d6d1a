//! CSV: a row for each sample.

use std::io::{self, Write};

use super::writer::{Exact, SampleUse, Settings, Writer, samples};
use crate::model::{Derived, Request, Samples, Solution};

pub(super) struct Table;

impl Writer for Table {
    const NAME: &str = "csv";
    const MEDIA_TYPE: &str = "text/csv";
    const SAMPLES: SampleUse = SampleUse::Required;

    fn new(_: &Request, _: &Solution, _: Derived, _: &Settings) -> Self {
        Self
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        let Samples { points, arc_length, heading, curvature, speed, time } = samples(solution);
        writeln!(out, "s,x,y,heading,curvature{}", if time.is_empty() { "" } else { ",speed,time" })?;
        for (i, &[x, y]) in points.iter().enumerate() {
            let [s, x, y, heading, curvature] = [arc_length[i], x, y, heading[i], curvature[i]].map(Exact);
            write!(out, "{s},{x},{y},{heading},{curvature}")?;
            match speed.get(i).zip(time.get(i)) {
                Some((&speed, &time)) => writeln!(out, ",{},{}", Exact(speed), Exact(time))?,
                None => writeln!(out)?,
            }
        }
        Ok(())
    }
}
