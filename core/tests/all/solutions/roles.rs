//! Every number has a role that is checked, and the game chooses among readings.

use pegsol_core::{Notation, Position, Problem, ReadError, ReadErrorKind, VerifyError};

use crate::support::{A1_COMPLEMENT, board, hole};

fn verify(problem: &Problem, text: &str) -> Result<Result<usize, VerifyError>, ReadError> {
    let verdict = Notation::new(problem.board()).read_solution(text.as_bytes()).verify(problem);
    verdict.map(|verdict| verdict.map(|game| game.jump_count()))
}

/// The verdict on a text in which `@` stands for a solution of T5 from a1 to a1, in 10 moves.
fn on_t5(text: &str) -> Result<Result<usize, VerifyError>, ReadError> {
    verify(&Problem::any_vacancy(&board("T5")), &text.replace('@', A1_COMPLEMENT))
}

fn with_pegs(name: &str, pegs: &str) -> Problem {
    Position::with_pegs(&board(name), pegs.split(' ').map(hole)).unwrap().into()
}

#[test]
fn a_statement_is_valid_only_if_true() {
    for (text, right, wrong) in [
        ("Start with hole ? empty.\n@", "1", "5"),
        ("Hole ? is empty\n@", "1", "5"),
        ("Begin by removing the peg in hole ?.\n@", "1", "5"),
        ("All holes have pegs except ?\n@", "a1", "b3"),
        ("The empty spot is at the top, number ?\n@", "1", "2"),
        ("Start with 1 empty and end with one peg in ?.\n@", "1", "13"),
        ("Start with pegs in 2 and ?\n@", "3", "1"),
        ("Solution from a1 to ?\n@", "a1", "c5"),
        ("Solution in ? moves: @", "10", "13"),
        ("The ?-hole triangle\n@", "15", "21"),
        ("@ (? jumps)", "13", "10"),
        ("@\nPegs left: ?", "1", "2"),
        ("@\n? pegs removed", "13", "14"),
        ("@\nOnly ? is left.", "a1", "a2"),
        ("@ (hole ? was empty at the start)", "1", "4"),
        ("@, leaving ? empty", "2", "1"),
        ("@ (removes a2, b3 and ?)", "b2", "b2, b4"),
        ("@\n?\n0 0\n0 0 0\n0 0 0 0\n0 0 0 0 0", "1", "0"),
        ("@\nX\n. ?\n. . .\n. . . .\n. . . . .", ".", "X"),
    ] {
        assert_eq!(on_t5(&text.replace('?', right)), Ok(Ok(13)), "{text}");
        assert!(!matches!(on_t5(&text.replace('?', wrong)), Ok(Ok(_))), "{text}");
    }
    let Ok(Err(fault @ VerifyError::Untrue(_))) = on_t5("@\n(11 moves)") else { panic!() };
    let expected = "line 2, column 2: the text says that the number of moves is 11, but it is 10";
    assert_eq!(fault.to_string(), expected);
}

#[test]
fn a_number_with_no_role_is_reported_with_its_place() {
    for (text, line, column, found) in [
        ("4-1, 7, 6-4", 1, 6, "7"),
        ("4-1 (9)\n6-4", 1, 6, "9"),
        ("4-1\nHole 7 is stuck\n6-4", 2, 6, "7"),
        ("@\n99", 2, 1, "99"),
        ("Notes on b3\n@", 1, 10, "b3"),
    ] {
        let error = on_t5(text).unwrap_err();
        let expected = (line, column, &ReadErrorKind::NoRole(found.to_owned()));
        assert_eq!((error.line(), error.column(), error.kind()), expected, "{text}");
    }
}

#[test]
fn titles_dates_and_comments_need_no_role() {
    for text in [
        "Game 7 - my best\n@",
        "Opening (5 moves):\n@",
        "@\nThanks, 5 stars!\nTriangle of side 5",
        "Posted by joe77 on 3 May 2021 at 3:45 pm\n@",
        "Cracker Barrel 15 peg puzzle, 2026-01-02T10:12:33Z\n@",
        "Solution 1 of 6816\n@ # 9-2 is wrong",
        "@\nSee Figure 3\nTime: 12 s\nNodes visited: 12345",
    ] {
        assert_eq!(on_t5(text), Ok(Ok(13)), "{text}");
    }
}

#[test]
fn list_numbers_give_the_order_and_must_all_be_there() {
    let problem = with_pegs("4x1", "a1 b1 d1");
    for text in
        ["2. d1-b1\n1. a1-c1\n1 peg left", "0: a1-c1 1: d1-b1", "1. a1-c1\nPart two:\n1. d1-b1"]
    {
        assert_eq!(verify(&problem, text), Ok(Ok(2)), "{text}");
    }
    assert!(matches!(verify(&problem, "2. a1-c1\n1. d1-b1"), Ok(Err(VerifyError::Illegal(_)))));
    for (text, cause) in [("1. a1-c1\n3. d1-b1", "3 and no 2"), ("1. a1-c1\n1. d1-b1", "1 again")] {
        assert!(verify(&problem, text).unwrap_err().to_string().ends_with(cause), "{text}");
    }
}

#[test]
fn the_game_chooses_the_reading_and_says_which() {
    for (pegs, how) in [("a1 b1 d1 f1", "path of one peg"), ("a1 b1 e1 f1", "separate jumps")] {
        let problem = with_pegs("7x1", pegs);
        let mut reader = Notation::new(problem.board()).read_solution(&b"1 3 5 7"[..]);
        assert!(reader.choose_reading(&problem).unwrap().unwrap().ends_with(how));
        let mut position = problem.start().unwrap().clone();
        reader.for_each(|jump| position.play(jump.unwrap()).unwrap());
        assert!(position.has_peg(hole("g1")));
    }
    let problem = with_pegs("4x1", "a1 b1 d1");
    let mut plain = Notation::new(problem.board()).read_solution(&b"a1-c1, d1-b1"[..]);
    assert_eq!(plain.choose_reading(&problem), Ok(None));
}

#[test]
fn two_legal_readings_are_refused_and_both_named() {
    let error = Notation::new(&board("7x1")).parse_solution("1 3 5 7").unwrap_err().to_string();
    assert!(error.contains("a1-c1-e1-g1 (with") && error.contains("a1-c1, e1-g1 (with"), "{error}");
    // The two holes are a jump, and may also be the vacancy and the finish.
    let error = on_t5("Solution 4 to 1:\n6-4").unwrap_err();
    assert!(matches!(error.kind(), ReadErrorKind::TwoReadings(..)), "{error}");
}

#[test]
fn with_no_legal_reading_the_fault_is_that_of_the_furthest() {
    // As the path of one peg, this fails at its second jump.
    let Ok(Err(VerifyError::Illegal(fault))) = on_t5("4 1 6 4 1 6 7 2 7 9") else { panic!() };
    assert_eq!((fault.jump_number(), fault.jump().to_string()), (5, "a4-c4".to_owned()));
}

#[test]
fn a_reading_chosen_on_the_beginning_holds_to_the_end() {
    let board = board("3x9000");
    let problem = Problem::new(
        Position::from_fn(&board, |hole| hole.x() < 2),
        Position::from_fn(&board, |hole| hole.x() == 2),
    );
    let moves = (1..=9000).map(|row| format!("{row} - a{row} to c{row} ({} left)\n", 18_000 - row));
    let (problem, text) = (problem.unwrap(), moves.collect::<String>());
    assert_eq!(verify(&problem, &text), Ok(Ok(9000)));
    let wrong = text.replace("(9001 left)", "(9002 left)");
    assert!(matches!(verify(&problem, &wrong), Ok(Err(VerifyError::Untrue(_)))));
}
