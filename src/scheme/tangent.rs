//! `tangent`: one cubic y = f(x) between two points that touches a circle or an upright ellipse at a chosen place
//! (Shukri, Abbas, Bashir, Awang, Jamal and Ali, "Cubic Bézier constrained curve interpolation").
//!
//! The two points, the contact and the slope there determine the cubic, so nothing is left to avoid a constraint with.
//! Touching at one place does not keep it out of the conic elsewhere. If it is not clear, the request is refused.

use std::f64::consts::FRAC_PI_2;

use crate::certify;
use crate::geometry::{Cubic, MAX_COORDINATE, Rounded, Vec2};
use crate::model::{Bend, Constraint, Error, ErrorCode, Notes, Region, Segment, TangentOptions};
use crate::scene::Task;

/// How far an ellipse's rotation may be from a multiple of a quarter turn, in radians.
const UPRIGHT: f64 = 1e-12;

/// A circle, or an ellipse with its radii along x and y.
#[derive(Clone, Copy)]
struct Conic {
    center: Vec2,
    radii: Vec2,
}

/// Where the curve touches, with the unit normal that points away from the conic.
#[derive(Clone, Copy)]
struct Contact {
    point: Vec2,
    normal: Vec2,
}

pub(super) fn propose(task: Task<'_>, options: &TangentOptions) -> Result<Vec<Segment>, Error> {
    let conic = Conic::first_of(&task.request.constraints)?;
    let contact = conic.contact(options.angle, task.scene.clearance);
    let ends = ends_around(contact, task)?;
    for (i, end) in ends.into_iter().enumerate() {
        check_side(end, conic, options.tangent_line.then_some(contact), task).map_err(|detail| Error {
            constraint: Some(0),
            ..Error::new(ErrorCode::PointViolatesConstraint, detail).at(task.path.pointer(i))
        })?;
    }
    let cubic = touching(ends, contact);
    let no_solution = |fault: &str| {
        Error::no_solution(
            "/scheme/angle",
            format!(
                "The only cubic that touches at {} {fault}. Change `angle` or move the points; or add a point beside \
             the obstacle and use `fair`.",
                contact.point
            ),
        )
    };
    if !cubic.points.iter().all(|p| p.y.abs() <= MAX_COORDINATE) {
        return Err(no_solution("is too steep to be written down"));
    }
    if !certify::keeps_clearance(task.scene, &[cubic.into()]) {
        return Err(no_solution("cuts into a constraint, or its clearance, elsewhere"));
    }
    let bend = bend_of(&cubic, task.path.scale.epsilon);
    let notes = Notes { bend: Some(bend), contact: Some(contact.point.into()), ..Notes::default() };
    Ok(vec![Segment { notes: Some(Box::new(notes)), ..Segment::new(cubic, 0) }])
}

impl Conic {
    fn first_of(constraints: &[Constraint]) -> Result<Self, Error> {
        const WANTED: &str = "`tangent` touches its first constraint, which must be a circle or an ellipse.";
        let (center, [u, v], rotation, keep) = match constraints.iter().flat_map(Constraint::members).next() {
            Some(Constraint::Circle(circle)) => (circle.center, [circle.radius; 2], 0.0, circle.keep),
            Some(Constraint::Ellipse(ellipse)) => (ellipse.center, ellipse.radii, ellipse.rotation, ellipse.keep),
            Some(_) => return Err(Error::invalid("/constraints/0", WANTED)),
            None => return Err(Error::invalid("/constraints", WANTED)),
        };
        if keep == Some(Region::Inside) {
            return Err(Error::invalid(
                "/constraints/0/keep",
                "`tangent` touches from outside: `keep` must be `outside`.",
            ));
        }
        let quarters = (rotation / FRAC_PI_2).round();
        if (rotation - quarters * FRAC_PI_2).abs() > UPRIGHT {
            let detail = format!(
                "`tangent` needs an upright ellipse, but this one is rotated by {}. Rotate the whole request instead.",
                Rounded(rotation, 6)
            );
            return Err(Error::invalid("/constraints/0/rotation", detail));
        }
        let radii = if quarters % 2.0 == 0.0 { Vec2::new(u, v) } else { Vec2::new(v, u) };
        Ok(Self { center: center.into(), radii })
    }

    /// The place at the eccentric `angle`, moved out by the clearance.
    fn contact(self, angle: f64, clearance: f64) -> Contact {
        let (way, Vec2 { x: u, y: v }) = (Vec2::from_angle(angle), self.radii);
        let normal = Vec2::new(v * way.x, u * way.y).unit();
        Contact { point: self.center + Vec2::new(u * way.x, v * way.y) + normal * clearance, normal }
    }
}

/// The request's two points, once it is known that the contact lies between them in x.
fn ends_around(contact: Contact, task: Task<'_>) -> Result<[Vec2; 2], Error> {
    let [start, end] = task.path.points[..] else {
        let count = task.path.points.len();
        return Err(Error::invalid("/points", format!("`tangent` joins exactly two points, not {count}.")));
    };
    if start.x == end.x {
        let detail = "`tangent` gives y as a function of x, so its two points must differ in x.";
        return Err(Error::invalid(task.path.pointer(1), detail));
    }
    if contact.point.x <= start.x.min(end.x) || contact.point.x >= start.x.max(end.x) {
        let [at, from, to] = [contact.point.x, start.x, end.x].map(|x| Rounded(x, 10));
        let detail =
            format!("`angle` puts the contact at x = {at}, but it must be between the points' {from} and {to}.");
        return Err(Error::invalid("/scheme/angle", detail));
    }
    Ok([start, end])
}

/// Whether an end is outside the conic, and beyond the tangent `line` if that is a constraint too. The curve
/// less that line has a double root at the contact and only one more, so its ends settle the side for all of it.
fn check_side(end: Vec2, conic: Conic, line: Option<Contact>, task: Task<'_>) -> Result<(), String> {
    let (offset, epsilon) = (end - conic.center, task.path.scale.epsilon);
    let radius = Vec2::new(offset.x / conic.radii.x, offset.y / conic.radii.y).length();
    if (1.0 - radius) * conic.radii.x.min(conic.radii.y) > epsilon {
        return Err(format!("The point {end} is inside constraint 0, which `tangent` touches from outside."));
    }
    match line.map(|contact| (contact.point, (contact.point - end).dot(contact.normal))) {
        Some((contact, short)) if short > epsilon => Err(format!(
            "The point {end} is {} on the wrong side of the tangent line at {contact}. Move it, change `angle`, or \
             turn `tangent_line` off.",
            Rounded(short, 4)
        )),
        _ => Ok(()),
    }
}

/// With the contact at the parameter c, the height above its tangent line is (t − c)²(A(1 − t) + Bt), where A and
/// B fit the ends. This is the solution of the paper's two equations, in Bernstein form.
fn touching([start, end]: [Vec2; 2], contact: Contact) -> Cubic {
    let (width, slope) = (end.x - start.x, -contact.normal.x / contact.normal.y);
    let (before, after) = ((contact.point.x - start.x) / width, (end.x - contact.point.x) / width);
    let height = |p: Vec2| (p.y - contact.point.y) - slope * (p.x - contact.point.x);
    let (a, b) = (height(start) / (before * before), height(end) / (after * after));
    let inner = |thirds: f64, height: f64| {
        let line = slope * width * (thirds / 3.0 - before);
        Vec2::new(start.x + width * thirds / 3.0, contact.point.y + (line + height / 3.0))
    };
    let first = inner(1.0, before * (before * b - 2.0 * after * a));
    let second = inner(2.0, after * (after * a - 2.0 * before * b));
    Cubic::polynomial([start, first, second, end])
}

/// f″ is linear, so it changes sign exactly when the two second differences of the ordinates differ in sign.
fn bend_of(cubic: &Cubic, epsilon: f64) -> Bend {
    let [a, b, c, d] = cubic.points.map(|p| p.y);
    let (first, second) = ((c - b) - (b - a), (d - c) - (c - b));
    if first.min(second) < -epsilon && first.max(second) > epsilon { Bend::S } else { Bend::C }
}
