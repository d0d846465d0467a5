//! A depth-first search that decides positions of one class, and never loses its work.
//!
//! It remembers every position that it has shown to lose. The jumps of one position share most of
//! their futures, and so do the positions of one game, so each search goes on where the others, or
//! its own earlier turns, left off. It drops a position by the pagoda functions that it has learnt,
//! and looks for a new one wherever it has spent as long as that would take.
//!
//! A jump that loses is *spoilt* for as long as the jumps that follow leave its three holes alone:
//! made later, it gives a position that also follows from the lost one. These are Godefroid's sleep
//! sets, and they spare most of the look-ups.

use pegsol_core::{Lane, Pegs, Triple};

use crate::Limit;
use crate::bounds::cuts::{Bank, Cut, Separator, Slacks, any_negative};
use crate::cpu;
use crate::layers::Table;
use crate::problem::{Bits, Instance, compile, resized};
use crate::runtime::{Budget, CHUNK};

/// The cuts that are kept. A new one replaces the oldest.
const MAX_CUTS: usize = 128;

/// The positions that are visited below one before a cut is looked for against it.
const BEFORE_CUT: usize = 400;

/// Of so many positions of a beam that pass the bank, a cut is looked for against one.
const BEAM_SAMPLING: usize = 40;

/// The regions whose exits are charged for. More give stronger cuts, which take longer to find.
const REGIONS: usize = 24;

pub(super) enum Verdict {
    /// The positions of a solution.
    Wins(Vec<Bits>),
    Loses,
    Unfinished,
}

/// The search at the width that a board needs.
pub(super) trait Prover: Send + Sync {
    fn goals(&self) -> &[Bits];

    /// Frees the memory of the positions that lose, and gives whether there were any.
    fn forget(&mut self) -> bool;

    /// Whether a position of a beam is shown to lose with no search. Cuts are looked for against a
    /// share of those that pass, and then serve for the others.
    fn rules_out(&mut self, pegs: Bits) -> bool;

    /// Searches from a position with no fewer pegs than the goals, for about `work` positions.
    /// The jumps that come with it, as triples of bits, are known to lose there.
    fn search(
        &mut self,
        start: (Bits, &[Triple]),
        work: usize,
        budget: &Budget,
    ) -> Result<Verdict, Limit>;
}

/// A board that is too large for cuts has a bank of one, which stays empty.
pub(super) fn prover(instance: &Instance, goals: Vec<Bits>) -> Box<dyn Prover> {
    match instance.words() {
        1 => Box::new(Search::<1, MAX_CUTS>::new(instance, goals)),
        2 => Box::new(Search::<2, MAX_CUTS>::new(instance, goals)),
        4 => Box::new(Search::<4, 1>::new(instance, goals)),
        _ => Box::new(Search::<8, 1>::new(instance, goals)),
    }
}

struct Search<const N: usize, const CUTS: usize> {
    lanes: Vec<Lane<N>>,
    /// Those of the positions' class. They all have the same number of pegs.
    goals: Vec<Bits>,
    /// By number of pegs, the positions that lose.
    lost: Vec<Option<Table>>,
    separator: Option<Separator>,
    bank: Bank<N, CUTS>,
    learnt: usize,
    /// The positions that have passed the bank on behalf of a beam.
    screened: usize,
    path: Vec<Visit<N, CUTS>>,
    /// The jumps that are still to try. The deepest are last.
    choices: Vec<Choice>,
    /// By depth and lane, where the spoilt jumps start.
    spoilt: Vec<Pegs<N>>,
}

/// A position of the path.
struct Visit<const N: usize, const CUTS: usize> {
    pegs: Pegs<N>,
    slacks: Slacks<CUTS>,
    /// Where its jumps begin in `choices`.
    first: usize,
    /// The positions that had been visited when it was reached.
    since: usize,
}

impl<const N: usize, const CUTS: usize> Prover for Search<N, CUTS> {
    fn goals(&self) -> &[Bits] {
        &self.goals
    }

    fn forget(&mut self) -> bool {
        self.lost.iter_mut().filter_map(Option::take).count() > 0
    }

    fn rules_out(&mut self, pegs: Bits) -> bool {
        let is_cut = cpu::dispatch_narrow::<N, _>(
            #[inline(always)]
            |_| any_negative(&self.bank.slacks(pegs.pegs())),
        );
        self.screened = (self.screened + usize::from(!is_cut)) % BEAM_SAMPLING;
        is_cut || (self.screened == 0 && self.learn_against(pegs.pegs()))
    }

    fn search(
        &mut self,
        (start, losing): (Bits, &[Triple]),
        work: usize,
        budget: &Budget,
    ) -> Result<Verdict, Limit> {
        budget.check()?;
        if self.goals.contains(&start) {
            return Ok(Verdict::Wins(vec![start]));
        }
        let start: Pegs<N> = start.pegs();
        self.path.clear();
        self.choices.clear();
        for (spoilt, lane) in self.spoilt.iter_mut().zip(&self.lanes) {
            let own = losing.iter().filter(|&&jump| lane.jump(jump.from) == jump);
            *spoilt = own.map(|jump| jump.from).collect();
        }
        let mut walk = Walk { visited: 0, tested: 0 };
        self.enter(start, self.bank.slacks(start), &mut walk);
        let (mut spent, before) = (0, self.separator.as_ref().map_or(0, Separator::work));
        loop {
            let until = walk.visited + CHUNK.min(work);
            let verdict = cpu::dispatch_narrow::<N, _>(
                #[inline(always)]
                |_| self.walk(&mut walk, until, budget),
            )?;
            let by_cuts = self.separator.as_ref().map_or(0, Separator::work).wrapping_sub(before);
            let total = walk.visited + by_cuts;
            let checked = budget.spend(total - std::mem::replace(&mut spent, total));
            match verdict {
                Verdict::Unfinished if checked.map(|()| spent < work)? => {}
                verdict => {
                    self.path.clear();
                    return Ok(verdict);
                }
            }
        }
    }
}

impl<const N: usize, const CUTS: usize> Search<N, CUTS> {
    fn new(instance: &Instance, goals: Vec<Bits>) -> Search<N, CUTS> {
        let (rules, numbering) = compile::<N>(instance);
        let separator = Separator::new(&numbering, &goals, REGIONS);
        Search {
            lanes: rules.lanes().to_vec(),
            bank: Bank::new(separator.as_ref().map_or(&[], Separator::regions)),
            separator,
            screened: 0,
            goals,
            lost: (0..=rules.holes().len()).map(|_| None).collect(),
            learnt: 0,
            path: Vec::new(),
            choices: Vec::new(),
            spoilt: vec![Pegs::EMPTY; (rules.holes().len() + 1) * rules.lanes().len()],
        }
    }

    #[inline(always)]
    fn is_lost(&self, pegs: Pegs<N>) -> bool {
        self.lost[pegs.len()].as_ref().is_some_and(|lost| lost.has_key(&pegs.words()))
    }

    #[inline(always)]
    fn walk(&mut self, walk: &mut Walk, until: usize, budget: &Budget) -> Result<Verdict, Limit> {
        let last_pegs = self.goals.first().map_or(usize::MAX, |goal| goal.len());
        while walk.visited < until {
            if self.path.get(walk.tested).is_some_and(|at| walk.visited - at.since > BEFORE_CUT) {
                walk.tested += 1;
                self.test(walk.tested - 1);
            }
            let Some(visit) = self.path.last() else { return Ok(Verdict::Loses) };
            if self.choices.len() == visit.first {
                let pegs = visit.pegs;
                let lost = match &mut self.lost[pegs.len()] {
                    Some(lost) => lost,
                    none => none.insert(Table::with_room(0, (N, 0), budget)?),
                };
                lost.set(&pegs.words(), &[], budget)?;
                self.path.pop();
                walk.tested = walk.tested.min(self.path.len());
            } else if let Some(choice) = self.choices.pop() {
                let (lanes, from) = (&self.lanes, choice.from as usize);
                let jump = lanes[choice.lane as usize].jump(from);
                let pegs = visit.pegs.play_unchecked(jump);
                if pegs.len() <= last_pegs && self.goals.contains(&Bits::of(pegs)) {
                    let earlier = self.path.iter().map(|visit| visit.pegs);
                    return Ok(Verdict::Wins(earlier.chain([pegs]).map(Bits::of).collect()));
                }
                let (here, next) =
                    self.spoilt[(self.path.len() - 1) * lanes.len()..].split_at_mut(lanes.len());
                // The search comes back to this position only if the jump loses.
                here[choice.lane as usize] |= Pegs::single(from);
                let changed = pegs ^ visit.pegs;
                for ((next, &here), lane) in next.iter_mut().zip(&*here).zip(lanes) {
                    let [over, to] = [lane.over_shift(), lane.to_shift()];
                    *next =
                        here & !(changed | changed.rotate_right(over) | changed.rotate_right(to));
                }
                if pegs.len() > last_pegs && !self.is_lost(pegs) {
                    let slacks = self.bank.after((visit.pegs, &visit.slacks), jump);
                    self.enter(pegs, slacks, walk);
                }
            }
        }
        Ok(Verdict::Unfinished)
    }

    /// Adds a position to the path, with those of its jumps that are not plainly lost.
    #[inline(always)]
    fn enter(&mut self, pegs: Pegs<N>, slacks: Slacks<CUTS>, walk: &mut Walk) {
        let (first, since) = (self.choices.len(), walk.visited);
        let lost = pegs.len().checked_sub(1).and_then(|fewer| self.lost[fewer].as_ref());
        let spoilt = &mut self.spoilt[self.path.len() * self.lanes.len()..];
        for ((index, lane), spoilt) in (0..).zip(&self.lanes).zip(spoilt) {
            let jumpers = lane.jumpers(pegs);
            for from in (jumpers & !*spoilt).iter() {
                let jump = lane.jump(from);
                if any_negative(&self.bank.after((pegs, &slacks), jump)) {
                    *spoilt |= Pegs::single(from);
                } else {
                    lost.inspect(|lost| lost.prefetch(&pegs.play_unchecked(jump).words()));
                    self.choices.push(Choice { lane: index, from: from as u32 });
                }
            }
            walk.visited += jumpers.len();
        }
        walk.visited += 1;
        self.path.push(Visit { pegs, slacks, first, since });
    }

    /// Looks for a cut against one position of the path, and if there is one, leaves it no jumps.
    fn test(&mut self, depth: usize) {
        let Visit { pegs, first, .. } = self.path[depth];
        if self.learn_against(pegs) {
            self.path.truncate(depth + 1);
            self.choices.truncate(first);
        }
    }

    /// Whether a cut is found against a position. It is then kept.
    fn learn_against(&mut self, pegs: Pegs<N>) -> bool {
        let cut = self.separator.as_mut().and_then(|separator| separator.find(resized(pegs)));
        cut.inspect(|cut| self.learn(cut)).is_some()
    }

    fn learn(&mut self, cut: &Cut) {
        let place = self.learnt % CUTS;
        self.learnt = place + 1;
        self.bank.set(place, cut);
        self.path.iter_mut().for_each(|visit| visit.slacks[place] = cut.slack(resized(visit.pegs)));
    }
}

/// A jump, as its lane and where it starts.
#[derive(Clone, Copy)]
struct Choice {
    lane: u32,
    from: u32,
}

/// How far one search has come.
struct Walk {
    visited: usize,
    /// The positions at the head of the path against which a cut has been looked for.
    tested: usize,
}
