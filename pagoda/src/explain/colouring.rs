//! A proof from position classes, told by colouring the holes.
//!
//! A class has a part for each of the lattice's colourings: the colour whose count of pegs differs
//! from the other two in parity, which is the *odd one out*, or none. One colouring nearly always
//! tells the start from the goal, and then the other is left out.

use std::fmt::Display;

use pegsol_core::__private::join;
use pegsol_core::{ClassMismatch, Diagram, Hole, PositionClass, Problem};

use super::clauses::other_finishes;
use super::names::Names;
use super::text::{can_draw, list, wrap};

/// The colours of the first colouring that is shown, and of the second.
pub(super) const LETTERS: [[&str; 3]; 2] = [["A", "B", "C"], ["D", "E", "F"]];

pub(super) struct Colouring<'a> {
    mismatch: &'a ClassMismatch,
    problem: &'a Problem,
    /// The colourings that the argument needs: 0 is by x + y, and 1 by x − y.
    needed: &'static [usize],
}

/// The colour whose count is the odd one out in a class, by one colouring.
fn odd_one_out(class: PositionClass, colouring: usize) -> Option<usize> {
    (class.index() >> (2 * colouring) & 3).checked_sub(1)
}

fn colour_by(hole: Hole, colouring: usize) -> usize {
    [hole.x() + hole.y(), hole.x() - hole.y()][colouring].rem_euclid(3) as usize
}

/// Whether one colouring tells every class that the start can be in from every one of the goal's.
fn separates(mismatch: &ClassMismatch, colouring: usize) -> bool {
    mismatch.start_classes().iter().all(|&start| {
        let mut goals = mismatch.goal_classes().iter();
        goals.all(|&goal| odd_one_out(goal, colouring) != odd_one_out(start, colouring))
    })
}

impl<'a> Colouring<'a> {
    pub(super) fn new(mismatch: &'a ClassMismatch, problem: &'a Problem) -> Colouring<'a> {
        let needed: &[usize] = match [0, 1].map(|colouring| separates(mismatch, colouring)) {
            [true, _] => &[0],
            [false, true] => &[1],
            [false, false] => &[0, 1],
        };
        Colouring { mismatch, problem, needed }
    }

    /// A hole's colour, from 0 to 2, by the first colouring that is shown.
    pub(super) fn colour(&self, hole: Hole) -> usize {
        colour_by(hole, self.needed[0])
    }

    /// A hole's letter in each colouring that is shown.
    pub(super) fn letters(&self, hole: Hole) -> String {
        self.needed.iter().zip(LETTERS).map(|(&by, letters)| letters[colour_by(hole, by)]).collect()
    }

    /// The rule, the diagrams and the argument.
    pub(super) fn paragraphs(&self, names: &Names) -> Vec<String> {
        let colours = Diagram::new(self.problem.board(), |hole| self.letters(hole));
        let mut shown: Vec<(&str, &dyn Display)> = vec![("colours", &colours)];
        if let Some(start) = self.problem.start() {
            shown.push(("start", start));
        }
        // The argument names a goal of one peg.
        if let Some(goal) = self.problem.goal().position().filter(|goal| goal.peg_count() != 1) {
            shown.push(("goal", goal));
        }
        let mut paragraphs: Vec<String> = vec![wrap(&self.rule())];
        paragraphs.extend(names.panels(&shown));
        paragraphs.extend(names.key());
        paragraphs.push(wrap(&self.argument(names)));
        paragraphs
    }

    /// How the holes are coloured, and what a jump does.
    pub(super) fn rule(&self) -> String {
        let again = if self.needed.len() > 1 { ", and again D, E and F" } else { "" };
        let formulas = self.needed.iter().map(|&by| ["(x + y) mod 3", "(x - y) mod 3"][by]);
        let how = if can_draw(self.problem.board()) {
            String::new()
        } else {
            format!(", by {}, for column x and row y from 0", join(formulas, " and "))
        };
        format!(
            "Colour the holes A, B and C{again}{how}. Any three in a line have one of each colour, \
             so a jump changes the number of pegs on every colour by one."
        )
    }

    /// Why the counts at the start cannot become those at the goal.
    pub(super) fn argument(&self, names: &Names) -> String {
        let mut sentences: Vec<String> = Vec::new();
        if let Some((counts, odd)) = self.start_counts() {
            sentences.push(format!("The start has {} pegs on A, B and C.", list(&counts, "and")));
            sentences.push(match odd {
                None => format!(
                    "These are all {}, so they will always be all even or all odd.",
                    parity(counts[0])
                ),
                Some(colour) => format!(
                    "Only {0}'s count is {1}, so {0} stays the odd one out.",
                    LETTERS[0][colour],
                    parity(counts[colour])
                ),
            });
            sentences.push(format!("But {}.", self.against_goal(odd, names)));
        } else {
            sentences.push(format!(
                "A colour is the odd one out if only its count is even, or only its count is odd. \
                 No jump changes which that is. {}.",
                self.in_general("It is")
            ));
        }
        sentences.extend(other_finishes(self.problem, names));
        join(&sentences, " ")
    }

    /// The whole argument as one clause.
    pub(super) fn in_brief(&self, names: &Names) -> String {
        let rule = "a jump changes the number of pegs on each colour by one";
        match self.start_counts() {
            Some((counts, None)) => format!(
                "{rule}, so the counts of {} stay all even or all odd, but {}",
                list(&counts, "and"),
                self.against_goal(None, names)
            ),
            Some((counts, Some(colour))) => format!(
                "{rule}, so {}, with the only {} count of {}, stays the odd one out, but {}",
                LETTERS[0][colour],
                parity(counts[colour]),
                list(&counts, "and"),
                self.against_goal(Some(colour), names)
            ),
            None => {
                let subject = "the odd one out, by even and odd counts, cannot change, but it is";
                format!("{rule}, so {}", self.in_general(subject))
            }
        }
    }

    /// The start's pegs on each colour, and the odd one out, if there is one start and one colouring.
    fn start_counts(&self) -> Option<([usize; 3], Option<usize>)> {
        let &[by] = self.needed else { return None };
        let counts = *self.mismatch.start_counts().get(by)?;
        Some((counts, odd_one_out(self.mismatch.start_classes()[0], by)))
    }

    /// How the goal differs from a start with this odd one out, by one colouring.
    fn against_goal(&self, odd: Option<usize>, names: &Names) -> String {
        let counts = self.mismatch.goal_counts().get(self.needed[0]);
        match (odd, self.problem.finish(), counts) {
            (None, Some(_), _) | (None, _, None) => {
                "one peg makes one count odd and two even".into()
            }
            (Some(_), Some(finish), _) => format!(
                "a last peg on {} would make it {}",
                names.notation.name(finish),
                self.letters(finish)
            ),
            (_, None, Some(counts)) => format!("the goal has {}", list(counts, "and")),
            (Some(colour), None, None) => {
                format!("the board has no {} for a last peg", LETTERS[0][colour])
            }
        }
    }

    /// Lists what can be the odd one out at each end, after the words of `subject`.
    fn in_general(&self, subject: &str) -> String {
        let start = match self.problem.start() {
            Some(_) => "at the start",
            None => "with any one hole empty",
        };
        let goal = match self.problem.goal().position() {
            Some(_) => "at the goal",
            None => "with one peg",
        };
        format!(
            "{subject} {} {start}, and {} {goal}",
            self.odd_ones_out(self.mismatch.start_classes()),
            self.odd_ones_out(self.mismatch.goal_classes())
        )
    }

    /// `A, B or none`, or with two colourings, `A/D or none/F`.
    fn odd_ones_out(&self, classes: &[PositionClass]) -> String {
        let mut all: Vec<String> = Vec::new();
        for &class in classes {
            let each = self.needed.iter().zip(LETTERS).map(|(&by, letters)| {
                odd_one_out(class, by).map_or("none", |colour| letters[colour])
            });
            let named = join(each, "/");
            if !all.contains(&named) {
                all.push(named);
            }
        }
        list(&all, "or")
    }
}

fn parity(count: usize) -> &'static str {
    if count.is_multiple_of(2) { "even" } else { "odd" }
}
