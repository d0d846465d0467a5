//! The timely dataflow: one worker in each process, with an exchange for the packets that go to one process
//! and a broadcast for those that go to all.
//!
//! A packet's timestamp has its sender's round. So a round is complete once the frontier has passed it.
//!
//! The worker has a thread to itself, so packets move and the process shows that it lives however
//! long the search's own threads are busy.

use std::io;
use std::net::{Shutdown, TcpStream};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use timely::WorkerConfig;
use timely::communication::allocator::ProcessBuilder;
use timely::communication::allocator::zero_copy::initialize::initialize_networking_from_sockets;
use timely::communication::{Allocator, Hooks};
use timely::container::CapacityContainerBuilder;
use timely::dataflow::InputHandle;
use timely::dataflow::channels::pact::Pipeline;
use timely::dataflow::operators::vec::{Broadcast, Map};
use timely::dataflow::operators::{Concat, Exchange, Operator};
use timely::worker::Worker;

use super::inbox::{Inbox, Packet, kind};
use super::stream::Connection;

/// How often a process shows the others that it lives. The shortest timeout is a second.
const HEARTBEAT: Duration = Duration::from_millis(250);

/// The low bits of a timestamp count the batches of a round, and the rest are the round.
const BATCH_BITS: u32 = 32;

/// What a process asks of its worker.
pub(super) enum Request {
    Send(usize, Packet),
    Broadcast(Packet),
    /// It will send nothing more in this round.
    EndRound,
    Leave,
}

/// When it is dropped, it tells the other processes, and waits until they have heard.
pub(super) struct Dataflow {
    outgoing: Sender<Request>,
    worker: Option<JoinHandle<()>>,
    sockets: Vec<Arc<TcpStream>>,
    inbox: Arc<Inbox>,
}

pub(super) fn start(
    sockets: Vec<Option<TcpStream>>,
    own: usize,
    timeout: Duration,
    inbox: &Arc<Inbox>,
) -> io::Result<Dataflow> {
    let sockets: Vec<Option<Arc<TcpStream>>> =
        sockets.into_iter().map(|socket| socket.map(Arc::new)).collect();
    for socket in sockets.iter().flatten() {
        socket.set_read_timeout(Some(timeout))?;
        socket.set_write_timeout(Some(timeout))?;
    }
    let connections: Vec<Option<Connection>> = (sockets.iter().enumerate())
        .map(|(process, socket)| Some(Connection::new(socket.as_ref()?, process, inbox)))
        .collect();
    let ((outgoing, packets), shared) = (mpsc::channel(), Arc::clone(inbox));
    let worker = thread::Builder::new().spawn(move || {
        let mut hooks = Hooks::default();
        hooks.refill.limit = Some(1);
        let local = ProcessBuilder::new_typed_vector(1, hooks.refill.clone(), None);
        match initialize_networking_from_sockets(local, connections, own, 1, hooks) {
            // The guard is dropped after the worker, and waits for the connections to end.
            Ok((builders, _guard)) => builders.into_iter().for_each(|builder| {
                let allocator = Allocator::Tcp(builder.build());
                // With no clock, a worker never sleeps.
                let worker = Worker::new(WorkerConfig::default(), allocator, Some(Instant::now()));
                work(worker, &packets, &shared);
            }),
            Err(error) => shared.lose(own, error),
        }
    })?;
    let sockets = sockets.into_iter().flatten().collect();
    Ok(Dataflow { outgoing, worker: Some(worker), sockets, inbox: Arc::clone(inbox) })
}

fn work(mut worker: Worker, requests: &Receiver<Request>, inbox: &Arc<Inbox>) {
    let (own, shared) = (worker.index(), Arc::clone(inbox));
    let mut to_one = InputHandle::<u64, CapacityContainerBuilder<Vec<(usize, Packet)>>>::new();
    let mut to_all = InputHandle::<u64, CapacityContainerBuilder<Vec<Packet>>>::new();
    worker.dataflow(|scope| {
        let sent = to_one.to_stream(scope).exchange(|(to, _)| *to as u64).map(|(_, packet)| packet);
        let packets = sent.concat(to_all.to_stream(scope).broadcast());
        packets.sink(Pipeline, "Deliver", move |(arrived, frontier)| {
            arrived.for_each(|time, packets: &mut Vec<Packet>| {
                let round = time.least().map_or(0, |time| time >> BATCH_BITS);
                packets.drain(..).for_each(|packet| shared.deliver(round, packet));
            });
            frontier.frontier().iter().for_each(|time| shared.complete_before(time >> BATCH_BITS));
        });
    });
    let mut last_beat = Instant::now();
    // Once its own notice of leaving has come back, the others' are on their way.
    while !inbox.has_left(own) {
        let beat = (last_beat.elapsed() >= HEARTBEAT).then(|| {
            last_beat = Instant::now();
            Request::Broadcast((own, kind::TAKEN, Vec::new()))
        });
        for request in beat.into_iter().chain(requests.try_iter()) {
            let mut next = to_all.time() + 1;
            match request {
                Request::Send(to, packet) => to_one.send((to, packet)),
                Request::Broadcast(packet) => to_all.send(packet),
                Request::EndRound => next = next.next_multiple_of(1 << BATCH_BITS),
                Request::Leave => to_all.send((own, kind::LEAVING, Vec::new())),
            }
            to_one.advance_to(next);
            to_all.advance_to(next);
        }
        worker.step_or_park(Some(HEARTBEAT));
    }
}

impl Dataflow {
    pub(super) fn request(&self, request: Request) {
        // A worker that could not start has told the inbox.
        let _ = self.outgoing.send(request);
        self.worker.iter().for_each(|worker| worker.thread().unpark());
    }
}

impl Drop for Dataflow {
    fn drop(&mut self) {
        self.request(Request::Leave);
        while self.worker.as_ref().is_some_and(|worker| !worker.is_finished()) {
            self.inbox.give_up_if_interrupted();
            if self.inbox.breakage().is_some() {
                self.sockets.iter().for_each(|socket| drop(socket.shutdown(Shutdown::Both)));
                break;
            }
            thread::sleep(Duration::from_millis(2));
        }
        let _ = self.worker.take().map(JoinHandle::join);
    }
}
