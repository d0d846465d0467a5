//! What `refute` finds, how it reads, and what `check` refuses.

use itertools::Itertools;
use pegsol_pagoda::pegsol_core::{Goal, Notation, Position, Problem};
use pegsol_pagoda::{CheckError, Proof, ProofKind, refute, refute_within};

use crate::support::{TABLE_1, board, ends, pair, pegs, positions};

fn kind(problem: &Problem) -> Option<ProofKind> {
    let proof = refute(problem)?;
    assert_eq!((proof.check(problem), proof.max_moves()), (Ok(()), None));
    assert!(proof.to_string().lines().all(|line| line.len() <= 80), "{proof}");
    Some(proof.kind())
}

/// What a proof says, however its lines are broken.
fn words(proof: &Proof) -> String {
    proof.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_seven_feasible_but_unsolvable_pairs_are_refuted_in_every_orientation() {
    for (name, distinct, all) in [("T4", 2, 12), ("T5", 5, 21)] {
        let board = board(name);
        let is_refuted = |&(vacancy, finish): &_| {
            let problem = Problem::vacate(&board, vacancy).unwrap().finish_at(finish).unwrap();
            matches!(kind(&problem), Some(ProofKind::ExitCount | ProofKind::ParityCount))
        };
        assert_eq!(board.distinct_feasible_pairs().filter(is_refuted).count(), distinct);
        assert_eq!(board.feasible_pairs().filter(is_refuted).count(), all);
    }
    for (vacancy, finish, slack) in TABLE_1 {
        assert_eq!(kind(&pair("T5", vacancy, finish)).is_some(), slack < 0);
    }
}

#[test]
fn each_plain_reason_has_its_kind() {
    let t5 = board("T5");
    let between = |start, goal| Problem::new(pegs(&t5, start), pegs(&t5, goal)).unwrap();
    assert_eq!(kind(&Position::empty(&t5).into()), Some(ProofKind::PegCount));
    assert_eq!(kind(&Problem::any_vacancy(&board("T1"))), Some(ProofKind::PegCount));
    assert_eq!(kind(&between("a1", "a4")), Some(ProofKind::PegCount));
    assert_eq!(kind(&between("a1", "a1")), None);
    assert_eq!(kind(&pair("T5", "a1", "a2")), Some(ProofKind::PositionClass));
    assert_eq!(kind(&pegs(&t5, "a1, a3").into()), Some(ProofKind::NoJump));
    assert_eq!(kind(&between("a1, a2, a3", "")), Some(ProofKind::NoJump));
    assert_eq!(kind(&Problem::any_vacancy(&board("T2"))), Some(ProofKind::NoJump));
}

#[test]
fn an_open_problem_is_split_into_cases_that_stand_alone() {
    let problem = Problem::any_vacancy(&board("T3"));
    assert_eq!(kind(&problem), Some(ProofKind::Cases));
    let proof = refute(&problem).unwrap();
    let pairs = proof.cases().map(|case| {
        assert_eq!(case.check(case.problem()), Ok(()));
        format!("{}-{}", case.problem().vacancy().unwrap(), case.problem().finish().unwrap())
    });
    assert_eq!(pairs.collect::<Vec<_>>(), ["a1-b3", "a1-a1", "a2-a2", "a2-c3"]);
    assert!(proof.to_string().contains("Case 2: vacate a1, finish at a1."), "{proof}");
}

#[test]
fn a_pagoda_proof_gives_its_weights() {
    let english = board("english");
    let problem = Problem::new(pegs(&english, "a4, b4"), pegs(&english, "f4")).unwrap();
    assert_eq!(kind(&problem), Some(ProofKind::Pagoda));
    let (start, goal) = ends(&problem);
    assert!(refute(&problem).unwrap().pagoda().unwrap().slack(start, goal) < 0);
}

#[test]
fn an_exit_count_reads_as_the_paper_argues() {
    let proof = refute(&pair("T5", "a1", "b3")).unwrap();
    let words = words(&proof);
    for expected in [
        "X X X X X -1 1 0 1 -1",
        "The total is 7 at the start and 1 with a last peg on b3, so a solution loses exactly 6.",
        "{b5, c5, d5} starts full and ends empty, which takes two exits.",
        "Some jump has to be the first. Each of a3-a1 and c3-a1 loses at least 1.",
        "A jump that serves several of these",
        "at least 2 + 2 + 2 + 1 = 7, which is more than 6.",
    ] {
        assert!(words.contains(expected), "{proof}");
    }
    assert_eq!(proof.demands().count(), 4);
}

#[test]
fn every_proof_and_its_picture_state_the_conclusion_and_have_a_key() {
    let t5 = board("T5");
    for (problem, conclusion) in [
        (pair("T5", "a1", "a2"), "no game leads from a vacancy at 1 to one peg on 2."),
        (pair("T5", "b3", "b3"), "no game leads from a vacancy at 5 to one peg on 5."),
        (pegs(&t5, "a1, a3").into(), "no game leads from pegs on 1 and 4 to one peg anywhere."),
        (pair("T5", "a1", "a1"), "of at most 3 moves leads from a vacancy at 1 to one peg on 1."),
    ] {
        let proof = refute_within(&problem, 3).unwrap();
        let numbers = Notation::new(&t5).print_numbers(true);
        let text = proof.display(&numbers).to_string().split_whitespace().join(" ");
        assert!(text.ends_with(conclusion) && text.contains("11 12 13 14 15"), "{text}");
        let svg = proof.picture_with(&numbers).unwrap().to_svg();
        let lines = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.rsplit('>').next());
        let drawn = lines.collect_vec().join(" ");
        assert!(drawn.ends_with(conclusion) && drawn.contains("11 12 13 14 15"), "{drawn}");
        for name in t5.holes().map(|hole| hole.to_string()) {
            assert!(!text.contains(&name) && !drawn.contains(&name), "{text}\n{drawn}");
        }
        assert!(words(&proof).contains("a5 b5 c5 d5 e5"), "{proof}");
        let foreign = Notation::new(&board("T6")).print_numbers(true);
        assert_eq!(proof.display(&foreign).to_string(), proof.to_string());
    }
    assert!(
        words(&refute(&pair("T5", "a1", "a2")).unwrap()).contains("only on a1, b3, a4, d4 or c5.")
    );
}

#[test]
fn cases_lead_with_the_conclusion_and_a_summary() {
    let text = refute(&Problem::any_vacancy(&board("T3"))).unwrap().to_string();
    let (lead, _) = text.split_once("Case 1:").unwrap();
    assert!(lead.starts_with("There is no solution: no game leads from any one vacancy"), "{text}");
    assert!(lead.contains("- In case") && lead.lines().count() < 20, "{text}");
    let diagonal = refute(&pegs(&board("4x4+diagonals"), "a1, b1, d4").into()).unwrap();
    assert!(words(&diagonal).contains("no position class limits"), "{diagonal}");
    // Finishes that are charged alike are told once, by the one with the most to lose.
    assert_eq!(words(&diagonal).matches("{b1, c1, d1} has to be emptied").count(), 1, "{diagonal}");
    assert!(words(&diagonal).contains("so a solution loses at most 3."), "{diagonal}");
}

#[test]
fn cases_explain_weights_once() {
    let t4 = board("T4");
    let proofs = positions(&t4).filter_map(|start| refute(&start.into())).map(|at| words(&at));
    let with_several = proofs.filter(|words| words.matches("start weights").count() > 1);
    let times_told: Vec<usize> = with_several.map(|at| at.matches("Give each").count()).collect();
    assert!(!times_told.is_empty() && times_told.iter().all(|&times| times == 1), "{times_told:?}");
}

#[test]
fn pictures_show_what_is_counted() {
    let svg = |problem: Problem| refute_within(&problem, 3).unwrap().picture().unwrap().to_svg();
    for (problem, expected) in [
        (pair("T5", "b3", "b3"), [">-1<", ">exits from {a2, a3, a4}<"]),
        (pair("T4", "a2", "a3"), [">goal<", ">parity of {"]),
        (pair("english", "d4", "d3"), [">goal<", ">colour B<"]),
        (pair("T8", "a2", "a2"), [">corner<", ">7 holes<"]),
        (pegs(&board("diamond:4"), "d4").complement().into(), [">-1<", ">finishes that are"]),
        (Problem::any_vacancy(&board("T3")), ["<svg", ">vacancies that are"]),
    ] {
        let svg = svg(problem);
        assert!(expected.iter().all(|part| svg.contains(part)), "{expected:?} {svg}");
    }
    let proof = refute(&pair("T3", "a1", "a1")).unwrap();
    assert_eq!(proof.pagoda().unwrap().picture().unwrap().to_svg().matches(">-1<").count(), 3);
    let vast = refute_within(&Problem::any_vacancy(&board("T200")), 3).unwrap();
    assert!(vast.picture().is_err() && vast.packing().unwrap().picture().is_err());
}

#[test]
fn a_proof_fails_for_another_problem() {
    let problems = [
        pair("T5", "b3", "b3"),
        pair("T5", "a1", "a2"),
        pair("T4", "a2", "a3"),
        Problem::any_vacancy(&board("T3")),
        pair("T5", "a1", "a1"),
    ];
    for problem in &problems {
        let proof = refute_within(problem, 3).unwrap();
        for other in &problems {
            let expected = if other == problem { Ok(()) } else { Err(CheckError::OtherProblem) };
            assert_eq!(proof.check(other), expected);
        }
    }
}

#[test]
fn the_word_of_a_search_is_not_confirmed() {
    let problem = pair("T5", "a1", "a1");
    let within = Proof::exhaustive_within(&problem, 9);
    assert_eq!((within.kind(), within.max_moves()), (ProofKind::Exhaustive, Some(9)));
    assert!(within.to_string().contains("at most 9 moves"));
    assert_eq!(within.check(&problem), Err(CheckError::RestsOnSearch));
    assert_eq!(Proof::exhaustive(&problem).check(&problem), Err(CheckError::RestsOnSearch));
}

#[test]
fn a_vast_board_gets_the_plain_reasons() {
    let vast = board("triangle:10000");
    let from = |vacancy| Problem::new(pegs(&vast, vacancy).complement(), Goal::OnePeg).unwrap();
    let found = |problem: Problem| {
        let proof = refute(&problem)?;
        assert!(proof.to_string().len() < 1_000);
        assert!(proof.kind() != ProofKind::NoJump || proof.check(&problem).is_ok());
        Some(proof.kind())
    };
    assert_eq!(found(from("a1")), Some(ProofKind::PositionClass));

    assert_eq!(found(pegs(&vast, "a1, a3").into()), Some(ProofKind::NoJump));
    assert_eq!(found(from("a2")), None);
    assert_eq!(found(Problem::any_vacancy(&vast)), None);
}
