//! The passes over one problem.

use pegsol_core::Triple;

use super::expand::Expander;
use super::pass::{Pass, Step};
use super::{saved, trace};
use crate::Limit;
use crate::bounds::moves::Learnt;
use crate::problem::{Compiled, Instance};
use crate::runtime::{Budget, Reservation, cpu};

/// The bytes from which a step's freed memory is worth giving back to the system.
const LARGE: u64 = 4 << 20;

/// What a pass found.
pub(crate) enum Verdict {
    /// Every solution has more moves than the pass allowed.
    TooFew,
    /// The fewest moves are so many. The next step traces a solution, which costs more than the pass
    /// did. It is given only in a catalogue, where the beam may hardly have tried the finishes that are left.
    Met(usize),
    /// The pass has proven the fewest moves, and the trace has given a solution that should have as many.
    Fewest { moves: usize, solution: Vec<Triple> },
}

/// Passes over one problem, a step at a time, so that the caller can do other work in between.
pub(crate) trait Prover: Send {
    /// Takes the pass for `max_moves` one step on. If that is not the pass in progress, the old
    /// one is dropped and this one begins. After an error none is in progress.
    ///
    /// With a work folder it goes on from a saved pass, and leaves this one for the next checkpoint.
    fn step(&mut self, budget: &Budget, max_moves: usize) -> Result<Option<Verdict>, Limit>;

    /// Goes on with fewer [finishes](Instance::finishes), and the forward side of the last pass.
    fn narrow(&mut self, instance: &Instance, budget: &Budget);
}

/// The prover for a problem of at most [`MAX_HOLES`](crate::bounds::moves::MAX_HOLES).
pub(crate) fn prover(instance: &Instance) -> Box<dyn Prover> {
    match instance.hole_count() {
        ..=64 => Box::new(Passes::<1>::new(instance)),
        _ => Box::new(Passes::<2>::new(instance)),
    }
}

struct Passes<const N: usize> {
    instance: Instance,
    expander: Expander<N>,
    /// Where a checkpoint has the pass.
    key: Vec<u8>,
    current: Option<Pass<N>>,
    /// Whether fewer finishes may be asked for next, so that a pass is worth keeping when it is won.
    may_narrow: bool,
    /// Whether [`Verdict::Met`] has been given for the present finishes.
    has_met: bool,
    /// The memory of the expander's tables, from the first step on.
    tables: Option<Reservation>,
}

impl<const N: usize> Passes<N> {
    fn new(instance: &Instance) -> Passes<N> {
        Passes {
            expander: Expander::new(instance, Compiled::new(instance)),
            instance: instance.clone(),
            key: saved::pass_key(instance),
            current: None,
            may_narrow: instance.finishes != instance.holes,
            has_met: false,
            tables: None,
        }
    }

    fn advance(&mut self, budget: &Budget, max_moves: usize) -> Result<Option<Verdict>, Limit> {
        let Passes { instance, expander, key, current, may_narrow, has_met, tables } = self;
        if tables.is_none() {
            *tables = Some(budget.reserve_tables(expander.size())?);
        }
        // With too few pegs for the goal, no start can meet it.
        let jumps = instance.jump_count().unwrap_or(0);
        // A solution has no more moves than jumps, and those are fewer than 128.
        let max_moves = max_moves.min(jumps) as u8;
        let mut pass = match current.take().filter(|pass| pass.max_moves == max_moves) {
            Some(current) => current,
            None => match saved::restore(key, max_moves, expander, budget)? {
                Some(restored) => restored,
                None => {
                    let ends = [&expander.starts[..], &expander.goals];
                    Pass::new(expander, budget, ends, jumps, max_moves)?
                }
            },
        };
        pass.learn(expander, budget)?;
        match pass.step(expander, &|_| (), budget)? {
            Step::Advanced(report) => {
                budget.report_layer(report);
                *current = Some(pass);
                Ok(None)
            }
            Step::NoSolution => Ok(Some(Verdict::TooFew)),
            Step::Met(meeting) if *may_narrow && !*has_met => {
                (*current, *has_met) = (Some(pass), true);
                Ok(Some(Verdict::Met(meeting.moves.into())))
            }
            Step::Met(meeting) => {
                let mut learnt = Learnt::default();
                pass.swap_learnt(&mut learnt);
                *current = Some(pass).filter(|_| *may_narrow);
                let solution = trace::solution((instance, expander, &mut learnt), meeting, budget)?;
                current.iter_mut().for_each(|pass| pass.swap_learnt(&mut learnt));
                Ok(Some(Verdict::Fewest { moves: meeting.moves.into(), solution }))
            }
        }
    }
}

impl<const N: usize> Prover for Passes<N> {
    fn step(&mut self, budget: &Budget, max_moves: usize) -> Result<Option<Verdict>, Limit> {
        let (held, visited) = (budget.memory().used(), budget.positions());
        let storage = budget.storage();
        let stepped = self.advance(budget, max_moves).and_then(|verdict| {
            let pass = self.current.as_mut().filter(|_| storage.has_folder());
            Ok((verdict, pass.map(|pass| saved::save(pass, &self.expander, budget)).transpose()?))
        });
        // The processes must all keep the new layer, or all the old one.
        let verdict = storage.agree(stepped).map(|(verdict, note)| {
            storage.keep(&self.key, note);
            verdict
        });
        self.current.take_if(|_| verdict.is_err());
        // Frontiers are made of small blocks, which the allocator would keep after they are freed.
        if held > LARGE || budget.positions() - visited > LARGE / 16 {
            cpu::trim_heap();
        }
        verdict
    }

    fn narrow(&mut self, instance: &Instance, budget: &Budget) {
        self.expander.narrow(instance);
        self.has_met = false;
        self.current.take_if(|pass| {
            budget.storage().agree(pass.narrow(&self.expander.goals, budget)).is_err()
        });
    }
}
