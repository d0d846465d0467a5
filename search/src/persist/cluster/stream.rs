//! A connection that never fails, as timely sees it, since timely panics at one that does.
//!
//! A failure is reported to the inbox instead. Reading gives timely only whole messages, and after a
//! failure, the empty message that ends a connection. Writing after a failure does nothing.

use std::io::{self, Cursor, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::Arc;

use timely::communication::allocator::zero_copy::stream::Stream;

use super::inbox::Inbox;

/// timely's header is six big-endian numbers, of which the fifth is the length of what follows.
const HEADER: usize = 48;
const LENGTH_AT: usize = 32;

pub(super) struct Connection {
    socket: Arc<TcpStream>,
    process: usize,
    inbox: Arc<Inbox>,
    message: Cursor<Vec<u8>>,
    has_ended: bool,
}

impl Connection {
    pub(super) fn new(socket: &Arc<TcpStream>, process: usize, inbox: &Arc<Inbox>) -> Connection {
        let (socket, inbox) = (Arc::clone(socket), Arc::clone(inbox));
        Connection { socket, process, inbox, message: Cursor::default(), has_ended: false }
    }

    fn read_message(&mut self) -> io::Result<()> {
        let (mut socket, message) = (&*self.socket, self.message.get_mut());
        message.resize(HEADER, 0);
        socket.read_exact(message)?;
        let len = u64::from_be_bytes(std::array::from_fn(|byte| message[LENGTH_AT + byte]));
        let read = socket.take(len).read_to_end(message)?;
        if read as u64 == len { Ok(()) } else { Err(ErrorKind::UnexpectedEof.into()) }
    }

    fn fail(&self, error: &io::Error) {
        match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::TimedOut => {
                self.inbox.lose(self.process, "it is silent")
            }
            ErrorKind::UnexpectedEof => self.inbox.lose(self.process, "the connection was closed"),
            _ => self.inbox.lose(self.process, error),
        }
        let _ = self.socket.shutdown(Shutdown::Both);
    }
}

impl Read for Connection {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.message.position() == self.message.get_ref().len() as u64 && !self.has_ended {
            if let Err(error) = self.read_message() {
                self.fail(&error);
                *self.message.get_mut() = vec![0; HEADER];
            }
            self.message.set_position(0);
            self.has_ended = self.message.get_ref().len() == HEADER;
        }
        self.message.read(buffer)
    }
}

impl Write for Connection {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Err(error) = (&*self.socket).write_all(bytes) {
            self.fail(&error);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Stream for Connection {
    fn try_clone(&self) -> io::Result<Connection> {
        Ok(Connection::new(&self.socket, self.process, &self.inbox))
    }

    /// The socket is already blocking, which is all that timely asks for.
    fn set_nonblocking(&self, _nonblocking: bool) -> io::Result<()> {
        Ok(())
    }

    fn shutdown(&self, how: Shutdown) -> io::Result<()> {
        let _ = self.socket.shutdown(how);
        Ok(())
    }
}
