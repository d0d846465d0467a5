//! The one induction that every family shares: peel strips until the table knows what is left.

use pegsol_core::__private::sort_by;
use pegsol_core::{Direction, Hole, Jump, Symmetry};
use smallvec::SmallVec;

use crate::head::Kit;
use crate::outline::Outline;
use crate::part::{Part, changes};
use crate::{Family, Strip};

/// A board taken apart. Its *pieces* are the strips from the outside in, and then the base.
#[derive(Clone)]
pub(crate) struct Pieces {
    pub(crate) strips: Vec<Strip>,
    pub(crate) base: Outline,
    pub(crate) base_jumps: Vec<Jump>,
    /// When each strip with a fixed head is played. Sorted.
    pub(crate) cues: Vec<Cue>,
}

/// The strip `guest` is played whole after `time` of the piece `host`'s own jumps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cue {
    pub(crate) host: usize,
    pub(crate) time: usize,
    pub(crate) guest: usize,
}

impl Pieces {
    /// The pieces that play a member of `family` from `vacancy` to `finish`, if its table serves.
    pub(crate) fn new(
        family: &Family,
        mut outline: Outline,
        mut vacancy: Hole,
        finish: Hole,
    ) -> Option<Pieces> {
        let kit = Kit::of(family.lattice());
        let (mut strips, mut outlines) = (Vec::new(), vec![outline]);
        let base_jumps = loop {
            if let Some(jumps) = family.bases().find(family.lattice(), &outline, vacancy, finish) {
                break jumps;
            }
            let (strip, inner) = peel(family, kit, &outline, vacancy, finish)?;
            vacancy = strip.vacancy_and_exit().map_or(vacancy, |[_, exit]| exit);
            outline = inner;
            strips.push(strip);
            outlines.push(inner);
        };
        let mut pieces = Pieces { strips, base: outline, base_jumps, cues: Vec::new() };
        // From the inside out, since a strip's jumps depend on the state that it is woken in.
        for guest in (0..pieces.strips.len()).rev() {
            if pieces.strips[guest].vacancy_and_exit().is_none() {
                pieces.schedule(guest, kit, &outlines)?;
            }
        }
        sort_by(&mut pieces.cues, Cue::cmp);
        Some(pieces)
    }

    /// A piece's own jumps, without its guests'.
    pub(crate) fn parts(&self, piece: usize) -> SmallVec<[Part<'_>; 9]> {
        match self.strips.get(piece) {
            Some(strip) => strip.parts(),
            None => smallvec::smallvec![Part::once(&self.base_jumps, Symmetry::IDENTITY)],
        }
    }

    /// Gives a strip its cue from the piece that has its catalyst. `outlines` has what is left of
    /// the board as each piece comes off.
    fn schedule(&mut self, guest: usize, kit: &'static Kit, outlines: &[Outline]) -> Option<()> {
        let piece_of = |hole: Hole| outlines.partition_point(|outline| outline.contains(hole)) - 1;
        let host_of = |strip: &Strip| {
            let catalyst = strip.catalyst();
            let host = piece_of(catalyst[0]);
            catalyst[1..].iter().all(|&hole| piece_of(hole) == host).then_some(host)
        };
        let host = host_of(&self.strips[guest]).or_else(|| {
            // The catalyst lies across two pieces, so begin at the strip's other end.
            let (outline, inner) = (outlines[guest], outlines[guest + 1]);
            let (strip, host) = kit.turns.iter().find_map(|&(turn, back)| {
                let turned = outline.placed(turn);
                let strip = fit(kit, &turned, None, back)?;
                let host =
                    host_of(&strip).filter(|_| turned.peeled(3) == Some(inner.placed(turn)))?;
                Some((strip, host))
            })?;
            self.strips[guest] = strip;
            Some(host)
        })?;
        let (time, vacancies) = self.first_unlike(host, &self.strips[guest].catalyst())?;
        self.strips[guest].set_state(vacancies);
        self.cues.push(Cue { host, time, guest });
        Some(())
    }

    /// When a catalyst within `host` is first unlike, and a bit for each of its empty holes then.
    ///
    /// That is at once if it has the host's vacancy. Otherwise it starts full, and the first jump
    /// to touch it empties some of its holes. It cannot empty them all: a jump empties two
    /// neighbours, and the ends of a catalyst are two steps apart.
    fn first_unlike(&self, host: usize, catalyst: &[Hole]) -> Option<(usize, usize)> {
        let vacancy = match self.strips.get(host) {
            Some(strip) => strip.vacancy_and_exit().map(|[vacancy, _]| vacancy),
            None => self.base_jumps.first().map(|jump| jump.to()),
        };
        if let vacancies @ 1.. = changes(catalyst, |hole| Some(hole) == vacancy) {
            return Some((0, vacancies));
        }
        let mut played = 0;
        self.parts(host).iter().find_map(|part| {
            let found = part.first_change(catalyst).map(|(index, bits)| (played + index + 1, bits));
            played += part.len();
            found
        })
    }
}

/// A side that a strip may come off, turned to the bottom.
struct Side {
    /// Sides are tried from the lowest rank.
    rank: (bool, i32, bool, bool),
    turned: Outline,
    /// The vacancy, if it is in the strip.
    vacancy: Option<Hole>,
    back: Symmetry,
}

/// Takes off one strip, leaving a smaller member of the family that still has the finish.
///
/// The shortest side goes first, which keeps the board as round as it can be. Then a strip without
/// the vacancy is preferred, as in §3.3, and rows come last, as in Figure 8.
fn peel(
    family: &Family,
    kit: &'static Kit,
    outline: &Outline,
    vacancy: Hole,
    finish: Hole,
) -> Option<(Strip, Outline)> {
    // Each side is turned to the bottom twice: once from each of its ends.
    let mut choices: SmallVec<[Side; 12]> = SmallVec::new();
    for &(turn, back) in &kit.turns {
        let turned = outline.placed(turn);
        let in_strip = |hole: &Hole| hole.y() > turned.last_row() - 3;
        if !in_strip(&turn.apply(finish)) {
            let [first, last] = turned.row(turned.last_row());
            let vacancy = Some(turn.apply(vacancy)).filter(in_strip);
            let along = back.apply_direction(Direction::East);
            let is_row = matches!(along, Some(Direction::East | Direction::West));
            // A sharp corner is no side at all.
            let rank = (first == last, last - first, vacancy.is_some(), is_row);
            let place = choices.partition_point(|side| side.rank <= rank);
            choices.insert(place, Side { rank, turned, vacancy, back });
        }
    }
    choices.iter().find_map(|&Side { turned, vacancy, back, .. }| {
        let strip = fit(kit, &turned, vacancy, back)?;
        let inner = turned.peeled(strip.depth()).filter(|inner| family.has_outline(inner))?;
        Some((strip, inner.placed(back))).filter(|(_, inner)| inner.contains(finish))
    })
}

fn fit(
    kit: &'static Kit,
    turned: &Outline,
    vacancy: Option<Hole>,
    back: Symmetry,
) -> Option<Strip> {
    kit.heads.iter().find_map(|head| Strip::fit(head, turned, vacancy, back))
}

#[cfg(test)]
mod tests {
    use pegsol_core::Board;

    use super::*;

    /// The inductive step. A head is at most 7 columns wide and an arm takes any number from 2, so
    /// longer sides than these bring nothing new.
    #[test]
    fn a_long_side_has_a_strip_wherever_the_vacancy_is() {
        let boards = (8..=24).flat_map(|n| {
            [Board::triangle(n), Board::rhombus(n), Board::hexagon(n), Board::rectangle(n, n)]
        });
        for board in boards.map(Result::unwrap) {
            let (kit, outline) = (Kit::of(board.lattice()), Outline::of(&board).unwrap());
            let in_strip = board.holes().filter(|hole| hole.y() > outline.last_row() - 3);
            for vacancy in in_strip.map(Some).chain([None]) {
                let fits = |&(turn, back): &(Symmetry, Symmetry)| {
                    let keeps_rows = turn.apply(Hole::new(100, 1)).y() == 1;
                    let vacancy = vacancy.map(|hole| turn.apply(hole));
                    let strip = fit(kit, &outline.placed(turn), vacancy, back);
                    keeps_rows && strip.is_some_and(|strip| strip.depth() == 3)
                };
                assert!(kit.turns.iter().any(fits), "{board} with {vacancy:?}");
            }
        }
    }
}
