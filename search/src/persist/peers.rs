//! What a run asks of the other processes of its cluster.

use crate::Limit;

/// Takes a packet of records from another process.
pub(crate) type Receive<'a> = dyn FnMut(&[u8]) -> Result<(), Limit> + 'a;

/// The processes go through the same *rounds*. In a round each may send packets, and then ends it
/// with one message to all, or with a limit.
pub(super) trait Peers: Send + Sync {
    /// This process's number, and how many there are.
    fn place(&self) -> (usize, usize);

    /// The most bytes that packets on their way take in this process.
    fn memory(&self) -> usize;

    /// Sends a packet once the other process has room for it, and takes those that have come.
    fn send(&self, to: usize, packet: Vec<u8>, receive: &mut Receive) -> Result<(), Limit>;

    /// Takes the rest of the round's packets, and gives each process's message. If one ended the
    /// round with a limit, all get that limit.
    fn end_round(
        &self,
        message: Result<Vec<u8>, Limit>,
        receive: &mut Receive,
    ) -> Result<Vec<Vec<u8>>, Limit>;

    /// The limit that the last round gave to every process, if it did and this was not yet asked.
    fn take_shared_limit(&self) -> Option<Limit>;

    /// The limit that has ended all rounds, if a process has died or is no longer waited for.
    fn breakage(&self) -> Option<Limit>;
}
