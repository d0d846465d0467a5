//! Several processes on one search.
//!
//! `connect` makes the connections and checks who is at the other end. `dataflow` carries packets
//! over them with timely, through a `stream` that reports a failure where timely would panic.
//! `inbox` holds what has come, and `rounds` is what the search sees.

mod connect;
mod dataflow;
mod inbox;
mod rounds;
mod stream;

use std::sync::Arc;
use std::time::Duration;

use self::inbox::Inbox;
use self::rounds::Rounds;
use super::Run;
use super::error::{StorageError, Troubles};
use crate::Limit;

/// The processes that share a search, and which of them this is. It needs the `cluster` feature.
///
/// Each process makes the same calls on the same problems, and each gets the answer. During a call
/// it listens on its own address, until the others have come. **Nothing is authenticated or
/// encrypted**, so whoever can reach that address can falsify the answer: use a trusted network.
///
/// ```no_run
/// use pegsol_search::pegsol_core::{Board, Problem};
/// use pegsol_search::{Cluster, Limits, Shortest};
///
/// let process: usize = std::env::var("SLURM_PROCID")?.parse()?;
/// let cluster = Cluster::new(["node1:2101", "node2:2101"], process)?;
/// let search = Shortest::new().limits(Limits::new().cluster(cluster).work_dir("t11"));
/// println!("{}", search.within(&Problem::any_vacancy(&Board::triangle(11)?), 20)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Cluster {
    hosts: Vec<String>,
    process: usize,
    timeout: Duration,
}

impl Cluster {
    /// The process with this number, from 0, among some that have a `host:port` each.
    ///
    /// # Errors
    ///
    /// If an address has no port or is given twice, or there is no such process.
    pub fn new(
        hosts: impl IntoIterator<Item = impl Into<String>>,
        process: usize,
    ) -> Result<Cluster, StorageError> {
        let hosts: Vec<String> = hosts.into_iter().map(Into::into).collect();
        let refuse = |cause: String| Err(StorageError::Cluster(cause));
        for (index, address) in hosts.iter().enumerate() {
            let is_address = address.rsplit_once(':').is_some_and(|(host, port)| {
                let is_name = !host.is_empty() && !host.contains(char::is_whitespace);
                is_name && port.parse::<u16>().is_ok_and(|port| port > 0)
            });
            if !is_address {
                return refuse(format!("expected host:port, as in node1:2101, not {address:?}"));
            } else if hosts[..index].contains(address) {
                return refuse(format!("{address} is given to two processes"));
            }
        }
        match hosts.len().checked_sub(1) {
            None => refuse("there are no hosts".into()),
            Some(last) if process > last => {
                refuse(format!("there is no process {process}: they go from 0 to {last}"))
            }
            Some(_) => Ok(Cluster { hosts, process, timeout: Duration::from_secs(120) }),
        }
    }

    /// Gives up on a process that has not come, or has been silent, for this long: from a second to
    /// a week, and two minutes unless it is set. One that is only slow is never silent.
    pub fn timeout(self, timeout: Duration) -> Cluster {
        let timeout = timeout.clamp(Duration::from_secs(1), Duration::from_secs(7 * 24 * 3600));
        Cluster { timeout, ..self }
    }

    /// Waits for the other processes.
    pub(super) fn join(&self, run: &Run, troubles: &Arc<Troubles>) -> Result<Rounds, Limit> {
        let sockets = connect::all(&self.hosts, self.process, self.timeout, troubles, run.check)?;
        let inbox = Arc::new(Inbox::new(&self.hosts, self.process, &run.interruption, troubles));
        let dataflow = dataflow::start(sockets, self.process, self.timeout, &inbox);
        let dataflow = dataflow.map_err(|error| {
            troubles.refuse(StorageError::Cluster(format!("cannot start the cluster: {error}")))
        })?;
        Ok(Rounds::new((self.process, self.hosts.len()), run.memory, inbox, dataflow))
    }
}
