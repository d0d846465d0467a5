//! The first things that people type.

use serde_json::json;

use crate::support::{command, feed, finish, pegsol, solved};

#[test]
fn with_no_start_the_central_game_is_solved() {
    for (board, centre) in [("english", "d4"), ("wiegleb", "e5"), ("9x9", "e5")] {
        let run = solved("solve", board, "--json");
        let json = run.json();
        assert_eq!((&json["vacate"], &json["finish"]), (&json!([centre]), &json!([centre])));
        assert_eq!(json["problem"]["start"], json!(null), "the problem is as it was asked");
        feed("check", run.out).exits(0);
    }
    assert_eq!(solved("solve", "english", "").err, "Vacate d4:\n");
    assert_eq!(solved("solve", "english --finish d1", "--json").json()["vacate"], json!(["d4"]));
}

#[test]
fn other_problems_come_only_if_the_central_game_is_impossible() {
    assert!(solved("solve", "french", "").err.starts_with("The central game is impossible"));
    assert!(solved("solve", "english --finish c1", "").err.contains("centre is impossible"));
    assert!(!solved("solve", "french --vacate any", "").err.contains("central"));
    assert!(!solved("solve", "T5", "").err.contains("central"), "T5 has no centre");
    assert!(pegsol("solve 3x3").exits(1).out.contains("from any one vacancy"));
    let stopped = pegsol("solve wiegleb --time-limit 0").exits(3);
    assert!(stopped.err.contains("The central game is undecided. --vacate any"), "{}", stopped.err);
}

#[test]
fn boards_answer_to_their_common_names_and_numbers_of_holes() {
    for (name, board, holes) in [
        ("hi-q", "english", 33),
        ("Hi-Q", "english", 33),
        ("cracker-barrel", "triangle:5", 15),
        ("15", "triangle:5", 15),
        ("33", "english", 33),
        ("37", "french", 37),
        ("41", "diamond:5", 41),
        ("45", "wiegleb", 45),
        ("33+diagonals", "english+diagonals", 33),
    ] {
        let json = pegsol(&format!("show {name} --json")).exits(0).json();
        assert_eq!((&json["board"], &json["hole_count"]), (&json!(board), &json!(holes)));
    }
    assert!(pegsol("show 16").exits(2).err.contains("15, 33, 37, 41 or 45"));
}

#[test]
fn empty_and_end_stand_for_vacate_and_finish() {
    let usual = solved("solve", "T5 --vacate a1 --finish c5", "--json").out;
    assert_eq!(solved("solve", "T5 --empty a1 --end c5", "--json").out, usual);
    let puzzle = |flag| pegsol(&format!("puzzle T5 --pegs 6 --seed 1 --{flag} c5")).exits(0).out;
    assert_eq!(puzzle("end"), puzzle("finish"));
    pegsol("solve T5 --empty a1 --vacate a2").exits(2);
}

#[test]
fn svg_is_not_written_under_the_ending_of_another_format() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |name| finish(command("solve T5 --svg").arg(name).current_dir(&folder), b"");
    for (name, format) in [("x.png", "PNG"), ("x.JPG", "JPG"), ("x.gif", "GIF"), ("x.pdf", "PDF")] {
        let run = draw(name).exits(2);
        let why = format!("{name} is named as {format}, but the picture is SVG");
        assert!(run.err.contains(&why) && run.err.contains("write x.svg"), "{}", run.err);
        assert_eq!(run.out, "", "it is refused before the search");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    for name in ["x.png.svg", "png", "x.xml"] {
        draw(name).exits(0);
        assert!(folder.path().join(name).is_file());
    }
}

#[test]
fn steps_by_number_have_the_key_once() {
    for command in ["solve", "shortest"] {
        let out = solved(command, "T5 --vacate 1", "--numbers --steps").out;
        assert_eq!(out.matches("11  12  13  14  15").count(), 1, "{out}");
    }
    let from_zero = pegsol("solve T5 --numbers --zero-based --steps").exits(0).out;
    assert!(from_zero.contains("10  11  12  13  14"), "{from_zero}");
    assert!(pegsol("solve T5 --steps").exits(0).out.starts_with("Start"));
}

#[test]
fn completions_are_printed_for_each_shell() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = pegsol(&format!("completions {shell}")).exits(0).out;
        assert!(["pegsol", "shortest", "vacate"].iter().all(|word| script.contains(word)));
    }
    assert!(pegsol("completions csh").exits(2).err.contains("bash, elvish, fish"));
    assert!(pegsol("completions bash --json").exits(2).err.contains("prints a script"));
}

#[test]
fn the_centre_of_the_french_board_is_refuted_in_20_lines_without_codes() {
    let run = pegsol("solve french --vacate d4").exits(1);
    assert!(run.out.lines().count() + run.err.lines().count() <= 20, "{}", run.out);
    assert!(!run.out.contains("PEG") && !run.out.contains("EMPTY"), "{}", run.out);
    for coded in ["show french --vacate d4", "solve french --vacate d4 --json"] {
        assert!(pegsol(coded).out.contains("EMPTY/EMPTY"));
    }
}

#[test]
fn a_file_wins_over_a_common_name() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["hi-q", "cracker-barrel", "15", "33", "37", "41", "45"] {
        std::fs::write(folder.path().join(name), "X X .\nX X X\n").unwrap();
        let run = finish(command("show --json").arg(name).current_dir(&folder), b"");
        assert_eq!(run.exits(0).json()["board"], json!("rectangle:3x2"), "{name}");
    }
}
