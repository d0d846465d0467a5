//! A proof in one sentence, with the marks on the board that it speaks of.

use pegsol_core::{Board, Hole, Notation, Problem};

use super::clauses::{against_aim, reason};
use super::colouring::Colouring;
use super::counting::in_brief;
use super::names::Names;
use super::text::count;
use crate::invariants::region::Region;
use crate::proof::argument::{Argument, Case, End};
use crate::proof::{Demand, Proof};

/// A proof in brief, for a game to show on its own board: one sentence, and the colours or weights
/// that it speaks of. [`Proof::display`] has the whole argument.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Notation, Problem};
///
/// let board = Board::french();
/// let centre = board.hole("d4")?;
/// let proof = pegsol_pagoda::refute(&Problem::vacate(&board, centre)?).ok_or("no proof")?;
/// let summary = proof.summary(&Notation::new(&board));
/// assert!(summary.sentence().contains("12, 12 and 12 stay all even or all odd"));
/// assert_eq!((summary.colour(centre), summary.label(centre)), (Some(0), Some("A".into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Summary {
    proof: Proof,
    sentence: String,
}

impl Proof {
    /// The proof in one sentence, with holes named as in [`Proof::display`].
    pub fn summary(&self, notation: &Notation) -> Summary {
        let names = &Names::new(self.problem().board(), notation);
        let mut sentence = match against_aim(self, names) {
            Some(_) => reason(self.argument()).into(),
            None => clause(self.argument(), std::slice::from_ref(self.problem()), names),
        };
        sentence[..1].make_ascii_uppercase();
        Summary { proof: self.clone(), sentence: sentence + "." }
    }
}

impl Summary {
    /// The reason, in one sentence.
    pub fn sentence(&self) -> &str {
        &self.sentence
    }

    /// What to write on a hole: its colour's letter, or its weight. Of several cases, the weights
    /// are those of the first that has any.
    pub fn label(&self, hole: Hole) -> Option<String> {
        match self.colouring(hole) {
            Some(colouring) => Some(colouring.letters(hole)),
            None => {
                let (weights, _) = self.shown().counts().filter(|_| self.board().contains(hole))?;
                Some(weights.of(hole).to_string())
            }
        }
    }

    /// A hole's colour, where 0, 1 and 2 are A, B and C, if the proof is by colours.
    pub fn colour(&self, hole: Hole) -> Option<usize> {
        self.colouring(hole).map(|colouring| colouring.colour(hole))
    }

    /// The regions that the proof counts jumps or costs in.
    pub fn regions(&self) -> Vec<Region> {
        if let Some(packing) = self.proof.packing() {
            return packing.regions().collect();
        } else if let Argument::CostPartition { parts } = self.shown() {
            return parts.iter().map(|part| part.holes.clone()).collect();
        }
        let charges = self.shown().counts().into_iter().flat_map(|(_, charges)| charges);
        let regions = charges.filter_map(|charge| match &charge.demand {
            Demand::Exits(region) | Demand::Parity(region) => Some(region.clone()),
            Demand::FirstJump | Demand::LastJump => None,
        });
        regions.collect()
    }

    fn board(&self) -> &Board {
        self.proof.problem().board()
    }

    fn colouring(&self, hole: Hole) -> Option<Colouring<'_>> {
        let mismatch = self.proof.class_mismatch().filter(|_| self.board().contains(hole))?;
        Some(Colouring::new(mismatch, self.proof.problem()))
    }

    /// The argument whose marks are shown.
    fn shown(&self) -> &Argument {
        match self.proof.argument() {
            Argument::Cases { cases } if self.proof.problem().start().is_some() => {
                shown_case(cases).map_or(self.proof.argument(), |case| &case.proof)
            }
            argument => argument,
        }
    }
}

fn shown_case(cases: &[Case]) -> Option<&Case> {
    cases.iter().find(|case| case.proof.counts().is_some()).or(cases.first())
}

/// Why each of `problems` is impossible. They differ only in their finish.
fn clause(argument: &Argument, problems: &[Problem], names: &Names) -> String {
    let problem = &problems[0];
    let worded = match argument {
        Argument::PegCount {} if problem.start_peg_count() == 0 => Some("there are no pegs".into()),
        Argument::NoJump { end: End::Start } => Some("no peg can jump".into()),
        Argument::NoJump { end: End::Goal } => {
            Some("no jump can be the last of such a game".into())
        }
        Argument::PositionClass(mismatch) => {
            Some(Colouring::new(mismatch, problem).in_brief(names))
        }
        Argument::Exhaustive { max_moves: Some(moves) } => {
            Some(format!("{} of at most {}", reason(argument), count(*moves, "move")))
        }
        Argument::Cases { cases } => of_cases(cases, problem, names),
        _ => argument.counts().and_then(|(weights, _)| in_brief(weights, problems, names)),
    };
    worded.unwrap_or_else(|| reason(argument).into())
}

/// Where a last peg could be, and why it cannot be there, if the problem has one start.
fn of_cases(cases: &[Case], problem: &Problem, names: &Names) -> Option<String> {
    let case = shown_case(cases).filter(|_| problem.start().is_some())?;
    let problems = Some(case.problems(problem)).filter(|problems| !problems.is_empty())?;
    let why = clause(&case.proof, &problems, names);
    match (cases.len(), case.proof.counts()) {
        (1, None) => Some(why),
        (_, None) => None,
        _ if problems.len() == problem.board().hole_count() => Some(why),
        _ => Some(format!("{why}, and no other finish works either")),
    }
}
