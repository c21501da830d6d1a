//! Sections against the paper's equation, and against their own differences.

use super::*;

const TRIANGLE: [Vec2; 3] = [Vec2::new(0.0, 0.0), Vec2::new(1.0, 2.0), Vec2::new(4.0, 0.0)];
const AREA: f64 = 4.0;

fn sections() -> impl Iterator<Item = Section> {
    let kappas = [0.0, 1e-3, 0.4, 3.0, 200.0, 1e6];
    let pairs = kappas.into_iter().flat_map(move |first| kappas.map(|second| [first, second]));
    pairs.flat_map(|kappa| {
        [-0.499, -0.25, -1e-3, 1e-4, 0.3, 1.0, 20.0].map(|delta| Section { triangle: TRIANGLE, delta, kappa })
    })
}

fn steps([from, to]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=40).map(move |step| from + (to - from) * f64::from(step) / 40.0)
}

#[test]
fn poses_satisfy_the_papers_equation() {
    for section in sections() {
        let (delta, [k0, k2]) = (section.delta, section.kappa);
        for t in steps([0.0, 1.0]) {
            let p = section.pose(t).point;
            let (v, w) = (p.y / 2.0, (p.x - p.y / 2.0) / 4.0);
            let u = 1.0 - v - w;
            let terms = [
                -2.0 * (v / delta).powi(3),
                u * w * (u + w),
                -(k2 * w + k0 * u) * v * v,
                delta * (k0 + k2) * u * v * w,
            ];
            let size = 1.0 + terms.iter().map(|term| term.abs()).sum::<f64>() + delta.abs() * (k0 + k2);
            assert!(terms.iter().sum::<f64>().abs() < 1e-13 * size, "{section:?} at {t}");
        }
    }
}

#[test]
fn the_ends_have_the_triangles_directions_and_the_stated_curvatures() {
    for section in sections() {
        let way = section.delta.signum();
        for (end, side) in [TRIANGLE[1] - TRIANGLE[0], TRIANGLE[2] - TRIANGLE[1]].into_iter().enumerate() {
            let pose = section.pose(end as f64);
            let curvature = -way * 4.0 * section.kappa[end] * AREA / side.length().powi(3);
            assert_eq!(pose.point, TRIANGLE[2 * end]);
            assert!(pose.velocity.angle_to(side * way).abs() < 1e-15);
            assert!((pose.curvature - curvature).abs() <= 1e-13 * curvature.abs(), "{section:?}");
        }
    }
}

#[test]
fn velocity_and_curvature_agree_with_differences() {
    for section in sections().filter(|section| section.kappa.iter().all(|kappa| *kappa < 10.0)) {
        for t in steps([0.02, 0.98]) {
            let [before, here, after] = [t - 1e-6, t, t + 1e-6].map(|t| section.pose(t));
            let step = after.point - before.point;
            let curvature = before.velocity.angle_to(after.velocity) / step.length();
            assert!((step / 2e-6).distance(here.velocity) < 1e-6 * here.velocity.length(), "{section:?} at {t}");
            assert!((curvature - here.curvature).abs() < 1e-5 * curvature.abs() + 1e-8, "{section:?} at {t}");
        }
    }
}

#[test]
fn every_hull_holds_its_part() {
    for section in sections() {
        for turns in [0_u64, u64::MAX, 0x5555_5555_5555, 0x1234_5678_9abc, 0xfff0_00ff_f001] {
            let mut part = SectionPart::whole(section);
            for depth in 0..48 {
                let hull = part.hull();
                for point in steps(part.range()).map(|t| section.pose(t).point) {
                    let edges = (0..4).map(|i| (hull[i], hull[(i + 1) % 4]));
                    let inside = edges.clone().all(|(a, b)| (b - a).cross(point - a) * section.delta < 0.0);
                    let gap = edges.map(|(a, b)| point.distance_to_edge(a, b)).fold(f64::INFINITY, f64::min);
                    assert!(inside || gap < 1e-12, "{section:?} at depth {depth} is out by {gap}");
                }
                part = if turns >> depth & 1 == 0 { part.split().0 } else { part.split().1 };
            }
        }
    }
}

#[test]
fn splitting_narrows_the_hull_fourfold() {
    let section = Section { triangle: TRIANGLE, delta: 1.0, kappa: [0.0, 0.7] };
    let width = |part: SectionPart| part.hull[1].distance_to_edge(part.hull[0], part.hull[3]);
    let part = (0..3).fold(SectionPart::whole(section), |part, _| part.split().1.split().0);
    assert!((width(part) / width(part.split().0) - 4.0).abs() < 0.2);
}
