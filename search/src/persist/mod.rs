//! Saving a run's work, and sharing it among processes.
//!
//! A search says what its state is, and `steps` runs it. `saved` has those states, which go to the disk as
//! `coded` bytes. `identity` says what they depend on. `folder` is the work folder with its checkpoints, and
//! `file` one layer in it. `peers` is what a run asks of other processes, and `cluster` provides it. `error`
//! has the refusals.
//!
//! With no folder nothing is loaded or saved, and with no cluster there is one process, which gathers only
//! its own values.

#[cfg(feature = "cluster")]
mod cluster;
mod coded;
mod error;
mod file;
mod folder;
mod identity;
mod peers;
mod saved;
mod steps;

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

#[cfg(feature = "cluster")]
pub use self::cluster::Cluster;
pub(crate) use self::coded::{Coded, put_positions};
pub use self::error::StorageError;
pub(crate) use self::file::{LayerFile, Place};
pub(crate) use self::identity::layout;
pub(crate) use self::saved::{CountName, PassState, SavedCount, SavedLayer, SavedPass};
pub(crate) use self::saved::{SavedSearch, SavedShard, SavedTurns};
pub(crate) use self::steps::Stepwise;

use self::error::{Listener, Troubles};
use self::folder::{Folder, LOCK, Note, Stamp};
use self::peers::{Peers, Receive};
use crate::Limit;
use crate::problem::Instance;

/// What the caller asked for.
#[derive(Clone)]
pub(crate) struct Options {
    pub(crate) work_dir: Option<PathBuf>,
    #[cfg(feature = "cluster")]
    pub(crate) cluster: Option<Cluster>,
    pub(crate) listener: Option<Arc<Listener>>,
}

impl Options {
    pub(crate) const NONE: Options = Options {
        work_dir: None,
        #[cfg(feature = "cluster")]
        cluster: None,
        listener: None,
    };
}

/// The run that a folder is opened for, and a cluster joined.
#[cfg_attr(not(feature = "cluster"), expect(dead_code))]
pub(crate) struct Run<'a> {
    /// The kind of search, in words that a checkpoint has.
    pub(crate) search: &'a str,
    pub(crate) instance: &'a Instance,
    /// What is asked about the problem, in words.
    pub(crate) question: &'a str,
    pub(crate) memory: u64,
    pub(crate) check: &'a dyn Fn() -> Result<(), Limit>,
    pub(crate) interruption: Arc<Interruption>,
}

/// Gives the limit, once the run has been cancelled or its time is up.
type Interruption = dyn Fn() -> Option<Limit> + Send + Sync;

/// One run's folder and cluster. It has neither until it is opened.
#[derive(Default)]
pub(crate) struct Storage {
    folder: OnceLock<Folder>,
    peers: OnceLock<Box<dyn Peers>>,
    /// Whether this process is making a [decision](Storage::decide), in which the others take no part.
    is_alone: AtomicBool,
    troubles: Arc<Troubles>,
}

/// A browser has no files. Saying so here keeps the code for them out of its download.
const HAS_FILES: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

impl Storage {
    #[inline(always)]
    fn folder(&self) -> Option<&Folder> {
        if HAS_FILES { self.folder.get() } else { None }
    }

    /// The processes that are doing the same work as this one.
    #[inline(always)]
    fn peers(&self) -> Option<&dyn Peers> {
        self.cluster().filter(|_| !self.is_alone.load(Relaxed))
    }

    #[inline(always)]
    fn cluster(&self) -> Option<&dyn Peers> {
        if cfg!(feature = "cluster") { self.peers.get().map(|peers| &**peers) } else { None }
    }

    /// Joins the cluster and opens the folder.
    pub(crate) fn open(&self, options: &Options, run: &Run) -> Result<(), Limit> {
        self.try_open(options, run).map_err(|limit| self.troubles.stop_at(limit))
    }

    fn try_open(&self, options: &Options, run: &Run) -> Result<(), Limit> {
        if let Some(listener) = &options.listener {
            self.troubles.listener.get_or_init(|| Arc::clone(listener));
        }
        #[cfg(feature = "cluster")]
        if let Some(cluster) = &options.cluster {
            let peers = cluster.join(run, &self.troubles)?;
            self.peers.get_or_init(|| Box::new(peers));
            self.compare_runs(run, options.work_dir.is_some())?;
        }
        let Some(path) = &options.work_dir else { return Ok(()) };
        self.agree(if HAS_FILES {
            self.open_folder(path, identity::problem(run.search, run.instance), run.check)
        } else {
            Err(Limit::Storage)
        })
    }

    /// Refuses a cluster whose processes would not all take the same steps.
    #[cfg(feature = "cluster")]
    fn compare_runs(&self, run: &Run, has_folder: bool) -> Result<(), Limit> {
        let all = self.gather((
            identity::problem(run.search, run.instance),
            run.question.as_bytes().to_vec(),
            has_folder,
        ))?;
        let Some(other) = all.iter().position(|theirs| *theirs != all[0]) else { return Ok(()) };
        let questions = [0, other].map(|process| String::from_utf8_lossy(&all[process].1));
        let difference = if all[other].0 != all[0].0 {
            "were given different problems".into()
        } else if questions[0] != questions[1] {
            format!("were asked different questions: {}", questions.join(", and "))
        } else {
            "do not both have a work folder".into()
        };
        let cause = format!("processes 0 and {other} {difference}");
        Err(self.troubles.refuse(StorageError::Cluster(cause)))
    }

    fn open_folder(
        &self,
        root: &Path,
        problem: Vec<u8>,
        check: &dyn Fn() -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        // The processes may see one file system, so each has a folder of its own.
        let (path, rival) = match self.place() {
            (_, 1) => (root.into(), root.join("process-0").join(LOCK)),
            (process, _) => (root.join(format!("process-{process}")), root.join(LOCK)),
        };
        if rival.exists() {
            return Err(self.troubles.refuse(StorageError::OtherProblem(root.into())));
        }
        let folder = Folder::open(&path, (problem, self.place()).encoded(), &self.troubles)?;
        let all: Vec<(Vec<Stamp>, u64)> =
            self.gather((folder.stamps()?, RandomState::new().hash_one(0)))?;
        let is_common = |stamp: &&Stamp| all.iter().all(|(stamps, _)| stamps.contains(stamp));
        let newest = all[0].0.iter().filter(is_common).max();
        // The first checkpoint has only the problem, so nothing is lost with it.
        if newest.is_none() && all.iter().flat_map(|(stamps, _)| stamps).any(|stamp| stamp.0 > 1) {
            return Err(self.troubles.refuse(StorageError::Cluster(format!(
                "the processes have no checkpoint in common under {}: one's folder is missing, \
                 or is from another run",
                root.display()
            ))));
        }
        folder.resume(newest.copied().unwrap_or((0, all[0].1)), check)?;
        self.folder.get_or_init(|| folder);
        if newest.is_none() { self.commit() } else { Ok(()) }
    }

    /// Fails if the folder or the cluster was refused. The limit that the run gave is then moot.
    pub(crate) fn refusal(&self) -> Result<(), StorageError> {
        self.troubles.refusal.get().cloned().map_or(Ok(()), Err)
    }

    pub(crate) fn notice(&self, text: fmt::Arguments) {
        self.troubles.notice(text);
    }

    #[inline(always)]
    pub(crate) fn has_folder(&self) -> bool {
        self.folder().is_some()
    }

    /// The bytes of this process's layers on the disk.
    pub(crate) fn disk_used(&self) -> u64 {
        self.folder().map_or(0, Folder::used)
    }

    #[inline(always)]
    pub(crate) fn new_layer(&self) -> Result<LayerFile, Limit> {
        self.folder().ok_or(Limit::Memory)?.new_layer()
    }

    /// What is kept under a key.
    #[inline(always)]
    fn recall(&self, key: &[u8]) -> Option<Note> {
        self.folder()?.note(key)
    }

    /// The value that some bytes of a note stand for.
    fn decode<T: Coded>(&self, bytes: &[u8]) -> Result<T, Limit> {
        T::decoded(bytes).ok_or_else(|| self.damaged())
    }

    /// Refuses the run because a note makes no sense.
    fn damaged(&self) -> Limit {
        self.folder().map_or(Limit::Storage, Folder::damaged)
    }

    /// Sets or removes what the next checkpoint has under a key.
    fn keep(&self, key: &[u8], note: Option<Note>) {
        if let Some(folder) = self.folder() {
            folder.set_note(key, note);
        }
    }

    /// Writes a checkpoint. No process drops its last one until all have the new one.
    ///
    /// After a failure some may have it and some not, so none is written again.
    fn commit(&self) -> Result<(), Limit> {
        let Some(folder) = self.folder() else { return Ok(()) };
        let confirm = || self.gather(true).map(drop);
        let committed = self.check().and_then(|()| folder.commit(&confirm));
        committed.map_err(|limit| self.troubles.stop_at(limit))
    }

    /// This process's number, and how many there are.
    #[inline(always)]
    pub(crate) fn place(&self) -> (usize, usize) {
        self.peers().map_or((0, 1), |peers| peers.place())
    }

    /// Fails once the folder or the cluster is of no more use.
    pub(crate) fn check(&self) -> Result<(), Limit> {
        let lost = self.cluster().and_then(|peers| peers.breakage());
        self.troubles.stop.get().copied().or(lost).map_or(Ok(()), Err)
    }

    /// The bytes to set aside while packets are being sent.
    pub(crate) fn packet_memory(&self) -> usize {
        self.peers().map_or(0, |peers| peers.memory())
    }

    /// Sends a packet to another process, and takes those that have come.
    pub(crate) fn send(&self, to: usize, bytes: Vec<u8>, take: &mut Receive) -> Result<(), Limit> {
        self.peers().ok_or(Limit::Peer)?.send(to, bytes, take)
    }

    /// Every process's value, in their order. All must call it at the same point of the search.
    pub(crate) fn gather<T: Coded>(&self, value: T) -> Result<Vec<T>, Limit> {
        self.gather_after(value, &mut |_| Err(Limit::Peer))
    }

    /// The same, after taking every packet that the others have sent.
    pub(crate) fn gather_after<T: Coded>(
        &self,
        value: T,
        receive: &mut Receive,
    ) -> Result<Vec<T>, Limit> {
        let Some(peers) = self.peers() else { return Ok(vec![value]) };
        let all = peers.end_round(Ok(value.encoded()), receive)?;
        all.iter().map(|bytes| T::decoded(bytes).ok_or(Limit::Peer)).collect()
    }

    /// Ends some work that the processes did together, so that if one hit a limit, all have.
    ///
    /// Whatever gathers must end in this, with nothing gathered after an error. A process that
    /// failed alone comes straight here, and its limit ends the round that the others are in.
    pub(crate) fn agree<T>(&self, result: Result<T, Limit>) -> Result<T, Limit> {
        let Some(peers) = self.peers() else { return result };
        if let Some(limit) = peers.take_shared_limit() {
            return Err(limit);
        }
        let message = result.as_ref().map(|_| Vec::new()).map_err(|&limit| limit);
        let ended = peers.end_round(message, &mut |_| Ok(()));
        peers.take_shared_limit();
        ended.and(result)
    }

    /// What `work` gives in process 0, which alone does it. So all act alike on what depends on one
    /// machine's clock or memory.
    pub(crate) fn decide<T: Coded>(
        &self,
        work: &mut dyn FnMut() -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        if self.peers().is_none() {
            return work();
        }
        let is_first = self.place().0 == 0;
        self.is_alone.store(true, Relaxed);
        let own = if is_first { work().map(Some) } else { Ok(None) };
        self.is_alone.store(false, Relaxed);
        let all = self.agree(own.and_then(|own| self.gather(own)))?;
        all.into_iter().flatten().next().ok_or(Limit::Peer)
    }
}

#[cfg(all(test, feature = "cluster"))]
mod tests {
    use super::*;

    /// Process 0 of two. The other only ever waits for a decision.
    struct Waiting;

    impl Peers for Waiting {
        fn place(&self) -> (usize, usize) {
            (0, 2)
        }

        fn memory(&self) -> usize {
            0
        }

        fn send(&self, _: usize, _: Vec<u8>, _: &mut Receive) -> Result<(), Limit> {
            Err(Limit::Peer)
        }

        fn end_round(
            &self,
            own: Result<Vec<u8>, Limit>,
            _: &mut Receive,
        ) -> Result<Vec<Vec<u8>>, Limit> {
            Ok(vec![own?, None::<u64>.encoded()])
        }

        fn take_shared_limit(&self) -> Option<Limit> {
            None
        }

        fn breakage(&self) -> Option<Limit> {
            None
        }
    }

    /// The beam learns its bounds during a decision, with the code that a pass shares among processes.
    #[test]
    fn work_that_decides_gathers_from_no_other_process() {
        let storage = Storage::default();
        storage.peers.get_or_init(|| Box::new(Waiting));
        let gathered = storage.decide(&mut || storage.gather(storage.place().1 as u64));
        assert_eq!((gathered, storage.place()), (Ok(vec![1]), (0, 2)));
    }
}
