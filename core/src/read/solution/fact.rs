//! What a solution says, once each of its numbers has a role, in the order of its list numbers.

use std::collections::{BTreeMap, VecDeque};

use super::*;

pub(super) enum Fact {
    /// A jump, and whether it is written as the first of a move.
    Jump(Jump, bool),
    Claim(Place, Claim),
    End,
}

/// A statement about the game, which a replay checks.
pub(super) enum Claim {
    /// This is the only empty hole at the start.
    Vacancy(Hole),
    /// A title names this hole, which is then the vacancy or the finish.
    Named(Hole),
    /// Whether a hole has a peg.
    Peg(Hole, bool, When),
    Count(u32, Counted),
    /// A drawn board, as the symbol in each hole.
    Board(Vec<char>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum When {
    Start,
    Now,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counted {
    Moves,
    Jumps,
    PegsLeft,
    /// The pegs now or at the start.
    Pegs,
    /// The same or the holes, as in "the 15-peg game".
    Size,
    Holes,
}

/// The most facts that may wait: for an earlier list number, or to be checked at the game's end.
pub(super) const MAX_WAITING: usize = 1 << 17;

#[derive(Default)]
pub(super) struct Facts {
    /// The facts that are in order.
    pub(super) ready: VecDeque<Fact>,
    /// The last number that is in order, once there is a list.
    pub(super) done: Option<u32>,
    /// What has come too early, by its number.
    pub(super) held: BTreeMap<u32, (Place, Vec<Fact>)>,
    held_count: usize,
    /// The held number that new facts belong to.
    current: Option<u32>,
}

impl Facts {
    pub(super) fn jumps(&self) -> Vec<Jump> {
        let all = self.ready.iter();
        all.filter_map(|it| if let &Fact::Jump(jump, _) = it { Some(jump) } else { None }).collect()
    }

    pub(super) fn push(&mut self, fact: Fact) -> Result<()> {
        match self.current.and_then(|number| self.held.get_mut(&number)) {
            Some((place, _)) if self.held_count == MAX_WAITING => {
                return Err(place.expected("list numbers in order", "too many out of order"));
            }
            Some((_, facts)) => facts.push(fact),
            None => self.ready.push_back(fact),
        }
        self.held_count += usize::from(self.current.is_some());
        Ok(())
    }

    /// Starts the item with this number. A list counts from 1 or 0, and again if it `restarts`.
    pub(super) fn number(&mut self, number: u32, place: Place, restarts: bool) -> Result<()> {
        self.end_item();
        let is_first = number <= 1 && (self.done.is_none() || (restarts && self.held.is_empty()));
        let done = *self.done.get_or_insert(0);
        if is_first || number.checked_sub(1) == Some(done) {
            (self.done, self.current) = (Some(number), None);
        } else if number <= done || self.held.insert(number, (place, Vec::new())).is_some() {
            return Err(place.expected("each list number once", format!("{number} again")));
        } else {
            self.current = Some(number);
        }
        Ok(())
    }

    /// Ends an item. Until the next number, facts follow the highest number so far.
    pub(super) fn end_item(&mut self) {
        while let Some(next) = self.held.first_entry().filter(|n| Some(n.key() - 1) == self.done) {
            let (number, (_, facts)) = next.remove_entry();
            (self.done, self.held_count) = (Some(number), self.held_count - facts.len());
            self.ready.extend(facts);
        }
        self.current = self.held.keys().next_back().copied();
    }

    pub(super) fn end(&mut self) -> Result<()> {
        self.end_item();
        if let Some((number, (place, _))) = self.held.first_key_value() {
            let found = format!("{number} and no {}", number - 1);
            return Err(place.expected("list numbers with none missing", found));
        }
        self.push(Fact::End)
    }
}
