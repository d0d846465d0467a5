//! What is played, what is passed over and what is reported.

use pegsol_core::{Coordinates, Notation, Position, Problem, ReadErrorKind, Solution};

use super::read;
use crate::support::{Trickle, board, hole, vacated};

/// The moves of a text, once they have been replayed from the vacancy that the first lands in.
fn played(notation: &Notation, text: &str) -> String {
    let solution = notation.parse_solution(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let mut position =
        Problem::any_vacancy(notation.board()).start_for(solution.jumps().first().copied());
    solution.jumps().iter().for_each(|&jump| position.play(jump).unwrap());
    solution.to_string()
}

fn cause(name: &str, text: &str) -> ReadErrorKind {
    Notation::new(&board(name)).parse_solution(text).expect_err(text).kind().clone()
}

#[test]
fn words_that_cannot_be_a_jump_are_passed_over() {
    for text in [
        "Solution from a1 to c5\n4-1, 6-4",
        "Saved 2026-01-02 at 10:12\n4-1, 6-4",
        "Solved in 2 moves, 2 jumps\n4-1, 6-4\nOnly a1 is left.",
        "Move #1: 4-1\nMove #2: 6-4",
        "4-1\nPhase two:\n6-4\n12 pegs left",
        "4-1. The corner is full again.\n6-4!",
        "[{'from': 4, 'to': 1}, {'from': 6, 'to': 4}]",
        "[\n  [\n    4,\n    1\n  ],\n  [\n    6,\n    4\n  ]\n]",
        "[\"a3-a1\", \"c3-a3\",]",
        "move,from,to\n1,4,1\n,,\n2,6,4\n2 moves",
        "To  From\n1   4\n4   6",
        "{\"moves\": 2, \"solution\": \"4-1, 6-4\"}",
        "T5, a1 to a1:\nStep 1 - 4 to 1\nStep 2 - 6-4\nMoves: 2\nSolved in 0.05 s",
        "1. **4-1**\n2. Take the peg in 6 and jump it over 5 into empty hole 4",
        "moves = [(4, 2, 1), (6, 5, 4)]",
        "to,from\n1,4\n4,6\nthe end, at last",
        "from,to\n4.0,1.0\n6.0,4.0",
        "4 up right\n6 W",
        "step,from,to\nn/a,4,1\n２,6,4",
        "try (4, 1) (also 6-4)",
        "４－１, ６－４",
    ] {
        assert_eq!(played(&Notation::new(&board("T5")), text), "a3-a1, c3-a3", "{text}");
    }
}

#[test]
fn words_that_could_be_a_jump_are_reported_wherever_they_stand() {
    for line in [
        "9 springt über 5 nach 2",
        "9 vaults 5",
        "the 9 peg vaults 5",
        "Marble 9: put in 2",
        "9 jumps nicely into 2",
        "2 was reached by 9",
        "oops a3-b5",
        "c4 slides up",
        "c4a2",
        "9to2",
        "٩-٢",
        "do not play 9-2",
        "1 1",
    ] {
        for text in [format!("{line}\n4-1"), format!("4-1\n{line}\n6-4"), format!("4-1\n{line}")] {
            assert!(read(text.as_bytes()).is_err(), "{text}");
        }
    }
    for text in [
        "4 to 1 over 3",
        "over 3 from 4 to 1",
        "4 up",
        "n,move,note\n1,4-1,and then 9-2",
        "to,from\n1,4\n6-4",
        "n,from,to\n1,4,1\n4,6,",
        r#"[{"from": 4, "to": 1, "direction": "right"}]"#,
        r#"[{"from": 4, "to": 1, "to": 6}]"#,
        r#"[{"from": 4}]"#,
        r#"["4-1", "pass"]"#,
        r#"["4-1", null]"#,
    ] {
        assert!(read(text.as_bytes()).is_err(), "{text}");
    }
}

#[test]
fn coordinates_are_never_taken_for_numbers() {
    let english = Notation::new(&board("english"));
    for text in [
        "(4, 2) -> (4, 4)\n(6, 3) -> (4, 3)",
        "((4,2),(4,4)), ((6,3),(4,3))",
        "[[[4, 2], [4, 4]], [[6, 3], [4, 3]]]",
        "4,2 -> 4,4\n6,3 -> 4,3",
        "4 2 4 4\n6 3 4 3",
        "(4,2) down, (6,3) left",
        "42-44, 63-43",
        "from_row,from_col,to_row,to_col\n2,4,4,4\n3,6,3,4",
        r#"[{"from": [4, 2], "to": [4, 4]}, {"from": {"y": 3, "x": 6}, "to": {"x": 4, "y": 3}}]"#,
    ] {
        assert_eq!(cause("english", text), ReadErrorKind::UnclearCoordinates, "{text}");
        let notation = english.clone().coordinates(Coordinates::ColumnRow);
        assert_eq!(played(&notation, text), "d2-d4, f3-d3");
    }
    assert_eq!(cause("english", "13-33"), ReadErrorKind::UnclearCoordinates);
    // As numbers the first move is a jump, and an illegal one.
    let verdict =
        english.read_solution(&b"31-33, 52-32"[..]).verify(&vacated("english", "c3").into());
    assert_eq!(verdict.unwrap_err().kind(), &ReadErrorKind::UnclearCoordinates);
}

#[test]
fn bergholts_solution_reads_in_wolstenholmes_letters() {
    let notation = Notation::new(&board("english"));
    let text =
        "ex, lj, ck, Pf, DP, GI, JH, mGI, ik, gi, LJHljh, CK, pF, ACK, Mgi, ackI, dpFDPp, ox";
    let problem = Problem::from(vacated("english", "d4")).finish_at(hole("d4")).unwrap();
    let game = notation.read_solution(text.as_bytes()).verify(&problem).unwrap().unwrap();
    assert_eq!(game.move_count(), 18);
    assert_eq!(played(&notation, "Going back\ne-x, l to j\nDone"), "d2-d4, f3-d3");
    for text in ["ea\nex", "ex\nea"] {
        assert_eq!(cause("english", text), ReadErrorKind::UnclearLetters);
        let error = notation.clone().letters(true).parse_solution(text).unwrap_err();
        assert!(matches!(error.kind(), ReadErrorKind::NotAJump(_)));
    }
}

#[test]
fn two_directions_are_one_jump_only_where_they_can_mean_nothing_else() {
    let moves = |name: &str, text: &str| Notation::new(&board(name)).parse_solution(text);
    let is = |text: &str| Ok(text.parse::<Solution>().unwrap());
    assert_eq!(moves("5x5", "a1 down right"), is("a1-a3-c3"));
    assert_eq!(moves("5x5+diagonals", "a1 down-right, NE ↓"), is("a1-c3-e1-e3"));
    assert_eq!(moves("5x5+diagonals", "a1 down, right"), is("a1-a3-c3"));
    assert!(moves("5x5+diagonals", "a1 down right").is_err());
    assert!(moves("5x5", "a1 down-right").is_err());
}

#[test]
fn json_means_the_same_in_any_order_of_keys() {
    let fields = [
        r#""board":"T5""#,
        r#""first_number":0"#,
        r#""vacate":["0"]"#,
        r#""m\u006fves":["3\u002d0"]"#,
    ];
    let mut goal = vacated("T5", "a1");
    goal.play("a3-a1".parse().unwrap()).unwrap();
    let problem = Problem::new(vacated("T5", "a1"), goal).unwrap();
    for order in itertools::Itertools::permutations(fields.iter().copied(), fields.len()) {
        let text = format!("{{{}}}", order.join(","));
        let reader = Notation::new(problem.board()).read_solution(Trickle(text.as_bytes()));
        assert_eq!(reader.verify(&problem).unwrap().unwrap().jump_count(), 1, "{text}");
        assert_eq!(cause("T6", &text), ReadErrorKind::OtherBoard(board("T5")));
    }
}

#[test]
fn a_list_too_long_to_hold_is_still_checked_against_its_later_keys() {
    let long = |each: &str, key: &str| {
        format!(r#"{{"moves":[{}{each}],{key}}}"#, format!("{each},").repeat(30_000))
    };
    let problem = Problem::from(Position::full(&board("T5")));
    let verify =
        |text: String| Notation::new(&board("T5")).read_solution(text.as_bytes()).verify(&problem);
    let error = verify(long(r#""a3-a1""#, r#""board":"T6""#)).unwrap_err();
    assert_eq!(error.kind(), &ReadErrorKind::OtherBoard(board("T6")));
    let error = verify(long(r#""4-1""#, r#""first_number":0"#)).unwrap_err();
    assert!(error.to_string().contains("first_number"), "{error}");
    assert!(verify(long(r#""4-1""#, r#""first_number":1"#)).unwrap().is_err());
}
