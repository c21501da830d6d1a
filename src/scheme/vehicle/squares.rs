//! Least squares over a chain of poses, in which a square may count only while its residual is positive.
//!
//! The model is piecewise quadratic. Newton's method finds its least value, with one banded factorisation and one exact line
//! search for each guess at which squares count.

/// The most guesses. The outer iteration goes on from wherever they end.
const MOST_GUESSES: usize = 12;
const LINE_STEPS: usize = 12;
/// A pivot is at least this fraction of its diagonal entry.
const LEAST_PIVOT: f64 = 1e-14;

/// `weight` × (`value` + `gradient` · the changes in the poses of `nodes`)². Each pose is x, y and the heading.
#[derive(Clone, Copy)]
pub(super) struct Square<const N: usize> {
    pub nodes: [usize; N],
    pub gradient: [[f64; 3]; N],
    pub value: f64,
    pub weight: f64,
}

impl<const N: usize> Square<N> {
    fn change(&self, by: &[[f64; 3]]) -> f64 {
        let dot = |(&node, entries): (&usize, &[f64; 3])| (0..3).map(|k| entries[k] * by[node][k]).sum::<f64>();
        self.nodes.iter().zip(&self.gradient).map(dot).sum()
    }
}

#[derive(Default)]
pub(super) struct Squares {
    /// Those that always count, on one step and on two.
    pub pairs: Vec<Square<2>>,
    pub triples: Vec<Square<3>>,
    /// Those that count while they are positive.
    pub limits: Vec<Square<2>>,
}

/// What holds one pose back: the weight of a change in each of its three numbers. An infinite one fixes that number.
pub(super) type Damping = [f64; 3];

impl Squares {
    pub fn clear(&mut self) {
        self.pairs.clear();
        self.triples.clear();
        self.limits.clear();
    }

    /// The sum as the poses stand.
    pub fn sum(&self) -> f64 {
        let pairs = self.pairs.iter().map(|square| square.weight * square.value.powi(2));
        let triples = self.triples.iter().map(|square| square.weight * square.value.powi(2));
        pairs.chain(triples).chain(self.limits.iter().map(|limit| limit.weight * limit.value.max(0.0).powi(2))).sum()
    }

    /// The changes in the poses that make the damped sum least.
    pub fn solve(&self, damping: &[Damping], closed: bool) -> Vec<[f64; 3]> {
        let mut base = System::new(damping, closed);
        self.pairs.iter().for_each(|square| base.add(square));
        self.triples.iter().for_each(|square| base.add(square));
        let (mut changes, mut system) = (vec![[0.0; 3]; damping.len()], base.clone());
        let mut residuals: Vec<_> = self.limits.iter().map(|limit| [limit.value, 0.0]).collect();
        for _ in 0..MOST_GUESSES {
            system.rows.clone_from(&base.rows);
            system.slope.clone_from(&base.slope);
            self.limits.iter().zip(&residuals).filter(|(_, now)| now[0] > 0.0).for_each(|(limit, _)| system.add(limit));
            let mut way = system.solve(damping);
            way.iter_mut().zip(&changes).for_each(|(to, from)| *to = std::array::from_fn(|k| to[k] - from[k]));
            residuals.iter_mut().zip(&self.limits).for_each(|(now, limit)| now[1] = limit.change(&way));
            let is_settled = residuals.iter().all(|&[now, rate]| (now > 0.0) == (now + rate > 0.0));
            let length = if is_settled { 1.0 } else { self.line_search(&base, [&changes, &way], &residuals) };
            changes.iter_mut().zip(&way).for_each(|(to, by)| *to = std::array::from_fn(|k| to[k] + length * by[k]));
            residuals.iter_mut().for_each(|now| now[0] += length * now[1]);
            if is_settled {
                break;
            }
        }
        changes
    }

    /// The multiple of `way`, up to 1, at which the sum is least. Its slope rises along it, and is linear in pieces.
    fn line_search(&self, base: &System, [from, way]: [&[[f64; 3]]; 2], residuals: &[[f64; 2]]) -> f64 {
        let (first, second) = base.along(from, way);
        let live = self.limits.iter().zip(residuals).filter(|(_, now)| now[0].max(now[0] + now[1]) > 0.0);
        let live: Vec<_> = live.map(|(limit, &[now, rate])| [limit.weight, now, rate]).collect();
        let (mut range, mut length) = ([0.0, 1.0], 1.0);
        for _ in 0..LINE_STEPS {
            let (mut slope, mut bend) = (first + second * length, second);
            for &[weight, now, rate] in live.iter().filter(|[_, now, rate]| now + length * rate > 0.0) {
                slope += weight * (now + length * rate) * rate;
                bend += weight * rate * rate;
            }
            range[usize::from(slope > 0.0)] = length;
            let next = length - slope / bend;
            if (next - length).abs() <= 1e-9 || range[0] == 1.0 {
                break;
            }
            length = if range[0] < next && next < range[1] { next } else { 0.5 * (range[0] + range[1]) };
        }
        length
    }
}

/// The normal equations. Row i holds its entries from the diagonal on.
#[derive(Clone)]
struct System {
    rows: Vec<f64>,
    width: usize,
    slope: Vec<f64>,
    /// The first row of each node. A loop is folded in two, so that its neighbours stay near the diagonal.
    first_rows: Vec<usize>,
}

impl System {
    fn new(damping: &[Damping], closed: bool) -> Self {
        let (count, width) = (damping.len(), if closed { 15 } else { 9 });
        let place = |node: usize| if closed { (2 * node).min(2 * (count - node) - 1) } else { node };
        let first_rows: Vec<_> = (0..count).map(|node| 3 * place(node)).collect();
        let mut rows = vec![0.0; 3 * count * width];
        for (first, weights) in first_rows.iter().zip(damping) {
            (0..3).filter(|&k| weights[k].is_finite()).for_each(|k| rows[(first + k) * width] = weights[k]);
        }
        Self { rows, width, slope: vec![0.0; 3 * count], first_rows }
    }

    fn add<const N: usize>(&mut self, square: &Square<N>) {
        let firsts = square.nodes.map(|node| self.first_rows[node]);
        for (&first, entries) in firsts.iter().zip(&square.gradient) {
            for (k, entry) in entries.map(|entry| entry * square.weight).into_iter().enumerate() {
                self.slope[first + k] += entry * square.value;
                let row = &mut self.rows[(first + k) * self.width..][..self.width];
                for (&other, others) in firsts.iter().zip(&square.gradient).filter(|(other, _)| **other >= first) {
                    for j in if other == first { k..3 } else { 0..3 } {
                        row[other + j - first - k] += entry * others[j];
                    }
                }
            }
        }
    }

    fn in_rows(&self, by_node: &[[f64; 3]]) -> Vec<f64> {
        let mut values = vec![0.0; self.slope.len() + self.width];
        self.first_rows.iter().zip(by_node).for_each(|(&first, three)| values[first..][..3].copy_from_slice(three));
        values
    }

    /// Half the slope of the sum at `from` along `way`, and half its second derivative.
    fn along(&self, from: &[[f64; 3]], way: &[[f64; 3]]) -> (f64, f64) {
        let (from, way, mut sums) = (self.in_rows(from), self.in_rows(way), (0.0, 0.0));
        for (i, row) in self.rows.chunks_exact(self.width).enumerate() {
            let beyond = |values: &[f64]| row[1..].iter().zip(&values[i + 1..]).map(|(a, b)| a * b).sum::<f64>();
            let (on_from, on_way) = (beyond(&from), beyond(&way));
            sums.0 += way[i] * (self.slope[i] + row[0] * from[i] + on_from) + from[i] * on_way;
            sums.1 += way[i] * (row[0] * way[i] + 2.0 * on_way);
        }
        sums
    }

    /// The least place of its quadratic, by LDLᵀ. That uses up the matrix.
    fn solve(&mut self, damping: &[Damping]) -> Vec<[f64; 3]> {
        let (width, size) = (self.width, self.slope.len());
        let mut floors: Vec<_> = self.rows.iter().step_by(width).map(|diagonal| LEAST_PIVOT * diagonal).collect();
        for (first, weights) in self.first_rows.iter().zip(damping) {
            (0..3).filter(|&k| weights[k].is_infinite()).for_each(|k| floors[first + k] = f64::INFINITY);
        }
        let mut values: Vec<_> = self.slope.iter().map(|slope| -slope).chain(std::iter::repeat_n(0.0, width)).collect();
        for i in 0..size {
            let (row, later) = self.rows[i * width..].split_at_mut(width);
            row[0] = row[0].max(floors[i]).recip();
            for (j, other) in (1..width).zip(later.chunks_exact_mut(width)) {
                let factor = row[j] * row[0];
                other.iter_mut().zip(&row[j..]).for_each(|(entry, above)| *entry -= factor * above);
                values[i + j] -= factor * values[i];
            }
        }
        for (i, row) in self.rows.chunks_exact(width).enumerate().rev() {
            values[i] = (values[i] - row[1..].iter().zip(&values[i + 1..]).map(|(a, b)| a * b).sum::<f64>()) * row[0];
        }
        self.first_rows.iter().map(|&first| std::array::from_fn(|k| values[first + k])).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_of_springs_is_held_by_a_fixed_node_and_a_limit() {
        // Each x wants to be 1 more than the one before. Node 0 is fixed, and node 3 may not pass 1.5.
        let x = |entry: f64| [entry, 0.0, 0.0];
        let spring = |from: usize, by: f64| Square {
            nodes: [from, (from + 1) % 6],
            gradient: [x(-1.0), x(1.0)],
            value: -by,
            weight: 1.0,
        };
        let mut squares = Squares::default();
        squares.pairs.extend((0..6).map(|from| spring(from, if from < 3 { 1.0 } else { -1.0 })));
        squares.limits.push(Square { nodes: [3, 4], gradient: [x(1.0), x(0.0)], value: -1.5, weight: 1e9 });
        squares.limits.push(Square { nodes: [1, 2], gradient: [x(1.0), x(0.0)], value: -0.8, weight: 1e9 });
        let mut damping = [[1e-12; 3]; 6];
        damping[0][0] = f64::INFINITY;
        let found = squares.solve(&damping, true);
        assert!(
            found.iter().zip([0.0, 0.5, 1.0, 1.5, 1.0, 0.5]).all(|(pose, x)| (pose[0] - x).abs() < 1e-6),
            "{found:?}"
        );
    }
}
