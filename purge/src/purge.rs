//! Block removals.

use std::fmt;
use std::sync::Arc;

use pegsol_core::__private::{join, sort_holes};
use pegsol_core::{Board, Hole, Jump, Lattice, Solution, Symmetry};
use rustc_hash::FxHashSet;

use crate::{Catalyst, CatalystState, PurgeError};

/// Jumps that clear a full block of holes, and leave the rest of the board as it was.
///
/// A purge touches only its block and its [`Catalyst`], and has a sequence of jumps for every
/// unlike state of the catalyst. Clones and [placed](Purge::placed) copies share those sequences.
///
/// ```
/// use pegsol_purge::Purge;
///
/// let (block, catalyst) = ("square:b1,b2,b3".parse()?, "a1,c1".parse()?);
/// let three = Purge::new(&block, catalyst, ["c1-a1, b3-b1, a1-c1".parse()?])?;
/// let (state, jumps) = three.sequences().next().expect("a pair has two states");
/// assert_eq!(format!("{state}: {jumps}"), "a1 full, c1 empty: a1-c1, b3-b1, c1-a1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Purge {
    original: Arc<Original>,
    /// A symmetry of the lattice.
    placement: Symmetry,
}

struct Original {
    lattice: Lattice,
    block: Vec<Hole>,
    catalyst: Catalyst,
    /// One for each state of the catalyst, in order.
    sequences: Vec<Solution>,
}

impl Purge {
    /// The purge that plays these sequences, each checked by replaying it.
    ///
    /// Each [state](Catalyst::states) takes the sequence in its own place in the list if that
    /// serves it, or else the first that does. A sequence played in reverse order serves the
    /// opposite state, so half of them are enough.
    ///
    /// # Errors
    ///
    /// If the catalyst overlaps the block, or a state is left with no sequence.
    pub fn new(
        block: &Board,
        catalyst: Catalyst,
        sequences: impl IntoIterator<Item = Solution>,
    ) -> Result<Purge, PurgeError> {
        let given: Vec<Solution> = sequences.into_iter().collect();
        if given.iter().all(|jumps| jumps.jumps().len() != block.hole_count()) {
            // Refused here so that a vast block is never listed hole by hole.
            let first = catalyst.states().next().expect("a catalyst has unlike states");
            return Err(PurgeError::StateNotServed(first));
        }
        Purge::checked(block.lattice(), block.holes().collect(), catalyst, &given)
    }

    pub(crate) fn checked(
        lattice: Lattice,
        block: Vec<Hole>,
        catalyst: Catalyst,
        given: &[Solution],
    ) -> Result<Purge, PurgeError> {
        let window = distinct(&[&block, catalyst.holes()].concat())?;
        let mut candidates: Vec<Solution> = given.to_vec();
        candidates.extend(given.iter().map(Solution::reversed));
        let mut sequences: Vec<Solution> = Vec::new();
        for (index, state) in catalyst.states().enumerate() {
            let pegs: Vec<Hole> = state.pegs().collect();
            let start = set_of(&[&block, &pegs]);
            let end = Some(set_of(&[&pegs]));
            let mut tried = given.get(index).into_iter().chain(&candidates);
            let found = tried.find(|jumps| replay(lattice, &window, start.clone(), jumps) == end);
            sequences.push(found.ok_or(PurgeError::StateNotServed(state))?.clone());
        }
        let original = Arc::new(Original { lattice, block, catalyst, sequences });
        Ok(Purge { original, placement: Symmetry::IDENTITY })
    }

    /// The lattice whose lines the jumps follow.
    pub fn lattice(&self) -> Lattice {
        self.original.lattice
    }

    /// The holes that it clears.
    pub fn block(&self) -> impl ExactSizeIterator<Item = Hole> + Clone + '_ {
        self.original.block.iter().map(|&hole| self.placement.apply(hole))
    }

    /// The holes that it borrows.
    pub fn catalyst(&self) -> Catalyst {
        self.original.catalyst.placed(self.placement)
    }

    /// The jumps to play when `has_peg` says which of the catalyst's holes are full, or `None` if
    /// they are all alike.
    ///
    /// ```
    /// use pegsol_purge::pegsol_core::Lattice;
    /// use pegsol_purge::catalogue;
    ///
    /// let (purge, c4) = (catalogue::three_purge(Lattice::Square), "c4".parse()?);
    /// let jumps = purge.jumps(|hole| hole == c4).ok_or("the catalyst is alike")?;
    /// assert_eq!(jumps.to_string(), "c4-e4, d6-d4, e4-c4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn jumps(&self, has_peg: impl Fn(Hole) -> bool) -> Option<Solution> {
        let Original { catalyst, sequences, .. } = &*self.original;
        let state = catalyst.state_index(|hole| has_peg(self.placement.apply(hole)))?;
        sequences[state].transformed(self.placement)
    }

    /// Every unlike state of the catalyst, with its jumps.
    pub fn sequences(&self) -> impl Iterator<Item = (CatalystState, Solution)> + '_ {
        self.catalyst().states().collect::<Vec<CatalystState>>().into_iter().filter_map(|state| {
            let jumps = self.jumps(|hole| state.has_peg(hole))?;
            Some((state, jumps))
        })
    }

    /// The same purge, turned, reflected and translated by `symmetry`.
    ///
    /// # Errors
    ///
    /// If the symmetry belongs to another lattice.
    pub fn placed(&self, symmetry: Symmetry) -> Result<Purge, PurgeError> {
        if !symmetry.preserves(self.lattice()) {
            return Err(PurgeError::ForeignSymmetry(self.lattice()));
        }
        Ok(Purge { original: self.original.clone(), placement: self.placement.then(symmetry) })
    }

    /// The same purge, `dx` columns and `dy` rows away.
    ///
    /// ```
    /// use pegsol_purge::pegsol_core::Lattice;
    /// use pegsol_purge::catalogue;
    ///
    /// let moved = catalogue::three_purge(Lattice::Square).offset(-2, -3);
    /// assert_eq!(moved.catalyst().to_string(), "a1,c1");
    /// ```
    #[must_use]
    pub fn offset(&self, dx: i32, dy: i32) -> Purge {
        let placement = self.placement.then(Symmetry::translation(dx, dy));
        Purge { original: self.original.clone(), placement }
    }
}

/// Purges are equal if they play the same jumps on the same holes, however they were placed.
impl PartialEq for Purge {
    fn eq(&self, other: &Purge) -> bool {
        // The jumps determine the block: it is what they touch outside the catalyst.
        self.lattice() == other.lattice() && self.sequences().eq(other.sequences())
    }
}

impl Eq for Purge {}

impl fmt::Debug for Purge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "purge of {} by {}", join(sorted(self.block().collect()), ","), self.catalyst())
    }
}

/// The holes as a set, unless one is repeated.
pub(crate) fn distinct(holes: &[Hole]) -> Result<FxHashSet<Hole>, PurgeError> {
    let mut set = FxHashSet::default();
    let repeated = holes.iter().find(|&&hole| !set.insert(hole));
    repeated.map_or(Ok(set), |&hole| Err(PurgeError::Repeated(hole)))
}

/// The holes of some lists, as one set.
pub(crate) fn set_of(lists: &[&[Hole]]) -> FxHashSet<Hole> {
    let mut set = FxHashSet::default();
    for list in lists {
        set.extend(list.iter().copied());
    }
    set
}

/// The holes in reading order.
pub(crate) fn sorted(mut holes: Vec<Hole>) -> Vec<Hole> {
    sort_holes(&mut holes);
    holes
}

/// The pegs left after `jumps`, if each is legal and stays within `window`. A placed purge may
/// have negative coordinates, so this cannot be done on a board.
pub(crate) fn replay(
    lattice: Lattice,
    window: &FxHashSet<Hole>,
    mut pegs: FxHashSet<Hole>,
    jumps: &Solution,
) -> Option<FxHashSet<Hole>> {
    let mut play = |jump: Jump| {
        (jump.is_on(lattice) && window.contains(&jump.to()))
            && (pegs.remove(&jump.from()) && pegs.remove(&jump.over()) && pegs.insert(jump.to()))
    };
    jumps.into_iter().all(&mut play).then_some(pegs)
}
