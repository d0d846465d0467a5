//! A layer's file: segments of bytes that are written one after another, each with a checksum.
//!
//! A segment begins with the place of the one before it in its shard. So a shard is found from its
//! last segment, and the memory that a file needs does not grow with the file.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crc32fast::Hasher;

use super::error::Troubles;
use crate::persist::coded::Coded;
use crate::sync::lock;
use crate::{Limit, cpu};

/// A segment's offset, length and checksum.
pub(crate) type Place = (u64, usize, u32);

/// A file's number, length and checksum.
pub(super) type Summary = (u64, u64, u32);

/// It is deleted when it is dropped, unless a checkpoint names it.
pub(crate) struct LayerFile {
    number: u64,
    path: PathBuf,
    open: Mutex<Open>,
    pub(super) is_kept: AtomicBool,
    /// The bytes of all the folder's layers.
    used: Arc<AtomicU64>,
    troubles: Arc<Troubles>,
}

struct Open {
    file: File,
    len: u64,
    checksum: Hasher,
}

impl LayerFile {
    pub(super) fn new(
        (path, file): (PathBuf, File),
        (number, len, checksum): Summary,
        used: &Arc<AtomicU64>,
        troubles: &Arc<Troubles>,
    ) -> LayerFile {
        used.fetch_add(len, Relaxed);
        LayerFile {
            number,
            path,
            open: Mutex::new(Open { file, len, checksum: Hasher::new_with_initial(checksum) }),
            is_kept: AtomicBool::new(len > 0),
            used: Arc::clone(used),
            troubles: Arc::clone(troubles),
        }
    }

    pub(super) fn summary(&self) -> Summary {
        let open = lock(&self.open);
        (self.number, open.len, open.checksum.clone().finalize())
    }

    pub(crate) fn len(&self) -> u64 {
        lock(&self.open).len
    }

    fn checked<T>(&self, result: io::Result<T>) -> Result<T, Limit> {
        result.map_err(|error| self.troubles.failed(&self.path, &error))
    }

    /// Refuses the run because of this file.
    pub(crate) fn damaged(&self) -> Limit {
        self.troubles.damaged(&self.path)
    }

    /// Adds some bytes at the end, and gives their offset.
    pub(super) fn write(&self, parts: &[&[u8]]) -> Result<u64, Limit> {
        let mut open = lock(&self.open);
        let offset = open.len;
        self.checked(open.file.seek(SeekFrom::Start(offset)))?;
        for part in parts {
            self.checked(check_file_size(open.len + part.len() as u64))?;
            self.checked(open.file.write_all(part))?;
            open.checksum.update(part);
            open.len += part.len() as u64;
            self.used.fetch_add(part.len() as u64, Relaxed);
        }
        Ok(offset)
    }

    /// Adds a segment to the shard that ends at `last`.
    pub(crate) fn append(&self, last: &mut Option<Place>, bytes: &[u8]) -> Result<(), Limit> {
        let (link, mut checksum) = (last.encoded(), Hasher::new());
        checksum.update(&link);
        checksum.update(bytes);
        *last = Some((self.write(&[&link, bytes])?, link.len() + bytes.len(), checksum.finalize()));
        Ok(())
    }

    /// Reads a segment into a buffer of its length. Gives the place of the one before it, and its bytes.
    pub(crate) fn read<'a>(
        &self,
        (offset, _, checksum): Place,
        buffer: &'a mut [u8],
    ) -> Result<(Option<Place>, &'a [u8]), Limit> {
        let mut open = lock(&self.open);
        self.checked(open.file.seek(SeekFrom::Start(offset)))?;
        self.checked(open.file.read_exact(buffer))?;
        drop(open);
        let mut bytes: &[u8] = buffer;
        let is_whole = crc32fast::hash(bytes) == checksum;
        let earlier = Coded::take(&mut bytes).filter(|_| is_whole).ok_or_else(|| self.damaged())?;
        Ok((earlier, bytes))
    }

    /// Waits until a power cut would not lose it.
    pub(super) fn sync(&self) -> Result<(), Limit> {
        self.checked(lock(&self.open).file.sync_all())
    }

    /// Reads all of it, to see that it has its length and its checksum.
    pub(super) fn verify(&self, check: &dyn Fn() -> Result<(), Limit>) -> Result<(), Limit> {
        let (mut buffer, mut checksum, mut len) = (vec![0; 1 << 18], Hasher::new(), 0);
        loop {
            check()?;
            let read = self.checked(lock(&self.open).file.read(&mut buffer))?;
            if read == 0 {
                let is_whole = self.summary() == (self.number, len, checksum.finalize());
                return if is_whole { Ok(()) } else { Err(self.damaged()) };
            }
            checksum.update(&buffer[..read]);
            len += read as u64;
        }
    }
}

/// Fails if a file of this length would pass `ulimit -f`. The system would end the process instead.
pub(super) fn check_file_size(len: u64) -> io::Result<()> {
    if len > cpu::max_file_size() { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(()) }
}

impl Drop for LayerFile {
    fn drop(&mut self) {
        if !self.is_kept.load(Relaxed) {
            // What cannot be removed now is removed when the folder is next opened.
            let _ = fs::remove_file(&self.path);
            self.used.fetch_sub(self.len(), Relaxed);
        }
    }
}
