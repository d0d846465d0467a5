//! A connection to every other process. timely's own way would wait for ever, and check nothing.
//!
//! Each process calls those before it, and is called by those after it. Both ends then send a
//! greeting, with their number, their version and a checksum of their list of hosts.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use crate::Limit;
use crate::persist::coded::Coded;
use crate::persist::error::{StorageError, Troubles};

const MAGIC: &[u8; 8] = b"pegsol\x1ac";

/// The part after the slash is raised with any change to what the processes send each other.
const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "/3");

/// The time between two looks at the limits.
const PAUSE: Duration = Duration::from_millis(10);

/// The longest that one call, or one caller's greeting, is waited for.
const ATTEMPT: Duration = Duration::from_secs(2);

/// A process's number, version and checksum of the hosts.
type Greeting = (usize, Vec<u8>, u32);

/// By process, the connection to it. This one's own place is empty.
pub(super) fn all(
    hosts: &[String],
    own: usize,
    timeout: Duration,
    troubles: &Troubles,
    check: &dyn Fn() -> Result<(), Limit>,
) -> Result<Vec<Option<TcpStream>>, Limit> {
    let refuse = |cause: String| troubles.refuse(StorageError::Cluster(cause));
    let listener = listen(&hosts[own])
        .map_err(|error| refuse(format!("cannot listen on {}: {error}", hosts[own])))?;
    let ours: Greeting = (own, VERSION.into(), crc32fast::hash(hosts.join("\n").as_bytes()));
    let deadline = Instant::now() + timeout;
    let mut sockets: Vec<Option<TcpStream>> = hosts.iter().map(|_| None).collect();
    while let Some(missing) = (0..hosts.len()).find(|&at| at != own && sockets[at].is_none()) {
        check()?;
        if Instant::now() >= deadline {
            let (host, seconds) = (&hosts[missing], timeout.as_secs());
            troubles
                .notice(format_args!("process {missing} at {host} did not come in {seconds} s"));
            return Err(Limit::Peer);
        }
        // A process answers its callers only once it has called all those before it.
        let (socket, until) = match missing < own {
            true => (call(&hosts[missing]), deadline),
            false => (listener.accept().ok().map(|(socket, _)| socket), Instant::now() + ATTEMPT),
        };
        let is_waiting = || Instant::now() < until && check().is_ok();
        let greeted = socket.and_then(|socket| Some((greet(&socket, &ours, &is_waiting)?, socket)));
        let Some(((other, version, checksum), socket)) = greeted else {
            std::thread::sleep(PAUSE);
            continue;
        };
        if version != ours.1 {
            let version = String::from_utf8_lossy(&version);
            return Err(refuse(format!("process {other} is version {version}, not {VERSION}")));
        } else if checksum != ours.2 {
            return Err(refuse(format!("processes {own} and {other} have different hosts")));
        } else if other != own && other < hosts.len() {
            sockets[other] = Some(socket);
        }
    }
    Ok(sockets)
}

fn listen(address: &str) -> io::Result<TcpListener> {
    let addresses: Vec<SocketAddr> = address.to_socket_addrs()?.collect();
    if addresses.iter().any(|address| address.ip().is_unspecified()) {
        return Err(io::Error::other("it stands for every address, and a process takes only one"));
    }
    let listener = TcpListener::bind(&addresses[..])?;
    listener.set_nonblocking(true).map(|()| listener)
}

fn call(address: &str) -> Option<TcpStream> {
    let mut addresses = address.to_socket_addrs().ok()?;
    addresses.find_map(|address| TcpStream::connect_timeout(&address, ATTEMPT).ok())
}

/// The other end's greeting, unless it is silent or is another program.
fn greet(
    mut socket: &TcpStream,
    ours: &Greeting,
    is_waiting: &dyn Fn() -> bool,
) -> Option<Greeting> {
    socket.set_nonblocking(false).ok()?;
    socket.set_nodelay(true).ok()?;
    socket.set_read_timeout(Some(10 * PAUSE)).ok()?;
    let ours = ours.encoded();
    socket.write_all(&[MAGIC, &[ours.len() as u8][..], &ours].concat()).ok()?;
    // A byte at a time, since what follows the greeting is timely's.
    let mut byte = || loop {
        let mut byte = [0];
        match socket.read_exact(&mut byte).map_err(|error| error.kind()) {
            Ok(()) => return Some(byte[0]),
            Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) if is_waiting() => {}
            Err(_) => return None,
        }
    };
    let len = MAGIC.iter().all(|&magic| byte() == Some(magic)).then(&mut byte)??;
    Greeting::decoded(&(0..len).map(|_| byte()).collect::<Option<Vec<u8>>>()?)
}
