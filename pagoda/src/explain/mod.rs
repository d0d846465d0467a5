//! Proofs for a reader, worded after Bell 2008. No code here decides whether a proof is true.
//!
//! `prose` writes a whole proof, with `counting` for the proofs from weights, `partition` for those from
//! costs, and `summary` for the sentences that a picture shares. `names` names the holes, `text` lays
//! out sentences and diagrams, and `picture` draws SVG.

mod counting;
mod names;
mod partition;
mod picture;
mod prose;
mod summary;
mod text;
