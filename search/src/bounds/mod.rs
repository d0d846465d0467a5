//! Whatever shows a position to be lost, so that a search can drop it.
//!
//! `moves` has the lower bounds on the moves that a position needs. `cuts` has the pagoda functions that
//! are learnt by searches that do not count moves. Both find their weights by the `simplex` method.

pub(crate) mod cuts;
pub(crate) mod moves;
mod simplex;
