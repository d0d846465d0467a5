//! What earlier searches have shown about positions and one goal.

use std::collections::VecDeque;

use pegsol_core::Pegs;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::layers::bfs::{Space, WinningIndex};
use crate::runtime::Memory;

/// The most earlier positions that are tried, to link a position to a search that covered it.
const MAX_ANCESTORS: usize = 1 << 12;

pub(super) struct Cache<const N: usize> {
    /// Whether single canonical positions win.
    verdicts: FxHashMap<Pegs<N>, bool>,
    max_verdicts: usize,
    /// The winning positions among all that the problem's start can reach.
    index: Option<WinningIndex<N>>,
}

impl<const N: usize> Cache<N> {
    pub(super) fn new() -> Cache<N> {
        Cache { verdicts: FxHashMap::default(), max_verdicts: 0, index: None }
    }

    /// Forgets what does not fit the memory limit.
    pub(super) fn fit(&mut self, memory: &Memory) {
        // With its spare slots, and while it grows, this table takes up to a sixteenth of the
        // limit. It is not charged, so that reaching the limit cannot lose a verdict.
        let share = memory.limit().clamp(1 << 22, 1 << 32) / 64;
        self.max_verdicts = share as usize / size_of::<(Pegs<N>, bool)>();
        if self.verdicts.len() > self.max_verdicts {
            self.verdicts = FxHashMap::default();
        }
        if memory.used() > memory.limit() {
            self.index = None;
        }
    }

    pub(super) fn learn(&mut self, space: &Space<N>, pegs: Pegs<N>, wins: bool) {
        if self.verdicts.len() >= self.max_verdicts {
            self.verdicts.clear();
        }
        self.verdicts.insert(space.rules.canonical(pegs), wins);
    }

    /// Keeps a complete search from `start`.
    pub(super) fn learn_search(
        &mut self,
        space: &Space<N>,
        start: Pegs<N>,
        index: WinningIndex<N>,
    ) {
        let wins = index.contains(space, start);
        self.learn(space, start, wins);
        self.index = wins.then_some(index);
    }

    fn verdict(&self, space: &Space<N>, pegs: Pegs<N>) -> Option<bool> {
        self.verdicts.get(&space.rules.canonical(pegs)).copied()
    }

    /// Whether every winning position that can be reached from this one is in the index.
    fn is_covered(&self, space: &Space<N>, pegs: Pegs<N>) -> bool {
        self.verdict(space, pegs) == Some(false) || self.is_indexed(space, pegs)
    }

    fn is_indexed(&self, space: &Space<N>, pegs: Pegs<N>) -> bool {
        self.index.as_ref().is_some_and(|index| index.contains(space, pegs))
    }

    /// Whether `child`, which is one jump after `parent`, wins.
    pub(super) fn recall(&self, space: &Space<N>, parent: Pegs<N>, child: Pegs<N>) -> Option<bool> {
        let wins = self.is_indexed(space, child);
        if wins || self.is_covered(space, parent) { Some(wins) } else { self.verdict(space, child) }
    }

    /// Whether a position can be shown to lose because it follows from a covered one and is not in
    /// the index. This serves a game that went wrong some jumps ago and did not ask.
    pub(super) fn is_lost_already(&self, space: &Space<N>, pegs: Pegs<N>) -> bool {
        if self.verdicts.is_empty() || self.is_indexed(space, pegs) {
            return false;
        }
        let (mut seen, mut queue) = (FxHashSet::default(), VecDeque::from([pegs]));
        while let Some(later) = queue.pop_front().filter(|_| seen.len() < MAX_ANCESTORS) {
            if self.is_covered(space, later) {
                return true;
            }
            let earlier = space.rules.jumps(!later).map(|jump| later.play_unchecked(jump));
            queue.extend(earlier.filter(|&earlier| seen.insert(earlier)));
        }
        false
    }
}
