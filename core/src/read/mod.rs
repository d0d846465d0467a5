//! Reading solutions and diagrams as people write them.
//!
//! `text` turns bytes into characters and `json` turns those into events, for both readers. The
//! folders `solution` and `diagram` each state the rule that their reader follows.

mod coordinates;
mod diagram;
mod error;
mod json;
mod solution;
mod text;

use itertools::Itertools;

pub use self::coordinates::{Coordinates, CoordinatesError};
pub use self::diagram::{DiagramReader, Doubt, Reading, Symbols, SymbolsError};
use self::error::{MAX_TOKEN, Place, Result, describe};
pub use self::error::{ReadError, ReadErrorKind};
use self::json::{Event, Events, Field};
pub use self::solution::SolutionReader;
use self::text::{AnyText, Text};
use crate::board::hole::parse_digits;
use crate::text::diagram::{DIAGONALS, ROW_WITH_NO_HOLES};
use crate::text::excerpt::excerpt;
use crate::{Board, BoardError, Direction, Goal, Hole, HoleError, Jump, Lattice, Notation};
use crate::{Position, Problem, Replay, Run, Shape, Solution, VerifyError};
