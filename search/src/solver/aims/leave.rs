//! A game that runs out of jumps with a given number of pegs.

use super::beam::{Pass, Rank, pass};
use crate::Limit;
use crate::layers::bfs::Space;
use crate::problem::Played;
use crate::problem::{Bits, Instance};
use crate::runtime::Budget;
use crate::solver::{Grid, Restarts};

/// A game that strands `left` pegs, or `None` if there is none.
///
/// Ever wider beams keep the positions whose legal jumps dwindle in step with the jumps still to be
/// made. On a large board those scatter their pegs too soon, so a second beam starts late in a game
/// that the solver has kept compact.
pub(super) fn leave(
    instance: &Instance,
    left: usize,
    budget: &Budget,
) -> Result<Option<Played>, Limit> {
    let instance = &instance.with_goal(None);
    let (space, grid) = (Space::new(instance), Grid::new(instance));
    let rank = |pegs: Bits| match (pegs.len().checked_sub(left), space.jump_count(pegs)) {
        (Some(0), 0) => Rank::Met,
        (None | Some(0), _) | (_, 0) => Rank::Hopeless,
        (Some(to_make), legal) => Rank::Open(legal.abs_diff(to_make) as u32),
    };
    let mut width: usize = 16;
    // Stranding a peg takes a few jumps.
    let mut openings = Restarts::leaving(instance, left.saturating_mul(3).saturating_add(8));
    loop {
        match pass(&space, &instance.starts(), width, &rank, budget)? {
            Pass::Found(played) => return Ok(Some(played)),
            Pass::Exhausted => return Ok(None),
            Pass::TooNarrow => {}
        }
        if let Some(jumps) = openings.round(&grid, budget)? {
            let opening = Played::after(instance, jumps);
            if let Pass::Found(rest) = pass(&space, &[opening.end], width, &rank, budget)? {
                return Ok(Some(Played { jumps: [opening.jumps, rest.jumps].concat(), ..rest }));
            }
        }
        width = width.saturating_mul(4);
    }
}
