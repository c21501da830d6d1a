//! Damaged moves are refused. `tests/exports/` holds sound ones against other people's readers.

use super::*;
use crate::geometry::Vec2;
use crate::model::{Circle, Deadline, Limits, Line, Polyline, Turn, Waypoint};
use crate::solver::solve_within;

const GCODE: Notation = Notation::Centers { decimals: 4, millimetres: 1.0 };

/// What the proof says of the request's own moves, once they are damaged.
fn verdict(request: &Request, notation: Notation, damage: impl FnOnce(&mut Vec<Move>)) -> Result<(), Claim> {
    let (limits, deadline) = (Limits::default(), Deadline::never());
    let solution = solve_within(request, &limits, &deadline).unwrap();
    let certifier = Recertifier::new(request, &solution, &limits, &deadline).unwrap();
    let trace = trace(&solution, notation, 1.0, &certifier).unwrap();
    let proof = ArcProof { task: certifier.task(), trace: &trace, notation };
    let mut moves = fit::moves(&proof, Straights::Stay).unwrap();
    assert_eq!(proof.certify(&moves), Ok(()));
    damage(&mut moves);
    proof.certify(&moves).map_err(|flaw| flaw.claim)
}

fn wave() -> Request {
    let corner = Waypoint::new(6.0, 0.0).with_corner();
    Request::new([[0.0, 0.0].into(), [2.0, 2.0].into(), [4.0, -1.0].into(), corner, [6.0, 3.0].into()])
}

/// From (0, 0) to (8, 0), with so much deviation allowed that only the other claims stop an arc.
fn straight() -> Request {
    Request { sampling: Sampling::MaxDeviation(3.0), ..Request::new([[0.0, 0.0], [8.0, 0.0]]) }
}

/// Makes the one move of [`straight`] an arc over the top. About (4, −3) its radius is 5, and its top is at y = 2.
fn arch(center_x: f64) -> impl FnOnce(&mut Vec<Move>) {
    move |moves| moves[0].turn = Turn::About { offset: Vec2::new(center_x, -3.0), clockwise: true }
}

#[test]
fn a_damaged_move_is_refused() {
    let turn = |change: fn(Vec2, bool) -> (Vec2, bool)| {
        verdict(&wave(), GCODE, |moves| {
            let Turn::About { offset, clockwise } = moves[3].turn else { unreachable!() };
            let (offset, clockwise) = change(offset, clockwise);
            moves[3].turn = Turn::About { offset, clockwise };
        })
    };
    assert_eq!(turn(|offset, clockwise| (offset, !clockwise)), Err(Claim::Writable));
    assert_eq!(turn(|offset, clockwise| (offset + Vec2::new(1e-6, 0.0), clockwise)), Err(Claim::Writable));
    assert_eq!(turn(|offset, clockwise| (offset * f64::NAN, clockwise)), Err(Claim::Writable));
    assert!(turn(|offset, clockwise| (offset * 2.0, clockwise)).is_err());
    for notation in [GCODE, Notation::Bulges] {
        assert!(verdict(&wave(), notation, |moves| moves[3].turn = Turn::Straight).is_err());
        assert!(verdict(&wave(), notation, |moves| _ = moves.remove(3)).is_err());
        assert_eq!(verdict(&wave(), notation, |moves| _ = moves.pop()), Err(Claim::Deviation));
        assert_eq!(verdict(&wave(), notation, |moves| moves.clear()), Err(Claim::Writable));
    }
    let bend = |moves: &mut Vec<Move>| {
        let Turn::Bulge(bulge) = &mut moves[3].turn else { unreachable!() };
        *bulge += 1e-5;
    };
    assert_eq!(verdict(&wave(), Notation::Bulges, bend), Err(Claim::Tangent));
}

#[test]
fn an_arc_is_held_to_each_bound() {
    let with_top_at_two = |request: Request| verdict(&request, GCODE, arch(4.0));
    for (room, holds) in [(0.001, true), (-0.001, false)] {
        let expected = |claim| if holds { Ok(()) } else { Err(claim) };
        let sampling = Sampling::MaxDeviation(2.0 + room);
        assert_eq!(with_top_at_two(Request { sampling, ..straight() }), expected(Claim::Deviation));
        assert_eq!(with_top_at_two(Request { max_offset: Some(2.0 + room), ..straight() }), expected(Claim::Offset));
        assert_eq!(
            with_top_at_two(Request { max_curvature: Some(0.2 + room), ..straight() }),
            expected(Claim::Curvature)
        );
        let disc =
            Request { constraints: vec![Circle::new([4.0, 3.5 + room], 1.0).into()], clearance: 0.5, ..straight() };
        assert_eq!(with_top_at_two(disc), expected(Claim::Clearance(0)));
        // The outer corners of the body are 5.4 out from the center and 1 to the side.
        let ceiling = Line::new(0.0, -1.0, 5.4_f64.hypot(1.0) - 3.0 + room);
        let footprint = Some(vec![[-1.0, -0.4], [1.0, -0.4], [1.0, 0.4], [-1.0, 0.4]]);
        let vehicle = Request { constraints: vec![ceiling.into()], footprint, ..straight() };
        assert_eq!(with_top_at_two(vehicle), expected(Claim::Clearance(0)));
    }
    let post = Request { constraints: vec![Circle::new([4.0, 1.0], 0.1).into()], ..straight() };
    assert_eq!(with_top_at_two(post), Err(Claim::Clearance(0)), "it passes on the other side");
    assert_eq!(verdict(&straight(), GCODE, |moves| moves[0].to.y = 0.0002), Err(Claim::Deviation), "its end has moved");
}

#[test]
fn all_between_the_two_radii_must_be_clear() {
    // With the center 0.002 off the middle, the radii are 5 ± 0.0016. The arc through both ends stays at y ≤ 2.00001.
    for center_x in [3.998, 4.002] {
        let beside =
            |constraint| verdict(&Request { constraints: vec![constraint], ..straight() }, GCODE, arch(center_x));
        assert_eq!(beside(Line::new(0.0, -1.0, 2.002).into()), Ok(()));
        assert_eq!(beside(Line::new(0.0, -1.0, 2.001).into()), Err(Claim::Clearance(0)));
        let speck = Polyline::new(vec![[4.0, 2.0005], [4.0, 2.001]]);
        assert_eq!(beside(speck.into()), Err(Claim::Clearance(0)));
    }
    assert_eq!(verdict(&straight(), GCODE, arch(4.01)), Err(Claim::Writable), "a controller would refuse these radii");
}
