//! Where a game is meant to end.

use crate::Position;

/// Where a game is meant to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Goal {
    /// One peg, anywhere.
    OnePeg,
    /// Exactly this position.
    Position(Position),
}

impl Goal {
    /// Whether `position` reaches the goal.
    pub fn is_met_by(&self, position: &Position) -> bool {
        match self {
            Goal::OnePeg => position.peg_count() == 1,
            Goal::Position(goal) => goal == position,
        }
    }

    /// The number of pegs left at the end.
    pub fn peg_count(&self) -> usize {
        self.position().map_or(1, Position::peg_count)
    }

    /// The goal position, unless it is one peg anywhere.
    pub fn position(&self) -> Option<&Position> {
        match self {
            Goal::OnePeg => None,
            Goal::Position(goal) => Some(goal),
        }
    }
}

impl From<Position> for Goal {
    fn from(position: Position) -> Goal {
        Goal::Position(position)
    }
}
