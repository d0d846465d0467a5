//! Boards that peel down to one another.

use std::fmt;
use std::sync::Arc;

use itertools::iproduct;
use pegsol_core::__private::sort_by_key;
use pegsol_core::{Board, Goal, Hole, Lattice, PositionClass, Problem, Solution};
use rustc_hash::FxHashSet;

use crate::induction::Pieces;
use crate::outline::Outline;
use crate::table::Key;
use crate::{BaseTable, ConstructError, Gap, Plan, TableError};

/// A set of convex boards, and solutions on the smallest of them.
///
/// The induction takes three rows off one side of a member, if that leaves another member, until
/// the [`BaseTable`] has what is left. So a family gives only its geometry, as a test on the
/// lengths of a board's sides, and its base cases, which it can [generate](Family::generate_bases).
/// For a board that is not convex, give purges to a [`Scheduler`](pegsol_purge::Scheduler).
///
/// ```
/// use pegsol_construct::Family;
/// use pegsol_construct::pegsol_core::{Board, Lattice, Problem};
///
/// // One base case is enough for some problems on T4, T7, T10…
/// let is_triangle = |sides: [u32; 6]| matches!(sides, [1, side, 1, _, 1, _] if side >= 4);
/// let family = Family::new(Lattice::Triangular, is_triangle)
///     .with_bases("T4\n a4-a2, a1-a3, c4-a4-a2, c3-a3-a1-c3, d4-b2".parse()?);
/// let board = Board::triangle(100)?;
/// let problem = Problem::vacate(&board, board.hole("a2")?)?;
/// assert_eq!(problem.verify(&family.construct(&problem)?)?.jump_count(), 5048);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Family {
    lattice: Lattice,
    has_sides: Arc<dyn Fn([u32; 6]) -> bool + Send + Sync>,
    bases: BaseTable,
}

/// How many vacancies are tried when any will do. On a complete board, the first one serves.
const VACANCIES_TRIED: usize = 16;

impl Family {
    /// The family of the boards whose sides pass `has_sides`, with no base cases yet.
    ///
    /// A convex board has six sides, each given as its number of holes, in order round the board.
    /// A sharp corner counts as a side of 1. The test need pass only one rotation or reflection
    /// of the six: it is tried on all of them.
    ///
    /// | board | sides |
    /// |---|---|
    /// | triangle | `[1, n, 1, n, 1, n]` |
    /// | hexagon | `[n, n, n, n, n, n]` |
    /// | parallelogram, or rectangle on the square lattice | `[w, 1, h, w, 1, h]` |
    /// | trapezoid | `[top, h, 1, top + h - 1, 1, h]` |
    pub fn new(
        lattice: Lattice,
        has_sides: impl Fn([u32; 6]) -> bool + Send + Sync + 'static,
    ) -> Family {
        Family { lattice, has_sides: Arc::new(has_sides), bases: BaseTable::new() }
    }

    /// The same boards, with these base cases.
    #[must_use]
    pub fn with_bases(self, bases: BaseTable) -> Family {
        Family { bases, ..self }
    }

    /// The lattice of the boards.
    pub fn lattice(&self) -> Lattice {
        self.lattice
    }

    /// The base cases.
    pub fn bases(&self) -> &BaseTable {
        &self.bases
    }

    /// Whether `board` is a member, wherever it lies and whichever way round.
    pub fn contains(&self, board: &Board) -> bool {
        self.outline_of(board).is_some()
    }

    /// The members with no side longer than `longest_side`, smallest first, each in every one of
    /// its orientations. The time grows as the fourth power of that length.
    pub fn members(&self, longest_side: u8) -> Vec<Board> {
        let lengths = || 1..=u32::from(longest_side);
        let outlines = iproduct!(lengths(), lengths(), lengths(), lengths())
            .filter_map(|sides| Outline::with_sides(sides.into()))
            .filter(|outline| outline.sides().iter().all(|side| lengths().contains(side)))
            .filter(|outline| outline.is_on(self.lattice) && self.has_outline(outline));
        let mut boards: Vec<Board> = outlines.map(|outline| outline.board(self.lattice)).collect();
        // A board with a name comes before its images, and so is the one that a table shows.
        sort_by_key(&mut boards, |board| (board.hole_count(), board.shape().is_none()));
        boards
    }

    /// Plans a solution on a member, with no search. A vacancy or a finish that the problem leaves
    /// open is chosen near the other.
    ///
    /// # Errors
    ///
    /// If the position classes rule the problem out, or this family does not cover it.
    pub fn construct(&self, problem: &Problem) -> Result<Plan, ConstructError> {
        check(problem)?;
        let board = problem.board();
        let outline = self.outline_of(board).ok_or(ConstructError::NotCovered(Gap::Board))?;
        let (vacancy, finish) = (problem.vacancy(), problem.finish());
        let vacancies = match (vacancy, finish) {
            (Some(vacancy), _) => vec![vacancy],
            (None, Some(finish)) => partners(board, finish),
            (None, None) => board.feasible_vacancies().take(VACANCIES_TRIED).collect(),
        };
        let plan_from = |vacancy: Hole| {
            let finishes = finish.map_or_else(|| partners(board, vacancy), |finish| vec![finish]);
            finishes.into_iter().find_map(|finish| {
                Some(Plan::new(
                    board,
                    vacancy,
                    finish,
                    Pieces::new(self, outline, vacancy, finish)?,
                ))
            })
        };
        vacancies.into_iter().find_map(plan_from).ok_or(ConstructError::NotCovered(Gap::Base))
    }

    /// Adds the base cases that the [`members`](Family::members) up to `longest_side` need, and
    /// returns the problems on them that are left uncovered.
    ///
    /// It tries every feasible pair, smallest board first, and calls `solve` only for those that
    /// the induction cannot yet reach. Of problems that are images or reversals of one another,
    /// one is solved or returned.
    ///
    /// # Errors
    ///
    /// If `solve` gives jumps that do not solve its problem.
    pub fn generate_bases(
        &mut self,
        longest_side: u8,
        mut solve: impl FnMut(&Problem) -> Option<Solution>,
    ) -> Result<Vec<Problem>, TableError> {
        let (mut uncovered, mut given_up) = (Vec::new(), FxHashSet::default());
        for board in self.members(longest_side) {
            let Some(outline) = Outline::of(&board) else { continue };
            for (vacancy, finish) in board.feasible_pairs() {
                let keys = || {
                    Key::images(board.lattice(), outline, [vacancy, finish]).map(|image| image.0)
                };
                if Pieces::new(self, outline, vacancy, finish).is_some()
                    || keys().any(|key| given_up.contains(&key))
                {
                    continue;
                }
                let problem =
                    Problem::vacate(&board, vacancy).and_then(|start| start.finish_at(finish));
                let problem = problem.map_err(TableError::because)?;
                if let Some(solution) = solve(&problem) {
                    problem.verify(&solution).map_err(TableError::because)?;
                    self.bases.insert(&board, solution)?;
                } else {
                    given_up.extend(keys().next());
                    uncovered.push(problem);
                }
            }
        }
        Ok(uncovered)
    }

    fn outline_of(&self, board: &Board) -> Option<Outline> {
        Outline::of(board)
            .filter(|outline| board.lattice() == self.lattice && self.has_outline(outline))
    }

    pub(crate) fn has_outline(&self, outline: &Outline) -> bool {
        outline.has_sides(&*self.has_sides)
    }
}

impl fmt::Debug for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Family")
            .field("lattice", &self.lattice)
            .field("bases", &self.bases.entries().len())
            .finish_non_exhaustive()
    }
}

/// Refuses a problem that no family could plan, whatever its board.
pub(crate) fn check(problem: &Problem) -> Result<(), ConstructError> {
    if let Some(mismatch) = problem.class_mismatch() {
        Err(mismatch.into())
    } else if problem.start_peg_count() + 1 != problem.board().hole_count() {
        Err(ConstructError::NotCovered(Gap::Start))
    } else if matches!(problem.goal(), Goal::Position(goal) if goal.peg_count() != 1) {
        Err(ConstructError::NotCovered(Gap::Goal))
    } else {
        Ok(())
    }
}

/// The holes near `hole` that make a feasible pair with it, nearest first. The classes repeat every
/// three holes, so this reach has each of them a few times over.
fn partners(board: &Board, hole: Hole) -> Vec<Hole> {
    const REACH: i32 = 5;
    let class_of = |hole| PositionClass::of_hole(board.lattice(), hole);
    let class = board.class() ^ class_of(hole);
    let mut partners: Vec<Hole> = Vec::new();
    for distance in 0..=2 * REACH {
        for dx in -REACH..=REACH {
            let dy = distance - dx.abs();
            if (1..=REACH).contains(&dy) {
                partners.push(hole.offset(dx, -dy));
            }
            if (0..=REACH).contains(&dy) {
                partners.push(hole.offset(dx, dy));
            }
        }
    }
    partners.retain(|&other| board.contains(other) && class_of(other) == class);
    partners
}
