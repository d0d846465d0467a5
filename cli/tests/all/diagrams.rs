use serde_json::json;

use crate::support::{command, feed, finish};

#[test]
fn a_diagram_gives_the_board_and_the_start_and_is_echoed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("board.txt");
    std::fs::write(&path, "Kitchen table\n1\n0 1\n1 1 1\n1 1 1 1\n").unwrap();
    let run = finish(command("solve --json").arg(&path), b"").exits(0);
    assert_eq!(
        (&run.json()["board"], &run.json()["vacate"]),
        (&json!("triangle:4"), &json!(["a2"]))
    );
    assert!(run.err.ends_with("9 of its 10 holes:\n   X\n  . X\n X X X\nX X X X\n"), "{}", run.err);
    finish(command("verify").arg(&path), run.out.as_bytes()).exits(0);
}

#[test]
fn flags_may_give_a_diagram_another_start() {
    let full = "   X\n  X X\n X X X\nX X X X";
    assert!(feed("solve -", full).exits(1).err.contains("add --vacate"));
    for flag in ["--vacate a2", "--vacate any"] {
        let run = feed(&format!("solve - {flag}"), full).exits(0);
        assert!(run.err.contains("not the start"));
        feed(&format!("verify T4 {flag}"), run.out).exits(0);
    }
}

#[test]
fn an_unclear_diagram_is_refused_with_the_flag_that_settles_it() {
    let letters = "  e\n p p\np p p";
    assert!(feed("show -", letters).exits(2).err.contains("--symbols"));
    assert_eq!(
        feed("show - --symbols pe --json", letters).exits(0).json()["vacate"],
        json!(["a1"])
    );

    let rows = "XXo\nXXXX\nXXXXX\nXXXXXX";
    assert!(feed("show -", rows).exits(2).err.contains("--lattice"));
    for lattice in ["triangular", "square"] {
        let run = feed(&format!("show - --json --lattice {lattice}"), rows).exits(0);
        assert_eq!(run.json()["lattice"], lattice);
    }
}

#[test]
fn each_suggested_flag_reads_the_diagram() {
    let cross = "..ooo..\n..ooo..\nooooooo\nooo.ooo\nooooooo\n..ooo..\n..ooo..";
    for (text, first) in [
        (cross, "--symbols o."),
        (&cross.replace('.', "-"), "--symbols o-"),
        (&cross.replace("..", "  ").replace('o', "P").replace('.', "H"), "--symbols PH"),
        ("My board\n  .\n | |\n| | |", "--symbols '|.'"),
        ("  X\n o o\no o o", "--symbols oX"),
        ("-1 1 1 -1\n1 1 1 1\n1 1 1 1", "--symbols 1-"),
        ("XXo\nXXXX\nXXXXX", "--lattice triangular"),
    ] {
        let error = feed("show -", text).exits(2).err;
        let advice = error.split(", or add ").nth(1).unwrap_or_else(|| panic!("{error}"));
        assert!(advice.starts_with(first), "{error}");
        for flags in advice.split(" (").next().unwrap().split(" or ") {
            feed(&format!("show - {}", flags.replace('\'', "")), text).exits(0);
        }
    }
}

#[test]
fn the_echo_names_what_was_passed_over_and_the_goal() {
    let run = feed("solve -", "Start\nX X . X,\nGoal\n. X . .").exits(0);
    assert!(run.err.contains("Passed over line 2, column 8: \",\""), "{}", run.err);
    assert!(run.err.contains("Its finish is at b1"), "{}", run.err);
    assert_eq!(run.out, "a1-c1, d1-b1\n");
}

#[test]
fn a_goal_needs_the_labels_that_turned_the_start() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("start"), "2 X X .\n1 . . .").unwrap();
    for (goal, code) in [("2 . . X\n1 . . .", 0), (". . X\n. . .", 2)] {
        finish(command("solve start --finish -").current_dir(&folder), goal.as_bytes()).exits(code);
    }
}

#[test]
fn a_file_comes_before_a_board_of_its_name_unless_a_release_had_that_name() {
    let folder = tempfile::tempdir().unwrap();
    for (name, board) in
        [("33", "rectangle:3x1"), ("hi-q", "rectangle:3x1"), ("english", "english")]
    {
        std::fs::write(folder.path().join(name), "XX.").unwrap();
        let run = finish(command(&format!("show {name} --json")).current_dir(&folder), b"");
        assert_eq!(run.exits(0).json()["board"], board);
    }
}
