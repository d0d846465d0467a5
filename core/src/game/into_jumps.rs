//! What may be passed as a sequence of jumps.

use crate::Jump;

/// Any iterator of jumps, or a slice of them such as [`Solution::jumps`](crate::Solution::jumps).
///
/// A bound of `Borrow<Jump>` on the items would leave the type of `[]` unknown. `Item` is always
/// inferred, and is there only to keep the two implementations apart.
pub trait IntoJumps<Item> {
    /// The jumps, in order.
    fn into_jumps(self) -> impl Iterator<Item = Jump>;
}

impl<I: IntoIterator<Item = Jump>> IntoJumps<Jump> for I {
    #[inline]
    fn into_jumps(self) -> impl Iterator<Item = Jump> {
        self.into_iter()
    }
}

impl<'a> IntoJumps<&'a Jump> for &'a [Jump] {
    #[inline]
    fn into_jumps(self) -> impl Iterator<Item = Jump> {
        self.iter().copied()
    }
}
