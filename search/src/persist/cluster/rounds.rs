//! The rounds of a search, and the limit on the records that are on their way.
//!
//! timely queues whatever it is given. So a process sends another no more than a *window* of bytes
//! beyond those that it has stored, and a slow process slows the rest rather than fill its memory.
//! A process that waits goes on storing what it is sent, so two never wait for each other.

use std::sync::{Arc, Mutex, MutexGuard};

use super::dataflow::{Dataflow, Request};
use super::inbox::{Inbox, LIMITS, State, kind};
use crate::Limit;
use crate::persist::coded::Coded;
use crate::persist::peers::{Peers, Receive};
use crate::sync::lock;

/// The bytes of timely's own buffers for one connection.
const BUFFERS: usize = 3 << 20;

pub(in crate::persist) struct Rounds {
    own: usize,
    processes: usize,
    window: usize,
    shared_limit: Mutex<Option<Limit>>,
    inbox: Arc<Inbox>,
    dataflow: Dataflow,
}

impl Rounds {
    pub(super) fn new(
        (own, processes): (usize, usize),
        memory: u64,
        inbox: Arc<Inbox>,
        dataflow: Dataflow,
    ) -> Rounds {
        let window = (memory / 32 / processes as u64).clamp(1 << 15, 1 << 22) as usize;
        Rounds { own, processes, window, shared_limit: Mutex::default(), inbox, dataflow }
    }

    /// Hands over the records that have come, and locks the inbox once it has no more.
    fn take_records(&self, receive: &mut Receive) -> Result<MutexGuard<'_, State>, Limit> {
        loop {
            let mut state = self.inbox.lock();
            let Some((from, records)) = state.take_records() else { return Ok(state) };
            drop(state);
            let received = receive(&records);
            self.dataflow
                .request(Request::Send(from, (self.own, kind::TAKEN, records.len().encoded())));
            received?;
        }
    }

    /// Waits for news, unless this round can never end.
    fn wait(&self, state: MutexGuard<'_, State>) -> Result<(), Limit> {
        if let Some(process) = state.missing() {
            drop(state);
            self.inbox.lose(process, "it has stopped");
        } else if self.inbox.breakage().is_none() {
            self.inbox.wait(state);
            return Ok(());
        }
        Err(self.inbox.breakage().unwrap_or(Limit::Peer))
    }
}

impl Peers for Rounds {
    fn place(&self) -> (usize, usize) {
        (self.own, self.processes)
    }

    fn memory(&self) -> usize {
        (self.processes - 1) * (3 * self.window + BUFFERS)
    }

    fn send(&self, to: usize, packet: Vec<u8>, receive: &mut Receive) -> Result<(), Limit> {
        loop {
            let mut state = self.take_records(receive)?;
            if let Some(limit) = state.limit() {
                return Err(limit);
            } else if packet.is_empty() {
                return Ok(());
            } else if state.unstored[to] < self.window {
                state.unstored[to] += packet.len();
                drop(state);
                self.dataflow.request(Request::Send(to, (self.own, kind::RECORDS, packet)));
                return Ok(());
            }
            self.wait(state)?;
        }
    }

    fn end_round(
        &self,
        message: Result<Vec<u8>, Limit>,
        receive: &mut Receive,
    ) -> Result<Vec<Vec<u8>>, Limit> {
        self.inbox.breakage().map_or(Ok(()), Err)?;
        if let Some(refusal) = self.inbox.own_refusal().filter(|_| message.is_err()) {
            let packet = (self.own, kind::REFUSAL, refusal.to_string().into_bytes());
            self.dataflow.request(Request::Broadcast(packet));
        }
        let place = |limit: Limit| LIMITS.iter().position(|&one| one == limit);
        let packet = match message {
            Ok(bytes) => (self.own, kind::MESSAGE, bytes),
            Err(limit) => (self.own, kind::LIMIT, place(limit).unwrap_or(LIMITS.len()).encoded()),
        };
        self.dataflow.request(Request::Broadcast(packet));
        self.dataflow.request(Request::EndRound);
        // The others have been told how this round ends here, so a new limit waits for the next.
        let mut received = Ok(());
        loop {
            let mut state = self.take_records(&mut |records| {
                received = received.and_then(|()| receive(records));
                Ok(())
            })?;
            if let Some(messages) = state.next_round() {
                *lock(&self.shared_limit) = messages.as_ref().err().copied();
                return messages.and_then(|messages| received.map(|()| messages));
            }
            self.wait(state)?;
        }
    }

    fn take_shared_limit(&self) -> Option<Limit> {
        lock(&self.shared_limit).take()
    }

    fn breakage(&self) -> Option<Limit> {
        self.inbox.breakage()
    }
}
