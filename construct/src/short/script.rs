//! Long lists of jumps, held by the straight stretch and not by the jump.

use std::fmt;
use std::iter::FusedIterator;

use pegsol_core::{Direction, Hole, Jump, Symmetry};

/// Two jumps by turns, both moved on by `stride` each time round.
#[derive(Clone, Copy)]
struct Stretch {
    pair: [Jump; 2],
    stride: (i32, i32),
    /// Never 0 in a script.
    len: i32,
}

impl Stretch {
    #[inline]
    fn jump(&self, index: i32) -> Jump {
        let round = index >> 1;
        self.pair[(index & 1) as usize].offset(round * self.stride.0, round * self.stride.1)
    }

    fn skip(&self, count: i32) -> Stretch {
        let pair = [self.jump(count), self.jump(count + 1)];
        Stretch { pair, stride: self.stride, len: self.len - count }
    }

    /// How many of its jumps continue the move of the one before.
    fn merges(&self) -> i32 {
        let joins = |index| i32::from(self.jump(index).to() == self.jump(index + 1).from());
        joins(0) * (self.len / 2) + joins(1) * ((self.len - 1) / 2)
    }

    /// The index of its first jump that involves `hole`.
    fn first_touch(&self, hole: Hole) -> Option<i32> {
        let (dx, dy) = self.stride;
        let mut first: Option<i32> = None;
        for turn in 0..2 {
            for start in &self.jump(turn).holes() {
                let along = (hole.x() - start.x()) * dx + (hole.y() - start.y()) * dy;
                let round = along.checked_div(dx * dx + dy * dy).unwrap_or(0);
                let index = 2 * round + turn;
                if start.offset(round * dx, round * dy) == hole && (0..self.len).contains(&index) {
                    first = Some(first.map_or(index, |first| first.min(index)));
                }
            }
        }
        first
    }
}

/// A list of jumps. A long sweep has a few stretches for each row of its board.
#[derive(Clone, Default)]
pub(super) struct Script {
    stretches: Vec<Stretch>,
}

impl Script {
    fn push(&mut self, stretch: Stretch) {
        debug_assert!(stretch.len >= 0, "a stretch runs backwards");
        if stretch.len > 0 {
            self.stretches.push(stretch);
        }
    }

    /// Adds the images of `jumps`.
    pub(super) fn place(&mut self, jumps: &[Jump], symmetry: Symmetry) {
        for two in jumps.chunks(2) {
            let pair = [two[0], two[two.len() - 1]].map(|jump| image(jump, symmetry));
            self.push(Stretch { pair, stride: (0, 0), len: two.len() as i32 });
        }
    }

    /// Adds `count` jumps of the peg on `from`, in two directions by turns.
    pub(super) fn zigzag(&mut self, from: Hole, [zig, zag]: [Direction; 2], count: i32) {
        let first = Jump::along(from, zig);
        let second = Jump::along(first.to(), zag);
        let stride = (second.to().x() - from.x(), second.to().y() - from.y());
        self.push(Stretch { pair: [first, second], stride, len: count });
    }

    /// Adds `count` jumps of the peg on `from`, in a straight line.
    pub(super) fn line(&mut self, from: Hole, direction: Direction, count: i32) {
        self.zigzag(from, [direction; 2], count);
    }

    /// Adds the time reversal of that line: the same jumps, from the last to the first.
    pub(super) fn reversed_line(&mut self, from: Hole, direction: Direction, count: i32) {
        let (dx, dy) = direction.offset();
        let nth = |n: i32| Jump::along(from.offset(2 * n * dx, 2 * n * dy), direction);
        let pair = [nth(count - 1), nth(count - 2)];
        self.push(Stretch { pair, stride: (-4 * dx, -4 * dy), len: count });
    }

    /// Adds the image of another script.
    pub(super) fn append(&mut self, other: &Script, symmetry: Symmetry) {
        let origin = Hole::new(0, 0);
        let turn = symmetry.sending(origin, origin);
        self.stretches.extend(other.stretches.iter().map(|&Stretch { pair, stride, len }| {
            let stride = turn.apply(Hole::new(stride.0, stride.1));
            let pair = pair.map(|jump| image(jump, symmetry));
            Stretch { pair, stride: (stride.x(), stride.y()), len }
        }));
    }

    /// The script's image.
    pub(super) fn transformed(&self, symmetry: Symmetry) -> Script {
        let mut image = Script::default();
        image.append(self, symmetry);
        image
    }

    /// Cuts the script after its first jump that involves one of `holes`. Gives which hole that
    /// is, and the jumps that were cut off.
    pub(super) fn cut_after(&mut self, holes: [Hole; 2]) -> Option<(usize, Script)> {
        let (at, (index, which)) =
            self.stretches.iter().enumerate().find_map(|(at, stretch)| {
                let touches = (0..2).filter_map(|i| Some((stretch.first_touch(holes[i])?, i)));
                Some((at, touches.min()?))
            })?;
        let mut rest = Script::default();
        rest.push(self.stretches[at].skip(index + 1));
        rest.stretches.extend(self.stretches.drain(at + 1..));
        self.stretches[at].len = index + 1;
        Some((which, rest))
    }

    /// Where the first jump lands, and the last: a whole solution's vacancy and finish.
    pub(super) fn ends(&self) -> [Hole; 2] {
        let (first, last) = (self.stretches[0], self.stretches[self.stretches.len() - 1]);
        [first.jump(0).to(), last.jump(last.len - 1).to()]
    }

    pub(super) fn move_count(&self) -> usize {
        let own = self.stretches.iter().map(|stretch| (stretch.len - stretch.merges()) as usize);
        let joins = |(a, b): &(&Stretch, &Stretch)| a.jump(a.len - 1).to() == b.jump(0).from();
        own.sum::<usize>()
            - self.stretches.iter().zip(self.stretches.iter().skip(1)).filter(joins).count()
    }

    pub(super) fn jumps(&self) -> SweepJumps<'_> {
        let left = self.stretches.iter().map(|stretch| stretch.len as usize).sum();
        SweepJumps { stretches: &self.stretches, given: 0, left }
    }
}

fn image(jump: Jump, symmetry: Symmetry) -> Jump {
    symmetry.apply_jump(jump).expect("the symmetry is of the triangular lattice")
}

/// The jumps of a [`LongSweep`](crate::LongSweep), made as they are asked for.
#[derive(Clone)]
pub struct SweepJumps<'a> {
    stretches: &'a [Stretch],
    /// How many jumps of the first stretch have been given out.
    given: i32,
    left: usize,
}

impl Iterator for SweepJumps<'_> {
    type Item = Jump;

    #[inline]
    fn next(&mut self) -> Option<Jump> {
        let (stretch, rest) = self.stretches.split_first()?;
        let jump = stretch.jump(self.given);
        (self.given, self.left) = (self.given + 1, self.left - 1);
        if self.given == stretch.len {
            (self.stretches, self.given) = (rest, 0);
        }
        Some(jump)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for SweepJumps<'_> {}

impl FusedIterator for SweepJumps<'_> {}

impl fmt::Debug for SweepJumps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SweepJumps").field("left", &self.left).finish_non_exhaustive()
    }
}
