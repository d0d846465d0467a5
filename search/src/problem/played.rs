//! A game, as the engines give it.

use pegsol_core::Triple;

use super::{Holes, Instance};
use crate::Limit;

pub(crate) struct Played {
    pub(crate) jumps: Vec<Triple>,
    pub(crate) end: Holes,
    /// What stopped the search before it proved that this game is best.
    pub(crate) limit: Option<Limit>,
}

impl Played {
    pub(crate) fn after(instance: &Instance, jumps: Vec<Triple>) -> Played {
        let end =
            jumps.iter().fold(instance.start_for(&jumps), |at, &jump| at.play_unchecked(jump));
        Played { jumps, end, limit: None }
    }
}
