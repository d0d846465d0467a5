//! A proof from weights, in words.

use std::fmt::Display;

use pegsol_core::__private::join;
use pegsol_core::{Diagram, Hole, Jump, Position, Problem};

use super::names::Names;
use super::text::{bullet, list, wrap};
use crate::proof::Demand;
use crate::proof::argument::{Charge, Weights};

/// The most jumps that a sentence lists.
const MAX_LISTED: usize = 10;

const WEIGHTS: &str = "Give each hole a weight, and add up the weights under the pegs. A jump \
    loses the weights of the two holes that it empties, less that of the hole that it fills. With \
    these weights that is never negative, so no jump raises the total.";

const EXITS: &str = "An exit from a region is a jump that moves or captures one of its pegs, and \
    lands outside it. The first jump to disturb a full region is an exit, and so is a jump that \
    leaves a region empty. With three or more holes, no one jump does both.";

/// Puts proofs from weights into words. It defines each term only the first time that it is needed.
pub(super) struct Explainer<'a> {
    pub(super) names: &'a Names,
    has_defined_weights: bool,
    has_defined_exits: bool,
}

impl<'a> Explainer<'a> {
    pub(super) fn new(names: &'a Names) -> Explainer<'a> {
        Explainer { names, has_defined_weights: false, has_defined_exits: false }
    }

    /// The paragraphs that set out the weights of a proof with no goal to draw.
    pub(super) fn introduce(&self, weights: &Weights, start: &Position) -> Vec<String> {
        vec![wrap(WEIGHTS), drawn(weights, start, None, self.names)]
    }

    /// The paragraphs of one proof for `problems`, which differ only in their finish.
    pub(super) fn explain(
        &mut self,
        weights: &Weights,
        charges: &[Charge],
        problems: &[Problem],
    ) -> Vec<String> {
        let mut paragraphs: Vec<String> = Vec::new();
        if !std::mem::replace(&mut self.has_defined_weights, true) {
            paragraphs.push(wrap(WEIGHTS));
        }
        let all: Vec<Totals<'_>> =
            problems.iter().filter_map(|each| Totals::of(weights, each)).collect();
        if let Some(ends) = all.first() {
            paragraphs.push(drawn(weights, ends.start, Some(ends.goal), self.names));
        }
        let rising: Vec<&Totals<'_>> = all.iter().filter(|ends| ends.slack() < 0).collect();
        if !rising.is_empty() {
            let (start, goal, is_exact) = least_totals(&rising);
            let least = if is_exact { "" } else { "at least " };
            paragraphs.push(wrap(&format!(
                "The total is {start} at the start and {least}{goal} {}. So it would have to rise, \
                 and it cannot.",
                ending(&rising, self.names)
            )));
        }
        // Finishes that have the same unavoidable losses are explained together.
        let mut groups: Vec<(Losses, Vec<&Totals<'_>>)> = Vec::new();
        for ends in all.iter().filter(|ends| ends.slack() >= 0) {
            let losses = ends.losses(charges, self.names);
            match groups.iter_mut().find(|(shared, _)| *shared == losses) {
                Some((_, alike)) => alike.push(ends),
                None => groups.push((losses, vec![ends])),
            }
        }
        for (losses, alike) in groups {
            paragraphs.append(&mut self.compare(losses, &alike));
        }
        paragraphs
    }

    /// Compares the unavoidable losses with the largest slack among `alike`.
    fn compare(&mut self, losses: Losses, alike: &[&Totals<'_>]) -> Vec<String> {
        let (start, goal, is_exact) = least_totals(alike);
        let (least, most) = if is_exact { ("", "exactly") } else { ("at least ", "at most") };
        let slack = start - goal;
        let mut paragraphs = vec![wrap(&format!(
            "The total is {start} at the start and {least}{goal} {}, so a solution loses {most} \
             {slack}. But it cannot avoid some costly jumps.",
            ending(alike, self.names)
        ))];
        if losses.has_exits && !std::mem::replace(&mut self.has_defined_exits, true) {
            paragraphs.push(wrap(EXITS));
        }
        paragraphs.push(losses.reasons);
        paragraphs.push(wrap(&format!("{}, which is more than {slack}.", losses.sum)));
        paragraphs
    }
}

/// The total of the start that these share, the least total of their goals, and whether every goal
/// has that total.
fn least_totals(all: &[&Totals<'_>]) -> (i64, i64, bool) {
    let goal = all.iter().fold(i64::MAX, |least, ends| least.min(ends.at_goal));
    (all[0].at_start, goal, all.iter().all(|ends| ends.at_goal == goal))
}

/// The jumps that a game cannot avoid, in words.
#[derive(PartialEq)]
struct Losses {
    has_exits: bool,
    /// A list, with an item for each demand.
    reasons: String,
    /// `So a solution would lose at least 2 + 1 = 3`
    sum: String,
}

/// The sums of a proof from weights in a sentence or two, if the problem has one start and goal.
pub(super) fn figures(weights: &Weights, charges: &[Charge], problem: &Problem) -> Option<String> {
    let ends = Totals::of(weights, problem)?;
    let Totals { at_start: start, at_goal: goal, .. } = ends;
    let slack = ends.slack();
    let owed: i64 = charges.iter().map(|charge| ends.cost(charge)).sum();
    let totals = format!("The total is {start} at the start and {goal} at the goal");
    Some(if slack < 0 {
        format!("{totals}, so it would have to rise.")
    } else {
        format!(
            "{totals}, so a solution loses {slack}. But jumps that it cannot avoid lose at least \
             {owed}."
        )
    })
}

/// The same as one clause, for all of `problems`, which differ only in their finish.
pub(super) fn in_brief(weights: &Weights, problems: &[Problem], names: &Names) -> Option<String> {
    let all: Vec<Totals<'_>> =
        problems.iter().filter_map(|each| Totals::of(weights, each)).collect();
    let all: Vec<&Totals<'_>> = all.iter().collect();
    all.first()?;
    let (start, goal, is_exact) = least_totals(&all);
    let ending = if all.len() > MAX_LISTED { "at the end".into() } else { ending(&all, names) };
    let but = match (start < goal, is_exact) {
        (true, true) => format!("it would have to be {goal}"),
        (true, false) => format!("it would have to be at least {goal}"),
        (false, true) => format!("unavoidable jumps take it below the {goal} that is needed"),
        (false, false) => "unavoidable jumps take it below what is needed".into(),
    };
    Some(format!(
        "the numbers under the pegs add up to {start}, and no jump raises that, but {but} {ending}"
    ))
}

/// Draws the start, the weights and the goal. A goal of one peg is left out, since the text names it.
fn drawn(weights: &Weights, start: &Position, goal: Option<&Position>, names: &Names) -> String {
    let weights = Diagram::new(start.board(), |hole| weights.of(hole));
    let mut all: Vec<(&str, &dyn Display)> = vec![("start", start), ("weights", &weights)];
    if let Some(goal) = goal.filter(|goal| goal.peg_count() != 1) {
        all.push(("goal", goal));
    }
    names.panels(&all).unwrap_or_else(|| "(The board is too large to draw.)".into())
}

/// `with a last peg on a1 or b3`
fn ending(all: &[&Totals<'_>], names: &Names) -> String {
    let mut finishes: Vec<Hole> = Vec::new();
    for ends in all {
        let Some(finish) = ends.goal.sole_peg() else { return "at the goal".into() };
        finishes.push(finish);
    }
    format!("with a last peg on {}", names.any_of(&finishes))
}

/// A start and a goal, with their total weights.
struct Totals<'a> {
    start: &'a Position,
    goal: &'a Position,
    at_start: i64,
    at_goal: i64,
}

impl<'a> Totals<'a> {
    fn of(weights: &Weights, problem: &'a Problem) -> Option<Totals<'a>> {
        let (start, goal) = problem.start().zip(problem.goal().position())?;
        Some(Totals { start, goal, at_start: weights.total(start), at_goal: weights.total(goal) })
    }

    fn slack(&self) -> i64 {
        self.at_start - self.at_goal
    }

    fn times(&self, demand: &Demand) -> usize {
        demand.times(self.start, self.goal)
    }

    fn cost(&self, charge: &Charge) -> i64 {
        self.times(&charge.demand) as i64 * i64::from(charge.cost)
    }

    fn losses(&self, charges: &[Charge], names: &Names) -> Losses {
        let owed: Vec<&Charge> =
            charges.iter().filter(|charge| self.times(&charge.demand) > 0).collect();
        let is_shared =
            self.start.board().jumps().any(|jump| {
                owed.iter().filter(|charge| self.meets(jump, &charge.demand)).count() > 1
            });
        let overlap = match owed.len() {
            ..=1 => "",
            _ if is_shared => "A jump that serves several of these loses at least their sum. ",
            _ => "No jump serves two of these. ",
        };
        let costs: Vec<i64> = owed.iter().map(|charge| self.cost(charge)).collect();
        let total = if owed.len() > 1 {
            format!(" = {}", costs.iter().sum::<i64>())
        } else {
            String::new()
        };
        Losses {
            has_exits: owed.iter().any(|charge| matches!(charge.demand, Demand::Exits(_))),
            reasons: join(owed.iter().map(|charge| bullet(&self.why(charge, names))), "\n"),
            sum: format!(
                "{overlap}So a solution would lose at least {}{total}",
                join(&costs, " + ")
            ),
        }
    }

    fn meets(&self, jump: Jump, demand: &Demand) -> bool {
        demand.is_met_by(jump, self.start, self.goal)
    }

    /// Why a demand must be met and what that costs, with the jumps that meet it if they are few.
    fn why(&self, Charge { demand, cost }: &Charge, names: &Names) -> String {
        let reason = match demand {
            Demand::Exits(region) => {
                match (self.times(demand), region.peg_count(self.goal), names.region(region)) {
                    (2, _, region) => {
                        format!("{region} starts full and ends empty, which takes two exits")
                    }
                    (_, 0, region) => format!("{region} has to be emptied, which takes an exit"),
                    (.., region) => {
                        format!("{region} starts full and cannot stay so, which takes an exit")
                    }
                }
            }
            Demand::Parity(region) => {
                let before = region.peg_count(self.start);
                let after = region.peg_count(self.goal);
                let region = names.region(region);
                format!(
                    "The number of pegs in {region} goes from {before} to {after}, which takes a \
                     jump that changes it between odd and even"
                )
            }
            Demand::FirstJump => "Some jump has to be the first".into(),
            Demand::LastJump => "Some jump has to be the last".into(),
        };
        let jumps = self.start.board().jumps().filter(|&jump| self.meets(jump, demand));
        let jumps: Vec<Jump> = jumps.take(MAX_LISTED + 1).collect();
        match &names.jumps(&jumps)[..] {
            [] => format!("{reason}. The board has no such jump, so none loses under {cost}."),
            [jump] => format!("{reason}. That can only be {jump}, which loses at least {cost}."),
            jumps if jumps.len() > MAX_LISTED => {
                format!("{reason}. Every such jump loses at least {cost}.")
            }
            jumps => format!("{reason}. Each of {} loses at least {cost}.", list(jumps, "and")),
        }
    }
}
