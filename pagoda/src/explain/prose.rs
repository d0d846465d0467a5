//! Proofs in words.

use std::fmt;

use pegsol_core::__private::{join, sort_by, sort_holes};
use pegsol_core::{Diagram, Hole, Lattice, Notation, Problem};

use super::clauses::{against_aim, conclusion, reason};
use super::colouring::Colouring;
use super::counting::Explainer;
use super::names::Names;
use super::partition;
use super::text::{bullet, can_draw, count, list, wrap};
use crate::bounds::packing::{Packing, moves_needed};
use crate::bounds::tiling::{Strip, Tiles};
use crate::invariants::region::Region;
use crate::proof::Proof;
use crate::proof::argument::{Argument, Case, End};

impl Proof {
    /// The proof's text, with holes named as `notation` names them, in the key too. A notation for
    /// another board is passed over.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Notation, Problem};
    ///
    /// let board = Board::triangle(5)?;
    /// let b3 = board.hole("b3")?;
    /// let proof = pegsol_pagoda::refute(&Problem::vacate(&board, b3)?.finish_at(b3)?).ok_or("none")?;
    /// let text = proof.display(&Notation::new(&board).print_numbers(true)).to_string();
    /// assert!(text.ends_with("no game leads from a vacancy at 5 to one peg on 5."));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn display(&self, notation: &Notation) -> impl fmt::Display + use<> {
        let names = &Names::new(self.problem().board(), notation);
        let problems = std::slice::from_ref(self.problem());
        let mut explainer = Explainer::new(names);
        let mut parts = match against_aim(self, names) {
            Some(figures) => {
                let weighted = self.argument().counts().zip(self.problem().start());
                let shown =
                    weighted.map(|((weights, _), start)| explainer.introduce(weights, start));
                let mut parts: Vec<String> = shown.unwrap_or_default();
                parts.push(wrap(&figures));
                parts
            }
            None => paragraphs(self.argument(), problems, &mut explainer),
        };
        let conclusion = conclusion(self, names);
        if let Argument::Cases { .. } = self.argument() {
            // Cases can run to pages, so their reader gets the conclusion first.
            parts.insert(0, wrap(&format!("There is no solution: {conclusion}.")));
        } else if let Some(last) = parts.last_mut().filter(|_| self.class_mismatch().is_some()) {
            // The argument is so short that its conclusion needs no paragraph of its own.
            *last = wrap(&format!("{last} Therefore {conclusion}."));
        } else {
            parts.extend(names.key());
            parts.push(wrap(&format!("Therefore {conclusion}.")));
        }
        join(&parts, "\n\n")
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.display(&Notation::new(self.problem().board())))
    }
}

impl fmt::Display for Packing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !can_draw(self.board()) {
            return write!(f, "({} regions, on a board too large to draw)", self.region_count());
        }
        let mut regions: Vec<Region> = self.regions().collect();
        sort_by(&mut regions, Region::cmp);
        let diagram = Diagram::new(self.board(), |hole| {
            let place = regions.iter().position(|region| region.contains(hole));
            place.map_or(".".into(), |place| (place + 1).to_string())
        });
        diagram.fmt(f)
    }
}

/// The argument rules out each of `problems`, which differ only in their finish.
fn paragraphs(
    argument: &Argument,
    problems: &[Problem],
    explainer: &mut Explainer<'_>,
) -> Vec<String> {
    let problem = &problems[0];
    let names = explainer.names;
    match argument {
        Argument::PegCount {} if problem.jump_count().is_none() => {
            vec!["The start has no pegs, and no jump adds one.".into()]
        }
        Argument::PegCount {} => vec![wrap(
            "The start is not the goal, so a jump is needed. But every jump removes a peg, and \
             the start has no more pegs than the goal.",
        )],
        Argument::NoJump { end } => no_jump(*end, problems, names),
        Argument::PositionClass(mismatch) => Colouring::new(mismatch, problem).paragraphs(names),
        Argument::Pagoda { weights } => explainer.explain(weights, &[], problems),
        Argument::ExitCount { weights, charges } | Argument::ParityCount { weights, charges } => {
            explainer.explain(weights, charges, problems)
        }
        Argument::CostPartition { parts } => partition::paragraphs(parts, problems, names),
        Argument::Cases { cases } => every_case(cases, problem, explainer),
        Argument::MersonRegions { max_moves, regions, tiles } => {
            merson(regions, *tiles, *max_moves, problem, names)
        }
        Argument::Exhaustive { max_moves } => {
            let within = max_moves.map(|moves| format!(" of at most {}", count(moves, "move")));
            vec![wrap(&format!(
                "A search ran to its end and found no solution{}. This rests on the search, and \
                 cannot be confirmed without repeating it.",
                within.unwrap_or_default()
            ))]
        }
    }
}

fn no_jump(end: End, problems: &[Problem], names: &Names) -> Vec<String> {
    let problem = &problems[0];
    let (title, position, reason) = match end {
        End::Start => (
            "start",
            problem.start(),
            "The start is not the goal, and has no legal jump: nowhere do two pegs stand in line \
             with an empty hole beyond them.",
        ),
        End::Goal => (
            "goal",
            problem.goal().position().filter(|_| problems.len() == 1),
            "No jump can be the last. A jump leaves two empty holes in line behind the peg that \
             made it, and no peg of the goal has those.",
        ),
    };
    let drawn = position.and_then(|at| names.panels(&[(title, at)]));
    let mut paragraphs: Vec<String> = vec![wrap(reason)];
    paragraphs.extend(drawn);
    paragraphs
}

fn every_case(cases: &[Case], problem: &Problem, explainer: &mut Explainer<'_>) -> Vec<String> {
    let names = explainer.names;
    let mut parts = vec![wrap(&scope(cases, problem, names))];
    let is_numbered = cases.len() > 1 || problem.start().is_none();
    if is_numbered {
        parts.push(overview(cases, problem, names));
        parts.extend(names.key());
        parts.push("The details of each case follow.".into());
    }
    for (number, case) in (1..).zip(cases) {
        if is_numbered {
            let vacate = case.vacancy.map(|hole| format!("vacate {}", names.notation.name(hole)));
            let finish = (!case.finishes.is_empty())
                .then(|| format!("finish at {}", names.any_of(&case.finishes)));
            let ends = join(vacate.iter().chain(&finish), ", ");
            parts.push(wrap(&format!("Case {number}: {ends}.")));
        }
        parts.append(&mut paragraphs(&case.proof, &case.problems(problem), explainer));
    }
    parts.extend(names.key());
    parts
}

/// Why these cases are all that there are.
fn scope(cases: &[Case], problem: &Problem, names: &Names) -> String {
    let has_classes = problem.board().lattice() != Lattice::Diagonal;
    let finishes = finishes(cases, None);
    let cases = count(cases.len(), "case");
    match (has_classes, problem.start().is_some()) {
        (true, true) => format!(
            "No jump changes the position class, so the last peg can only be on {}.",
            names.any_of(&finishes)
        ),
        (true, false) => format!(
            "No jump changes the position class. Apart from rotations and reflections, that \
             leaves {cases}."
        ),
        (false, true) => {
            "With diagonal jumps, no position class limits where the last peg is.".into()
        }
        (false, false) => {
            format!("Apart from rotations and reflections, the problem splits into {cases}.")
        }
    }
}

/// The cases, gathered by the reason that they fail.
fn overview(cases: &[Case], problem: &Problem, names: &Names) -> String {
    let mut reasons: Vec<&str> = Vec::new();
    let mut bullets: Vec<String> = Vec::new();
    for shared in cases.iter().map(|case| reason(&case.proof)) {
        if reasons.contains(&shared) {
            continue;
        }
        reasons.push(shared);
        let mut numbers: Vec<usize> = (1..cases.len() + 1).collect();
        numbers.retain(|number| reason(&cases[number - 1].proof) == shared);
        let noun = if numbers.len() == 1 { "case" } else { "cases" };
        let at = match problem.start() {
            Some(_) => format!(" (a last peg on {})", names.any_of(&finishes(cases, Some(shared)))),
            None => String::new(),
        };
        bullets.push(bullet(&format!("In {noun} {}{at}, {shared}.", list(&numbers, "and"))));
    }
    join(&bullets, "\n")
}

/// The finishes of the cases that fail for a reason, or of all, in reading order.
fn finishes(cases: &[Case], shared: Option<&str>) -> Vec<Hole> {
    let mut finishes: Vec<Hole> = Vec::new();
    for case in
        cases.iter().filter(|case| shared.is_none_or(|shared| reason(&case.proof) == shared))
    {
        finishes.extend_from_slice(&case.finishes);
    }
    sort_holes(&mut finishes);
    finishes
}

fn merson(
    strips: &[Strip],
    tiles: Option<Tiles>,
    max_moves: usize,
    problem: &Problem,
    names: &Names,
) -> Vec<String> {
    let listed: usize = strips.iter().map(|strip| usize::from(strip.copies)).sum();
    let regions = listed + tiles.map_or(0, |tiles| tiles.count);
    let needed = moves_needed(regions, problem);
    if needed == 1 {
        return vec!["The start is not the goal, so it takes at least 1 move.".into()];
    }
    let drawn = can_draw(problem.board())
        .then(|| Packing::restore(problem, strips, tiles))
        .and_then(|packing| names.panels(&[("regions", &packing)]));
    let makeup = match (tiles, problem.board().lattice()) {
        (Some(Tiles { count, .. }), lattice) if drawn.is_none() => {
            let tile = match lattice {
                Lattice::Square => "2 by 2 blocks",
                Lattice::Diagonal => "12-hole octagons",
                _ => "7-hole hexagons",
            };
            format!(": {listed} around the rim, and {count} {tile} that tile the inside")
        }
        _ => String::new(),
    };
    let full = match problem.start() {
        Some(_) => "Every region starts full",
        None => "The vacancy is in one region at most. The others start full",
    };
    let reason = wrap(&format!(
        "The board has {regions} regions that share no hole{makeup}. Any jump over a hole of a \
         region starts or ends in that region, and none can end in a full one. So the first jump \
         to disturb a full region is made by one of its own pegs, and begins a new move."
    ));
    let conclusion = wrap(&format!(
        "{full}, and none can be left untouched. Each needs a move of its own, so a solution \
         takes at least {needed} moves, which is more than {max_moves}."
    ));
    match drawn {
        Some(drawn) => vec![reason, drawn, conclusion],
        None => vec![reason, conclusion],
    }
}
