//! Conway's pagoda function for reaching a hole, with Fibonacci numbers for powers of the golden ratio.
//!
//! A jump's middle hole is at most one step farther from the target than its landing hole, and its
//! starting hole at most two. Each weight is at most the sum of the next two, so no jump gains.

use pegsol_core::Triple;

/// How the distance of a jump's starting hole is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// It is one step from the middle hole. This is the distance that a reader sees on the board.
    Neighbours,
    /// It is two steps from the landing hole. Near an edge this gives lower weights.
    Jumps,
}

/// For each index below `holes`, the steps from there to `target`, or `None` if there is no path.
pub fn distances(
    holes: usize,
    jumps: &[Triple],
    target: usize,
    metric: Metric,
) -> Vec<Option<usize>> {
    let mut distances: Vec<Option<usize>> = vec![None; holes];
    distances[target] = Some(0);
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        for jump in jumps {
            has_changed |= relax(&mut distances, jump.over, jump.to, 1);
            has_changed |= match metric {
                Metric::Neighbours => relax(&mut distances, jump.from, jump.over, 1),
                Metric::Jumps => relax(&mut distances, jump.from, jump.to, 2),
            };
        }
    }
    distances
}

/// Lowers the distance of `far` to that of `near` plus `steps`, and says whether that is lower.
fn relax(distances: &mut [Option<usize>], far: usize, near: usize, steps: usize) -> bool {
    let Some(known) = distances[near] else { return false };
    let is_lower = distances[far].is_none_or(|old| known + steps < old);
    if is_lower {
        distances[far] = Some(known + steps);
    }
    is_lower
}

/// The weight at a distance: a Fibonacci number that falls to 1 at `radius`, and stays there.
pub fn weight(distance: usize, radius: usize) -> u64 {
    (distance..radius).fold([0, 1], |[last, this], _| [this, last + this])[1]
}
