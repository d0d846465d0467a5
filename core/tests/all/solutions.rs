mod forms;
mod roles;
mod wordings;

use std::io::{self, Read};

use pegsol_core::{Notation, Problem, ReadError, ReadErrorKind, Solution, VerifyError};
use proptest::prelude::*;

use crate::support::{A1_COMPLEMENT, Trickle, board, encodings, hole, seeded, vacated};

fn read(source: impl Read) -> Result<Solution, ReadError> {
    Notation::new(&board("T5")).read_solution(source).collect()
}

fn verify(problem: &Problem, text: &str) -> Result<usize, VerifyError> {
    let verdict = Notation::new(problem.board()).read_solution(text.as_bytes()).verify(problem);
    verdict.unwrap().map(|replay| replay.move_count())
}

#[test]
fn every_way_of_writing_moves_gives_the_same_jumps() {
    let expected: Solution = "a3-a1, c3-a3-a5".parse().unwrap();
    for text in [
        "A3-A1; C3-A3-A5.",
        "a3-a1 c3-a3 a3-a5",
        "4-1, 6-4-11",
        "4 to 1\n6 to 4 to 11",
        "from 4 to 1, then from 6 to 4 and 4 to 11",
        "a3->a1, c3 -> a3 → a5",
        "a3–a1, c3—a3 – a5",
        "a3--a1, c3=>a3>a5",
        "a3-a1, c3-a3-\na5",
        "4-2-1, 6-5-4-7-11",
        "4 2 1\n6 5 4\n4 7 11",
        "from,over,to\n4,2,1\n6,5,4\n4,7,11",
        "4;2;1\n6;5;4\n4;7;11",
        "(4, 2, 1), (6, 5, 4), (4, 7, 11)",
        "[[4, 1], [6, 4], [4, 11]]",
        "4,1, 6,4, 4,11",
        "a3 a1\nc3 a3 a5",
        "4 over 2 to 1; 6 over 5 into 4; peg 4 jumps over 7, to 11",
        "4 over 2, 6 over 5, 4 over 7",
        "4 over 2\n6 over 5 over 7",
        "4 over 2 6 over 5 4 over 7",
        "1. 4-1\n2. 6-4\n3. 4-11",
        "1) 4 to 1 2) 6 to 4 3) 4 to 11",
        "(1) a3-a1\n(2) c3-a3-a5",
        "Move 1: 4-1\nMove 2: 6-4-11",
        "1\ta3-a1\n2\tc3-a3-a5",
        "1 4-1\n2 6-4-11",
        "1. 4 2 1\n2. 6 5 4\n3. 4 7 11",
        "step,from,to\n1,a3,a1\n2,c3,a3\n3,a3,a5",
        "- a3-a1\n- c3-a3-a5",
        "* a3-a1\n* c3-a3-a5\n2 moves",
        "T5\na3-a1, c3-a3-a5",
        "15-hole puzzle\na3-a1, c3-a3-a5",
        "Solution: a3-a1, c3-a3-a5",
        "T5 Solutions:\nVacate a1: a3-a1, c3-a3-a5 (2 moves, Figure 12a, A120422);",
        "\\textbf{$T_5$ Solution} (short):\\newline\nvacate a1: a3-a1,\nc3-a3-a5 (2~moves, Figure~\\ref{x}a).",
        "(a3-a1, c3-a3-a5)",
        "a3-a1 # corner\nc3-a3-a5 (3 jumps)",
        r#"["a3-a1", "c3-a3-a5"]"#,
        "[\n  \"a3-a1\",\n  \"c3-a3-a5\"\n]",
        r#"{"status":"solved","vacate":["a1"],"moves":["a3-a1","c3-a3-a5"],"optimal":false}"#,
        "{\n \"note\": {\"moves\": [\"]\\\"\"]},\n \"moves\": [\n  \"a3-a1\",\n  \"c3-a3-a5\"\n ],\n \"vacate\": [\"a1\"]\n}\n",
        "```json\n{\"moves\": [\"a3-a1\", \"c3-a3-a5\"]}\n```\n",
        "My game\n// saved today\n{\"moves\": [\"a3-a1\", \"c3-a3-a5\"]}",
        r#"{"first_number": 0, "vacate": ["0"], "moves": ["3-0", "5-3-10"]}"#,
    ] {
        assert_eq!(read(text.as_bytes()).as_ref(), Ok(&expected), "{text}");
    }
    assert!(vacated("T5", "a1").can_play(expected.jumps()[0]));
}

#[test]
fn over_names_the_jumped_hole_and_never_the_landing() {
    assert_eq!(read(&b"13 over 14"[..]).unwrap().to_string(), "c5-e5");
    assert!(read(&b"13 over 15"[..]).unwrap_err().to_string().contains("a neighbour to jump over"));
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_solution() {
    let problem = Problem::from(vacated("T5", "a1"));
    for bytes in encodings(&A1_COMPLEMENT.replace(", ", "\n").replace('-', " – ")) {
        for solution in [read(&bytes[..]), read(Trickle(&bytes))] {
            let solution = solution.unwrap_or_else(|error| panic!("{error}: {bytes:?}"));
            assert_eq!(problem.verify(solution).unwrap().move_count(), 10);
        }
    }
}

#[test]
fn errors_give_line_column_and_cause() {
    for (text, start) in [
        ("a3-a1\nc3-zz", "line 2, column 4: expected a hole"),
        ("a3-zz\nc3-a3", "line 1, column 4: expected a hole"),
        ("a3-a1, c3", "line 1, column 8: cannot tell what c3 stands for"),
        ("a3-a1, c3-", "line 1, column 11: expected a hole"),
        ("a3-a1\r\noops\r\nc3-a3", "line 2, column 1: expected a move"),
        ("oops a3-a1\nc3-a3", "line 1, column 1: expected a move"),
        ("a3-a1\n-c3", "line 2, column 1: expected a move"),
        ("(a3-a1, c3-oops)", "line 1, column 12: expected a hole"),
        ("4-1, 6-16", "line 1, column 8: there is no hole 16"),
        ("a5-a7", "line 1, column 4: a7 is not on the board"),
        ("14 over 15", "line 1, column 9: f5 is not on the board"),
        ("13-14", "line 1, column 4: c5-d5 is not a jump"),
        ("4-2-3", "line 1, column 3: a3-a2 is not a jump"),
        ("4 over 2 to 3", "line 1, column 13: expected the hole beyond"),
        ("Vacate a1: a3-a1; vacate a4: a2-a4", "line 1, column 19: expected only one solution"),
        ("hello there", "line 1, column 1: found no moves"),
        (r#"{"status": "impossible"}"#, "line 1, column 1: found no moves"),
        (r#"{"moves": ["a3-a1""#, "line 1, column 19: expected the rest of the JSON"),
        (r#"{"moves": ["a3-a1"]} x"#, "line 1, column 22: expected nothing after"),
    ] {
        let error = read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(start), "{text}: {error}");
    }
    assert_eq!(read(&b"a3-a1, c3\x96a3"[..]).unwrap().to_string(), "a3-a1, c3-a3");
    assert!(read(&b"a3-a1, c3\x81a3"[..]).unwrap_err().to_string().contains("not UTF-8"));
}

#[test]
fn an_endless_word_is_refused_and_an_endless_solution_streams() {
    assert_eq!(read(io::repeat(b'a')).unwrap_err().kind(), &ReadErrorKind::TokenTooLong);
    assert!(read(io::repeat(0)).is_err());
    let endless = b"a3-a1, ".repeat(100);
    let jumps = Notation::new(&board("T5")).read_solution(endless.chain(io::repeat(b' ')));
    assert_eq!(jumps.take(100).flatten().count(), 100);
}

#[test]
fn a_stated_vacancy_must_be_the_start() {
    let any = Problem::any_vacancy(&board("T5"));
    for problem in [any.clone(), Problem::from(vacated("T5", "a1"))] {
        assert_eq!(verify(&problem, &format!("Vacate a1: {A1_COMPLEMENT} (10 moves)")), Ok(10));
        let other = verify(&problem, &format!("Vacate a4: {A1_COMPLEMENT}"));
        assert_eq!(other, Err(VerifyError::OtherVacancy(hole("a4"))));
    }
    assert!(matches!(verify(&any, "a3-a1, a4-a3"), Err(VerifyError::NotAJump(_))));
    assert!(matches!(verify(&any, ""), Err(VerifyError::WrongPegCount { left: 14, .. })));
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn arbitrary_bytes_read_alike_in_any_chunks(bytes: Vec<u8>) {
        prop_assert_eq!(read(&bytes[..]), read(Trickle(&bytes)));
    }

    #[test]
    fn a_jumble_of_tokens_gives_jumps_on_the_board_or_an_error(
        text in r#"(\{"moves":\[)?(a1|a3|c3|4|2|1|-|,| | to | over |\n|\(|\)|\.|:|vacate|word|\]|\}|"|#){0,14}"#,
    ) {
        match read(text.as_bytes()) {
            Ok(solution) => prop_assert!(solution.into_iter().all(|jump| board("T5").allows(jump))),
            Err(error) => prop_assert!(error.line() as usize <= text.split('\n').count()),
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A long line is left to the short cut for printed text, which a second space turns away.
    #[test]
    fn nearly_printed_text_reads_alike_without_the_short_cut(
        is_json: bool,
        moves in r#"a3[- ]a1((, )(a3-a1|c3-a3|4-1|a1-c3|a3-a2-a1|a5-a7|a03-a1|a3-A1)|-a3|-c3|-a1|-a2|-a1x|-| c3|, a3-a1, over a2){0,8}"#,
    ) {
        let text = format!("{}{moves}", "c3-a3, ".repeat(150));
        let [quick, slow] = if is_json {
            ["\",\"", "\", \""].map(|comma| format!("[\"{}\"]", text.replace(", ", comma)))
        } else {
            [text.clone(), text.replace(", ", ",  ")]
        };
        let kind = |text: &str| read(text.as_bytes()).map_err(|error| error.kind().clone());
        prop_assert_eq!(kind(&quick), kind(&slow), "{}", quick);
    }
}
