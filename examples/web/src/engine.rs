//! The requests, and which function answers each.

use serde::Deserialize;
use serde_json::Value;

use crate::edit::Change;
use crate::game::Link;
use crate::hints::Adviser;
use crate::limits::Allowance;
use crate::solve::Aim;
use crate::{Result, construction, edit, hints, proof, setup, solve, view};

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum Request {
    View { game: Link },
    Edit { game: Link, change: Change },
    Start { board: String },
    Puzzle { board: String, pegs: usize, seed: String, limits: Allowance },
    Paste { text: String, symbols: Option<String>, lattice: Option<String> },
    Hints(hints::Request),
    Why { game: Link },
    Solve { game: Link, aim: Aim, limits: Allowance },
    Count { game: Link, limits: Allowance },
    Construct { side: u32, vacate: Option<String> },
}

/// Answers the page's requests. All that it keeps between them is what its hints have searched.
#[derive(Default)]
pub struct Engine {
    adviser: Adviser,
}

impl Engine {
    /// Answers a request such as `{"start": {"board": "english"}}`.
    ///
    /// A search calls `watch` about ten times a second with its progress in JSON. Once that returns
    /// true, the search stops and answers with its best so far. Hints also call it with each verdict.
    ///
    /// # Errors
    ///
    /// A message for the player, if the request cannot be met.
    pub fn ask(
        &mut self,
        request: &str,
        watch: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> std::result::Result<String, String> {
        let reply = self.reply(request, watch);
        reply.map(|reply| reply.to_string()).map_err(|error| error.to_string())
    }

    fn reply(
        &mut self,
        request: &str,
        watch: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Result<Value> {
        match serde_json::from_str(request)? {
            Request::View { game } => Ok(view::view(&game.read()?)),
            Request::Edit { game, change } => edit::edit(&game.read()?, change),
            Request::Start { board } => setup::start(&board),
            Request::Puzzle { board, pegs, seed, limits } => {
                setup::puzzle(&board, pegs, &seed, limits.watched(watch))
            }
            Request::Paste { text, symbols, lattice } => {
                setup::paste(&text, symbols.as_deref(), lattice.as_deref())
            }
            Request::Hints(request) => self.adviser.hints(request, watch),
            Request::Why { game } => proof::why(&game.read()?),
            Request::Solve { game, aim, limits } => {
                solve::solve(&game.read()?, aim, limits.watched(watch))
            }
            Request::Count { game, limits } => solve::count(&game.read()?, limits.watched(watch)),
            Request::Construct { side, vacate } => construction::triangle(side, vacate.as_deref()),
        }
    }
}
