//! An instance on the kit's rules, with the way between its hole numbers and their indices.

use std::ops::Deref;

use pegsol_core::{Pegs, Rules, Triple};

use super::geometry::Holes;
use super::instance::Instance;

/// Evaluates an expression with a constant bound to the fewest words that have a bit for each of an
/// instance's holes.
macro_rules! with_words {
    ($instance:expr, $name:ident => $body:expr) => {
        match $instance.hole_count() {
            ..=64 => {
                const $name: usize = 1;
                $body
            }
            65..=128 => {
                const $name: usize = 2;
                $body
            }
            129..=256 => {
                const $name: usize = 4;
                $body
            }
            _ => {
                const $name: usize = 8;
                $body
            }
        }
    };
}
pub(crate) use with_words;

const SOUND: &str = "an instance has sound rules, and the words were chosen to fit them";

/// The rules, with the symmetries that keep the instance's start and goal.
#[derive(Clone, Debug)]
pub(crate) struct Compiled<const N: usize> {
    rules: Rules<N>,
    /// By hole number, its index in the rules, and by index, the number.
    indices: Vec<usize>,
    numbers: Vec<usize>,
}

impl<const N: usize> Compiled<N> {
    /// With the indices that give the fewest lanes.
    pub(crate) fn new(instance: &Instance) -> Compiled<N> {
        let Some(board) = &instance.board else { return Compiled::packed(instance) };
        let rules = Rules::new(board).expect(SOUND);
        let indices = board.holes().filter_map(|hole| rules.index(hole)).collect();
        Compiled::with_indices(instance, rules, indices)
    }

    /// With each hole's number as its index.
    pub(crate) fn packed(instance: &Instance) -> Compiled<N> {
        let rules = Rules::from_triples(instance.hole_count(), instance.jumps.iter().copied());
        Compiled::with_indices(instance, rules.expect(SOUND), instance.holes.iter().collect())
    }

    fn with_indices(instance: &Instance, rules: Rules<N>, indices: Vec<usize>) -> Compiled<N> {
        let mut numbers: Vec<usize> = vec![0; Pegs::<N>::CAPACITY];
        indices.iter().enumerate().for_each(|(number, &index)| numbers[index] = number);
        let holes = rules.holes();
        let by_index =
            |images: &[usize]| Vec::from_iter(holes.iter().map(|at| indices[images[numbers[at]]]));
        let rules = rules.with_symmetries(instance.symmetries().map(by_index)).expect(SOUND);
        Compiled { rules, indices, numbers }
    }

    /// About how many bytes the tables of its symmetries take.
    pub(crate) fn size(&self) -> usize {
        let entries = if N > 4 { 16 * N * 16 } else { 8 * N * 256 };
        (self.symmetry_count() - 1).next_power_of_two() * entries * size_of::<Pegs<N>>()
    }

    pub(crate) fn encode(&self, pegs: Holes) -> Pegs<N> {
        pegs.iter().map(|number| self.indices[number]).collect()
    }

    pub(crate) fn decode(&self, pegs: Pegs<N>) -> Holes {
        pegs.iter().map(|index| self.numbers[index]).collect()
    }

    pub(crate) fn encode_jump(&self, jump: Triple) -> Triple {
        jump.holes().map(|number| self.indices[number]).into()
    }

    pub(crate) fn decode_jump(&self, jump: Triple) -> Triple {
        jump.holes().map(|index| self.numbers[index]).into()
    }

    /// A position's image under each symmetry.
    pub(crate) fn images(&self, pegs: Pegs<N>) -> impl Iterator<Item = Pegs<N>> {
        (0..self.symmetry_count()).map(move |symmetry| self.image(symmetry, pegs))
    }

    /// The start, and the position after each of an instance's jumps.
    pub(crate) fn positions(&self, start: Pegs<N>, jumps: &[Triple]) -> Vec<Pegs<N>> {
        let later = jumps.iter().scan(start, |pegs, &jump| {
            *pegs = pegs.play_unchecked(self.encode_jump(jump));
            Some(*pegs)
        });
        std::iter::once(start).chain(later).collect()
    }

    /// The pegs that may stay where they are to the end. A sole last peg has made the last jump.
    pub(crate) fn kept(&self, instance: &Instance) -> Pegs<N> {
        self.encode(instance.goal.filter(|goal| goal.len() > 1).unwrap_or_default())
    }

    /// The holes, split into *colours*: sets that no jump takes a peg out of. On a lattice, a jump
    /// keeps the parity of both coordinates.
    pub(crate) fn colours(&self) -> Vec<Pegs<N>> {
        let ends = self.triples().iter().map(|jump| Pegs::from_iter([jump.from, jump.to]));
        let mut colours = connected(self.holes().iter().map(Pegs::single).chain(ends));
        colours.sort_unstable();
        colours
    }

    /// The holes that a peg on one of these could jump over.
    pub(crate) fn jumped_by(&self, holes: Pegs<N>) -> Pegs<N> {
        let overs =
            self.lanes().iter().map(|lane| (lane.starts() & holes).rotate_left(lane.over_shift()));
        overs.fold(Pegs::EMPTY, |all, one| all | one)
    }
}

impl<const N: usize> Deref for Compiled<N> {
    type Target = Rules<N>;

    #[inline(always)]
    fn deref(&self) -> &Rules<N> {
        &self.rules
    }
}

/// The unions of the sets that share holes, directly or through others.
pub(crate) fn connected<const N: usize>(sets: impl Iterator<Item = Pegs<N>>) -> Vec<Pegs<N>> {
    let mut unions: Vec<Pegs<N>> = Vec::new();
    for set in sets {
        let met = unions.extract_if(.., |union| !(*union & set).is_empty());
        let joined = met.fold(set, |all, one| all | one);
        unions.push(joined);
    }
    unions
}

/// The positions that a game may start from and end at.
#[derive(Clone, Debug)]
pub(crate) struct Ends<const N: usize> {
    pub(crate) starts: Vec<Pegs<N>>,
    pub(crate) goals: Vec<Pegs<N>>,
}

impl<const N: usize> Ends<N> {
    /// The instance's [feasible ends](Instance::feasible_ends).
    pub(crate) fn feasible(rules: &Compiled<N>, instance: &Instance) -> Ends<N> {
        let encode = |ends: Vec<Holes>| ends.into_iter().map(|end| rules.encode(end)).collect();
        let [starts, goals] = instance.feasible_ends().map(encode);
        Ends { starts, goals }
    }

    /// The instance's starts, and no goal.
    pub(crate) fn open(rules: &Compiled<N>, instance: &Instance) -> Ends<N> {
        let starts = instance.starts().into_iter().map(|start| rules.encode(start)).collect();
        Ends { starts, goals: Vec::new() }
    }

    /// One of each set of images, in order.
    pub(crate) fn canonical(mut self, rules: &Rules<N>) -> Ends<N> {
        for ends in [&mut self.starts, &mut self.goals] {
            ends.iter_mut().for_each(|pegs| *pegs = rules.canonical(*pegs));
            ends.sort_unstable();
            ends.dedup();
        }
        self
    }

    /// The time reversal: from the goals' complements to the starts' complements.
    pub(crate) fn reversed(&self, rules: &Rules<N>) -> Ends<N> {
        let complements =
            |ends: &[Pegs<N>]| ends.iter().map(|&end| rules.complement(end)).collect();
        Ends { starts: complements(&self.goals), goals: complements(&self.starts) }
    }

    /// The jumps in every solution, or `None` if an end is missing or the goals have more pegs.
    pub(crate) fn jump_count(&self) -> Option<usize> {
        self.starts.first()?.len().checked_sub(self.goals.first()?.len())
    }
}
