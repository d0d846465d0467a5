//! Quantities that no jump raises, or that few jumps change (Bell 2008, §2.2, §2.3 and addendum).
//!
//! `pagoda` has pagoda functions, and `conway` the one for reaching a hole. `exit_count` has
//! Beasley's count of fodder less exits, `sax` its form on T5, and `parity` the parity counts.
//! `region`, `mask` and `peg_type` are the sets of holes that they count over.

pub mod conway;
pub(crate) mod exit_count;
pub(crate) mod mask;
pub(crate) mod pagoda;
pub(crate) mod parity;
pub(crate) mod peg_type;
pub(crate) mod region;
pub(crate) mod sax;
