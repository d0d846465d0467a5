//! What earlier searches have shown about positions and one goal.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::layers::bfs::{Space, WinningIndex};
use crate::problem::Bits;
use crate::runtime::Memory;

/// The most earlier positions that are tried, to link a position to a search that covered it.
const MAX_ANCESTORS: usize = 1 << 12;

pub(super) struct Cache {
    /// Whether single canonical positions win.
    verdicts: FxHashMap<Bits, bool>,
    max_verdicts: usize,
    /// The winning positions among all that the problem's start can reach.
    index: Option<WinningIndex>,
}

impl Cache {
    pub(super) fn new() -> Cache {
        Cache { verdicts: FxHashMap::default(), max_verdicts: 0, index: None }
    }

    /// Forgets what does not fit the memory limit.
    pub(super) fn fit(&mut self, memory: &Memory) {
        // With its spare slots, and while it grows, this table takes up to a sixteenth of the
        // limit. It is not charged, so that reaching the limit cannot lose a verdict.
        let share = memory.limit().clamp(1 << 22, 1 << 32) / 64;
        self.max_verdicts = share as usize / size_of::<(Bits, bool)>();
        if self.verdicts.len() > self.max_verdicts {
            self.verdicts = FxHashMap::default();
        }
        if memory.used() > memory.limit() {
            self.index = None;
        }
    }

    pub(super) fn learn(&mut self, space: &Space, pegs: Bits, wins: bool) {
        if self.verdicts.len() >= self.max_verdicts {
            self.verdicts.clear();
        }
        self.verdicts.insert(space.canonical(pegs), wins);
    }

    /// Keeps a complete search from `start`.
    pub(super) fn learn_search(&mut self, space: &Space, start: Bits, index: WinningIndex) {
        let wins = index.contains(space, start);
        self.learn(space, start, wins);
        self.index = wins.then_some(index);
    }

    fn verdict(&self, space: &Space, pegs: Bits) -> Option<bool> {
        self.verdicts.get(&space.canonical(pegs)).copied()
    }

    /// Whether every winning position that can be reached from this one is in the index.
    fn is_covered(&self, space: &Space, pegs: Bits) -> bool {
        self.verdict(space, pegs) == Some(false) || self.is_indexed(space, pegs)
    }

    fn is_indexed(&self, space: &Space, pegs: Bits) -> bool {
        self.index.as_ref().is_some_and(|index| index.contains(space, pegs))
    }

    /// Whether `child`, which is one jump after `parent`, wins.
    pub(super) fn recall(&self, space: &Space, parent: Bits, child: Bits) -> Option<bool> {
        let wins = self.is_indexed(space, child);
        if wins || self.is_covered(space, parent) { Some(wins) } else { self.verdict(space, child) }
    }

    /// Whether a position can be shown to lose because it follows from a covered one and is not in
    /// the index. This serves a game that went wrong some jumps ago and did not ask.
    pub(super) fn is_lost_already(&self, space: &Space, pegs: Bits) -> bool {
        if self.verdicts.is_empty() || self.is_indexed(space, pegs) {
            return false;
        }
        let (mut seen, mut undone) = (FxHashMap::default(), Vec::new());
        let mut queue = VecDeque::from([pegs]);
        while let Some(later) = queue.pop_front().filter(|_| seen.len() < MAX_ANCESTORS) {
            if self.is_covered(space, later) {
                return true;
            }
            space.jumps(!later, &mut undone);
            for earlier in undone.iter().map(|&jump| later.after(jump)) {
                if seen.insert(earlier, true).is_none() {
                    queue.push_back(earlier);
                }
            }
        }
        false
    }
}
