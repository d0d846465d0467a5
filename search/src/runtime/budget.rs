//! The limits of one run, as it spends them.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use web_time::Instant;

use super::memory::{Buffer, Memory, Reservation};
use super::threads::Threads;
use crate::persist::{Run, Storage};
use crate::problem::Instance;
use crate::sync::lock;
use crate::{LayerReport, Limit, Limits, Progress, StorageError};

/// The positions in one job of a thread, between two looks at the clock.
pub(crate) const CHUNK: usize = 1 << 12;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// One run's clock, memory and threads. All the run's threads share it.
pub(crate) struct Budget {
    limits: Limits,
    started: Instant,
    positions: AtomicU64,
    memory: Memory,
    threads: Arc<Threads>,
    storage: Arc<Storage>,
    /// What was last reported, with the depth and the bounds kept up to date.
    progress: Mutex<Progress>,
}

impl Budget {
    /// Starts the clock.
    pub(crate) fn new(limits: &Limits) -> Budget {
        Budget::with_memory(limits, Memory::new(limits.max_memory()))
    }

    /// Starts the clock, for a run that keeps what earlier runs stored in `memory`.
    pub(crate) fn with_memory(limits: &Limits, memory: Memory) -> Budget {
        Budget {
            limits: limits.clone(),
            started: Instant::now(),
            positions: AtomicU64::new(0),
            memory,
            threads: Arc::new(Threads::new(limits.thread_count())),
            storage: Arc::default(),
            progress: Mutex::default(),
        }
    }

    /// Starts the clock for a part of this run, which has the same threads, work folder and cluster. New threads
    /// would each get a heap of their own from the allocator, and the old ones' would stay resident.
    pub(crate) fn part(&self, limits: &Limits) -> Budget {
        Budget {
            storage: Arc::clone(&self.storage),
            threads: Arc::clone(&self.threads),
            ..Budget::new(limits)
        }
    }

    /// Opens the work folder and joins the cluster, if there are any, for one kind of search of an
    /// instance. A folder serves any `question` about it. After an error the run can go no further.
    pub(crate) fn open(
        &self,
        search: &str,
        instance: &Instance,
        question: &str,
    ) -> Result<(), Limit> {
        let (limits, started) = (self.limits.clone(), self.started);
        let run = Run {
            search,
            instance,
            question,
            memory: self.memory.limit(),
            check: &|| self.check(),
            interruption: Arc::new(move || limits.interruption(started.elapsed())),
        };
        self.storage.open(&self.limits.storage, &run)
    }

    pub(crate) fn storage(&self) -> &Storage {
        &self.storage
    }

    /// Fails if the work that is kept or shared was refused. The limit that the run gave is then moot.
    pub(crate) fn refusal(&self) -> Result<(), StorageError> {
        self.storage.refusal()
    }

    /// Tells whoever is watching something that a person should know.
    pub(crate) fn notice(&self, text: impl std::fmt::Display) {
        self.limits.notice(text);
    }

    /// How many times more work the layers get done in a second than anything else does.
    pub(crate) fn speedup(&self) -> u64 {
        self.storage.place().1 as u64
    }

    /// The time within which work has to be finished, or be lost. `None` if there is no limit, or a later run
    /// can go on with it.
    pub(crate) fn time_to_finish(&self) -> Option<Duration> {
        self.time_left().filter(|_| !self.storage.has_folder())
    }

    /// Records positions visited, then [checks](Budget::check). It reads the clock, so call it
    /// once for some thousands of positions.
    pub(crate) fn spend(&self, positions: usize) -> Result<(), Limit> {
        self.add(positions as u64);
        self.check()
    }

    /// Records positions that another run has visited for this one.
    pub(crate) fn add(&self, positions: u64) {
        self.positions.fetch_add(positions, Relaxed);
    }

    /// Fails if the run must stop, and then on every later call. Reports progress when it is due.
    pub(crate) fn check(&self) -> Result<(), Limit> {
        let elapsed = self.elapsed();
        self.report(elapsed);
        self.storage.check()?;
        if let Some(limit) = self.limits.interruption(elapsed) {
            Err(limit)
        } else if self.limits.positions.is_some_and(|most| self.positions() > most) {
            Err(Limit::Positions)
        } else {
            Ok(())
        }
    }

    fn report(&self, elapsed: Duration) {
        if let Some(observer) = &self.limits.progress
            && let Ok(mut progress) = self.progress.try_lock()
            && elapsed >= progress.elapsed + REPORT_EVERY
        {
            progress.elapsed = elapsed;
            progress.positions = self.positions();
            progress.memory = self.memory.used();
            progress.disk = self.storage.disk_used();
            observer(&progress);
        }
    }

    pub(crate) fn report_layer(&self, report: LayerReport) {
        self.note(|progress| progress.last_layer = Some(report));
        self.limits.layers.iter().for_each(|observer| observer(&report));
    }

    /// Changes the depth or the bounds that the next report gives.
    pub(crate) fn note(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut lock(&self.progress));
    }

    /// `len` copies of an item.
    pub(crate) fn filled<T: Copy>(&self, len: usize, item: T) -> Result<Buffer<T>, Limit> {
        self.filled_with(len, || item)
    }

    /// `len` items made by `item`. Touching gigabytes takes seconds, so this watches the clock.
    pub(crate) fn filled_with<T>(
        &self,
        len: usize,
        mut item: impl FnMut() -> T,
    ) -> Result<Buffer<T>, Limit> {
        let mut buffer = Buffer::with_capacity(&self.memory, len)?;
        while buffer.len() < len {
            self.check()?;
            buffer.fill_to(len.min(buffer.len() + (1 << 20)), &mut item);
        }
        Ok(buffer)
    }

    /// Sets bytes aside for large tables. They count only under a limit on the whole process.
    pub(crate) fn reserve_tables(&self, bytes: usize) -> Result<Reservation, Limit> {
        self.memory.reserve(if self.limits.process_memory.is_some() { bytes } else { 0 })
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// The time until the time limit, if there is one.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.limits.time.map(|time| time.saturating_sub(self.elapsed()))
    }

    /// The positions until the limit on them, if there is one.
    pub(crate) fn positions_left(&self) -> Option<u64> {
        self.limits.positions.map(|most| most.saturating_sub(self.positions()))
    }

    /// The limits, less the time and the positions that are spent.
    pub(crate) fn left(&self) -> Limits {
        let mut left = self.limits.clone();
        (left.time, left.positions) = (self.time_left(), self.positions_left());
        left
    }

    /// The positions visited so far.
    pub(crate) fn positions(&self) -> u64 {
        self.positions.load(Relaxed)
    }

    pub(crate) fn memory(&self) -> &Memory {
        &self.memory
    }

    pub(crate) fn threads(&self) -> &Threads {
        &self.threads
    }
}
