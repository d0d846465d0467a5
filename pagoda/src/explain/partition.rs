//! A proof by cost partitioning, in words.

use std::cmp::Reverse;

use pegsol_core::__private::{join, sort_by_key};
use pegsol_core::{Diagram, Jump, Problem};

use super::names::Names;
use super::text::{bullet, list, wrap};
use crate::proof::argument::Part;
use crate::proof::partition::{Figures, figures};

const RULE: &str = "Split the board into regions, and give each jump a cost in each region that it \
    touches. A cost that is not listed is 0. No jump's costs add up to more than 0, so no game's do.";

const PROJECTION: &str = "Now play in one region alone, where a jump needs only those of its holes \
    that are in the region. A real game is one way to play there, so it costs the region no less \
    than the cheapest way from the start to the goal.";

/// The costs rule out each of `problems`, which differ only in their finish.
pub(super) fn paragraphs(parts: &[Part], problems: &[Problem], names: &Names) -> Vec<String> {
    let regions = Diagram::new(problems[0].board(), |hole| {
        let part = parts.iter().position(|part| part.holes.contains(hole));
        part.map_or(".".into(), |part| (part + 1).to_string())
    });
    let mut paragraphs: Vec<String> = vec![wrap(RULE)];
    paragraphs.extend(names.panels(&[("regions", &regions)]));
    let mut bullets: Vec<String> = Vec::new();
    for (place, part) in parts.iter().enumerate().filter(|(_, part)| !part.costs.is_empty()) {
        bullets.push(bullet(&format!("Region {}: {}.", place + 1, costs(part, names))));
    }
    if !bullets.is_empty() {
        paragraphs.push(join(&bullets, "\n"));
    }
    paragraphs.push(wrap(PROJECTION));
    for problem in problems {
        let finish = problem.finish().filter(|_| problems.len() > 1);
        let to = finish.map(|hole| format!("To finish at {}: ", names.notation.name(hole)));
        if let Some(totals) = totals(parts, problem, names) {
            paragraphs.push(wrap(&(to.unwrap_or_default() + &totals)));
        }
    }
    paragraphs
}

/// Lists a region's costs from the highest, as in `2 for a1-c1 and a3-a1; -1 for c1-a1`.
fn costs(part: &Part, names: &Names) -> String {
    let mut costs: Vec<(Jump, i32)> = part.costs.clone();
    sort_by_key(&mut costs, |&(_, cost)| Reverse(cost));
    let groups = costs.chunk_by(|one, next| one.1 == next.1).map(|group| {
        let jumps: Vec<Jump> = group.iter().map(|&(jump, _)| jump).collect();
        format!("{} for {}", group[0].1, list(&names.jumps(&jumps), "and"))
    });
    join(groups, "; ")
}

/// Says which jumps are forced at each end, and what the cheapest paths between them cost.
pub(super) fn totals(parts: &[Part], problem: &Problem, names: &Names) -> Option<String> {
    let Figures { first_jumps, last_jumps, cheapest } = figures(parts, problem).ok()?;
    let mut forced: Vec<String> = Vec::new();
    for (verb, jumps) in [("begin", &first_jumps), ("end", &last_jumps)] {
        if !jumps.is_empty() {
            forced.push(format!("{verb} with {}", join(names.jumps(jumps), ", ")));
        }
    }
    let ends = match forced.is_empty() {
        true => String::new(),
        false => {
            format!("A solution has to {}, so count only the rest of it. ", join(&forced, " and "))
        }
    };
    let mut costs: Vec<i64> = Vec::new();
    for &cost in &cheapest {
        match cost {
            Some(cost) => costs.push(cost),
            None => return Some(format!("{ends}Region {} has no way at all.", costs.len() + 1)),
        }
    }
    Some(format!(
        "{ends}The regions' cheapest ways cost {}. That is {} in all, which is more than 0.",
        list(&costs, "and"),
        costs.iter().sum::<i64>()
    ))
}
