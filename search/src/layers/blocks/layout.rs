//! Which bit of which block a position has, and what a jump or a symmetry does to a whole block.

use std::array::from_fn;

use pegsol_core::{Pegs, Rules, Triple};

use super::rim::{Rim, images};
use crate::cpu::Cpu;
use crate::problem::{Ends, Instance, Span, compile};

/// A part of a block, which fills a vector register.
pub(super) type Part = [u64; 4];

const PART_BITS: usize = 256;

/// The most bits in the key of an interior, and in that of a rim.
const MAX_OUTER_BITS: u32 = 26;
const MAX_INNER_BITS: u32 = 16;

/// The bits that the number of a symmetry takes.
pub(super) const SYMMETRY_BITS: u32 = 4;

/// By bit of a key, the places in a word whose keys lack it.
const LOW_HALVES: [u64; 6] = {
    let (mut halves, mut bit) = ([0; 6], 0);
    while bit < 6 {
        halves[bit] = u64::MAX / ((1 << (1 << bit)) + 1);
        bit += 1;
    }
    halves
};

pub(super) struct Layout {
    pub(super) rules: Rules,
    pub(super) rim: Rim,
    /// The keys that name a block, and those that name a bit of one.
    pub(super) outer: Span,
    pub(super) inner: Span,
    /// The position whose keys are both 0.
    origin: Pegs,
    /// The parts of a block.
    pub(super) len: usize,
    /// By hole, a block of the positions that differ there from the one whose inner key is 0.
    differing: Vec<Part>,
    /// By jump and symmetry, the jump's image.
    steps: Vec<Step>,
    /// By lane and starting hole, the jump's outer key and its place in `steps`.
    pub(super) jumps: Vec<[(u32, u32); 64]>,
    /// The jumps within the rim.
    pub(super) within: Vec<Step>,
    /// The most of those that can follow one another in one connected piece of the rim.
    pub(super) longest_within: usize,
    /// By symmetry, the one that undoes it.
    pub(super) inverses: Vec<usize>,
    /// By symmetry and the inner key of a difference, that of the difference whose image it is.
    pub(super) sources: Vec<Vec<u16>>,
}

/// A jump, with the bits of an inner key that it flips.
#[derive(Clone, Copy)]
pub(super) struct Step {
    jump: Triple,
    /// Those that choose a word, and those within a word as a shift and its low halves.
    words: usize,
    swaps: [(u32, u64); 3],
    /// Whether it leaves the rim alone, as most do.
    is_interior: bool,
}

impl Layout {
    /// For games between these ends, or `None` if the board is too large. The symmetries are the
    /// instance's.
    pub(super) fn new(rules: Rules, ends: &Ends) -> Option<Layout> {
        let symmetries = Some(rules.symmetry_count()).filter(|&all| all <= 1 << SYMMETRY_BITS)?;
        let (rim, &first) = (Rim::new(&rules), &ends.starts.first()?.pegs::<1>());
        let flips = |jump: Triple| Pegs::from_iter(jump.holes());
        let between = ends
            .starts
            .iter()
            .chain(&ends.goals)
            .flat_map(|&end| images(&rules, end.pegs()))
            .map(|end| end ^ first);
        let vectors = between.chain(rules.triples().iter().copied().map(flips));
        let [outer, inner] = Span::split(&Vec::from_iter(vectors), !rim.holes);
        if outer.bits() > MAX_OUTER_BITS || inner.bits() > MAX_INNER_BITS {
            return None;
        }
        let cpu = Cpu::detect();
        let key = |span: &Span, pegs: Pegs| key(cpu, span, pegs);
        let keys = 0..1_u32 << inner.bits();
        let len = (1_usize << inner.bits()).div_ceil(PART_BITS);
        let mut differing: Vec<Part> = vec![[0; 4]; 64 * len];
        for at in keys.clone() {
            let holes = inner.difference(at).iter();
            holes.for_each(|hole| set(&mut differing[hole * len..], at as usize));
        }
        let step = |jump: Triple| {
            let swap = |hole: usize| match key(&inner, Pegs::single(hole)) {
                bit @ 1..64 => (bit, LOW_HALVES[bit.ilog2() as usize]),
                _ => (0, u64::MAX),
            };
            Step {
                jump,
                words: key(&inner, flips(jump)) as usize / 64,
                swaps: [jump.from, jump.to, jump.over].map(swap),
                is_interior: (flips(jump) & rim.holes).is_empty(),
            }
        };
        let image = |at: usize, hole: usize| rules.image(at, Pegs::single(hole)).bits().ilog2();
        let (mut steps, mut jumps) = (Vec::new(), vec![[(0, 0); 64]; rules.lanes().len()]);
        for (lane, jumps) in rules.lanes().iter().zip(&mut jumps) {
            for jump in lane.starts().iter().map(|from| lane.jump(from)) {
                jumps[jump.from] = (key(&outer, flips(jump)), steps.len() as u32);
                let turned = |at| Triple::from(jump.holes().map(|hole| image(at, hole) as usize));
                steps.extend((0..symmetries).map(turned).map(step));
            }
        }
        let undoes = |one: usize, other: usize| {
            rules
                .holes()
                .iter()
                .all(|hole| image(other, image(one, hole) as usize) as usize == hole)
        };
        let inverse = |one: usize| (0..symmetries).find(|&other| undoes(one, other));
        let inverses: Vec<usize> = (0..symmetries).map(inverse).collect::<Option<_>>()?;
        let sources = inverses.iter().map(|&inverse| {
            let source = |at: u32| key(&inner, rules.image(inverse, inner.difference(at))) as u16;
            keys.clone().map(source).collect()
        });
        let within = rules.triples().iter().filter(|jump| rim.holes.contains(jump.over));
        Some(Layout {
            origin: first
                ^ outer.difference(key(&outer, first))
                ^ inner.difference(key(&inner, first)),
            longest_within: rim.largest_piece(&rules).saturating_sub(2),
            within: within.copied().map(step).collect(),
            sources: sources.collect(),
            rules,
            rim,
            outer,
            inner,
            len,
            differing,
            steps,
            jumps,
            inverses,
        })
    }

    /// The layout for an instance, with its ends. Unless it `has_goals`, they are ignored.
    pub(super) fn of(instance: &Instance, has_goals: bool) -> Option<(Layout, Ends)> {
        let (rules, numbering) = (instance.words() == 1).then(|| compile::<1>(instance))?;
        let ends = match has_goals {
            true => Ends::feasible(&numbering, instance),
            false => Ends::open(&numbering, instance),
        };
        Some((Layout::new(rules, &ends)?, ends))
    }

    /// The position that has the first bit of a block.
    #[inline(always)]
    pub(super) fn first(&self, outer_key: u32) -> Pegs {
        self.origin ^ self.outer.difference(outer_key)
    }

    #[inline(always)]
    pub(super) fn step(&self, place: u32, symmetry: usize) -> &Step {
        &self.steps[place as usize + symmetry]
    }

    /// Adds to a block the positions that one jump joins to those of `source`: the positions after
    /// it, or if `is_backward`, before it. `first` has the block's first bit. With no `source`, the
    /// jump is within the rim, and the block is its own. It then gives whether any position is new.
    #[inline(always)]
    pub(super) fn join(
        &self,
        (block, first): (&mut [Part], Pegs),
        source: Option<&[Part]>,
        (step, is_backward): (&Step, bool),
    ) -> bool {
        if let Some(source) = source.filter(|_| step.is_interior) {
            for (part, source) in block.iter_mut().zip(source) {
                *part = from_fn(|word| part[word] | source[word]);
            }
            return false;
        }
        let Triple { from, over, to } = step.jump;
        // A hole must differ from `first`'s just where that is not what the jump leaves or needs.
        let holes = [(from, is_backward), (to, !is_backward), (over, is_backward)];
        let tests: [(&[Part], u64); 3] = from_fn(|at| {
            let (hole, has_peg) = holes[at];
            let flip = if first.contains(hole) == has_peg { u64::MAX } else { 0 };
            (&self.differing[hole * self.len..][..block.len()], flip)
        });
        match step.words % 4 {
            0 => step.join::<0>(block, source, tests),
            1 => step.join::<1>(block, source, tests),
            2 => step.join::<2>(block, source, tests),
            _ => step.join::<3>(block, source, tests),
        }
    }
}

impl Step {
    /// `WORDS` is the part of `words` that reorders a part. As a constant it is one instruction.
    #[inline(always)]
    fn join<const WORDS: usize>(
        &self,
        block: &mut [Part],
        source: Option<&[Part]>,
        tests: [(&[Part], u64); 3],
    ) -> bool {
        // The hole that is jumped comes last, and is in the rim only if the others are.
        let (holes, mut new) = (if source.is_some() { 2 } else { 3 }, [0; 4]);
        for at in 0..block.len() {
            let read: Part = source.unwrap_or(block)[at ^ (self.words / 4)];
            let mut bits: Part = from_fn(|word| read[word ^ WORDS]);
            for &(shift, low) in &self.swaps[..holes] {
                bits = from_fn(|word| (bits[word] & low) << shift | (bits[word] >> shift) & low);
            }
            for &(differing, flip) in &tests[..holes] {
                bits = from_fn(|word| bits[word] & (differing[at][word] ^ flip));
            }
            let part: Part = block[at];
            new = from_fn(|word| new[word] | bits[word] & !part[word]);
            block[at] = from_fn(|word| part[word] | bits[word]);
        }
        new != [0; 4]
    }
}

#[inline(always)]
pub(super) fn key(cpu: Cpu, span: &Span, pegs: Pegs) -> u32 {
    cpu.extract(pegs.bits(), span.pivots()) as u32
}

#[inline(always)]
pub(super) fn set(block: &mut [Part], key: usize) {
    block.as_flattened_mut()[key / 64] |= 1 << (key % 64);
}
