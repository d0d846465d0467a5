//! `--memory`, against the peak that the system has recorded for the process.

use std::process::Command;
use std::time::Duration;

use tempfile::tempdir;

use crate::cluster::{start_all, with_hosts};
use crate::support::{PROGRAM, Running, spawn};

/// The peak of resident memory in MiB, as last seen before the process ended. `between` runs
/// between two looks.
fn peak(run: &mut Running, mut between: impl FnMut()) -> f64 {
    let (path, mut peak) = (format!("/proc/{}/status", run.child.id()), 0.0);
    while run.child.try_wait().unwrap().is_none() {
        let status = std::fs::read_to_string(&path).unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        let kib = line.and_then(|line| line.split_whitespace().next()?.parse::<f64>().ok());
        peak = kib.map_or(peak, |kib| kib / 1024.0);
        between();
    }
    peak
}

fn keeps_within(line: &str, mib: u8) {
    let folder = tempdir().unwrap();
    let claim = r#"{"status":"undecided","lower_bound":21,"problem":{"board":"triangle:11"}}"#;
    std::fs::write(folder.path().join("claim"), claim).unwrap();
    let line = format!("{line} --memory {mib}M --threads 4");
    let mut run = spawn(Command::new(PROGRAM).args(line.split(' ')).current_dir(&folder));
    let peak = peak(&mut run, || std::thread::sleep(Duration::from_millis(2)));
    let run = run.end();
    assert!(matches!(run.code, Some(0 | 1 | 3)), "{line}: {run:?}");
    assert!(4.0 < peak && peak <= 1.1 * f64::from(mib), "{line}: {peak} MiB");
}

#[test]
fn the_searches_for_few_moves_keep_within_the_limit() {
    keeps_within("solve T13 --max-moves 25 --time-limit 4", 24);
    keeps_within("shortest T12 --time-limit 4", 16);
    keeps_within("solve T11 --max-moves 20 --time-limit 5", 24);
    keeps_within("solve T11 --max-moves 20 --time-limit 5 --work-dir work", 24);
    keeps_within("solve T13 --max-moves 25 --time-limit 4", 48);
    keeps_within("shortest T20 --time-limit 2", 24);
    keeps_within("catalogue wiegleb --time-limit 3", 24);
}

#[test]
fn the_other_searches_keep_within_the_limit() {
    for line in [
        "solve wiegleb --vacate e1 --finish e1",
        "solve 9x9 --vacate e5 --leave most",
        "solve 60x1 --vacate 10,20,30,40,50 --leave fewest",
        "solve 9x9 --vacate e5 --leave 60",
        "count reachable french --vacate d3",
        "count reachable french --vacate d3 --work-dir work",
        "count dead-ends T9 --vacate a1",
        "count games french --vacate d4",
        "count winning wiegleb --vacate e5",
        "count solutions T9 --vacate a1",
        "hint wiegleb --vacate e1 --finish e1",
        "check claim",
    ] {
        keeps_within(&format!("{line} --time-limit 2"), 24);
    }
}

#[test]
fn a_slow_process_is_waited_for_within_its_memory() {
    let folder = with_hosts(2);
    let line = "count games french --vacate d4 --threads 1 --memory 32M --work-dir work";
    let mut runs = start_all(&folder, 2, &format!("{line} --time-limit 5"));
    let (mut slow, mut fast) = (runs.remove(1), runs.remove(0));
    fast.skip(1);
    let peaks = std::thread::scope(|scope| {
        let id = slow.child.id();
        let fast = scope.spawn(|| peak(&mut fast, || std::thread::sleep(Duration::from_millis(2))));
        let script = format!("kill -STOP {id}; sleep 0.2; kill -CONT {id}; sleep 0.05");
        let slow = peak(&mut slow, || drop(Command::new("sh").args(["-c", &script]).status()));
        [fast.join().unwrap(), slow]
    });
    assert_eq!([fast.end().code, slow.end().code], [Some(3); 2]);
    assert!(peaks.iter().all(|&peak| 4.0 < peak && peak <= 1.1 * 32.0), "{peaks:?}");
}
