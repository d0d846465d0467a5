//! What a second search may spend, and what it has spent.

#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    pub(super) memory: u64,
    pub(super) threads: usize,
    pub(super) goes_on: &'a (dyn Fn(&Effort) -> bool + Sync),
}

/// How far a [`SecondSearch`](crate::SecondSearch) has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    pub(super) positions: u64,
    pub(super) memory: u64,
    pub(super) pegs: usize,
}

impl Effort {
    /// The positions visited so far, counting each visit.
    pub fn positions(&self) -> u64 {
        self.positions
    }

    /// The bytes now held, as the memory limit counts them.
    pub fn memory(&self) -> u64 {
        self.memory
    }

    /// The pegs of the positions that it is making moves from, or 0 before the first.
    pub fn pegs(&self) -> usize {
        self.pegs
    }
}

/// Why a [`SecondSearch`](crate::SecondSearch) did not run to its end. It proves nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The board has more than [`SecondSearch::MAX_HOLES`](crate::SecondSearch::MAX_HOLES).
    #[error("the board has too many holes to search")]
    Holes,
    /// The memory limit.
    #[error("the memory limit was reached")]
    Memory,
    /// The system refused memory that the limit allowed.
    #[error("the system refused to give more memory")]
    SystemMemory,
    /// The caller said not to go on.
    #[error("the search was stopped")]
    ByCaller,
}
