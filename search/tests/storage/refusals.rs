use std::fs;
use std::sync::Mutex;

use pegsol_search::pegsol_core::Rules;
use pegsol_search::{Counted, Limit, Limits, Search, SearchError, StorageError};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use tempfile::tempdir;

use crate::disk::sample;
use crate::support::{Task, copy, files, stopping_after, tasks};

fn refusal(task: &Task, limits: Limits) -> StorageError {
    match task.run(limits) {
        Err(SearchError::Storage(error)) => error,
        other => panic!("{task:?} gave {other:?}"),
    }
}

#[test]
fn any_damage_to_any_file_is_refused_by_name() {
    let mut random = Pcg64::seed_from_u64(1);
    for task in tasks() {
        let whole = tempdir().unwrap();
        let limits = stopping_after(4, Limits::new().work_dir(whole.path()));
        assert!(task.run(limits).unwrap().is_err());
        for _ in 0..20 {
            let folder = copy(whole.path());
            let paths =
                [files(folder.path(), ".layer"), files(folder.path(), ".checkpoint")].concat();
            let path = &paths[random.random_range(0..paths.len())];
            let mut bytes = fs::read(path).unwrap();
            let at = random.random_range(0..bytes.len());
            match random.random_range(0..3) {
                0 => bytes.truncate(at),
                1 => bytes[at] ^= 1 << random.random_range(0..8),
                _ => bytes.insert(at, random.random()),
            }
            fs::write(path, bytes).unwrap();
            let error = refusal(&task, Limits::new().work_dir(folder.path()));
            assert_eq!(error, StorageError::Damaged(path.clone()));
            assert!(paths.iter().all(|path| path.exists()));
        }
    }
}

#[test]
fn a_layer_that_is_damaged_during_the_run_is_refused() {
    let (task, folder) =
        (Task::count("triangle:6", "a1", Counted::Games, false), tempdir().unwrap());
    let path = folder.path().to_owned();
    let limits = Limits::new().work_dir(&path);
    assert!(task.run(stopping_after(8, limits.clone())).unwrap().is_err());
    let layer = files(&path, ".layer").remove(0);
    // The notice that it is going on comes after the files have been checked.
    let limits = limits.on_notice(move |_| {
        let mut bytes = fs::read(&files(&path, ".layer")[0]).unwrap();
        *bytes.last_mut().unwrap() ^= 2;
        fs::write(&files(&path, ".layer")[0], bytes).unwrap();
    });
    assert_eq!(refusal(&task, limits), StorageError::Damaged(layer));
}

#[test]
fn a_missing_layer_and_a_later_format_are_refused() {
    let (task, folder) = sample();
    let limits = || Limits::new().work_dir(folder.path());
    let layer = files(folder.path(), ".layer").remove(0);
    fs::remove_file(&layer).unwrap();
    assert!(matches!(refusal(&task, limits()), StorageError::Unusable(path, _) if path == layer));

    let path = files(folder.path(), ".checkpoint").remove(0);
    let mut bytes = b"pegsol\x1a\n\x7fanything".to_vec();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    fs::write(&path, bytes).unwrap();
    assert_eq!(refusal(&task, limits()), StorageError::LaterFormat(path));
}

#[test]
fn another_problems_folder_is_refused_and_left_as_it_is() {
    let (own, folder) = sample();
    let before = [files(folder.path(), ".layer"), files(folder.path(), ".checkpoint")];
    for task in tasks().iter().filter(|task| format!("{task:?}") != format!("{own:?}")) {
        let error = refusal(task, Limits::new().work_dir(folder.path()));
        assert_eq!(error, StorageError::OtherProblem(folder.path().into()));
    }
    assert_eq!([files(folder.path(), ".layer"), files(folder.path(), ".checkpoint")], before);
}

#[test]
fn a_folder_in_use_is_refused() {
    let (task, folder) = sample();
    let limits = Limits::new().work_dir(folder.path());
    let (sender, refusals) = std::sync::mpsc::channel();
    let second = Mutex::new(Some((task.clone(), limits.clone())));
    let first = limits.on_layer(move |_| {
        if let Some((task, limits)) = second.lock().unwrap().take() {
            sender.send(refusal(&task, limits)).unwrap();
        }
    });
    assert_eq!(task.run(first), Ok(Ok("impossible".into())));
    assert_eq!(refusals.try_recv(), Ok(StorageError::InUse(folder.path().into())));
}

#[test]
fn only_files_that_a_run_wrote_are_deleted() {
    let (task, folder) = sample();
    let others = ["notes.txt", "pegsol-1.layer", "pegsol-2.partial", "pegsol-3.layer"];
    others.iter().for_each(|name| fs::write(folder.path().join(name), name).unwrap());
    let stray = folder.path().join("pegsol-999.layer");
    let mut layers = files(folder.path(), ".layer").into_iter();
    fs::copy(layers.find(|path| path.metadata().unwrap().len() > 100).unwrap(), &stray).unwrap();

    assert_eq!(task.run(Limits::new().work_dir(folder.path())), Ok(Ok("impossible".into())));
    assert!(!stray.exists());
    for name in others {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), name);
    }
}

#[test]
fn a_search_on_rules_gives_the_refusal() {
    let (_, folder) = sample();
    let (sender, notices) = std::sync::mpsc::channel();
    let limits = Limits::new().work_dir(folder.path());
    let limits = limits.on_notice(move |line| sender.send(line.to_owned()).unwrap());
    let cycle: Rules = Rules::from_edges(6, (0..6).map(|at| (at, (at + 1) % 6))).unwrap();
    let search = Search::new(&cycle).limits(limits);
    let error = StorageError::OtherProblem(folder.path().into());
    assert_eq!(search.try_shortest(), Err(SearchError::Storage(error.clone())));
    assert_eq!(search.shortest(), Err(Limit::Storage));
    let levels = search.levels(Counted::Reachable);
    assert_eq!((levels.total(), levels.storage_error()), (Err(Limit::Storage), Some(&error)));
    assert_eq!(Vec::from_iter(notices.try_iter()), [error.to_string(), error.to_string()]);
}

#[test]
fn layers_of_an_earlier_release_with_no_checkpoint_are_refused_and_kept() {
    let (task, folder) = sample();
    fs::remove_file(files(folder.path(), ".checkpoint").remove(0)).unwrap();
    let error = refusal(&task, Limits::new().work_dir(folder.path()));
    assert_eq!(error, StorageError::NoCheckpoint(folder.path().into()));
    assert_eq!(files(folder.path(), ".layer").len(), 2);
}
