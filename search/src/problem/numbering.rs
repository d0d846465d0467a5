//! The way between an instance's hole numbers and the bits that a kernel has for them.
//!
//! A kernel is the small, hot part of a search. It is compiled for each width, and works on the kit's
//! `Rules`, whose bits are chosen for speed. Everything else is compiled once, and holds [`Bits`].

use pegsol_core::{Pegs, Rules, Triple};

use super::bits::Bits;
use super::geometry::Holes;
use super::instance::Instance;

/// Evaluates an expression with a constant bound to an instance's [words](Instance::words).
macro_rules! with_words {
    ($instance:expr, $name:ident => $body:expr) => {
        match $instance.words() {
            1 => {
                const $name: usize = 1;
                $body
            }
            2 => {
                const $name: usize = 2;
                $body
            }
            4 => {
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

/// The rules with the symmetries that keep the instance's start and goal, and with the bits that give the
/// fewest lanes.
pub(crate) fn compile<const N: usize>(instance: &Instance) -> (Rules<N>, Numbering) {
    let Some(board) = &instance.board else { return compile_packed(instance) };
    let rules = Rules::new(board).expect(SOUND);
    let mut bits: Vec<usize> = Vec::new();
    for hole in board.holes() {
        bits.extend(rules.index(hole));
    }
    with_symmetries(instance, rules, bits)
}

/// The same, with each hole's number as its bit.
pub(crate) fn compile_packed<const N: usize>(instance: &Instance) -> (Rules<N>, Numbering) {
    let rules = Rules::from_triples(instance.hole_count(), instance.jumps.iter().copied());
    with_symmetries(instance, rules.expect(SOUND), instance.holes.iter().collect())
}

fn with_symmetries<const N: usize>(
    instance: &Instance,
    rules: Rules<N>,
    bits: Vec<usize>,
) -> (Rules<N>, Numbering) {
    let mut numbering = Numbering::new(N, bits, rules.triples());
    let rules = rules.with_symmetries(numbering.maps(instance)).expect(SOUND);
    numbering.add_symmetries(rules.symmetry_count(), &|symmetry, bit| {
        Bits::of(rules.image(symmetry, Pegs::single(bit)))
    });
    (rules, numbering)
}

/// Which bit each hole has in some compiled rules, and those rules as plain lists.
#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// The words in a position.
    pub(crate) words: usize,
    pub(crate) holes: Bits,
    /// The jumps as triples of bits, in order.
    pub(crate) triples: Vec<Triple>,
    /// By hole number, its bit, and by bit, the number.
    bits: Vec<usize>,
    numbers: Vec<usize>,
    /// By symmetry and bit, its image. They are in the order of the rules.
    symmetries: Vec<Vec<usize>>,
}

impl Numbering {
    fn new(words: usize, bits: Vec<usize>, triples: &[Triple]) -> Numbering {
        let mut numbers: Vec<usize> = vec![0; 64 * words];
        for (number, &bit) in bits.iter().enumerate() {
            numbers[bit] = number;
        }
        let holes = bits.iter().copied().collect();
        Numbering { words, holes, triples: triples.to_vec(), bits, numbers, symmetries: Vec::new() }
    }

    /// The instance's symmetries, each as the images of the bits in order.
    fn maps(&self, instance: &Instance) -> Vec<Vec<usize>> {
        let mut maps: Vec<Vec<usize>> = Vec::new();
        for images in instance.symmetries() {
            maps.push(self.holes.iter().map(|bit| self.bits[images[self.numbers[bit]]]).collect());
        }
        maps
    }

    fn add_symmetries(&mut self, count: usize, image: &dyn Fn(usize, usize) -> Bits) {
        for symmetry in 0..count {
            let mut images: Vec<usize> = vec![0; self.capacity()];
            for bit in self.holes.iter() {
                images[bit] = image(symmetry, bit).iter().next().expect(SOUND);
            }
            self.symmetries.push(images);
        }
    }

    /// The bits in a position.
    pub(crate) fn capacity(&self) -> usize {
        64 * self.words
    }

    /// About how many bytes the rules' tables of symmetries take.
    pub(crate) fn table_size(&self) -> usize {
        let entries = self.words * if self.words > 4 { 16 * 16 } else { 8 * 256 };
        (self.symmetry_count() - 1).next_power_of_two() * entries * 8 * self.words
    }

    pub(crate) fn encode(&self, pegs: Holes) -> Bits {
        pegs.iter().map(|number| self.bits[number]).collect()
    }

    pub(crate) fn encode_all(&self, positions: &[Holes]) -> Vec<Bits> {
        positions.iter().map(|&pegs| self.encode(pegs)).collect()
    }

    pub(crate) fn decode(&self, pegs: Bits) -> Holes {
        pegs.iter().map(|bit| self.numbers[bit]).collect()
    }

    /// One of the instance's jumps as a triple of bits.
    pub(crate) fn encode_jump(&self, jump: Triple) -> Triple {
        jump.holes().map(|number| self.bits[number]).into()
    }

    /// The instance's jump that a triple of bits is.
    pub(crate) fn decode_jump(&self, jump: Triple) -> Triple {
        jump.holes().map(|bit| self.numbers[bit]).into()
    }

    /// The start, and the position after each of an instance's jumps.
    pub(crate) fn positions(&self, start: Bits, jumps: &[Triple]) -> Vec<Bits> {
        let mut positions: Vec<Bits> = vec![start];
        for (before, &jump) in jumps.iter().enumerate() {
            positions.push(positions[before].after(self.encode_jump(jump)));
        }
        positions
    }

    pub(crate) fn symmetry_count(&self) -> usize {
        self.symmetries.len()
    }

    /// A position's image. A kernel finds it much faster.
    pub(crate) fn image(&self, symmetry: usize, pegs: Bits) -> Bits {
        pegs.iter().map(|bit| self.symmetries[symmetry][bit]).collect()
    }

    /// The distinct images of some positions, in order.
    pub(crate) fn images(&self, positions: &[Bits]) -> Vec<Bits> {
        let mut images: Vec<Bits> = Vec::new();
        for symmetry in 0..self.symmetry_count() {
            images.extend(positions.iter().map(|&pegs| self.image(symmetry, pegs)));
        }
        distinct(images)
    }

    /// The least image of each of some positions, each once and in order.
    pub(crate) fn canonical(&self, positions: &[Bits]) -> Vec<Bits> {
        let mut least: Vec<Bits> = positions.to_vec();
        for symmetry in 1..self.symmetry_count() {
            for (least, &pegs) in least.iter_mut().zip(positions) {
                *least = self.image(symmetry, pegs).min(*least);
            }
        }
        distinct(least)
    }

    /// The pegs that may stay where they are to the end. A sole last peg has made the last jump.
    pub(crate) fn kept(&self, instance: &Instance) -> Bits {
        self.encode(instance.goal.filter(|goal| goal.len() > 1).unwrap_or_default())
    }

    /// The holes, split into *colours*: sets that no jump takes a peg out of. On a lattice, a jump
    /// keeps the parity of both coordinates.
    pub(crate) fn colours(&self) -> Vec<Bits> {
        let mut sets: Vec<Bits> = self.holes.iter().map(Bits::single).collect();
        sets.extend(
            self.triples.iter().map(|jump| Bits::single(jump.from) | Bits::single(jump.to)),
        );
        distinct(connected(&sets))
    }

    /// The holes that a peg on one of these could jump over.
    pub(crate) fn jumped_by(&self, holes: Bits) -> Bits {
        self.triples.iter().filter(|jump| holes.contains(jump.from)).map(|jump| jump.over).collect()
    }
}

/// The same sets, each once and in order.
pub(crate) fn distinct(mut sets: Vec<Bits>) -> Vec<Bits> {
    sets.sort_unstable();
    sets.dedup();
    sets
}

/// The unions of the sets that share holes, directly or through others.
pub(crate) fn connected(sets: &[Bits]) -> Vec<Bits> {
    let mut unions: Vec<Bits> = Vec::new();
    for &set in sets {
        let mut joined = set;
        unions.retain(|&union| {
            let is_apart = (union & set).is_empty();
            joined = if is_apart { joined } else { joined | union };
            is_apart
        });
        unions.push(joined);
    }
    unions
}

/// The positions that a game may start from and end at.
#[derive(Clone, Debug)]
pub(crate) struct Ends {
    pub(crate) starts: Vec<Bits>,
    pub(crate) goals: Vec<Bits>,
}

impl Ends {
    /// The instance's [feasible ends](Instance::feasible_ends).
    pub(crate) fn feasible(numbering: &Numbering, instance: &Instance) -> Ends {
        let [starts, goals] = instance.feasible_ends();
        Ends { starts: numbering.encode_all(&starts), goals: numbering.encode_all(&goals) }
    }

    /// The instance's starts, and no goal.
    pub(crate) fn open(numbering: &Numbering, instance: &Instance) -> Ends {
        Ends { starts: numbering.encode_all(&instance.starts()), goals: Vec::new() }
    }

    /// The time reversal: from the goals' complements to the starts' complements.
    pub(crate) fn reversed(&self, numbering: &Numbering) -> Ends {
        let complements = |ends: &[Bits]| ends.iter().map(|&end| end ^ numbering.holes).collect();
        Ends { starts: complements(&self.goals), goals: complements(&self.starts) }
    }

    /// The jumps in every solution, or `None` if an end is missing or the goals have more pegs.
    pub(crate) fn jump_count(&self) -> Option<usize> {
        self.starts.first()?.len().checked_sub(self.goals.first()?.len())
    }
}
