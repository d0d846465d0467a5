//! A layer that threads are filling: each record goes to its process, then to its shard, and if
//! memory is short, on to the disk.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::format::Format;
use super::shard::{PAGE, Scratch, Shard};
use crate::Limit;
use crate::persist::LayerFile;
use crate::runtime::{Budget, Buffer};
use crate::sync::lock;

/// A thread posts its records once it has about this many for each shard.
const POSTED_TOGETHER: usize = 32;

/// The bytes that one thread's scratch space may take. With no folder, a shard is always merged whole.
pub(super) fn room(budget: &Budget) -> usize {
    match budget.storage().has_folder() {
        true => budget.memory().available() / 4 / budget.threads().count(),
        false => usize::MAX,
    }
}

pub(super) struct Filling<'a> {
    budget: &'a Budget,
    format: Format,
    shards: Vec<Mutex<Shard>>,
    /// Pages that have been read or written.
    spare: Mutex<Vec<Buffer<u8>>>,
    file: Mutex<Option<Arc<LayerFile>>>,
    /// The records that this process's threads have made.
    made: AtomicU64,
    /// The pages that hold records, and how many there may be before some are written.
    held: AtomicUsize,
    most_held: usize,
    /// The next shard to be considered for writing.
    cursor: AtomicUsize,
    room: usize,
}

/// One thread's records on their way to the shards.
pub(super) struct Outbox {
    pub(super) unsorted: Vec<u8>,
    sorted: Buffer<u8>,
    /// By process, its records as bytes.
    packets: Vec<Vec<u8>>,
    writer: Scratch,
}

impl<'a> Filling<'a> {
    /// For the layer after one of which this process has `len` records.
    pub(super) fn new(budget: &'a Budget, format: Format, len: u64) -> Filling<'a> {
        let page_size = PAGE * format.record_size();
        // Enough shards to keep threads busy, and for each to fit in a core's cache. On disk, fewer
        // make longer segments, which are read faster and take fewer bytes a position.
        let (shift, most) = match budget.storage().has_folder() {
            true => (15, (budget.memory().available() / 16 / page_size).min(1 << 16)),
            false => (13, 2048),
        };
        let wanted = (len / 1024).min(32).max(len >> shift).min(most as u64) as usize;
        let count = format.shard_count(wanted.next_power_of_two());
        Filling::of_shards(budget, format, (0..count).map(|_| Shard::default()).collect(), None)
    }

    pub(super) fn of_shards(
        budget: &'a Budget,
        format: Format,
        shards: Vec<Shard>,
        file: Option<Arc<LayerFile>>,
    ) -> Filling<'a> {
        // Each thread has one scratch space to read with, and one to write with.
        let scratch = 2 * budget.threads().count() * format.least_room();
        let free = budget.memory().available().saturating_sub(scratch);
        let most_held = match budget.storage().has_folder() {
            true => (free / 2 / (PAGE * format.record_size())).max(1),
            false => usize::MAX,
        };
        Filling {
            budget,
            format,
            held: AtomicUsize::new(shards.iter().map(|shard| shard.pages.len()).sum()),
            shards: shards.into_iter().map(Mutex::new).collect(),
            spare: Mutex::default(),
            file: Mutex::new(file),
            made: AtomicU64::new(0),
            most_held,
            cursor: AtomicUsize::new(0),
            room: room(budget),
        }
    }

    pub(super) fn outbox(&self) -> Outbox {
        Outbox {
            unsorted: Vec::new(),
            sorted: Buffer::new(self.budget.memory()),
            packets: vec![Vec::new(); self.budget.storage().place().1],
            writer: Scratch::new(self.budget.memory(), self.room),
        }
    }

    fn page_size(&self) -> usize {
        PAGE * self.format.record_size()
    }

    /// The bytes of the records that a thread gathers before it posts them.
    pub(super) fn batch_size(&self) -> usize {
        (POSTED_TOGETHER * self.shards.len() * self.format.record_size()).min(self.room / 8)
    }

    pub(super) fn made(&self) -> u64 {
        self.made.load(Relaxed)
    }

    /// Takes pages that are no longer needed, to fill them again.
    pub(super) fn recycle(&self, pages: Vec<Buffer<u8>>) {
        lock(&self.spare).extend(pages);
    }

    /// Empties an outbox, into this process's shards and to the other processes.
    pub(super) fn post(&self, outbox: &mut Outbox) -> Result<(), Limit> {
        let size = self.format.record_size();
        self.made.fetch_add((outbox.unsorted.len() / size) as u64, Relaxed);
        let (own, processes) = self.budget.storage().place();
        if processes == 1 {
            return self.store(outbox);
        }
        let Outbox { unsorted, packets, .. } = outbox;
        for record in unsorted.chunks_exact(size) {
            packets[self.format.owner_of(record, processes)].extend_from_slice(record);
        }
        unsorted.clear();
        std::mem::swap(unsorted, &mut packets[own]);
        self.store(outbox)?;
        // Starting after itself, so that the processes do not all wait for the same one.
        for to in (own + 1..processes).chain(0..own) {
            let packet = std::mem::take(&mut outbox.packets[to]);
            self.budget.storage().send(to, packet, &mut |packet| self.receive(packet, outbox))?;
        }
        Ok(())
    }

    /// Stores the records that another process has sent.
    pub(super) fn receive(&self, packet: &[u8], outbox: &mut Outbox) -> Result<(), Limit> {
        if !packet.len().is_multiple_of(self.format.record_size()) {
            return Err(Limit::Peer);
        }
        outbox.unsorted.extend_from_slice(packet);
        self.store(outbox)
    }

    /// Empties an outbox into the shards. It sorts by counting, so that each is locked only once.
    pub(super) fn store(&self, outbox: &mut Outbox) -> Result<(), Limit> {
        let Outbox { unsorted, sorted, writer, .. } = outbox;
        if unsorted.is_empty() {
            return Ok(());
        }
        let (shards, size) = (self.shards.len(), self.format.record_size());
        let mut bounds: Vec<usize> = vec![0; shards + 1];
        sorted.extend_to(unsorted.len(), 0)?;
        self.format.sort_by_shard(unsorted, sorted, &mut bounds);
        unsorted.clear();
        for shard in (0..shards).filter(|&shard| bounds[shard] < bounds[shard + 1]) {
            while self.held.load(Relaxed) >= self.most_held {
                // Going round, it finds each shard at about twice the mean size.
                let next = self.cursor.fetch_add(1, Relaxed) % shards;
                self.write(next, self.most_held / shards, writer)?;
                if next == 0 {
                    // The pages may all be with other threads, which are writing them.
                    std::thread::yield_now();
                }
            }
            self.append(shard, &sorted[size * bounds[shard]..size * bounds[shard + 1]])?;
        }
        Ok(())
    }

    fn append(&self, shard: usize, mut rest: &[u8]) -> Result<(), Limit> {
        let (pages, size) = (&mut lock(&self.shards[shard]).pages, self.page_size());
        while !rest.is_empty() {
            if let Some(page) = pages.last_mut().filter(|page| page.len() < size) {
                let (now, later) = rest.split_at(rest.len().min(size - page.len()));
                page.extend_from_slice(now)?;
                rest = later;
            } else {
                let spare = lock(&self.spare).pop();
                let mut page =
                    spare.map_or_else(|| Buffer::with_capacity(self.budget.memory(), size), Ok)?;
                page.clear();
                pages.push(page);
                self.held.fetch_add(1, Relaxed);
            }
        }
        Ok(())
    }

    /// Moves a shard's pages to the file, if there are at least `least`.
    fn write(&self, shard: usize, least: usize, writer: &mut Scratch) -> Result<(), Limit> {
        let pages = match &mut lock(&self.shards[shard]).pages {
            pages if pages.len() < least.max(1) => return Ok(()),
            pages => std::mem::take(pages),
        };
        let (len, written) = (pages.len(), self.write_pages(shard, &pages, writer));
        self.recycle(pages);
        self.held.fetch_sub(len, Relaxed);
        written
    }

    fn write_pages(
        &self,
        shard: usize,
        pages: &[Buffer<u8>],
        writer: &mut Scratch,
    ) -> Result<(), Limit> {
        let file = match &mut *lock(&self.file) {
            Some(file) => Arc::clone(file),
            none => Arc::clone(none.insert(Arc::new(self.budget.storage().new_layer()?))),
        };
        for pages in pages.chunks((self.room / 8 / self.page_size()).max(1)) {
            let size = pages.len() * self.page_size();
            let _held = self.budget.memory().reserve(size)?;
            let mut bytes = Vec::with_capacity(size);
            let len =
                self.format.write_segment(pages, (writer, self.budget.memory()), &mut bytes)?;
            let mut shard = lock(&self.shards[shard]);
            file.append(&mut shard.last, &bytes)?;
            shard.written += len;
        }
        Ok(())
    }

    /// Moves every page to the file.
    pub(super) fn write_all(&self) -> Result<(), Limit> {
        lock(&self.spare).clear();
        let mut filled: Vec<usize> = (0..self.shards.len()).collect();
        filled.retain(|&shard| !lock(&self.shards[shard]).pages.is_empty());
        self.budget.threads().with_workers(filled.len(), &|queue| {
            let mut writer = Scratch::new(self.budget.memory(), self.room);
            while let Some(job) = queue.next() {
                self.budget.check()?;
                self.write(filled[job], 1, &mut writer)?;
            }
            Ok(())
        })
    }

    /// Whether it has so much memory that the next layer would be short of it.
    pub(super) fn is_crowding(&self) -> bool {
        self.held.load(Relaxed) > self.most_held / 4
    }

    pub(super) fn finish(self) -> (Vec<Shard>, Option<Arc<LayerFile>>) {
        let shards = self.shards.iter().map(|shard| std::mem::take(&mut *lock(shard)));
        (shards.collect(), lock(&self.file).take())
    }
}
