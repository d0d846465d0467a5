//! Which round comes next, and how wide it is.

use pegsol_core::Triple;

use super::descent::{Descent, Found, bytes_per_width};
use super::evaluation::MOVE;
use super::network::Network;
use super::tables::Tables;
use super::training::Trainer;
use crate::Limit;
use crate::problem::{Instance, move_count};
use crate::random::Random;
use crate::runtime::{Budget, Reservation};

/// The widths of an attempt's first exploration, and of its widest. Each is 1/32 wider than the last.
const FIRST_EXPLORATION: usize = 32;
const WIDEST_EXPLORATION: usize = 500;

/// The widths of an attempt's first search, and of the last search of the shortest attempts.
const FIRST_SEARCH: usize = 64;
const LAST_SEARCH: usize = 1 << 15;

/// Explorations visit this many positions for each that searches do.
const TRAINING_SHARE: u64 = 2;

/// An exploration's noise, in tenths of a move, goes round this list. Much noise finds new kinds of
/// position, and little noise reaches the goal.
const TEMPERATURES: [i32; 6] = [3, 20, 8, 30, 5, 12];

/// A search for short solutions, a round at a time, so that the caller can do other work in between.
pub(crate) struct Beam {
    instance: Instance,
    tables: Tables,
    /// The positions visited in all rounds.
    visited: u64,
    random: Random,
    attempt: Option<Attempt>,
    /// The attempts begun.
    attempts: u32,
    is_spent: bool,
    /// The memory of the tables and the network, from the first round on.
    held: Option<Reservation>,
}

/// The rounds that share one evaluator.
struct Attempt {
    trainer: Trainer,
    explorations: usize,
    exploration_width: usize,
    /// The width of the latest search, and of the one that will end the attempt.
    search_width: usize,
    last_width: usize,
    /// The positions that explorations must visit before the next search.
    training_due: u64,
}

impl Beam {
    /// The beam for a problem, unless it has no jump to make.
    pub(crate) fn new(instance: &Instance) -> Option<Beam> {
        let tables = Tables::new(instance, instance.jump_count().filter(|&jumps| jumps > 0)?);
        Some(Beam {
            instance: instance.clone(),
            tables,
            visited: 0,
            random: Random::default(),
            attempt: None,
            attempts: 0,
            is_spent: false,
            held: None,
        })
    }

    /// Runs the next round, and gives the solution if it finds one of at most `max_moves`.
    ///
    /// Finding none proves nothing. The rounds depend only on the calls and on the memory that is
    /// free, and not on the clock or the threads. It fails with [`Limit::Memory`] if it can get no
    /// wider.
    pub(crate) fn round(
        &mut self,
        budget: &Budget,
        max_moves: usize,
    ) -> Result<Option<Vec<Triple>>, Limit> {
        if self.held.is_none() {
            self.held = Some(budget.reserve_tables(Network::size(&self.tables))?);
        }
        let Beam { instance, tables, visited, random, attempts, .. } = self;
        let attempt = self.attempt.get_or_insert_with(|| {
            *attempts += 1;
            Attempt {
                trainer: Trainer::new(tables, budget.memory(), random),
                explorations: 0,
                exploration_width: FIRST_EXPLORATION,
                search_width: FIRST_SEARCH / 2,
                last_width: LAST_SEARCH.saturating_mul(luby(*attempts)),
                training_due: 0,
            }
        });
        let before = budget.positions();
        if attempt.training_due > 0 {
            let solution = attempt.explore(tables, budget, max_moves, random)?;
            attempt.training_due =
                attempt.training_due.saturating_sub(budget.positions() - before + 1);
            *visited += budget.positions() - before;
            return Ok(solution);
        }
        let max_moves = max_moves.min(tables.jumps);
        let Found { solution, samples, is_complete } =
            attempt.search(tables, budget, max_moves, random)?;
        *visited += budget.positions() - before;
        // The next search will cost about twice what this one did.
        attempt.training_due = 2 * TRAINING_SHARE * (budget.positions() - before);
        self.is_spent = is_complete;
        self.attempt.take_if(|attempt| attempt.search_width >= attempt.last_width);
        // A limit must not lose a solution, so with one the filter waits for the next search.
        if solution.is_none() {
            tables.filter.update(
                (instance, &tables.numbering),
                &samples,
                (max_moves, *visited),
                budget,
            )?;
        }
        Ok(solution)
    }

    /// Goes on with fewer [finishes](Instance::finishes), and all that it has learnt.
    pub(crate) fn narrow(&mut self, instance: &Instance) {
        self.tables.finishes = self.tables.numbering.encode(instance.finishes);
        self.tables.filter.narrow(instance, &self.tables.numbering);
        (self.instance, self.is_spent) = (instance.clone(), false);
    }

    /// Whether a search had room for all that it met, so that more rounds would find nothing shorter.
    /// This is no proof: it tells positions apart by hash, and tries only so many moves of a peg.
    pub(crate) fn is_spent(&self) -> bool {
        self.is_spent
    }
}

impl Attempt {
    /// An exploration plays on past `max_moves`, so that the evaluator learns the whole game.
    fn explore(
        &mut self,
        tables: &Tables,
        budget: &Budget,
        max_moves: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<Triple>>, Limit> {
        let width = self.exploration_width;
        let temperature = TEMPERATURES[self.explorations % TEMPERATURES.len()] * MOVE
            / (10 * tables.tuning.noise_divisor);
        // Noise perturbs each score alone. The bias by hole moves the whole descent to other positions.
        let evaluator =
            &self.trainer.evaluator().biased(tables.windows.size, temperature / 10, random);
        let (noise, seed) = (temperature as usize, random.next());
        let descent = Descent {
            tables,
            evaluator,
            width,
            max_moves: tables.jumps,
            samples: width,
            noise,
            seed,
        };
        let found = descent.run(budget)?;
        self.explorations += 1;
        self.exploration_width = (width + width / 32).min(WIDEST_EXPLORATION);
        let trained = self.trainer.train(tables, budget, &found.samples, random);
        match found.solution.filter(|solution| move_count(solution) <= max_moves) {
            // A limit must not lose the solution, and will stop the next round as well.
            Some(solution) => Ok(Some(solution)),
            None => trained.map(|()| None),
        }
    }

    fn search(
        &mut self,
        tables: &Tables,
        budget: &Budget,
        max_moves: usize,
        random: &mut Random,
    ) -> Result<Found, Limit> {
        // A quarter of the memory is left for the samples.
        let affordable = budget.memory().available() / 4 * 3
            / bytes_per_width(tables.numbering.words, max_moves);
        let width = (2 * self.search_width).min(affordable).min(u32::MAX as usize);
        if width <= self.search_width + self.search_width / 4 {
            return Err(Limit::Memory);
        }
        // A wide beam keeps positions that the network overrates, which makes them good samples.
        let (evaluator, samples) = (self.trainer.evaluator(), (width / 32).min(4096));
        let descent = Descent { tables, evaluator, width, max_moves, samples, noise: 0, seed: 0 };
        let found = descent.run(budget)?;
        self.search_width = width;
        self.trainer.remember(budget.memory(), &found.samples, random);
        Ok(found)
    }
}

/// A term, from the first, of Luby's sequence 1, 1, 2, 1, 1, 2, 4, 1…, which spends as long on
/// attempts of each length as of any other.
pub(super) fn luby(mut index: u32) -> usize {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    1 << index.ilog2()
}
