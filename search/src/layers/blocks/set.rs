//! A set of positions in blocks: where each block is, and the order that they are made in.

use std::ops::Range;
use std::sync::Mutex;

use pegsol_core::Pegs;

use super::layout::{Layout, Part, SYMMETRY_BITS, key};
use super::rim::images;
use super::scan::{Scan, Scratch};
use crate::Limit;
use crate::cpu;
use crate::problem::Bits;
use crate::runtime::{Budget, Buffer, CHUNK};
use crate::sync::lock;

/// The parts in one job of a thread.
const JOB: usize = 1 << 9;

/// A set that every symmetry keeps, with a block for one of each interior's images.
pub(crate) struct Blocks {
    layout: Layout,
    /// By outer key, the block that has an image of that interior, and the symmetry that leads there.
    places: Buffer<u32>,
    /// By block, its interior's weight and outer key. The heaviest come first.
    interiors: Buffer<(u32, u32)>,
    parts: Buffer<Part>,
    /// By block, whether it has any position.
    are_used: Buffer<bool>,
}

/// The positions of a set that have some number of pegs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    /// Up to symmetry, all of them, and those that passed a test.
    pub(crate) positions: u64,
    passed: u64,
    /// Those that passed, with their images.
    images: u64,
}

impl Size {
    /// Those that passed the test.
    pub(crate) fn counted(&self, is_up_to_symmetry: bool) -> u64 {
        if is_up_to_symmetry { self.passed } else { self.images }
    }

    #[inline(always)]
    fn add(&mut self, other: Size) {
        self.positions += other.positions;
        self.passed += other.passed;
        self.images += other.images;
    }
}

impl Blocks {
    /// The positions that can be reached from some starts.
    pub(super) fn reached(
        layout: Layout,
        starts: &[Bits],
        budget: &Budget,
    ) -> Result<Blocks, Limit> {
        let mut blocks = Blocks::empty(layout, budget)?;
        blocks.scan(starts, false, budget).map(|()| blocks)
    }

    /// Keeps the positions from which a goal can be reached.
    pub(super) fn keep_winning(&mut self, goals: &[Bits], budget: &Budget) -> Result<(), Limit> {
        self.scan(goals, true, budget)?;
        self.places = Buffer::new(budget.memory());
        Ok(())
    }

    fn empty(layout: Layout, budget: &Budget) -> Result<Blocks, Limit> {
        const UNSEEN: u32 = u32::MAX;
        let mut places = budget.filled(1 << layout.outer.bits(), UNSEEN)?;
        let mut keys: Buffer<u32> = Buffer::new(budget.memory());
        let mut interiors: Buffer<(u32, u32)> = Buffer::new(budget.memory());
        cpu::dispatch(
            #[inline(always)]
            |cpu| {
                for own in 0..places.len() as u32 {
                    if places[own as usize] == UNSEEN {
                        let (first, number) = (layout.first(own), keys.len() as u32);
                        for (symmetry, &inverse) in layout.inverses.iter().enumerate().rev() {
                            let image =
                                key(cpu, &layout.outer, layout.rules.image(symmetry, first));
                            places[image as usize] = number << SYMMETRY_BITS | inverse as u32;
                        }
                        keys.push(own)?;
                        interiors.push((!layout.rim.weight(first), number))?;
                        if keys.len().is_multiple_of(CHUNK) {
                            budget.spend(CHUNK)?;
                        }
                    }
                }
                Ok::<(), Limit>(())
            },
        )?;
        interiors
            .sort_unstable_by_key(|&(weight, number)| u64::from(weight) << 32 | u64::from(number));
        // Each number gives up its key, and takes its block in return.
        for (block, (_, number)) in (0..).zip(&mut *interiors) {
            *number = std::mem::replace(&mut keys[*number as usize], block);
        }
        for place in &mut *places {
            let symmetry = *place % (1 << SYMMETRY_BITS);
            *place = keys[(*place >> SYMMETRY_BITS) as usize] << SYMMETRY_BITS | symmetry;
        }
        drop(keys);
        let parts = budget.filled(interiors.len() * layout.len, [0; 4])?;
        let are_used = budget.filled(interiors.len(), false)?;
        Ok(Blocks { layout, places, interiors, parts, are_used })
    }

    /// Makes each block from those that are heavier, or if `is_backward`, cuts it down to what leads to
    /// those that are lighter. No jump joins two blocks of one weight, so the threads share those.
    fn scan(&mut self, ends: &[Bits], is_backward: bool, budget: &Budget) -> Result<(), Limit> {
        let Blocks { layout, places, interiors, parts, are_used } = self;
        let located =
            ends.iter().flat_map(|&end| images(&layout.rules, end.pegs())).filter_map(|end| {
                let [outer, inner] =
                    [&layout.outer, &layout.inner].map(|span| key(cpu::Cpu::detect(), span, end));
                let block = (places[outer as usize] >> SYMMETRY_BITS) as usize;
                (interiors[block].1 == outer).then_some((block, inner))
            });
        let mut ends: Vec<(usize, u32)> = located.collect();
        ends.sort_unstable();
        let mut levels: Vec<Range<usize>> = Vec::new();
        for level in interiors.chunk_by(|one, next| one.0 == next.0) {
            let start = levels.last().map_or(0, |last| last.end);
            levels.push(start..start + level.len());
        }
        if is_backward {
            levels.reverse();
        }
        let (len, each) = (layout.len, JOB.div_ceil(layout.len));
        for level in levels {
            let (finished_parts, parts) =
                divided(parts, level.start * len..level.end * len, is_backward);
            let (finished_used, are_used) = divided(are_used, level.clone(), is_backward);
            let first = if is_backward { level.end } else { 0 };
            let finished = (first, finished_parts, finished_used);
            let scan = Scan { layout, places, interiors, ends: &ends, finished, is_backward };
            let mut jobs: Vec<Mutex<(&mut [Part], &mut [bool])>> = Vec::new();
            for job in parts.chunks_mut(each * len).zip(are_used.chunks_mut(each)) {
                jobs.push(Mutex::new(job));
            }
            budget.threads().with_workers(jobs.len(), &|queue| {
                let mut scratch = Scratch::new(layout);
                while let Some(job) = queue.next() {
                    let (parts, are_used) = &mut *lock(&jobs[job]);
                    budget.spend(scan.fill(
                        level.start + job * each,
                        (parts, are_used),
                        &mut scratch,
                    ))?;
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    /// By number of pegs, the size of the set. Either all its positions pass, or only those with no jump.
    pub(crate) fn sizes(&self, only_dead_ends: bool, budget: &Budget) -> Result<[Size; 65], Limit> {
        let (all, rules) = (Mutex::new([Size::default(); 65]), &self.layout.rules);
        budget.threads().for_each(self.job_count(), &|job| {
            let sizes = match only_dead_ends {
                true => self.sizes_in(
                    job,
                    #[inline(always)]
                    |pegs| rules.jumps(pegs).next().is_none(),
                ),
                false => self.sizes_in(
                    job,
                    #[inline(always)]
                    |_| true,
                ),
            };
            lock(&all).iter_mut().zip(sizes).for_each(|(all, size)| all.add(size));
            budget.check()
        })?;
        Ok(*lock(&all))
    }

    fn sizes_in(&self, job: usize, passes: impl Fn(Pegs) -> bool) -> [Size; 65] {
        let mut sizes = [Size::default(); 65];
        cpu::dispatch(
            #[inline(always)]
            |_| {
                self.for_each(
                    job,
                    #[inline(always)]
                    |pegs, images| {
                        let passed = u64::from(passes(pegs));
                        sizes[pegs.len()].add(Size {
                            positions: 1,
                            passed,
                            images: passed * images as u64,
                        });
                    },
                )
            },
        );
        sizes
    }

    /// The blocks are split into so many jobs for a thread.
    pub(crate) fn job_count(&self) -> usize {
        self.interiors.len().div_ceil(JOB.div_ceil(self.layout.len))
    }

    /// Visits one of each set of images in the blocks of a job, with the number in that set.
    #[inline(always)]
    pub(crate) fn for_each(&self, job: usize, mut visit: impl FnMut(Pegs, usize)) {
        let Layout { rules, rim, inner, len, .. } = &self.layout;
        let (mut keeping, symmetries) = (Vec::new(), rules.symmetry_count());
        let blocks =
            job * JOB.div_ceil(*len)..self.interiors.len().min((job + 1) * JOB.div_ceil(*len));
        for block in blocks.filter(|&block| self.are_used[block]) {
            let first = self.layout.first(self.interiors[block].1);
            // Only a symmetry that keeps the interior takes a position to another of the same block.
            let interior = first & !rim.holes;
            keeping.clear();
            keeping.extend((1..symmetries).filter(|&at| rules.image(at, interior) == interior));
            for (place, part) in (0..).zip(&self.parts[block * len..][..*len]) {
                let first = first ^ inner.difference(place << 8);
                for (&word, least) in part.iter().zip(inner.least().as_chunks::<64>().0) {
                    for pegs in Pegs::from_bits(word).iter().map(|bit| first ^ least[bit % 64]) {
                        if keeping.is_empty() {
                            visit(pegs, symmetries);
                        } else if keeping.iter().all(|&at| rules.image(at, pegs) >= pegs) {
                            visit(pegs, rules.orbit_len(pegs));
                        }
                    }
                }
            }
        }
    }
}

/// What a scan has finished before it comes to some items, and those items.
fn divided<T>(all: &mut [T], own: Range<usize>, is_backward: bool) -> (&[T], &mut [T]) {
    let (before, rest) = all.split_at_mut(own.start);
    let (own, after) = rest.split_at_mut(own.len());
    (if is_backward { after } else { before }, own)
}
