//! Each process is a thread here, with its own port on the loopback.

use std::fs;
use std::net::TcpListener;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};
use std::time::Duration;

use pegsol_search::{Cluster, Counted, Limit, Limits, SearchError, StorageError};
use tempfile::tempdir;

use crate::support::{Task, problem, stopping_after, tasks};

/// Free ports, below those that the system gives to outgoing connections.
fn hosts(count: usize) -> Vec<String> {
    static NEXT: AtomicU16 = AtomicU16::new(0);
    let first = 10_000 + (std::process::id() % 40) as u16 * 250;
    let next = || format!("127.0.0.1:{}", first + NEXT.fetch_add(1, Relaxed));
    std::iter::repeat_with(next)
        .filter(|host| TcpListener::bind(host).is_ok())
        .take(count)
        .collect()
}

fn each<T: Send>(count: usize, work: impl Fn(usize, Limits) -> T + Sync) -> Vec<T> {
    let (hosts, work) = (&hosts(count), &work);
    std::thread::scope(|scope| {
        let start = |process| {
            let limits = Limits::new().threads(1 + process % 2);
            scope
                .spawn(move || work(process, limits.cluster(Cluster::new(hosts, process).unwrap())))
        };
        let threads: Vec<_> = (0..count).map(start).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn one_two_and_three_processes_give_the_same_answers_and_layers() {
    for task in tasks() {
        let expected = task.logged(Limits::new());
        for count in 1..=3 {
            let all = each(count, |_, limits| task.logged(limits));
            assert_eq!(all, vec![expected.clone(); count], "{task:?}");
        }
    }
}

#[test]
fn the_processes_learn_the_bounds_that_one_would() {
    let task = Task::Within(problem("english", "d4", "d4"), 17);
    assert_eq!(each(3, |_, limits| task.logged(limits)), vec![task.logged(Limits::new()); 3]);
}

#[test]
fn a_limit_in_one_process_stops_all_and_they_go_on_from_their_folders() {
    for task in tasks() {
        let (folder, (expected, layers)) = (tempdir().unwrap(), task.logged(Limits::new()));
        for stopped in 0..2 {
            let answers = each(3, |process, limits| {
                let after = if process == stopped { layers.len() / 3 } else { usize::MAX };
                task.run(stopping_after(after, limits.work_dir(folder.path()))).unwrap()
            });
            assert_eq!(answers, vec![Err(Limit::Cancelled); 3], "{task:?}");
        }
        for (answer, rest) in each(3, |_, limits| task.logged(limits.work_dir(folder.path()))) {
            assert_eq!(answer, expected, "{task:?}");
            assert!(rest.len() <= layers.len() - layers.len() / 3 * 2, "{task:?}");
        }
    }
}

#[test]
fn a_slow_process_is_waited_for() {
    let task = Task::count("triangle:6", "a2", Counted::Games, false);
    let folder = tempdir().unwrap();
    let all = each(2, |process, limits| {
        let pause = Duration::from_millis(60 * process as u64);
        let limits = limits.memory_limit(6 << 20).work_dir(folder.path());
        task.logged(limits.on_progress(move |_| std::thread::sleep(pause)))
    });
    assert_eq!(all, vec![task.logged(Limits::new()); 2]);
}

#[test]
fn processes_that_do_not_belong_together_are_refused() {
    let is_refused = |run: &_| matches!(run, Err(SearchError::Storage(StorageError::Cluster(_))));
    let (tasks, folder) = (tasks(), tempdir().unwrap());
    assert!(each(2, |process, limits| tasks[process].run(limits)).iter().all(is_refused));

    let on_disk = |_, limits: Limits| tasks[1].run(limits.work_dir(folder.path()));
    assert!(each(2, on_disk).iter().all(|run| matches!(run, Ok(Ok(_)))));
    let other = Err(SearchError::Storage(StorageError::OtherProblem(folder.path().into())));
    assert_eq!(on_disk(0, Limits::new()), other);
    fs::remove_dir_all(folder.path().join("process-1")).unwrap();
    assert!(each(2, on_disk).iter().all(is_refused));
}

#[test]
fn a_process_that_never_comes_leaves_the_search_undecided() {
    let cluster = Cluster::new(hosts(2), 0).unwrap().timeout(Duration::ZERO);
    let task = Task::Within(problem("triangle:7", "", ""), 11);
    assert_eq!(task.run(Limits::new().cluster(cluster)), Ok(Err(Limit::Peer)));
}

#[test]
fn bad_hosts_are_refused() {
    let twice = ["127.0.0.1:9", "127.0.0.1:9"];
    for hosts in [&[][..], &["127.0.0.1"], &[":9"], &["127.0.0.1:0"], &twice] {
        assert!(Cluster::new(hosts.iter().copied(), 0).is_err(), "{hosts:?}");
    }
    assert!(Cluster::new(["127.0.0.1:9"], 1).is_err());
}
