//! The prover alone against brute force, on symmetric boards whose goals may break the symmetry.
//! No beam runs, since its solutions would hide the prover's faults.

use std::collections::BTreeMap;

use pegsol_core::{Board, Goal, Position, Problem};
use pegsol_pagoda::SecondSearch;
use rustc_hash::FxHashMap;

use super::AllShortest;
use super::tests::pass;
use crate::Limits;
use crate::problem::Instance;
use crate::random::Random;
use crate::runtime::Budget;

const BOARDS: [&str; 13] = [
    "T4",
    "T5",
    "rhombus:3",
    "rhombus:4",
    "4x3",
    "4x4",
    "5x3",
    "6x3",
    "3x3+diagonals",
    "4x3+diagonals",
    "4x4+diagonals",
    "5x3+diagonals",
    "diamond:3+diagonals",
];

/// The fewest moves to a position, and the number of games that take so few.
type Ways = (usize, u128);

fn merge(known: &mut Ways, (moves, games): Ways) {
    if moves < known.0 {
        *known = (moves, games);
    } else if moves == known.0 {
        known.1 += games;
    }
}

/// Every position that a game from the start can come to, as bits in reading order. It plays every
/// jump, with no symmetry and no bound.
fn brute_force(start: &Problem) -> BTreeMap<u32, Ways> {
    let board = start.board();
    let bit = |hole| 1_u32 << board.index_of(hole).unwrap();
    let jumps: Vec<[u32; 3]> = board.jumps().map(|jump| jump.holes().map(bit)).collect();
    let full: u32 = board.holes().map(bit).sum();
    let vacancies = board.holes().filter(|&hole| start.vacancy().is_none_or(|only| only == hole));
    // By position and where its last jump landed.
    let mut layer: FxHashMap<(u32, u32), Ways> =
        vacancies.map(|hole| ((full ^ bit(hole), 0), (0, 1))).collect();
    let mut reached = BTreeMap::new();
    while !layer.is_empty() {
        for ((pegs, landed), (moves, games)) in std::mem::take(&mut layer) {
            merge(reached.entry(pegs).or_insert((usize::MAX, 0)), (moves, games));
            for &[from, over, to] in &jumps {
                if pegs & (from | over | to) == from | over {
                    let known =
                        layer.entry((pegs ^ from ^ over ^ to, to)).or_insert((usize::MAX, 0));
                    merge(known, (moves + usize::from(from != landed), games));
                }
            }
        }
    }
    reached
}

/// Checks so many goals of one to six pegs from one start. Gives how many were solvable.
fn check_goals(start: &Problem, goals: usize, random: &mut Random) -> usize {
    let (board, reached) = (start.board(), brute_force(start));
    let with_pegs = |len| reached.keys().copied().filter(|pegs| pegs.count_ones() == len).collect();
    let by_pegs: Vec<Vec<u32>> = (1..=6).map(with_pegs).collect();
    let mut solvable = 0;
    for round in 0..goals {
        let len = 1 + random.below(6);
        let mut goal = match &by_pegs[len - 1][..] {
            ends @ [_, ..] if round % 8 > 0 => ends[random.below(ends.len())],
            _ => 0,
        };
        while (goal.count_ones() as usize) < len {
            goal |= 1 << random.below(board.hole_count());
        }
        let has_peg = |hole| goal >> board.index_of(hole).unwrap() & 1 == 1;
        let mut expected = reached.get(&goal).copied();
        let mut problem = start.clone().with_goal(Position::from_fn(board, has_peg)).unwrap();
        if round == 0 {
            problem = problem.with_goal(Goal::OnePeg).unwrap();
            expected = by_pegs[0].iter().map(|end| reached[end]).reduce(|mut all, one| {
                merge(&mut all, one);
                all
            });
        }
        check(&problem, expected, random);
        solvable += usize::from(expected.is_some());
    }
    solvable
}

fn check(problem: &Problem, expected: Option<Ways>, random: &mut Random) {
    let (instance, second) = (Instance::new(problem), SecondSearch::new(problem));
    let Some((fewest, games)) = expected else {
        assert_eq!(pass(&instance, 99), None, "{problem}");
        return;
    };
    assert_eq!(pass(&instance, fewest + random.below(3) / 2), Some(fewest), "{problem}");
    match random.below(16) {
        0 => {
            let budget = Budget::new(&Limits::new());
            let total = AllShortest::new(&instance, fewest, &budget).unwrap().total(&budget);
            assert_eq!(total, Ok(games.into()), "{problem}");
        }
        1 => {
            assert_eq!(second.clone().within(fewest - 1).run(), Ok(None), "{problem}");
            let found = second.within(fewest).run().unwrap().unwrap();
            assert_eq!(problem.verify(&found).unwrap().move_count(), fewest, "{problem}");
        }
        2..6 => assert_eq!(pass(&instance, fewest - 1), None, "{problem}"),
        _ => {}
    }
}

/// On each board, checks so many goals from any vacancy, and a third as many from given ones.
fn sweep(goals: usize) {
    let (mut random, mut problems, mut solvable) = (Random::default(), 0, 0);
    for name in BOARDS {
        let any = Problem::any_vacancy(&name.parse::<Board>().unwrap());
        let each = goals.div_ceil(3 * any.cases().count());
        for (start, goals) in any.cases().map(|case| (case, each)).chain([(any.clone(), goals)]) {
            solvable += check_goals(&start, goals, &mut random);
            problems += goals;
        }
    }
    println!("{problems} problems agree, of which {solvable} are solvable");
    assert!(problems / 2 < solvable && solvable < problems);
}

#[test]
fn the_prover_agrees_with_brute_force_on_symmetric_boards() {
    sweep(120);
}

#[test]
#[ignore = "takes minutes: cargo test --release -p pegsol-search --lib -- --ignored million"]
fn the_prover_agrees_with_brute_force_on_a_million_problems() {
    sweep(57_700);
}

#[test]
fn a_trace_is_as_short_as_its_pass_where_the_goal_breaks_the_symmetry() {
    for (board, goal, fewest) in [
        ("4x3+diagonals", "c1", 6),
        ("rhombus:4", "a1 c1 d1 c3 a4 c4", 6),
        ("4x4+diagonals", "b1 c1 d1 a4 d4", 5),
    ] {
        let board: Board = board.parse().unwrap();
        let goal = Position::with_pegs(&board, goal.split(' ').map(|at| board.hole(at).unwrap()));
        let problem = Problem::any_vacancy(&board).with_goal(goal.unwrap()).unwrap();
        assert_eq!(pass(&Instance::new(&problem), fewest), Some(fewest), "{problem}");
    }
}
