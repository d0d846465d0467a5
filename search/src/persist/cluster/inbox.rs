//! What has come from the other processes, sorted into this round's and later ones'.

use std::collections::VecDeque;
use std::fmt::Display;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::Limit;
use crate::persist::Interruption;
use crate::persist::coded::Coded;
use crate::persist::error::{StorageError, Troubles};
use crate::sync::lock;

/// The kinds of packet. Those from one process to another arrive in order.
pub(super) mod kind {
    pub(crate) const RECORDS: u8 = 0;
    /// So many bytes of records have been stored. With none, it only shows that the sender lives.
    pub(crate) const TAKEN: u8 = 1;
    /// The sender's round ends with this message.
    pub(crate) const MESSAGE: u8 = 2;
    /// The sender's round ends with one of [`LIMITS`](super::LIMITS).
    pub(crate) const LIMIT: u8 = 3;
    /// The sender has no more rounds.
    pub(crate) const LEAVING: u8 = 4;
    /// The sender has refused its work folder, for this reason.
    pub(crate) const REFUSAL: u8 = 5;
}

/// The time between two looks at the limits, while waiting.
const PAUSE: Duration = Duration::from_millis(50);

/// A run that has to stop does not wait for a process that has been silent for this long.
const SILENCE: Duration = Duration::from_secs(1);

/// A limit is sent as its place here.
pub(super) const LIMITS: [Limit; 10] = {
    use Limit::*;
    [Time, Memory, Positions, Cancelled, Holes, SystemMemory, Disk, Peer, Storage, Bug]
};

/// A packet's sender, kind and bytes.
pub(super) type Packet = (usize, u8, Vec<u8>);

pub(super) struct Inbox {
    state: Mutex<State>,
    changed: Condvar,
    /// The limit that has ended all rounds.
    breakage: OnceLock<Limit>,
    hosts: Vec<String>,
    interruption: Arc<Interruption>,
    troubles: Arc<Troubles>,
}

#[derive(Default)]
pub(super) struct State {
    /// This round's records, with their senders.
    pub(super) records: VecDeque<(usize, Vec<u8>)>,
    /// By process, how it has ended this round, if it has.
    pub(super) ends: Vec<Option<Result<Vec<u8>, Limit>>>,
    /// A limit that some process has ended this round with.
    pub(super) limit: Option<Limit>,
    /// A process that left before this round.
    pub(super) left: Option<usize>,
    /// By process, the bytes of records that it was sent and has not yet stored.
    pub(super) unstored: Vec<usize>,
    /// By process, when its last packet came. It is `None` for this one, and for one that has left.
    heard: Vec<Option<Instant>>,
    later: Vec<Packet>,
}

impl State {
    pub(super) fn add(&mut self, (from, kind, bytes): Packet) {
        match kind {
            kind::TAKEN => {
                let taken = usize::decoded(&bytes).unwrap_or(0);
                self.unstored[from] = self.unstored[from].saturating_sub(taken);
            }
            _ if self.ends[from].is_some() => self.later.push((from, kind, bytes)),
            kind::RECORDS => self.records.push_back((from, bytes)),
            kind::MESSAGE => self.ends[from] = Some(Ok(bytes)),
            kind::LIMIT => {
                let limit = usize::decoded(&bytes).and_then(|place| LIMITS.get(place).copied());
                self.limit = limit.or(Some(Limit::Peer));
                self.ends[from] = self.limit.map(Err);
            }
            _ => self.left = Some(from),
        }
    }

    /// If all have ended this round, goes on to the next and gives their messages or the first limit.
    pub(super) fn next_round(&mut self) -> Option<Result<Vec<Vec<u8>>, Limit>> {
        if self.ends.iter().any(Option::is_none) {
            return None;
        }
        let ends: Vec<_> = self.ends.iter_mut().filter_map(Option::take).collect();
        self.limit = None;
        std::mem::take(&mut self.later).into_iter().for_each(|packet| self.add(packet));
        Some(ends.into_iter().collect())
    }
}

impl Inbox {
    pub(super) fn new(
        hosts: &[String],
        own: usize,
        interruption: &Arc<Interruption>,
        troubles: &Arc<Troubles>,
    ) -> Inbox {
        let (ends, unstored) = (vec![None; hosts.len()], vec![0; hosts.len()]);
        let heard = (0..hosts.len()).map(|process| (process != own).then(Instant::now)).collect();
        Inbox {
            state: Mutex::new(State { ends, unstored, heard, ..State::default() }),
            changed: Condvar::new(),
            breakage: OnceLock::new(),
            hosts: hosts.to_vec(),
            interruption: Arc::clone(interruption),
            troubles: Arc::clone(troubles),
        }
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// Waits a short while for a packet or a failure.
    pub(super) fn wait(&self, state: MutexGuard<'_, State>) {
        drop(self.changed.wait_timeout(state, PAUSE).unwrap_or_else(PoisonError::into_inner));
        self.give_up_if_interrupted();
    }

    /// Ends all rounds if the run has to stop and a process is silent. One that lives is waited for,
    /// so that all stop at the same point and for the same cause.
    pub(super) fn give_up_if_interrupted(&self) {
        let Some(limit) = (self.interruption)() else { return };
        let silent =
            self.lock().heard.iter().position(|last| last.is_some_and(|at| at.elapsed() > SILENCE));
        if let Some(process) = silent {
            self.break_off(limit, process, "it is silent, and this process has to stop");
        }
    }

    pub(super) fn deliver(&self, packet @ (from, kind, _): Packet) {
        if kind == kind::REFUSAL {
            let cause = String::from_utf8_lossy(&packet.2).into_owned();
            self.troubles.refuse(StorageError::InProcess(from, cause));
            return;
        }
        let mut state = self.lock();
        let is_awaited = state.heard[from].is_some() && kind != kind::LEAVING;
        state.heard[from] = is_awaited.then(Instant::now);
        state.add(packet);
        drop(state);
        self.changed.notify_all();
    }

    /// Why this process has refused its own folder, if it has.
    pub(super) fn own_refusal(&self) -> Option<&StorageError> {
        let refusal = self.troubles.refusal.get();
        refusal.filter(|why| !matches!(why, StorageError::InProcess(..) | StorageError::Cluster(_)))
    }

    /// Ends the search, since a process is gone.
    pub(super) fn lose(&self, process: usize, cause: impl Display) {
        self.break_off(Limit::Peer, process, cause);
    }

    /// Only the first loss is reported: others follow from it.
    fn break_off(&self, limit: Limit, process: usize, cause: impl Display) {
        if self.breakage.set(limit).is_ok() {
            let host = &self.hosts[process];
            self.troubles.notice(format_args!("lost process {process} at {host}: {cause}"));
        }
        self.changed.notify_all();
    }

    pub(super) fn breakage(&self) -> Option<Limit> {
        self.breakage.get().copied()
    }
}
