use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::tempdir;

use crate::support::{PROGRAM, SEARCHES, Seeded, files, spawn, start};

#[test]
fn a_run_that_is_killed_at_random_gives_the_answer_and_layers_of_an_unbroken_one() {
    let mut random = Seeded(1);
    for search in SEARCHES {
        let folder = tempdir().unwrap();
        let (expected, mut layers) = (start(folder.path(), search).end(), BTreeSet::new());
        for kill in 0..=12 {
            let line = format!("{search} --work-dir work --threads {}", 1 + kill % 3);
            let mut run = start(folder.path(), &line);
            if kill < 12 {
                random.wait_on(&mut run);
                run.child.kill().unwrap();
            }
            let run = run.end();
            assert!(
                run.answer() == expected.answer() || (kill < 12 && run.code.is_none()),
                "{run:?}"
            );
            layers.extend(run.layers().map(String::from));
        }
        assert!(layers.len() > 10);
        assert_eq!(layers, expected.layers().map(String::from).collect());
    }
}

#[test]
fn a_full_disk_is_undecided_and_the_run_goes_on_when_there_is_room() {
    let mut random = Seeded(2);
    for search in SEARCHES {
        let (folder, line) = (tempdir().unwrap(), format!("{search} --work-dir work"));
        let expected = start(folder.path(), search).end();
        // The system refuses to write past this many blocks of a file, as a full disk would.
        for blocks in [0, 1 + random.below(3), 4 + random.below(6)] {
            let script = format!("ulimit -f {blocks}; exec \"$0\" {line}");
            let run =
                spawn(Command::new("sh").args(["-c", &script, PROGRAM]).current_dir(&folder)).end();
            assert!(run.code == Some(3) && run.err.contains("cannot write work/"), "{run:?}");
        }
        let run = start(folder.path(), &line).end();
        assert_eq!(run.answer(), expected.answer());
        assert!(run.layers().count() < expected.layers().count(), "{run:?}");
    }
}

#[test]
fn a_folder_that_cannot_be_used_is_bad_input_and_is_named() {
    let folder = tempdir().unwrap();
    let refusal = |line: &str| {
        let run = start(folder.path(), line).end();
        assert_eq!(run.answer(), (Some(2), ""), "{run:?}");
        run.err
    };
    assert_eq!(start(folder.path(), "shortest T4 --work-dir work").end().code, Some(0));
    assert!(refusal("shortest T5 --work-dir work").contains("work holds the work of another"));
    fs::write(folder.path().join("work/pegsol-900.checkpoint"), "pegsol").unwrap();
    assert!(refusal("shortest T4 --work-dir work").contains("pegsol-900.checkpoint is damaged"));
    assert!(
        refusal("shortest T4 --work-dir work/pegsol.lock").contains("cannot use work/pegsol.lock")
    );
    assert!(refusal("count solutions T4 --work-dir other").contains("--work-dir is only for"));
}

#[test]
fn output_that_passes_the_limit_on_a_file_is_an_error_and_no_signal() {
    let folder = tempdir().unwrap();
    let script = "ulimit -f 1; exec \"$0\" solve T100 > solution";
    let run = spawn(Command::new("sh").args(["-c", script, PROGRAM]).current_dir(&folder)).end();
    assert!(run.code == Some(2) && run.err.contains("cannot write the output"), "{run:?}");
}

#[test]
fn a_folder_that_has_lost_its_checkpoint_is_refused_and_keeps_its_layers() {
    for is_finished in [false, true] {
        let (folder, line) = (tempdir().unwrap(), "count games T6 --vacate a1 --work-dir work");
        let mut run = start(folder.path(), line);
        if !is_finished {
            run.skip(8);
            run.child.kill().unwrap();
        }
        run.end();
        let work = folder.path().join("work");
        files(&work, "checkpoint").into_iter().for_each(|path| fs::remove_file(path).unwrap());
        let layers = files(&work, "layer");
        let run = start(folder.path(), line).end();
        assert!(run.code == Some(2) && run.err.contains("work has lost its checkpoint"), "{run:?}");
        assert_eq!(files(&work, "layer"), layers);
    }
}

#[test]
fn a_layer_that_is_damaged_during_a_catalogue_is_named_and_is_no_full_disk() {
    let folder = tempdir().unwrap();
    let mut run = start(folder.path(), "catalogue T9 --work-dir work --threads 1");
    run.damage_layers(&folder.path().join("work"));
    let run = run.end();
    assert_eq!(run.err.matches(".layer is damaged").count(), 1, "{run:?}");
    assert!(run.code == Some(2) && !run.err.contains("disk"), "{run:?}");
}

#[test]
fn a_folder_with_a_bound_that_is_too_high_gives_the_truth() {
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/storage/wrong-bound");
    for (command, remark) in [("solve --max-moves 6", ""), ("shortest", "6 moves, proven")] {
        let folder = tempdir().unwrap();
        let checkpoint = &files(&sample, "checkpoint")[0];
        fs::copy(checkpoint, folder.path().join(checkpoint.file_name().unwrap())).unwrap();
        let run = start(folder.path(), &format!("{command} {ASYMMETRIC} --work-dir .")).end();
        assert!(run.err.contains("going on from") && run.err.contains(remark), "{run:?}");
        assert_eq!(
            replayed(folder.path(), &run.out),
            "valid: 6 moves, 10 jumps, finishing at c1\n"
        );
    }
}

#[test]
fn the_bound_that_shortest_keeps_lets_its_own_moves_through_and_is_not_proven_twice() {
    let folder = tempdir().unwrap();
    let run =
        |command: &str| start(folder.path(), &format!("{command} {ASYMMETRIC} --work-dir .")).end();
    assert!(run("shortest").err.contains("6 moves, proven"));
    let [six, five] = ["solve --max-moves 6", "solve --max-moves 5"].map(run);
    assert!(replayed(folder.path(), &six.out).starts_with("valid: 6 moves"));
    assert_eq!((five.code, five.layers().count(), six.layers().count()), (Some(1), 0, 0));
}

/// From any vacancy to a goal that breaks the board's symmetry.
const ASYMMETRIC: &str = "4x3+diagonals --finish c1";

fn replayed(folder: &Path, solution: &str) -> String {
    fs::write(folder.join("solution"), solution).unwrap();
    let line = format!("verify {ASYMMETRIC} solution");
    spawn(Command::new(PROGRAM).args(line.split(' ')).current_dir(folder)).end().out
}
