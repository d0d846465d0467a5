//! What a problem's `linear` bounds are made from.

use super::regions::Regions;
use crate::problem::{Bits, Numbering};

/// A search learns nothing until the work ahead of it would pay for this many programs.
const LEAST_PROGRAMS: u64 = 128;

/// The most jumps that a board may have, those of T12. With more, a program takes too long for a search to
/// stop on time.
const MAX_JUMPS: usize = 330;

/// A problem's jumps, regions and goals.
pub(crate) struct Learner<'a> {
    pub(super) numbering: &'a Numbering,
    pub(super) regions: &'a Regions,
    pub(super) colours: Vec<Bits>,
    /// Every goal, not only one of each set of images.
    pub(super) goals: &'a [Bits],
}

impl<'a> Learner<'a> {
    pub(crate) fn new(
        numbering: &'a Numbering,
        regions: &'a Regions,
        goals: &'a [Bits],
    ) -> Learner<'a> {
        Learner { numbering, regions, colours: numbering.colours(), goals }
    }

    /// Whether a search of `work` jumps can afford to learn.
    pub(crate) fn is_worthwhile(numbering: &Numbering, work: u64) -> bool {
        numbering.triples.len() <= MAX_JUMPS && work >= LEAST_PROGRAMS * Learner::cost(numbering)
    }

    /// About how many jumps a search tries in the time of one program.
    pub(super) fn cost(numbering: &Numbering) -> u64 {
        (numbering.triples.len() as u64).pow(3) / 64 + 1
    }
}
