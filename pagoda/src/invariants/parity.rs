//! Parity counts that few jumps change (§2.2).

use pegsol_core::{Board, Jump};

use super::mask::{self, Mask};
use super::region::Region;
use crate::TooLarge;

/// The parity counts that only one jump and its opposite can change, each with that jump.
///
/// A count is a region, of which only the parity of the number of pegs matters. A game whose start
/// and goal differ in that parity must make the jump: see [`Demand::Parity`](crate::Demand).
///
/// ```
/// use pegsol_pagoda::{parity_counts, pegsol_core::Board};
///
/// // The paper's α, and its two rotations.
/// let counts = parity_counts(&Board::triangle(4)?)?;
/// let jumps: Vec<String> = counts.iter().map(|(jump, _)| jump.to_string()).collect();
/// assert_eq!(jumps, ["a2-c4", "b2-b4", "a3-c3"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the board has more than 128 holes.
pub fn parity_counts(board: &Board) -> Result<Vec<(Jump, Region)>, TooLarge> {
    TooLarge::check(board, mask::MAX_HOLES)?;
    let jumps: Vec<Jump> = board.jumps().filter(|jump| jump.from() < jump.to()).collect();
    let lines: Vec<Mask> = jumps.iter().map(|jump| mask::of(board, jump.holes())).collect();
    let mut counts: Vec<(Jump, Region)> = Vec::new();
    for (place, &line) in lines.iter().enumerate() {
        let Some(count) = least_changed(board, line, &lines) else { continue };
        if lines.iter().all(|&other| other == line || !is_odd(count & other)) {
            counts.push((jumps[place], mask::region(board, count)));
        }
    }
    Ok(counts)
}

fn is_odd(mask: Mask) -> bool {
    mask.count_ones() % 2 == 1
}

/// Finds a small set that has an odd number of the holes of `odd`. It also has an even number of the
/// holes of each line, unless the earlier lines rule that out. This is Gaussian elimination modulo 2.
pub(crate) fn least_changed(board: &Board, odd: Mask, lines: &[Mask]) -> Option<Mask> {
    // Adding any of `free` to `count` keeps every condition so far.
    let mut free: Vec<Mask> = (0..board.hole_count()).map(|at| 1 << at).collect();
    let mut count = eliminate(&mut free, odd)?;
    for &line in lines {
        if let Some(pivot) = eliminate(&mut free, line).filter(|_| is_odd(count & line)) {
            count ^= pivot;
        }
    }
    // The free sets that remain are mostly those of the position classes, of which at most four are
    // independent. Try every sum of four, to make the count small.
    let mut sums: Vec<Mask> = vec![count];
    for extra in free.iter().take(4) {
        for place in 0..sums.len() {
            sums.push(sums[place] ^ extra);
        }
    }
    sums.into_iter().min_by_key(|&sum| (sum.count_ones(), sum))
}

/// Takes out a set that is odd on `line`, and uses it to make the others even.
fn eliminate(sets: &mut Vec<Mask>, line: Mask) -> Option<Mask> {
    let pivot = sets.swap_remove(sets.iter().position(|&set| is_odd(set & line))?);
    sets.iter_mut().filter(|set| is_odd(**set & line)).for_each(|set| *set ^= pivot);
    Some(pivot)
}
