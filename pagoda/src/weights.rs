//! A pagoda function that is summed by table.

use std::fmt;

use pegsol_core::{Pegs, Rules, Triple};

use crate::Pagoda;
use crate::program::{Unsolved, separating_weights};

/// A pagoda function for some [`Rules`]: a weight for each hole, such that no jump raises the total
/// weight of the pegs. A search can drop any position that weighs less than its goal.
///
/// A total takes one look-up for each byte of the pegs.
///
/// ```
/// use pegsol_pagoda::Weights;
/// use pegsol_pagoda::pegsol_core::{Pegs, Rules};
///
/// // On a path, two pegs cannot get one of them three holes forward.
/// let path: Rules = Rules::from_edges(6, (1..6).map(|at| (at - 1, at)))?;
/// let (start, goal) = (Pegs::from_bits(0b11), Pegs::single(4));
/// let weights = Weights::find(&path, start, &[goal])?.ok_or("the goal may be in reach")?;
/// assert!(weights.total(start) < weights.total(goal));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Weights<const WORDS: usize = 1> {
    /// `sums[word][byte][value]` is the weight of the pegs that this byte stands for.
    sums: Box<[[[i64; 256]; 8]; WORDS]>,
}

impl<const WORDS: usize> Weights<WORDS> {
    /// The pagoda function with `weight(index)` in each hole.
    ///
    /// ```
    /// use pegsol_pagoda::Weights;
    /// use pegsol_pagoda::pegsol_core::Rules;
    ///
    /// let path: Rules = Rules::from_edges(5, (1..5).map(|at| (at - 1, at)))?;
    /// assert_eq!(Weights::new(&path, |at| [1, 1, 2, 3, 5][at])?.total(path.holes()), 12);
    ///
    /// let error = Weights::new(&path, |at| [1, 1, 2, 3, 6][at]).unwrap_err();
    /// assert_eq!(error.to_string(), "not a pagoda function: (2, 3, 4) raises the total by 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first jump that raises the total.
    pub fn new(
        rules: &Rules<WORDS>,
        mut weight: impl FnMut(usize) -> i32,
    ) -> Result<Weights<WORDS>, WeightsError> {
        let mut weights: Vec<i32> = vec![0; Pegs::<WORDS>::CAPACITY];
        for hole in rules.holes().iter() {
            weights[hole] = weight(hole);
        }
        let sums = byte_tables(rules.triples(), &weights)?.try_into();
        Ok(Weights { sums: sums.expect("there is a table for each word") })
    }

    /// The weights of a [`Pagoda`], for the rules of its board.
    ///
    /// # Errors
    ///
    /// If the rules were not made from that board.
    pub fn from_pagoda(
        rules: &Rules<WORDS>,
        pagoda: &Pagoda,
    ) -> Result<Weights<WORDS>, WeightsError> {
        if rules.board() != Some(pagoda.board()) {
            return Err(WeightsError::OtherBoard);
        }
        Weights::new(rules, |index| rules.hole(index).map_or(0, |hole| pagoda.weight(hole)))
    }

    /// Finds small weights by which each of `goals` outweighs `start`, or `None` if there are none.
    ///
    /// They come from a linear program, are scaled to whole numbers, and are checked exactly. Only
    /// `None` rests on floating point, and it claims nothing about the game. To get weights that
    /// prune a search, pass a position that it found to be lost.
    ///
    /// # Errors
    ///
    /// If floating point cannot settle the matter.
    pub fn find(
        rules: &Rules<WORDS>,
        start: Pegs<WORDS>,
        goals: &[Pegs<WORDS>],
    ) -> Result<Option<Weights<WORDS>>, WeightsError> {
        let holes: Vec<usize> = rules.holes().iter().collect();
        let goals: Vec<Vec<bool>> =
            goals.iter().map(|goal| numbered(&goal.words(), &holes)).collect();
        let jumps = renumbered(rules.triples(), &holes);
        let mut found = match separating_weights(&jumps, &numbered(&start.words(), &holes), &goals)
        {
            Ok(found) => found.into_iter(),
            Err(Unsolved::Infeasible) => return Ok(None),
            Err(Unsolved::Unknown) => return Err(WeightsError::Inexact),
        };
        let weights = Weights::new(rules, |_| found.next().unwrap_or(0));
        weights.map(Some).map_err(|_| WeightsError::Inexact)
    }

    /// The total weight of some pegs.
    #[inline(always)]
    pub fn total(&self, pegs: Pegs<WORDS>) -> i64 {
        let mut total = 0;
        for (sums, word) in self.sums.iter().zip(pegs.words()) {
            for (sums, byte) in sums.iter().zip(word.to_le_bytes()) {
                total += sums[usize::from(byte)];
            }
        }
        total
    }

    /// The weight at an index, which is 0 if that is no hole.
    pub fn weight(&self, index: usize) -> i32 {
        self.sums.get(index / 64).map_or(0, |sums| sums[index / 8 % 8][1 << (index % 8)] as i32)
    }

    /// How much a jump lowers the total: never less than 0, for a jump of the rules.
    pub fn loss(&self, jump: Triple) -> i64 {
        let [from, over, to] = jump.holes().map(|hole| i64::from(self.weight(hole)));
        from + over - to
    }
}

/// Checks that no jump raises the total, and sums the weights for each value of each byte.
fn byte_tables(jumps: &[Triple], weights: &[i32]) -> Result<Box<[[[i64; 256]; 8]]>, WeightsError> {
    let weight = |hole: usize| i64::from(weights[hole]);
    for &jump in jumps {
        let by = weight(jump.to) - weight(jump.from) - weight(jump.over);
        if by > 0 {
            return Err(WeightsError::Rises { jump, by });
        }
    }
    let mut sums = vec![[[0; 256]; 8]; weights.len() / 64].into_boxed_slice();
    for (byte, table) in sums.as_flattened_mut().iter_mut().enumerate() {
        for value in 1..256_usize {
            let lowest = 8 * byte + value.trailing_zeros() as usize;
            table[value] = table[value & (value - 1)] + weight(lowest);
        }
    }
    Ok(sums)
}

/// Whether each of `holes` has a peg.
fn numbered(words: &[u64], holes: &[usize]) -> Vec<bool> {
    holes.iter().map(|hole| words[hole / 64] >> (hole % 64) & 1 == 1).collect()
}

/// The jumps, with each index replaced by its place among `holes`.
fn renumbered(jumps: &[Triple], holes: &[usize]) -> Vec<Triple> {
    let place = |index: usize| holes.partition_point(|&hole| hole < index);
    jumps.iter().map(|jump| jump.holes().map(place).into()).collect()
}

/// The weights that are not 0, by index.
impl<const WORDS: usize> fmt::Debug for Weights<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let weights = (0..Pegs::<WORDS>::CAPACITY).map(|index| (index, self.weight(index)));
        f.debug_map().entries(weights.filter(|&(_, weight)| weight != 0)).finish()
    }
}

/// Why there are no [`Weights`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightsError {
    /// A jump raises the total.
    #[error("not a pagoda function: {jump} raises the total by {by}")]
    #[non_exhaustive]
    Rises {
        /// The first such jump.
        jump: Triple,
        /// How much the total rises.
        by: i64,
    },
    /// The rules are not those of the pagoda function's board.
    #[error("the rules and the pagoda function are for different boards")]
    OtherBoard,
    /// Weights may exist, but they are too far apart in size to be found in floating point.
    #[error("the weights could not be found exactly")]
    Inexact,
}
