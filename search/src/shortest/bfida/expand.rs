//! The search's kernel: the jumps that are worth trying from each side.

use pegsol_core::{Lane, Pegs, Rules, Triple};

use super::entry::{Arrival, Entry};
use super::filters::{Filters, Played};
use crate::bounds::moves::{
    Colour, Cover, Depth, Needed, Probe, Query, Reach, Regions, STOPPED, movers_pay, test_movers,
};
use crate::cpu;
use crate::problem::{Bits, Ends, Instance, Numbering};
use crate::random::Mix;

/// One problem's tables. Each position stands for its images under the problem's symmetries.
pub(super) struct Expander<const N: usize> {
    pub(super) rules: Rules<N>,
    goal_pegs: usize,
    pub(super) cover: Cover<N>,
    colours: Vec<Colour<N>>,
    pub(super) reach: Reach,
    /// By symmetry and mover, its image.
    images: Vec<[u8; 256]>,
    /// Along these, over an empty hole, a peg takes a jump back.
    opposite_lanes: Vec<Lane<N>>,
    is_lattice: bool,
    /// Whether the test of `movers` is made.
    pub(super) tests_movers: bool,
}

impl<const N: usize> Expander<N> {
    pub(super) fn new(instance: &Instance, rules: Rules<N>, numbering: &Numbering) -> Expander<N> {
        let goals = Ends::feasible(numbering, instance).goals;
        let kept = numbering.kept(instance);
        Expander {
            goal_pegs: instance.goal_peg_count(),
            cover: Cover::new(Regions::new(instance, numbering)),
            colours: Colour::all(numbering, &goals, kept)
                .into_iter()
                .map(Colour::resized)
                .collect(),
            reach: Reach::new(numbering, kept, &goals),
            images: mover_images(numbering),
            opposite_lanes: rules.lanes().iter().map(Lane::opposite).collect(),
            is_lattice: instance.board.is_some(),
            tests_movers: movers_pay(instance),
            rules,
        }
    }

    /// An entry's *estimate*: the moves begun, and those that the regions call for after them.
    pub(super) fn estimate(&self, Entry { pegs, movers, moves }: Entry<N>) -> u8 {
        moves + self.cover.needed(self.cover.full(pegs & !movers)).moves
    }

    /// A probe for each mover of each entry, or one with none, and the entry's place. A mover may
    /// stop, so its probe also stands for the moves that other pegs could begin.
    #[inline(always)]
    pub(super) fn probes(&self, batch: &[Entry<N>], max_moves: u8) -> Vec<(Probe<N>, usize)> {
        let mut probes = Vec::with_capacity(2 * batch.len());
        for (place, &Entry { pegs, movers, moves }) in batch.iter().enumerate() {
            let Some(left) = max_moves.checked_sub(moves) else { continue };
            let mut movers = movers.iter();
            let mut mover = Some(movers.next().unwrap_or(STOPPED.into()));
            while let Some(index) = mover {
                probes.push((Probe::new(&self.cover, pegs, index as u8, left), place));
                mover = movers.next();
            }
        }
        probes
    }

    /// By entry, whether no filter shows it to be lost.
    #[inline(always)]
    fn passes_filters(
        &self,
        batch: &[Entry<N>],
        max_moves: u8,
        filters: &Filters,
        played: &mut Played,
    ) -> Vec<bool> {
        let mut probes = self.probes(batch, max_moves);
        filters.learnt.retain(&mut probes);
        let mut passes: Vec<bool> = vec![false; batch.len()];
        let (mut tight, mut places) = (Vec::new(), Vec::new());
        for (probe, place) in probes {
            let Some(spare) = probe.moves.checked_sub(self.cover.needed(probe.full).moves) else {
                continue;
            };
            let is_sampling = filters.is_sampling.get(spare).filter(|_| self.tests_movers);
            let is_sampled = probe.pegs.mix() >> 8 & 31 == 0;
            if is_sampling.is_some_and(|is_sampling| !is_sampling || is_sampled) {
                tight.push(probe);
                places.push((place, spare));
            } else {
                passes[place] = true;
            }
        }
        let all = test_movers(&self.cover, &self.reach, &tight, Depth::Orders);
        for ((place, spare), tested) in places.into_iter().zip(all) {
            passes[place] |= tested.is_alive;
            played.jumps += tested.games(batch[place].pegs.len());
            played.tested.count(spare);
            if !tested.is_alive {
                played.cut.count(spare);
            }
        }
        passes
    }

    /// Makes the jumps that could be part of a solution of at most `max_moves`.
    #[inline(never)]
    pub(super) fn play(
        &self,
        batch: &[Entry<N>],
        max_moves: u8,
        filters: &Filters,
        out: &mut Vec<Arrival<N>>,
    ) -> Played {
        cpu::dispatch(
            #[inline(always)]
            |_| self.play_inline(batch, max_moves, filters, out),
        )
    }

    #[inline(always)]
    fn play_inline(
        &self,
        batch: &[Entry<N>],
        max_moves: u8,
        filters: &Filters,
        out: &mut Vec<Arrival<N>>,
    ) -> Played {
        let mut played = Played::nothing();
        // The arrivals with no move to spare, which wait to be tested together.
        let mut tight = Vec::with_capacity(4 * batch.len());
        let mut queries = Vec::with_capacity(4 * batch.len());
        let passes = self.passes_filters(batch, max_moves, filters, &mut played);
        for (&Entry { pegs, movers, moves }, is_alive) in batch.iter().zip(passes) {
            if !is_alive {
                played.jumps += 1;
                continue;
            }
            let spare = i32::from(max_moves) - i32::from(moves);
            let mut jumpers = affordable(self.cover.needed(self.cover.full(pegs)), movers, spare);
            for colour in &self.colours {
                jumpers &= affordable(colour.needed(pegs), movers, spare);
            }
            let is_last = pegs.len() == self.goal_pegs + 1;
            self.for_each_jump(
                self.rules.lanes(),
                pegs,
                pegs,
                jumpers,
                #[inline(always)]
                |jump, can_go_on| {
                    played.jumps += 1;
                    let pegs = pegs.play_unchecked(jump);
                    let moves = moves + u8::from(!movers.contains(jump.from));
                    // The peg that made the last jump of the game does not have to move again.
                    let first =
                        if can_go_on | is_last { Pegs::single(jump.to) } else { Pegs::EMPTY };
                    let full = self.cover.full(pegs ^ first);
                    let needed = self.cover.needed(full);
                    let mover = if can_go_on { jump.to as u8 } else { STOPPED };
                    let arrival = Arrival { pegs, mover, moves };
                    let estimate = moves + needed.moves;
                    if estimate > max_moves {
                        return;
                    }
                    let probe = Probe { pegs, full, mover, moves: max_moves - moves };
                    if !is_last && filters.learnt.cuts_quickly(&probe) {
                        return;
                    }
                    if estimate == max_moves && !is_last {
                        tight.push(arrival);
                        queries.push(Query { pegs, first, later: needed.critical });
                    } else {
                        played.floor = played.floor.min(estimate);
                        out.push(self.canonical(arrival));
                    }
                },
            );
        }
        for index in self.reach.winners(&queries) {
            played.floor = played.floor.min(max_moves);
            out.push(self.canonical(tight[index]));
        }
        played
    }

    /// Takes back the jumps that could be part of a solution of at most `max_moves`, if every such
    /// solution has an estimate of `floor` or more at some earlier point. Gives their number.
    ///
    /// The bound is consistent, so the estimate during the jump is `floor` or more. That is the
    /// moves begun from the start, plus what the regions call for with the jumper lifted. The moves
    /// after the jumper's are known, as they are the others begun from the goal.
    #[inline(always)]
    pub(super) fn undo(
        &self,
        batch: &[Entry<N>],
        max_moves: u8,
        floor: u8,
        out: &mut Vec<Arrival<N>>,
    ) -> usize {
        let before = out.len();
        for &Entry { pegs, movers, moves } in batch {
            let needed = self.cover.needed(self.cover.full(pegs));
            // With a jumper that is not critical, the regions account for one more of the `floor`.
            let earlier = Needed { moves: floor, critical: !needed.critical };
            let spare = i32::from(max_moves) + i32::from(needed.moves) - i32::from(moves);
            let jumpers = affordable(earlier, movers, spare);
            self.for_each_jump(
                &self.opposite_lanes,
                pegs,
                !pegs,
                jumpers,
                #[inline(always)]
                |jump, can_go_on| {
                    let moves = moves + u8::from(!movers.contains(jump.from));
                    let mover = if can_go_on { jump.to as u8 } else { STOPPED };
                    out.push(self.canonical(Arrival {
                        pegs: pegs.play_unchecked(jump),
                        mover,
                        moves,
                    }));
                },
            );
        }
        out.len() - before
    }

    /// Visits each jump by one of `jumpers` over one of `overs` into an empty hole, and says whether
    /// the same peg may then have another. Over the empty holes, these are the jumps taken back.
    #[inline(always)]
    fn for_each_jump(
        &self,
        lanes: &[Lane<N>],
        pegs: Pegs<N>,
        overs: Pegs<N>,
        jumpers: Pegs<N>,
        mut visit: impl FnMut(Triple, bool),
    ) {
        // The holes that a peg could jump from, were it there. On a lattice a jump changes this, for
        // the hole that it lands in, only on the way straight back, which is shut before and after.
        let mut open = Pegs::EMPTY;

        let ready = |lane: &Lane<N>| {
            lane.starts()
                & overs.rotate_right(lane.over_shift())
                & !pegs.rotate_right(lane.to_shift())
        };
        for lane in lanes {
            open |= ready(lane);
        }
        if (open & jumpers & pegs).is_empty() {
            return;
        }
        for lane in lanes {
            for from in (ready(lane) & jumpers & pegs).iter() {
                let jump = lane.jump(from);
                visit(jump, open.contains(jump.to) | !self.is_lattice);
            }
        }
    }

    /// The least image of an arrival.
    #[inline(always)]
    fn canonical(&self, Arrival { pegs, mover, moves }: Arrival<N>) -> Arrival<N> {
        let (mut least, mut by) = (pegs, 0);
        for index in 1..self.rules.symmetry_count() {
            let image = self.rules.image(index, pegs);
            (least, by) =
                std::hint::select_unpredictable(image < least, (image, index), (least, by));
        }
        Arrival { pegs: least, mover: self.images[by][usize::from(mover)], moves }
    }
}

fn mover_images(numbering: &Numbering) -> Vec<[u8; 256]> {
    let mut images: Vec<[u8; 256]> = vec![[STOPPED; 256]; numbering.symmetry_count()];
    for (symmetry, images) in images.iter_mut().enumerate() {
        for bit in numbering.holes.iter() {
            let image = numbering.image(symmetry, Bits::single(bit)).iter().next();
            images[bit] = image.map_or(STOPPED, |image| image as u8);
        }
    }
    images
}

/// The pegs that can jump next and leave enough of `spare` moves for those that are needed.
///
/// A jump takes a move unless it is by one of `movers`, and spares one if it is by a critical peg.
#[inline(always)]
fn affordable<const N: usize>(
    Needed { moves, critical }: Needed<N>,
    movers: Pegs<N>,
    spare: i32,
) -> Pegs<N> {
    let by_slack = [Pegs::EMPTY, movers & critical, movers | critical, !Pegs::EMPTY];
    by_slack[(spare - i32::from(moves) + 2).clamp(0, 3) as usize]
}
