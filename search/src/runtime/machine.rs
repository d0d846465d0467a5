//! How much memory the machine and the container have for this process.

use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::cpu;

/// What a search's tables and the rest of the program are left, in bytes.
const OVERHEAD: u64 = 12 << 20;

/// What a 32-bit process can count on addressing. WebAssembly has no other limit to read.
const ADDRESS_SPACE: Option<u64> = if usize::BITS <= 32 { Some(2 << 30) } else { None };

/// The bytes that a search can store before the system is likely to kill it. It is read once.
pub(super) fn usable_memory() -> u64 {
    static USABLE: OnceLock<u64> = OnceLock::new();
    *USABLE.get_or_init(|| {
        let stated = limits(&read).into_iter().chain(cpu::physical_memory());
        let least = stated.chain(ADDRESS_SPACE).min();
        least.map_or(u64::MAX, |bytes| (bytes / 4 * 3).saturating_sub(OVERHEAD).max(1 << 20))
    })
}

/// What a thread takes that is not counted: its stack, its scratch space and its allocator's slack.
const THREAD: u64 = 5 << 19;

/// What a limit on the whole process leaves for a search.
pub(super) struct Share {
    /// 0 for one for each core.
    pub(super) threads: usize,
    pub(super) bytes: u64,
}

/// Divides `bytes` among the program, up to `wanted` threads and a search. With 0, one thread is wanted
/// for each core. Threads past the first get no more than a third of what the program leaves.
pub(super) fn share(bytes: u64, wanted: usize) -> Share {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let most = if wanted == 0 { *CORES.get_or_init(cores) } else { wanted };
    let left = bytes.saturating_sub(program_size());
    let threads = (most as u64).min(1 + left / 3 / THREAD);
    Share {
        threads: if threads == most as u64 { wanted } else { threads as usize },
        bytes: left.saturating_sub(threads * THREAD).max((bytes / 2).min(1 << 20)),
    }
}

/// The bytes that the process has before its first search, once all its code has been read in.
fn program_size() -> u64 {
    /// The system's libraries, the program's constants, and a search's small tables.
    const REST: u64 = 7 << 19;
    static SIZE: OnceLock<Option<u64>> = OnceLock::new();
    let size = SIZE.get_or_init(|| {
        let status = read("/proc/self/status".as_ref())?;
        Some(1024 * (number(&status, "VmExe:")? + number(&status, "RssAnon:")?) + REST)
    });
    size.unwrap_or(OVERHEAD)
}

/// Whether a search that holds `used` bytes can take `more` within `ulimit`, and leave enough for what
/// is not counted: its tables, and each thread's scratch space, which grows with the layers.
///
/// Those are plain vectors, which abort the program if the system refuses them, so counted storage has
/// to be refused first. Under such a limit, the process's size is read once for each MiB taken.
pub(super) fn has_room(used: u64, more: u64) -> bool {
    const STEP: u64 = 1 << 20;
    static IS_LIMITED: OnceLock<bool> = OnceLock::new();
    static TAKEN: AtomicU64 = AtomicU64::new(STEP - 1);
    let is_due = *IS_LIMITED.get_or_init(|| left_by_ulimit(&read).is_some())
        && (TAKEN.fetch_add(more, Relaxed) % STEP).saturating_add(more) >= STEP;
    let wanted = more.saturating_add(OVERHEAD + used / 16);
    !is_due || left_by_ulimit(&read).is_none_or(|left| left >= wanted)
}

/// The bytes that the process may yet map, if `ulimit -v` or `ulimit -d` is set.
fn left_by_ulimit(read: &Read) -> Option<u64> {
    let (limits, sizes) =
        (read("/proc/self/limits".as_ref())?, read("/proc/self/status".as_ref())?);
    let left = |(limit, size): (&str, &str)| -> Option<u64> {
        Some(number(&limits, limit)?.saturating_sub(number(&sizes, size)?.saturating_mul(1024)))
    };
    [("Max address space", "VmSize:"), ("Max data size", "VmData:")]
        .into_iter()
        .filter_map(left)
        .min()
}

/// Gives a file's text. Systems other than Linux have none of the files that are read.
type Read<'a> = dyn Fn(&Path) -> Option<String> + 'a;

fn read(path: &Path) -> Option<String> {
    std::fs::read_to_string(path).ok()
}

/// The number that follows a label at the start of a line.
fn number(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// Every limit on resident memory that Linux states, in bytes.
fn limits(read: &Read) -> Vec<u64> {
    let number = |path: &Path, label: &str| number(&read(path)?, label);
    let available =
        number("/proc/meminfo".as_ref(), "MemAvailable:").map(|kib| kib.saturating_mul(1024));
    let mut limits = Vec::from_iter(available);
    for line in read("/proc/self/cgroup".as_ref()).unwrap_or_default().lines() {
        // Above `memory.high` a process is not killed, but is slowed almost to a stop.
        let (root, files, group): (_, &[&str], _) =
            match line.splitn(3, ':').collect::<Vec<&str>>()[..] {
                [_, "", group] => ("/sys/fs/cgroup", &["memory.max", "memory.high"], group),
                [_, kinds, group] if kinds.split(',').any(|kind| kind == "memory") => {
                    ("/sys/fs/cgroup/memory", &["memory.limit_in_bytes"], group)
                }
                _ => continue,
            };
        // A batch scheduler sets its limit on a group above the process's own.
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            let folder = Path::new(root).join(group);
            limits.extend(files.iter().filter_map(|file| number(&folder.join(file), "")));
        }
    }
    limits
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn reading<T>(files: &[(&str, &str)], work: fn(&Read) -> T) -> T {
        work(&|path| {
            files.iter().find(|(name, _)| path == Path::new(name)).map(|(_, text)| text.to_string())
        })
    }

    #[test]
    fn the_tighter_of_the_soft_ulimits_is_what_is_left() {
        let left = |data: &str, space: &str| {
            let limits =
                format!("Max data size {data} unlimited\nMax address space {space} 99999\n");
            let sizes = "VmPeak:\t 9 kB\nVmSize:\t 5 kB\nVmData:\t 2 kB\n";
            reading(&[("/proc/self/limits", &limits), ("/proc/self/status", sizes)], left_by_ulimit)
        };
        assert_eq!(left("unlimited", "unlimited"), None);
        assert_eq!(left("unlimited", "6000"), Some(880));
        assert_eq!(left("2100", "6000"), Some(52));
        assert_eq!(left("2100", "10"), Some(0));
    }

    #[test]
    fn the_machine_and_every_group_above_the_process_are_read() {
        let version_2 = [
            ("/proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:   2000 kB\n"),
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/step/memory.high", "300000\n"),
            ("/sys/fs/cgroup/job/memory.max", "500000\n"),
        ];
        assert_eq!(reading(&version_2, limits), [2_048_000, 300_000, 500_000]);
        let version_1 = [
            ("/proc/self/cgroup", "5:cpu:/\n4:memory:/hidden\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "700000\n"),
        ];
        assert_eq!(reading(&version_1, limits), [700_000]);
        assert!(reading(&[], limits).is_empty());
    }
}
