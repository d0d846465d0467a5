//! A game that was played for an aim, and what is proven about it.

use pegsol_core::{Aim, Position, Solution};

use crate::Limit;
use crate::final_check::{self, Bug};
use crate::problem::Instance;
use crate::problem::Played;

/// A game that meets an [`Aim`]. Unless that was to reach a hole, it is played
/// until no jump is left.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Unchecked"))]
pub struct Ending {
    jumps: Solution,
    position: Position,
    limit: Option<Limit>,
}

impl Ending {
    pub(crate) fn checked(instance: &Instance, aim: Aim, game: &Played) -> Result<Ending, Bug> {
        let jumps = final_check::game(instance, aim, game)?;
        Ok(Ending { jumps, position: instance.position(game.end), limit: game.limit })
    }

    /// The number of pegs left.
    pub fn peg_count(&self) -> usize {
        self.position.peg_count()
    }

    /// The last position.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// The jumps from the start. With any vacancy, the first says which was used.
    pub fn jumps(&self) -> &Solution {
        &self.jumps
    }

    /// Whether it is proven that no game serves the aim better. For a number of pegs or a hole to
    /// reach, every game that meets the aim is as good.
    pub fn is_optimal(&self) -> bool {
        self.limit.is_none()
    }

    /// The limit that stopped the search short of a proof, if one did.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Ending", deny_unknown_fields)]
struct Unchecked {
    jumps: Solution,
    position: Position,
    limit: Option<Limit>,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Ending {
    type Error = String;

    fn try_from(Unchecked { jumps, position, limit }: Unchecked) -> Result<Ending, String> {
        let mut earlier = position.clone();
        for &jump in jumps.jumps().iter().rev() {
            earlier
                .undo(jump)
                .map_err(|why| format!("{jump} cannot lead to the position: {why}"))?;
        }
        Ok(Ending { jumps, position, limit })
    }
}
