//! Spreading work over threads, or doing it in turn without the `parallel` feature.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::Limit;
use crate::sync::lock;

/// The threads of one run. None is started until there is work for two.
pub(crate) struct Threads {
    /// 0 for rayon's current pool, which by default has a thread for each core.
    #[cfg(feature = "parallel")]
    wanted: usize,
    #[cfg(feature = "parallel")]
    pool: std::sync::OnceLock<Option<rayon_core::ThreadPool>>,
}

#[cfg(feature = "parallel")]
impl Threads {
    pub(crate) fn new(wanted: usize) -> Threads {
        Threads { wanted, pool: std::sync::OnceLock::new() }
    }

    /// How many jobs can run at once.
    pub(crate) fn count(&self) -> usize {
        match self.wanted {
            0 if has_current_pool() => rayon_core::current_num_threads(),
            0 => 1,
            wanted => wanted,
        }
    }

    /// Runs `worker` once on each of up to `most` threads.
    fn run(&self, most: usize, worker: &(dyn Fn() + Sync)) {
        let workers = if most < 2 { 1 } else { most.min(self.count()) };
        let spread = || {
            rayon_core::scope(|scope| {
                (1..workers).for_each(|_| scope.spawn(|_| worker()));
                worker();
            });
        };
        let start = || {
            let pool = rayon_core::ThreadPoolBuilder::new().num_threads(self.wanted);
            has_room_for(self.wanted).then(|| pool.build().ok())?
        };
        if workers == 1 {
            worker();
        } else if self.wanted == 0 {
            spread();
        } else if let Some(pool) = self.pool.get_or_init(start) {
            pool.install(spread);
        } else {
            // The system refused to start threads. The answer is the same on one.
            worker();
        }
    }
}

/// Whether rayon has a pool to run on. Left to itself, it panics if it cannot start its global one.
#[cfg(feature = "parallel")]
fn has_current_pool() -> bool {
    use std::error::Error;
    static IS_STARTED: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    // Only a refusal by the system has a source. The other error is that the pool exists already.
    let start = || {
        rayon_core::ThreadPoolBuilder::new()
            .build_global()
            .err()
            .is_none_or(|error| error.source().is_none())
    };
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    rayon_core::current_thread_index().is_some()
        || *IS_STARTED.get_or_init(|| has_room_for(cores()) && start())
}

/// Whether the stacks of so many threads would leave them memory to work in.
#[cfg(feature = "parallel")]
fn has_room_for(threads: usize) -> bool {
    const STACK_AND_SCRATCH: u64 = 3 << 20;
    super::machine::has_room(0, STACK_AND_SCRATCH.saturating_mul(threads as u64))
}

#[cfg(not(feature = "parallel"))]
impl Threads {
    pub(crate) fn new(_wanted: usize) -> Threads {
        Threads {}
    }

    /// How many jobs can run at once.
    pub(crate) fn count(&self) -> usize {
        1
    }

    fn run(&self, _most: usize, worker: &(dyn Fn() + Sync)) {
        worker();
    }
}

impl Threads {
    /// Does `job` for each number below `jobs`. They are handed out one at a time, in order, so each should
    /// be worth at least some microseconds. After an error no more are handed out, and the error of the
    /// first job that failed is returned.
    pub(crate) fn for_each(&self, jobs: usize, job: &Job) -> Result<(), Limit> {
        self.with_workers(jobs, &|queue| {
            while let Some(number) = queue.next() {
                job(number)?;
            }
            Ok(())
        })
    }

    /// The same, where each thread runs `worker` once and takes its jobs from a queue. So it can keep its
    /// scratch space from one job to the next.
    pub(crate) fn with_workers(&self, jobs: usize, worker: &Worker) -> Result<(), Limit> {
        let next = AtomicUsize::new(0);
        let failure: Mutex<Option<(usize, Limit)>> = Mutex::new(None);
        self.run(jobs, &|| {
            let mut queue = Queue { next: &next, jobs, last: 0 };
            if let Err(limit) = worker(&mut queue) {
                next.store(jobs, Relaxed);
                let mut failure = lock(&failure);
                if failure.is_none_or(|(first, _)| queue.last < first) {
                    *failure = Some((queue.last, limit));
                }
            }
        });
        lock(&failure).map_or(Ok(()), |(_, limit)| Err(limit))
    }

    /// Does `job` for each part of `items`, with its number. All but the last part have `len` items.
    pub(crate) fn for_each_chunk<T: Send>(
        &self,
        items: &mut [T],
        len: usize,
        job: &ChunkJob<T>,
    ) -> Result<(), Limit> {
        let parts: Vec<Mutex<&mut [T]>> = items.chunks_mut(len).map(Mutex::new).collect();
        self.for_each(parts.len(), &|number| job(number, &mut lock(&parts[number])))
    }
}

type Job<'a> = dyn Fn(usize) -> Result<(), Limit> + Sync + 'a;
type ChunkJob<'a, T> = dyn Fn(usize, &mut [T]) -> Result<(), Limit> + Sync + 'a;
type Worker<'a> = dyn Fn(&mut Queue) -> Result<(), Limit> + Sync + 'a;

/// One thread's end of a queue of jobs.
pub(crate) struct Queue<'a> {
    next: &'a AtomicUsize,
    jobs: usize,
    last: usize,
}

impl Queue<'_> {
    /// The number of the next job, if any is left.
    pub(crate) fn next(&mut self) -> Option<usize> {
        self.last = self.next.fetch_add(1, Relaxed);
        (self.last < self.jobs).then_some(self.last)
    }
}

/// The part of `items` that has this number, where all but the last have `len` items.
pub(crate) fn chunk<T>(items: &[T], len: usize, number: usize) -> &[T] {
    &items[number * len..items.len().min((number + 1) * len)]
}
