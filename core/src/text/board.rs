//! Printing and parsing a board: by its name, or by its lattice and its runs.

use std::fmt;
use std::str::FromStr;

use crate::lists::join;
use crate::text::excerpt::excerpt;
use crate::{Board, BoardError, Hole, Lattice, Run};

/// Follows a square board's name to give it diagonal jumps.
const DIAGONALS: &str = "diagonals";

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.outline(), self.lattice()) {
            (Some(shape), Lattice::Diagonal) => f.pad(&format!("{shape}+{DIAGONALS}")),
            (Some(shape), _) => shape.fmt(f),
            (None, lattice) => write!(f, "{lattice}:{}", join(self.runs(), ",")),
        }
    }
}

debug_as_display!(Board);

impl FromStr for Board {
    type Err = BoardError;

    fn from_str(text: &str) -> Result<Board, BoardError> {
        match text.rsplit_once('+') {
            Some((board, suffix)) if suffix.trim().eq_ignore_ascii_case(DIAGONALS) => {
                Board::parse_plain(board)?.with_diagonals()
            }
            _ => Board::parse_plain(text),
        }
    }
}

impl Board {
    fn parse_plain(text: &str) -> Result<Board, BoardError> {
        let listed = text.split_once(':').and_then(|(name, runs)| Some((name.parse().ok()?, runs)));
        // `square:6` is a shape, and `square:a1-f1` a list: no hole's name begins with a digit.
        let is_list = |&(lattice, runs): &(Lattice, &str)| {
            lattice != Lattice::Square
                || !runs.trim_start().starts_with(|c: char| c.is_ascii_digit())
        };
        let Some((lattice, runs)) = listed.filter(is_list) else {
            return Board::new(text.parse()?);
        };
        let mut parsed: Vec<Run> = Vec::new();
        for run in runs.split(',') {
            parsed.push(parse_run(run).ok_or_else(|| BoardError::BadRun(excerpt(run)))?);
        }
        Board::from_runs(lattice, parsed)
    }
}

fn parse_run(text: &str) -> Option<Run> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let (first, last): (Hole, Hole) = (first.parse().ok()?, last.parse().ok()?);
    (first.y() == last.y()).then_some(Run::new(first.y(), first.x(), last.x()))
}
