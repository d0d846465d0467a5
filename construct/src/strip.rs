//! Three rows along one side of a board.

use std::fmt;

use pegsol_core::{Hole, Symmetry};
use pegsol_purge::{MovingPurge, Purge};
use smallvec::SmallVec;

use crate::arm::Arm;
use crate::head::{Head, Kind, Script, TOP_ROW};
use crate::outline::Outline;
use crate::part::Part;

/// Three rows along one side of a board, and the purges that clear them.
///
/// The first purge is the *head*, such as the trapezoid. If the strip has the vacancy, the head is
/// a [`MovingPurge`]. From it, 3- and 6-purges reach to the two ends. At the end of a thin
/// rectangle, one moving purge may take six rows at once.
#[derive(Clone)]
pub struct Strip {
    head: &'static Head,
    /// Which of the head's scripts is played.
    script: usize,
    /// From the head's coordinates to the board's.
    frame: Symmetry,
    /// The columns to the left and to the right of the head.
    arms: [u32; 2],
}

impl Strip {
    /// The strip that clears the last rows of `outline` with this head, if it fits. `vacancy`
    /// is given if it is in those rows, and `frame` leads from the outline to the board.
    pub(crate) fn fit(
        head: &'static Head,
        outline: &Outline,
        vacancy: Option<Hole>,
        frame: Symmetry,
    ) -> Option<Strip> {
        let top = outline.last_row() + 1 - head.rows.len() as i32;
        let dy = top - TOP_ROW;
        let dx = match (&head.kind, vacancy) {
            (Kind::Fixed(_), None) => outline.row(top)[0] - head.rows[0][0],
            (Kind::Moving(purge), Some(hole)) if purge.vacancy().y() + dy == hole.y() => {
                hole.x() - purge.vacancy().x()
            }
            _ => return None,
        };
        let margins = |row: usize| {
            let ([first, last], [left, right]) = (outline.row(top + row as i32), head.rows[row]);
            Some([u32::try_from(left + dx - first).ok()?, u32::try_from(last - right - dx).ok()?])
        };
        let arms = margins(0)?;
        let fits = (1..head.rows.len()).all(|row| margins(row) == Some(arms))
            && [0, 1].into_iter().all(|side| head.reaches(side, arms[side]))
            && head.borrowed.iter().all(|hole| outline.contains(hole.offset(dx, dy)));
        let frame = Symmetry::translation(dx, dy).then(frame);
        fits.then_some(Strip { head, script: 0, frame, arms })
    }

    /// The number of rows.
    pub(crate) fn depth(&self) -> i32 {
        self.head.rows.len() as i32
    }

    /// The number of holes in the strip, which is also the number of its jumps.
    pub fn hole_count(&self) -> usize {
        let head = self.head.scripts[self.script].jumps.len();
        head + 3 * (self.arms[0] + self.arms[1]) as usize
    }

    /// The holes, a row at a time from the inside of the board.
    pub fn holes(&self) -> impl Iterator<Item = Hole> + '_ {
        (TOP_ROW..).zip(&self.head.rows).flat_map(move |(y, &[first, last])| {
            let columns = first - self.arms[0] as i32..=last + self.arms[1] as i32;
            columns.map(move |x| self.frame.apply(Hole::new(x, y)))
        })
    }

    /// The number of purges, a moving one included.
    pub fn purge_count(&self) -> usize {
        1 + (self.arms[0].div_ceil(2) + self.arms[1].div_ceil(2)) as usize
    }

    /// The head, if the strip has the vacancy and must move it inwards.
    pub fn moving_purge(&self) -> Option<MovingPurge> {
        match &self.head.kind {
            Kind::Moving(purge) => purge.placed(self.frame).ok(),
            Kind::Fixed(_) => None,
        }
    }

    /// The purges but for a [moving](Strip::moving_purge) one, made as they are asked for: the
    /// head, and then those on each side of it, outwards.
    pub fn purges(&self) -> impl Iterator<Item = Purge> + '_ {
        let head = match &self.head.kind {
            Kind::Fixed(purge) => Some(purge.clone()),
            Kind::Moving(_) => None,
        };
        let arms = self.arms().flat_map(|(arm, sixes)| {
            let sixes = (0..sixes as i32).map(|index| arm.six.offset(index * arm.stride, 0));
            arm.three.clone().into_iter().chain(sixes)
        });
        head.into_iter().chain(arms).filter_map(|purge| purge.placed(self.frame).ok())
    }

    /// Where a moving head's vacancy starts and ends.
    pub(crate) fn vacancy_and_exit(&self) -> Option<[Hole; 2]> {
        match &self.head.kind {
            Kind::Moving(purge) => {
                Some([purge.vacancy(), purge.exit()].map(|h| self.frame.apply(h)))
            }
            Kind::Fixed(_) => None,
        }
    }

    /// A fixed head's catalyst, in the order that [`set_state`](Strip::set_state) counts in.
    pub(crate) fn catalyst(&self) -> SmallVec<[Hole; 3]> {
        self.head.borrowed.iter().map(|&hole| self.frame.apply(hole)).collect()
    }

    /// Chooses the head's jumps by a bit for each empty hole of its catalyst, which is unlike.
    pub(crate) fn set_state(&mut self, vacancies: usize) {
        // The scripts go by the full holes' bits from 1, and so by the empty ones' from the end.
        self.script = self.head.scripts.len() - vacancies;
    }

    /// The strip's jumps in order: the head's, with each arm played whole at its cue.
    pub(crate) fn parts(&self) -> SmallVec<[Part<'_>; 9]> {
        let once = |jumps| Part::once(jumps, self.frame);
        let mut sides = self.arms();
        let arms = match (sides.next(), sides.next()) {
            (Some(left), Some(right)) if right.0.cue < left.0.cue => [Some(right), Some(left)],
            (first, second) => [first, second],
        };
        let (jumps, mut played, mut parts) = (&self.script().jumps, 0, SmallVec::new());
        for (arm, sixes) in arms.into_iter().flatten() {
            parts.extend([
                once(&jumps[played..arm.cue]),
                once(&arm.three_jumps),
                once(&arm.opening).repeated(sixes, arm.stride),
                once(&arm.closing).repeated(sixes, arm.stride).backwards(),
            ]);
            played = arm.cue;
        }
        parts.push(once(&jumps[played..]));
        parts
    }

    fn script(&self) -> &'static Script {
        &self.head.scripts[self.script]
    }

    /// Each arm that has columns, with its number of 6-purges.
    fn arms(&self) -> impl Iterator<Item = (&'static Arm, u32)> + '_ {
        let sides = self.arms.into_iter().enumerate();
        sides.filter_map(|(side, columns)| Some((self.script().arm(side, columns)?, columns / 2)))
    }
}

impl fmt::Debug for Strip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut strip = f.debug_struct("Strip");
        strip.field("holes", &self.hole_count()).field("purges", &self.purge_count());
        match self.vacancy_and_exit() {
            Some(ends) => strip.field("moves_vacancy", &ends).finish(),
            None => strip.field("catalyst", &self.catalyst()).finish(),
        }
    }
}
