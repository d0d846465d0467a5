//! A layer that threads are filling: each record goes to its process, then to its shard, and if
//! memory is short, on to the disk.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::shard::{BLOCK, Merger, Shard};
use crate::Limit;
use crate::persist::LayerFile;
use crate::runtime::{Budget, Buffer, lock};

/// A thread posts its records once it has about this many for each shard.
const POSTED_TOGETHER: usize = 32;

/// The bytes that one thread's merger may take. With no folder, a shard is always merged whole.
pub(super) fn room(budget: &Budget) -> usize {
    match budget.storage().has_folder() {
        true => budget.memory().available() / 4 / budget.threads().count(),
        false => usize::MAX,
    }
}

pub(super) struct Filling<'a, M: Merger> {
    budget: &'a Budget,
    shards: Vec<Mutex<Shard<M::Record>>>,
    /// Blocks that have been read or written.
    spare: Mutex<Vec<Buffer<M::Record>>>,
    file: Mutex<Option<Arc<LayerFile>>>,
    /// The records that this process's threads have made.
    made: AtomicU64,
    /// The blocks that hold records, and how many there may be before some are written.
    held: AtomicUsize,
    most_held: usize,
    /// The next shard to be considered for writing.
    cursor: AtomicUsize,
    room: usize,
}

/// One thread's records on their way to the shards.
pub(super) struct Outbox<M: Merger> {
    pub(super) unsorted: Vec<M::Record>,
    sorted: Buffer<M::Record>,
    /// By process, its records as bytes.
    packets: Vec<Vec<u8>>,
    writer: M,
}

impl<'a, M: Merger> Filling<'a, M> {
    const BLOCK_SIZE: usize = BLOCK * size_of::<M::Record>();

    /// For the layer after one of which this process has `len` records.
    pub(super) fn new(budget: &'a Budget, len: u64) -> Filling<'a, M> {
        // Enough shards to keep threads busy, and for each to fit in a core's cache. On disk, fewer
        // make longer segments, which are read faster and take fewer bytes a position.
        let (shift, most) = match budget.storage().has_folder() {
            true => (15, (budget.memory().available() / 16 / Self::BLOCK_SIZE).min(1 << 16)),
            false => (13, 2048),
        };
        let wanted = (len / 1024).min(32).max(len >> shift).min(most as u64) as usize;
        let count = M::shard_count(wanted.next_power_of_two());
        Filling::of_shards(budget, (0..count).map(|_| Shard::default()).collect(), None)
    }

    pub(super) fn of_shards(
        budget: &'a Budget,
        shards: Vec<Shard<M::Record>>,
        file: Option<Arc<LayerFile>>,
    ) -> Filling<'a, M> {
        // Each thread has one merger to read with, and one to write with.
        let mergers = 2 * budget.threads().count() * M::LEAST_ROOM;
        let free = budget.memory().available().saturating_sub(mergers);
        let most_held = match budget.storage().has_folder() {
            true => (free / 2 / Self::BLOCK_SIZE).max(1),
            false => usize::MAX,
        };
        Filling {
            budget,
            held: AtomicUsize::new(shards.iter().map(|shard| shard.blocks.len()).sum()),
            shards: shards.into_iter().map(Mutex::new).collect(),
            spare: Mutex::default(),
            file: Mutex::new(file),
            made: AtomicU64::new(0),
            most_held,
            cursor: AtomicUsize::new(0),
            room: room(budget),
        }
    }

    pub(super) fn outbox(&self) -> Outbox<M> {
        Outbox {
            unsorted: Vec::new(),
            sorted: Buffer::new(self.budget.memory()),
            packets: vec![Vec::new(); self.budget.storage().place().1],
            writer: M::new(self.budget.memory(), self.room),
        }
    }

    /// The records that a thread gathers before it posts them.
    pub(super) fn batch_len(&self) -> usize {
        (POSTED_TOGETHER * self.shards.len()).min(self.room / 8 / size_of::<M::Record>()).max(1)
    }

    pub(super) fn made(&self) -> u64 {
        self.made.load(Relaxed)
    }

    /// Takes blocks that are no longer needed, to fill them again.
    pub(super) fn recycle(&self, blocks: Vec<Buffer<M::Record>>) {
        lock(&self.spare).extend(blocks);
    }

    /// Empties an outbox, into this process's shards and to the other processes.
    pub(super) fn post(&self, outbox: &mut Outbox<M>) -> Result<(), Limit> {
        self.made.fetch_add(outbox.unsorted.len() as u64, Relaxed);
        let (own, processes) = self.budget.storage().place();
        if processes == 1 {
            return self.store(outbox);
        }
        let Outbox { unsorted, packets, .. } = outbox;
        unsorted.retain(|&record| {
            let owner = M::owner_of(record, processes);
            if owner != own {
                M::put(record, &mut packets[owner]);
            }
            owner == own
        });
        self.store(outbox)?;
        // Starting after itself, so that the processes do not all wait for the same one.
        for to in (own + 1..processes).chain(0..own) {
            let packet = std::mem::take(&mut outbox.packets[to]);
            self.budget.storage().send(to, packet, &mut |packet| self.receive(packet, outbox))?;
        }
        Ok(())
    }

    /// Stores the records that another process has sent.
    pub(super) fn receive(&self, mut packet: &[u8], outbox: &mut Outbox<M>) -> Result<(), Limit> {
        while !packet.is_empty() {
            outbox.unsorted.push(M::take(&mut packet).ok_or(Limit::Peer)?);
        }
        self.store(outbox)
    }

    /// Empties an outbox into the shards. It sorts by counting, so that each is locked only once.
    pub(super) fn store(&self, outbox: &mut Outbox<M>) -> Result<(), Limit> {
        let Outbox { unsorted, sorted, writer, .. } = outbox;
        let Some(&first) = unsorted.first() else { return Ok(()) };
        let shards = self.shards.len();
        let mut bounds = vec![0; shards + 1];
        unsorted.iter().for_each(|&record| bounds[M::shard_of(record, shards)] += 1);
        (0..shards).for_each(|shard| bounds[shard + 1] += bounds[shard]);
        sorted.reserve(unsorted.len().saturating_sub(sorted.len()))?;
        sorted.fill_to(unsorted.len().max(sorted.len()), || first);
        let sorted = &mut sorted[..];
        for record in unsorted.drain(..) {
            let bound = &mut bounds[M::shard_of(record, shards)];
            *bound -= 1;
            sorted[*bound] = record;
        }
        for shard in (0..shards).filter(|&shard| bounds[shard] < bounds[shard + 1]) {
            while self.held.load(Relaxed) >= self.most_held {
                // Going round, it finds each shard at about twice the mean size.
                let next = self.cursor.fetch_add(1, Relaxed) % shards;
                self.write(next, self.most_held / shards, writer)?;
                if next == 0 {
                    // The blocks may all be with other threads, which are writing them.
                    std::thread::yield_now();
                }
            }
            self.append(shard, &sorted[bounds[shard]..bounds[shard + 1]])?;
        }
        Ok(())
    }

    fn append(&self, shard: usize, mut rest: &[M::Record]) -> Result<(), Limit> {
        let blocks = &mut lock(&self.shards[shard]).blocks;
        while !rest.is_empty() {
            if let Some(block) = blocks.last_mut().filter(|block| block.len() < BLOCK) {
                let (now, later) = rest.split_at(rest.len().min(BLOCK - block.len()));
                block.extend_from_slice(now)?;
                rest = later;
            } else {
                let spare = lock(&self.spare).pop();
                let mut block =
                    spare.map_or_else(|| Buffer::with_capacity(self.budget.memory(), BLOCK), Ok)?;
                block.clear();
                blocks.push(block);
                self.held.fetch_add(1, Relaxed);
            }
        }
        Ok(())
    }

    /// Moves a shard's blocks to the file, if there are at least `least`.
    fn write(&self, shard: usize, least: usize, writer: &mut M) -> Result<(), Limit> {
        let blocks = match &mut lock(&self.shards[shard]).blocks {
            blocks if blocks.len() < least.max(1) => return Ok(()),
            blocks => std::mem::take(blocks),
        };
        let (len, written) = (blocks.len(), self.write_blocks(shard, &blocks, writer));
        self.recycle(blocks);
        self.held.fetch_sub(len, Relaxed);
        written
    }

    fn write_blocks(
        &self,
        shard: usize,
        blocks: &[Buffer<M::Record>],
        writer: &mut M,
    ) -> Result<(), Limit> {
        let file = match &mut *lock(&self.file) {
            Some(file) => Arc::clone(file),
            none => Arc::clone(none.insert(Arc::new(self.budget.storage().new_layer()?))),
        };
        for blocks in blocks.chunks((self.room / 8 / Self::BLOCK_SIZE).max(1)) {
            let size = blocks.len() * Self::BLOCK_SIZE;
            let (_held, mut bytes) =
                (self.budget.memory().reserve(size)?, Vec::with_capacity(size));
            let len = writer.write_segment(blocks, &mut bytes)?;
            let mut shard = lock(&self.shards[shard]);
            file.append(&mut shard.last, &bytes)?;
            shard.written += len;
        }
        Ok(())
    }

    /// Moves every block to the file.
    pub(super) fn write_all(&self) -> Result<(), Limit> {
        lock(&self.spare).clear();
        let filled = (0..self.shards.len()).filter(|&at| !lock(&self.shards[at]).blocks.is_empty());
        let writer = || M::new(self.budget.memory(), self.room);
        let written = self.budget.threads().try_map_with(filled, writer, |writer, shard| {
            self.budget.check()?;
            self.write(shard, 1, writer)
        });
        written.map(drop)
    }

    /// Whether it has so much memory that the next layer would be short of it.
    pub(super) fn is_crowding(&self) -> bool {
        self.held.load(Relaxed) > self.most_held / 4
    }

    pub(super) fn finish(self) -> (Vec<Shard<M::Record>>, Option<Arc<LayerFile>>) {
        let shards = self.shards.iter().map(|shard| std::mem::take(&mut *lock(shard)));
        (shards.collect(), lock(&self.file).take())
    }
}
