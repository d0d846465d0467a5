//! Beasley's count of fodder less exits (the paper's addendum).

use pegsol_core::__private::sort_by_key;
use pegsol_core::{Board, HoleError, IllegalJump, Jump, Position};
use rustc_hash::FxHashMap;

use super::peg_type::PegType;
use super::region::{Region, exits_needed};
use crate::TooLarge;

/// The F − E count: the pegs in a closed set, the *fodder*, less the exits that some regions still
/// need. Each exit consumes a fodder peg, so no jump raises the count.
///
/// That is true on its own board only. It counts nothing in a position of another board, so such a
/// position is never ruled out. [`checked_value`](ExitCount::checked_value) and
/// [`loss`](ExitCount::loss) refuse one.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Position};
/// use pegsol_pagoda::ExitCount;
///
/// let board = Board::triangle(5)?;
/// let fodder = "a2, b2, b3, a4, b4, c4, d4, b5, d5".parse()?;
/// let regions = ["a1", "a5", "e5", "a2, a3, a4", "b2, c3, d4", "b5, c5, d5"].map(str::parse);
/// let count = ExitCount::new(&board, fodder, regions.into_iter().collect::<Result<Vec<_>, _>>()?)?;
///
/// // With b3 vacant, 8 fodder pegs have to pay for 9 exits.
/// let start = Position::with_vacancies(&board, [board.hole("b3")?])?;
/// assert_eq!((count.fodder_left(&start), count.exits_left(&start)), (8, 9));
/// assert_eq!(count.slack(&start, &start.complement()), -2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExitCount {
    board: Board,
    fodder: Region,
    regions: Vec<Region>,
}

impl ExitCount {
    /// The count with this fodder and these regions, which may overlap it and one another.
    ///
    /// # Errors
    ///
    /// If a hole is off the board, a region is empty, or the count could rise: a jump adds to the
    /// fodder, or does not consume a fodder peg for each region that it is an exit from.
    pub fn new(
        board: &Board,
        fodder: Region,
        regions: impl IntoIterator<Item = Region>,
    ) -> Result<ExitCount, ExitCountError> {
        ExitCount::checked(board, fodder, regions.into_iter().collect())
    }

    fn checked(
        board: &Board,
        fodder: Region,
        regions: Vec<Region>,
    ) -> Result<ExitCount, ExitCountError> {
        for region in regions.iter().chain(std::iter::once(&fodder)) {
            if let Some(&hole) = region.holes().iter().find(|&&hole| !board.contains(hole)) {
                return Err(HoleError::OffBoard(hole).into());
            }
        }
        if regions.iter().any(|region| region.holes().is_empty()) {
            return Err(ExitCountError::EmptyRegion);
        } else if let Some(jump) = fodder.jumps_touching(board).find(|&jump| fodder.loss(jump) < 0)
        {
            return Err(ExitCountError::NotClosed { jump });
        }
        let mut exits: FxHashMap<Jump, i32> = FxHashMap::default();
        for region in &regions {
            for jump in region.exits(board) {
                let so_far = exits.entry(jump).or_default();
                *so_far += 1;
                match fodder.loss(jump) {
                    0 => return Err(ExitCountError::FreeExit { jump, region: region.clone() }),
                    consumed if consumed < *so_far => {
                        return Err(ExitCountError::SharedExit { jump });
                    }
                    _ => {}
                }
            }
        }
        Ok(ExitCount { board: board.clone(), fodder, regions })
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The closed set whose pegs pay for the exits.
    pub fn fodder(&self) -> &Region {
        &self.fodder
    }

    /// The regions whose exits are counted.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// F: the number of fodder pegs.
    pub fn fodder_left(&self, position: &Position) -> usize {
        if self.covers([position]) { self.fodder.peg_count(position) } else { 0 }
    }

    /// E: the exits that it would take to empty every region, by the exit theorems.
    ///
    /// A region's share falls only by an exit, and then by one: any other jump that takes a peg
    /// from it lands in it, so it was not full and is not left empty.
    pub fn exits_left(&self, position: &Position) -> usize {
        let shares = self
            .regions
            .iter()
            .map(|region| exits_needed(region.holes().len(), region.peg_count(position), 0));
        if self.covers([position]) { shares.sum() } else { 0 }
    }

    /// F − E, or `None` if the position is on another board.
    ///
    /// ```
    /// use pegsol_pagoda::Sax;
    /// use pegsol_pagoda::pegsol_core::{Board, Position};
    ///
    /// let count = Sax::exit_count();
    /// assert_eq!(count.checked_value(&Position::full(count.board())), Some(0));
    /// assert_eq!(count.checked_value(&Position::full(&Board::english())), None);
    /// ```
    pub fn checked_value(&self, position: &Position) -> Option<i64> {
        self.covers([position]).then(|| self.value(position))
    }

    fn covers<const N: usize>(&self, positions: [&Position; N]) -> bool {
        positions.iter().all(|position| *position.board() == self.board)
    }

    /// F − E, which is 0 for a position on another board.
    pub fn value(&self, position: &Position) -> i64 {
        self.fodder_left(position) as i64 - self.exits_left(position) as i64
    }

    /// How much the count falls when `jump` is made in `position`.
    ///
    /// # Errors
    ///
    /// If the jump is illegal, or the position is on another board.
    pub fn loss(&self, position: &Position, jump: Jump) -> Result<i64, IllegalJump> {
        self.covers([position]).then_some(()).ok_or(IllegalJump::OtherBoard)?;
        let mut after = position.clone();
        after.play(jump)?;
        Ok(self.slack(position, &after))
    }

    /// How much a game from `start` to `goal` loses in all. If it is negative, there is no game.
    pub fn slack(&self, start: &Position, goal: &Position) -> i64 {
        if self.covers([start, goal]) { self.value(start) - self.value(goal) } else { 0 }
    }

    /// The slack that is left for the jumps between the best first jump and the best last one, or
    /// `None` if either does not exist. With fewer than two jumps to make, it is the slack.
    pub fn effective_slack(&self, start: &Position, goal: &Position) -> Option<i64> {
        let slack = self.slack(start, goal);
        if start.peg_count() < goal.peg_count() + 2 || !self.covers([start, goal]) {
            return Some(slack);
        }
        let first = start.jumps().filter_map(|jump| self.loss(start, jump).ok()).min()?;
        // A jump can be taken back exactly if it is legal in the complement.
        let complement = goal.complement();
        let last = complement.jumps().filter_map(|jump| self.loss_before(goal, jump)).min()?;
        Some(slack - first - last)
    }

    /// How much the count fell if `jump` led to `position`.
    fn loss_before(&self, position: &Position, jump: Jump) -> Option<i64> {
        let mut before = position.clone();
        before.undo(jump).ok()?;
        Some(self.slack(&before, position))
    }

    /// The most holes that [`ExitCount::find`] takes.
    pub const MAX_HOLES_TO_FIND: usize = 4096;

    /// Exit counts that suit the board, starting with the one that is lowest on the full board and
    /// so has the least slack. On T<sub>5</sub> that is the paper's.
    ///
    /// The fodder is the holes of one, two or three [`PegType`]s, which no peg can enter. The
    /// regions are single holes and straight threes, as many as the fodder pays for.
    /// [`refute`](crate::refute) goes further for one problem, by fitting regions and weights to
    /// it.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::Board;
    /// use pegsol_pagoda::ExitCount;
    ///
    /// let counts = ExitCount::find(&Board::triangle(5)?)?;
    /// assert_eq!((counts[0].fodder().holes().len(), counts[0].regions().len()), (9, 6));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the board has over [`ExitCount::MAX_HOLES_TO_FIND`].
    pub fn find(board: &Board) -> Result<Vec<ExitCount>, TooLarge> {
        TooLarge::check(board, ExitCount::MAX_HOLES_TO_FIND)?;
        let candidates = candidates(board);
        let mut counts: Vec<ExitCount> = Vec::new();
        for types in FODDER_TYPES {
            let fodder: Region =
                board.holes().filter(|&at| types >> PegType::of(at).index() & 1 == 1).collect();
            let regions = choose_regions(&fodder, &candidates);
            if !regions.is_empty() && counts.iter().all(|count| count.fodder != fodder) {
                counts.extend(ExitCount::checked(board, fodder, regions).ok());
            }
        }
        let full = Position::full(board);
        sort_by_key(&mut counts, |count| count.value(&full));
        Ok(counts)
    }
}

/// Each set of one, two or three peg types, with a bit for each type's index.
const FODDER_TYPES: [u8; 14] = [1, 2, 4, 8, 3, 5, 9, 6, 10, 12, 7, 11, 13, 14];

/// A region that a count may charge for.
struct Candidate {
    region: Region,
    exits: Vec<Jump>,
}

/// The single holes and the lines of three. Those come first that have the fewest exits on the board
/// for each exit that they need. A full line needs two.
fn candidates(board: &Board) -> Vec<Candidate> {
    let mut regions: Vec<Region> = board.holes().map(|hole| Region::from_vec(vec![hole])).collect();
    for jump in board.jumps().filter(|jump| jump.from() < jump.to()) {
        regions.push(Region::from_vec(jump.holes().to_vec()));
    }
    let mut candidates: Vec<Candidate> = Vec::new();
    for region in regions {
        let exits: Vec<Jump> = region.exits(board).collect();
        if !exits.is_empty() {
            candidates.push(Candidate { region, exits });
        }
    }
    sort_by_key(&mut candidates, |each| {
        each.exits.len() * if each.region.holes().len() == 1 { 2 } else { 1 }
    });
    candidates
}

/// Takes each region in turn, if each of its exits consumes a fodder peg that is not yet claimed.
/// A lone fodder hole is passed over, since it would only cancel itself.
fn choose_regions(fodder: &Region, candidates: &[Candidate]) -> Vec<Region> {
    let mut claimed: FxHashMap<Jump, i32> = FxHashMap::default();
    let mut regions = Vec::new();
    for Candidate { region, exits } in candidates {
        let is_paid_for =
            exits.iter().all(|jump| fodder.loss(*jump) > *claimed.get(jump).unwrap_or(&0));
        let cancels = matches!(region.holes(), &[hole] if fodder.contains(hole));
        if !cancels && is_paid_for {
            exits.iter().for_each(|&jump| *claimed.entry(jump).or_default() += 1);
            regions.push(region.clone());
        }
    }
    regions
}

/// Why some fodder and regions do not make an [`ExitCount`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExitCountError {
    /// A hole is off the board.
    #[error(transparent)]
    Hole(#[from] HoleError),
    /// A region has no holes.
    #[error("a region has no holes")]
    EmptyRegion,
    /// A jump adds a fodder peg.
    #[error("the fodder is not a closed set: {jump} adds a peg to it")]
    #[non_exhaustive]
    NotClosed {
        /// The jump.
        jump: Jump,
    },
    /// An exit consumes no fodder.
    #[error("{jump} is an exit from {region}, but consumes no fodder")]
    #[non_exhaustive]
    FreeExit {
        /// The jump.
        jump: Jump,
        /// The region that it leaves.
        region: Region,
    },
    /// A jump is an exit from more regions than it consumes fodder pegs.
    #[error("{jump} is an exit from more regions than it consumes fodder pegs")]
    #[non_exhaustive]
    SharedExit {
        /// The jump.
        jump: Jump,
    },
}
