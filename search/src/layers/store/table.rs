//! A hash table of positions that counts against the memory limit, and can be prefetched.

use pegsol_core::Pegs;

use crate::Limit;
use crate::runtime::{Budget, Buffer, CHUNK, Memory, Mix, cpu};

/// Positions with a value each, by open addressing.
#[derive(Debug)]
pub(crate) struct Table<const N: usize, V> {
    /// A slot with no pegs is free. At least a quarter are, so every probe ends.
    slots: Buffer<(Pegs<N>, V)>,
    /// The value of the position with no pegs, which cannot have a slot.
    of_empty: Option<V>,
    len: usize,
}

impl<const N: usize, V: Copy + Default> Table<N, V> {
    /// A table that holds no memory, and must be [`reset`](Table::reset) before use.
    pub(crate) fn new(memory: &Memory) -> Table<N, V> {
        Table { slots: Buffer::new(memory), of_empty: None, len: 0 }
    }

    /// A table with room for `len` positions.
    pub(crate) fn with_room(len: usize, budget: &Budget) -> Result<Table<N, V>, Limit> {
        let slots = budget.filled(2 * len + 4, || (Pegs::EMPTY, V::default()))?;
        Ok(Table { slots, of_empty: None, len: 0 })
    }

    /// Empties the table, and makes room for `len` positions, so that it need not grow. It is left
    /// so sparse that a probe seldom takes a second step, whose branch would be mispredicted.
    pub(crate) fn reset(&mut self, len: usize) -> Result<(), Limit> {
        self.slots.clear();
        self.slots.reserve(3 * len + 4)?;
        self.slots.fill_to(3 * len + 4, || (Pegs::EMPTY, V::default()));
        (self.of_empty, self.len) = (None, 0);
        Ok(())
    }

    /// The value of a position, which is `value` if it is new. There is room, by a `reset`.
    #[inline(always)]
    pub(crate) fn get_or_insert(&mut self, pegs: Pegs<N>, value: V) -> V {
        if pegs.is_empty() {
            return *self.of_empty.get_or_insert(value);
        }
        let slot = self.probe(pegs);
        if self.slots[slot].0 != pegs {
            self.slots[slot] = (pegs, value);
        }
        self.slots[slot].1
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The slot where a probe starts, from the hash's middle bits: the high ones pick a shard.
    #[inline(always)]
    fn home(&self, pegs: Pegs<N>) -> usize {
        ((u128::from(pegs.mix().rotate_left(20)) * self.slots.len() as u128) >> 64) as usize
    }

    /// The slot that has the position, or else the free one where it belongs.
    #[inline(always)]
    fn probe(&self, pegs: Pegs<N>) -> usize {
        let mut slot = self.home(pegs);
        while self.slots[slot].0 != pegs && !self.slots[slot].0.is_empty() {
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
        slot
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, pegs: Pegs<N>) {
        cpu::prefetch(&self.slots[self.home(pegs)]);
    }

    #[inline(always)]
    pub(crate) fn get(&self, pegs: Pegs<N>) -> Option<V> {
        if pegs.is_empty() {
            return self.of_empty;
        }
        let (found, value) = self.slots[self.probe(pegs)];
        (found == pegs).then_some(value)
    }

    /// Sets a position's value, and grows if need be.
    #[inline(always)]
    pub(crate) fn insert(&mut self, pegs: Pegs<N>, value: V, budget: &Budget) -> Result<(), Limit> {
        if pegs.is_empty() {
            self.len += usize::from(self.of_empty.replace(value).is_none());
            return Ok(());
        }
        let slot = self.probe(pegs);
        self.len += usize::from(self.slots[slot].0 != pegs);
        self.slots[slot] = (pegs, value);
        if 4 * self.len >= 3 * self.slots.len() { self.grow(budget) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<(), Limit> {
        let mut larger = Table::with_room(self.slots.len(), budget)?;
        for (moved, (pegs, value)) in self.entries().enumerate() {
            if moved % (16 * CHUNK) == 0 {
                budget.check()?;
            }
            larger.insert(pegs, value, budget)?;
        }
        *self = larger;
        Ok(())
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (Pegs<N>, V)> + '_ {
        let taken = self.slots.iter().copied().filter(|(pegs, _)| !pegs.is_empty());
        taken.chain(self.of_empty.map(|value| (Pegs::EMPTY, value)))
    }
}
