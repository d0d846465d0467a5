//! Counts of positions, by the jumps made.

use pegsol_core::Pegs;

use super::searched::search;
use crate::Limit;
use crate::layers::bfs::{Space, Winning};
use crate::layers::blocks::Blocks;
use crate::problem::Instance;
use crate::runtime::{Budget, CHUNK};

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

pub(super) fn winning<const N: usize>(
    instance: &Instance,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<Census, Limit> {
    let space = Space::<N>::new(instance);
    // A position and its complement have as many images, so entries are counted as they are.
    let of_layers = |winning: Winning<N>| {
        let layers = winning.layers(&space).into_iter();
        layers.map(|layer| size(&space, layer.entries(), is_up_to_symmetry, budget)).collect()
    };
    let of_blocks = |blocks: &Blocks| {
        let sizes = blocks.sizes(|_| true, budget)?;
        let layers = sizes[..=instance.start_peg_count()].iter().rev();
        Ok(layers.map(|size| size.counted(is_up_to_symmetry)).collect())
    };
    let mut by_jump: Vec<u64> = search(instance, &space, budget, of_layers, of_blocks)?;
    by_jump.resize(instance.jump_count().unwrap_or(0) + 1, 0);
    Ok(Census { by_jump })
}

/// The positions that a layer stands for.
pub(super) fn size<const N: usize>(
    space: &Space<N>,
    layer: &[Pegs<N>],
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<u64, Limit> {
    if is_up_to_symmetry {
        return Ok(layer.len() as u64);
    }
    let sizes = budget.threads().try_map(layer.chunks(4 * CHUNK), |positions| {
        let orbits = positions.iter().map(|&pegs| space.rules.orbit_len(pegs) as u64);
        budget.check().map(|()| orbits.sum::<u64>())
    })?;
    Ok(sizes.iter().sum())
}
