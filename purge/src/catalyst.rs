//! The holes that a purge borrows.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use pegsol_core::__private::{join, sort_holes};
use pegsol_core::{Hole, Symmetry};
use smallvec::SmallVec;

use crate::PurgeError;

/// The holes that a purge borrows and gives back as it found them, written `a3,b3,c3`.
///
/// They must be *unlike* when the purge starts: neither all full nor all empty.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Catalyst {
    /// Distinct, and in reading order.
    holes: SmallVec<[Hole; 3]>,
}

impl Catalyst {
    /// The most holes that a catalyst can have.
    pub const MAX_HOLES: usize = 6;

    /// The catalyst with these holes, in any order.
    ///
    /// # Errors
    ///
    /// If a hole is repeated, or there are fewer than 2 or more than [`Catalyst::MAX_HOLES`].
    pub fn new(holes: impl IntoIterator<Item = Hole>) -> Result<Catalyst, PurgeError> {
        Catalyst::checked(holes.into_iter().take(Catalyst::MAX_HOLES + 1).collect())
    }

    fn checked(mut holes: Vec<Hole>) -> Result<Catalyst, PurgeError> {
        if !(2..=Catalyst::MAX_HOLES).contains(&holes.len()) {
            return Err(PurgeError::CatalystSize);
        }
        sort_holes(&mut holes);
        match holes.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(PurgeError::Repeated(pair[0])),
            None => Ok(Catalyst { holes: SmallVec::from_slice(&holes) }),
        }
    }

    /// The holes, in reading order.
    pub fn holes(&self) -> &[Hole] {
        &self.holes
    }

    /// Every unlike state: 2 for a pair, and 6 for three holes.
    pub fn states(&self) -> impl Iterator<Item = CatalystState> + '_ {
        (1..(1 << self.holes.len()) - 1).map(|pegs| CatalystState { catalyst: self.clone(), pegs })
    }

    /// Which of [`states`](Catalyst::states) holds, or `None` if the holes are all alike.
    pub(crate) fn state_index(&self, has_peg: impl Fn(Hole) -> bool) -> Option<usize> {
        let bits = self.holes.iter().rev().map(|&hole| usize::from(has_peg(hole)));
        let pegs = bits.fold(0, |pegs, bit| pegs << 1 | bit);
        pegs.checked_sub(1).filter(|_| pegs + 1 < 1 << self.holes.len())
    }

    pub(crate) fn placed(&self, symmetry: Symmetry) -> Catalyst {
        let mut holes = self.holes.clone();
        holes.iter_mut().for_each(|hole| *hole = symmetry.apply(*hole));
        sort_holes(&mut holes);
        Catalyst { holes }
    }
}

impl fmt::Display for Catalyst {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&join(self.holes(), ","))
    }
}

impl fmt::Debug for Catalyst {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}

impl FromStr for Catalyst {
    type Err = PurgeError;

    fn from_str(text: &str) -> Result<Catalyst, PurgeError> {
        // A point off the boards is written with a comma of its own, as in `(-1,3)`.
        let mut in_brackets = false;
        let names = text.split(|letter| {
            in_brackets = letter == '(' || (in_brackets && letter != ')');
            letter == ',' && !in_brackets
        });
        let holes: Vec<Hole> = names.take(Catalyst::MAX_HOLES + 1).map(str::parse).try_collect()?;
        Catalyst::new(holes)
    }
}

/// One unlike way to fill a catalyst, printed as `b3 and c3 full, a3 empty`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct CatalystState {
    catalyst: Catalyst,
    /// A bit for each hole, from the lowest.
    pegs: u8,
}

impl CatalystState {
    /// The catalyst's full holes, of which there is at least one.
    pub fn pegs(&self) -> impl Iterator<Item = Hole> + '_ {
        self.holes_with(1)
    }

    /// The catalyst's empty holes, of which there is at least one.
    pub fn vacancies(&self) -> impl Iterator<Item = Hole> + '_ {
        self.holes_with(0)
    }

    /// Whether `hole` is one of the catalyst's full holes.
    pub fn has_peg(&self, hole: Hole) -> bool {
        self.pegs().contains(&hole)
    }

    fn holes_with(&self, bit: u8) -> impl Iterator<Item = Hole> + '_ {
        let holes = self.catalyst.holes.iter().enumerate();
        holes.filter(move |(index, _)| self.pegs >> index & 1 == bit).map(|(_, &hole)| hole)
    }
}

impl fmt::Display for CatalystState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} full, {} empty", join(self.pegs(), " and "), join(self.vacancies(), " and "))
    }
}

impl fmt::Debug for CatalystState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}
