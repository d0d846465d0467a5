//! The crate's only `unsafe` code: instructions chosen at run time, and calls to the system.
//! Everything here has a portable path with the same results.
#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::mem::MaybeUninit;

/// Knows whether the processor has BMI2.
#[derive(Clone, Copy)]
pub(crate) struct Cpu {
    #[cfg(target_arch = "x86_64")]
    has_bmi2: bool,
}

/// Runs `work` compiled for POPCNT, BMI and AVX2 if the processor has them.
///
/// Only code that is inlined into `work` gains, so mark the closure and what it calls
/// `#[inline(always)]`, and call this inside a thread's job rather than around it. It is compiled twice, so
/// keep it to one hot loop.
#[inline(always)]
pub(crate) fn dispatch<R>(work: impl FnOnce(Cpu) -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "popcnt,lzcnt,bmi1,bmi2,avx2")]
        fn modern<R>(work: impl FnOnce(Cpu) -> R) -> R {
            work(Cpu { has_bmi2: true })
        }

        /// Few processors lack the features, so this copy is compiled for size.
        #[cold]
        #[inline(never)]
        fn older<R>(work: impl FnOnce(Cpu) -> R) -> R {
            work(Cpu::PORTABLE)
        }

        // SAFETY: `detect` has found every feature that `modern` is compiled for.
        if Cpu::detect().has_bmi2 { unsafe { modern(work) } } else { older(work) }
    }
    #[cfg(not(target_arch = "x86_64"))]
    work(Cpu::PORTABLE)
}

/// As [`dispatch`] for positions of one word or two. For wider ones, `work` is compiled only once.
#[inline(always)]
pub(crate) fn dispatch_narrow<const N: usize, R>(work: impl FnOnce(Cpu) -> R) -> R {
    if const { N <= 2 } { dispatch(work) } else { work(Cpu::PORTABLE) }
}

impl Cpu {
    const PORTABLE: Cpu = Cpu {
        #[cfg(target_arch = "x86_64")]
        has_bmi2: false,
    };

    /// It has BMI2 only if the processor has every feature that [`dispatch`] uses.
    pub(crate) fn detect() -> Cpu {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            let has_bits = has!("popcnt") && has!("lzcnt") && has!("bmi1") && has!("bmi2");
            Cpu { has_bmi2: has_bits && has!("avx2") }
        }
        #[cfg(not(target_arch = "x86_64"))]
        Cpu::PORTABLE
    }

    /// The bits of `word` under `mask`, packed at the low end.
    #[inline(always)]
    pub(crate) fn extract(self, word: u64, mut mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_bmi2 {
            // SAFETY: `has_bmi2` is set only after detecting BMI2.
            return unsafe { std::arch::x86_64::_pext_u64(word, mask) };
        }
        let mut packed = 0;
        for place in 0..mask.count_ones() {
            packed |= (word >> mask.trailing_zeros() & 1) << place;
            mask &= mask - 1;
        }
        packed
    }

    /// The low bits of `packed`, spread out under `mask`. It undoes [`extract`](Cpu::extract).
    #[inline(always)]
    pub(crate) fn deposit(self, packed: u64, mut mask: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.has_bmi2 {
            // SAFETY: `has_bmi2` is set only after detecting BMI2.
            return unsafe { std::arch::x86_64::_pdep_u64(packed, mask) };
        }
        let mut word = 0;
        for place in 0..mask.count_ones() {
            word |= (packed >> place & 1) << mask.trailing_zeros();
            mask &= mask - 1;
        }
        word
    }
}

/// Starts loading `item` into the cache.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch changes nothing that a program can see.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}

/// Asks for huge pages, which spare a large table most of its page faults and TLB misses.
pub(crate) fn advise_huge_pages<T>(storage: &mut [MaybeUninit<T>]) {
    #[cfg(target_os = "linux")]
    advise(storage, 2 << 20, libc::MADV_HUGEPAGE);
    #[cfg(not(target_os = "linux"))]
    let _ = storage;
}

/// Returns the pages of storage that is about to be freed to the system.
pub(crate) fn release_pages<T>(storage: &mut [MaybeUninit<T>]) {
    // Small blocks are soon reused, and are not worth a system call.
    #[cfg(target_os = "linux")]
    if size_of_val(storage) >= 256 << 10 {
        advise(storage, 64 << 10, libc::MADV_DONTNEED);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = storage;
}

/// Returns to the system the small blocks that have been freed, which glibc would keep resident.
pub(crate) fn trim_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it touches only memory that the allocator holds free, under the allocator's locks.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// The machine's memory in bytes, where the system says.
pub(crate) fn physical_memory() -> Option<u64> {
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    {
        // SAFETY: `sysconf` only reads a constant of the system.
        let read = |name: libc::c_int| u64::try_from(unsafe { libc::sysconf(name) }).ok();
        read(libc::_SC_PHYS_PAGES)?.checked_mul(read(libc::_SC_PAGESIZE)?)
    }
    #[cfg(not(any(target_os = "linux", target_os = "macos")))]
    None
}

/// The most bytes that `ulimit -f` allows in a file.
pub(crate) fn max_file_size() -> u64 {
    #[cfg(unix)]
    {
        let mut limit =
            libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: it writes only to `limit`, and leaves it as it is if it fails.
        unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
        #[allow(clippy::useless_conversion, reason = "its type depends on the system")]
        u64::try_from(limit.rlim_cur).unwrap_or(u64::MAX)
    }
    #[cfg(not(unix))]
    u64::MAX
}

/// Takes the system's lock on a file until it is closed, or gives false if another has it.
pub(crate) fn try_lock(file: &File) -> io::Result<bool> {
    #[cfg(all(unix, not(target_os = "solaris")))]
    {
        // SAFETY: the descriptor is open for as long as `file` is borrowed.
        let code = unsafe {
            libc::flock(std::os::fd::AsRawFd::as_raw_fd(file), libc::LOCK_EX | libc::LOCK_NB)
        };
        match (code, io::Error::last_os_error()) {
            (0, _) => Ok(true),
            (_, error) if error.kind() == io::ErrorKind::WouldBlock => Ok(false),
            (_, error) => Err(error),
        }
    }
    #[cfg(windows)]
    match fs4::FileExt::try_lock(file) {
        Ok(()) => Ok(true),
        Err(fs4::TryLockError::WouldBlock) => Ok(false),
        Err(fs4::TryLockError::Error(error)) => Err(error),
    }
    #[cfg(not(any(all(unix, not(target_os = "solaris")), windows)))]
    file.metadata().and(Err(io::ErrorKind::Unsupported.into()))
}

/// Gives advice about the whole, aligned blocks inside `storage`. A refusal costs only speed.
#[cfg(target_os = "linux")]
fn advise<T>(storage: &mut [MaybeUninit<T>], block: usize, advice: libc::c_int) {
    // SAFETY: these are the same bytes, borrowed exclusively, and any byte may be uninitialized.
    let bytes = unsafe {
        std::slice::from_raw_parts_mut(storage.as_mut_ptr().cast(), size_of_val(storage))
    };
    advise_bytes(bytes, block, advice);
}

#[cfg(target_os = "linux")]
fn advise_bytes(storage: &mut [MaybeUninit<u8>], block: usize, advice: libc::c_int) {
    let start: *mut u8 = storage.as_mut_ptr().cast();
    let skipped = start.addr().wrapping_neg() % block;
    let len = size_of_val(storage).saturating_sub(skipped) / block * block;
    // SAFETY: `sysconf` only reads a constant of the system.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) };
    if len > 0 && usize::try_from(page).is_ok_and(|page| block.is_multiple_of(page)) {
        // SAFETY: the range is whole pages within `storage`, which is borrowed exclusively and
        // holds no values, so nothing is lost if its contents change.
        unsafe { libc::madvise(start.add(skipped).cast(), len, advice) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_path_agrees_with_the_processor() {
        let words = (1..200_u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)).chain([0, !0]);
        for (word, mask) in words.clone().zip(words.rev()) {
            let packed = Cpu::PORTABLE.extract(word, mask);
            assert_eq!(packed, dispatch(|cpu| cpu.extract(word, mask)));
            assert_eq!(Cpu::PORTABLE.deposit(packed, mask), word & mask);
            assert_eq!(dispatch(|cpu| cpu.deposit(packed, mask)), word & mask);
        }
    }
}
