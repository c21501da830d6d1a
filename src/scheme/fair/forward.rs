//! A path that is driven forward throughout: its runs, each drawn by itself and then joined.

use super::plan::{Plan, Within};
use super::run::{self, WINDOW, each};
use super::uncross;
use crate::model::{Error, Segment};
use crate::scene::Task;

/// The pose at a cut in a long run is found by solving this many spans on each side of it. A point's influence on a cubic spline
/// falls by 2 + √3, about fourfold, with each span.
const OVERLAP: usize = 10;
/// Runs are drawn this many at a time, which bounds the spare memory.
const BATCH: usize = 64;

/// The curve of the task's path, which is all of `within` or one leg of it.
pub(super) fn curve<'a>(task: Task<'a>, within: Within<'a>) -> Result<Vec<Segment>, Error> {
    let mut plan = Plan::of(task, within)?;
    let cuts = plan.cuts(WINDOW, OVERLAP);
    let poses = each(&cuts, true, |&(point, window)| {
        let segments = run::curve(task, &plan, window).ok()?;
        segments.iter().find(|segment| segment.span == point).map(|segment| segment.shape.pose(0.0))
    });
    for (&(point, _), pose) in cuts.iter().zip(poses) {
        plan.cut_at(point, pose);
    }
    let mut segments = Vec::new();
    for runs in plan.runs().chunks(BATCH) {
        for curve in each(runs, task.path.points.len() > WINDOW, |&run| run::curve(task, &plan, run)) {
            segments.append(&mut curve?);
        }
        task.check_segment_count(segments.len())?;
    }
    // A loop's runs start at a cut, and the curve must start at its first point.
    let wrap = segments.windows(2).position(|pair| pair[1].span < pair[0].span);
    segments.rotate_left(wrap.map_or(0, |index| index + 1));
    Ok(uncross::uncrossed(task, plan, segments))
}
