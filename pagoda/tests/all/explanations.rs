//! Proofs by colours, and proofs in one sentence.

use itertools::Itertools;
use pegsol_pagoda::pegsol_core::{Aim, Hole, Notation, Position, Problem};
use pegsol_pagoda::{Proof, ProofKind, Summary, refute, refute_for, refute_within};

use crate::support::{board, pair, pegs, positions};

fn words(proof: &Proof) -> String {
    proof.to_string().split_whitespace().join(" ")
}

fn summary(proof: &Proof) -> Summary {
    proof.summary(&Notation::new(proof.problem().board()))
}

fn vacated(name: &str, vacancy: &str) -> Problem {
    pegs(&board(name), vacancy).complement().into()
}

#[test]
fn one_colouring_settles_the_centre_of_the_french_board() {
    let proof = refute(&vacated("french", "d4")).unwrap();
    for expected in [
        "A B C A B C A X X X . X X X a4 b4",
        "The start has 12, 12 and 12 pegs on A, B and C. These are all even, so they will always be \
         all even or all odd. But one peg makes one count odd and two even.",
    ] {
        assert!(words(&proof).contains(expected), "{proof}");
    }
}

#[test]
fn each_sort_of_start_and_goal_is_worded() {
    let t5 = board("T5");
    let to_centre = Problem::any_vacancy(&board("french")).finish_at(Hole::new(3, 3)).unwrap();
    let to_two = Problem::new(pegs(&t5, "a1, a2, e5"), pegs(&t5, "a3, a5")).unwrap();
    for (problem, expected) in [
        (pair("english", "d4", "c4"), "Only A's count is even, so A stays the odd one out."),
        (pair("english", "d4", "c4"), "But a last peg on c4 would make it C."),
        (to_two, "all odd. But the goal has 0, 1 and 1."),
        (to_centre, "with any one hole empty, and A at the goal."),
        (pegs(&board("2x1"), "a1, b1").into(), "But the board has no C for a last peg."),
        (pegs(&board("2x2"), "a1, b1").into(), "and again D, E and F."),
        (vacated("T10000", "a1"), "by (x + y) mod 3, for column x and row y from 0."),
    ] {
        let proof = refute(&problem).unwrap();
        assert!(words(&proof).contains(expected), "{proof}");
    }
}

/// The pegs on each letter that the summary writes on the board, as even or odd, and up to a jump.
fn parities(summary: &Summary, position: &Position) -> [[usize; 2]; 2] {
    let count = |letter: char| {
        position.pegs().filter(|&peg| summary.label(peg).unwrap().contains(letter)).count()
    };
    [['A', 'B', 'C'], ['D', 'E', 'F']]
        .map(|[first, second, third]| [second, third].map(|at| (count(first) + count(at)) % 2))
}

#[test]
fn the_colours_that_are_shown_prove_what_is_claimed() {
    let mut twice = 0;
    for name in ["T4", "2x2", "3x2", "4x2", "3x3", "diamond:2"] {
        let board = board(name);
        let singles = board.holes().map(|hole| Position::with_pegs(&board, [hole]).unwrap());
        let singles = singles.collect_vec();
        let starts = positions(&board).map(Problem::from).chain([Problem::any_vacancy(&board)]);
        let problems = starts.flat_map(|open| {
            let fixed = board.holes().filter_map(|hole| open.clone().finish_at(hole).ok());
            fixed.chain([open.clone()]).collect_vec()
        });
        for problem in problems.filter(|at| !at.is_feasible() && at.start_peg_count() > 0) {
            let summary = summary(&refute(&problem).unwrap());
            let label = |hole| summary.label(hole).unwrap();
            for jump in board.jumps() {
                assert!(jump.holes().map(label).concat().chars().all_unique(), "{problem}");
            }
            let vacancies = singles.iter().map(Position::complement).collect_vec();
            let starts = problem.start().map_or(vacancies, |start| vec![start.clone()]);
            let goals = problem.goal().position().map_or(&singles[..], std::slice::from_ref);
            for (start, goal) in starts.iter().cartesian_product(goals) {
                assert_ne!(parities(&summary, start), parities(&summary, goal), "{problem}");
            }
            let is_twice = board.holes().all(|hole| label(hole).len() == 2);
            assert!(!is_twice || starts.len() * goals.len() > 1, "{problem}");
            twice += usize::from(is_twice);
        }
    }
    assert!(twice > 0);
}

#[test]
fn a_proof_by_colours_takes_at_most_20_lines_and_has_no_codes() {
    for name in ["T5", "T7", "english", "french", "diamond:5", "wiegleb"] {
        let board = board(name);
        for start in Problem::any_vacancy(&board).cases().chain([Problem::any_vacancy(&board)]) {
            let fixed = board.holes().map(|hole| start.clone().finish_at(hole).unwrap());
            for problem in fixed.chain([start.clone()]).filter(|at| !at.is_feasible()) {
                let proof = refute(&problem).unwrap();
                let (text, svg) = (proof.to_string(), proof.picture().unwrap().to_svg());
                // The program prints two lines above it.
                assert!(2 + text.lines().count() <= 20, "{text}");
                for code in ["PEG", "EMPTY"] {
                    assert!(!text.contains(code) && !svg.contains(code), "{text}");
                }
            }
        }
    }
}

#[test]
fn a_summary_has_the_weights_and_regions_of_its_proof() {
    let proof = refute(&pair("T5", "b3", "b3")).unwrap();
    let (t5, weights) = (board("T5"), proof.pagoda().unwrap());
    let summary = proof.summary(&Notation::new(&t5).print_numbers(true));
    assert_eq!(
        summary.sentence(),
        "The numbers under the pegs add up to 5, and no jump raises that, but unavoidable jumps \
         take it below the 2 that is needed with a last peg on 5."
    );
    for hole in t5.holes() {
        assert_eq!(summary.label(hole), Some(weights.weight(hole).to_string()));
        assert_eq!(summary.colour(hole), None);
    }
    assert_eq!((summary.regions().len(), summary.label(Hole::new(9, 9))), (2, None));
}

#[test]
fn every_summary_is_one_sentence() {
    let t4 = board("T4");
    let mut proofs = positions(&t4).filter_map(|start| refute(&start.into())).collect_vec();
    proofs.extend([
        refute(&Problem::any_vacancy(&board("T3"))).unwrap(),
        refute(&pair("T3", "a1", "a1")).unwrap(),
        refute_within(&pair("T5", "a1", "a1"), 3).unwrap(),
        refute_for(&pegs(&t4, "a1, a2").into(), Aim::Reach(Hole::new(3, 3))).unwrap(),
        Proof::exhaustive(&pair("T4", "a2", "a3")),
    ]);
    let within = Proof::exhaustive_within(&pair("T5", "a1", "a1"), 9);
    assert!(summary(&within).sentence().ends_with("no solution of at most 9 moves."));
    for proof in &proofs {
        let summary = summary(proof);
        let sentence = summary.sentence();
        assert!(sentence.starts_with(char::is_uppercase) && sentence.len() < 240, "{sentence}");
        assert_eq!(sentence.find('.'), Some(sentence.len() - 1), "{sentence}");
        let is_marked = summary.label(Hole::new(0, 0)).is_some();
        let speaks_of_marks = sentence.contains("colour") || sentence.contains("the numbers");
        assert!(is_marked || !speaks_of_marks && !sentence.contains("The numbers"), "{sentence}");
        assert!(is_marked || proof.kind() != ProofKind::PositionClass);
    }
}
