//! The check that an answer passes on its way out, if no search made it. `pegsol-search` has checked
//! its own.

use pegsol_core::{Position, Problem};
use pegsol_search::SearchError;

use crate::{Answer, Best, Outcome};

/// The most holes on which an answer is checked in full. On more, a replay would take several times as
/// long as the construction, so only its length and its ends are checked.
const MAX_REPLAYED: usize = 1 << 16;

fn require(is_true: bool, fault: &str) -> Result<(), SearchError> {
    if is_true { Ok(()) } else { Err(SearchError::Bug(fault.into())) }
}

/// The same outcome, unless its solution or its proof is false.
pub(crate) fn answer(
    problem: &Problem,
    outcome: Outcome<Answer>,
) -> Result<Outcome<Answer>, SearchError> {
    match &outcome {
        Outcome::Solved(answer) => solves(problem, answer)?,
        Outcome::Impossible(proof) if problem.board().hole_count() <= MAX_REPLAYED => {
            require(proof.check(problem).is_ok(), "a proof is flawed")?;
        }
        _ => {}
    }
    Ok(outcome)
}

/// The outcome "solved", unless the solution is false or is shorter than its lower bound.
pub(crate) fn best(problem: &Problem, best: Best) -> Result<Outcome<Best>, SearchError> {
    solves(problem, best.answer())?;
    require(best.lower_bound() <= best.move_count(), "a lower bound is above a known solution")?;
    Ok(Outcome::Solved(best))
}

fn solves(problem: &Problem, answer: &Answer) -> Result<(), SearchError> {
    if problem.board().hole_count() <= MAX_REPLAYED {
        require(problem.verify(answer.jumps()).is_ok(), "a solution does not replay")
    } else {
        require(has_right_ends(problem, answer), "a solution has the wrong length or ends")
    }
}

fn has_right_ends(problem: &Problem, answer: &Answer) -> bool {
    let Some((vacancy, finish)) = answer.vacancy().zip(answer.finish()) else {
        return problem.jump_count() == Some(0);
    };
    let goal: Option<&Position> = problem.goal().position();
    problem.jump_count() == Some(answer.jump_count())
        && problem.start().is_none_or(|start| !start.has_peg(vacancy))
        && goal.is_none_or(|goal| goal.has_peg(finish))
}

#[cfg(test)]
mod tests {
    use pegsol_construct::construct;
    use pegsol_core::Board;
    use pegsol_pagoda::refute;

    use super::*;

    #[test]
    fn an_answer_to_another_problem_is_a_bug_on_a_board_of_any_size() {
        for side in [6, 600] {
            let board = Board::triangle(side).unwrap();
            let pair = |vacancy: &str, finish: &str| {
                let [vacancy, finish] = [vacancy, finish].map(|name| board.hole(name).unwrap());
                Problem::vacate(&board, vacancy).unwrap().finish_at(finish).unwrap()
            };
            let solved = Outcome::Solved(Answer::from(construct(&pair("a1", "a1")).unwrap()));
            assert!(answer(&pair("a1", "a1"), solved.clone()).is_ok());
            for other in [pair("a1", "b3"), pair("b3", "a1")] {
                assert!(matches!(answer(&other, solved.clone()), Err(SearchError::Bug(_))));
            }
        }
    }

    #[test]
    fn a_proof_of_another_problem_and_a_bound_above_its_solution_are_bugs() {
        let [solvable, not] =
            [6, 3].map(|side| Problem::any_vacancy(&Board::triangle(side).unwrap()));
        let error = answer(&solvable, Outcome::Impossible(refute(&not).unwrap())).unwrap_err();
        assert!(error.to_string().contains("a bug in pegsol"));
        let built = Answer::from(construct(&solvable).unwrap());
        assert!(best(&solvable, Best::new(built.clone(), 9, None)).is_ok());
        assert!(matches!(best(&solvable, Best::new(built, 20, None)), Err(SearchError::Bug(_))));
    }
}
