//! Everything that the page knows about peg solitaire, as requests and replies in JSON.
//!
//! The page keeps a game as the few strings of its link, and asks an [`Engine`] what they mean. One
//! engine runs on the page's thread for the requests that are quick, and others run in workers.
//!
//! | file | requests |
//! |---|---|
//! | `view` | `view` |
//! | `setup` | `start`, `puzzle`, `paste` |
//! | `edit` | `edit` |
//! | `solve` | `solve`, `count` |
//! | `hints` | `hints` |
//! | `proof` | `why` |
//! | `construction` | `construct` |

#[cfg(target_family = "wasm")]
#[allow(unreachable_pub, reason = "JavaScript reaches it")]
mod binding;
mod construction;
mod edit;
mod engine;
mod game;
mod hints;
mod limits;
mod proof;
mod setup;
mod solve;
mod view;

pub use engine::Engine;

/// An error is only ever shown, so its type is of no account.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
