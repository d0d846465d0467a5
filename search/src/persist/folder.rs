//! A work folder: its lock, its checkpoints, and the layers' files that they name.
//!
//! A checkpoint is written under another name and then renamed, once the layers that it names are
//! safely on the disk. The one before it goes only after that, so there is always a whole one.
//! `docs/large-searches.md` gives the format.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::error::{StorageError, Troubles};
use super::file::{LayerFile, Summary, check_file_size};
use crate::persist::coded::Coded;
use crate::sync::lock;
use crate::{Limit, cpu};

const MAGIC: &[u8; 8] = b"pegsol\x1a\n";
const FORMAT: u32 = 1;
pub(super) const LOCK: &str = "pegsol.lock";

const CHECKPOINT: &str = "checkpoint";
const LAYER: &str = "layer";
const PARTIAL: &str = "partial";

/// A checkpoint's number, and one that tells its run from others of the same problem.
pub(super) type Stamp = (u64, u64);

/// Each note's key, bytes and files.
type Listing = Vec<(Vec<u8>, Vec<u8>, Vec<Summary>)>;

/// What an engine keeps under one key.
#[derive(Clone, Default)]
pub(crate) struct Note {
    pub(crate) bytes: Vec<u8>,
    pub(crate) files: Vec<Arc<LayerFile>>,
}

pub(super) struct Folder {
    path: PathBuf,
    /// The magic number, the format and the problem, with which every file begins.
    header: Vec<u8>,
    state: Mutex<State>,
    next_file: AtomicU64,
    used: Arc<AtomicU64>,
    troubles: Arc<Troubles>,
    /// The system lets go of it however the process ends. It is empty until there is work to lose.
    lock_file: File,
}

#[derive(Default)]
struct State {
    stamp: Stamp,
    /// What the next checkpoint will have.
    notes: BTreeMap<Vec<u8>, Note>,
    /// The files that some checkpoint on the disk names.
    kept: Vec<Arc<LayerFile>>,
}

impl Folder {
    /// Makes the folder if need be, and locks it.
    pub(super) fn open(
        path: &Path,
        problem: Vec<u8>,
        troubles: &Arc<Troubles>,
    ) -> Result<Folder, Limit> {
        let failed = |error: io::Error| troubles.failed(path, &error);
        create_folder(path, &mut sync_names).map_err(failed)?;
        // Windows cannot lock a file that is open only to append.
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path.join(LOCK));
        let file = file.map_err(failed)?;
        if !cpu::try_lock(&file).map_err(failed)? {
            return Err(troubles.refuse(StorageError::InUse(path.into())));
        }
        Ok(Folder {
            path: path.into(),
            header: [&MAGIC[..], &(FORMAT, problem).encoded()].concat(),
            state: Mutex::default(),
            next_file: AtomicU64::new(1),
            used: Arc::default(),
            troubles: Arc::clone(troubles),
            lock_file: file,
        })
    }

    fn path_of(&self, number: u64, kind: &str) -> PathBuf {
        self.path.join(format!("pegsol-{number}.{kind}"))
    }

    /// The numbers of the files that are named as this kind is.
    fn numbers(&self, kind: &str) -> Result<Vec<u64>, Limit> {
        let entries = fs::read_dir(&self.path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let entries = entries.map_err(|error| self.troubles.failed(&self.path, &error))?;
        let number = |entry: &fs::DirEntry| {
            let path = entry.path();
            let number = path.file_stem()?.to_str()?.strip_prefix("pegsol-")?.parse().ok()?;
            (path == self.path_of(number, kind)).then_some(number)
        };
        Ok(entries.iter().filter_map(number).collect())
    }

    /// The checkpoints that are there. Any that is damaged, or of another problem, is refused. So is a
    /// folder that has had work, and has no checkpoint.
    pub(super) fn stamps(&self) -> Result<Vec<Stamp>, Limit> {
        let numbers = self.numbers(CHECKPOINT)?;
        if numbers.is_empty() && self.has_had_work()? {
            return Err(self.troubles.refuse(StorageError::NoCheckpoint(self.path.clone())));
        }
        numbers.into_iter().map(|number| Ok(self.read(number)?.0)).collect()
    }

    /// A run writes its first checkpoint before any layer, and marks the lock after its second.
    fn has_had_work(&self) -> Result<bool, Limit> {
        let mut layers = self.numbers(LAYER)?.into_iter().map(|number| self.path_of(number, LAYER));
        Ok(self.is_marked() || layers.any(|path| begins_with(&path, MAGIC)))
    }

    fn is_marked(&self) -> bool {
        self.lock_file.metadata().is_ok_and(|lock| lock.len() > 0)
    }

    fn read(&self, number: u64) -> Result<(Stamp, Listing), Limit> {
        let (path, troubles) = (self.path_of(number, CHECKPOINT), &self.troubles);
        let bytes = fs::read(&path).map_err(|error| troubles.failed(&path, &error))?;
        let whole = bytes.split_last_chunk().filter(|&(body, checksum)| {
            body.starts_with(MAGIC) && crc32fast::hash(body).to_le_bytes() == *checksum
        });
        let (body, _) = whole.ok_or_else(|| troubles.damaged(&path))?;
        if u32::take(&mut &body[MAGIC.len()..]) > Some(FORMAT) {
            return Err(troubles.refuse(StorageError::LaterFormat(path)));
        }
        let other = || troubles.refuse(StorageError::OtherProblem(self.path.clone()));
        let read = <(Stamp, Listing)>::decoded(body.strip_prefix(&*self.header).ok_or_else(other)?);
        read.filter(|(stamp, _)| stamp.0 == number).ok_or_else(|| troubles.damaged(&path))
    }

    /// Goes on from a checkpoint, or from nothing if its number is 0, and removes all later work.
    pub(super) fn resume(
        &self,
        stamp: Stamp,
        check: &dyn Fn() -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let mut state = State { stamp, ..State::default() };
        let listing = if stamp.0 == 0 { Vec::new() } else { self.read(stamp.0)?.1 };
        for (key, bytes, summaries) in listing {
            let open = |summary: Summary| {
                let path = self.path_of(summary.0, LAYER);
                let file =
                    File::open(&path).map_err(|error| self.troubles.failed(&path, &error))?;
                let file = LayerFile::new((path, file), summary, &self.used, &self.troubles);
                file.verify(check).map(|()| Arc::new(file))
            };
            let files: Vec<_> = summaries.into_iter().map(open).collect::<Result<_, Limit>>()?;
            state.kept.extend_from_slice(&files);
            state.notes.insert(key, Note { bytes, files });
        }
        let layers: Vec<u64> = state.kept.iter().map(|file| file.summary().0).collect();
        for (kind, wanted) in [(CHECKPOINT, &[stamp.0][..]), (LAYER, &layers), (PARTIAL, &[])] {
            for number in self.numbers(kind)?.into_iter().filter(|at| !wanted.contains(at)) {
                let path = self.path_of(number, kind);
                // Its name alone does not show that a run of this problem wrote it.
                if begins_with(&path, &self.header) {
                    fs::remove_file(&path).map_err(|error| self.troubles.failed(&path, &error))?;
                }
            }
        }
        if !state.notes.is_empty() {
            let path = self.path_of(stamp.0, CHECKPOINT);
            self.troubles.notice(format_args!("going on from {}", path.display()));
        }
        *lock(&self.state) = state;
        Ok(())
    }

    /// A new file, which replaces none.
    fn create(&self, kind: &str) -> Result<(u64, PathBuf, File), Limit> {
        loop {
            let number = self.next_file.fetch_add(1, Relaxed);
            let path = self.path_of(number, kind);
            match File::create_new(&path) {
                Ok(file) => return Ok((number, path, file)),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) => return Err(self.troubles.failed(&path, &error)),
            }
        }
    }

    pub(super) fn new_layer(&self) -> Result<LayerFile, Limit> {
        let (number, path, file) = self.create(LAYER)?;
        let file = LayerFile::new((path, file), (number, 0, 0), &self.used, &self.troubles);
        file.write(&[&self.header]).map(|_| file)
    }

    /// The bytes of the layers' files.
    pub(super) fn used(&self) -> u64 {
        self.used.load(Relaxed)
    }

    /// Refuses the run because of the newest checkpoint.
    pub(super) fn damaged(&self) -> Limit {
        self.troubles.damaged(&self.path_of(lock(&self.state).stamp.0, CHECKPOINT))
    }

    pub(super) fn note(&self, key: &[u8]) -> Option<Note> {
        lock(&self.state).notes.get(key).cloned()
    }

    pub(super) fn set_note(&self, key: &[u8], note: Option<Note>) {
        let notes = &mut lock(&self.state).notes;
        match note {
            Some(note) => notes.insert(key.into(), note),
            None => notes.remove(key),
        };
    }

    /// Writes the notes as the next checkpoint. The last one goes once `confirm` has succeeded.
    pub(super) fn commit(&self, confirm: &dyn Fn() -> Result<(), Limit>) -> Result<(), Limit> {
        let State { stamp, notes, kept } = &mut *lock(&self.state);
        let files: Vec<_> = notes.values().flat_map(|note| note.files.iter().cloned()).collect();
        files.iter().filter(|file| !file.is_kept.load(Relaxed)).try_for_each(|file| file.sync())?;
        let listing = notes.iter().map(|(key, Note { bytes, files })| {
            (key.clone(), bytes.clone(), files.iter().map(|file| file.summary()).collect())
        });
        let mut bytes = self.header.clone();
        ((stamp.0 + 1, stamp.1), listing.collect::<Listing>()).put(&mut bytes);
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());

        let (_, partial, mut file) = self.create(PARTIAL)?;
        let written = check_file_size(bytes.len() as u64)
            .and_then(|()| file.write_all(&bytes))
            .and_then(|()| file.sync_all());
        let renamed = written
            .and_then(|()| sync_names(&self.path))
            .and_then(|()| fs::rename(&partial, self.path_of(stamp.0 + 1, CHECKPOINT)));
        if let Err(error) = renamed {
            let _ = fs::remove_file(&partial);
            return Err(self.troubles.failed(&partial, &error));
        }
        files.iter().for_each(|file| file.is_kept.store(true, Relaxed));
        stamp.0 += 1;
        sync_names(&self.path).map_err(|error| self.troubles.failed(&self.path, &error))?;
        confirm()?;
        if stamp.0 > 1 && !self.is_marked() {
            // With no mark, a lost checkpoint is still noticed if it had layers.
            let _ = (&self.lock_file).write_all(b"\n");
        }

        // If it stays, the next run removes it without opening its layers.
        let _ = fs::remove_file(self.path_of(stamp.0 - 1, CHECKPOINT));
        for old in std::mem::replace(&mut *kept, files) {
            old.is_kept.store(kept.iter().any(|file| Arc::ptr_eq(file, &old)), Relaxed);
        }
        Ok(())
    }
}

fn begins_with(path: &Path, header: &[u8]) -> bool {
    let mut start = vec![0; header.len()];
    let read = File::open(path).and_then(|mut file| file.read_exact(&mut start));
    read.is_ok() && start == header
}

/// Makes a folder and any that are missing above it, and syncs each folder that gains a name.
fn create_folder(path: &Path, sync: &mut dyn FnMut(&Path) -> io::Result<()>) -> io::Result<()> {
    let path = std::path::absolute(path)?;
    let missing = path.ancestors().take_while(|folder| !folder.exists()).count();
    fs::create_dir_all(&path)?;
    path.ancestors().skip(1).take(missing).try_for_each(sync)
}

/// Waits until a power cut would not lose the names in a folder, where the system has a way to.
fn sync_names(folder: &Path) -> io::Result<()> {
    let synced = if cfg!(unix) { File::open(folder)?.sync_all() } else { Ok(()) };
    synced.or_else(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_folder_that_gains_a_name_is_synced() {
        let root = tempfile::tempdir().unwrap();
        let synced = || {
            let mut synced: Vec<PathBuf> = Vec::new();
            let path = root.path().join("runs/work");
            create_folder(&path, &mut |folder| {
                synced.push(folder.into());
                sync_names(folder)
            })
            .unwrap();
            assert!(path.is_dir());
            synced
        };
        assert_eq!(synced(), [root.path().join("runs"), root.path().into()]);
        assert!(synced().is_empty());
    }
}
