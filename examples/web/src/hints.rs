//! Which jumps still win.

use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;
use pegsol::search::Hints;
use pegsol::{Problem, Status};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::Result;
use crate::game::{Link, in_field};
use crate::limits::Allowance;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Request {
    game: Link,
    wanted: Wanted,
    /// The moves of games from the start that are known to win.
    #[serde(default)]
    known: Vec<String>,
    limits: Allowance,
}

/// When a search for hints may stop.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
enum Wanted {
    OneWin,
    EveryJump,
}

/// The hints for the last problem that was asked about. After one search, most of a game is looked
/// up.
#[derive(Default)]
pub(crate) struct Adviser(Option<(Problem, Hints)>);

impl Adviser {
    /// The status of the position, and of each legal jump in the order of the view's.
    ///
    /// `watch` is told of each verdict as it comes, and stops the search by returning true.
    pub(crate) fn hints(
        &mut self,
        Request { game, wanted, known, limits }: Request,
        watch: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Result<Value> {
        let game = game.read()?;
        let problem = Problem::new(game.start.clone(), game.goal.clone())?;
        let kept = match self.0.take().filter(|(known, _)| *known == problem) {
            Some((_, hints)) => hints,
            None => Hints::new(&problem)?,
        };
        let (_, hints) = self.0.insert((problem, kept));
        let watch = Arc::new(watch);
        let on_progress = Arc::clone(&watch);
        hints.set_limits(limits.watched(move |progress| on_progress(progress)));
        for moves in known {
            hints.learn(&in_field("known", moves.parse())?)?;
        }
        let advice = hints.at_observed(game.position(), |hint| {
            let verdict =
                json!({ "jump": hint.jump().to_string(), "status": hint.status().to_string() });
            let is_enough = wanted == Wanted::OneWin && hint.status() == Status::Solved;
            match watch(&verdict.to_string()) || is_enough {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        })?;
        Ok(json!({
            "status": advice.status().to_string(),
            "jumps": advice.hints().iter().map(|hint| hint.status().to_string()).collect_vec(),
        }))
    }
}
