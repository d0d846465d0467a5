//! Every search, for rules that need have no lattice.

use pegsol_core::{Aim, Pegs, Rules, Triple};

use crate::count::{Census, Count, Counted, Counter, Levels};
use crate::final_check::{self, Bug};
use crate::problem::{Holes, Instance, Played, move_count};
use crate::runtime::Budget;
use crate::shortest::{Bounds, fewest_moves};
use crate::solver::aims;
use crate::solver::any_solution;
use crate::{Limit, Limits, SearchError, limit_setters};

/// The searches of this crate on any [`Rules`]: a graph, a board in three dimensions, a star.
///
/// It plays from any single vacancy to one peg anywhere, unless it is given a start or a goal. A
/// limit is never taken for "impossible": that is `Ok(None)`, and a limit is `Err`. For a board on a
/// lattice, [`Solver`](crate::Solver) and its kin also give proofs that a person can read.
///
/// ```
/// use pegsol_search::Search;
/// use pegsol_search::pegsol_core::{Pegs, Rules};
///
/// let cycle: Rules = Rules::from_edges(6, (0..6).map(|at| (at, (at + 1) % 6)))?;
/// let search = Search::new(&cycle).start(cycle.complement(Pegs::single(0)))?;
/// let game = search.shortest()?.ok_or("no solution")?;
/// assert_eq!((game.end().len(), game.move_count(), game.is_optimal()), (1, 3, true));
/// assert_eq!(search.most_stranded().end().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Search<const WORDS: usize = 1> {
    instance: Instance,
    /// By hole number, its index in the rules.
    indices: Vec<usize>,
    limits: Limits,
    is_up_to_symmetry: bool,
}

impl<const WORDS: usize> Search<WORDS> {
    /// A search with the default [`Limits`]. It uses those of the rules' symmetries that keep the
    /// start and the goal.
    pub fn new(rules: &Rules<WORDS>) -> Search<WORDS> {
        let (instance, indices) = Instance::of_rules(rules);
        Search { instance, indices, limits: Limits::new(), is_up_to_symmetry: false }
    }

    /// Starts from these pegs.
    ///
    /// # Errors
    ///
    /// If a peg is not in a hole.
    pub fn start(mut self, pegs: Pegs<WORDS>) -> Result<Search<WORDS>, SearchError> {
        self.instance.start = Some(self.numbered(pegs)?);
        Ok(self)
    }

    /// Ends with exactly these pegs.
    ///
    /// # Errors
    ///
    /// If a peg is not in a hole.
    pub fn goal(mut self, pegs: Pegs<WORDS>) -> Result<Search<WORDS>, SearchError> {
        self.instance.goal = Some(self.numbered(pegs)?);
        Ok(self)
    }

    limit_setters!();

    /// As [`Counter::up_to_symmetry`].
    pub fn up_to_symmetry(self, yes: bool) -> Search<WORDS> {
        Search { is_up_to_symmetry: yes, ..self }
    }

    /// Any solution, or `None` if there is none.
    ///
    /// ```
    /// # use pegsol_search::{Search, pegsol_core::Rules};
    /// let path = |len: usize| Rules::<1>::from_edges(len, (1..len).map(|at| (at - 1, at)));
    /// assert!(Search::new(&path(6)?).solve()?.is_some());
    /// assert!(Search::new(&path(5)?).solve()?.is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The limit that was hit first.
    pub fn solve(&self) -> Result<Option<Game<WORDS>>, Limit> {
        if self.instance.is_refuted() {
            return Ok(None);
        }
        let Some(jumps) = any_solution(&self.instance, &self.budget())? else { return Ok(None) };
        final_check::solves(&self.instance, &jumps, 0, usize::MAX).map_err(Bug::limit)?;
        Ok(Some(self.game(Played::after(&self.instance, jumps))))
    }

    /// A solution in the fewest moves, or `None` if there is none. At a limit it is the shortest so
    /// far: see [`Game::is_optimal`].
    ///
    /// # Errors
    ///
    /// The limit that was hit before any solution was found. A refused work folder is
    /// [`Limit::Storage`]: for the cause, use [`try_shortest`](Search::try_shortest).
    pub fn shortest(&self) -> Result<Option<Game<WORDS>>, Limit> {
        let budget = self.budget();
        let bounds = self.bounds(&budget);
        budget.storage().refusal().err().iter().for_each(|error| self.limits.notice(error));
        self.best(bounds.map_err(Bug::limit)?)
    }

    /// What [`shortest`](Search::shortest) gives, unless the search fails for another cause than a
    /// limit.
    ///
    /// # Errors
    ///
    /// If the [work folder](Limits::work_dir) or the cluster is refused, or the answer fails its
    /// check.
    pub fn try_shortest(&self) -> Result<Result<Option<Game<WORDS>>, Limit>, SearchError> {
        let budget = self.budget();
        let bounds = self.bounds(&budget);
        budget.storage().refusal()?;
        Ok(self.best(bounds?))
    }

    fn bounds(&self, budget: &Budget) -> Result<Bounds, Bug> {
        if self.instance.is_refuted() {
            return Ok(Bounds { solution: None, lower_bound: 0, limit: None });
        }
        fewest_moves(&self.instance, None, budget, &self.limits).checked(&self.instance, usize::MAX)
    }

    fn best(&self, bounds: Bounds) -> Result<Option<Game<WORDS>>, Limit> {
        let Bounds { solution, lower_bound, limit } = bounds;
        let Some(jumps) = solution else { return limit.map_or(Ok(None), Err) };
        let game = self.game(Played { limit, ..Played::after(&self.instance, jumps) });
        let is_optimal = limit.is_none() && game.move_count() == lower_bound;
        Ok(Some(Game { is_optimal, lower_bound: Some(lower_bound), ..game }))
    }

    /// A game that leaves as few pegs as any can, or at a limit, the best so far. The goal is ignored.
    pub fn fewest_left(&self) -> Game<WORDS> {
        self.extreme(Aim::FewestLeft, aims::fewest_left(&self.instance, &self.budget()))
    }

    /// A game that runs out of jumps with as many pegs as any can, or at a limit, the best so far.
    /// The goal is ignored.
    pub fn most_stranded(&self) -> Game<WORDS> {
        self.extreme(Aim::MostStranded, aims::most_stranded(&self.instance, &self.budget()))
    }

    /// As [`Counter::levels`]: the reachable positions, the dead ends or the games. If the work folder
    /// is refused, [`Levels::storage_error`] says why.
    pub fn levels(&self, counted: Counted) -> Levels {
        let levels = self.counter().levels_of(&self.instance, counted);
        levels.storage_error().into_iter().for_each(|error| self.limits.notice(error));
        levels
    }

    /// As [`Counter::winning`].
    ///
    /// # Errors
    ///
    /// The limit that was hit first.
    pub fn winning(&self) -> Result<Census, Limit> {
        self.counter().winning_of(&self.instance)
    }

    /// As [`Counter::solutions`].
    ///
    /// # Errors
    ///
    /// The limit that was hit first.
    pub fn solutions(&self) -> Result<Count, Limit> {
        self.counter().solutions_of(&self.instance)
    }

    fn budget(&self) -> Budget {
        Budget::new(&self.limits)
    }

    fn counter(&self) -> Counter {
        Counter::new().limits(self.limits.clone()).up_to_symmetry(self.is_up_to_symmetry)
    }

    fn numbered(&self, pegs: Pegs<WORDS>) -> Result<Holes, SearchError> {
        pegs.iter().try_fold(Pegs::EMPTY, |all, index| {
            let number = self.indices.iter().position(|&at| at == index);
            Ok(all | Pegs::single(number.ok_or(SearchError::NotAHole(index))?))
        })
    }

    /// A game that fails its check is replaced by one of no jumps, stopped by [`Limit::Bug`].
    fn extreme(&self, aim: Aim, game: Played) -> Game<WORDS> {
        let game = match final_check::meets(&self.instance, aim, &game) {
            Ok(()) => game,
            Err(bug) => Played {
                limit: Some(bug.limit()),
                ..Played::after(&self.instance.with_goal(None), Vec::new())
            },
        };
        Game { is_optimal: game.limit.is_none(), ..self.game(game) }
    }

    fn game(&self, Played { jumps, end, limit }: Played) -> Game<WORDS> {
        let index = |number: usize| self.indices[number];
        Game {
            jumps: jumps.iter().map(|jump| jump.holes().map(index).into()).collect(),
            end: end.iter().map(index).collect(),
            is_optimal: false,
            lower_bound: None,
            limit,
        }
    }
}

/// The jumps that a [`Search`] found, with what is proven about them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Game<const WORDS: usize = 1> {
    jumps: Vec<Triple>,
    end: Pegs<WORDS>,
    is_optimal: bool,
    lower_bound: Option<usize>,
    limit: Option<Limit>,
}

impl<const WORDS: usize> Game<WORDS> {
    /// The first position.
    pub fn start(&self) -> Pegs<WORDS> {
        self.jumps.iter().rfold(self.end, |pegs, &jump| pegs.undo_unchecked(jump))
    }

    /// The jumps, in order.
    pub fn jumps(&self) -> &[Triple] {
        &self.jumps
    }

    /// The last position.
    pub fn end(&self) -> Pegs<WORDS> {
        self.end
    }

    /// The number of moves.
    pub fn move_count(&self) -> usize {
        move_count(&self.jumps)
    }

    /// Whether it is proven best at what was asked: the fewest moves, the fewest pegs or the most.
    /// [`Search::solve`] asks for none of these, so its games never are.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }

    /// From [`Search::shortest`], the number of moves that every solution is proven to need.
    pub fn lower_bound(&self) -> Option<usize> {
        self.lower_bound
    }

    /// The limit that stopped the search short of a proof, if one did.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}
