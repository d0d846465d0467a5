//! The stored positions, by their number of pegs, within the limits. There is no peg solitaire here.

use std::collections::hash_map::Entry;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pegsol_core::Pegs;
use rustc_hash::FxHashMap;

use super::bounds::State;
use super::limits::{Effort, Limits, Stopped};

/// The positions that a thread takes at a time.
const BATCH: usize = 1024;

/// Why a search ends early.
#[derive(Clone, Copy)]
pub(super) enum End<const N: usize> {
    /// It has come to this position of the target.
    Found(State<N>),
    Stopped(Stopped),
}

/// By position, the most moves left.
type Layer<const N: usize> = FxHashMap<Pegs<N>, u16>;

pub(super) struct Layers<'a, const N: usize> {
    limits: Limits<'a>,
    /// Whether a layer stays after its turn, so that a solution can be traced.
    keeps_all: bool,
    state: Mutex<Stored<N>>,
}

struct Stored<const N: usize> {
    layers: Vec<Layer<N>>,
    effort: Effort,
    /// What has ended the search. The other threads learn of it here.
    end: Result<(), End<N>>,
}

impl<'a, const N: usize> Layers<'a, N> {
    pub(super) fn new(limits: Limits<'a>, keeps_all: bool, before: Effort) -> Layers<'a, N> {
        let layers = vec![Layer::default(); Pegs::<N>::CAPACITY + 1];
        let effort = Effort { memory: 0, ..before };
        Layers { limits, keeps_all, state: Mutex::new(Stored { layers, effort, end: Ok(()) }) }
    }

    fn lock(&self) -> MutexGuard<'_, Stored<N>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn effort(&self) -> Effort {
        self.lock().effort
    }

    /// A stored state with so many pegs that passes a test.
    pub(super) fn find(&self, pegs: usize, test: impl Fn(State<N>) -> bool) -> Option<State<N>> {
        self.lock().layers[pegs].iter().map(|(&pegs, &moves)| (pegs, moves)).find(|&at| test(at))
    }

    /// Stores the states that are left of `visited` positions.
    pub(super) fn insert(&self, states: &[State<N>], visited: usize) -> Result<(), End<N>> {
        let Stored { layers, effort, end } = &mut *self.lock();
        (*end)?;
        effort.positions += visited as u64;
        for &(pegs, moves) in states {
            let layer = &mut layers[pegs.len()];
            if layer.len() == layer.capacity() {
                self.grow(layer, effort).map_err(End::Stopped)?;
            }
            match layer.entry(pegs) {
                Entry::Occupied(mut known) => *known.get_mut() = moves.max(*known.get()),
                Entry::Vacant(new) => _ = new.insert(moves),
            }
        }
        if (self.limits.goes_on)(effort) { Ok(()) } else { Err(End::Stopped(Stopped::ByCaller)) }
    }

    /// Doubles a table. The old one and the new one both count while its entries move.
    fn grow(&self, layer: &mut Layer<N>, effort: &mut Effort) -> Result<(), Stopped> {
        let before = bytes(layer);
        if effort.memory + 2 * before > self.limits.memory {
            return Err(Stopped::Memory);
        }
        layer.try_reserve(1).map_err(|_| Stopped::SystemMemory)?;
        effort.memory += bytes(layer) - before;
        Ok(())
    }

    /// Gives each state with so many pegs to `expand`, on all the threads.
    pub(super) fn for_each_batch(&self, pegs: usize, expand: &Expand<N>) -> Result<(), End<N>> {
        let layer = std::mem::take(&mut self.lock().layers[pegs]);
        self.lock().effort.pegs = pegs;
        let queue = Mutex::new(layer.iter().map(|(&pegs, &moves)| (pegs, moves)));
        std::thread::scope(|scope| {
            for _ in 1..self.limits.threads.min(layer.len() / BATCH) {
                // If the system refuses a thread, the others do its share.
                let _ =
                    std::thread::Builder::new().spawn_scoped(scope, || self.work(&queue, expand));
            }
            self.work(&queue, expand);
        });
        let mut state = self.lock();
        if self.keeps_all {
            state.layers[pegs] = layer;
        } else {
            state.effort.memory -= bytes(&layer);
        }
        state.end
    }

    fn work(&self, queue: &Mutex<impl Iterator<Item = State<N>>>, expand: &Expand<N>) {
        loop {
            let mut states = queue.lock().unwrap_or_else(PoisonError::into_inner);
            let batch: Vec<State<N>> = states.by_ref().take(BATCH).collect();
            drop(states);
            if batch.is_empty() {
                return;
            } else if let Err(end) = expand(&batch) {
                self.lock().end = Err(end);
                return;
            }
        }
    }
}

type Expand<'a, const N: usize> = dyn Fn(&[State<N>]) -> Result<(), End<N>> + Sync + 'a;

/// A table fills seven eighths of its slots, and has a byte beside each.
fn bytes<const N: usize>(layer: &Layer<N>) -> u64 {
    (layer.capacity() / 7 * 8 * (size_of::<State<N>>() + 1)) as u64
}
