//! A lower bound on moves from the colours of the pegs.
//!
//! A peg never changes its colour, which on a lattice is the parities of its coordinates. One move
//! jumps over no hole twice. So it captures no more pegs of a colour than there are holes of that
//! colour which the moving peg's colour can jump over. On the English board, a move captures at most
//! 4 of the 12 pegs of the corners' colour.
//!
//! These moves are made by pegs of the capturing colours. A peg in a corner is never captured, so
//! each corner of another colour needs one more move.

use pegsol_core::Pegs;

use super::cover::Needed;
use crate::problem::Compiled;

/// The moves that are needed to capture the pegs of one colour.
pub(crate) struct Colour<const N: usize> {
    holes: Pegs<N>,
    /// The holes of the colours that can capture this one.
    captors: Pegs<N>,
    /// The corners of the other colours that must be emptied.
    corners: Pegs<N>,
    /// For each number of pegs of this colour, how many moves must capture some of them.
    captures: Vec<u8>,
}

impl<const N: usize> Colour<N> {
    /// The colours whose pegs can take more than one move to capture. Pegs in `kept` may stay.
    pub(crate) fn all(rules: &Compiled<N>, goals: &[Pegs<N>], kept: Pegs<N>) -> Vec<Colour<N>> {
        let colours = rules.colours();
        let corners = rules.holes() & !rules.jumped_by(rules.holes()) & !kept;
        let mut all: Vec<Colour<N>> = Vec::new();
        for &holes in &colours {
            let mut captors: Pegs<N> = Pegs::EMPTY;
            let mut most: usize = 0;
            for &other in &colours {
                let captured = (rules.jumped_by(other) & holes).len();
                if captured > 0 {
                    captors |= other;
                    most = most.max(captured);
                }
            }
            let left = goals.iter().map(|&goal| (goal & holes).len()).max();
            let Some(left) = left.filter(|_| most > 0) else { continue };
            let captures = moves_to_capture(holes.len(), left, most);
            if captures[holes.len()] > 1 {
                all.push(Colour { holes, captors, corners: corners & !captors, captures });
            }
        }
        all
    }

    #[inline(always)]
    pub(crate) fn needed(&self, pegs: Pegs<N>) -> Needed<N> {
        let captures = self.captures[(pegs & self.holes).len()];
        let captors = if captures > 0 { self.captors } else { Pegs::EMPTY };
        Needed {
            moves: captures + (pegs & self.corners).len() as u8,
            critical: self.corners | captors,
        }
    }
}

/// For each number of pegs up to `holes`, the moves that leave `left` if each captures `most`.
fn moves_to_capture(holes: usize, left: usize, most: usize) -> Vec<u8> {
    (0..=holes).map(|pegs| pegs.saturating_sub(left).div_ceil(most) as u8).collect()
}
