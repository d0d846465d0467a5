//! One descent of the beam: a level for each move, of which only the best ranked positions are kept.

use std::sync::Mutex;

use pegsol_core::Triple;

use super::evaluation::Evaluator;
use super::movegen::{Child, Children, Moves, Wanted};
use super::samples::{Sample, Samples};
use super::selection::{Link, Selection};
use super::tables::{Hashes, Tables};
use crate::problem::Bits;
use crate::random::{Mix, below};
use crate::runtime::{Budget, Buffer, chunk};
use crate::sync::lock;
use crate::{Limit, cpu};

/// The children of one position that a narrow beam may keep. Without a limit, the many ways to
/// make one long move would crowd out everything else.
const MAX_CHILDREN: usize = 12;

/// The limit rises by one for each so much width.
const WIDTH_PER_CHILD: usize = 4096;

/// What a descent is asked to do.
pub(super) struct Descent<'a> {
    pub(super) tables: &'a Tables,
    pub(super) evaluator: &'a Evaluator,
    /// The most positions in a level, from 1 to [`u32::MAX`].
    pub(super) width: usize,
    pub(super) max_moves: usize,
    /// The most samples to take from a level.
    pub(super) samples: usize,
    /// Each score is raised by less than this, by a hash of the position and `seed`.
    pub(super) noise: usize,
    pub(super) seed: u64,
}

/// What a descent found.
pub(super) struct Found {
    pub(super) solution: Option<Vec<Triple>>,
    pub(super) samples: Samples,
    /// Whether it left nothing out for want of width, so that no wider one would do better.
    pub(super) is_complete: bool,
}

/// What came of some positions' moves.
#[derive(Clone, Copy, Default)]
struct Expansion {
    /// The first that reaches the goal.
    finish: Option<Link>,
    /// Whether a position had too many children to offer them all.
    is_thinned: bool,
}

/// The children that one thread is about to offer.
#[derive(Default)]
struct Offers {
    /// Those of the latest parent.
    latest: Children,
    scores: Vec<(i32, Link)>,
    positions: Vec<u64>,
}

/// The bytes that a descent of this many levels takes for each unit of its width, samples aside.
pub(super) fn bytes_per_width(words: usize, levels: usize) -> usize {
    Selection::bytes_each(words) + 8 * words + levels * size_of::<Link>()
}

impl Descent<'_> {
    /// Descends until a level has a solution or no position.
    pub(super) fn run(&self, budget: &Budget) -> Result<Found, Limit> {
        let starts = &self.tables.starts;
        let words = self.tables.numbering.words;
        let memory = budget.memory();
        let mut found =
            Found { solution: None, samples: Samples::new(words, memory), is_complete: true };
        let mut selection = Selection::new(budget, self.width, words)?;
        let mut level = Buffer::with_capacity(memory, words * self.width.max(starts.len()))?;
        for start in starts {
            level.extend_from_slice(&start.words()[..words])?;
        }
        let mut history: Vec<Buffer<Link>> = Vec::new();
        while !level.is_empty() && history.len() < self.max_moves {
            let (moves, len) = (history.len(), (level.len() / words) as u64);
            budget.note(|progress| progress.depth = moves + 1);
            let taken = len.min(self.samples as u64);
            for index in 0..taken {
                let pegs = chunk(&level, words, (index * len / taken) as usize);
                found.samples.push(Sample { pegs, moves })?;
            }
            let expansion = self.expand(&level, moves, &selection, budget)?;
            if let Some(finish) = expansion.finish {
                found.solution = Some(self.trace(&history, finish));
                break;
            }
            level.clear();
            let mut links = Buffer::new(memory);
            let was_full = selection.drain(budget, &mut level, &mut links)?;
            found.is_complete &= !was_full && !expansion.is_thinned;
            history.push(links);
        }
        Ok(found)
    }

    /// Offers the selection the children of a level, which is `moves` from the start.
    fn expand(
        &self,
        level: &[u64],
        moves: usize,
        selection: &Selection,
        budget: &Budget,
    ) -> Result<Expansion, Limit> {
        let words = self.tables.numbering.words;
        let batch = (level.len() / words / 16).clamp(16, 256);
        let all = Mutex::new(Expansion::default());
        budget.threads().with_workers(level.len().div_ceil(batch * words), &|queue| {
            let (mut movegen, mut offers) = (self.tables.moves(self.evaluator), Offers::default());
            let mut result = Expansion::default();
            while let Some(job) = queue.next() {
                let parents = chunk(level, batch * words, job).chunks_exact(words);
                for (parent, pegs) in ((job * batch) as u32..).zip(parents) {
                    // The cutoff depends on the other threads, but drops only what the selection would drop.
                    let cutoff = selection.cutoff();
                    self.gather(
                        &mut *movegen,
                        (parent, Sample { pegs, moves }),
                        cutoff,
                        &mut offers,
                        &mut result,
                    );
                }
                self.offer(&mut offers, moves, selection);
                budget.spend(movegen.take_visited())?;
            }
            let mut all = lock(&all);
            all.finish = all.finish.into_iter().chain(result.finish).min_by_key(|link| link.parent);
            all.is_thinned |= result.is_thinned;
            Ok(())
        })?;
        Ok(*lock(&all))
    }

    /// Adds the best children of one position to the offers.
    fn gather(
        &self,
        movegen: &mut dyn Moves,
        (parent, Sample { pegs, moves }): (u32, Sample),
        cutoff: i32,
        offers: &mut Offers,
        result: &mut Expansion,
    ) {
        let tables = self.tables;
        let spare = u32::try_from(self.max_moves - moves - 1).unwrap_or(u32::MAX);
        let wanted = Wanted { stage: self.evaluator.after(moves + 1), spare, cutoff, until: None };
        movegen.list(pegs, wanted, &mut offers.latest);
        let Children { list, positions } = &mut offers.latest;
        let pegs_of = |child: &Child| &positions[child.start as usize..][..pegs.len()];
        list.retain(|child| {
            if child.is_last && tables.misses(pegs_of(child)) == 0 {
                result.finish.get_or_insert(Link { parent, choice: child.choice });
            }
            !child.is_last && !tables.filter.cuts(pegs_of(child), moves + 1, self.max_moves)
        });
        let most = MAX_CHILDREN + self.width / WIDTH_PER_CHILD;
        if list.len() > most {
            list.select_nth_unstable_by_key(most, |child| (child.score, child.choice));
            list.truncate(most);
            result.is_thinned = true;
        }
        for child in list.iter() {
            offers.scores.push((child.score, Link { parent, choice: child.choice }));
            pegs_of(child).iter().for_each(|&word| offers.positions.push(word));
        }
    }

    /// Empties the offers into the selection, but for those that the filter shows to be lost.
    fn offer(&self, offers: &mut Offers, moves: usize, selection: &Selection) {
        let (tables, words) = (self.tables, self.tables.numbering.words);
        // The filter's work is not counted as positions: it goes by the cutoff, and so by the threads.
        let survivors =
            tables.filter.survivors(&offers.positions, words, self.max_moves - moves - 1);
        cpu::dispatch(
            #[inline(always)]
            |_| {
                let (mut hashes, mut hashed) = (Hashes::default(), &[0; 8][..words]);
                for place in survivors {
                    let (pegs, (score, link)) =
                        (chunk(&offers.positions, words, place), offers.scores[place]);
                    hashes = tables.rehash(hashes, hashed, pegs);
                    hashed = pegs;
                    // Images share the sum. A clash only drops a position, as a beam may.
                    let hash = hashes.into_iter().fold(0, u64::wrapping_add).mix();
                    let noise = below(self.noise, (hash ^ self.seed).mix()) as i32;
                    selection.offer(hash, pegs, score + noise, link);
                }
            },
        );
        offers.scores.clear();
        offers.positions.clear();
    }

    /// The solution that ends with `link`.
    fn trace(&self, history: &[Buffer<Link>], mut link: Link) -> Vec<Triple> {
        let mut choices = vec![link.choice];
        for links in history.iter().rev() {
            link = links[link.parent as usize];
            choices.push(link.choice);
        }
        let (tables, mut jumps) = (self.tables, Vec::new());
        let mut pegs: Bits = tables.starts[link.parent as usize];
        let mut movegen = tables.moves(self.evaluator);
        for choice in choices.into_iter().rev() {
            for jump in movegen.jumps_of(&pegs.words()[..tables.numbering.words], choice) {
                pegs = pegs.after(jump);
                jumps.push(tables.numbering.decode_jump(jump));
            }
        }
        jumps
    }
}
