//! G-code: the curve as G1, G2 and G3 in the XY plane. It holds none of the caller's text.

use std::io::{self, Write};

use serde_json::Value;

use super::writer::{SampleUse, Settings, Writer};
use crate::format::flag::{Flag, Kind};
use crate::geometry::Vec2;
use crate::model::{Derived, Error, ErrorCode, Move, Notation, Request, Solution, Steps, Turn};

const FEED: Flag =
    Flag { name: "feed", kind: Kind::Number("RATE"), help: "The feed of gcode, in units a minute; 1000 by default" };
const DECIMALS: Flag =
    Flag { name: "decimals", kind: Kind::Count, help: "The decimals of gcode, 0 to 9; 4 by default" };
const UNIT: Flag = Flag {
    name: "unit",
    kind: Kind::Text("UNIT"),
    help: "mm (the default) or in: picks G21 or G20, and scales nothing",
};

pub(super) struct Program {
    options: Options,
    moves: Vec<Move>,
}

#[derive(Clone, Copy)]
struct Options {
    feed: f64,
    decimals: u8,
    in_inches: bool,
}

impl Options {
    const DEFAULT: Self = Self { feed: 1000.0, decimals: 4, in_inches: false };

    fn of(settings: &Settings) -> Result<Self, Error> {
        let feed = |value: &Value| value.as_f64().filter(|feed| (1e-3..=1e6).contains(feed));
        let decimals =
            |value: &Value| u8::try_from(value.as_u64()?).ok().filter(|&decimals| decimals <= Notation::MOST_DECIMALS);
        let in_inches = |value: &Value| match value.as_str()?.to_ascii_lowercase().as_str() {
            "mm" => Some(false),
            "in" => Some(true),
            _ => None,
        };
        Ok(Self {
            feed: given(settings, FEED, "a number from 0.001 to 1000000", feed)?.unwrap_or(Self::DEFAULT.feed),
            decimals: given(settings, DECIMALS, "0 to 9", decimals)?.unwrap_or(Self::DEFAULT.decimals),
            in_inches: given(settings, UNIT, "mm or in", in_inches)?.unwrap_or(Self::DEFAULT.in_inches),
        })
    }
}

/// The value of an option, if it is given. `read` refuses what is not `wanted`.
fn given<T>(
    settings: &Settings,
    flag: Flag,
    wanted: &str,
    read: impl Fn(&Value) -> Option<T>,
) -> Result<Option<T>, Error> {
    let refusal = || Error::new(ErrorCode::InvalidRequest, format!("`{}` takes {wanted}.", flag.name));
    settings.options.get(flag.name).map(|value| read(value).ok_or_else(refusal)).transpose()
}

impl Writer for Program {
    const NAME: &str = "gcode";
    const OTHER_EXTENSIONS: &[&str] = &["nc", "ngc"];
    const MEDIA_TYPE: &str = "text/x-gcode";
    const SAMPLES: SampleUse = SampleUse::Unused;
    const FLAGS: &[Flag] = &[FEED, DECIMALS, UNIT];

    fn check(settings: &Settings) -> Result<(), Error> {
        Options::of(settings).map(drop)
    }

    fn steps(settings: &Settings) -> Steps {
        let Options { decimals, in_inches, .. } = Options::of(settings).unwrap_or(Options::DEFAULT);
        let millimetres = if in_inches { 25.4 } else { 1.0 };
        Steps { arcs: Some(Notation::Centers { decimals, millimetres }), ..Steps::default() }
    }

    fn new(_: &Request, _: &Solution, derived: Derived, settings: &Settings) -> Self {
        Self { options: Options::of(settings).unwrap_or(Options::DEFAULT), moves: derived.moves }
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        let Options { feed, decimals, in_inches } = self.options;
        // Some controllers read a number without a point in their least unit. Adding zero turns −0 into 0.
        let (decimals, point) = (usize::from(decimals), if decimals == 0 { "." } else { "" });
        let words = |[first, second]: [char; 2], p: Vec2| {
            format!("{first}{:.decimals$}{point} {second}{:.decimals$}{point}", p.x + 0.0, p.y + 0.0)
        };
        if let Some(projection) = solution.projection() {
            writeln!(out, "({projection})")?;
        }
        writeln!(out, "G17 {} G90", if in_inches { "G20" } else { "G21" })?;
        for (index, step) in self.moves.iter().enumerate() {
            if index == 0 {
                writeln!(out, "G0 {}", words(['X', 'Y'], step.from))?;
            }
            let end = words(['X', 'Y'], step.to);
            match step.turn {
                Turn::About { offset, clockwise } => {
                    write!(out, "{} {end} {}", if clockwise { "G2" } else { "G3" }, words(['I', 'J'], offset))?;
                }
                // Moves with a bulge are not certified in this notation.
                Turn::Straight | Turn::Bulge(_) => write!(out, "G1 {end}")?,
            }
            if index == 0 {
                write!(out, " F{feed}")?;
            }
            writeln!(out)?;
        }
        writeln!(out, "M2")
    }
}
