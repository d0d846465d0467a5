//! One position's jumps, while they are being decided.

use std::ops::ControlFlow;

use pegsol_core::Triple;

use super::advice::Hint;
use crate::Status;
use crate::layers::bfs::Space;
use crate::problem::Bits;
use crate::runtime::Budget;

/// Is told of each jump as it is decided, and says whether to go on.
pub(super) type Observer<'a> = dyn FnMut(Hint) -> ControlFlow<()> + 'a;

pub(super) struct Question<'a> {
    pub(super) parent: Bits,
    /// The position after each hint's jump.
    pub(super) children: Vec<Bits>,
    pub(super) hints: &'a mut [Hint],
    pub(super) budget: &'a Budget,
    /// `None` once it has asked to stop.
    pub(super) observer: Option<&'a mut Observer<'a>>,
}

impl Question<'_> {
    /// Records whether the jump at this place wins, unless that is known already.
    pub(super) fn decide(&mut self, place: usize, wins: bool) {
        let hint = &mut self.hints[place];
        if hint.status == Status::Undecided {
            hint.status = if wins { Status::Solved } else { Status::Impossible };
            self.observer.take_if(|observer| observer(*hint).is_break());
        }
    }

    pub(super) fn undecided(&self) -> impl Iterator<Item = Bits> + '_ {
        let children = self.children.iter().zip(&*self.hints);
        children.filter(|(_, hint)| hint.status == Status::Undecided).map(|(&child, _)| child)
    }

    /// Whether every jump is decided, or no more are wanted.
    pub(super) fn is_over(&self) -> bool {
        self.observer.is_none() || self.undecided().next().is_none()
    }

    /// Whether the parent, or one of its children, is still to be decided.
    pub(super) fn is_open(&self, pegs: Bits) -> bool {
        if self.is_over() {
            false
        } else if pegs == self.parent {
            self.hints.iter().all(|hint| hint.status != Status::Solved)
        } else {
            self.undecided().any(|child| child == pegs)
        }
    }

    /// The jumps that lose at the parent, and share no hole with the one that leads to `pegs`, if
    /// that is a child. The order of two such jumps makes no difference, so they lose there too.
    pub(super) fn still_losing(&self, space: &Space, pegs: Bits) -> Vec<Triple> {
        let mut jumps: Vec<Triple> = Vec::new();
        space.jumps(self.parent, &mut jumps);
        jumps.retain(|&jump| {
            let other = self.parent.after(jump);
            let place = self.children.iter().position(|&each| each == other);
            ((other ^ self.parent) & (pegs ^ self.parent)).is_empty()
                && place.is_some_and(|place| self.hints[place].status == Status::Impossible)
        });
        jumps
    }
}
