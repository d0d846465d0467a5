//! Finding purges by search.

use itertools::Itertools;
use pegsol_core::{Board, Hole, Jump, PositionClass};

use crate::purge::{distinct, sorted};
use crate::window::{Budget, Window};
use crate::{Catalyst, MovingPurge, Purge, PurgeError};

/// Discovery. Each search is complete, so "no jumps" is a proof; past a limit it says so instead.
impl Purge {
    /// The most holes that a search takes: the block's and the borrowed ones together.
    pub const MAX_SEARCH_HOLES: usize = 64;

    /// The most positions that one call visits. That takes a few seconds, and about 220 MiB.
    pub const MAX_SEARCH_POSITIONS: usize = 14_000_000;

    /// Finds the jumps that clear `block` for every state of `catalyst`.
    ///
    /// ```
    /// use pegsol_purge::Purge;
    ///
    /// let block = "square:a2-c2,a3-c3,a4-c4".parse()?;
    /// assert_eq!(Purge::discover(&block, "a1,c1".parse()?)?.sequences().count(), 2);
    /// let error = Purge::discover(&block, "a1,b1,c1".parse()?).unwrap_err();
    /// assert_eq!(error.to_string(), "no jumps clear the block with b1 full, a1 and c1 empty");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first state that has no jumps; or if the catalyst overlaps the block, or a limit is
    /// passed.
    pub fn discover(block: &Board, catalyst: Catalyst) -> Result<Purge, PurgeError> {
        discover(block, catalyst, &mut Budget::new())
    }

    /// A purge of `block` for each catalyst of `size` holes that it admits.
    ///
    /// The holes tried are those that share a jump with the block. That misses no pair, since a
    /// jump has three holes.
    ///
    /// # Errors
    ///
    /// If no catalyst has that size, or a limit is passed.
    pub fn discover_all(block: &Board, size: usize) -> Result<Vec<Purge>, PurgeError> {
        if !(2..=Catalyst::MAX_HOLES).contains(&size) {
            return Err(PurgeError::CatalystSize);
        }
        check_size(block, size)?;
        let mut near: Vec<Hole> = Vec::new();
        for hole in block.holes() {
            for &way in block.lattice().directions() {
                near.extend_from_slice(&Jump::along(hole, way).holes());
            }
        }
        near.retain(|&hole| !block.contains(hole));
        let (mut budget, mut purges) = (Budget::new(), Vec::new());
        for holes in sorted(near).into_iter().dedup().combinations(size) {
            // Setting a search up costs about as much as visiting a few positions for each hole.
            budget.spend(4 * block.hole_count() + size)?;
            match discover(block, Catalyst::new(holes)?, &mut budget) {
                Ok(purge) => purges.push(purge),
                Err(PurgeError::NoJumps(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(purges)
    }
}

fn discover(block: &Board, catalyst: Catalyst, budget: &mut Budget) -> Result<Purge, PurgeError> {
    let window = window(block, catalyst.holes())?;
    let (full, mut sequences) = (window.mask(block.holes()), Vec::new());
    // The second half of the states are the opposites of the first, served by time reversal.
    for state in catalyst.states().take(catalyst.states().count() / 2) {
        let pegs = window.mask(state.pegs());
        let found = if keeps_class(block, []) {
            window.solve([full | pegs, pegs, full | pegs], budget)?
        } else {
            None
        };
        sequences.push(found.ok_or(PurgeError::NoJumps(state))?);
    }
    Purge::new(block, catalyst, sequences)
}

impl MovingPurge {
    /// Finds jumps that clear `block`, which is full but for `vacancy`, and leave one vacancy
    /// among the full holes of `room`. The holes of `room` are tried as the exit in their order.
    ///
    /// # Errors
    ///
    /// If there are no such jumps; or if the vacancy is outside the block, the room overlaps it,
    /// or a limit of [`Purge::discover`] is passed.
    pub fn discover(
        block: &Board,
        vacancy: Hole,
        room: &[Hole],
    ) -> Result<MovingPurge, PurgeError> {
        if !block.contains(vacancy) {
            return Err(PurgeError::VacancyOutside(vacancy));
        }
        let window = window(block, room)?;
        let mut budget = Budget::new();
        for &exit in room.iter().filter(|&&exit| keeps_class(block, [vacancy, exit])) {
            // Searched in reversed time, where the block and one peg play down to one peg.
            let start = window.mask(block.holes().chain([exit]));
            let (goal, home) = (window.mask([vacancy]), window.mask(block.holes()));
            if let Some(jumps) = window.solve([start, goal, home], &mut budget)? {
                return MovingPurge::new(block, jumps.reversed());
            }
        }
        Err(PurgeError::NoWayOut(vacancy))
    }
}

/// Whether changing every hole of the block, and then each of `others`, keeps the position class.
/// No jump changes the class, so otherwise there is nothing to search for.
fn keeps_class<const N: usize>(block: &Board, others: [Hole; N]) -> bool {
    let lattice = block.lattice();
    let classes = others.into_iter().map(|hole| PositionClass::of_hole(lattice, hole));
    classes.fold(block.class(), |sum, class| sum ^ class) == PositionClass::empty(lattice)
}

fn check_size(block: &Board, borrowed: usize) -> Result<(), PurgeError> {
    match block.hole_count() + borrowed {
        ..=Purge::MAX_SEARCH_HOLES => Ok(()),
        holes => Err(PurgeError::TooLarge(holes)),
    }
}

fn window(block: &Board, borrowed: &[Hole]) -> Result<Window, PurgeError> {
    check_size(block, borrowed.len())?;
    let holes: Vec<Hole> = block.holes().chain(borrowed.iter().copied()).collect();
    distinct(&holes)?;
    Ok(Window::new(block.lattice(), holes))
}
