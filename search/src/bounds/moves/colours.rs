//! A lower bound on moves from the colours of the pegs.
//!
//! A peg keeps its colour for ever: on a lattice, the parities of its coordinates. One move
//! captures no hole twice, so it takes at most as many pegs
//! of a colour as there are holes of that colour which its own can jump over. On the English board
//! that is 4 of the corners' colour, of which there are 12.
//!
//! The moves that this calls for are made by the colours that can capture. So they are in addition
//! to the moves from corners of any other colour, as a peg in a corner is never captured.

use pegsol_core::Pegs;

use super::cover::Needed;
use crate::problem::Compiled;

/// What it takes to be rid of the pegs of one colour.
pub(crate) struct Colour<const N: usize> {
    holes: Pegs<N>,
    /// The holes of the colours that can capture this one.
    captors: Pegs<N>,
    /// The corners of the other colours that must be emptied.
    corners: Pegs<N>,
    /// By the number of pegs of this colour, the moves that must capture some.
    sweeps: Vec<u8>,
}

impl<const N: usize> Colour<N> {
    /// The colours that can call for more than their corners and one move. Pegs in `kept` may stay.
    pub(crate) fn all(rules: &Compiled<N>, goals: &[Pegs<N>], kept: Pegs<N>) -> Vec<Colour<N>> {
        let colours = rules.colours();
        let corners = rules.holes() & !rules.jumped_by(rules.holes()) & !kept;
        let colour = |holes: Pegs<N>| {
            let captured = |captors: &Pegs<N>| (rules.jumped_by(*captors) & holes).len();
            let most = colours.iter().map(captured).max().filter(|&most| most > 0)?;
            let captors = colours
                .iter()
                .copied()
                .filter(|c| captured(c) > 0)
                .fold(Pegs::EMPTY, |all, one| all | one);
            let left = goals.iter().map(|&goal| (goal & holes).len()).max()?;
            let sweeps = |pegs: usize| pegs.saturating_sub(left).div_ceil(most) as u8;
            (sweeps(holes.len()) > 1).then(|| Colour {
                holes,
                captors,
                corners: corners & !captors,
                sweeps: (0..=holes.len()).map(sweeps).collect(),
            })
        };
        colours.iter().copied().filter_map(colour).collect()
    }

    #[inline(always)]
    pub(crate) fn needed(&self, pegs: Pegs<N>) -> Needed<N> {
        let sweeps = self.sweeps[(pegs & self.holes).len()];
        let captors = if sweeps > 0 { self.captors } else { Pegs::EMPTY };
        Needed {
            moves: sweeps + (pegs & self.corners).len() as u8,
            critical: self.corners | captors,
        }
    }
}
