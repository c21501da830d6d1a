//! Crossings that are known by construction, and the work that the search takes.

use std::cell::Cell;

use super::*;

fn found(nets: &[[[f64; 2]; 4]], closed: bool) -> Vec<[usize; 2]> {
    let chain = nets.iter().map(|net| net.map(Vec2::from));
    self_crossings(chain, closed, 1e-8, 9, &|| false).iter().map(|crossing| crossing.segments).collect()
}

fn straight(points: &[Vec2]) -> impl Iterator<Item = Net> {
    points.windows(2).map(|pair| Cubic::straight(pair[0], pair[1]).points)
}

#[test]
fn finds_a_loop_within_a_cubic_and_one_beyond_a_joint() {
    let looped = [[0.0, 0.0], [3.0, 2.0], [-1.0, 2.0], [2.0, 0.0]];
    assert_eq!(found(&[looped], false), [[0, 0]]);
    let parts = halves(&looped.map(Vec2::from));
    let crossings = self_crossings(parts, false, 1e-8, 9, &|| false);
    assert!(crossings.len() == 1 && crossings[0].segments == [0, 1] && (crossings[0].point.x - 1.0).abs() < 1e-7);
}

#[test]
fn a_hairpin_a_sharp_corner_and_a_closing_joint_are_no_crossings() {
    assert!(found(&[[[0.0, 0.0], [9.0, 0.0], [9.0, 1e-6], [0.0, 1e-6]]], false).is_empty());
    let arrive = [[0.0, 1.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0]];
    assert!(found(&[arrive, [[3.0, 0.0], [2.0, 0.0], [1.0, 0.0], [0.0, 2.0]]], false).is_empty());
    assert!(found(&[arrive, [[3.0, 0.0], [3.0, 2.0], [1.0, 2.0], [0.0, 1.0]]], true).is_empty());
    assert!(found(&[[[0.0, 0.0], [3.0, 2.0], [-3.0, 2.0], [0.0, 0.0]]], true).is_empty());
}

#[test]
fn a_polyline_crosses_itself_where_it_touches_or_doubles_back() {
    let crosses = |points: &[[f64; 2]], closed| {
        polyline_crosses_itself(&points.iter().map(|&p| p.into()).collect::<Vec<_>>(), closed, &|| false)
    };
    let zigzag = [[0.0, 0.0], [2.0, 0.0], [0.0, 1.0], [2.0, 1.0]];
    assert!(!crosses(&zigzag, false) && crosses(&zigzag, true) && !crosses(&zigzag[..3], true));
    assert!(crosses(&[[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [1.0, 0.0]], false));
    assert!(crosses(&[[0.0, 0.0], [2.0, 2.0], [1.0, 1.0]], false));
    assert!(!crosses(&[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0], [3.0, 3.0]], false));
}

#[test]
fn slanting_lanes_and_spirals_take_few_tests_and_one_stray_edge_is_found() {
    let count = 20_000_u32;
    let lanes = |i: u32| Vec2::new(f64::from(i.div_ceil(2) % 2) * 1e5, f64::from(i / 2)).rotated(0.7);
    let spiral = |i: u32| Vec2::from_angle(f64::from(i) * 0.1) * f64::from(i + 100);
    for mut points in [(0..count).map(lanes).collect::<Vec<_>>(), (0..count).map(spiral).collect()] {
        let looks = Cell::new(0);
        let count_look = || looks.replace(looks.get() + 1) == usize::MAX;
        assert!(!polyline_crosses_itself(&points, false, &count_look));
        assert_eq!(self_crossings(straight(&points), false, 1e-4, 1, &count_look), []);
        assert!(looks.get() * WATCH < 2 * 40 * points.len(), "{} tests", looks.get() * WATCH);
        points.push(points[100].lerp(points[101], 0.5));
        assert!(polyline_crosses_itself(&points, false, &|| false));
        assert_eq!(self_crossings(straight(&points), false, 1e-4, 3, &|| false).len(), 3);
    }
}
