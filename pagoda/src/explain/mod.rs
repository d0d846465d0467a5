//! Proofs for a reader, worded after Bell 2008. No code here decides whether a proof is true.
//!
//! `prose` writes a whole proof, with `colouring` for the proofs from classes, `counting` for those from
//! weights, and `partition` for those from costs. `summary` has a proof in one sentence, and `clauses`
//! the wording that text and pictures share. `names` names the holes, `text` lays out sentences and
//! diagrams, and `picture` draws SVG.

mod clauses;
mod colouring;
mod counting;
mod names;
mod partition;
mod picture;
mod prose;
pub(crate) mod summary;
mod text;
