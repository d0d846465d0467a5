//! The solution behind a meeting.
//!
//! A pass keeps only its frontiers, so a meeting is just one position of a solution. Searching
//! again on each side of it gives two more, and so on. A pass that finds nothing, as most do, pays
//! nothing for them.
//!
//! The way to the first meeting would cost as much as the pass did. So it is a problem of its own,
//! with that position as the goal, for which the bounds are far stronger.

use pegsol_core::{Pegs, Triple};

use super::entry::Arrival;
use super::pass::{Meeting, Pass, Step};
use super::tables::Tables;
use crate::Limit;
use crate::bounds::moves::{Learnt, STOPPED};
use crate::problem::{Bits, Ends, Instance, move_count};
use crate::runtime::Budget;

/// A part of a solution, as its positions, each the least of its images for one problem.
struct Chain<'a> {
    tables: &'a Tables,
    learnt: &'a mut Learnt,
    positions: Vec<Pegs<2>>,
}

/// A solution through the best meeting of a pass over the whole problem.
pub(super) fn solution(
    instance: &Instance,
    tables: &Tables,
    learnt: &mut Learnt,
    meeting: Meeting,
    budget: &Budget,
) -> Result<Vec<Triple>, Limit> {
    let jumps = instance.jump_count().unwrap_or(0);
    // The two parts have different symmetries, so a position that stands for its images in one need
    // not in the other. The play must therefore begin from every start, and not only the canonical ones.
    let starts = Ends::feasible(&tables.numbering, instance).starts;
    if jumps < 2 {
        return follow(&starts, &[(tables, Vec::new())][..jumps]);
    }
    let halfway = instance.with_goal(Some(tables.numbering.decode(Bits::of(meeting.pegs))));
    let own = Tables::new(&halfway);
    let _tables = budget.reserve_tables(own.size())?;
    let [before, _] = sides(meeting);
    // The move that goes on through the meeting has to be the last one there, or to be paid for.
    let last = Arrival { moves: u8::from(before.mover != STOPPED), ..before };
    let mut first = Chain { tables: &own, learnt: &mut Learnt::default(), positions: Vec::new() };
    first.fill([&own.starts, &[last]], (meeting.depth, before.moves), budget)?;
    let mut second = Chain { tables, learnt, positions: Vec::new() };
    second.fill([&[before], &tables.goals], (jumps - meeting.depth, meeting.moves), budget)?;
    follow(&starts, &[(&own, first.positions), (tables, second.positions)])
}

/// A meeting as the forward side has it, and as the backward side does.
fn sides(Meeting { pegs, link, begun, .. }: Meeting) -> [Arrival; 2] {
    let mover = link.iter().next().map_or(STOPPED, |bit| bit as u8);
    begun.map(|moves| Arrival { pegs, mover, moves })
}

impl Chain<'_> {
    /// Adds the positions strictly between two ends, which are `gap` jumps apart and are known to be
    /// joined by a solution of `moves`.
    fn fill(
        &mut self,
        [first, last]: [&[Arrival]; 2],
        (gap, moves): (usize, u8),
        budget: &Budget,
    ) -> Result<(), Limit> {
        if gap < 2 {
            return Ok(());
        }
        let mut pass = Pass::new(self.tables, budget, [first, last], gap, moves)?;
        pass.swap_learnt(self.learnt);
        let meeting = loop {
            pass.learn(self.tables, budget)?;
            match pass.step(self.tables, &|_| (), budget)? {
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
fn follow(starts: &[Bits], parts: &[(&Tables, Vec<Pegs<2>>)]) -> Result<Vec<Triple>, Limit> {
    let mut plays: Vec<Play> = Vec::new();
    for start in starts {
        keep_best(&mut plays, Play { end: (start.pegs(), 0), jumps: Vec::new() });
    }
    for (Tables { numbering, kernel, goals, .. }, positions) in parts {
        let goals: Vec<Pegs<2>> = goals.iter().map(|goal| goal.pegs).collect();
        for targets in positions.chunks(1).chain([&goals[..]]) {
            for Play { end: (pegs, _), jumps } in std::mem::take(&mut plays) {
                for jump in kernel.jumps(pegs) {
                    let pegs = pegs.play_unchecked(jump);
                    if targets.contains(&kernel.canonical(pegs)) {
                        let mut jumps = jumps.clone();
                        jumps.push(numbering.decode_jump(jump));
                        keep_best(&mut plays, Play { end: (pegs, jump.to), jumps });
                    }
                }
            }
        }
    }
    plays.into_iter().map(|play| play.jumps).min_by_key(|jumps| move_count(jumps)).ok_or(Limit::Bug)
}

struct Play {
    /// The position, and the hole where the last jump lands.
    end: (Pegs<2>, usize),
    jumps: Vec<Triple>,
}

/// Keeps the play with the fewest moves to each end, in the order of the ends.
fn keep_best(plays: &mut Vec<Play>, play: Play) {
    match plays.binary_search_by_key(&play.end, |known| known.end) {
        Ok(place) if move_count(&play.jumps) < move_count(&plays[place].jumps) => {
            plays[place] = play
        }
        Ok(_) => {}
        Err(place) => plays.insert(place, play),
    }
}
