//! The dual simplex method, for equations whose right-hand side changes again and again.
//!
//! The last basis stays dual feasible, so a few pivots settle each new side, where a general solver
//! would start afresh. Nothing here is trusted: what it proposes is checked in whole numbers.

use crate::cpu;
use crate::random::Mix;

/// Anything smaller is a rounding error.
const TOLERANCE: f64 = 1e-7;

/// The pivots after which the basis is dropped, with the errors that it has gathered.
const LIFETIME: usize = 20_000;

/// The entries of a column or a row that are not 0, each with its place.
pub(super) type Sparse = Vec<(usize, f64)>;

/// A variable of the equations.
pub(super) struct Column {
    pub(super) entries: Sparse,
    /// It is not negative.
    pub(super) cost: f64,
}

/// How an attempt to make a column from the others ended.
#[derive(PartialEq)]
enum Solved {
    Optimal,
    Infeasible,
    /// The method did not converge.
    Failed,
}

/// Finds the cheapest way to make a column as a sum of these, each taken a number of times that is not
/// negative.
pub(super) struct Simplex {
    columns: Vec<Column>,
    /// The most that is added to a cost, to break ties.
    spread: f64,
    /// The same entries, by row.
    by_row: Vec<Sparse>,
    rows: usize,
    /// The inverse of the basis, by rows of `stride` entries.
    inverse: Vec<f64>,
    stride: usize,
    /// By row, its basic column, or `None` while that is the row's own variable, which must be 0.
    basis: Vec<Option<usize>>,
    /// By row, the basic variable's value, and the squared length of that row of the inverse.
    values: Vec<f64>,
    lengths: Vec<f64>,
    /// By column, its reduced cost, and its entry in the leaving row.
    costs: Vec<f64>,
    entries: Vec<f64>,
    /// The leaving row of the inverse.
    leaving: Vec<f64>,
    age: usize,
    /// The pivots made so far.
    pub(super) pivots: usize,
}

impl Simplex {
    pub(super) fn new(rows: usize, given: Vec<Column>, spread: f64) -> Simplex {
        let (stride, columns) = (rows.next_multiple_of(4), given.len());
        let mut by_row = vec![Vec::new(); rows];
        for (column, Column { entries, .. }) in given.iter().enumerate() {
            entries.iter().for_each(|&(row, entry)| by_row[row].push((column, entry)));
        }
        Simplex {
            columns: given,
            spread,
            by_row,
            rows,
            inverse: vec![0.0; rows * stride],
            stride,
            basis: vec![None; rows],
            values: vec![0.0; rows],
            lengths: vec![0.0; rows],
            costs: vec![0.0; columns],
            entries: vec![0.0; columns],
            leaving: vec![0.0; stride],
            age: LIFETIME,
            pivots: 0,
        }
    }

    fn restart(&mut self) {
        self.inverse.fill(0.0);
        self.inverse.iter_mut().step_by(self.stride + 1).for_each(|entry| *entry = 1.0);
        self.basis.fill(None);
        self.lengths.fill(1.0);
        // Unequal costs leave no ties, on which the method could cycle.
        for (place, column) in self.columns.iter().enumerate() {
            let fraction = ((place as u64 + 1).mix() >> 40) as f64 / f64::from(1 << 24);
            self.costs[place] = column.cost + self.spread * fraction;
        }
        self.age = 0;
    }

    /// Finds a Farkas certificate: a weight for each row, by which `wanted` is negative and no column
    /// is. It gives `None` if `wanted` is a sum of the columns, or the method does not converge.
    pub(super) fn separate(&mut self, wanted: &Sparse) -> Option<&[f64]> {
        (self.solve(wanted) == Solved::Infeasible).then(|| &self.leaving[..self.rows])
    }

    /// Solves the dual program: a weight for each row, by which no column outweighs its cost, and `wanted` is
    /// as heavy as it can be. It gives `None` if there is no heaviest, or the method does not converge.
    pub(super) fn maximize(&mut self, wanted: &Sparse) -> Option<Vec<f64>> {
        if self.solve(wanted) != Solved::Optimal {
            return None;
        }
        let mut weights: Vec<f64> = vec![0.0; self.rows];
        for (basic, row) in self.basis.iter().zip(self.inverse.chunks(self.stride)) {
            let cost = basic.map_or(0.0, |column| self.columns[column].cost);
            if cost > 0.0 {
                weights.iter_mut().zip(row).for_each(|(weight, entry)| *weight += cost * entry);
            }
        }
        Some(weights)
    }

    #[inline(never)]
    fn solve(&mut self, wanted: &Sparse) -> Solved {
        if self.age >= LIFETIME {
            self.restart();
        }
        cpu::dispatch(
            #[inline(always)]
            |_| self.solve_inline(wanted),
        )
    }

    #[inline(always)]
    fn solve_inline(&mut self, wanted: &Sparse) -> Solved {
        for (value, row) in self.values.iter_mut().zip(self.inverse.chunks(self.stride)) {
            *value = product(row, wanted);
        }
        for _ in 0..8 * self.rows {
            let Some(row) = self.most_violated() else { return Solved::Optimal };
            // With this sign, the row says that a sum of columns must come to less than 0.
            let sign = -self.values[row].signum();
            for (entry, own) in self.leaving.iter_mut().zip(&self.inverse[row * self.stride..]) {
                *entry = sign * own;
            }
            // If no column is negative there, it cannot, and the row is the weights.
            let Some(column) = self.entering() else { return Solved::Infeasible };
            self.pivot(row, column, sign);
        }
        self.age = LIFETIME;
        Solved::Failed
    }

    /// The row that is farthest from its bound, by the steepest edge.
    #[inline(always)]
    fn most_violated(&self) -> Option<usize> {
        let (mut worst, mut found) = (0.0, None);
        for (row, (&value, &length)) in self.values.iter().zip(&self.lengths).enumerate() {
            let excess = if self.basis[row].is_some() { -value } else { value.abs() };
            if excess > 10.0 * TOLERANCE && excess * excess > worst * length {
                worst = excess * excess / length;
                found = Some(row);
            }
        }
        found
    }

    /// The column whose reduced cost reaches 0 first.
    #[inline(always)]
    fn entering(&mut self) -> Option<usize> {
        self.entries.fill(0.0);
        for (&weight, row) in self.leaving.iter().zip(&self.by_row) {
            if weight != 0.0 {
                row.iter().for_each(|&(column, entry)| self.entries[column] += weight * entry);
            }
        }
        let (mut least, mut found) = (1e30, None);
        for (column, (&entry, &cost)) in self.entries.iter().zip(&self.costs).enumerate() {
            if (entry < -TOLERANCE) & (cost < least * -entry) {
                least = cost / -entry;
                found = Some(column);
            }
        }
        found
    }

    #[inline(always)]
    fn pivot(&mut self, row: usize, column: usize, sign: f64) {
        let entry = self.entries[column];
        let step = self.costs[column] / -entry;
        for (cost, entry) in self.costs.iter_mut().zip(&self.entries) {
            let next = *cost + step * entry;
            *cost = if next > 0.0 { next } else { 0.0 };
        }
        self.leaving.iter_mut().for_each(|own| *own /= entry);
        let amount = sign * self.values[row] / entry;
        for (index, other) in self.inverse.chunks_exact_mut(self.stride).enumerate() {
            let factor = product(other, &self.columns[column].entries);
            // The leaving row is the pivot times its new self, so it loses one less than that.
            let factor = if index == row { factor - 1.0 } else { factor };
            if factor.abs() > 1e-11 {
                self.values[index] -= factor * amount;
                let mut squares = [0.0; 4];
                for (own, by) in other.chunks_exact_mut(4).zip(self.leaving.chunks_exact(4)) {
                    let next: [f64; 4] = std::array::from_fn(|lane| own[lane] - factor * by[lane]);
                    own.copy_from_slice(&next);
                    squares = std::array::from_fn(|lane| squares[lane] + next[lane] * next[lane]);
                }
                self.lengths[index] = squares.iter().sum();
            }
        }
        self.basis[row] = Some(column);
        self.age += 1;
        self.pivots += 1;
    }
}

#[inline(always)]
fn product(row: &[f64], column: &Sparse) -> f64 {
    column.iter().map(|&(place, entry)| row[place] * entry).sum()
}
