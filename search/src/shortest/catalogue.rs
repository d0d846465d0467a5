//! The fewest moves for every pair of a vacancy and a finish.
//!
//! The pairs of one vacancy are one search, for the fewest moves to any finish that is still open.
//! Each answer settles one pair, and is a lower bound for the rest. The search then goes on without
//! that finish, keeping the forward side of its pass, its learnt bounds and its network.
//!
//! That search finds short solutions only to the easiest finish. So if a limit stops it, the beam has a
//! turn at each pair that is left open.
//!
//! Every run takes the same steps, so a later one can use the saved answer to each.

use std::collections::VecDeque;

use pegsol_core::{Board, Pegs, Problem, Triple};
use pegsol_pagoda::{Proof, refute};

use super::any_known;
use super::beam::Beam;
use super::best::Best;
use super::schedule::{Bounds, Question, Schedule, lower_bound};
use crate::final_check::{self, Bug};
use crate::problem::{Holes, Instance, move_count};
use crate::runtime::Budget;
use crate::solver::proof_after;
use crate::{Limit, Limits, Outcome, StorageError, Undecided, cpu};

/// The positions that are spent on any solution of one pair. After that it waits for the others.
const FIRST_POSITIONS: u64 = 1 << 27;

/// One part in so many of a vacancy's share is kept for the pairs that it leaves open.
const KEPT_BACK: u32 = 8;

type Row = (Problem, Outcome<Best>);

pub(super) struct Catalogue {
    /// The whole catalogue's clock and positions.
    whole: Budget,
    waiting: VecDeque<Vacancy>,
    /// The vacancy being searched, with its search and its share of the limits.
    current: Option<(Vacancy, Schedule, Budget)>,
    known: VecDeque<Row>,
    len: usize,
    /// Whether the caller has been told that the saved work is refused.
    has_told_refusal: bool,
}

/// The open pairs of one vacancy.
struct Vacancy {
    /// From the vacancy to one peg anywhere.
    instance: Instance,
    pairs: Vec<Pair>,
    /// Whether it has had a share of the limits already.
    is_retried: bool,
    /// What is kept back from its latest share.
    spare: Limits,
}

struct Pair {
    problem: Problem,
    finish: usize,
    /// The finish's images under the symmetries that keep the vacancy.
    images: Holes,
    best: Option<Vec<Triple>>,
    /// The best that the beam found for this pair alone. No search goes by it, so that every run takes
    /// the same steps.
    alone: Option<Vec<Triple>>,
    lower_bound: usize,
}

impl Catalogue {
    pub(super) fn new(board: &Board, limits: &Limits) -> Result<Catalogue, StorageError> {
        let any = Problem::any_vacancy(board);
        let waiting: VecDeque<Vacancy> =
            any.cases().map(Vacancy::new).filter(|vacancy| !vacancy.pairs.is_empty()).collect();
        let len = waiting.iter().map(|vacancy| vacancy.pairs.len()).sum();
        let whole = Budget::new(limits);
        // At a limit each pair still has its row, since every search then stops at once.
        let _ = whole.open("catalogue", &Instance::new(&any), "a catalogue");
        whole.refusal()?;
        let known = VecDeque::new();
        Ok(Catalogue { whole, waiting, current: None, known, len, has_told_refusal: false })
    }

    /// Settles the pairs of the next vacancy that need no count of moves, and finds any solution of
    /// the others.
    fn begin(&mut self, mut vacancy: Vacancy) {
        let left = self.whole.left();
        let parts = KEPT_BACK * (self.waiting.len() as u32 + 1);
        let limits = share(&left, KEPT_BACK - 1, parts);
        vacancy.spare = share(&left, 1, parts);
        let budget = self.whole.part(&limits);
        vacancy.pairs.retain_mut(|pair| {
            if pair.best.is_some() {
                return true;
            }
            let instance = Instance::new(&pair.problem);
            let most = budget.positions_left().unwrap_or(u64::MAX).min(FIRST_POSITIONS);
            let own = budget.part(&budget.left().position_limit(most));
            let found = refute(&pair.problem).map_or_else(|| Ok(any_known(&instance, &own)), Err);
            budget.add(own.positions());
            pair.lower_bound = pair.lower_bound.max(lower_bound(&instance));
            let proof = match found {
                Err(proof) => proof,
                Ok(Ok(None)) => proof_after(&pair.problem, &own),
                Ok(found) => {
                    pair.best = found.ok().flatten();
                    return true;
                }
            };
            self.known
                .push_back((pair.problem.clone(), or_undecided(final_check::impossible(proof))));
            false
        });
        let (finishes, best) = vacancy.open();
        let mut schedule = Schedule::new(
            &vacancy.instance.with_finishes(finishes),
            &limits,
            Question::Fewest(best),
        );
        schedule.raise_lower_bound(
            vacancy.pairs.iter().map(|pair| pair.lower_bound).min().unwrap_or(0),
        );
        self.current = Some((vacancy, schedule, budget));
    }

    /// Searches until one more pair of the present vacancy is settled, or its share is spent.
    fn advance(&mut self, (mut vacancy, mut schedule, budget): (Vacancy, Schedule, Budget)) {
        let mut stop: Option<Limit> = None;
        if !vacancy.pairs.is_empty() && !vacancy.pairs.iter().any(Pair::is_settled) {
            let Bounds { solution, lower_bound, limit } = schedule.run(&budget);
            vacancy
                .pairs
                .iter_mut()
                .for_each(|pair| pair.lower_bound = pair.lower_bound.max(lower_bound));
            if solution.is_none() && limit.is_none() {
                let impossible = |pair: Pair| {
                    (pair.problem.clone(), Outcome::Impossible(Proof::exhaustive(&pair.problem)))
                };
                self.known.extend(vacancy.pairs.drain(..).map(impossible));
            }
            solution.into_iter().for_each(|jumps| vacancy.take(&jumps));
            stop = limit;
        }
        let Vacancy { instance, pairs, is_retried, spare } = &mut vacancy;
        self.known.extend(
            pairs.extract_if(.., |pair| pair.is_settled()).map(|pair| pair.row(instance, None)),
        );
        if stop.is_none() && !pairs.is_empty() {
            let (finishes, best) = vacancy.open();
            schedule.narrow(finishes, best);
            self.current = Some((vacancy, schedule, budget));
            return;
        }
        self.whole.add(budget.positions());
        let storage = budget.storage();
        if pairs.is_empty() {
            storage.forget_pass(instance);
        }
        drop(schedule);
        cpu::trim_heap();
        let has_spent_share = matches!(stop, Some(Limit::Time | Limit::Positions));
        let each = share(spare, 1, pairs.len().max(1) as u32);
        for pair in pairs.iter_mut().filter(|_| has_spent_share) {
            let own = budget.part(&each);
            pair.alone = storage
                .decide(&mut || Ok(pair.by_beam(&own)))
                .unwrap_or_default()
                .or(pair.alone.take());
            self.whole.add(own.positions());
            cpu::trim_heap();
        }
        // Later vacancies may leave some of their shares.
        let may_go_on = has_spent_share && storage.agree(self.whole.check()).is_ok();
        if may_go_on && !pairs.is_empty() && !std::mem::replace(is_retried, true) {
            self.waiting.push_back(vacancy);
        } else {
            self.known.extend(pairs.drain(..).map(|pair| pair.row(instance, stop)));
        }
    }
}

/// A row has no room for an error, so an answer that fails its check is undecided.
fn or_undecided(checked: Result<Outcome<Best>, Bug>) -> Outcome<Best> {
    checked.unwrap_or_else(|bug| Outcome::Undecided(bug.limit().into()))
}

/// So many of so many parts of the limits on time and positions.
fn share(limits: &Limits, taken: u32, parts: u32) -> Limits {
    let mut share = limits.clone();
    share.time = limits.time.map(|time| time / parts * taken);
    share.positions = limits.positions.map(|most| most / u64::from(parts) * u64::from(taken));
    share
}

impl Iterator for Catalogue {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        while self.known.is_empty() {
            match self.current.take() {
                Some(current) => self.advance(current),
                None => {
                    let vacancy = self.waiting.pop_front()?;
                    self.begin(vacancy);
                }
            }
        }
        if let Err(refusal) = self.whole.refusal()
            && !std::mem::replace(&mut self.has_told_refusal, true)
        {
            self.whole.notice(refusal);
        }
        self.len -= 1;
        self.known.pop_front()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl ExactSizeIterator for Catalogue {}

impl Vacancy {
    fn new(problem: Problem) -> Vacancy {
        let instance = Instance::new(&problem);
        let [_, goals] = instance.feasible_ends();
        let pair = |finish: usize| {
            let images: Holes = instance.symmetries().iter().map(|images| images[finish]).collect();
            let problem = instance.with_goal(Some(Pegs::single(finish))).problem();
            let problem = problem.filter(|_| images.iter().next() == Some(finish))?;
            Some(Pair { problem, finish, images, best: None, alone: None, lower_bound: 0 })
        };
        let pairs = goals.into_iter().flat_map(Pegs::iter).filter_map(pair).collect();
        Vacancy { instance, pairs, is_retried: false, spare: Limits::new() }
    }

    /// The open finishes, and the best solution that ends at one.
    fn open(&self) -> (Holes, Option<Vec<Triple>>) {
        let best = self
            .pairs
            .iter()
            .filter_map(|pair| pair.best.as_ref())
            .min_by_key(|jumps| move_count(jumps));
        (self.pairs.iter().fold(Pegs::EMPTY, |all, pair| all | pair.images), best.cloned())
    }

    /// Gives a solution, or its image, to the pair whose finish it ends at. It is that pair's best.
    fn take(&mut self, jumps: &[Triple]) {
        let Some(last) = jumps.last() else { return };
        for pair in &mut self.pairs {
            if let Some(images) =
                self.instance.symmetries().into_iter().find(|images| images[last.to] == pair.finish)
            {
                pair.best = Some(
                    jumps.iter().map(|jump| jump.holes().map(|hole| images[hole]).into()).collect(),
                );
            }
        }
    }
}

impl Pair {
    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(|jumps| move_count(jumps) <= self.lower_bound)
    }

    fn shortest(&self) -> Option<&Vec<Triple>> {
        self.best.iter().chain(&self.alone).min_by_key(|jumps| move_count(jumps))
    }

    /// A shorter solution than any so far, if the beam finds one.
    fn by_beam(&self, budget: &Budget) -> Option<Vec<Triple>> {
        let (mut beam, mut found) = (Beam::new(&Instance::new(&self.problem))?, None);
        let mut to_beat = self.shortest().map_or(usize::MAX, |jumps| move_count(jumps));
        while to_beat > self.lower_bound && !beam.is_spent() {
            match beam.round(budget, to_beat - 1) {
                Ok(Some(jumps)) => (to_beat, found) = (move_count(&jumps), Some(jumps)),
                Ok(None) => {}
                Err(_) => break,
            }
        }
        found
    }

    /// Unless it is settled, `limit` is what stopped the search.
    fn row(self, instance: &Instance, limit: Option<Limit>) -> Row {
        let outcome = match (self.shortest(), limit) {
            (_, Some(Limit::Bug)) => Outcome::Undecided(Limit::Bug.into()),
            (Some(jumps), _) => {
                let instance = instance.with_goal(Some(Pegs::single(self.finish)));
                let limit = limit.filter(|_| move_count(jumps) > self.lower_bound);
                let best = Best::checked(&instance, jumps, self.lower_bound, limit);
                or_undecided(best.map(Outcome::Solved))
            }
            (None, limit) => Outcome::Undecided(
                Undecided::from(limit.unwrap_or(Limit::Positions))
                    .with_lower_bound(self.lower_bound),
            ),
        };
        (self.problem, outcome)
    }
}
