use serde_json::json;

use crate::support::{feed, pegsol, solved};

#[test]
fn what_solve_prints_is_what_verify_reads() {
    for problem in [
        "T5",
        "triangle:20 --vacate g10",
        "english --vacate d4 --finish d4",
        "french --finish e1",
        "hexagon:9",
        "rectangle:30x20 --vacate C2",
        "english --pegs d2,c3,d3,e3,d4,d5 --finish d4",
        "T5 --vacate 1 --finish a1,b2,b3,c3,a4,b4,c4,d4,a5,b5,c5,d5,e5",
        "T5 --pegs a1",
    ] {
        for flags in ["", "--json", "--numbers", "--json --numbers"] {
            solved("solve", problem, flags);
        }
    }
    solved("solve", "T6", "--json --numbers --zero-based");
}

#[test]
fn the_vacancy_that_was_chosen_is_reported() {
    let text = solved("solve", "T7", "");
    let json = solved("solve", "T7", "--json").json();
    let vacancy = json["vacate"][0].as_str().unwrap();
    let central = "The central game is impossible, so other problems are tried.";
    assert_eq!(text.err, format!("{central}\nVacate {vacancy}:\n"));
    assert_eq!((&json["status"], &json["jump_count"]), (&json!("solved"), &json!(26)));
    assert_eq!(json["move_count"], json["moves"].as_array().unwrap().len());
    feed(&format!("verify T7 --vacate {vacancy}"), text.out).exits(0);
}

#[test]
fn an_impossible_problem_comes_with_its_proof() {
    for (problem, kind) in [
        ("T7 --vacate a1", "position-class"),
        ("T5 --vacate b3 --finish b3", "exit-count"),
        ("T5 --pegs a1,a2,e5 --finish a3,a5", "position-class"),
    ] {
        for command in ["solve", "shortest"] {
            let json = pegsol(&format!("{command} {problem} --json")).exits(1).json();
            assert_eq!(
                (&json["status"], &json["proof"]["kind"]),
                (&json!("impossible"), &json!(kind))
            );
            // Reading a proof checks it.
            serde_json::from_value::<pegsol::Proof>(json["proof"].clone()).unwrap();
        }
        assert!(pegsol(&format!("solve {problem}")).exits(1).out.starts_with("impossible\n\n"));
    }
}

#[test]
fn a_proof_names_its_holes_as_the_moves_would() {
    let names = pegsol("solve T5 --vacate b3 --finish b3").exits(1).out;
    let numbers = pegsol("solve T5 --vacate b3 --finish b3 --numbers").exits(1).out;
    assert!(names.contains("b3") && !numbers.contains("b3"), "{numbers}");
}

#[test]
fn shortest_says_whether_it_is_proven() {
    let proven = solved("shortest", "triangle:6", "--json").json();
    assert_eq!(
        (&proven["optimal"], &proven["lower_bound"], &proven["move_count"]),
        (&json!(true), &json!(9), &json!(9))
    );
    assert!(solved("shortest", "T5 --vacate a1 --finish a1", "").err.contains("10 moves, proven"));

    let open = solved("shortest", "triangle:36", "--json").json();
    let [bound, moves] = ["lower_bound", "move_count"].map(|key| open[key].as_u64().unwrap());
    // The paper's bound (1) is 201.
    assert!(open["optimal"] == false && bound < moves && moves <= 201);
    assert!(solved("shortest", "T12", "--time-limit 0").err.contains("not proven"));
}

#[test]
fn max_moves_is_met_or_refuted() {
    let problem = "T5 --vacate a1 --finish a1";
    assert_eq!(solved("solve", problem, "--max-moves 10 --json").json()["move_count"], 10);
    let refuted = pegsol(&format!("solve {problem} --max-moves 9")).exits(1);
    assert!(refuted.out.starts_with("impossible in 9 moves"));
}

#[test]
fn a_limit_is_never_called_impossible() {
    let json =
        pegsol("solve wiegleb --vacate e5 --finish e5 --time-limit 0 --json").exits(3).json();
    assert_eq!((&json["status"], &json["limit"]), (&json!("undecided"), &json!("time")));
    let text = pegsol("solve T10 --max-moves 17 --time-limit 0").exits(3);
    assert!(text.out.starts_with("undecided") && text.err.contains("--time-limit"));
}

#[test]
fn steps_draws_each_move() {
    let run = pegsol("solve T3 --pegs a1,a2,b3 --steps").exits(0);
    assert!(
        run.out.ends_with("  X\n X .\n. X .\n\n1. a1-a3-c3\n  o\n o .\n. o @\n"),
        "{}",
        run.out
    );
}

#[test]
fn show_names_the_holes_and_the_finishes() {
    let run = pegsol("show T5 --vacate a1").exits(0);
    assert!(run.out.contains("X X X X X    a5  b5  c5  d5  e5"), "{}", run.out);
    assert!(run.out.contains("Finishes that parity allows: a1, b3, a4, d4, c5"), "{}", run.out);
    let json = pegsol("show english --vacate d4 --json").exits(0).json();
    assert_eq!(json["finishes"], json!(["d1", "a4", "d4", "g4", "d7"]));
    assert_eq!(
        pegsol("show T4 --json --numbers").exits(0).json()["vacancies"],
        json!(["2", "3", "4", "6", "8", "9"])
    );
    assert!(pegsol("show T20000 --vacate a1").exits(0).err.contains("too large to draw"));
}

#[test]
fn a_puzzle_is_a_diagram_that_solve_reads() {
    for board in ["english", "T6", "hexagon:4", "rhombus:5", "rectangle:6x4"] {
        let puzzle = pegsol(&format!("puzzle {board} --pegs 9 --seed 5")).exits(0);
        assert_eq!(puzzle.out.matches('X').count(), 9);
        let solution = feed("solve - --json", &puzzle.out).exits(0).json();
        let json = pegsol(&format!("puzzle {board} --pegs 9 --seed 5 --json")).exits(0).json();
        assert_eq!((&json["board"], &json["pegs"]), (&solution["board"], &solution["pegs"]));
        let pegs: Vec<&str> =
            json["pegs"].as_array().unwrap().iter().flat_map(|peg| peg.as_str()).collect();
        for answer in [&json, &solution] {
            feed(&format!("verify {board} --pegs {}", pegs.join(",")), answer.to_string()).exits(0);
        }
    }
    pegsol("puzzle T3 --pegs 5").exits(1);
}
