//! Weights, packings and proofs as SVG pictures.

use pegsol_core::{Aim, Lattice, Notation, Picture, PictureError, Problem};

use super::clauses::{against_aim, conclusion, reason};
use super::colouring::{self, Colouring};
use super::counting::figures;
use super::names::Names;
use super::partition::totals;
use super::text::{can_draw, count};
use crate::bounds::packing::{Packing, moves_needed};
use crate::invariants::pagoda::Pagoda;
use crate::proof::argument::{Argument, End};
use crate::proof::{Demand, Proof};

impl Pagoda {
    /// The bare board with its weights.
    ///
    /// # Errors
    ///
    /// If the board has over [`Picture::MAX_HOLES`].
    pub fn picture(&self) -> Result<Picture, PictureError> {
        Ok(Picture::board(self.board())?.labels(|hole| Some(self.weight(hole))))
    }
}

impl Packing {
    /// The bare board with a patch for each region, coloured by its size, as in Figure 11.
    ///
    /// # Errors
    ///
    /// If the board has over [`Picture::MAX_HOLES`].
    pub fn picture(&self) -> Result<Picture, PictureError> {
        Ok(self.paint(Picture::board(self.board())?))
    }

    fn paint(&self, picture: Picture) -> Picture {
        self.regions().fold(picture, |picture, region| {
            let kind = match region.holes().len() {
                1 => "corner".into(),
                2 => "pair".into(),
                size => format!("{size} holes"),
            };
            picture.region(kind, region.holes().iter().copied())
        })
    }
}

impl Proof {
    /// The start, with what the proof counts: its weights and regions, or the holes' colours.
    /// Beside it is a key to the holes' names, and below it a legend and the conclusion.
    ///
    /// Where [`cases`](Proof::cases) need different arguments, it marks their vacancies and
    /// finishes, and each case has a picture of its own.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Problem};
    ///
    /// let board = Board::triangle(5)?;
    /// let b3 = board.hole("b3")?;
    /// let proof = pegsol_pagoda::refute(&Problem::vacate(&board, b3)?.finish_at(b3)?);
    /// let svg = proof.ok_or("no proof")?.picture()?.title("The b3-complement").to_svg();
    /// assert!(svg.contains("exits from {a2, a3, a4}"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has over [`Picture::MAX_HOLES`].
    pub fn picture(&self) -> Result<Picture, PictureError> {
        self.picture_with(&Notation::new(self.problem().board()))
    }

    /// The same picture, with holes named as in [`Proof::display`].
    ///
    /// # Errors
    ///
    /// As for [`Proof::picture`].
    pub fn picture_with(&self, notation: &Notation) -> Result<Picture, PictureError> {
        let board = self.problem().board();
        let names = &Names::new(board, notation);
        let within = self.max_moves().map(|moves| format!(" in {}", count(moves, "move")));
        let mut picture =
            self.draw(names)?.title(format!("No solution{}", within.unwrap_or_default()));
        if let Some(Aim::Reach(hole)) = self.aim() {
            picture = picture.region("the hole to reach", [hole]);
        }
        if can_draw(board) {
            picture = picture.hole_key(&names.notation);
        }
        let picture = self.legend(names).into_iter().fold(picture, Picture::note);
        Ok(picture.note(format!("Therefore {}.", conclusion(self, names))))
    }

    /// What the marks mean, and the argument in brief.
    fn legend(&self, names: &Names) -> Vec<String> {
        const WEIGHTS: &str =
            "Each hole shows its weight. No jump raises the total under the pegs.";
        let problem = self.problem();
        let argument = self.argument();
        if let Some(figures) = against_aim(self, names) {
            return notes(argument.counts().map(|_| WEIGHTS.into()), Some(figures));
        } else if let Some((weights, charges)) = argument.counts() {
            return notes(Some(WEIGHTS.into()), figures(weights, charges, problem));
        } else if let Some(packing) = self.packing() {
            let needed = count(moves_needed(packing.region_count(), problem), "move");
            let vacancy =
                if problem.start().is_none() { " The vacancy is in one at most." } else { "" };
            return vec![format!(
                "A full region can be disturbed only by a move that starts in it. There are {}.\
                 {vacancy} So a solution takes at least {needed}.",
                packing.region_count()
            )];
        }
        match argument {
            Argument::PositionClass(mismatch) => {
                let colouring = Colouring::new(mismatch, problem);
                vec![colouring.rule(), colouring.argument(names)]
            }
            Argument::NoJump { end: End::Goal } if problem.goal().position().is_some() => {
                vec!["This is the goal, and no jump can lead to it.".into()]
            }
            Argument::Cases { cases } => {
                let shown = if let [only] = &cases[..] { &only.proof } else { argument };
                let others = match (problem.start(), problem.board().lattice()) {
                    (None, _) => {
                        "Any other vacancy is an image of these, or is in the wrong class."
                    }
                    (_, Lattice::Diagonal) => "With diagonal jumps, every finish is a case.",
                    _ => "The position class rules out every other finish.",
                };
                let weights = shown.counts().map(|_| WEIGHTS.into());
                notes(weights, Some(format!("{} {others}", because(shown))))
            }
            Argument::CostPartition { parts } => {
                notes(Some(because(argument)), totals(parts, problem, names))
            }
            _ => vec![because(argument)],
        }
    }

    fn draw(&self, names: &Names) -> Result<Picture, PictureError> {
        let problem = self.problem();
        let board = problem.board();
        let start = problem.start().map_or_else(|| Picture::board(board), Picture::position)?;
        Ok(match self.argument() {
            Argument::PositionClass(mismatch) => {
                let colouring = Colouring::new(mismatch, problem);
                let painted = (0..3).fold(start, |picture, colour| {
                    let holes = board.holes().filter(|&hole| colouring.colour(hole) == colour);
                    picture.region(format!("colour {}", colouring::LETTERS[0][colour]), holes)
                });
                with_goal(painted, problem).labels(|hole| Some(colouring.letters(hole)))
            }
            Argument::NoJump { end: End::Goal } => {
                problem.goal().position().map_or(Ok(start), Picture::position)?
            }
            Argument::Cases { cases } => {
                let vacancies = cases.iter().filter_map(|case| case.vacancy);
                let finishes = cases.iter().flat_map(|case| &case.finishes).copied();
                let picture = match &cases[..] {
                    [only] => with_counts(start, &only.proof, names),
                    _ => start,
                };
                if problem.start().is_some() {
                    picture.region("finishes that are ruled out", finishes)
                } else {
                    with_goal(picture, problem).region("vacancies that are ruled out", vacancies)
                }
            }
            argument => match self.packing() {
                Some(packing) => packing.paint(start),
                None => with_goal(with_counts(start, argument, names), problem),
            },
        })
    }
}

fn because(argument: &Argument) -> String {
    format!("The reason: {}.", reason(argument))
}

/// Those of two notes that exist.
fn notes(first: Option<String>, second: Option<String>) -> Vec<String> {
    first.into_iter().chain(second).collect()
}

fn with_goal(picture: Picture, problem: &Problem) -> Picture {
    match problem.goal().position() {
        Some(goal) => picture.region("goal", goal.pegs()),
        None => picture,
    }
}

/// Adds the argument's weights and the regions that it charges for, if it has any.
fn with_counts(picture: Picture, argument: &Argument, names: &Names) -> Picture {
    if let Argument::CostPartition { parts } = argument {
        return (1..).zip(parts).fold(picture, |picture, (number, part)| {
            picture.region(format!("region {number}"), part.holes.holes().iter().copied())
        });
    }
    let Some((weights, charges)) = argument.counts() else { return picture };
    charges.iter().fold(picture.labels(|hole| Some(weights.of(hole))), |picture, charge| {
        let (kind, region) = match &charge.demand {
            Demand::Exits(region) => ("exits from", region),
            Demand::Parity(region) => ("parity of", region),
            Demand::FirstJump | Demand::LastJump => return picture,
        };
        picture.region(format!("{kind} {}", names.region(region)), region.holes().iter().copied())
    })
}
