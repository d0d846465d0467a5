//! A game that runs out of jumps with a given number of pegs.

use pegsol_core::Pegs;

use super::beam::{Pass, Rank, pass};
use super::played::Played;
use crate::Limit;
use crate::problem::{Compiled, Instance};
use crate::runtime::Budget;
use crate::solver::{Grid, Restarts};

/// A game that strands `left` pegs, or `None` if there is none.
///
/// Ever wider beams keep the positions whose legal jumps dwindle in step with the jumps still to be
/// made. On a large board those scatter their pegs too soon, so a second beam starts late in a game
/// that the solver has kept compact.
pub(super) fn leave<const N: usize>(
    instance: &Instance,
    left: usize,
    budget: &Budget,
) -> Result<Option<Played>, Limit> {
    let instance = &instance.with_goal(None);
    let (rules, grid) = (Compiled::<N>::new(instance), Grid::new(instance));
    let rank = |pegs: Pegs<N>| match (pegs.len().checked_sub(left), rules.jumps(pegs).count()) {
        (Some(0), 0) => Rank::Met,
        (None | Some(0), _) | (_, 0) => Rank::Hopeless,
        (Some(to_make), legal) => Rank::Open(legal.abs_diff(to_make) as u32),
    };
    let mut width: usize = 16;
    // Stranding a peg takes a few jumps.
    let mut openings = Restarts::leaving(instance, left.saturating_mul(3).saturating_add(8));
    loop {
        match pass(&rules, &instance.starts(), width, &rank, budget)? {
            Pass::Found(played) => return Ok(Some(played)),
            Pass::Exhausted => return Ok(None),
            Pass::TooNarrow => {}
        }
        if let Some(jumps) = openings.round(&grid, budget)? {
            let opening = Played::after(instance, jumps);
            if let Pass::Found(rest) = pass(&rules, &[opening.end], width, &rank, budget)? {
                return Ok(Some(Played { jumps: [opening.jumps, rest.jumps].concat(), ..rest }));
            }
        }
        width = width.saturating_mul(4);
    }
}
