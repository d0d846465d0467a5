//! Jumps made for all pegs at once.

use super::pegs::Pegs;
use super::triple::Triple;
use crate::lists::sort_by;

/// The jumps whose middle and landing holes are at the same distances from the starting hole: a
/// mask and two shifts. [`Rules::jumps`](crate::Rules::jumps) goes through the lanes, so only a
/// search that works on all pegs at once needs them.
///
/// ```
/// use pegsol_core::{Board, Rules};
///
/// let rules = Rules::<1>::new(&Board::english())?;
/// let ends = rules.lanes().iter().map(|lane| lane.starts().rotate_left(lane.to_shift()));
/// assert_eq!(ends.map(|holes| holes.len()).collect::<Vec<_>>(), [19; 4]);
/// # Ok::<(), pegsol_core::RulesError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lane<const WORDS: usize = 1> {
    starts: Pegs<WORDS>,
    over: usize,
    to: usize,
}

impl<const WORDS: usize> Lane<WORDS> {
    /// The lanes that have exactly these jumps.
    pub(super) fn all(jumps: &[Triple]) -> Vec<Lane<WORDS>> {
        let mut lanes: Vec<Lane<WORDS>> = Vec::new();
        for &[over, to, from] in &by_shifts(jumps, Pegs::<WORDS>::CAPACITY) {
            match lanes.last_mut() {
                Some(lane) if lane.over == over && lane.to == to => {
                    lane.starts |= Pegs::single(from)
                }
                _ => lanes.push(Lane { starts: Pegs::single(from), over, to }),
            }
        }
        lanes
    }

    #[inline(always)]
    fn wrap(index: usize) -> usize {
        index % Pegs::<WORDS>::CAPACITY
    }

    /// The holes that the lane's jumps start from.
    #[inline(always)]
    pub fn starts(&self) -> Pegs<WORDS> {
        self.starts
    }

    /// How far above its start a jump's middle hole is, modulo [`Pegs::CAPACITY`].
    #[inline(always)]
    pub fn over_shift(&self) -> usize {
        self.over
    }

    /// How far above its start a jump's landing hole is, modulo [`Pegs::CAPACITY`].
    #[inline(always)]
    pub fn to_shift(&self) -> usize {
        self.to
    }

    /// The pegs that can jump in this lane.
    #[inline(always)]
    pub fn jumpers(&self, pegs: Pegs<WORDS>) -> Pegs<WORDS> {
        self.starts & pegs & pegs.rotate_right(self.over) & !pegs.rotate_right(self.to)
    }

    /// The lane's jump from one of its [`starts`](Lane::starts).
    #[inline(always)]
    pub fn jump(&self, from: usize) -> Triple {
        let (over, to) = (from.wrapping_add(self.over), from.wrapping_add(self.to));
        Triple { from, over: Self::wrap(over), to: Self::wrap(to) }
    }

    /// The lane of the [opposite](Triple::opposite) jumps, whether or not the rules have them.
    #[must_use]
    pub fn opposite(&self) -> Lane<WORDS> {
        Lane {
            starts: self.starts.rotate_left(self.to),
            over: Self::wrap(self.over.wrapping_sub(self.to)),
            to: Self::wrap(self.to.wrapping_neg()),
        }
    }
}

/// Each jump as its two shifts and its starting hole, sorted.
fn by_shifts(jumps: &[Triple], width: usize) -> Vec<[usize; 3]> {
    let mut shifted: Vec<[usize; 3]> = Vec::with_capacity(jumps.len());
    for &Triple { from, over, to } in jumps {
        shifted.push([
            over.wrapping_sub(from) & (width - 1),
            to.wrapping_sub(from) & (width - 1),
            from,
        ]);
    }
    sort_by(&mut shifted, Ord::cmp);
    shifted
}
