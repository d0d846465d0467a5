//! The solution behind a meeting.
//!
//! A pass keeps only its frontiers, so a meeting is just one position of a solution. Searching
//! again on each side of it gives two more, and so on. A pass that finds nothing, as most do, pays
//! nothing for them.
//!
//! The way to the first meeting would cost as much as the pass did. So it is a problem of its own,
//! with that position as the goal, for which the bounds are far stronger.

use std::collections::BTreeMap;

use pegsol_core::{Pegs, Triple};

use super::entry::Arrival;
use super::expand::Expander;
use super::pass::{Meeting, Pass, Step};
use crate::Limit;
use crate::bounds::moves::{Learnt, STOPPED};
use crate::problem::{Compiled, Ends, Instance, move_count};
use crate::runtime::Budget;

/// A part of a solution, as its positions, each the least of its images for one problem.
struct Chain<'a, const N: usize> {
    expander: &'a Expander<N>,
    learnt: &'a mut Learnt,
    positions: Vec<Pegs<N>>,
}

/// A solution through the best meeting of a pass over the whole problem.
pub(super) fn solution<const N: usize>(
    (instance, expander, learnt): (&Instance, &Expander<N>, &mut Learnt),
    meeting: Meeting<N>,
    budget: &Budget,
) -> Result<Vec<Triple>, Limit> {
    let jumps = instance.jump_count().unwrap_or(0);
    // The two parts have different symmetries, so a position that stands for its images in one need
    // not in the other. The play must therefore begin from every start, and not only the canonical ones.
    let starts = Ends::feasible(&expander.rules, instance).starts;
    if jumps < 2 {
        return follow(&starts, [(expander, Vec::new())].into_iter().take(jumps));
    }
    let halfway = instance.with_goal(Some(expander.rules.decode(meeting.pegs)));
    let own = Expander::new(&halfway, Compiled::new(&halfway));
    let _tables = budget.reserve_tables(own.size())?;
    let [before, _] = sides(meeting);
    // The move that goes on through the meeting has to be the last one there, or to be paid for.
    let last = Arrival { moves: u8::from(before.mover != STOPPED), ..before };
    let mut first = Chain { expander: &own, learnt: &mut Learnt::default(), positions: Vec::new() };
    first.fill([&own.starts, &[last]], (meeting.depth, before.moves), budget)?;
    let mut second = Chain { expander, learnt, positions: Vec::new() };
    second.fill([&[before], &expander.goals], (jumps - meeting.depth, meeting.moves), budget)?;
    follow(&starts, [(&own, first.positions), (expander, second.positions)])
}

/// A meeting as the forward side has it, and as the backward side does.
fn sides<const N: usize>(Meeting { pegs, link, begun, .. }: Meeting<N>) -> [Arrival<N>; 2] {
    let mover = link.iter().next().map_or(STOPPED, |bit| bit as u8);
    begun.map(|moves| Arrival { pegs, mover, moves })
}

impl<const N: usize> Chain<'_, N> {
    /// Adds the positions strictly between two ends, which are `gap` jumps apart and are known to be
    /// joined by a solution of `moves`.
    fn fill(
        &mut self,
        [first, last]: [&[Arrival<N>]; 2],
        (gap, moves): (usize, u8),
        budget: &Budget,
    ) -> Result<(), Limit> {
        if gap < 2 {
            return Ok(());
        }
        let mut pass = Pass::new(self.expander, budget, [first, last], gap, moves)?;
        pass.swap_learnt(self.learnt);
        let meeting = loop {
            pass.learn(self.expander, budget)?;
            match pass.step(self.expander, &|_| (), budget)? {
                Step::Advanced(_) => {}
                Step::Met(meeting) => break meeting,
                Step::NoSolution => return Err(Limit::Bug),
            }
        };
        pass.swap_learnt(self.learnt);
        drop(pass);
        let [before, after] = sides(meeting);
        self.fill([first, &[after]], (meeting.depth, meeting.moves), budget)?;
        self.positions.push(meeting.pegs);
        self.fill([&[before], last], (gap - meeting.depth, meeting.moves), budget)
    }
}

/// The fewest moves from a start that go, for each problem in turn, through an image of each of its
/// positions and then to one of its goals.
fn follow<'a, const N: usize>(
    starts: &[Pegs<N>],
    parts: impl IntoIterator<Item = (&'a Expander<N>, Vec<Pegs<N>>)>,
) -> Result<Vec<Triple>, Limit> {
    // The best play to each position, for each hole where the last jump lands.
    let mut plays: BTreeMap<(Pegs<N>, usize), Vec<Triple>> = BTreeMap::new();
    plays.extend(starts.iter().map(|&start| ((start, 0), Vec::new())));
    for (Expander { rules, goals, .. }, positions) in parts {
        let goals: Vec<Pegs<N>> = goals.iter().map(|goal| goal.pegs).collect();
        for targets in positions.chunks(1).chain([&goals[..]]) {
            for ((pegs, _), play) in std::mem::take(&mut plays) {
                for jump in rules.jumps(pegs) {
                    let pegs = pegs.play_unchecked(jump);
                    if targets.contains(&rules.canonical(pegs)) {
                        let mut play = play.clone();
                        play.push(rules.decode_jump(jump));
                        let best = plays.entry((pegs, jump.to)).or_insert_with(|| play.clone());
                        if move_count(&play) < move_count(best) {
                            *best = play;
                        }
                    }
                }
            }
        }
    }
    plays.into_values().min_by_key(|play| move_count(play)).ok_or(Limit::Bug)
}
