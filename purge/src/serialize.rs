//! serde support. Values travel in notation, and are replayed on the way in.

use pegsol_core::{Hole, Lattice, Solution, serde_as_form};
use serde::{Deserialize, Serialize};

use crate::purge::sorted;
use crate::{Catalyst, MovingPurge, Purge};

// A catalyst is a list of holes: `["a3", "b3", "c3"]`.
serde_as_form!(Catalyst => Vec<Hole>, |catalyst| catalyst.holes(), |holes| Catalyst::new(holes));

/// `{"lattice": …, "block": [holes], "catalyst": [holes], "sequences": [solutions]}`
#[derive(Serialize, Deserialize)]
struct PurgeForm {
    lattice: Lattice,
    block: Vec<Hole>,
    catalyst: Catalyst,
    sequences: Vec<Solution>,
}

serde_as_form!(Purge => PurgeForm,
    |of| PurgeForm {
        lattice: of.lattice(),
        block: sorted(of.block().collect()),
        catalyst: of.catalyst(),
        sequences: of.sequences().map(|(_, jumps)| jumps).collect(),
    },
    |form| form.validate());

impl PurgeForm {
    fn validate(self) -> Result<Purge, Box<dyn std::error::Error>> {
        if self.block.is_empty() {
            return Err("the block has no holes".into());
        }
        Ok(Purge::checked(self.lattice, self.block, self.catalyst, &self.sequences)?)
    }
}

/// `{"lattice": …, "block": [holes], "moves": [moves]}`
#[derive(Serialize, Deserialize)]
struct MovingForm {
    lattice: Lattice,
    block: Vec<Hole>,
    moves: Solution,
}

serde_as_form!(MovingPurge => MovingForm,
    |of| MovingForm { lattice: of.lattice(), block: of.block().collect(), moves: of.jumps().clone() },
    |form| MovingPurge::checked(form.lattice, form.block, form.moves));
