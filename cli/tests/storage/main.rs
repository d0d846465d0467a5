//! Runs that are killed, run out of disk or memory, or lose a process, as real processes.
#![cfg(unix)]

mod cluster;
mod disk;
#[cfg(target_os = "linux")]
mod memory;
mod support;
