//! What has come from the other processes, with the round that each sent it in.

use std::collections::VecDeque;
use std::fmt::Display;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::Limit;
use crate::persist::Interruption;
use crate::persist::coded::Coded;
use crate::persist::error::{StorageError, Troubles};
use crate::sync::lock;

/// The kinds of packet.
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
    /// This process's round, and the first that some packet may still come in.
    round: u64,
    frontier: u64,
    /// Each has its round and its sender first.
    records: VecDeque<(u64, usize, Vec<u8>)>,
    ends: Vec<(u64, usize, Result<Vec<u8>, Limit>)>,
    left: Vec<(u64, usize)>,
    /// By process, the bytes of records that it was sent and has not yet stored.
    pub(super) unstored: Vec<usize>,
    /// By process, when its last packet came. It is `None` for this one, and for one that has left.
    heard: Vec<Option<Instant>>,
}

impl State {
    fn add(&mut self, round: u64, (from, kind, bytes): Packet) {
        match kind {
            kind::TAKEN => {
                let taken = usize::decoded(&bytes).unwrap_or(0);
                self.unstored[from] = self.unstored[from].saturating_sub(taken);
            }
            kind::RECORDS => self.records.push_back((round, from, bytes)),
            kind::MESSAGE => self.ends.push((round, from, Ok(bytes))),
            kind::LIMIT => {
                let limit = usize::decoded(&bytes).and_then(|place| LIMITS.get(place).copied());
                self.ends.push((round, from, Err(limit.unwrap_or(Limit::Peer))));
            }
            _ => self.left.push((round, from)),
        }
    }

    /// Some of this round's records, with their sender.
    pub(super) fn take_records(&mut self) -> Option<(usize, Vec<u8>)> {
        let place = self.records.iter().position(|&(round, ..)| round == self.round)?;
        self.records.remove(place).map(|(_, from, records)| (from, records))
    }

    /// A limit that some process has ended this round with.
    pub(super) fn limit(&self) -> Option<Limit> {
        let ends = self.ends.iter().filter(|&&(round, ..)| round == self.round);
        ends.filter_map(|(.., end)| end.as_ref().err().copied()).next()
    }

    /// A process that left without ending this round.
    pub(super) fn missing(&self) -> Option<usize> {
        self.left.iter().find(|&&(round, _)| round <= self.round).map(|&(_, process)| process)
    }

    /// If this round is complete, goes on to the next and gives the messages or the first limit.
    pub(super) fn next_round(&mut self) -> Option<Result<Vec<Vec<u8>>, Limit>> {
        if self.frontier <= self.round {
            return None;
        }
        let mut ends = vec![Err(Limit::Peer); self.heard.len()];
        for (_, from, end) in self.ends.extract_if(.., |&mut (round, ..)| round == self.round) {
            ends[from] = end;
        }
        self.round += 1;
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
        let unstored = vec![0; hosts.len()];
        let heard = (0..hosts.len()).map(|process| (process != own).then(Instant::now)).collect();
        Inbox {
            state: Mutex::new(State { unstored, heard, ..State::default() }),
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

    pub(super) fn deliver(&self, round: u64, packet @ (from, kind, _): Packet) {
        if kind == kind::REFUSAL {
            let cause = String::from_utf8_lossy(&packet.2).into_owned();
            self.troubles.refuse(StorageError::InProcess(from, cause));
            return;
        }
        let mut state = self.lock();
        let is_awaited = state.heard[from].is_some() && kind != kind::LEAVING;
        state.heard[from] = is_awaited.then(Instant::now);
        state.add(round, packet);
        drop(state);
        self.changed.notify_all();
    }

    /// Notes that every packet of the rounds before this one has come.
    pub(super) fn complete_before(&self, round: u64) {
        if std::mem::replace(&mut self.lock().frontier, round) < round {
            self.changed.notify_all();
        }
    }

    pub(super) fn has_left(&self, process: usize) -> bool {
        self.lock().left.iter().any(|&(_, other)| other == process)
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
