//! The best and the worst that a game can end.
//!
//! Only the layers of reachable positions can prove either. Beams run in turns with them, so that
//! there is a good game to show at a limit, and often a game that is known to be best much sooner.

use pegsol_core::Pegs;

use super::beam::{Pass, Rank, pass};
use super::played::Played;
use crate::Limit;
use crate::layers::bfs::Reachable;
use crate::problem::{Compiled, Instance, with_words};
use crate::runtime::{Budget, CHUNK};
use crate::solver::{Grid, Restarts, any_solution};

/// The widest beam by mobility.
const MAX_WIDTH: usize = 256;

/// A game that ends at one position of a layer. Finding its jumps afterwards spares the search from
/// keeping the earlier layers.
fn game_to<const N: usize>(
    instance: &Instance,
    (layers, pegs): (Reachable<N>, Pegs<N>),
    budget: &Budget,
) -> Result<Played, Limit> {
    let end = layers.space().rules.decode(pegs);
    drop(layers);
    let jumps = any_solution(&instance.with_goal(Some(end)), budget)?;
    Ok(Played { jumps: jumps.expect("the position was reached"), end, limit: None })
}

pub(crate) fn fewest_left(instance: &Instance, budget: &Budget) -> Played {
    let instance = &instance.with_goal(None);
    with_words!(instance, N => {
        let mut best = greedy::<N>(instance, -1);
        let limit = prove_fewest::<N>(instance, &mut best, budget).err();
        Played { limit, ..best }
    })
}

pub(crate) fn most_stranded(instance: &Instance, budget: &Budget) -> Played {
    let instance = &instance.with_goal(None);
    with_words!(instance, N => {
        let mut best = greedy::<N>(instance, 1);
        let limit = prove_most::<N>(instance, &mut best, budget).err();
        Played { limit, ..best }
    })
}

/// Improves `best` until no game is longer.
fn prove_fewest<const N: usize>(
    instance: &Instance,
    best: &mut Played,
    budget: &Budget,
) -> Result<(), Limit> {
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
    let mut layers = Some(Reachable::<N>::new(instance, budget)?);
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
                let least =
                    reachable.layer().iter().copied().min().expect("a layer is never empty");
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
fn prove_most<const N: usize>(
    instance: &Instance,
    best: &mut Played,
    budget: &Budget,
) -> Result<(), Limit> {
    let (mut layers, mut width) = (Reachable::<N>::new(instance, budget)?, 1);
    while layers.depth() < best.jumps.len() {
        if let Some(least) = layers.dead_ends(budget)?.iter().copied().min() {
            *best = game_to(instance, (layers, least), budget)?;
            break;
        }
        // A beam visits about as many positions as the layers have so far.
        let affordable = budget.positions() / (instance.jumps.len() * best.jumps.len()) as u64;
        if width < MAX_WIDTH && 4 * width as u64 <= affordable {
            width *= 4;
            let rules = &layers.space().rules;
            let mobility = |pegs: Pegs<N>| match rules.jumps(pegs).count() {
                _ if pegs.len() <= best.end.len() => Rank::Hopeless,
                0 => Rank::Met,
                jumps => Rank::Open(jumps as u32),
            };
            match pass(rules, &instance.starts(), width, &mobility, budget) {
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
fn greedy<const N: usize>(instance: &Instance, sign: isize) -> Played {
    let rules = Compiled::<N>::new(instance);
    let score = |pegs: Pegs<N>| sign * rules.jumps(pegs).count() as isize;
    let starts = instance.starts().into_iter().map(|start| rules.encode(start));
    let (mut pegs, mut jumps) =
        (starts.min_by_key(|&at| score(at)).unwrap_or_default(), Vec::new());
    while let Some(jump) = rules.jumps(pegs).min_by_key(|&jump| score(pegs.play_unchecked(jump))) {
        jumps.push(rules.decode_jump(jump));
        pegs = pegs.play_unchecked(jump);
    }
    Played { jumps, end: rules.decode(pegs), limit: None }
}
