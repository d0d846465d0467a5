//! Players who choose at random among the jumps that their rule allows (Bell 2008, §2.3).
//!
//! The exact chance of a win is summed over positions, a jump at a time. `odds` is its fraction.

mod odds;

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;
use pegsol_core::{Goal, IllegalJump, Jump, Position, Problem, Solution};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::invariants::exit_count::ExitCount;
use crate::invariants::sax::{LosingJump, Sax};
pub use odds::{Odds, ParseOddsError};

/// The positions that [`Player::odds`] may visit, times the board's holes.
const MAX_WORK: usize = 1 << 25;

/// A smaller board is charged for this many holes, since a position has a fixed cost.
const LEAST_HOLES: usize = 32;

/// A player who picks evenly at random among the jumps that a rule allows, and loses when it
/// allows none.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Problem};
/// use pegsol_pagoda::Player;
///
/// // The first row of Table 2.
/// let board = Board::triangle(5)?;
/// let problem = Problem::vacate(&board, board.hole("a1")?)?;
/// for (player, one_in) in [(Player::a(), 146.0), (Player::b(), 47.0), (Player::c(), 7.0)] {
///     assert_eq!(player.odds(&problem)?.one_in().map(f64::round), Some(one_in));
/// }
///
/// // A rule of your own: jump only with the topmost peg that can.
/// let topmost = Player::new(|position| {
///     let first = position.jumps().next().map(|jump| jump.from());
///     position.jumps().filter(|jump| Some(jump.from()) == first).collect()
/// });
/// assert!(topmost.simulate(&problem, 1000, 7)? < 100);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Player(Rule);

#[derive(Clone)]
enum Rule {
    AnyJump,
    OfThumb,
    KeepUp(ExitCount),
    Own(Arc<Strategy>),
}

type Strategy = dyn Fn(&Position) -> Vec<Jump> + Send + Sync;

/// A position that the player can reach, the chance of that, and the jumps to pick from.
struct Turn {
    position: Position,
    share: BigUint,
    jumps: Vec<Jump>,
}

impl Player {
    /// The player who picks among the jumps that `strategy` lists. One that is listed twice is
    /// twice as likely. The same position must always get the same list.
    pub fn new(strategy: impl Fn(&Position) -> Vec<Jump> + Send + Sync + 'static) -> Player {
        Player(Rule::Own(Arc::new(strategy)))
    }

    /// Player A, who makes any legal jump.
    pub fn a() -> Player {
        Player(Rule::AnyJump)
    }

    /// Player B, whose rule of thumb is never to jump into a corner or out of the interior. The
    /// last jump is exempt, and so is the jump into a lone vacancy if the rule allows none.
    pub fn b() -> Player {
        Player(Rule::OfThumb)
    }

    /// Player C, who [keeps up](Player::keeping) the SAX count, on T<sub>5</sub> only.
    pub fn c() -> Player {
        Player::keeping(Sax::exit_count().clone())
    }

    /// The player who never lets `count` fall below the goal's. With no set finish, that floor is
    /// zero, or the present count if it is lower. The exemptions are [Player B's](Player::b).
    pub fn keeping(count: ExitCount) -> Player {
        Player(Rule::KeepUp(count))
    }

    /// The exact chance of reaching the goal.
    ///
    /// # Errors
    ///
    /// As for [`Player::play`], or if the player can reach too many positions: over 2²⁰, or on a
    /// board of `n` > 32 holes, over 2²⁵ / `n`.
    pub fn odds(&self, problem: &Problem) -> Result<Odds, PlayError> {
        let limit = MAX_WORK / problem.board().hole_count().max(LEAST_HOLES);
        let mut room = limit;
        // The chance of passing through each position is its share of `whole`.
        let mut whole = BigUint::from(1_u8);
        let mut layer: HashMap<Position, BigUint> = HashMap::new();
        *layer.entry(self.start(problem)?.clone()).or_default() += &whole;
        for _ in 0..problem.jump_count().unwrap_or(0) {
            let mut turns: Vec<Turn> = Vec::new();
            let mut sizes: Vec<usize> = Vec::new();
            // Each share is multiplied by this, so that it divides evenly among its jumps.
            let mut finer = BigUint::from(1_u8);
            for (position, share) in layer {
                let jumps = self.choices(&position, problem.goal());
                if jumps.is_empty() {
                    continue;
                } else if !sizes.contains(&jumps.len()) {
                    sizes.push(jumps.len());
                    finer *= jumps.len();
                }
                turns.push(Turn { position, share, jumps });
            }
            if turns.is_empty() {
                return Ok(Odds::new(BigUint::ZERO, whole));
            }
            layer = HashMap::new();
            for Turn { position, share, jumps } in turns {
                let share = share * &finer / jumps.len();
                for jump in jumps {
                    let mut next = position.clone();
                    play(&mut next, jump)?;
                    *layer.entry(next).or_default() += &share;
                    if layer.len() > room {
                        return Err(PlayError::TooManyPositions { limit });
                    }
                }
            }
            room -= layer.len();
            whole *= finer;
        }
        let mut wins = BigUint::ZERO;
        for (end, share) in layer {
            if problem.goal().is_met_by(&end) {
                wins += &share;
            }
        }
        Ok(Odds::new(wins, whole))
    }

    /// The jumps of one game, won or lost. A seed gives the same game on every machine.
    ///
    /// Each jump takes a look at the whole position, so a game's time is quadratic in the holes.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Problem};
    /// use pegsol_pagoda::Player;
    ///
    /// let problem = Problem::vacate(&Board::english(), "d4".parse()?)?;
    /// let game = Player::a().play(&problem, 7)?;
    /// assert_eq!(game.vacancy(), problem.vacancy());
    /// assert_eq!(game, Player::a().play(&problem, 7)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the start is not fixed, the player's count is for another board, or a strategy lists an
    /// illegal jump.
    pub fn play(&self, problem: &Problem, seed: u64) -> Result<Solution, PlayError> {
        let (jumps, _) = self.game(problem, &mut Pcg64::seed_from_u64(seed))?;
        Ok(jumps.into_iter().collect())
    }

    /// How many of `games` games are won. A seed gives the same number on every machine.
    ///
    /// # Errors
    ///
    /// As for [`Player::play`].
    pub fn simulate(&self, problem: &Problem, games: u64, seed: u64) -> Result<u64, PlayError> {
        self.start(problem)?;
        let mut random = Pcg64::seed_from_u64(seed);
        (0..games).map(|_| self.game(problem, &mut random).map(|(_, won)| u64::from(won))).sum()
    }

    fn game(&self, problem: &Problem, random: &mut Pcg64) -> Result<(Vec<Jump>, bool), PlayError> {
        let mut position = self.start(problem)?.clone();
        let mut played = Vec::new();
        while position.peg_count() > problem.goal().peg_count() {
            let jumps = self.choices(&position, problem.goal());
            // Scaling the generator's own output keeps games the same across versions of `rand`.
            let pick = (u128::from(random.next_u64()) * jumps.len() as u128) >> 64;
            let Some(&jump) = jumps.get(pick as usize) else { break };
            play(&mut position, jump)?;
            played.push(jump);
        }
        Ok((played, problem.goal().is_met_by(&position)))
    }

    fn start<'a>(&self, problem: &'a Problem) -> Result<&'a Position, PlayError> {
        match &self.0 {
            Rule::KeepUp(count) if count.board() != problem.board() => Err(PlayError::OtherBoard),
            _ => problem.start().ok_or(PlayError::NoFixedStart),
        }
    }

    fn choices(&self, position: &Position, goal: &Goal) -> Vec<Jump> {
        match &self.0 {
            Rule::AnyJump => position.jumps().collect(),
            Rule::OfThumb => allowed(position, goal, &|jump| {
                let kind = LosingJump::of(position.board(), jump);
                !matches!(kind, Some(LosingJump::IntoCorner | LosingJump::OutOfInterior))
            }),
            Rule::KeepUp(count) => {
                let now = count.value(position);
                let floor = goal.position().map_or(now.min(0), |goal| count.value(goal));
                allowed(position, goal, &|jump| {
                    count.loss(position, jump).is_ok_and(|loss| now - loss >= floor)
                })
            }
            Rule::Own(strategy) => strategy(position),
        }
    }
}

/// The legal jumps that pass a rule. The last jump of a game is exempt, and so are the jumps into a
/// lone vacancy if the rule allows none.
fn allowed(position: &Position, goal: &Goal, rule: &dyn Fn(Jump) -> bool) -> Vec<Jump> {
    let is_last = position.peg_count() == goal.peg_count() + 1;
    let mut jumps: Vec<Jump> = position.jumps().collect();
    jumps.retain(|&jump| is_last || rule(jump));
    let is_forced = jumps.is_empty() && position.sole_vacancy().is_some();
    if is_forced { position.jumps().collect() } else { jumps }
}

fn play(position: &mut Position, jump: Jump) -> Result<(), PlayError> {
    position.play(jump).map_err(|reason| PlayError::Illegal { jump, reason })
}

impl fmt::Debug for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Rule::AnyJump => f.write_str("Player::a()"),
            Rule::OfThumb => f.write_str("Player::b()"),
            Rule::KeepUp(count) => write!(f, "Player::keeping({count:?})"),
            Rule::Own(_) => f.write_str("Player::new(..)"),
        }
    }
}

/// Why a [`Player`] cannot take on a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlayError {
    /// The problem starts from any vacancy.
    #[error("a player needs a fixed start, and this problem starts from any vacancy")]
    NoFixedStart,
    /// The player keeps up a count on another board.
    #[error("the player keeps up a count that is for another board")]
    OtherBoard,
    /// A strategy listed an illegal jump.
    #[error("the strategy chose {jump}: {reason}")]
    #[non_exhaustive]
    Illegal {
        /// The jump.
        jump: Jump,
        /// What is wrong with it.
        reason: IllegalJump,
    },
    /// There are too many positions for exact odds. [`Player::simulate`] has no such limit.
    #[error("the player can reach over {limit} positions, which is too many for exact odds")]
    #[non_exhaustive]
    TooManyPositions {
        /// The most that are visited on this board.
        limit: usize,
    },
}
