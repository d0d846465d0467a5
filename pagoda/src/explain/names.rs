//! Naming holes as the reader's notation does.

use std::cell::Cell;
use std::fmt::Display;

use pegsol_core::__private::join;
use pegsol_core::{Board, Diagram, Hole, Jump, Notation};

use super::text::{can_draw, fits, list, panels};
use crate::invariants::region::Region;

pub(super) struct Names {
    pub(super) notation: Notation,
    has_shown_key: Cell<bool>,
}

impl Names {
    /// Another board's numbers would name the wrong holes, so its notation is not used.
    pub(super) fn new(board: &Board, notation: &Notation) -> Names {
        let notation =
            if notation.board() == board { notation.clone() } else { Notation::new(board) };
        Names { notation, has_shown_key: Cell::new(false) }
    }

    /// `a1, b3 or c5`
    pub(super) fn any_of(&self, holes: &[Hole]) -> String {
        list(&self.holes(holes), "or")
    }

    fn holes(&self, holes: &[Hole]) -> Vec<String> {
        holes.iter().map(|&hole| self.notation.name(hole)).collect()
    }

    pub(super) fn jumps(&self, jumps: &[Jump]) -> Vec<String> {
        jumps.iter().map(|&jump| self.notation.format_moves([jump])).collect()
    }

    pub(super) fn region(&self, region: &Region) -> String {
        format!("{{{}}}", join(self.holes(region.holes()), ", "))
    }

    /// Draws diagrams side by side. The first call adds a key to the holes' names, if that fits. It
    /// gives `None` if there is nothing to draw, or the board is too large.
    pub(super) fn panels(&self, diagrams: &[(&str, &dyn Display)]) -> Option<String> {
        let board = Some(self.notation.board()).filter(|board| can_draw(board))?;
        let key = Diagram::new(board, |hole| self.notation.name(hole));
        let is_due = !self.has_shown_key.get() && fits(&key);
        self.has_shown_key.set(self.has_shown_key.get() || is_due);
        let mut all: Vec<(&str, &dyn Display)> = diagrams.to_vec();
        if is_due {
            all.push(("holes", &key));
        }
        (!all.is_empty()).then(|| panels(&all))
    }

    /// The key to the holes' names, unless it has been shown. A large board gets a sentence.
    pub(super) fn key(&self) -> Option<String> {
        self.panels(&[]).or_else(|| {
            let first = self.notation.board().holes().next()?;
            let name = self.notation.name(first);
            (!self.has_shown_key.replace(true)).then(|| match name == first.to_string() {
                true => "A hole is named by its column's letters and its row, from a1.".into(),
                false => format!("The holes are numbered row by row, from {name}."),
            })
        })
    }
}
