//! The timely dataflow: one worker in each process, and an exchange of packets between them.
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
use timely::dataflow::channels::pact::Exchange;
use timely::dataflow::operators::Operator;
use timely::worker::Worker;

use super::inbox::{Inbox, Packet, kind};
use super::stream::Connection;

/// How often a process shows the others that it lives. The shortest timeout is a second.
const HEARTBEAT: Duration = Duration::from_millis(250);

/// A packet, with the process that it is for.
type Addressed = (usize, Packet);

/// When it is dropped, it tells the other processes, and waits until they have heard.
pub(super) struct Dataflow {
    /// `None` ends the worker.
    outgoing: Sender<Option<Addressed>>,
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

fn work(mut worker: Worker, outgoing: &Receiver<Option<Addressed>>, inbox: &Arc<Inbox>) {
    let (own, processes, inbox) = (worker.index(), worker.peers(), Arc::clone(inbox));
    let to_all = |kind: u8| {
        (0..processes).filter(move |&to| to != own).map(move |to| (to, (own, kind, Vec::new())))
    };
    let mut input = InputHandle::<u64, CapacityContainerBuilder<Vec<Addressed>>>::new();
    worker.dataflow(|scope| {
        let by_process = Exchange::new(|(to, _): &Addressed| *to as u64);
        input.to_stream(scope).sink(by_process, "Deliver", move |(arrived, _)| {
            arrived.for_each(|_, packets: &mut Vec<Addressed>| {
                packets.drain(..).for_each(|(_, packet)| inbox.deliver(packet));
            });
        });
    });
    let (mut last_beat, mut is_leaving) = (Instant::now(), false);
    while !is_leaving {
        let mut packets: Vec<Addressed> = Vec::new();
        for packet in outgoing.try_iter() {
            is_leaving |= packet.is_none();
            packets.extend(packet);
        }
        if is_leaving || last_beat.elapsed() >= HEARTBEAT {
            packets.extend(to_all(if is_leaving { kind::LEAVING } else { kind::TAKEN }));
            last_beat = Instant::now();
        }
        if !packets.is_empty() {
            input.send_batch(&mut packets);
            input.advance_to(input.time() + 1);
        }
        worker.step_or_park(Some(if is_leaving { Duration::ZERO } else { HEARTBEAT }));
    }
}

impl Dataflow {
    pub(super) fn send(&self, to: usize, packet: Packet) {
        self.tell_worker(Some((to, packet)));
    }

    fn tell_worker(&self, packet: Option<Addressed>) {
        // A worker that could not start has told the inbox.
        let _ = self.outgoing.send(packet);
        self.worker.iter().for_each(|worker| worker.thread().unpark());
    }
}

impl Drop for Dataflow {
    fn drop(&mut self) {
        self.tell_worker(None);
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
