//! Every solution, one at a time.
//!
//! This is a depth-first search that remembers the positions that lose. Its first descent follows
//! a solution from the solver, so it backs up from the end of a won game, where the subtrees are
//! small, and does not get lost in a bad opening.

use std::fmt;
use std::iter::FusedIterator;

use pegsol_core::{Pegs, Solution, Triple};

use crate::final_check::{self, Bug};
use crate::layers::Table;
use crate::layers::bfs::Space;
use crate::problem::{Bits, Ends, Instance};
use crate::runtime::{Budget, CHUNK, Memory};
use crate::solver::any_solution;
use crate::{Limit, Limits};

/// Every solution of a problem, each once, from [`Counter::all_solutions`](crate::Counter).
///
/// The order is always the same. Each call of `next` is one run for the limits on time and
/// positions. If a limit is hit, that is the last item.
///
/// ```
/// use pegsol_search::Counter;
/// use pegsol_search::pegsol_core::{Board, Problem};
///
/// let problem = Problem::any_vacancy(&Board::triangle(9)?);
/// for solution in Counter::new().all_solutions(&problem)?.take(1000) {
///     problem.verify(&solution?)?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "iterators are lazy"]
pub struct Solutions {
    limits: Limits,
    memory: Memory,
    /// `None` once it has ended.
    walk: Option<Box<Walk>>,
}

impl Solutions {
    pub(super) fn new(instance: &Instance, is_up_to_symmetry: bool, limits: &Limits) -> Solutions {
        let walk = Box::new(Walk::new(instance, is_up_to_symmetry));
        Solutions {
            limits: limits.clone(),
            memory: Memory::new(limits.max_memory()),
            walk: Some(walk),
        }
    }

    /// Replaces the limits between two solutions, such as to give all of them one deadline.
    pub fn set_limits(&mut self, limits: Limits) {
        self.memory = self.memory.with_limit(limits.max_memory());
        self.limits = limits;
    }
}

impl Iterator for Solutions {
    type Item = Result<Solution, Limit>;

    fn next(&mut self) -> Option<Result<Solution, Limit>> {
        let budget = Budget::with_memory(&self.limits, self.memory.clone());
        let next = self.walk.as_mut()?.advance(&budget).transpose();
        self.walk.take_if(|_| !matches!(next, Some(Ok(_))));
        next
    }
}

impl FusedIterator for Solutions {}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("limits", &self.limits).finish_non_exhaustive()
    }
}

struct Walk {
    instance: Instance,
    space: Space,
    ends: Ends,
    /// The symmetries, a bit each, whose images of a solution are skipped.
    merged: u16,
    /// The canonical positions that are known to lose. `None` before the first solution.
    lost: Option<Table>,
    /// The rest of the first solution's positions, the last first.
    guide: Vec<Bits>,
    /// The positions from a start to the present one.
    path: Vec<Visit>,
    /// The jumps between them.
    jumps: Vec<Triple>,
    /// The choices that are still to try. The deepest are last.
    choices: Vec<Choice>,
}

struct Visit {
    pegs: Bits,
    /// Whether a solution through it has been found.
    wins: bool,
}

/// A start, or a jump from a position of the path.
struct Choice {
    /// The length of the path before it.
    depth: usize,
    triple: Option<Triple>,
    pegs: Bits,
    /// The merged symmetries that keep every position up to this one.
    keeping: u16,
}

impl Walk {
    fn new(instance: &Instance, is_up_to_symmetry: bool) -> Walk {
        let space = Space::new(instance);
        Walk {
            instance: instance.clone(),
            ends: Ends::feasible(&space.numbering, instance),
            merged: if is_up_to_symmetry { (1 << space.numbering.symmetry_count()) - 2 } else { 0 },
            space,
            lost: None,
            guide: Vec::new(),
            path: Vec::new(),
            jumps: Vec::new(),
            choices: Vec::new(),
        }
    }

    /// Offers the starts, unless there is no solution.
    fn begin(&mut self, budget: &Budget) -> Result<(), Limit> {
        let numbering = &self.space.numbering;
        if self.instance.is_refuted() {
            return Ok(());
        }
        let Some(first) = any_solution(&self.instance, budget)? else { return Ok(()) };
        let start = numbering.encode(self.instance.start_for(&first));
        let positions = numbering.positions(start, &first);
        let image = |index| positions.iter().map(|&pegs| numbering.image(index, pegs)).collect();
        self.guide = (0..numbering.symmetry_count()).map(image).min().unwrap_or_default();
        self.guide.reverse();
        for index in 0..self.ends.starts.len() {
            self.offer(None, self.ends.starts[index], self.merged);
        }
        Ok(())
    }

    /// Adds a choice, unless a symmetry that keeps the path so far makes it less. So of a
    /// solution's images, just the one with the least sequence of positions is walked.
    fn offer(&mut self, triple: Option<Triple>, pegs: Bits, before: u16) {
        let mut keeping = 0;
        for index in Pegs::from_bits(before.into()).iter() {
            let image = self.space.image(index, pegs);
            if image < pegs {
                return;
            }
            keeping |= u16::from(image == pegs) << index;
        }
        self.choices.push(Choice { depth: self.path.len(), triple, pegs, keeping });
    }

    /// The next choice: the guide's, while it lasts.
    fn choose(&mut self) -> Option<Choice> {
        let guided = self.guide.pop();
        match guided.and_then(|pegs| self.choices.iter().rposition(|next| next.pegs == pegs)) {
            Some(place) => Some(self.choices.remove(place)),
            None => self.choices.pop(),
        }
    }

    fn advance(&mut self, budget: &Budget) -> Result<Option<Solution>, Limit> {
        budget.check()?;
        let mut lost = match self.lost.take() {
            Some(lost) => lost,
            None => self
                .begin(budget)
                .and_then(|()| Table::with_room(0, (self.space.words(), 0), budget))?,
        };
        let (mut visited, mut legal) = (0, Vec::new());
        while let Some(Choice { depth, triple, pegs, keeping }) = self.choose() {
            visited += 1;
            if visited % CHUNK == 0 {
                budget.spend(CHUNK)?;
            }
            // A skipped choice wins only if its least image does, so these have no solution.
            for visit in self.path.drain(depth..).filter(|visit| !visit.wins) {
                lost.insert(self.space.canonical(visit.pegs), &[], budget)?;
            }
            let is_last = Some(depth) == self.ends.jump_count();
            if (is_last && !self.ends.goals.contains(&pegs))
                || lost.get(self.space.canonical(pegs)).is_some()
            {
                continue;
            }
            self.jumps.truncate(depth.saturating_sub(1));
            self.jumps.extend(triple.map(|triple| self.space.numbering.decode_jump(triple)));
            if is_last {
                let unproven = self.path.iter_mut().rev().take_while(|visit| !visit.wins);
                unproven.for_each(|visit| visit.wins = true);
                self.lost = Some(lost);
                let solution = final_check::solution(&self.instance, &self.jumps, 0, usize::MAX);
                return solution.map(Some).map_err(Bug::limit);
            }
            self.path.push(Visit { pegs, wins: false });
            self.space.jumps(pegs, &mut legal);
            for &triple in &legal {
                self.offer(Some(triple), pegs.after(triple), keeping);
            }
        }
        Ok(None)
    }
}
