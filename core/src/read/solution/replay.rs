//! Playing a text's jumps, and checking all else that it says against them.

use crate::VerifyError::{OtherVacancy, Untrue};
use std::collections::HashMap;

use super::*;

type Verdict<T> = Result<T, VerifyError>;

/// Plays as much as the reader has. The goal is left to the caller, and any error in the text is
/// given as `Untrue`.
pub(super) fn replay(reader: &mut AnyReader<'_>, problem: &Problem) -> Verdict<Replay> {
    let mut waiting: Vec<(Place, Claim)> = Vec::new();
    let mut game: Option<Game<'_>> = None;
    loop {
        let first = reader.next_jump();
        if let (Some(_), None) = (first, &game) {
            let started = game.insert(Game::new(problem, problem.start_for(first)));
            for (place, claim) in std::mem::take(&mut waiting) {
                waiting.extend(started.check_now(place, claim)?);
            }
        }
        if let Some(game) = game.as_mut().filter(|_| first.is_some()) {
            game.replay.play_all(first)?;
            game.replay.play_all(std::iter::from_fn(|| reader.next_jump()))?;
            game.written_moves = reader.written_moves;
        }
        match (reader.next_fact().map_err(Untrue)?, &mut game) {
            (Some(Fact::Claim(place, _)), _) if waiting.len() == MAX_WAITING => {
                return Err(Untrue(place.expected("a move", "too many statements")));
            }
            (Some(Fact::Claim(place, claim)), Some(game)) => {
                waiting.extend(game.check_now(place, claim)?)
            }
            (Some(Fact::Claim(place, claim)), None) => waiting.push((place, claim)),
            (end, _) => {
                let stated = reader.parser.vacancy;
                let mut game = game.unwrap_or_else(|| Game::with_no_jump(problem, stated));
                game.counted_jumps = 0;
                waiting.retain(|_| end.is_some());
                waiting.iter().try_for_each(|(place, claim)| game.check(*place, claim))?;
                return Ok(game.replay);
            }
        }
    }
}

struct Game<'a> {
    problem: &'a Problem,
    /// The start's only empty hole.
    vacancy: Option<Hole>,
    replay: Replay,
    written_moves: usize,
    /// The jumps that had been played at the last count of jumps.
    counted_jumps: usize,
}

impl Game<'_> {
    /// With no jump to go by, an open start has the vacancy that the text states.
    fn with_no_jump(problem: &Problem, stated: Option<Hole>) -> Game<'_> {
        let stated = stated.filter(|_| problem.start().is_none());
        let start = stated.and_then(|hole| Position::with_vacancies(problem.board(), [hole]).ok());
        Game::new(problem, start.unwrap_or_else(|| problem.start_for(None)))
    }

    fn new(problem: &Problem, start: Position) -> Game<'_> {
        let (vacancy, replay) = (start.sole_vacancy(), Replay::new(start));
        Game { problem, vacancy, replay, written_moves: 0, counted_jumps: 0 }
    }

    /// Checks a claim, or gives it back if it may be about the end, as much in a title may be.
    fn check_now(&mut self, place: Place, claim: Claim) -> Verdict<Option<(Place, Claim)>> {
        let (verdict, jumps) = (self.check(place, &claim), self.replay.jump_count());
        let must_wait = match claim {
            Claim::Peg(.., when) => when == When::End,
            Claim::Vacancy(_) => false,
            Claim::Count(_, Counted::Moves | Counted::Jumps) => jumps == 0,
            _ => jumps == 0 && verdict.is_err(),
        };
        if let Claim::Count(_, Counted::Jumps) = claim {
            self.counted_jumps = jumps;
        }
        if must_wait { Ok(Some((place, claim))) } else { verdict.map(|()| None) }
    }

    fn has_peg(&self, hole: Hole, when: When) -> bool {
        match (when, self.problem.start()) {
            (When::Start, start) => start.map_or(Some(hole) != self.vacancy, |at| at.has_peg(hole)),
            _ => self.replay.position().has_peg(hole),
        }
    }

    fn check(&self, place: Place, claim: &Claim) -> Verdict<()> {
        let ends = || [self.vacancy, self.replay.position().sole_peg()];
        let said = match *claim {
            Claim::Vacancy(hole) if self.vacancy != Some(hole) => return Err(OtherVacancy(hole)),
            Claim::Named(hole) if !ends().contains(&Some(hole)) => {
                return Err(Untrue(place.error(ReadErrorKind::NoRole(hole.to_string()))));
            }
            Claim::Peg(hole, has_peg, when) if self.has_peg(hole, when) != has_peg => {
                let state = if has_peg { "has a peg" } else { "is empty" };
                let when = ["at the start", "here", "at the end"][when as usize];
                format!("{hole} {state} {when}, and that is not so")
            }
            Claim::Count(stated, counted) => match self.counts(counted) {
                (_, counts) if counts.contains(&(stated as usize)) => return Ok(()),
                (noun, [own, ..]) => format!("the number of {noun} is {stated}, but it is {own}"),
            },
            Claim::Board(ref cells) if !self.is_drawn(cells) => {
                "the game comes to this position, but it does not".to_owned()
            }
            _ => return Ok(()),
        };
        Err(Untrue(place.error(ReadErrorKind::Untrue(format!("the text says that {said}")))))
    }

    /// What is counted, and the true ways to count it, of which the first is ours.
    fn counts(&self, counted: Counted) -> (&'static str, [usize; 3]) {
        let (pegs, jumps) = (self.replay.position().peg_count(), self.replay.jump_count());
        let (holes, moves) = (self.problem.board().hole_count(), self.replay.move_count());
        match counted {
            Counted::Moves => ("moves", [moves, self.written_moves, moves]),
            Counted::Jumps => ("jumps", [jumps, jumps - self.counted_jumps, jumps]),
            Counted::PegsLeft => ("pegs left", [pegs; 3]),
            Counted::Pegs => ("pegs", [pegs, pegs + jumps, pegs]),
            Counted::Holes => ("holes", [holes, holes - pegs, holes]),
            Counted::Size => ("holes", [holes, pegs + jumps, pegs]),
        }
    }

    /// Whether, now or at the start, each symbol stands only for pegs or only for empty holes.
    fn is_drawn(&self, cells: &[char]) -> bool {
        [When::Now, When::Start].into_iter().any(|when| {
            let mut meanings = HashMap::from([('1', true), ('0', false)]);
            let pegs = self.problem.board().holes().map(|hole| self.has_peg(hole, when));
            pegs.zip(cells).all(|(peg, &cell)| *meanings.entry(cell).or_insert(peg) == peg)
        })
    }
}
