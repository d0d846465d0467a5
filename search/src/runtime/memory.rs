//! Storage that counts against the memory limit.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::machine;
use crate::Limit;
use crate::cpu;

/// The bytes held against one memory limit. Clones share the total.
#[derive(Clone, Debug)]
pub(crate) struct Memory {
    limit: u64,
    used: Arc<AtomicU64>,
}

impl Memory {
    pub(crate) fn new(limit: u64) -> Memory {
        Memory { limit, used: Arc::default() }
    }

    /// The same total, under another limit.
    pub(crate) fn with_limit(&self, limit: u64) -> Memory {
        Memory { limit, used: Arc::clone(&self.used) }
    }

    pub(crate) fn limit(&self) -> u64 {
        self.limit
    }

    pub(crate) fn used(&self) -> u64 {
        self.used.load(Relaxed)
    }

    /// The bytes that can still be reserved.
    pub(crate) fn available(&self) -> usize {
        usize::try_from(self.limit.saturating_sub(self.used())).unwrap_or(usize::MAX)
    }

    /// Sets bytes aside until the reservation is dropped, for storage that is not a [`Buffer`].
    pub(crate) fn reserve(&self, bytes: usize) -> Result<Reservation, Limit> {
        let bytes = bytes as u64;
        let mut used = self.used();
        loop {
            let sum =
                used.checked_add(bytes).filter(|&sum| sum <= self.limit).ok_or(Limit::Memory)?;
            match self.used.compare_exchange_weak(used, sum, Relaxed, Relaxed) {
                Ok(_) => break,
                Err(now) => used = now,
            }
        }
        let reservation = Reservation { memory: self.clone(), bytes };
        machine::has_room(used, bytes).then_some(reservation).ok_or(Limit::SystemMemory)
    }
}

/// Bytes set aside, and given back on drop.
#[derive(Debug)]
pub(crate) struct Reservation {
    memory: Memory,
    bytes: u64,
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.memory.used.fetch_sub(self.bytes, Relaxed);
    }
}

/// A vector whose capacity counts against the memory limit, and which fails rather than pass it.
///
/// A large one asks for huge pages. When dropped it returns its pages to the system, where the
/// allocator might have kept them resident and so broken the limit.
#[derive(Debug)]
pub(crate) struct Buffer<T> {
    items: Vec<T>,
    reservation: Reservation,
}

impl<T> Buffer<T> {
    /// An empty buffer, which holds no memory yet.
    pub(crate) fn new(memory: &Memory) -> Buffer<T> {
        Buffer { items: Vec::new(), reservation: Reservation { memory: memory.clone(), bytes: 0 } }
    }

    pub(crate) fn with_capacity(memory: &Memory, capacity: usize) -> Result<Buffer<T>, Limit> {
        let reservation = memory.reserve(capacity.saturating_mul(size_of::<T>()))?;
        let mut items: Vec<T> = Vec::new();
        items.try_reserve_exact(capacity).map_err(|_| Limit::SystemMemory)?;
        cpu::advise_huge_pages(items.spare_capacity_mut());
        Ok(Buffer { items, reservation })
    }

    /// Grows to `len` items, within the capacity.
    pub(crate) fn fill_to(&mut self, len: usize, item: impl FnMut() -> T) {
        self.items.resize_with(len.min(self.capacity()), item);
    }

    /// Grows to at least `len` items, with copies of `item`.
    pub(crate) fn extend_to(&mut self, len: usize, item: T) -> Result<(), Limit>
    where
        T: Copy,
    {
        self.reserve(len.saturating_sub(self.len()))?;
        self.items.resize(len.max(self.len()), item);
        Ok(())
    }

    /// Becomes `len` copies of `item`.
    pub(crate) fn refill(&mut self, len: usize, item: T) -> Result<(), Limit>
    where
        T: Copy,
    {
        self.clear();
        self.extend_to(len, item)
    }

    pub(crate) fn capacity(&self) -> usize {
        self.items.capacity()
    }

    /// Makes room for `more` items. The old and the new storage both count while items move.
    #[inline]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Limit> {
        if more <= self.capacity() - self.len() { Ok(()) } else { self.grow(more) }
    }

    /// Doubles the capacity, or near the limit takes what is left.
    #[cold]
    fn grow(&mut self, more: usize) -> Result<(), Limit> {
        let affordable = self.reservation.memory.available() / size_of::<T>();
        let roomy = (2 * self.capacity()).max(16).min(affordable);
        self.move_to(roomy.max(self.len().saturating_add(more)))
    }

    fn move_to(&mut self, capacity: usize) -> Result<(), Limit> {
        let mut moved = Buffer::with_capacity(&self.reservation.memory, capacity)?;
        moved.items.append(&mut self.items);
        *self = moved;
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<(), Limit> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T]) -> Result<(), Limit>
    where
        T: Clone,
    {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    pub(crate) fn clear(&mut self) {
        self.items.clear();
    }

    /// As [`Vec::dedup_by`]: `same(next, kept)` may fold `next` into `kept`.
    pub(crate) fn dedup_by(&mut self, same: impl FnMut(&mut T, &mut T) -> bool) {
        self.items.dedup_by(same);
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<T> Drop for Buffer<T> {
    fn drop(&mut self) {
        self.items.clear();
        cpu::release_pages(self.items.spare_capacity_mut());
    }
}
