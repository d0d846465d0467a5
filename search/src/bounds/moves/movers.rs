//! The relaxed game of `reach`, played with each of the `mover_sets` that a real game could have.
//!
//! The sets are searched depth first, by branch and bound. A node lets all its chosen pegs and its
//! candidates move. More movers only make the game easier, so if that is lost, so is every set below the
//! node. A set that wins must then pass the test of `order`. A position is lost if no set does.

use pegsol_core::{Lattice, Pegs};

use super::cover::Cover;
use super::deadlocks::Deadlocks;
use super::linear::Probe;
use super::mover_sets::Node;
use super::order::{MAX_MOVES, Moves};
use super::reach::{Query, Reach};
use super::sliced::GAMES;
use crate::cpu;
use crate::problem::Instance;

/// Whether the test is worth making. On the square lattice it costs more than it saves.
pub(crate) fn movers_pay(instance: &Instance) -> bool {
    instance.board.as_ref().is_none_or(|board| board.lattice() != Lattice::Square)
}

/// A round takes no more probes once it has so many games, or its probes so many nodes. That bounds the
/// memory of the test.
const MAX_GAMES: usize = 1024;
const MAX_NODES: usize = 12 << 10;

/// About how many games it takes to test one set for an order.
const GAMES_FOR_ORDER: usize = 5;

/// How far the test goes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// Any set of movers that wins the relaxed game will do.
    Sets,
    /// Its moves must also have an order.
    Orders,
}

/// What the test found for one probe.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tested {
    pub(crate) is_alive: bool,
    games: usize,
}

impl Tested {
    /// About how many games it took. The true number for a probe that is alive depends on the other probes,
    /// and so on the threads.
    pub(crate) fn games(self, pegs: usize) -> usize {
        if self.is_alive { 4 * pegs } else { self.games }
    }
}

/// Tests whether some set of movers wins, for each of some probes with no move to spare or one.
#[inline(never)]
pub(crate) fn test_movers<const N: usize>(
    cover: &Cover<N>,
    reach: &Reach,
    probes: &[Probe<N>],
    depth: Depth,
) -> Vec<Tested> {
    let mut test = Test {
        cover,
        reach,
        probes,
        games: vec![0; probes.len()],
        depth,
        opened: 0,
        lists: Lists::default(),
        deadlocks: Deadlocks::new(reach, probes.len()),
    };
    while test.opened < probes.len() || !test.lists.open.is_empty() {
        cpu::dispatch(
            #[inline(always)]
            |_| test.play_round(),
        );
        test.deadlocks.run(GAMES);
        test.close_settled();
    }
    test.deadlocks.run(1);
    let both = test.deadlocks.is_alive.into_iter().zip(test.games);
    both.map(|(is_alive, games)| Tested { is_alive, games }).collect()
}

struct Test<'a, const N: usize> {
    cover: &'a Cover<N>,
    reach: &'a Reach,
    probes: &'a [Probe<N>],
    /// By probe, the games that it has taken.
    games: Vec<usize>,
    /// The probes whose tests have begun.
    opened: usize,
    depth: Depth,
    lists: Lists<N>,
    deadlocks: Deadlocks<'a, N>,
}

#[derive(Default)]
struct Lists<const N: usize> {
    open: Vec<Open<N>>,
    /// Empty lists of nodes, to save allocating them.
    unused: Vec<Vec<Node<N>>>,
    /// A round's games, and for each its node and the place of its probe among the open ones.
    queries: Vec<Query<N>>,
    played: Vec<(Node<N>, usize)>,
}

/// A probe whose test is under way.
struct Open<const N: usize> {
    /// Its place among the probes.
    index: usize,
    /// How many of its nodes the next round may play.
    share: usize,
    waiting: Vec<Node<N>>,
    /// The loose nodes that have won. They are tightened one at a time, when nothing else waits.
    loose: Vec<Node<N>>,
}

impl<const N: usize> Test<'_, N> {
    /// Plays some nodes of many probes, so that the games can run side by side.
    #[inline(always)]
    fn play_round(&mut self) {
        self.choose_games();
        for winner in self.reach.winners(&self.lists.queries).into_iter().rev() {
            let (node, slot) = self.lists.played[winner];
            let query = self.lists.queries[winner];
            let Open { index, waiting, loose, .. } = &mut self.lists.open[slot];
            if node.is_loose() {
                loose.push(node);
            } else if node.branch(self.cover, query.later & !node.chosen, waiting) {
                let index = *index;
                self.add_sets(index, query, node.repeats);
            }
        }
        self.lists.queries.clear();
        self.lists.played.clear();
    }

    #[inline(always)]
    fn choose_games(&mut self) {
        let Lists { open, unused, queries, played, .. } = &mut self.lists;
        let mut nodes: usize = 0;
        for slot in 0.. {
            if slot == open.len() {
                let Some(probe) = self.probes.get(self.opened) else { break };
                let mut waiting = unused.pop().unwrap_or_default();
                Node::roots(self.cover, probe, &mut waiting);
                open.push(Open { index: self.opened, share: 2, waiting, loose: Vec::new() });
                self.opened += 1;
            }
            let Open { index, share, waiting, loose } = &mut open[slot];
            if waiting.is_empty()
                && let Some(node) = loose.pop()
            {
                node.tighten(self.cover, waiting);
            }
            let (probe, taken) = (&self.probes[*index], waiting.len().min(*share));
            if queries.len() + taken > MAX_GAMES {
                break;
            }
            for node in waiting.drain(waiting.len() - taken..).rev() {
                let later = node.chosen | node.candidates(self.cover);
                queries.push(Query { pegs: probe.pegs, first: probe.moving(), later });
                played.push((node, slot));
            }
            self.games[*index] += taken;
            // A probe that has lasted is likely to be lost, and to need all its nodes.
            *share = (2 * *share).min(MAX_GAMES / 2);
            nodes += waiting.len();
            if nodes > MAX_NODES {
                break;
            }
        }
    }

    /// Adds the sets in which each of the query's later pegs moves, and one twice if it `repeats`.
    #[inline(always)]
    fn add_sets(&mut self, index: usize, query: Query<N>, repeats: bool) {
        let count = query.later.len() + usize::from(repeats);
        if count > usize::from(self.probes[index].moves) {
            // Each candidate is the only one in some region, but together they are too many.
        } else if query.later.is_empty() || count > MAX_MOVES || self.depth == Depth::Sets {
            self.deadlocks.is_alive[index] = true;
        } else if repeats {
            for again in query.later.iter().map(Pegs::single) {
                self.deadlocks.add(index, Moves { query, again });
                self.games[index] += GAMES_FOR_ORDER;
            }
        } else {
            self.deadlocks.add(index, Moves { query, again: Pegs::EMPTY });
            self.games[index] += GAMES_FOR_ORDER;
        }
    }

    /// Drops the open probes that are alive, or have no node left.
    fn close_settled(&mut self) {
        let Lists { open, unused, .. } = &mut self.lists;
        let settled = open.extract_if(.., |probe| {
            self.deadlocks.is_alive[probe.index] || probe.waiting.len() + probe.loose.len() == 0
        });
        for Open { mut waiting, .. } in settled {
            waiting.clear();
            unused.extend((waiting.capacity() <= 64).then_some(waiting));
        }
    }
}

#[cfg(test)]
mod tests;
