//! Solutions grouped by the multiset of their jumps.
//!
//! Openings that reach one position with one multiset have the same futures, so each layer keeps
//! one of them, with their number.

use pegsol_core::{Jump, Problem, Solution, Triple};

use super::big_numbers::{BigNumbers, add_product};
use super::number::Count;
use super::searched::Searched;
use crate::Limit;
use crate::final_check::{self, Bug};
use crate::layers::bfs::WinningIndex;
use crate::layers::{List, Table};
use crate::problem::{Bits, Instance};
use crate::random::Mix;
use crate::runtime::{Budget, Buffer};

/// The openings between two looks at the clock.
const CHUNK: usize = 1 << 9;

/// At most `2^20` openings merge into one: one for each last jump and start.
const MERGE_BITS: u64 = 20;

/// The solutions that make the same jumps, each as often, in different orders.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SolutionGroup {
    example: Solution,
    count: Count,
}

impl SolutionGroup {
    /// The multiset of jumps, sorted.
    pub fn jumps(&self) -> Vec<Jump> {
        sorted(self.example.jumps().iter().copied())
    }

    /// The number of solutions in the group.
    pub fn count(&self) -> &Count {
        &self.count
    }

    /// One of them.
    pub fn example(&self) -> &Solution {
        &self.example
    }
}

fn sorted(jumps: impl IntoIterator<Item = Jump>) -> Vec<Jump> {
    let mut jumps = Vec::from_iter(jumps);
    jumps.sort_unstable();
    jumps
}

/// The openings of some number of jumps.
struct Openings {
    depth: usize,
    /// The position after each.
    pegs: List,
    /// The jumps of each, in the order played, as indices into the board's jumps.
    jumps: Buffer<u16>,
    counts: BigNumbers,
}

pub(super) fn all(
    (problem, instance): (&Problem, &Instance),
    searched: &Searched,
    is_up_to_symmetry: bool,
    budget: &Budget,
) -> Result<Vec<SolutionGroup>, Limit> {
    let (space, memory) = (&searched.space, budget.memory());
    let index = searched.winning.index(space, budget)?;
    let triples =
        Vec::from_iter(instance.jumps.iter().map(|&jump| space.numbering.encode_jump(jump)));
    let mut starts: Vec<Bits> = searched.starts.clone();
    starts.retain(|&start| index.contains(space, start));
    let pegs = List::of(&starts, space.words(), memory)?;
    let Some(length) = searched.winning.layers(space).len().checked_sub(1) else {
        return Ok(Vec::new());
    };
    if length == 0 {
        let count = Count::from(pegs.len() as u128);
        return Ok(vec![SolutionGroup { example: Solution::new(), count }]);
    }
    let counts = BigNumbers::ones(pegs.len(), budget)?;
    let mut openings = Openings { depth: 0, pegs, jumps: Buffer::new(memory), counts };
    for depth in 1..=length {
        budget.note(|progress| progress.depth = depth);
        openings = openings.extend(searched, &index, &triples, depth == length, budget)?;
    }

    let symmetries = problem.symmetries();
    let is_least = |example: &Solution| {
        let own = sorted(example);
        symmetries
            .iter()
            .filter_map(|&image| example.transformed(image))
            .all(|image| own <= sorted(image))
    };
    // Each group has two allocations, and a place in two lists that grow.
    let bytes = length * size_of::<Jump>() + 4 * size_of::<SolutionGroup>() + 64;
    let mut held = Vec::new();
    let mut groups: Vec<SolutionGroup> = Vec::new();
    for place in 0..openings.pegs.len() {
        if place % CHUNK == 0 {
            budget.check()?;
            held.push(memory.reserve(bytes * CHUNK.min(openings.pegs.len() - place))?);
        }
        let row = openings.row(place).iter().map(|&jump| instance.jumps[usize::from(jump)]);
        let example = final_check::solution(instance, &Vec::from_iter(row), 0, usize::MAX);
        let example = example.map_err(Bug::limit)?;
        if !is_up_to_symmetry || is_least(&example) {
            let count = Count(openings.counts.to_big(place));
            groups.push(SolutionGroup { example, count });
        }
    }
    budget.check()?;
    groups.sort_by(|one, other| other.count.cmp(&one.count));
    Ok(groups)
}

impl Openings {
    fn row(&self, place: usize) -> &[u16] {
        &self.jumps[place * self.depth..][..self.depth]
    }

    /// The winning openings that are one jump longer.
    fn extend(
        &self,
        Searched { space, .. }: &Searched,
        index: &WinningIndex,
        triples: &[Triple],
        is_last: bool,
        budget: &Budget,
    ) -> Result<Openings, Limit> {
        let mut next = Openings {
            depth: self.depth + 1,
            pegs: List::with_capacity(0, space.words(), budget.memory())?,
            jumps: Buffer::new(budget.memory()),
            counts: self.counts.wider(0, MERGE_BITS, budget)?,
        };
        let mut places = Table::with_room(self.pegs.len(), (1, 1), budget)?;
        let (mut row, mut tally) = (Vec::new(), vec![0; triples.len()]);
        for (parent, pegs) in self.pegs.iter().enumerate() {
            if parent % CHUNK == 0 {
                budget.spend(CHUNK.min(self.pegs.len() - parent))?;
            }
            for (jump, &triple) in (0..).zip(triples) {
                let is_legal = pegs.contains(triple.from)
                    && pegs.contains(triple.over)
                    && !pegs.contains(triple.to);
                if !is_legal || !index.contains(space, pegs.after(triple)) {
                    continue;
                }
                row.clear();
                row.extend(self.row(parent).iter().chain([&jump]));
                // Whole solutions with one multiset are one group, wherever they start and end.
                let after = if is_last { Bits::EMPTY } else { pegs.after(triple) };
                let place = next.place_of(after, &row, (&mut places, &mut tally), budget)?;
                add_product(next.counts.get_mut(place), self.counts.get(parent), 1);
            }
        }
        Ok(next)
    }

    /// The place of the opening with this position and multiset, which is added if it is new.
    fn place_of(
        &mut self,
        pegs: Bits,
        row: &[u16],
        (places, tally): (&mut Table, &mut [i32]),
        budget: &Budget,
    ) -> Result<usize, Limit> {
        let hashes = row.iter().map(|&jump| (u64::from(jump) + 1).mix());
        let mut key = hashes.fold(pegs.mix(self.pegs.width), u64::wrapping_add);
        while let Some(place) = places.value(&[key]).map(|value| value[0] as usize) {
            if self.pegs.get(place) == pegs && is_reordering(self.row(place), row, tally) {
                return Ok(place);
            }
            key = key.wrapping_add(1);
        }
        places.set(&[key], &[self.pegs.len() as u64], budget)?;
        self.pegs.push(pegs)?;
        self.jumps.extend_from_slice(row)?;
        self.counts.push_zero()?;
        Ok(self.pegs.len() - 1)
    }
}

/// Whether two rows of one length are the same multiset. `tally` is all 0, before and after.
fn is_reordering(these: &[u16], those: &[u16], tally: &mut [i32]) -> bool {
    these.iter().for_each(|&jump| tally[usize::from(jump)] += 1);
    those.iter().for_each(|&jump| tally[usize::from(jump)] -= 1);
    let excess = |&jump: &u16| std::mem::take(&mut tally[usize::from(jump)]).abs();
    these.iter().chain(those).map(excess).sum::<i32>() == 0
}
