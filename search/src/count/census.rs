//! Counts of positions, by the jumps made.

use super::searched::{Found, search};
use crate::Limit;
use crate::layers::bfs::Space;
use crate::layers::census::size;
use crate::problem::Instance;
use crate::runtime::Budget;

/// How many positions there are after each number of jumps. It is serialized as that list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Census {
    pub(super) by_jump: Vec<u64>,
}

impl Census {
    /// All the positions.
    pub fn total(&self) -> u64 {
        self.by_jump.iter().sum()
    }

    /// The positions after 0 jumps, after 1, and so on. Reachable positions go on for as long as
    /// there are any. Winning ones go on to the goal, and are all 0 if there is no solution.
    pub fn by_jump(&self) -> &[u64] {
        &self.by_jump
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Census {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Census, D::Error> {
        let by_jump = Vec::<u64>::deserialize(deserializer)?;
        let total = by_jump.iter().try_fold(0_u64, |total, &count| total.checked_add(count));
        if by_jump.is_empty() || total.is_none() {
            return Err(serde::de::Error::custom("expected counts whose total fits in 64 bits"));
        }
        Ok(Census { by_jump })
    }
}

pub(super) fn winning(
    instance: &Instance,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<Census, Limit> {
    let (space, mut by_jump) = (Space::new(instance), Vec::new());
    match search(instance, &space, true, budget)? {
        // A position and its complement have as many images, so entries are counted as they are.
        Found::Layers(winning) => {
            for layer in winning.layers(&space) {
                by_jump.push(size(&space, layer.entries, is_up_to_symmetry, budget)?);
            }
        }
        Found::Blocks(blocks) => {
            let sizes = blocks.sizes(false, budget)?;
            let layers = sizes[..=instance.start_peg_count()].iter().rev();
            by_jump.extend(layers.map(|size| size.counted(is_up_to_symmetry)));
        }
    }
    by_jump.resize(instance.jump_count().unwrap_or(0) + 1, 0);
    Ok(Census { by_jump })
}
