//! Tuning constants that depend on the size of the board. Judge a change by `cargo bench -p pegsol-benches --bench beam`.

use pegsol_core::Lattice;

use crate::problem::Instance;

/// The settings that trade short solutions against finding any.
#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// The moves that the rule of thumb adds for each empty hole beside a peg.
    pub(super) gap: f32,
    /// The moves charged at a dead end for each hole by which the goal is missed.
    pub(super) miss: f32,
    /// What an exploration's noise is divided by.
    pub(super) noise_divisor: i32,
}

impl Tuning {
    const SMALL_BOARD: Tuning = Tuning { gap: 0.0, miss: 1.5, noise_divisor: 1 };
    const LARGE_BOARD: Tuning = Tuning { gap: 0.3, miss: 4.0, noise_divisor: 3 };

    /// Long moves strand pegs, and on a large board the harm shows too many moves later to be
    /// learnt soon. There the beam starts by keeping the pegs together, and learns what it can risk.
    /// Pegs are stranded more easily on the square lattice, which has fewer directions.
    pub(super) fn of(instance: &Instance) -> Tuning {
        let lattice = instance.board.as_ref().map(|board| board.lattice());
        let largest_small = if lattice == Some(Lattice::Triangular) { 210 } else { 128 };
        if instance.hole_count() <= largest_small {
            Tuning::SMALL_BOARD
        } else {
            Tuning::LARGE_BOARD
        }
    }
}
