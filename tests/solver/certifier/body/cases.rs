//! Drives whose least distance is known in closed form.

use std::time::Duration;

use curvebound::{Deadline, ErrorCode, HeldMap, Limits, Region, Segment, check, check_within};

use super::{CAR, check_request, circle, edge, fence, post, run, verdict};
use crate::support::curve::Cubic;
use crate::support::plane::{Point, Similarity, points};
use crate::support::wall::Wall;

/// A few times the ε of these drives.
const HAIR: f64 = 2e-7;

/// Half a turn to the left about the origin, at radius 10 from (0, −10).
fn half_circle() -> [Segment; 1] {
    [Segment::rational_cubic([[0.0, -10.0], [20.0, -10.0], [20.0, 10.0], [0.0, 10.0]], [3.0, 1.0, 1.0, 3.0])]
}

/// Asserts that the car keeps the clearance from the wall that `wall` makes at that distance, and not from one that is a
/// hair nearer, with a clearance and with none.
#[track_caller]
fn only_just_clears(curve: &[Segment], wall: impl Fn(f64) -> Wall) {
    for clearance in [0.0, 1e-9, 0.25] {
        let found = verdict(&CAR, curve, &[wall(clearance)], clearance);
        assert!(
            found.clear && (clearance..=1.000_001 * clearance).contains(&found.min_clearance.unwrap()),
            "{found:?}"
        );
        assert!(!verdict(&CAR, curve, &[wall(clearance - HAIR)], clearance).clear, "{clearance}");
    }
}

#[test]
fn a_body_slides_along_a_wall_of_any_kind() {
    let curve =
        [run([0.0, 0.0], [7.0, 0.0]), edge([7.0, 0.0], [30.0, 0.0]), run([30.0, 0.0], [9.0, 0.0]).with_reverse(true)];
    only_just_clears(&curve, |gap| Wall::Line([Point(1.0, 3.0 + gap), Point(0.0, 3.0 + gap)]));
    only_just_clears(&curve, |gap| fence(&[[-1e14, 3.0 + gap], [1e14, 3.0 + gap]]));
    only_just_clears(&curve, |gap| fence(&Vec::from_iter((0..99).map(|x| [f64::from(x) / 4.0, -3.0 - gap]))));
    only_just_clears(&curve, |gap| Wall::Conic {
        center: Point(15.0, 3.01 + gap),
        radii: [9.0, 0.01],
        rotation: 0.0,
        keep: Region::Outside,
    });
    only_just_clears(&curve, |gap| {
        let blocked = (0..10).map(|y| (0..50).map(|x| y == 0 && x % 3 > 0).collect()).collect();
        Wall::Grid { origin: Point(-5.0, -4.0 - gap), cell: 1.0, blocked }
    });
    only_just_clears(&curve, |gap| {
        let hole = points(&[[-9.0, -9.0], [50.0, -9.0], [50.0, 3.0 + gap], [-9.0, 3.0 + gap]]);
        let outline = points(&[[-20.0, -20.0], [60.0, -20.0], [60.0, 20.0], [-20.0, 20.0]]);
        Wall::Polygon { rings: vec![outline, hole], keep: Region::Outside }
    });
}

#[test]
fn a_body_slides_along_a_slanting_wall_and_one_far_from_the_origin() {
    for (angle, shift, hair) in [(0.7, 0.0, HAIR), (2.0, 1e5, HAIR), (0.0, 4e9, 1e-5)] {
        let by = Similarity { angle, shift: Point(shift, -shift), ..Similarity::NONE };
        let at = |x: f64, y: f64| <[f64; 2]>::from(by.apply(Point(x, y)));
        let curve = [run(at(0.0, 0.0), at(12.0, 0.0)), run(at(12.0, 0.0), at(30.0, 0.0))];
        for clearance in [0.0, 0.25] {
            let is_clear = |y: f64| verdict(&CAR, &curve, &[fence(&[at(5.0, y), at(21.0, y)])], clearance).clear;
            assert!(is_clear(3.0 + clearance) && !is_clear(3.0 + clearance - hair), "{shift}, {clearance}");
        }
    }
}

#[test]
fn a_thin_post_is_found_wherever_it_stands() {
    for x in [4.5, 50.123_456, 99.999] {
        only_just_clears(&[run([0.0, 0.0], [100.0, 0.0])], |gap| fence(&[[x, 3.0 + gap], [x, 3.001 + gap]]));
        only_just_clears(&[run([0.0, 0.0], [100.0, 0.0])], |gap| post([x, 3.0 + 1e-6 + gap], 1e-6));
    }
}

#[test]
fn in_a_bend_the_front_corner_swings_out_and_the_inner_side_cuts_in() {
    let swing = 13_f64.hypot(4.0);
    only_just_clears(&half_circle(), |gap| fence(&[[swing + gap, 0.0], [20.0, 0.0]]));
    only_just_clears(&half_circle(), |gap| fence(&[[7.0 - gap, 0.0], [0.0, 0.0]]));
    // These two are touched at every pose.
    only_just_clears(&half_circle(), |gap| circle([0.0, 0.0], swing + gap, Region::Inside));
    only_just_clears(&half_circle(), |gap| post([0.0, 0.0], 7.0 - gap));
}

#[test]
fn a_fork_takes_a_post_between_its_tines() {
    let fork = [[-1.0, -2.0], [5.0, -2.0], [5.0, -1.0], [1.0, -1.0], [1.0, 1.0], [5.0, 1.0], [5.0, 2.0], [-1.0, 2.0]];
    let is_clear =
        |x: f64, radius| verdict(&fork, &[run([0.0, 0.0], [x, 0.0])], &[post([12.0, 0.0], radius)], 0.0).clear;
    assert_eq!([is_clear(10.0, 1.0), is_clear(10.0 + HAIR, 1.0), is_clear(9.0, 1.0 + HAIR)], [true, false, false]);
}

#[test]
fn an_obstacle_wholly_under_the_body_counts_for_each_segment() {
    let curve = [
        run([0.0, 0.0], [0.1, 0.0]),
        run([0.1, 0.0], [0.2, 0.0]),
        run([0.2, 0.0], [9.0, 0.0]),
        run([9.0, 0.0], [10.0, 0.0]),
    ];
    let triangle = Wall::Polygon { rings: vec![points(&[[2.0, 1.0], [3.0, 1.0], [2.0, 2.0]])], keep: Region::Outside };
    let blocked = (0..20).map(|y| (0..30).map(|x| (x, y) == (12, 11)).collect()).collect();
    let grid = Wall::Grid { origin: Point(-10.0, -10.0), cell: 1.0, blocked };
    for wall in [post([2.0, 1.0], 0.1), fence(&[[2.0, 1.0], [3.0, 1.0]]), triangle, grid] {
        let found = verdict(&CAR, &curve, &[post([0.0, 50.0], 1.0), wall], 0.0);
        let named: Vec<_> =
            found.violations.iter().map(|violation| (violation.segment, violation.constraint)).collect();
        assert_eq!((named, found.min_clearance), (vec![(0, 1), (1, 1), (2, 1)], Some(0.0)));
    }
}

#[test]
fn a_body_wholly_inside_an_obstacle_is_not_clear_even_with_its_origin_on_the_wall() {
    let block = |bottom: f64| {
        let ring = points(&[[-50.0, bottom], [50.0, bottom], [50.0, 50.0], [-50.0, 50.0]]);
        [Wall::Polygon { rings: vec![ring], keep: Region::Outside }]
    };
    let (curve, one_sided) = ([run([0.0, 0.0], [9.0, 0.0])], [[-1.0, -1e-12], [1.0, -1e-12], [1.0, 1.0], [-1.0, 1.0]]);
    for found in [verdict(&CAR, &curve, &block(-50.0), 0.0), verdict(&one_sided, &curve, &block(-1e-12), 0.0)] {
        assert_eq!((found.clear, found.min_clearance), (false, Some(0.0)));
    }
}

#[test]
fn a_turn_on_the_spot_goes_the_shorter_way() {
    let corner = [run([-20.0, 0.0], [0.0, 0.0]), run([0.0, 0.0], [0.0, 20.0])];
    only_just_clears(&corner, |gap| fence(&[[5.0 + gap, 0.0], [9.0, 0.0]]));
    // Only the longer way would sweep this.
    assert!(verdict(&CAR, &corner, &[post([0.0, -4.0], 0.1)], 0.0).clear);
    let found = verdict(&CAR, &corner, &[post([4.9, 0.0], 0.01)], 0.0).violations;
    assert_eq!(Vec::from_iter(found.iter().map(|v| (v.segment, v.t, v.point))), [(1, 0.0, [0.0, 0.0])]);
}

#[test]
fn the_joint_that_closes_a_loop_is_a_turn_too() {
    let places = [[0.0, 0.0], [0.0, 30.0], [-30.0, 0.0], [0.0, 0.0]];
    let ring: Vec<_> = places.windows(2).map(|pair| run(pair[0], pair[1])).collect();
    only_just_clears(&ring, |gap| fence(&[[5.0 + gap, 0.0], [9.0, 0.0]]));
    let open = [&ring[..2], &[run(places[2], [-0.001, 0.0])]].concat();
    assert!(verdict(&CAR, &open, &[post([4.9, 0.0], 0.01)], 0.0).clear);
}

#[test]
fn a_half_turn_and_a_cusp_must_be_clear_both_ways() {
    let there_and_back = [run([-20.0, 0.0], [0.0, 0.0]), run([0.0, 0.0], [-9.0, 0.0])];
    let paused = [there_and_back[0].clone(), edge([0.0, 0.0], [0.0, 0.0]), there_and_back[1].clone()];
    let cusp = [Segment::rational_cubic([[-27.0, 0.0], [9.0, 0.0], [9.0, 0.0], [-27.0, 0.0]], [1.0; 4])];
    let thirds = [Segment::rational_cubic([[-9.0, 0.0], [9.0, 0.0], [0.0, 0.0], [-36.0, 0.0]], [1.0; 4])];
    for side in [-1.0, 1.0] {
        for curve in [&there_and_back[..], &paused, &cusp] {
            only_just_clears(curve, |gap| fence(&[[0.0, side * (5.0 + gap)], [0.0, side * 9.0]]));
        }
        let found = verdict(&CAR, &thirds, &[Wall::Line([Point(side, side * 6.0), Point(0.0, side * 6.0)])], 0.0);
        assert!(found.clear && (found.min_clearance.unwrap() - 1.0).abs() < 1e-5, "{found:?}");
    }
}

#[test]
fn a_turn_that_extreme_weights_press_against_an_end_is_followed_like_any_other() {
    // It sets off toward +x, and has turned to +y before it has moved at all.
    let curve = [Segment::rational_cubic([[0.0, 0.0], [9.0, 0.0], [0.0, 10.0], [0.0, 20.0]], [1.0, 1e-90, 1.0, 1.0])];
    only_just_clears(&curve, |gap| fence(&[[5.0 + gap, 0.0], [9.0, 0.0]]));
    only_just_clears(&curve, |gap| fence(&[[0.0, -(10_f64.sqrt()) - gap], [0.0, -9.0]]));
}

#[test]
fn a_section_that_is_all_but_its_triangle_turns_on_the_spot_at_the_apex() {
    for (delta, kappa) in [(1e12, [6.5e-12, 2.6e9]), (1e15, [0.0; 2]), (1e15, [1e15; 2])] {
        let curve = [Segment::a_spline([[-20.0, 0.0], [0.0, 0.0], [0.0, 20.0]], delta, kappa)];
        only_just_clears(&curve, |gap| fence(&[[5.0 + gap, 0.0], [9.0, 0.0]]));
        only_just_clears(&curve, |gap| fence(&[[0.0, -(10_f64.sqrt()) - gap], [0.0, -9.0]]));
    }
}

#[test]
fn a_segment_of_no_length_has_no_heading_to_turn_to() {
    let curve = [run([0.0, 0.0], [0.0, 5.0]), edge([0.0, 5.0], [0.0, 5.0]), run([0.0, 5.0], [0.0, 9.0])];
    only_just_clears(&curve, |gap| fence(&[[3.0 + gap, -9.0], [3.0 + gap, 20.0]]));
}

#[test]
fn a_drive_that_is_tiny_beside_the_body_may_still_touch() {
    let at = |x: f64, y: f64| <[f64; 2]>::from(Point(x, y).turned(0.3));
    only_just_clears(&[run(at(0.0, 0.0), at(1e-9, 0.0))], |gap| fence(&[at(-9.0, 3.0 + gap), at(9.0, 3.0 + gap)]));
}

#[test]
fn a_held_map_is_one_constraint_whichever_of_its_parts_the_body_meets() {
    let parts = [post([0.0, 50.0], 1.0), fence(&[[20.0, 3.0], [20.0, 9.0]]), post([25.0, -4.0], 1.0)];
    let floor = Wall::Line([Point(0.0, -9.0), Point(1.0, -9.0)]);
    let mut request = check_request(&CAR, &[run([0.0, 0.0], [30.0, 0.0])], &[floor], 0.0);
    request.constraints.push(HeldMap::new("yard", parts.iter().map(Wall::constraint).collect()).unwrap().into());
    assert!(check(&request).unwrap().clear);
    request.clearance = HAIR;
    assert_eq!(Vec::from_iter(check(&request).unwrap().violations.iter().map(|found| found.constraint)), [1]);
}

#[test]
fn a_body_passes_a_circle_that_dwarfs_it() {
    for radius in [1e6, 1e9, 1e12] {
        let found = verdict(&CAR, &[run([-9.0, 0.0], [9.0, 0.0])], &[post([0.0, radius + 3.5], radius)], 0.49);
        assert!(found.clear && (found.min_clearance.unwrap() - 0.5).abs() < 2e-3, "{radius}: {found:?}");
    }
}

#[test]
fn where_three_segments_meet_the_turn_onto_the_branch_counts() {
    let (through, branch) =
        ([run([-20.0, 0.0], [0.0, 0.0]), run([0.0, 0.0], [0.5, 0.0])], [run([0.0, 0.0], [0.0, 20.0])]);
    for curve in [[&through[..], &branch].concat(), [&branch[..], &through].concat()] {
        only_just_clears(&curve, |gap| fence(&[[5.0 + gap, 0.0], [9.0, 0.0]]));
    }
}

/// Without the deadline this would take hours.
#[test]
fn the_proof_stops_at_the_deadline() {
    let [there] = half_circle();
    let back = Cubic::of(&there).unwrap().reversed().segment().with_reverse(true);
    let curve = vec![[there, back]; 20_000].concat();
    let (request, deadline) =
        (check_request(&CAR, &curve, &[post([0.0, 0.0], 7.0)], 0.0), Deadline::after(Duration::from_millis(300)));
    assert_eq!(check_within(&request, &Limits::default(), &deadline).unwrap_err().code, ErrorCode::TimedOut);
}
