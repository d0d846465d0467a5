//! What a search may spend, and how a caller watches and stops it.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::machine;
use super::progress::{LayerReport, Progress};
use crate::Limit;
use crate::persist::Options;

/// What a search may spend, and how to watch and stop it.
///
/// By default there is no time limit, the memory limit is [`Limits::DEFAULT_MEMORY`], and every
/// core is used. The answer is the same on any number of threads, unless a limit cuts it short.
///
/// ```
/// use std::time::Duration;
/// use pegsol_search::{Cancel, Limits};
///
/// let cancel = Cancel::new();
/// let limits = Limits::new()
///     .time_limit(Duration::from_secs(10))
///     .memory_limit(512 << 20)
///     .cancel(&cancel)
///     .on_progress(|progress| eprintln!("{} positions", progress.positions()));
/// assert_eq!(limits.max_memory(), 512 << 20);
/// ```
#[derive(Clone)]
#[must_use]
pub struct Limits {
    pub(crate) time: Option<Duration>,
    memory: Option<u64>,
    pub(super) process_memory: Option<u64>,
    pub(crate) positions: Option<u64>,
    threads: usize,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) progress: Option<Arc<Observer<Progress>>>,
    pub(crate) layers: Option<Arc<Observer<LayerReport>>>,
    pub(super) storage: Options,
}

type Observer<T> = dyn Fn(&T) + Send + Sync;

impl Limits {
    /// The memory limit unless another is set: 4 GiB. It is lowered to three quarters of what the
    /// machine or the container has, so that a search stops before the system kills it.
    pub const DEFAULT_MEMORY: u64 = 4 << 30;

    /// The most threads that a search starts, however many are asked for.
    pub const MAX_THREADS: usize = 256;

    /// The default limits.
    pub const fn new() -> Limits {
        Limits {
            time: None,
            memory: None,
            process_memory: None,
            positions: None,
            threads: 0,
            cancel: None,
            progress: None,
            layers: None,
            storage: Options::NONE,
        }
    }

    /// Stops each run after this long, to within a second.
    pub fn time_limit(self, time: Duration) -> Limits {
        Limits { time: Some(time), ..self }
    }

    /// Keeps the positions that a search stores within this many bytes. The tables that describe
    /// the board are extra, and take up to about 10 MiB, and so is 2.5 MiB for each thread.
    pub fn memory_limit(self, bytes: u64) -> Limits {
        Limits { memory: Some(bytes), ..self }
    }

    /// Keeps the whole process within this many bytes, if it does nothing else meanwhile. Its code, the
    /// tables and each thread's scratch space all count, and fewer threads run if they would not fit.
    ///
    /// A search still gets 1 MiB, or half of `bytes` if that is less, where the program alone is too large.
    pub fn process_memory_limit(self, bytes: u64) -> Limits {
        Limits { process_memory: Some(bytes), ..self }
    }

    /// Stops each run soon after it has visited this many positions. Unlike a time limit, this
    /// does not depend on the machine's speed.
    pub fn position_limit(self, positions: u64) -> Limits {
        Limits { positions: Some(positions), ..self }
    }

    /// Uses this many threads, or with 0, one for each core. Without the `parallel` feature, all
    /// work is done on the calling thread.
    pub fn threads(self, threads: usize) -> Limits {
        Limits { threads: threads.min(Limits::MAX_THREADS), ..self }
    }

    /// Stops when this handle, or a clone of it, is cancelled.
    pub fn cancel(self, cancel: &Cancel) -> Limits {
        Limits { cancel: Some(cancel.clone()), ..self }
    }

    /// Calls `observer` about ten times a second, from any of the search's threads but from one at
    /// a time. A run that ends sooner may never call it.
    pub fn on_progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Limits {
        Limits { progress: Some(Arc::new(observer)), ..self }
    }

    /// Calls `observer` for each layer that the exact search for the fewest moves goes through, or a
    /// count of reachable positions, dead ends or games, with its number of distinct positions. They
    /// are the same on any number of threads or processes, and on disk.
    pub fn on_layer(self, observer: impl Fn(&LayerReport) + Send + Sync + 'static) -> Limits {
        Limits { layers: Some(Arc::new(observer)), ..self }
    }

    /// Keeps layers and checkpoints in this folder, which is made if need be. A search can then
    /// outgrow the memory limit, and the same search goes on from there however this one ends.
    ///
    /// It serves [`Shortest`](crate::Shortest), and the counts of [`Counted`](crate::Counted). Other
    /// searches ignore it. A folder is for one problem, and one run at a time: see
    /// [`StorageError`](crate::StorageError). A full disk is [`Limit::Disk`].
    ///
    /// ```
    /// use pegsol_search::pegsol_core::{Board, Problem};
    /// use pegsol_search::{Counter, Limits};
    ///
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("a1")?)?;
    /// let folder = tempfile::tempdir()?;
    /// let limits = Limits::new().work_dir(folder.path()).on_notice(|line| eprintln!("{line}"));
    /// let stopped = Counter::new().limits(limits.clone().position_limit(1000));
    /// assert!(stopped.reachable(&problem).is_err());
    /// assert_eq!(Counter::new().limits(limits).reachable(&problem)?.total(), 3016);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn work_dir(mut self, folder: impl Into<PathBuf>) -> Limits {
        self.storage.work_dir = Some(folder.into());
        self
    }

    /// Shares the layers among the processes of a cluster, in the searches that a
    /// [work folder](Limits::work_dir) serves. The limits on memory and threads are each process's.
    #[cfg(feature = "cluster")]
    pub fn cluster(mut self, cluster: crate::Cluster) -> Limits {
        self.storage.cluster = Some(cluster);
        self
    }

    /// Calls `observer` with a line for a person when a search goes on from a checkpoint, cannot
    /// write a file, or loses a process of its cluster. It also gets each
    /// [`StorageError`](crate::StorageError) that cannot be returned, as during a catalogue.
    pub fn on_notice(mut self, observer: impl Fn(&str) + Send + Sync + 'static) -> Limits {
        self.storage.listener = Some(Arc::new(observer));
        self
    }

    /// The cancel handle or the time limit, if a run of this age must stop for one.
    pub(super) fn interruption(&self, elapsed: Duration) -> Option<Limit> {
        if self.is_cancelled() {
            return Some(Limit::Cancelled);
        }
        self.time.filter(|&time| elapsed >= time).map(|_| Limit::Time)
    }

    pub(crate) fn notice(&self, text: impl fmt::Display) {
        self.storage.listener.iter().for_each(|listener| listener(&text.to_string()));
    }

    /// The time limit, if there is one.
    pub fn max_time(&self) -> Option<Duration> {
        self.time
    }

    /// The memory limit, in bytes. Under a [limit on the process](Limits::process_memory_limit), it is
    /// what that leaves for a search.
    pub fn max_memory(&self) -> u64 {
        let share = self.process_memory.map(|bytes| machine::share(bytes, self.threads).bytes);
        let least = self.memory.into_iter().chain(share).min();
        least.unwrap_or_else(|| machine::usable_memory().min(Limits::DEFAULT_MEMORY))
    }

    /// The threads to use, or 0 for one for each core.
    pub(super) fn thread_count(&self) -> usize {
        self.process_memory
            .map_or(self.threads, |bytes| machine::share(bytes, self.threads).threads)
    }

    /// Whether the cancel handle, if there is one, has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.cancel.as_ref().is_some_and(Cancel::is_cancelled)
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits::new()
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("time", &self.time)
            .field("memory", &self.max_memory())
            .field("positions", &self.positions)
            .field("threads", &self.threads)
            .field("cancel", &self.cancel)
            .field("work_dir", &self.storage.work_dir)
            .finish_non_exhaustive()
    }
}

/// Gives an engine with a `limits` field the setters that every engine has. It is exported for
/// the engines of the `pegsol` crate alone.
#[doc(hidden)]
#[macro_export]
macro_rules! limit_setters {
    () => {
        /// Replaces all the limits, the cancel handle and the progress callback.
        pub fn limits(mut self, limits: $crate::Limits) -> Self {
            self.limits = limits;
            self
        }

        /// As [`Limits::time_limit`].
        pub fn time_limit(mut self, time: std::time::Duration) -> Self {
            self.limits = self.limits.time_limit(time);
            self
        }

        /// As [`Limits::memory_limit`].
        pub fn memory_limit(mut self, bytes: u64) -> Self {
            self.limits = self.limits.memory_limit(bytes);
            self
        }

        /// As [`Limits::threads`].
        pub fn threads(mut self, threads: usize) -> Self {
            self.limits = self.limits.threads(threads);
            self
        }
    };
}

/// Stops searches from another thread, or from a signal handler. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A handle that has not been cancelled.
    pub fn new() -> Cancel {
        Cancel::default()
    }

    /// Stops every search that has this handle, now and from now on.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Cancel::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
