//! The tests of `pegsol-pagoda`, a module to a topic.

mod aims;
#[cfg(feature = "serde")]
mod binary_forms;
mod brute;
mod exits;
mod explanations;
mod merson;
mod pagodas;
mod partitions;
mod peg_types;
mod players;
mod proofs;
#[cfg(feature = "serde")]
mod serde_forms;
mod soundness;
mod support;
mod triples;
