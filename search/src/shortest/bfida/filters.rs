//! Which filters a forward layer has, and what they did on the last one.

use crate::bounds::moves::Learnt;
use crate::persist::Coded;

/// The test of `movers` pays if it cuts one probe in so many.
const BREAK_EVEN: BySpare<u64> = BySpare { none: 5, one: 10 };

/// A value for the probes with no move to spare, and one for those with one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct BySpare<T> {
    pub(super) none: T,
    pub(super) one: T,
}

impl<T: Copy> BySpare<T> {
    #[inline(always)]
    pub(super) fn get(self, spare: u8) -> Option<T> {
        [self.none, self.one].get(usize::from(spare)).copied()
    }
}

impl BySpare<u64> {
    /// Counts a probe that has at most one move to spare.
    #[inline(always)]
    pub(super) fn count(&mut self, spare: u8) {
        *(if spare == 0 { &mut self.none } else { &mut self.one }) += 1;
    }

    fn plus(self, other: BySpare<u64>) -> BySpare<u64> {
        BySpare { none: self.none + other.none, one: self.one + other.one }
    }
}

/// The filters of one forward layer. They decide how fast the search is, never whether it is right.
#[derive(Default)]
pub(super) struct Filters {
    pub(super) learnt: Learnt,
    /// Whether the test of `movers` is made only on a few positions, to see when it begins to pay.
    pub(super) is_sampling: BySpare<bool>,
}

impl Filters {
    /// Tests every position of the next layer only if the test cut enough of this one to repay itself.
    pub(super) fn adapt(&mut self, Played { tested, cut, .. }: &Played) {
        self.is_sampling.none = cut.none * BREAK_EVEN.none < tested.none;
        self.is_sampling.one = cut.one * BREAK_EVEN.one < tested.one;
    }
}

/// What came of expanding some entries forwards.
#[derive(Clone, Copy)]
pub(super) struct Played {
    /// The jumps tried, and the games of `movers`, which cost about as much.
    pub(super) jumps: usize,
    /// The least estimate among the arrivals, or `u8::MAX` if there are none.
    pub(super) floor: u8,
    /// The probes that `movers` tested, and those that it cut.
    pub(super) tested: BySpare<u64>,
    pub(super) cut: BySpare<u64>,
}

impl Played {
    pub(super) fn nothing() -> Played {
        Played { jumps: 0, floor: u8::MAX, tested: BySpare::default(), cut: BySpare::default() }
    }

    /// All but the jumps, which the budget counts.
    pub(super) fn joined(mut self, other: Played) -> Played {
        self.floor = self.floor.min(other.floor);
        self.tested = self.tested.plus(other.tested);
        self.cut = self.cut.plus(other.cut);
        self
    }
}

impl Coded for Played {
    fn put(&self, out: &mut Vec<u8>) {
        (self.floor, self.tested.none, self.tested.one, self.cut.none, self.cut.one).put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Played> {
        let floor = Coded::take(bytes)?;
        let tested = BySpare { none: Coded::take(bytes)?, one: Coded::take(bytes)? };
        let cut = BySpare { none: Coded::take(bytes)?, one: Coded::take(bytes)? };
        Some(Played { jumps: 0, floor, tested, cut })
    }
}
