//! Deciding the jumps of a position: from memory, by beams, by proofs, or by a complete search.

use std::sync::Mutex;

use pegsol_core::{Jump, Pegs, Position};

use super::advice::Hint;
use super::cache::Cache;
use super::prover::{Prover, Verdict, prover};
use super::question::{Observer, Question};
use crate::layers::bfs::{Bidirectional, Space};
use crate::problem::{Bits, Ends, Instance, Span, holes_of};
use crate::runtime::{Budget, Memory};
use crate::solver::{Grid, Interleaved, IsLost, Restarts, Share};
use crate::{Limit, Status};

/// A complete search answers every later question too, so it gets a larger share than beams do.
const SHARE: Share = Share { head_start: 1 << 16, rate: 12 };

/// The round in which proofs are tried, which cost about as much as the turns before it.
const PROOFS_ROUND: usize = 6;

/// The positions in the prover's first turn at a position. Each round doubles them.
const FIRST_TURN: usize = 1 << 12;

/// The rounds that go to the position itself before any goes to a jump. One search from there finds
/// a win sooner than a search after each jump does.
const HEAD_START: usize = 8;

/// The rounds by which the position then stays ahead of its jumps, until one of them wins.
const LEAD: usize = 3;

pub(super) struct Decider {
    /// From any vacancy, so that it has all the symmetries of the goal.
    instance: Instance,
    /// The problem's start, while a complete search from there is still worth making.
    whole_game: Option<Bits>,
    /// That search, if a limit interrupted it.
    unfinished: Option<Interleaved>,
    /// For the class of the last position that needed one.
    prover: Option<Box<dyn Prover>>,
    /// Up to the symmetries of the goal.
    space: Space,
    grid: Grid,
    cache: Cache,
}

/// The position that was asked about, or one a jump on, while it is still to be decided.
struct Open {
    pegs: Bits,
    /// `None` once its beams are too wide for the memory.
    restarts: Option<Restarts>,
    /// The turns that it has had.
    round: usize,
    /// The positions that its beams have visited in them.
    by_beams: u64,
}

impl Decider {
    pub(super) fn new(whole: &Instance) -> Decider {
        let instance = whole.with_start(None);
        let (space, grid) = (Space::new(&instance), Grid::new(&instance));
        // The positions of one class, at most 2^29 on the English board.
        let whole_game = whole.start.filter(|_| space.words() == 1 && class_size(&space) <= 29);
        let whole_game = whole_game.map(|start| space.numbering.encode(start));
        Decider {
            instance,
            whole_game,
            unfinished: None,
            prover: None,
            space,
            grid,
            cache: Cache::new(),
        }
    }

    /// Sets the status of each hint that can be decided within the budget.
    pub(super) fn decide(
        &mut self,
        at: &Position,
        hints: &mut [Hint],
        observer: &mut Observer<'_>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.fit(budget.memory());
        let parent = self.space.numbering.encode(holes_of(at));
        let children = hints.iter().map(|hint| self.after(parent, hint.jump)).collect();
        let mut question = Question { parent, children, hints, budget, observer: Some(observer) };
        let ended = self.answer(&mut question);
        self.recall(&mut question);
        question.observer.map_or(Err(Limit::Cancelled), |_| ended)
    }

    /// Remembers that each position of a solution wins. The caller has replayed it.
    pub(super) fn learn_game(&mut self, start: &Position, jumps: &[Jump], memory: &Memory) {
        self.fit(memory);
        let triples = Vec::from_iter(jumps.iter().map(|&jump| self.instance.triple(jump)));
        let numbering = &self.space.numbering;
        self.learn_solution(numbering.positions(numbering.encode(holes_of(start)), &triples));
    }

    /// Forgets what does not fit the memory limit.
    fn fit(&mut self, memory: &Memory) {
        if memory.used() > memory.limit() {
            (self.unfinished, self.prover) = (None, None);
        }
        self.cache.fit(memory);
    }

    fn after(&self, pegs: Bits, jump: Jump) -> Bits {
        pegs.after(self.space.numbering.encode_jump(self.instance.triple(jump)))
    }

    fn instance_from(&self, pegs: Bits) -> Instance {
        self.instance.with_start(Some(self.space.numbering.decode(pegs)))
    }

    fn open(&self, pegs: Bits) -> Open {
        let restarts = Some(Restarts::new(&self.instance_from(pegs)));
        Open { pegs, restarts, round: 0, by_beams: 0 }
    }

    /// Fills in the verdicts that are known, and says whether the question is over.
    fn recall(&mut self, question: &mut Question<'_>) -> bool {
        for place in 0..question.children.len() {
            let child = question.children[place];
            if let Some(wins) = self.cache.recall(&self.space, question.parent, child) {
                question.decide(place, wins);
            }
            let status = question.hints[place].status;
            if status != Status::Undecided {
                self.cache.learn(&self.space, child, status == Status::Solved);
            }
        }
        question.is_over()
    }

    /// Decides what it can with no search, and says whether that is everything.
    fn settle(&mut self, question: &mut Question<'_>) -> bool {
        let is_alive =
            |from: Instance| from.jump_count() > Some(0) && !from.feasible_ends()[0].is_empty();
        if self.recall(question) {
            return true;
        }
        // The position may be the goal, so it is only its jumps that are then known to lose.
        let all_lose = !is_alive(self.instance_from(question.parent))
            || self.cache.is_lost_already(&self.space, question.parent);
        if all_lose {
            (0..question.hints.len()).for_each(|place| question.decide(place, false));
        }
        all_lose
    }

    /// The problem's start, if `pegs` is in the first third of the game. A search from there costs
    /// little more, and also serves after jumps are taken back, and in the next game.
    fn early_start(&self, pegs: Bits) -> Option<Bits> {
        let start = self.whole_game?;
        let made = start.len().checked_sub(pegs.len())?;
        (3 * made + self.instance.goal_peg_count() <= start.len()).then_some(start)
    }

    fn answer(&mut self, question: &mut Question<'_>) -> Result<(), Limit> {
        if self.settle(question) {
            return Ok(());
        }
        let mut parent = self.open(question.parent);
        if question.is_open(parent.pegs) {
            match self.prove(&mut parent, &mut [], question) {
                // A search of the whole game may need less.
                Err(Limit::Memory) => {}
                ended => ended?,
            }
            if question.is_over() {
                return Ok(());
            }
        }
        let mut open: Vec<Open> = question.undecided().map(|pegs| self.open(pegs)).collect();
        if let Some(start) = self.early_start(question.parent) {
            match self.search_whole_game(start, &mut open, question) {
                Err(Limit::Memory) => self.whole_game = None,
                ended => ended?,
            }
            // The position need not follow from the start, so there may be more to do.
            if self.settle(question) {
                return Ok(());
            }
        }
        self.prove(&mut parent, &mut open, question)
    }

    /// Takes turns with the prover for the position's class, which is kept for later questions.
    fn prove(
        &mut self,
        parent: &mut Open,
        children: &mut [Open],
        question: &mut Question<'_>,
    ) -> Result<(), Limit> {
        let goals =
            Ends::feasible(&self.space.numbering, &self.instance_from(question.parent)).goals;
        let kept = self.prover.take().filter(|prover| prover.goals() == goals);
        let mut kept = kept.unwrap_or_else(|| prover(&self.instance, goals));
        let mut ended = self.take_turns(&mut *kept, parent, children, question);
        // What earlier questions stored may be all that is in the way.
        if ended == Err(Limit::Memory) && (kept.forget() | self.unfinished.take().is_some()) {
            ended = self.take_turns(&mut *kept, parent, children, question);
        }
        if ended == Err(Limit::Memory) {
            kept.forget();
        }
        self.prover = Some(kept);
        ended
    }

    /// Beams from each open position, in turns with a complete search from the problem's start,
    /// until either has finished. The next question goes on with that search.
    fn search_whole_game(
        &mut self,
        start: Bits,
        open: &mut [Open],
        question: &mut Question<'_>,
    ) -> Result<(), Limit> {
        let budget = question.budget;
        let mut search = match self.unfinished.take() {
            Some(search) => search,
            None => {
                let ends = Ends::feasible(&self.space.numbering, &self.instance_from(start));
                Interleaved::new(Bidirectional::pruned(&self.space, &ends, budget)?, SHARE, budget)
            }
        };
        search.resume(budget);
        let before = search.steps_made();
        let ended = self.interleave(start, &mut search, open, question);
        // If a whole run is too short for one step, more runs would not finish it either.
        let is_stalled =
            matches!(ended, Err(Limit::Time | Limit::Positions)) && search.steps_made() == before;
        self.whole_game.take_if(|_| is_stalled);
        self.unfinished =
            Some(search).filter(|_| self.whole_game.is_some() && ended != Err(Limit::Memory));
        ended
    }

    fn interleave(
        &mut self,
        start: Bits,
        search: &mut Interleaved,
        open: &mut [Open],
        question: &mut Question<'_>,
    ) -> Result<(), Limit> {
        let budget = question.budget;
        while search.is_beams_turn(&self.space, budget)? && !search.is_out_of_memory() {
            for open in open.iter_mut() {
                if question.is_open(open.pegs) {
                    self.beam(open, None, budget)?;
                    self.recall(question);
                }
            }
            if self.recall(question) {
                return Ok(());
            }
        }
        let index = search.finish(&self.space, budget)?;
        self.cache.learn_search(&self.space, start, index);
        self.whole_game = None;
        Ok(())
    }

    /// Ever longer turns at each open position. With no children, it ends after the head start.
    fn take_turns(
        &mut self,
        prover: &mut (dyn Prover + 'static),
        parent: &mut Open,
        children: &mut [Open],
        question: &mut Question<'_>,
    ) -> Result<(), Limit> {
        while parent.round < HEAD_START && question.is_open(parent.pegs) {
            self.take_turn(prover, parent, question)?;
        }
        while !children.is_empty() && !self.recall(question) {
            for child in children.iter_mut() {
                self.take_turn(prover, child, question)?;
            }
            if parent.round < children[0].round + LEAD {
                self.take_turn(prover, parent, question)?;
            }
        }
        Ok(())
    }

    /// A turn of the beams and of the prover at one position, if it is still open.
    fn take_turn(
        &mut self,
        prover: &mut (dyn Prover + 'static),
        open: &mut Open,
        question: &mut Question<'_>,
    ) -> Result<(), Limit> {
        let (budget, round) = (question.budget, open.round);
        let turn = FIRST_TURN << round.min(16);
        open.round += 1;
        // Beams can only find a win, and the first win is what a player waits for.
        let for_beams = if open.pegs == question.parent { 4 * turn } else { turn / 2 } as u64;
        while question.is_open(open.pegs) && open.restarts.is_some() && open.by_beams < for_beams {
            let before = budget.positions();
            self.beam(open, Some(&mut *prover).filter(|_| round > 0), budget)?;
            open.by_beams += (budget.positions() - before).max(FIRST_TURN as u64);
            self.recall(question);
        }
        if question.is_open(open.pegs) && self.is_shown_lost(open.pegs, round, budget)? {
            self.cache.learn(&self.space, open.pegs, false);
            self.recall(question);
        }
        if question.is_open(open.pegs) {
            let losing = question.still_losing(&self.space, open.pegs);
            match prover.search((open.pegs, &losing), turn, budget)? {
                Verdict::Wins(positions) => self.learn_solution(positions),
                Verdict::Loses => self.cache.learn(&self.space, open.pegs, false),
                Verdict::Unfinished => {}
            }
            self.recall(question);
        }
        Ok(())
    }

    /// Whether a position follows from a lost one, or has a proof. Each is tried in one round.
    fn is_shown_lost(&self, pegs: Bits, round: usize, budget: &Budget) -> Result<bool, Limit> {
        budget.check()?;
        Ok(match round {
            1 => self.cache.is_lost_already(&self.space, pegs),
            PROOFS_ROUND => self.instance_from(pegs).is_refuted(),
            _ => false,
        })
    }

    /// One round of beams from an open position, pruned by the prover's cuts if there is one.
    fn beam(
        &mut self,
        open: &mut Open,
        prover: Option<&mut (dyn Prover + 'static)>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        budget.check()?;
        let Some(restarts) = &mut open.restarts else { return Ok(()) };
        // Only the forward beam takes the lock, on whichever thread it runs.
        let (prover, numbering) = (prover.map(Mutex::new), &self.space.numbering);
        let is_lost = prover.map(|prover| {
            move |pegs| {
                prover.lock().is_ok_and(|mut prover| prover.rules_out(numbering.encode(pegs)))
            }
        });
        match restarts.pruned_round(
            &self.grid,
            is_lost.as_ref().map(|test| test as &IsLost<'_>),
            budget,
        ) {
            Ok(Some(jumps)) => {
                self.learn_solution(self.space.numbering.positions(open.pegs, &jumps))
            }
            Ok(None) => {}
            Err(Limit::Memory) => open.restarts = None,
            Err(limit) => return Err(limit),
        }
        Ok(())
    }

    fn learn_solution(&mut self, positions: Vec<Bits>) {
        // The first is learnt last, so that it is kept even if the cache fills up.
        positions.into_iter().rev().for_each(|pegs| self.cache.learn(&self.space, pegs, true));
    }
}

/// There are 2 to this power positions in a class, on a board of one word.
fn class_size(space: &Space) -> u32 {
    let numbering = &space.numbering;
    let jumps =
        Vec::from_iter(numbering.triples.iter().map(|&jump| Pegs::EMPTY.play_unchecked(jump)));
    Span::split(&jumps, numbering.holes.pegs())[0].bits()
}
