//! A pass in a checkpoint.
//!
//! Every filter drops only lost positions, so layers that were made under other filters are sound
//! to go on from. What a pass does rest on is saved with it: the meaning of a record, how positions
//! are written, its starts, and the regions, which give the floor. If any has changed, the pass is
//! made again.

use pegsol_core::Pegs;

use super::entry::Arrival;
use super::expand::{Expander, Filters};
use super::pass::{Pass, Side};
use crate::Limit;
use crate::bounds::moves::{Learnt, Weights};
use crate::layers::store::{Frontier, SavedFrontier, numbering};
use crate::persist::{Coded, Note};
use crate::problem::Instance;
use crate::runtime::Budget;

/// Raised with any change to what an [`Arrival`], the estimate or the floor means, or to [`Saved`].
const MEANING: u8 = 1;

/// The moves and the floor, the gap, the goals, the filters, and each side's depth and frontier.
type Saved<const N: usize> =
    ([u8; 2], usize, Vec<Pegs<N>>, ([bool; 2], Vec<Weights>), [(usize, SavedFrontier); 2]);

/// The key of the pass in progress. A catalogue has one for each vacancy.
pub(crate) fn pass_key(instance: &Instance) -> Vec<u8> {
    [b"pass", &instance.start.encoded()[..]].concat()
}

fn pegs<const N: usize>(ends: &[Arrival<N>]) -> Vec<Pegs<N>> {
    ends.iter().map(|end| end.pegs).collect()
}

fn basis<const N: usize>(expander: &Expander<N>) -> Vec<u8> {
    let mut regions = expander.learner().cover.regions().to_vec();
    regions.sort_unstable();
    (MEANING, numbering(&expander.rules), pegs(&expander.starts), regions).encoded()
}

/// Moves a pass's layers to the disk. After an error it must be dropped.
pub(super) fn save<const N: usize>(
    pass: &mut Pass<N>,
    expander: &Expander<N>,
    budget: &Budget,
) -> Result<Note, Limit> {
    let mut files = Vec::new();
    let mut save = |side: &mut Side<N>| {
        side.frontier.save(&mut files, budget).map(|frontier| (side.depth, frontier))
    };
    let sides = [save(&mut pass.forward)?, save(&mut pass.backward)?];
    let filters = (pass.filters.is_sampling, pass.filters.learnt.weights());
    let saved: Saved<N> =
        ([pass.max_moves, pass.floor], pass.gap, pegs(&expander.goals), filters, sides);
    Ok(Note { bytes: (basis(expander), saved).encoded(), files })
}

/// The pass that was saved under `key`, if it allows these moves and can be gone on with.
pub(super) fn restore<const N: usize>(
    key: &[u8],
    max_moves: u8,
    expander: &Expander<N>,
    budget: &Budget,
) -> Result<Option<Pass<N>>, Limit> {
    let storage = budget.storage();
    let Some(Note { bytes, files }) = storage.recall(key) else { return Ok(None) };
    let Some(bytes) = bytes.strip_prefix(&basis(expander).encoded()[..]) else {
        storage.notice(format_args!("the saved pass rests on other bounds, so it is made again"));
        return Ok(None);
    };
    let ([moves, floor], gap, goals, (is_sampling, weights), sides): Saved<N> =
        storage.decode(bytes)?;
    let wanted = pegs(&expander.goals);
    if moves != max_moves || !wanted.iter().all(|goal| goals.contains(goal)) {
        return Ok(None);
    }
    let [forward, backward] = sides.map(|(depth, saved)| {
        let frontier = Frontier::restore(saved, &files).ok_or_else(|| storage.damaged())?;
        Ok::<_, Limit>(Side { forecast: frontier.forecast(), frontier, depth })
    });
    let learnt = Learnt::from_weights(&expander.learner(), weights, budget)?;
    let filters = Filters { learnt, is_sampling };
    let mut pass = Pass { max_moves, gap, forward: forward?, backward: backward?, floor, filters };
    if wanted != goals {
        pass.narrow(&expander.goals, budget)?;
    }
    Ok(Some(pass))
}
