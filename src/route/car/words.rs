//! The shortest paths between two poses in the open: forward only (Dubins, "On curves of minimal length with a constraint
//! on average curvature", 1957), and in either gear (Reeds and Shepp, "Optimal paths for a car that goes both forwards and
//! backwards", 1990).
//!
//! Each is a *word* of arcs (C) of the turning radius and at most one straight (S). They are built here from the centres of
//! the circles: two that follow each other touch, and the car changes from one to the other where they do. Lengths are in
//! turning radii, and a *side* is 1 for a circle on the car's left and −1 for one on its right.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::arc::{Arc, Gears};
use crate::geometry::{Placement, Vec2};

/// An arc shorter than this many turning radii is rounding, and is left out.
const NO_TURN: f64 = 1e-7;

/// The arcs of a path. Those that it does not need have no length.
pub(super) type Word = [Arc; 5];

/// Visits the paths of those forms, in no order. The shortest is among them, and there is always one.
pub(super) fn words([from, to]: [Placement; 2], radius: f64, gears: Gears, visit: &mut impl FnMut(Word)) {
    let (goal, turn) = (from.in_frame(to.at) / radius, from.nose.angle_to(to.nose));
    let goal_left = Vec2::new(-from.nose.cross(to.nose), from.nose.dot(to.nose));
    // Each part is a side, with the heading at its end. A side of 0 is the straight, with its length instead.
    let mut spell = |parts: &[(f64, f64)], one_gear: [bool; 2]| {
        let in_one_gear = [false, true].into_iter().filter(|&gear| gears.allow(gear) && one_gear[usize::from(gear)]);
        for gear in in_one_gear.map(Some).chain((gears == Gears::Either).then_some(None)) {
            let (mut word, mut heading) = (Word::default(), 0.0);
            for (arc, &(side, value)) in word.iter_mut().zip(parts) {
                let length = if side == 0.0 { value } else { driven(side * (value - heading), gear) };
                heading = if side == 0.0 { heading } else { value };
                *arc = Arc {
                    curvature: side / radius,
                    length: if length.abs() < NO_TURN { 0.0 } else { length * radius },
                };
            }
            visit(word);
        }
    };
    for (first, last) in [(1.0, 1.0), (-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0)] {
        let apart = goal + goal_left * last - Vec2::new(0.0, first);
        let (distance, bearing) = (apart.length(), apart.angle());
        // With the straight along h, the centres differ by `along` × h + `offset` × (h turned to the left).
        let slant = (2.0 / distance).asin();
        for (lead, trail) in [(false, false), (true, false), (false, true), (true, true)] {
            if (lead || trail) && gears != Gears::Either {
                break;
            }
            // A quarter circle may come before the straight, and another after it. Each takes up two radii of `along`.
            let (before, after) = (if lead { -first } else { first }, if trail { -last } else { last });
            let offset = after - before;
            let along = (distance * distance - offset * offset).sqrt();
            let straight = along - 2.0 * f64::from(u8::from(lead) + u8::from(trail));
            for way in [1.0, -1.0].into_iter().filter(|_| straight >= 0.0) {
                let tilt = if offset == 0.0 { 0.0 } else { 0.5 * offset * slant };
                let heading = if way > 0.0 { bearing - tilt } else { bearing + tilt + 0.5 * TAU };
                let quarter = |is_there: bool, side: f64| if is_there { way * side * FRAC_PI_2 } else { 0.0 };
                let parts = [
                    (first, heading - quarter(lead, before)),
                    (before, heading),
                    (0.0, way * straight),
                    (after, heading + quarter(trail, after)),
                    (last, turn),
                ];
                spell(&parts, [way > 0.0, way < 0.0].map(|is_so| is_so && !lead && !trail));
            }
        }
        // From a circle on one side, the car leaves for a centre in some direction with this heading.
        let toward = |side: f64, direction: f64| (side, bearing + direction + side * FRAC_PI_2);
        for way in [1.0, -1.0] {
            if first == last {
                let out = way * (0.25 * distance).acos();
                if out.is_finite() {
                    spell(&[toward(first, out), toward(-first, -out), (last, turn)], [true; 2]);
                }
            } else if gears == Gears::Either {
                // The middle two arcs of four are equally long: the centres make a trapezium, or a Z.
                let out = way * (0.25 * (distance + 2.0)).acos();
                if out.is_finite() {
                    spell(
                        &[toward(first, out), toward(last, 0.5 * TAU), toward(first, -out), (last, turn)],
                        [false; 2],
                    );
                }
                let out = way * ((distance * distance + 12.0) / (8.0 * distance)).acos();
                if out.is_finite() {
                    let across = (Vec2::new(distance, 0.0) - Vec2::from_angle(out) * 4.0).angle();
                    spell(&[toward(first, out), toward(last, across), toward(first, out), (last, turn)], [false; 2]);
                }
            }
        }
    }
}

/// The length along a unit circle that is `length` but for whole turns: in the given gear, or else the shortest.
fn driven(length: f64, reverse: Option<bool>) -> f64 {
    let turns = match reverse {
        Some(false) => ((length + NO_TURN) / TAU).floor(),
        Some(true) => ((length - NO_TURN) / TAU).ceil(),
        None => (length / TAU).round(),
    };
    length - turns * TAU
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_path_arrives_in_the_gears_that_it_may_use() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pose = || Placement {
            at: Vec2::new(random.f64() * 8.0, random.f64() * 8.0),
            nose: Vec2::from_angle(random.f64() * TAU),
        };
        for gears in [Gears::Only(false), Gears::Only(true), Gears::Either].repeat(300) {
            let (from, to, mut count) = (pose(), pose(), 0);
            words([from, to], 1.5, gears, &mut |word| {
                let end = word.iter().fold(from, |pose, arc| arc.end(pose));
                assert!(end.at.distance(to.at) < 1e-6 && end.nose.distance(to.nose) < 1e-6, "{word:?}");
                assert!(word.iter().all(|arc| arc.length == 0.0 || gears.allow(arc.is_reverse())));
                count += 1;
            });
            assert!(count >= 2);
        }
    }
}
