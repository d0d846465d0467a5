//! `pegsol check`, on what the program prints and on what has been altered since.

use serde_json::{Value, json};

use crate::support::{Run, feed, pegsol, solved};

fn answer(line: &str) -> Value {
    pegsol(&format!("{line} --json")).json()
}

fn check(answer: &Value) -> Run {
    feed("check -", answer.to_string())
}

/// The answer with some fields replaced, or with `null` removed.
fn altered(mut answer: Value, changes: Value) -> Value {
    for (key, value) in changes.as_object().unwrap() {
        let fields = answer.as_object_mut().unwrap();
        drop(if value.is_null() {
            fields.remove(key)
        } else {
            fields.insert(key.into(), value.clone())
        });
    }
    answer
}

/// Has `verify` replay the counterexample to an answer, and gives its moves.
#[track_caller]
fn counterexample(answer: &Value, problem: &str) -> u64 {
    let report = feed("check --json", answer.to_string()).exits(1).json();
    let claims = report["claims"].as_array().unwrap();
    let refuted = claims.iter().find(|claim| claim["status"] == "refuted").unwrap();
    let replayed = feed(&format!("verify {problem} --json"), refuted["moves"].to_string());
    replayed.exits(0).json()["move_count"].as_u64().unwrap()
}

#[test]
fn a_goal_that_breaks_the_symmetry_gets_its_true_fewest_moves() {
    for problem in ["4x3+diagonals --finish c1", "rhombus:4 --finish a1,c1,d1,c3,a4,c4"] {
        assert!(solved("shortest", problem, "").err.contains("6 moves, proven"), "{problem}");
    }
    let all = pegsol("shortest 4x3+diagonals --finish c1 --all --json").exits(0);
    assert_eq!(all.out.lines().count(), 22);
    assert!(feed("check", &all.out).exits(0).out.contains("a solution in 6 moves (22 times)"));
    let five = solved("solve", "4x4+diagonals --finish b1,c1,d1,a4,d4", "--max-moves 5 --json");
    assert_eq!(five.json()["move_count"], 5);
}

#[test]
fn every_kind_of_answer_is_confirmed() {
    for (line, claims) in [
        ("shortest T4", 2),
        ("shortest T9", 2),
        ("shortest T5 --vacate 0 --finish 0 --numbers --zero-based", 2),
        ("shortest T5 --pegs a1", 2),
        ("shortest 3x1 --finish a1,b1", 2),
        ("shortest T40", 2),
        ("shortest T12 --time-limit 0", 2),
        ("solve T700 --numbers", 1),
        ("solve english --pegs d2,d3,c4", 1),
        ("solve french --vacate d4", 1),
        ("solve T5 --vacate b3 --finish b3", 1),
        ("solve T3", 1),
        ("solve T7 --max-moves 11", 1),
        ("solve T7 --max-moves 12", 1),
        ("solve T40 --max-moves 20", 1),
        ("solve T5 --vacate a1 --leave most", 2),
        ("solve french --vacate d4 --leave fewest", 2),
        ("solve 5x1 --leave fewest", 2),
        ("solve T5 --vacate a1 --leave 5", 1),
        ("solve T5 --vacate a1 --leave 9", 1),
        ("solve french --vacate d4 --leave 1", 1),
        ("solve T5 --pegs a5,b5,c5 --reach a1", 1),
        ("solve T5 --vacate a1 --reach a1", 1),
        ("catalogue T5", 29),
        ("catalogue T6 --numbers", 58),
    ] {
        let run = feed("check", pegsol(&format!("{line} --json")).out).exits(0);
        assert!(
            run.out.lines().last().unwrap().starts_with(&format!("{claims} of {claims} ")),
            "{line}"
        );
        // Here the keys are in another order.
        check(&answer(line)).exits(0);
    }
}

#[test]
fn a_longer_solution_that_is_marked_optimal_is_refuted() {
    let long = altered(answer("solve T7"), json!({"optimal": true}));
    assert!(counterexample(&long, "T7") < long["move_count"].as_u64().unwrap());
    let text = check(&long).exits(1).out;
    assert!(text.contains("counterexample, in ") && text.ends_with("1 of 2 claims refuted\n"));
}

#[test]
fn a_raised_lower_bound_is_refuted() {
    let problem = "english --vacate d4 --finish d4";
    let raised = altered(answer(&format!("solve {problem}")), json!({"lower_bound": 19}));
    assert_eq!(counterexample(&raised, problem), 18);
    let stopped = json!({"status": "undecided", "lower_bound": 10, "problem": {"board": "T6"}});
    assert_eq!(counterexample(&stopped, "T6"), 9);
}

#[test]
fn any_vacancy_is_checked_as_such_and_older_json_for_its_own_vacancy() {
    let eleven = answer("shortest T5 --vacate b3");
    assert_eq!(eleven["move_count"], 11);
    check(&altered(eleven.clone(), json!({"problem": null}))).exits(0);
    assert_eq!(counterexample(&altered(eleven, json!({"problem": {"board": "T5"}})), "T5"), 10);
    for aim in ["fewest", "most"] {
        let game = answer(&format!("solve T5 --vacate a1 --leave {aim}"));
        let run = check(&altered(game, json!({"problem": null, "aim": null}))).exits(0);
        assert!(run.out.contains(if aim == "most" { "more than 8" } else { "fewer than 1" }));
    }
    let seven =
        altered(answer("solve T7 --max-moves 11"), json!({"problem": null, "max_moves": null}));
    assert!(check(&seven).exits(0).out.contains("impossible in 11 moves"));
}

#[test]
fn a_false_impossible_is_refuted() {
    let problem = json!({"board": "T5", "start": {"vacate": ["a1"]}});
    for (proof, flags) in [
        (json!({"kind": "exhaustive", "problem": problem}), ""),
        (json!({"kind": "exhaustive", "max_moves": 10, "problem": problem}), ""),
        (json!({"kind": "exhaustive", "aim": {"leave": 8}, "from": problem}), "--leave 8"),
        (json!({"kind": "exhaustive", "aim": {"reach": "a1"}, "from": problem}), "--reach a1"),
    ] {
        let claim = json!({"status": "impossible", "proof": proof});
        assert!(counterexample(&claim, &format!("T5 --vacate a1 {flags}")) > 0);
    }
    let five = answer("solve T5 --vacate a1 --leave 5");
    for aim in ["fewest-left", "most-stranded"] {
        let best = altered(five.clone(), json!({"aim": aim, "optimal": true}));
        assert!(check(&best).exits(1).out.contains("counterexample"));
    }
}

#[test]
fn a_tampered_proof_and_a_proof_of_something_else_are_refuted() {
    let b3 = answer("solve T5 --vacate b3 --finish b3");
    let mut tampered = b3.clone();
    tampered["proof"]["weights"]["a1"] = json!(7);
    assert!(check(&tampered).exits(1).out.contains("the proof is flawed"));
    let other = altered(b3, json!({"problem": {"board": "T5"}}));
    assert!(check(&other).exits(1).out.contains("about another problem"));
    for moves in [json!(12), Value::Null] {
        let more = altered(answer("solve T7 --max-moves 11"), json!({"max_moves": moves}));
        assert!(check(&more).exits(1).out.contains("more moves than that were allowed"));
    }
}

#[test]
fn whatever_is_said_of_a_solution_is_checked() {
    let four = answer("shortest T4");
    for (change, fault) in [
        (json!({"move_count": 4}), "has 5 moves"),
        (json!({"jump_count": 9}), "has 8 jumps"),
        (json!({"vacate": ["a1"]}), "starts from another"),
        (json!({"finish": ["a1"]}), "ends with other pegs"),
        (json!({"max_moves": 4}), "at most 4 moves"),
        (json!({"moves": ["a3-a1", "a3-a1"]}), "move 2"),
        (json!({"moves": ["a2-a1"]}), "a2"),
        (json!({"moves": []}), "the goal is not reached"),
    ] {
        let run = check(&altered(four.clone(), change)).exits(1);
        assert!(run.out.contains(fault), "{}", run.out);
    }
}

#[test]
fn one_false_row_of_a_catalogue_is_the_only_one_refuted() {
    let mut catalogue = answer("catalogue T6");
    let row = &mut catalogue["pairs"][3];
    let [vacancy, finish] =
        ["vacate", "finish"].map(|key| row[key][0].as_str().unwrap().to_owned());
    let problem = format!("T6 --vacate {vacancy} --finish {finish}");
    let fewest = row["move_count"].as_u64().unwrap();
    *row = altered(answer(&format!("solve {problem}")), json!({"lower_bound": fewest + 1}));
    assert!(check(&catalogue).exits(1).out.ends_with("1 of 58 claims refuted\n"));
    assert_eq!(counterexample(&catalogue, &problem), fewest);
}

#[test]
fn a_limit_leaves_a_claim_undecided() {
    let claim = json!({"status": "undecided", "lower_bound": 21, "problem": {"board": "T11"}});
    let run = feed("check --time-limit 0.2 --json", claim.to_string()).exits(3).json();
    assert_eq!((&run["status"], &run["claims"][0]["limit"]), (&json!("undecided"), &json!("time")));
}

#[test]
fn what_is_not_an_answer_is_bad_input() {
    let four = answer("shortest T4");
    for (text, cause) in [
        ("".into(), "no claim"),
        ("a3-a1, c3-a3".into(), "with --json"),
        (r#"{"status": "undecided", "limit": "time"}"#.into(), "no claim"),
        (r#"{"status": "undecided", "lower_bound": 5}"#.into(), "not its problem"),
        (r#"{"status": "solved", "status": "impossible"}"#.into(), "duplicate field"),
        (answer("count solutions T4").to_string(), "no \"status\""),
        (four.to_string()[..90].into(), "EOF"),
        (altered(four.clone(), json!({"moves": ["hello"]})).to_string(), "expected a move"),
        (altered(four.clone(), json!({"moves": ["a9-a7"]})).to_string(), "a9"),
        (altered(four, json!({"board": "T5"})).to_string(), "not that of its problem"),
    ] {
        let run = feed("check", &text).exits(2);
        assert!(run.err.contains(cause) && run.out.is_empty(), "{text}: {}", run.err);
    }
    assert!(pegsol("check no-such-file").exits(2).err.contains("no-such-file"));
}
