//! Why a work folder or a cluster is refused, and how a run tells of its troubles.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::Limit;

/// Why a [work folder](crate::Limits::work_dir) or a cluster is refused. No work is lost by it.
///
/// ```
/// use pegsol_search::pegsol_core::{Board, Problem};
/// use pegsol_search::{Limits, SearchError, Shortest, StorageError};
///
/// let folder = tempfile::tempdir()?;
/// let search = Shortest::new().limits(Limits::new().work_dir(folder.path()));
/// assert!(search.run(&Problem::any_vacancy(&Board::triangle(4)?)).is_ok());
/// let refused = search.run(&Problem::any_vacancy(&Board::triangle(5)?));
/// assert!(matches!(refused, Err(SearchError::Storage(StorageError::OtherProblem(_)))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StorageError {
    /// Another run has this folder.
    #[error("{} is in use by another run", .0.display())]
    InUse(PathBuf),
    /// This folder has other work in it.
    #[error(
        "{} holds the work of another problem, another kind of search or another number of processes",
        .0.display()
    )]
    OtherProblem(PathBuf),
    /// This file is not as it was written.
    #[error("{} is damaged: restore it, or start again in an empty folder", .0.display())]
    Damaged(PathBuf),
    /// This file has a format of a later release.
    #[error("{} was written by a later release, in a format that this one cannot read", .0.display())]
    LaterFormat(PathBuf),
    /// The system refused this file or folder, for this reason.
    #[error("cannot use {}: {}", .0.display(), .1)]
    Unusable(PathBuf, String),
    /// The processes of a cluster cannot work together, for this reason.
    #[error("{0}")]
    Cluster(String),
    /// This folder has had work in it, and the checkpoint that names that work is gone.
    #[error(
        "{} has lost its checkpoint, the file pegsol-N.checkpoint: restore it, or start again in an empty folder",
        .0.display()
    )]
    NoCheckpoint(PathBuf),
    /// This process of the cluster has refused its folder, for this reason.
    #[error("process {0}: {1}")]
    InProcess(usize, String),
}

pub(crate) type Listener = dyn Fn(&str) + Send + Sync;

/// A run's troubles. The engines pass only a [`Limit`] up, so the details wait here.
#[derive(Default)]
pub(super) struct Troubles {
    pub(super) refusal: OnceLock<StorageError>,
    /// A limit that the run cannot go on from, even with other work.
    pub(super) stop: OnceLock<Limit>,
    pub(super) listener: OnceLock<Arc<Listener>>,
}

impl Troubles {
    pub(super) fn notice(&self, text: fmt::Arguments) {
        self.listener.get().into_iter().for_each(|listener| listener(&text.to_string()));
    }

    /// Keeps the first refusal, and gives the limit that ends the run.
    pub(super) fn refuse(&self, error: StorageError) -> Limit {
        self.stop_at(match self.refusal.get_or_init(|| error) {
            StorageError::Cluster(_) => Limit::Peer,
            _ => Limit::Storage,
        })
    }

    pub(super) fn stop_at(&self, limit: Limit) -> Limit {
        *self.stop.get_or_init(|| limit)
    }

    pub(super) fn damaged(&self, path: &Path) -> Limit {
        self.refuse(StorageError::Damaged(path.into()))
    }

    /// A full disk is a limit, and any other failure a refusal.
    pub(super) fn failed(&self, path: &Path, error: &io::Error) -> Limit {
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                self.notice(format_args!("cannot write {}: {error}", path.display()));
                Limit::Disk
            }
            ErrorKind::UnexpectedEof => self.damaged(path),
            _ => self.refuse(StorageError::Unusable(path.into(), error.to_string())),
        }
    }
}
