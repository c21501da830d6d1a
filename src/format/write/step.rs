//! STEP (ISO 10303-21, AP214): a wireframe of one B-spline for each run between corners and changes of gear.
//! It holds none of the caller's text, and no date, so the same curve gives the same bytes.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::writer::{Exact, SampleUse, Settings, Writer};
use crate::model::{Derived, Request, Solution, Spline, Steps};

/// All between the file's description and the geometry: a part whose shape is the curve set #17, in millimetres.
const OPENING: &str = "\
FILE_NAME('curve','',(''),(''),'curvebound','curvebound','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('core data for automotive mechanical design processes');
#2=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#1);
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT('curve','curve','',(#3));
#5=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#4));
#6=PRODUCT_DEFINITION_FORMATION('','',#4);
#7=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#8=PRODUCT_DEFINITION('design','',#6,#7);
#9=PRODUCT_DEFINITION_SHAPE('','',#8);
#10=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#11=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
#12=(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT());
#13=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-7),#10,'distance_accuracy_value','');
#14=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#13))
GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#11,#12)) REPRESENTATION_CONTEXT('',''));
#15=GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('curve',(#17),#14);
#16=SHAPE_DEFINITION_REPRESENTATION(#9,#15);
";
const CURVE_SET: usize = 17;
/// Some readers take only short lines.
const ITEMS_A_LINE: usize = 8;

pub(super) struct Wireframe {
    runs: Vec<Spline>,
}

impl Writer for Wireframe {
    const NAME: &str = "step";
    const OTHER_EXTENSIONS: &[&str] = &["stp"];
    const MEDIA_TYPE: &str = "model/step";
    const SAMPLES: SampleUse = SampleUse::Unused;

    fn steps(settings: &Settings) -> Steps {
        Steps { splines: Some(settings.spline_kind()), ..Steps::default() }
    }

    fn new(_: &Request, _: &Solution, derived: Derived, _: &Settings) -> Self {
        Self { runs: derived.splines }
    }

    fn write(&self, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
        let plane = solution.projection().map_or(String::new(), |projection| format!(",\n'{projection}'"));
        writeln!(out, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('A curve as a wireframe'{plane}),'2;1');")?;
        out.write_all(OPENING.as_bytes())?;
        let mut curves = Vec::new();
        for run in &self.runs {
            curves.push(write_spline(out, run, curves.last().unwrap_or(&CURVE_SET) + 1)?);
        }
        writeln!(out, "#{CURVE_SET}=GEOMETRIC_CURVE_SET('',{});", List(curves.into_iter().map(Reference)))?;
        out.write_all(b"ENDSEC;\nEND-ISO-10303-21;\n")
    }
}

/// Writes the control points, numbered from `first`, and then the curve, whose number it returns. Triple knots make it a
/// chain of Bézier segments. A loop is not flagged as closed, since readers then make it periodic.
fn write_spline(out: &mut impl Write, run: &Spline, first: usize) -> io::Result<usize> {
    let (controls, count, mut number) = (Spline::controls(&run.cubics), run.cubics.len(), first);
    for (point, _) in controls.clone() {
        writeln!(out, "#{number}=CARTESIAN_POINT('',({},{},0.));", Real(point.x), Real(point.y))?;
        number += 1;
    }
    let name = if run.reverse { "reverse" } else { "curve" };
    let curve = format!("3,{},.UNSPECIFIED.,.F.,.U.", List((first..number).map(Reference)));
    let multiplicities = List((0..=count).map(|knot| if knot == 0 || knot == count { 4 } else { 3 }));
    let knots = format!("{multiplicities},\n{},.UNSPECIFIED.", List((0..=count).map(|knot| format!("{knot}."))));
    if controls.clone().all(|(_, weight)| weight == 1.0) {
        writeln!(out, "#{number}=B_SPLINE_CURVE_WITH_KNOTS('{name}',{curve},\n{knots});")?;
    } else {
        // An instance of several types lists them in alphabetical order, each with its own attributes.
        writeln!(out, "#{number}=(BOUNDED_CURVE() B_SPLINE_CURVE({curve})\nB_SPLINE_CURVE_WITH_KNOTS({knots})")?;
        let weights = List(controls.clone().map(|(_, weight)| Real(weight)));
        writeln!(out, "CURVE() GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE(\n{weights})")?;
        writeln!(out, "REPRESENTATION_ITEM('{name}'));")?;
    }
    Ok(number)
}

struct Reference(usize);

impl Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// A number in the fewest digits that read back as itself, with the decimal point that STEP asks for.
struct Real(f64);

impl Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = Exact(self.0).to_string();
        let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
        write!(f, "{digits}{}{}", if digits.contains('.') { "" } else { "." }, exponent.to_ascii_uppercase())
    }
}

struct List<I>(I);

impl<I: Iterator<Item: Display> + Clone> Display for List<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        for (index, item) in self.0.clone().enumerate() {
            let separator = match index {
                0 => "",
                _ if index % ITEMS_A_LINE == 0 => ",\n",
                _ => ",",
            };
            write!(f, "{separator}{item}")?;
        }
        f.write_str(")")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_real_has_a_point() {
        let texts = [-0.0, 12.0, -0.25, 1e-9, 2.5e20].map(|value| Real(value).to_string());
        assert_eq!(texts, ["0.", "12.", "-0.25", "1.E-9", "2.5E20"]);
    }
}
