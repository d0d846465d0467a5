//! The beam alone, with no exact search to make up for it.

#[path = "../../../tests/all/random.rs"]
mod random;
#[path = "../../../tests/all/slow.rs"]
#[allow(dead_code, reason = "only the fewest moves are of use here")]
mod slow;

use pegsol_core::{Board, Problem, Solution};

use super::Beam;
use super::descent::Descent;
use super::movegen::{Children, Wanted};
use super::rounds::luby;
use super::tables::Tables;
use super::training::Trainer;
use crate::bounds::moves::MAX_HOLES;
use crate::problem::{Bits, Instance};
use crate::random::Random;
use crate::runtime::Budget;
use crate::{Cancel, Limit, Limits};

fn triangle(side: u32) -> Problem {
    Problem::any_vacancy(&Board::triangle(side).unwrap())
}

fn pair(board: &str, vacate: &str, finish: &str) -> Problem {
    let board: Board = board.parse().unwrap();
    let problem = Problem::vacate(&board, board.hole(vacate).unwrap()).unwrap();
    problem.finish_at(board.hole(finish).unwrap()).unwrap()
}

/// Runs rounds until one finds `enough` moves or fewer, and replays all that they find.
fn reach(problem: &Problem, enough: usize, budget: &Budget) -> Result<Solution, Limit> {
    let instance = Instance::new(problem);
    let mut beam = Beam::new(&instance).unwrap();
    let mut max_moves = usize::MAX;
    loop {
        if let Some(jumps) = beam.round(budget, max_moves)? {
            let solution = checked(&instance, &jumps);
            problem.verify(&solution).unwrap();
            assert!(solution.move_count() <= max_moves);
            if solution.move_count() <= enough {
                return Ok(solution);
            }
            max_moves = solution.move_count() - 1;
        }
    }
}

/// The moves that a pass with room for everything finds.
fn unbounded(problem: &Problem, jumps: usize, max_moves: usize) -> Option<usize> {
    let budget = Budget::new(&Limits::new().threads(1));
    let instance = Instance::new(problem);
    let mut tables = Tables::new(&instance, jumps);
    if instance.hole_count() <= MAX_HOLES {
        tables.filter.aim(&instance, &tables.numbering);
    }
    let tables = &tables;
    let trainer = Trainer::new(tables, budget.memory(), &mut Random::default());
    let evaluator = trainer.evaluator();
    let run = |width| {
        let pass = Descent { tables, evaluator, width, max_moves, samples: 0, noise: 0, seed: 0 };
        pass.run(&budget).unwrap()
    };
    let found = (8..23).map(|power| run(1 << power)).find(|found| found.is_complete).unwrap();
    found.solution.map(|jumps| {
        let solution = checked(&Instance::new(problem), &jumps);
        problem.verify(&solution).unwrap();
        solution.move_count()
    })
}

#[test]
fn at_unbounded_width_it_agrees_with_the_slow_solver() {
    let (mut solved, mut unsolved) = (0, 0);
    for problem in (0..200).map(random::problem).chain((0..16).map(random::wide_problem)) {
        let Some(jumps) = problem.jump_count().filter(|&jumps| jumps > 0) else { continue };
        let within = |most| unbounded(&problem, jumps, most);
        // With no move to spare, an unsound cut would lose every solution.
        if let Some(fewest) = slow::fewest_moves(&problem) {
            assert_eq!([within(fewest), within(fewest - 1)], [Some(fewest), None], "{problem:?}");
            solved += 1;
        } else {
            assert_eq!(within(jumps), None, "{problem:?}");
            unsolved += 1;
        }
    }
    assert!(solved > 80 && unsolved > 20, "{solved} solved and {unsolved} not");
}

/// The learnt bounds keep a shortest solution, and one move fewer would lose it.
#[test]
fn the_learnt_bounds_leave_no_move_to_spare_and_take_none() {
    let (problem, budget) = (pair("T6", "a1", "a1"), Budget::new(&Limits::new()));
    let (instance, fewest) = (Instance::new(&problem), slow::fewest_moves(&problem).unwrap());
    let mut tables = Tables::new(&instance, 19);
    let trainer = Trainer::new(&tables, budget.memory(), &mut Random::default());
    let (evaluator, max_moves) = (trainer.evaluator(), fewest);
    let pass = Descent {
        tables: &tables,
        evaluator,
        width: 1 << 16,
        max_moves,
        samples: 20,
        noise: 0,
        seed: 0,
    };
    let found = pass.run(&budget).unwrap();
    tables
        .filter
        .update((&instance, &tables.numbering), &found.samples, (fewest, 1 << 40), &budget)
        .unwrap();
    let (jumps, mut pegs) = (found.solution.unwrap(), tables.starts[0]);
    problem.verify(checked(&instance, &jumps)).unwrap();
    let mut exact = 0;
    for (made, jumps) in jumps.chunk_by(|jump, next| jump.to == next.from).enumerate() {
        assert!(!tables.filter.cuts(&pegs.words()[..1], made, fewest));
        exact += usize::from(tables.filter.cuts(&pegs.words()[..1], made, fewest - 1));
        pegs = jumps.iter().fold(pegs, |pegs, &jump| pegs.after(jump));
    }
    assert!(exact > 0);
}

#[test]
fn scores_kept_up_to_date_are_the_scores_worked_out_afresh() {
    for problem in [triangle(8), pair("rectangle:9x9", "e5", "e5")] {
        let (budget, random) = (&Budget::new(&Limits::new()), &mut Random::default());
        let tables = &Tables::new(&Instance::new(&problem), problem.jump_count().unwrap());
        let mut trainer = Trainer::new(tables, budget.memory(), random);
        let (evaluator, max_moves) = (trainer.evaluator(), tables.jumps);
        let pass =
            Descent { tables, evaluator, width: 40, max_moves, samples: 40, noise: 0, seed: 0 };
        let samples = pass.run(budget).unwrap().samples;
        trainer.train(tables, budget, &samples, random).unwrap();

        let evaluator = trainer.evaluator();
        let stage = evaluator.after(5);
        assert!(stage.outputs.0.iter().any(|&weight| weight != 0));
        let mut movegen = tables.moves(evaluator);
        let (mut children, wanted) =
            (Children::default(), Wanted { stage, spare: u32::MAX, cutoff: i32::MAX, until: None });
        for sample in samples.iter().step_by(7) {
            movegen.list(sample.pegs, wanted, &mut children);
            for child in &children.list {
                let pegs = &children.positions[child.start as usize..][..sample.pegs.len()];
                let mut patterns: Vec<usize> =
                    (0..tables.hole_count()).map(|window| window << tables.windows.size).collect();
                let mut inputs = super::evaluation::Units::ZERO;
                for hole in Bits::from_words(pegs).iter() {
                    inputs.add(&evaluator.rows[hole], 1);
                    for (window, bit) in tables.windows.seen_from[hole] {
                        patterns[usize::from(window)] |= usize::from(bit);
                    }
                }
                let bound = tables.kernel.regions_needed(pegs);
                let local: i32 = patterns.iter().map(|&at| i32::from(stage.patterns[at])).sum();
                let network = inputs.score_with(&evaluator.empty, &stage.outputs);
                assert_eq!(child.score, local + network + stage.region * bound as i32);
            }
        }
        assert!(movegen.take_visited() > 500);
    }
}

/// The ceilings are in millions of positions, and about twice what is needed.
#[test]
fn it_finds_the_known_fewest_moves_in_few_positions() {
    let english = pair("english", "d4", "d4");
    for (problem, fewest, ceiling) in
        [(english, 18, 2), (triangle(9), 16, 15), (triangle(10), 18, 15)]
    {
        let budget = Budget::new(&Limits::new().position_limit(ceiling * 1_000_000));
        assert_eq!(reach(&problem, fewest, &budget).map(|found| found.move_count()), Ok(fewest));
    }
}

/// The ceiling is about twice what is needed, and too little without the tests of `reach` and `movers`.
#[test]
fn it_finds_the_scarcest_solutions_of_t9() {
    for (vacancy, finish, fewest) in [("a1", "d7", 17), ("a2", "a8", 16)] {
        let budget = Budget::new(&Limits::new().position_limit(30_000_000));
        let found = reach(&pair("T9", vacancy, finish), fewest, &budget);
        assert_eq!(found.map(|found| found.move_count()), Ok(fewest));
    }
}

#[test]
fn it_soon_finishes_a_large_board() {
    let square = Problem::any_vacancy(&Board::rectangle(15, 15).unwrap());
    for (problem, enough) in [(square, 100), (triangle(24), 120)] {
        let budget = Budget::new(&Limits::new().position_limit(4_000_000));
        assert_eq!(reach(&problem, enough, &budget).err(), None);
    }
}

#[test]
fn the_rounds_are_the_same_on_any_number_of_threads() {
    let run = |threads| {
        let budget = Budget::new(&Limits::new().threads(threads));
        let mut beam = Beam::new(&Instance::new(&triangle(8))).unwrap();
        let found: Vec<_> = (0..24).map(|_| beam.round(&budget, 20).unwrap()).collect();
        (found, budget.positions())
    };
    let alone = run(1);
    assert!(alone.0.iter().flatten().count() > 3);
    assert_eq!(alone, run(3));
}

#[test]
fn a_descent_of_many_shards_is_the_same_on_any_number_of_threads() {
    let tables = &Tables::new(&Instance::new(&triangle(8)), 34);
    let run = |threads| {
        let budget = Budget::new(&Limits::new().threads(threads));
        let trainer = Trainer::new(tables, budget.memory(), &mut Random::default());
        let (evaluator, width) = (trainer.evaluator(), 5000);
        let pass =
            Descent { tables, evaluator, width, max_moves: 20, samples: width, noise: 99, seed: 1 };
        let found = pass.run(&budget).unwrap();
        (found.solution.unwrap(), found.samples.iter().map(|kept| kept.pegs[0]).collect::<Vec<_>>())
    };
    assert!(run(1) == run(4));
}

#[test]
fn every_limit_stops_it_and_its_memory_is_given_back() {
    let cancel = Cancel::new();
    cancel.cancel();
    for (limits, limit) in [
        (Limits::new().memory_limit(0), Limit::Memory),
        (Limits::new().memory_limit(100_000), Limit::Memory),
        (Limits::new().position_limit(100_000), Limit::Positions),
        (Limits::new().time_limit(std::time::Duration::from_millis(20)), Limit::Time),
        (Limits::new().cancel(&cancel), Limit::Cancelled),
    ] {
        let budget = Budget::new(&limits);
        assert_eq!(reach(&triangle(9), 1, &budget), Err(limit));
        assert_eq!(budget.memory().used(), 0);
    }
}

#[test]
fn it_is_spent_once_a_hunt_has_room_for_everything() {
    let budget = Budget::new(&Limits::new().position_limit(1_000_000));
    let mut beam = Beam::new(&Instance::new(&triangle(5))).unwrap();
    while !beam.is_spent() {
        assert_eq!(beam.round(&budget, 8), Ok(None));
    }
}

#[test]
fn attempts_follow_lubys_sequence() {
    assert_eq!(Vec::from_iter((1..=15).map(luby)), [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
}

fn checked(instance: &Instance, jumps: &[pegsol_core::Triple]) -> pegsol_core::Solution {
    crate::final_check::solution(instance, jumps, 0, usize::MAX).unwrap()
}
