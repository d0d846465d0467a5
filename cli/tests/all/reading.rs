//! Files as people write them, and the program's own output read back.

use serde_json::{Value, json};

use crate::support::{Run, command, feed, finish, pegsol, solved};

/// Runs the program in the folder of sample files.
fn with_samples(line: &str) -> Run {
    finish(command(line).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs")), b"")
}

const THREE_PEGS: &str = "english --pegs d2,d3,e4 --finish f4";

#[test]
fn solutions_in_many_forms_get_their_verdicts() {
    for line in [
        "T4 --vacate 2 sentence-in-first-line.txt",
        "T4 --vacate 2 to-then-over.txt",
        "T4 --vacate 2 past-tense.txt",
        "T4 --vacate 2 closing-word.txt",
        "T3 --pegs 2,4 boards-between-moves.txt",
        "T3 --pegs 1,3 --zero-based zero-based-hint.txt",
        "T5 keys-reversed.json",
        "T5 escaped-dashes.json",
        "T5 from-to.json",
        "T5 own-solution.json",
        "T5 own-steps.txt",
        "T5 moves-table.md",
        "T5 cp1252-dash.txt",
        "own-puzzle.json own-puzzle.json",
        &format!("{THREE_PEGS} directions.txt"),
        &format!("{THREE_PEGS} --coordinates column-row coordinate-pairs.txt"),
        &format!("{THREE_PEGS} --coordinates column-row two-digit-holes.txt"),
    ] {
        assert!(
            with_samples(&format!("verify {line}")).exits(0).out.starts_with("valid"),
            "{line}"
        );
    }
    // The first line's jump fills a2, where the second line's would land.
    let run = with_samples("verify T4 --vacate 2 illegal-first-line.txt").exits(1);
    assert_eq!(run.out, "invalid: move 2 (a4-a2): a2 is not empty\n");
    let run = with_samples(&format!("verify {THREE_PEGS} --letters letter-holes.txt")).exits(1);
    assert!(run.out.contains("d4-e4 is not a jump"), "{}", run.out);
    feed("verify english --letters --pegs e,j,P --finish O", "ex, xO").exits(0);
}

#[test]
fn what_is_unclear_is_refused_with_its_remedy() {
    for (line, cause) in [
        (&*format!("verify {THREE_PEGS} coordinate-pairs.txt"), "--coordinates"),
        (&format!("verify {THREE_PEGS} two-digit-holes.txt"), "--coordinates"),
        (&format!("verify {THREE_PEGS} letter-holes.txt"), "--letters"),
        ("verify T3 --pegs 2,4 zero-based-hint.txt", "--zero-based"),
        ("verify T6 own-solution.json", "another board: triangle:5"),
        ("show dots-corners.txt", "in the corners"),
        ("show dots-as-pegs.txt", "--symbols"),
        ("show two-boards.txt", "two diagrams"),
    ] {
        let run = with_samples(line).exits(2);
        assert!(run.err.contains(cause), "{line}: {}", run.err);
    }
    // The game goes wrong before it comes to hole 0.
    assert!(feed("verify T4", "6-1, 0-3").exits(2).err.contains("--zero-based"));
}

#[test]
fn diagrams_in_many_forms_give_their_positions() {
    let english = [
        "minus-one.txt",
        "minus-one.txt --symbols 10-",
        "labels.txt",
        "nested-list.txt",
        "table.md",
        "box.txt",
        "legend.txt",
        "emoji.txt",
        "emoji.txt --symbols ⚫⚪",
        "tatham-id.txt",
        "7x7:OOPPPOOOOPPPOOPPPPPPPPPPHPPPPPPPPPPOOPPPOOOOPPPOO",
        "own-show.txt",
    ];
    for (file, board, vacancy) in english.map(|file| (file, "english", "d4")).into_iter().chain([
        ("utf16-no-mark.txt", "rectangle:4x3", "b2"),
        ("csv-empty-row.csv", "square:a1-d1,a2-d2,a4-d4,a5-d5", "b2"),
    ]) {
        let json = with_samples(&format!("show {file} --json")).exits(0).json();
        assert_eq!((&json["board"], &json["vacate"]), (&json!(board), &json!([vacancy])), "{file}");
    }
    let blank = with_samples("solve blank-as-vacancy.txt").exits(1).err;
    assert!(
        blank.contains("if it is a vacancy, mark it") && !blank.contains("--vacate"),
        "{blank}"
    );
}

#[test]
fn every_case_gives_one_of_its_right_results() {
    let rows: Vec<&str> = include_str!("../inputs/cases.tsv").lines().skip(1).collect();
    assert_eq!(rows.len(), 25);
    for row in rows {
        let [file, line, right] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let run = with_samples(&format!("{line} {file} --json"));
        let json = (run.code != 2).then(|| run.json());
        let result = match json {
            None => "refused".to_owned(),
            Some(json) if line == "show" => {
                format!("{} pegs in {} holes", json["peg_count"], json["hole_count"])
            }
            Some(json) => json["status"].as_str().unwrap().to_owned(),
        };
        assert!(right.split(", ").any(|each| each == result), "{row}: {result}\n{}", run.err);
    }
}

#[test]
fn a_choice_of_reading_is_said_and_kept_for_an_aim() {
    let run = feed("verify 7x1 --pegs a1,b1,e1,f1 --leave 2", "1 3 5 7").exits(0);
    assert_eq!(run.err, "Read with each row of holes as separate jumps.\n");
    assert_eq!(feed("verify 4x1 --pegs a1,b1,d1", "a1-c1, d1-b1").exits(0).err, "");
}

#[test]
fn a_goal_may_come_from_a_file() {
    for problem in ["own-puzzle.json", "rectangle:4x1 --pegs a1,b1,d1 --finish goal-diagram.txt"] {
        let solution = with_samples(&format!("solve {problem}")).exits(0).out;
        let mut verify = command(&format!("verify {problem} --json"));
        verify.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs"));
        let finish = finish(&mut verify, solution.as_bytes()).exits(0).json()["finish"].clone();
        assert_eq!(finish, json!([if problem.contains("puzzle") { "b4" } else { "b1" }]));
    }
}

#[test]
fn what_show_prints_reads_back_as_the_same_problem() {
    for problem in [
        "T5",
        "T5 --vacate a1 --finish a1,a2",
        "T200 --vacate a2",
        "7x7 --pegs c1,d4 --finish d4",
        "20x3 --vacate b2",
        "square:c2-e2,c4 --pegs c2",
        "english --diagonals --vacate centre",
        "european --diagonals",
    ] {
        let expected: Value = pegsol(&format!("show {problem} --json")).exits(0).json();
        for flags in ["", "--json", "--numbers --zero-based", "--json --numbers --zero-based"] {
            let shown = pegsol(&format!("show {problem} {flags}")).exits(0).out;
            assert_eq!(feed("show - --json", &shown).exits(0).json(), expected, "{shown}");
        }
    }
}

#[test]
fn steps_and_puzzles_read_back_with_their_diagonals() {
    for board in ["english", "T6", "5x5 --diagonals"] {
        for flags in ["", "--json"] {
            let puzzle = pegsol(&format!("puzzle {board} --pegs 7 --seed 3 {flags}")).exits(0).out;
            let json = feed("solve - --json", &puzzle).exits(0).json();
            assert_eq!(json["board"], pegsol(&format!("show {board} --json")).json()["board"]);
            let pegs: Vec<&str> =
                json["pegs"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
            let problem = format!("{board} --pegs {}", pegs.join(","));
            solved("solve", &problem, "--steps");
            solved("solve", &problem, "--steps --numbers");
        }
    }
    let json = feed("solve - --diagonals --json", "..X\n.X.\n...").exits(0).json();
    assert_eq!(
        (&json["board"], &json["moves"]),
        (&json!("rectangle:3x3+diagonals"), &json!(["c1-a3"]))
    );
    feed("verify 3x3 --diagonals --pegs c1,b2", "c1 down-left").exits(0);
    feed("verify 3x3 --pegs c1,b2", json.to_string()).exits(2);
}

#[test]
fn a_pair_in_a_flag_is_echoed_as_it_was_understood() {
    for (flags, hole) in [("", "e5"), ("--coordinates row-column", "d4")] {
        let run = pegsol(&format!("show english --vacate (4,4) --json {flags}")).exits(0);
        assert!(run.err.contains(&format!("(4,4) as {hole}")), "{}", run.err);
        assert_eq!(run.json()["vacate"], json!([hole]));
    }
}

#[test]
fn show_lists_only_so_many_holes_in_json() {
    let json = pegsol("show T32768 --json").exits(0).json();
    assert_eq!(
        (json["vacancies"].as_array().unwrap().len(), &json["truncated"]),
        (100_000, &json!(true))
    );
    assert_eq!(pegsol("show T100 --json").exits(0).json()["truncated"], Value::Null);
}
