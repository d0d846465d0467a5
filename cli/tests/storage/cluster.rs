use std::fs;
use std::net::TcpListener;
use std::process::Command;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use tempfile::{TempDir, tempdir};

use crate::support::{Ended, PROGRAM, Running, SEARCHES, Seeded, spawn, start};

/// A search that lasts until it is stopped.
const LONG: &str = "count games french --vacate d4 --threads 1 --memory 256M";

/// A folder with a file of hosts. The ports are below those of outgoing connections.
pub(crate) fn with_hosts(count: usize) -> TempDir {
    static NEXT: AtomicU16 = AtomicU16::new(0);
    let first = 20_000 + (std::process::id() % 100) as u16 * 100;
    let next = || format!("127.0.0.1:{}", first + NEXT.fetch_add(1, Relaxed));
    let free = std::iter::repeat_with(next).filter(|host| TcpListener::bind(host).is_ok());
    let (folder, hosts) = (tempdir().unwrap(), Vec::from_iter(free.take(count)));
    fs::write(folder.path().join("hosts"), format!("# ours\n{}\n\n", hosts.join("\n"))).unwrap();
    folder
}

pub(crate) fn start_all(folder: &TempDir, count: usize, line: &str) -> Vec<Running> {
    let start =
        |process| start(folder.path(), &format!("{line} --hosts hosts --process {process}"));
    (0..count).map(start).collect()
}

fn end_all(runs: Vec<Running>) -> Vec<Ended> {
    runs.into_iter().map(Running::end).collect()
}

#[test]
fn process_0_alone_prints_a_solution_and_it_replays() {
    let folder = with_hosts(3);
    let runs = end_all(start_all(&folder, 3, "shortest T6 --vacate a1"));
    assert!(runs[1..].iter().all(|run| run.answer() == (Some(0), "")), "{runs:?}");
    fs::write(folder.path().join("solution"), &runs[0].out).unwrap();
    let line = ["verify", "T6", "--vacate", "a1", "solution"];
    let verdict = spawn(Command::new(PROGRAM).args(line).current_dir(&folder)).end();
    assert!(verdict.out.starts_with("valid"), "{verdict:?}");
    assert_eq!(
        runs[0].out.split(',').count(),
        start(folder.path(), "shortest T6 --vacate a1").end().out.split(',').count()
    );
}

#[test]
fn a_cluster_whose_processes_are_killed_at_random_goes_on_to_the_right_answer() {
    let mut random = Seeded(3);
    for search in SEARCHES {
        let (folder, line) = (with_hosts(3), format!("{search} --work-dir work"));
        let expected = start(folder.path(), search).end();
        for _ in 0..4 {
            let (mut runs, victim) = (start_all(&folder, 3, &line), random.below(3) as usize);
            // After process 0's first line, all have come.
            runs[0].skip(1);
            random.wait_on(&mut runs[0]);
            runs[victim].child.kill().unwrap();
            for (process, run) in end_all(runs).iter().enumerate().filter(|(at, _)| *at != victim) {
                let is_told = run.code == Some(3) && run.err.contains("lost process");
                let is_right =
                    run.code == expected.code && (process > 0 || run.out == expected.out);
                assert!(is_told || is_right, "{run:?}");
            }
        }
        assert_eq!(end_all(start_all(&folder, 3, &line))[0].answer(), expected.answer());
    }
}

#[test]
fn a_process_that_dies_or_falls_silent_ends_the_other() {
    for signal in ["-KILL", "-STOP"] {
        let folder = with_hosts(2);
        let mut runs = start_all(&folder, 2, &format!("{LONG} --peer-timeout 3"));
        runs[0].skip(3);
        let mut victim = runs.remove(1);
        victim.signal(signal);
        let run = runs.remove(0).end();
        victim.child.kill().unwrap();
        assert_eq!((run.answer(), victim.end().code), ((Some(3), ""), None));
        assert!(run.err.contains("lost process 1 at 127.0.0.1:"), "{run:?}");
    }
}

#[test]
fn a_process_that_never_comes_is_named_even_when_there_is_a_solution_to_print() {
    let folder = with_hosts(2);
    let run = start_all(&folder, 1, "shortest T12 --peer-timeout 1").remove(0).end();
    assert!(run.code == Some(3) && run.err.contains("process 1 at 127.0.0.1:"), "{run:?}");
}

#[test]
fn flags_that_do_not_go_together_are_bad_input() {
    let folder = with_hosts(2);
    for (flags, cause) in [
        ("--hosts hosts", "needs --process"),
        ("--process 0", "need --hosts"),
        ("--hosts hosts --process 2", "no process 2"),
        ("--hosts missing --process 0", "missing"),
    ] {
        let run = start(folder.path(), &format!("shortest T5 {flags}")).end();
        assert!(run.code == Some(2) && run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn a_process_that_waits_for_a_silent_one_still_stops_at_a_signal_or_its_time_limit() {
    for (signal, flags, cause) in [
        (Some("-INT"), "", "the search was cancelled"),
        (Some("-TERM"), "", "the search was cancelled"),
        (None, "--time-limit 3", "the time limit was reached"),
    ] {
        let folder = with_hosts(2);
        // If it waited for the timeout, the cause would be the missing process.
        let mut runs = start_all(&folder, 2, &format!("{LONG} --peer-timeout 60 {flags}"));
        runs[0].skip(3);
        let mut silent = runs.remove(1);
        silent.signal("-STOP");
        signal.into_iter().for_each(|signal| runs[0].signal(signal));
        let run = runs.remove(0).end();
        silent.child.kill().unwrap();
        assert_eq!((run.code, silent.end().code), (Some(3), None));
        assert!(run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn processes_with_different_questions_are_refused() {
    for commands in
        [["solve --max-moves 17", "solve --max-moves 22"], ["shortest", "solve --max-moves 17"]]
    {
        let folder = with_hosts(2);
        let line =
            |process: usize| format!("{} T10 --hosts hosts --process {process}", commands[process]);
        for run in end_all(Vec::from([0, 1].map(|process| start(folder.path(), &line(process))))) {
            assert!(run.code == Some(2) && run.err.contains("different questions"), "{run:?}");
        }
    }
}

#[test]
fn a_damaged_layer_is_named_by_every_process() {
    let folder = with_hosts(2);
    let mut runs = start_all(&folder, 2, &format!("{LONG} --work-dir work"));
    runs[0].damage_layers(&folder.path().join("work/process-1"));
    for run in end_all(runs) {
        assert!(run.err.contains("process-1/pegsol-") && run.err.contains("is damaged"), "{run:?}");
        assert!(run.code == Some(2) && !run.err.contains("disk"), "{run:?}");
    }
}
