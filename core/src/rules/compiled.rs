//! The rules of a board, compiled.

use std::fmt;

use super::classes;
use super::error::RulesError;
use super::jumps::Jumps;
use super::lane::Lane;
use super::pegs::{Pegs, Wide};
use super::symmetries::{Map, Symmetries};
use super::triple::Triple;
use crate::Board;
use crate::lists::sort_by;

/// The jumps, symmetries and position classes of a board, compiled once for fast search on
/// [`Pegs`] of `WORDS` words: 1 for up to 64 holes, and 2, 4 or 8 for more.
///
/// They come from a [`Board`], from [triples](Rules::from_triples) or from a
/// [graph](Rules::from_edges). Each hole has an *index*, which is its bit in a set of pegs.
///
/// ```
/// use pegsol_core::{Board, Pegs, Rules};
///
/// /// The sequences of jumps that leave one peg.
/// fn wins(rules: &Rules, pegs: Pegs) -> u64 {
///     let onward = rules.jumps(pegs).map(|jump| wins(rules, pegs.play_unchecked(jump)));
///     u64::from(pegs.len() == 1) + onward.sum::<u64>()
/// }
///
/// let board = Board::triangle(5)?;
/// let rules: Rules = Rules::new(&board)?;
/// let corner = rules.index(board.hole("a1")?).ok_or("not on the board")?;
/// assert_eq!(wins(&rules, rules.complement(Pegs::single(corner))), 29_760);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Rules<const WORDS: usize = 1> {
    holes: Pegs<WORDS>,
    lanes: Vec<Lane<WORDS>>,
    /// In order.
    triples: Vec<Triple>,
    /// By index.
    classes: Vec<Pegs<WORDS>>,
    pub(super) symmetries: Symmetries<WORDS>,
    /// The board, and the index of each of its holes in reading order.
    pub(super) board: Option<(Board, Vec<usize>)>,
}

/// Rules before they are compiled for a width.
pub(super) struct Draft {
    holes: Wide,
    /// In order.
    triples: Vec<Triple>,
    /// All but the identity.
    symmetries: Vec<Map>,
}

impl Draft {
    /// The triples must be distinct and sound.
    pub(super) fn new(holes: Wide, mut triples: Vec<Triple>, symmetries: Vec<Map>) -> Draft {
        sort_by(&mut triples, Triple::cmp);
        Draft { holes, triples, symmetries }
    }
}

/// Refuses a number of holes that does not fit in `max` bits.
pub(super) fn check_size(holes: usize, max: usize) -> Result<(), RulesError> {
    match holes {
        0 => Err(RulesError::NoHoles),
        _ if holes > max => Err(RulesError::TooManyHoles { holes, max }),
        _ => Ok(()),
    }
}

impl<const WORDS: usize> Rules<WORDS> {
    /// The most jumps that rules may have: 32,768.
    pub const MAX_JUMPS: usize = 1 << 15;

    /// The most symmetries that rules may have: 384, those of a cube in four dimensions.
    pub const MAX_SYMMETRIES: usize = 384;

    pub(super) fn compile(draft: Draft) -> Rules<WORDS> {
        let classes: Vec<Wide> = classes::by_hole(&draft.triples, Pegs::<WORDS>::CAPACITY);
        Rules {
            holes: draft.holes.narrow(),
            lanes: Lane::all(&draft.triples),
            classes: classes.iter().map(Wide::narrow).collect(),
            symmetries: Symmetries::new(&draft.symmetries),
            triples: draft.triples,
            board: None,
        }
    }

    /// A peg in every hole.
    #[inline(always)]
    pub fn holes(&self) -> Pegs<WORDS> {
        self.holes
    }

    /// Every jump that fits on the board, in order.
    pub fn triples(&self) -> &[Triple] {
        &self.triples
    }

    /// The same jumps, as masks and shifts.
    #[inline(always)]
    pub fn lanes(&self) -> &[Lane<WORDS>] {
        &self.lanes
    }

    /// The legal jumps, with no allocation. For a random one, see [`choose`](Rules::choose).
    ///
    /// The jumps that can be taken back are those of the [complement](Rules::complement).
    #[inline(always)]
    pub fn jumps(&self, pegs: Pegs<WORDS>) -> impl Iterator<Item = Triple> + Clone + '_ {
        Jumps::new(&self.lanes, pegs)
    }

    /// One of the legal jumps, as for a random game. `pick` is given their number, and says which to
    /// take, from 0. It is `None` if there is no such jump.
    ///
    /// ```
    /// use pegsol_core::{Pegs, Rules};
    ///
    /// let path: Rules = Rules::from_edges(4, [(0, 1), (1, 2), (2, 3)])?;
    /// let pegs = Pegs::from_bits(0b0110);
    /// assert_eq!(path.choose(pegs, |count| count - 1), path.jumps(pegs).last());
    /// assert_eq!(path.choose(path.holes(), |count| count - 1), None);
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    #[inline(always)]
    pub fn choose(&self, pegs: Pegs<WORDS>, pick: impl FnOnce(usize) -> usize) -> Option<Triple> {
        // A classic board has so few lanes that their jumpers can be kept, and counted once.
        let mut found = [(Pegs::EMPTY, 0); 8];
        let Some(found) = found.get_mut(..self.lanes.len()) else {
            let count = Some(self.jumps(pegs).count()).filter(|&count| count > 0)?;
            return self.jumps(pegs).nth(pick(count));
        };
        let mut count = 0;
        for (found, lane) in found.iter_mut().zip(&self.lanes) {
            *found = (lane.jumpers(pegs), count);
            count += found.0.len();
        }
        let place = Some(count).filter(|&count| count > 0).map(pick)?;
        let lane = found[1..].iter().filter(|&&(_, before)| before <= place).count();
        let (jumpers, before) = found[lane];
        jumpers.iter().nth(place - before).map(|from| self.lanes[lane].jump(from))
    }

    /// The pegs after a jump, or `None` if it is not legal. [`Pegs::play_unchecked`] is faster.
    ///
    /// ```
    /// use pegsol_core::{Pegs, Rules};
    ///
    /// let rules: Rules = Rules::from_edges(3, [(0, 1), (1, 2)])?;
    /// let (before, after) = (Pegs::from_bits(0b011), Pegs::from_bits(0b100));
    /// assert_eq!(rules.play(before, (0, 1, 2).into()), Some(after));
    /// assert_eq!(rules.undo(after, (0, 1, 2).into()), Some(before));
    /// assert_eq!(rules.play(before, (1, 0, 2).into()), None);
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    #[inline]
    pub fn play(&self, pegs: Pegs<WORDS>, jump: Triple) -> Option<Pegs<WORDS>> {
        let is_open = jump.holes().map(|hole| pegs.contains(hole)) == [true, true, false];
        (is_open && self.allows(jump)).then(|| pegs.play_unchecked(jump))
    }

    /// The pegs before a jump, or `None` if it cannot have been the last one played.
    #[inline]
    pub fn undo(&self, pegs: Pegs<WORDS>, jump: Triple) -> Option<Pegs<WORDS>> {
        self.play(!pegs, jump).map(|holes| !holes)
    }

    /// Whether the jump fits on the board.
    pub fn allows(&self, jump: Triple) -> bool {
        self.triples.binary_search(&jump).is_ok()
    }

    /// The position with pegs and empty holes exchanged.
    #[inline(always)]
    pub fn complement(&self, pegs: Pegs<WORDS>) -> Pegs<WORDS> {
        self.holes & !pegs
    }

    /// The position class, as one set that stands for it. No jump changes it, so there is no game
    /// between positions whose classes differ. The class of `a ^ b` is that of `a` `^` that of `b`.
    ///
    /// It is derived from the jumps, so it has every parity that they keep. On a thin or broken
    /// board that can be more than [`PositionClass`](crate::PositionClass) has.
    ///
    /// ```
    /// use pegsol_core::{Board, Pegs, Rules};
    ///
    /// let rules: Rules = Rules::new(&Board::english())?;
    /// assert_eq!(rules.class(rules.holes()), rules.class(Pegs::EMPTY));
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    pub fn class(&self, pegs: Pegs<WORDS>) -> Pegs<WORDS> {
        pegs.iter().fold(Pegs::EMPTY, |class, peg| class ^ self.classes[peg])
    }

    /// The number of symmetries, the identity included. No two move the holes alike.
    #[inline(always)]
    pub fn symmetry_count(&self) -> usize {
        self.symmetries.len()
    }

    /// The image of a position under a symmetry. They are numbered from 0, the identity.
    ///
    /// # Panics
    ///
    /// If the number is not below [`symmetry_count`](Rules::symmetry_count), as an index would.
    /// [`checked_image`](Rules::checked_image) is for a number that comes from input.
    #[inline(always)]
    pub fn image(&self, symmetry: usize, pegs: Pegs<WORDS>) -> Pegs<WORDS> {
        self.symmetries.image(symmetry, pegs)
    }

    /// As [`image`](Rules::image), or `None` if there is no symmetry with this number.
    ///
    /// ```
    /// use pegsol_core::{Board, Rules};
    ///
    /// let rules: Rules = Rules::new(&Board::english())?;
    /// assert_eq!(rules.checked_image(7, rules.holes()), Some(rules.holes()));
    /// assert_eq!(rules.checked_image(8, rules.holes()), None);
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    #[inline]
    pub fn checked_image(&self, symmetry: usize, pegs: Pegs<WORDS>) -> Option<Pegs<WORDS>> {
        (symmetry < self.symmetry_count()).then(|| self.image(symmetry, pegs))
    }

    /// The least image of a position, which stands for all of them in a visited set.
    ///
    /// That is sound only if the symmetries keep the goal: see [`keeping`](Rules::keeping).
    #[inline(always)]
    pub fn canonical(&self, pegs: Pegs<WORDS>) -> Pegs<WORDS> {
        let mut least = pegs;
        for symmetry in 1..self.symmetry_count() {
            let image = self.image(symmetry, pegs);
            least = if image < least { image } else { least };
        }
        least
    }

    /// The number of distinct images of a position.
    #[inline(always)]
    pub fn orbit_len(&self, pegs: Pegs<WORDS>) -> usize {
        let mut fixing = 1;
        for symmetry in 1..self.symmetry_count() {
            fixing += usize::from(self.image(symmetry, pegs) == pegs);
        }
        self.symmetry_count() / fixing
    }

    /// The same rules, with only the symmetries that leave a position as it is.
    ///
    /// ```
    /// use pegsol_core::{Board, Pegs, Rules};
    ///
    /// let board = Board::english();
    /// let rules: Rules = Rules::new(&board)?;
    /// let goal = Pegs::single(rules.index(board.hole("d1")?).ok_or("not on the board")?);
    /// assert_eq!((rules.symmetry_count(), rules.keeping(goal).symmetry_count()), (8, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn keeping(self, pegs: Pegs<WORDS>) -> Rules<WORDS> {
        Rules { symmetries: self.symmetries.keeping(pegs & self.holes), ..self }
    }
}

impl<const WORDS: usize> fmt::Debug for Rules<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules")
            .field("board", &self.board.as_ref().map(|(board, _)| board))
            .field("holes", &self.holes.len())
            .field("jumps", &self.triples.len())
            .field("symmetries", &self.symmetry_count())
            .finish()
    }
}
