//! What a layer holds, and how the records of one position are merged and written.

use pegsol_core::Pegs;

/// One way to a position, with what a search knows of it.
pub(crate) trait Record<const N: usize>: Copy + Send + Sync {
    /// What is known of all the ways to one position. It must not depend on their order.
    type Merged: Copy + Send + Sync;

    fn pegs(self) -> Pegs<N>;

    fn pegs_of(merged: &Self::Merged) -> Pegs<N>;

    /// This way alone.
    fn merged(self) -> Self::Merged;

    fn merge_into(self, known: &mut Self::Merged);

    /// Visits the fewest records that merge into this.
    fn split(merged: Self::Merged, visit: impl FnMut(Self));

    /// Writes all but the pegs.
    fn put_rest(self, out: &mut Vec<u8>);

    /// Reads what [`put_rest`](Record::put_rest) wrote.
    fn take_rest(pegs: Pegs<N>, bytes: &mut &[u8]) -> Option<Self>;
}

/// A position of which nothing else is known.
impl<const N: usize> Record<N> for Pegs<N> {
    type Merged = Pegs<N>;

    fn pegs(self) -> Pegs<N> {
        self
    }

    fn pegs_of(merged: &Pegs<N>) -> Pegs<N> {
        *merged
    }

    fn merged(self) -> Pegs<N> {
        self
    }

    fn merge_into(self, _known: &mut Pegs<N>) {}

    fn split(merged: Pegs<N>, mut visit: impl FnMut(Pegs<N>)) {
        visit(merged);
    }

    fn put_rest(self, _out: &mut Vec<u8>) {}

    fn take_rest(pegs: Pegs<N>, _bytes: &mut &[u8]) -> Option<Pegs<N>> {
        Some(pegs)
    }
}
