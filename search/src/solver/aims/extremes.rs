//! The best and the worst that a game can end.
//!
//! Only the layers of reachable positions can prove either. Beams run in turns with them, so that
//! there is a good game to show at a limit, and often a game that is known to be best much sooner.

use super::beam::{Pass, Rank, pass};
use crate::Limit;
use crate::layers::bfs::{Reachable, Space};
use crate::problem::Played;
use crate::problem::{Bits, Instance};
use crate::runtime::{Budget, CHUNK};
use crate::solver::{Grid, Restarts, any_solution};

/// The widest beam by mobility.
const MAX_WIDTH: usize = 256;

/// A game that ends at one position of a layer. Finding its jumps afterwards spares the search from
/// keeping the earlier layers.
fn game_to(
    instance: &Instance,
    (layers, pegs): (Reachable, Bits),
    budget: &Budget,
) -> Result<Played, Limit> {
    let end = layers.space().numbering.decode(pegs);
    drop(layers);
    let jumps = any_solution(&instance.with_goal(Some(end)), budget)?;
    Ok(Played { jumps: jumps.ok_or(Limit::Bug)?, end, limit: None })
}

pub(crate) fn fewest_left(instance: &Instance, budget: &Budget) -> Played {
    let instance = &instance.with_goal(None);
    let mut best = greedy(instance, -1);
    let limit = prove_fewest(instance, &mut best, budget).err();
    Played { limit, ..best }
}

pub(crate) fn most_stranded(instance: &Instance, budget: &Budget) -> Played {
    let instance = &instance.with_goal(None);
    let mut best = greedy(instance, 1);
    let limit = prove_most(instance, &mut best, budget).err();
    Played { limit, ..best }
}

/// Improves `best` until no game is longer.
fn prove_fewest(instance: &Instance, best: &mut Played, budget: &Budget) -> Result<(), Limit> {
    let (grid, mut beams) = (Grid::new(instance), Restarts::leaving(instance, 2));
    let mut round = |best: &mut Played| {
        let found = beams.round(&grid, budget)?;
        let jumps = found.unwrap_or_else(|| beams.longest().to_vec());
        if jumps.len() > best.jumps.len() {
            *best = Played::after(instance, jumps);
            // Of two pegs, one may yet take the other.
            let next = instance
                .jumps
                .iter()
                .find(|jump| jump.holes().map(|at| best.end.contains(at)) == [true, true, false]);
            if let Some(&last) = next {
                *best = Played::after(instance, [&best.jumps[..], &[last]].concat());
            }
        }
        Ok(())
    };
    budget.check()?;
    (0..2).try_for_each(|_| round(best))?;
    // A jump leaves the peg that made it.
    if best.end.len() <= 1 {
        return Ok(());
    }
    let one_peg = if instance.is_refuted() { Ok(None) } else { any_solution(instance, budget) };
    if let Some(jumps) = one_peg? {
        *best = Played::after(instance, jumps);
        return Ok(());
    }
    // One peg is out of reach, so any game that leaves two is best.
    let mut layers = Some(Reachable::new(instance, budget)?);
    let (mut by_beams, mut has_beams) = (0, true);
    while best.end.len() > 2 {
        let before = budget.positions();
        if has_beams && (layers.is_none() || 4 * by_beams < before) {
            match round(best) {
                Err(Limit::Memory) => has_beams = false,
                other => other?,
            }
            by_beams += (budget.positions() - before).max(CHUNK as u64);
            continue;
        }
        let mut reachable = layers.take().ok_or(Limit::Memory)?;
        match reachable.advance(budget) {
            Ok(true) => layers = Some(reachable),
            Ok(false) if reachable.depth() == best.jumps.len() => break,
            Ok(false) => {
                let least = reachable.layer().iter().min().expect("a layer is never empty");
                *best = game_to(instance, (reachable, least), budget)?;
                break;
            }
            Err(Limit::Memory) => {}
            Err(limit) => return Err(limit),
        }
    }
    Ok(())
}

/// Improves `best` until no game is shorter.
fn prove_most(instance: &Instance, best: &mut Played, budget: &Budget) -> Result<(), Limit> {
    let (mut layers, mut width) = (Reachable::new(instance, budget)?, 1);
    while layers.depth() < best.jumps.len() {
        if let Some(least) = layers.dead_ends(budget)?.iter().min() {
            *best = game_to(instance, (layers, least), budget)?;
            break;
        }
        // A beam visits about as many positions as the layers have so far.
        let affordable = budget.positions() / (instance.jumps.len() * best.jumps.len()) as u64;
        if width < MAX_WIDTH && 4 * width as u64 <= affordable {
            width *= 4;
            let space = layers.space();
            let mobility = |pegs: Bits| match space.jump_count(pegs) {
                _ if pegs.len() <= best.end.len() => Rank::Hopeless,
                0 => Rank::Met,
                jumps => Rank::Open(jumps as u32),
            };
            match pass(space, &instance.starts(), width, &mobility, budget) {
                Ok(Pass::Found(found)) => *best = found,
                Ok(_) | Err(Limit::Memory) => {}
                Err(limit) => return Err(limit),
            }
        }
        if layers.depth() + 1 >= best.jumps.len() {
            break;
        }
        layers.advance(budget)?;
    }
    Ok(())
}

/// The game that always leaves the fewest legal jumps, or with a `sign` of -1 the most. It takes no
/// notice of limits, so there is always a game to show.
fn greedy(instance: &Instance, sign: isize) -> Played {
    let space = Space::new(instance);
    let score = |pegs: Bits| sign * space.jump_count(pegs) as isize;
    let starts = space.numbering.encode_all(&instance.starts());
    let mut pegs = starts.into_iter().min_by_key(|&at| score(at)).unwrap_or_default();
    let mut jumps = Vec::new();
    while let Some((jump, next)) =
        space.children(pegs).into_iter().min_by_key(|&(_, next)| score(next))
    {
        jumps.push(jump);
        pegs = next;
    }
    Played { jumps, end: space.numbering.decode(pegs), limit: None }
}
