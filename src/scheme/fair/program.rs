//! The quadratic program of one round: minimise ½ xᵀHx + gᵀx with each x in an interval, for a banded H.
//!
//! It is solved by Mehrotra's predictor–corrector method, each of whose steps is one banded solve. Every iterate is
//! inside the intervals, so the answer is safe however early the method stops.

use crate::geometry::banded::{Banded, around};

/// The method takes 8 to 15 steps.
const MAX_STEPS: usize = 40;
/// The share of the way to the nearest bound that a step goes.
const TO_BOUND: f64 = 0.99;

/// A limit a·x ≤ `bound` on three neighbouring unknowns. It gives way under a force λ by λ × `give`, so it can always
/// be met.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub middle: usize,
    pub a: [f64; 3],
    pub bound: f64,
    pub give: f64,
}

/// An inequality's distance from its bound, and its multiplier.
#[derive(Clone, Copy, Default)]
struct Pair {
    slack: f64,
    force: f64,
    /// The steps in both, and what their product should come to.
    slack_step: f64,
    force_step: f64,
    target: f64,
    inverse_slack: f64,
}

#[derive(Default)]
pub(super) struct Program {
    pub hessian: Banded,
    pub gradient: Vec<f64>,
    /// For each unknown, the least and the most. The least is the less.
    pub intervals: Vec<[f64; 2]>,
    /// For each unknown, the scale of the objective near it.
    pub scales: Vec<f64>,
    pub limits: Vec<Limit>,
    pub solution: Vec<f64>,
    system: Banded,
    /// The objective's gradient at the solution so far.
    slope: Vec<f64>,
    step: Vec<f64>,
    /// The lower and the upper bound of each unknown in turn, and then the limits.
    pairs: Vec<Pair>,
}

impl Program {
    /// Makes it an empty program with `count` unknowns.
    pub fn reset(&mut self, count: usize, cyclic: bool) {
        self.hessian.rows.clear();
        self.hessian.rows.resize(count, [0.0; 3]);
        (self.hessian.cyclic, self.system.cyclic) = (cyclic, cyclic);
        self.gradient.clear();
        self.gradient.resize(count, 0.0);
        self.intervals.clear();
        self.scales.clear();
        self.limits.clear();
    }

    /// Adds ½ `weight` (`residual` + a·x)², for the three unknowns about `middle`.
    pub fn add_square(&mut self, middle: usize, a: [f64; 3], residual: f64, weight: f64) {
        self.hessian.add_square(middle, a, weight);
        scatter(&mut self.gradient, middle, a, weight * residual);
    }

    /// Solves it, while each slack times its force goes from `first` to `last` times the scale there.
    pub fn solve(&mut self, first: f64, last: f64) {
        self.start(first);
        let mut unbalanced = 1.0;
        for _ in 0..MAX_STEPS {
            let gap = self.gap(0.0);
            if gap.max(unbalanced * first) <= last || !gap.is_finite() {
                break;
            }
            self.factor();
            let predicted = self.direction().min(1.0);
            let centre = (gap * (self.gap(predicted) / gap).powi(3)).max(0.5 * last);
            for index in 0..self.pairs.len() {
                let Pair { slack_step, force_step, .. } = self.pairs[index];
                self.pairs[index].target = centre * self.scale_of(index) - predicted * slack_step * force_step;
            }
            let share = (TO_BOUND * self.direction()).min(1.0);
            if !self.step.iter().all(|step| step.is_finite()) {
                break;
            }
            self.solution.iter_mut().zip(&self.step).for_each(|(x, step)| *x += share * step);
            for pair in &mut self.pairs {
                pair.slack += share * pair.slack_step;
                pair.force += share * pair.force_step;
            }
            unbalanced *= 1.0 - share;
        }
        for (x, &[least, most]) in self.solution.iter_mut().zip(&self.intervals) {
            *x = x.max(least).min(most);
        }
    }

    fn start(&mut self, product: f64) {
        self.solution.clear();
        self.pairs.clear();
        let pair = |slack: f64, scale: f64| Pair { slack, force: product * scale / slack, ..Pair::default() };
        for (&[least, most], &scale) in self.intervals.iter().zip(&self.scales) {
            let inset = (0.25 * (most - least)).min(product.sqrt());
            let x = (least + inset).max(0.0).min(most - inset);
            self.solution.push(x);
            self.pairs.extend([pair((x - least).max(inset), scale), pair((most - x).max(inset), scale)]);
        }
        for limit in &self.limits {
            let slack = limit.bound - gather(&self.solution, limit.middle, limit.a);
            self.pairs.push(pair(slack.max(product.sqrt()), self.scales[limit.middle]));
        }
    }

    fn scale_of(&self, pair: usize) -> f64 {
        self.scales[pair.checked_sub(2 * self.scales.len()).map_or(pair / 2, |limit| self.limits[limit].middle)]
    }

    /// The mean of slack times force, in units of the scales, after `share` of the step.
    fn gap(&self, share: f64) -> f64 {
        let product = |pair: &Pair| (pair.slack + share * pair.slack_step) * (pair.force + share * pair.force_step);
        let products = self.pairs.iter().enumerate().map(|(index, pair)| product(pair) / self.scale_of(index));
        products.sum::<f64>() / self.pairs.len() as f64
    }

    /// Factors the Newton system at the solution so far, with every target 0.
    fn factor(&mut self) {
        let count = self.solution.len();
        self.slope.clone_from(&self.gradient);
        for (i, row) in self.hessian.rows.iter().enumerate() {
            let next = around(i, count)[2];
            let (after, x) = (around(next, count)[2], self.solution[i]);
            self.slope[i] += row[0] * x + row[1] * self.solution[next] + row[2] * self.solution[after];
            self.slope[next] += row[1] * x;
            self.slope[after] += row[2] * x;
        }
        for pair in &mut self.pairs {
            (pair.target, pair.inverse_slack) = (0.0, pair.slack.recip());
        }
        self.system.rows.clone_from(&self.hessian.rows);
        let (bounds, limits) = self.pairs.split_at(2 * count);
        for (row, [low, high]) in self.system.rows.iter_mut().zip(bounds.as_chunks().0) {
            row[0] += low.force * low.inverse_slack + high.force * high.inverse_slack;
        }
        for (limit, pair) in self.limits.iter().zip(limits) {
            self.system.add_square(limit.middle, limit.a, pair.force / (pair.slack + pair.force * limit.give));
        }
        self.system.factor();
    }

    /// Finds the Newton step toward the targets, and gives the largest share of it that keeps every pair positive.
    fn direction(&mut self) -> f64 {
        let (bounds, limits) = self.pairs.split_at_mut(2 * self.solution.len());
        let bounds = bounds.as_chunks_mut::<2>().0;
        let pull = |pair: &Pair| pair.target * pair.inverse_slack;
        self.step.clear();
        self.step.extend(self.slope.iter().zip(&*bounds).map(|(slope, [low, high])| pull(low) - pull(high) - slope));
        // The force of a limit after a step that moves a·x by `moved`.
        let force_after = |limit: &Limit, pair: &Pair, moved: f64| {
            let over = gather(&self.solution, limit.middle, limit.a) + moved - limit.bound;
            (pair.target + pair.force * (pair.slack + over)) / (pair.slack + pair.force * limit.give)
        };
        for (limit, pair) in self.limits.iter().zip(&*limits) {
            scatter(&mut self.step, limit.middle, limit.a, -force_after(limit, pair, 0.0));
        }
        self.system.solve(&mut self.step);

        let mut steepest = 0.0;
        let mut take = |pair: &mut Pair, slack_step: f64, force_step: f64| {
            (pair.slack_step, pair.force_step) = (slack_step, force_step);
            for (step, value) in [(slack_step, pair.slack), (force_step, pair.force)] {
                if -step > steepest * value {
                    steepest = -step / value;
                }
            }
        };
        for (pairs, &step) in bounds.iter_mut().zip(&self.step) {
            for (pair, step) in pairs.iter_mut().zip([step, -step]) {
                take(pair, step, (pair.target - pair.force * step) * pair.inverse_slack - pair.force);
            }
        }
        for (limit, pair) in self.limits.iter().zip(limits) {
            let force = force_after(limit, pair, gather(&self.step, limit.middle, limit.a));
            take(pair, (pair.target - pair.slack * force) / pair.force, force - pair.force);
        }
        steepest.recip()
    }
}

fn gather(values: &[f64], middle: usize, a: [f64; 3]) -> f64 {
    around(middle, values.len()).into_iter().zip(a).map(|(i, entry)| entry * values[i]).sum()
}

fn scatter(values: &mut [f64], middle: usize, a: [f64; 3], factor: f64) {
    around(middle, values.len()).into_iter().zip(a).for_each(|(i, entry)| values[i] += factor * entry);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn meets_an_interval_and_a_limit_where_they_bind() {
        let mut program = Program::default();
        program.reset(3, false);
        for (middle, wanted) in [1.0, 1.0, -3.0].into_iter().enumerate() {
            program.add_square(middle, [0.0, 1.0, 0.0], -wanted, 1.0);
            program.intervals.push([-2.0, 2.0]);
            program.scales.push(1.0);
        }
        program.limits.push(Limit { middle: 1, a: [1.0, 1.0, 0.0], bound: 1.0, give: 1e-9 });
        program.solve(1.0, 1e-10);
        assert!(program.solution.iter().zip([0.5, 0.5, -2.0]).all(|(x, wanted)| (x - wanted).abs() < 1e-6));
    }
}
