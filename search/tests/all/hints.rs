//! Hints, against the slow solver, and the work that they save.

use std::ops::ControlFlow;

use pegsol_core::{Board, Position, Problem, Solution};
use pegsol_search::{Advice, Cancel, Hint, Hints, Limit, Limits, SearchError, Status};
use rand::SeedableRng;
use rand::seq::{IteratorRandom, SliceRandom};
use rand_pcg::Pcg64;

use crate::known::problem;
use crate::{random, slow};

/// Asks about positions in a random order, so that what is remembered is used in every way.
fn check(problem: &Problem, limits: Limits, asks: usize) -> usize {
    check_with(Hints::new(problem).unwrap().limits(limits), problem, asks)
}

fn check_with(mut hints: Hints, problem: &Problem, asks: usize) -> usize {
    let ways = slow::ways(problem);
    let mut positions: Vec<&Position> = ways.keys().collect();
    positions.sort_by_cached_key(|position| Vec::from_iter(position.pegs()));
    positions.shuffle(&mut Pcg64::seed_from_u64(1));
    let status = |wins: u128| if wins > 0 { Status::Solved } else { Status::Impossible };
    let mut undecided = 0;
    for (ask, position) in positions.into_iter().take(asks).enumerate() {
        // A question that was broken off must leave nothing wrong behind.
        let first = (ask % 2 == 1).then(|| one_win(&mut hints, position));
        for hint in first.iter().flat_map(Advice::hints) {
            let wins = ways[&slow::after(position, hint.jump())];
            assert!([Status::Undecided, status(wins)].contains(&hint.status()));
        }
        let advice = hints.at(position).unwrap();
        assert!(advice.hints().iter().map(|hint| hint.jump()).eq(position.jumps()));
        let after = advice.hints().iter().map(|h| (h.status(), slow::after(position, h.jump())));
        for (found, at) in after.chain([(advice.status(), position.clone())]) {
            if found == Status::Undecided {
                assert!(advice.limit().is_some());
                undecided += 1;
            } else {
                assert_eq!(found, status(ways[&at]), "{problem:?} at\n{at}");
            }
        }
    }
    undecided
}

fn one_win(hints: &mut Hints, position: &Position) -> Advice {
    let mut has_won = false;
    let advice = hints.at_observed(position, |hint| {
        assert!(!has_won, "the observer is called after it has asked to stop");
        has_won = hint.status() == Status::Solved;
        if has_won { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    advice.unwrap()
}

/// Nine of its jumps are soon shown to win, and another takes very long to decide.
fn slow_on_wiegleb() -> Problem {
    let board = Board::wiegleb();
    let empty = ["c5", "b6", "c6", "d6", "e7", "f7", "d9"].map(|name| board.hole(name).unwrap());
    let start = Position::with_vacancies(&board, empty).unwrap();
    Problem::from(start).finish_at(board.hole("e5").unwrap()).unwrap()
}

#[test]
fn the_observer_is_told_of_each_decided_jump_once() {
    for (problem, most) in [(problem("T6", "b3", ""), u64::MAX), (slow_on_wiegleb(), 2_000_000)] {
        let mut hints = Hints::new(&problem).unwrap().limits(Limits::new().position_limit(most));
        let mut told: Vec<Hint> = Vec::new();
        let advice = hints.at_observed(&problem.start_for(None), |hint| {
            told.push(hint);
            ControlFlow::Continue(())
        });
        let mut decided = advice.unwrap().hints().to_vec();
        decided.retain(|hint| hint.status() != Status::Undecided);
        assert!(told.len() > 1 && told.len() == decided.len(), "{told:?}");
        assert!(decided.iter().all(|hint| told.contains(hint)));
    }
}

#[test]
fn one_win_takes_a_small_search_and_the_rest_of_its_game_takes_none() {
    let problem = slow_on_wiegleb();
    let (mut hints, mut position) = (Hints::new(&problem).unwrap(), problem.start_for(None));
    let first = one_win(&mut hints, &position);
    assert!(first.positions_visited() < 200_000, "{first:?}");
    assert_eq!((first.status(), first.limit()), (Status::Solved, Some(Limit::Cancelled)));
    let mut played = Vec::new();
    while position.peg_count() > 1 {
        let advice = one_win(&mut hints, &position);
        assert_eq!(advice.positions_visited(), 0);
        played.extend(advice.winning_jumps().next());
        position.play(played[played.len() - 1]).unwrap();
    }
    problem.verify(played).unwrap();
}

#[test]
fn a_known_solution_is_used_with_no_search_and_a_wrong_one_is_refused() {
    for problem in [slow_on_wiegleb(), problem("french", "", "")] {
        let solution = pegsol_search::solve(&problem).unwrap().into_solution().unwrap();
        let mut hints = Hints::new(&problem).unwrap();
        let unfinished: Solution = solution.jumps()[..9].iter().copied().collect();
        assert!(matches!(hints.learn(&unfinished), Err(SearchError::NotASolution(_))));
        hints.learn(&solution).unwrap();
        let mut position = problem.start_for(Some(solution.jumps()[0]));
        for &jump in solution.jumps() {
            let advice = one_win(&mut hints, &position);
            assert!(advice.winning_jumps().any(|winner| winner == jump));
            assert_eq!(advice.positions_visited(), 0);
            position.play(jump).unwrap();
        }
    }
}

#[test]
fn hints_agree_with_the_slow_solver() {
    for problem in (0..120).map(random::problem).chain((0..8).map(random::wide_problem)) {
        assert_eq!(check(&problem, Limits::new(), 60), 0);
    }
    assert_eq!(check(&problem("T5", "", ""), Limits::new(), usize::MAX), 0);
}

#[test]
fn positions_need_not_follow_from_the_start() {
    // From the last vacancy, the goal cannot be reached at all.
    for (vacancy, finish) in [("a1", "c5"), ("b3", ""), ("a2", "a1")] {
        let hints = Hints::new(&problem("T5", vacancy, finish)).unwrap();
        assert_eq!(check_with(hints, &problem("T5", "", finish), 3000), 0);
    }
}

#[test]
fn a_limit_leaves_jumps_undecided_and_never_wrong() {
    let problem = problem("T5", "a1", "a1");
    for limits in [Limits::new().position_limit(30), Limits::new().memory_limit(1000)] {
        assert!(check(&problem, limits, 300) > 0);
    }
    for bytes in [2000, 4000, 8000, 16_000] {
        check(&problem, Limits::new().memory_limit(bytes), 100);
    }
}

#[test]
fn asking_at_the_goal_does_not_spoil_it() {
    let board: Board = "rectangle:6x1".parse().unwrap();
    let pegs = |names: &[&str]| {
        Position::with_pegs(&board, names.iter().map(|name| board.hole(name).unwrap())).unwrap()
    };
    let (start, goal) = (pegs(&["a1", "b1", "d1"]), pegs(&["c1", "d1"]));
    let mut hints = Hints::new(&Problem::new(start.clone(), goal.clone()).unwrap()).unwrap();
    let advice = hints.at(&goal).unwrap();
    assert_eq!((advice.status(), advice.winning_jumps().count()), (Status::Solved, 0));
    assert_eq!(hints.at(&start).unwrap().winning_jumps().count(), 1);
}

#[test]
fn english_games_pay_for_one_search() {
    let problem = problem("english", "d4", "d4");
    let (mut hints, start) = (Hints::new(&problem).unwrap(), problem.start_for(None));
    let opening = hints.at(&start).unwrap();
    assert_eq!(opening.winning_jumps().count(), 4);
    assert!(opening.positions_visited() < 500_000, "{opening:?}");

    // The shortest way to lose takes four jumps.
    let mut position = start.clone();
    for jump in ["d2-d4", "d5-d3", "b4-d4"] {
        position.play(jump.parse().unwrap()).unwrap();
    }
    let advice = hints.at(&position).unwrap();
    let losing = advice.hints().iter().filter(|hint| hint.status() == Status::Impossible);
    assert_eq!(Vec::from_iter(losing.map(|hint| hint.jump().to_string())), ["d3-d5"]);
    for jump in advice.winning_jumps() {
        let rest = Problem::new(slow::after(&position, jump), problem.goal().clone()).unwrap();
        rest.verify(pegsol_search::solve(&rest).unwrap().solution().unwrap()).unwrap();
    }

    let rng = &mut Pcg64::seed_from_u64(2);
    for game in 0..40 {
        let mut position = start.clone();
        loop {
            let advice = hints.at(&position).unwrap();
            assert_eq!((advice.positions_visited(), advice.limit()), (0, None));
            let jump = match game % 2 {
                0 => advice.winning_jumps().choose(rng),
                _ => position.jumps().choose(rng),
            };
            let Some(jump) = jump else { break };
            position.play(jump).unwrap();
        }
        assert!(game % 2 == 1 || problem.goal().is_met_by(&position));
    }
}

#[test]
fn the_openings_of_large_boards_need_no_complete_search() {
    for problem in [problem("wiegleb", "e5", ""), problem("T12", "c5", "c5")] {
        let mut hints = Hints::new(&problem).unwrap();
        hints.set_limits(Limits::new().position_limit(50_000_000));
        let advice = hints.at(&problem.start_for(None)).unwrap();
        assert_eq!(advice.winning_jumps().count(), advice.hints().len());
    }
}

const LOST_ON_WIEGLEB: &str = "
      X X X
      . X X
      X . X
X X X X X . X X X
. . X . . X X X X
. . X . . . X X X
      X . X
      X . X
      X X X";

const LOST_ON_8X8: &str = "
. . X . . X . X
. . . . . X . .
. X X . X X X X
X . . . . X . X
. . X X X . . .
. X X . . X . .
. . . X . . X .
X X X . X . . .";

#[test]
fn lost_positions_of_large_boards_are_decided_in_few_positions() {
    for (diagram, most) in [(LOST_ON_WIEGLEB, 1_000_000), (LOST_ON_8X8, 30_000_000)] {
        let position: Position = diagram.parse().unwrap();
        let hints = Hints::new(&position.clone().into()).unwrap();
        let advice = hints.limits(Limits::new().position_limit(most)).at(&position).unwrap();
        assert_eq!((advice.status(), advice.limit()), (Status::Impossible, None));
    }
}

/// The solver's complete search has no pagoda functions, so it is a check on those of the hints.
#[test]
fn pruned_searches_agree_with_the_solver_in_the_middle_of_a_game() {
    let (rng, mut verdicts) = (&mut Pcg64::seed_from_u64(3), Vec::new());
    for (board, vacancy, finish, pegs) in [
        ("french", "c1", "", 19),
        ("diamond:5", "d2", "f2", 20),
        ("T8", "a2", "a2", 16),
        ("6x6+diagonals", "c3", "c3", 13),
    ] {
        let whole = problem(board, vacancy, finish);
        let solution = pegsol_search::solve(&whole).unwrap().into_solution().unwrap();
        let (mut hints, mut position) = (Hints::new(&whole).unwrap(), whole.start_for(None));
        position = solution.jumps()[..position.peg_count() - pegs]
            .iter()
            .fold(position.clone(), |at, &jump| slow::after(&at, jump));
        while let Some(jump) = position.jumps().choose(rng) {
            for hint in hints.at(&position).unwrap().hints() {
                let rest = Problem::new(slow::after(&position, hint.jump()), whole.goal().clone());
                let solved = pegsol_search::solve(&rest.unwrap()).unwrap().status();
                assert_eq!(hint.status(), solved, "{} at\n{position}", hint.jump());
                verdicts.push(solved);
            }
            position.play(jump).unwrap();
        }
    }
    let wins = verdicts.iter().filter(|&&status| status == Status::Solved).count();
    assert!(wins > 40 && verdicts.len() - wins > 40, "{wins} of {}", verdicts.len());
}

#[test]
fn asking_again_goes_on_with_an_unfinished_search() {
    let english = problem("english", "d4", "d4");
    let mut opening = english.start_for(None);
    ["d2-d4", "d5-d3", "b4-d4"]
        .iter()
        .for_each(|jump| opening.play(jump.parse().unwrap()).unwrap());
    let lost: Position = LOST_ON_8X8.parse().unwrap();
    let lost = slow::after(&lost, lost.jumps().next().unwrap());
    for (problem, position) in [(english, opening), (lost.clone().into(), lost)] {
        let whole = Hints::new(&problem).unwrap().at(&position).unwrap();
        let limits = Limits::new().position_limit(whole.positions_visited() / 3).threads(1);
        let mut hints = Hints::new(&problem).unwrap().limits(limits);
        assert_eq!(hints.at(&position).unwrap().limit(), Some(Limit::Positions));
        let last = (0..12).map(|_| hints.at(&position).unwrap()).last().unwrap();
        assert_eq!(last.hints(), whole.hints());
    }
}

#[test]
fn a_cancelled_question_can_be_asked_again() {
    let (problem, cancel) = (problem("T6", "a1", "a1"), Cancel::new());
    cancel.cancel();
    let mut hints = Hints::new(&problem).unwrap().limits(Limits::new().cancel(&cancel));
    let advice = hints.at(&problem.start_for(None)).unwrap();
    assert_eq!((advice.status(), advice.limit()), (Status::Undecided, Some(Limit::Cancelled)));
    hints.set_limits(Limits::new());
    assert_eq!(hints.at(&problem.start_for(None)).unwrap().status(), Status::Solved);
}

#[test]
fn other_boards_and_boards_past_the_limit_are_refused() {
    let mut hints = Hints::new(&problem("T5", "a1", "")).unwrap();
    assert_eq!(hints.at(&Position::full(&Board::english())), Err(SearchError::OtherBoard));
    assert!(Hints::new(&problem("T32", "a1", "")).is_err());
}
