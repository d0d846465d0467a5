//! Any vacancy and finish, for a number of extra moves that is linear in the side.
//!
//! All but a thin skeleton of the board is three [`Trapezoid`]s:
//!
//! ```text
//!                L                  L, R, M  the left, right and middle trapezoids
//!               L L
//!              L L R                The skeleton is the core, c, and two lanes six holes wide. It
//!             L L R R               is played by the ordinary construction: the vacancy's lane v,
//!            L L c R R              then the core, then the finish's lane f. A hole that lies in
//!           L L c c R R             the core needs no lane.
//!          L L c c c R R
//!         L L v M M f R R
//!        L L v M M M f R R
//! ```

use itertools::Itertools;
use pegsol_core::Direction::{East, North};
use pegsol_core::{Board, BoardError, Hole, Jump, Problem, Solution, Symmetry};

use super::patterns::{PATTERNS, frame, mirror};
use super::reorder;
use super::script::Script;
use super::trapezoid::{LEAST_REMAINDER, Trapezoid, widest};

const LANE_WIDTH: i32 = 6;

/// Up to this side, a board that is all core is tried too, since trapezoids may save nothing.
const LARGEST_ALL_CORE: i32 = 24;

/// The solution with the fewest moves over the ways to turn the triangle. Its `ends`, the vacancy
/// and the finish, must be a feasible pair.
pub(super) fn script(triangle: &Board, ends: [Hole; 2]) -> Script {
    let side = triangle.runs().len() as i32;
    let turned = triangle.symmetries().iter().filter_map(|&turn| {
        let [vacancy, finish] = ends.map(|end| turn.apply(end));
        Some((Layout::new(side, vacancy, finish)?, turn))
    });
    let all_core = (Layout { side, left: 0, right: 0, core: side, ends }, Symmetry::IDENTITY);
    let layouts = turned.chain((side <= LARGEST_ALL_CORE).then_some(all_core));
    let scripts = layouts.map(|(layout, turn)| layout.script().transformed(turn.inverse()));
    // A hole's distances from the three sides have a constant sum. So the vacancy is no further
    // than the finish from one side, and no nearer to another: some turn has a layout.
    scripts.min_by_key(Script::move_count).expect("some turn has a layout")
}

struct Layout {
    side: i32,
    /// The widths of the left and the right trapezoid.
    left: i32,
    right: i32,
    /// The side of the core.
    core: i32,
    /// The vacancy and the finish, counted from the core's apex.
    ends: [Hole; 2],
}

impl Layout {
    /// The layout, if the vacancy is at least as near to the left side as the finish is, and the
    /// finish at least as near to the right side.
    fn new(side: i32, vacancy: Hole, finish: Hole) -> Option<Layout> {
        let from_right = |hole: Hole| hole.y() - hole.x();
        if vacancy.x() > finish.x() || from_right(finish) > from_right(vacancy) {
            return None;
        }
        let room = side - LEAST_REMAINDER;
        let left = widest(vacancy.x().min(room));
        let right = widest(from_right(finish).min(room - left));
        let ends = [vacancy, finish].map(|hole| hole.offset(-left, -left - right));

        // The middle is as high as it can be. With none at all, there is nothing to go wrong.
        let inner = side - left - right;
        let heights = (3..=widest(inner)).rev().step_by(6).chain([0]);
        heights
            .map(|height| Layout { side, left, right, core: inner - height, ends })
            .find(Layout::fits)
    }

    /// The height of the lanes and of the middle trapezoid.
    fn height(&self) -> i32 {
        self.side - self.left - self.right - self.core
    }

    /// The width of each end's lane, which is 0 if it needs none.
    fn lanes(&self) -> [i32; 2] {
        self.ends.map(|end| if end.y() < self.core { 0 } else { LANE_WIDTH })
    }

    fn fits(&self) -> bool {
        // A lane's first row is its bridge, and the rest must be a rectangle at least four high.
        let in_lane = |end: Hole| end.y() > self.core && end.x() < LANE_WIDTH && self.height() > 4;
        let ends = [self.ends[0], mirror().apply(self.ends[1])];
        self.core - self.lanes().iter().sum::<i32>() >= LEAST_REMAINDER
            && ends.into_iter().all(|end| end.y() < self.core || in_lane(end))
    }

    fn script(&self) -> Script {
        let &Layout { side, left, right, .. } = self;
        let apex = Symmetry::translation(left, left + right);
        let mut script = Script::default();
        script.place(self.skeleton().jumps(), apex);

        let [left_lane, right_lane] = self.lanes();
        let middle = Trapezoid {
            side: side - left - right - left_lane - right_lane,
            width: self.height(),
            frame: frame(Hole::new(left + left_lane, side - 1), [East, North]),
        };
        let beside_left = mirror().then(Symmetry::translation(left, left));
        let right = Trapezoid { side: side - left, width: right, frame: beside_left };
        let left = Trapezoid { side, width: left, frame: Symmetry::IDENTITY };
        for trapezoid in [middle, right, left] {
            trapezoid.clear_during(&mut script, apex.apply(self.ends[0]));
        }
        script
    }

    fn skeleton(&self) -> Solution {
        // The finish's lane is a vacancy's lane, mirrored and reversed in time.
        let mirror = mirror();
        let (mut jumps, vacancy) = self.lane(self.ends[0]);
        let (closing, finish) = self.lane(mirror.apply(self.ends[1]));
        jumps.extend(ordinary(Board::triangle(self.core as u32), vacancy, mirror.apply(finish)));
        jumps.extend(closing.reversed().transformed(mirror).into_iter().flatten());
        reorder(&jumps)
    }

    /// Clears the left lane from `vacancy`. Gives the jumps, and the vacancy that is then in the core.
    fn lane(&self, vacancy: Hole) -> (Solution, Hole) {
        if vacancy.y() < self.core {
            return (Solution::new(), vacancy);
        }
        let top = self.core + 1;
        let start = vacancy.offset(0, -top);
        // On a rectangle, the last peg keeps the vacancy's row and column, modulo 3.
        let bridge = &PATTERNS.bridges[(start.y() % 3 * 3 + start.x() % 3) as usize];
        let bridge: Vec<Jump> = bridge.iter().map(|jump| jump.offset(0, top - 9)).collect();
        // Beside its own row, a bridge changes one hole of the core, and takes that last peg.
        let mut changed: Vec<Hole> = Vec::new();
        for jump in &bridge {
            for hole in jump.holes() {
                match changed.iter().position(|&other| other == hole) {
                    Some(place) => _ = changed.swap_remove(place),
                    None => changed.push(hole),
                }
            }
        }
        let (exit, last_peg) =
            changed.iter().copied().minmax().into_option().expect("a bridge has jumps");

        let rectangle = Board::rectangle(LANE_WIDTH as u32, self.height() as u32 - 1);
        let cleared = ordinary(rectangle, start, last_peg.offset(0, -top));
        (cleared.into_iter().map(|jump| jump.offset(0, top)).chain(bridge).collect(), exit)
    }
}

/// Solves a part of the skeleton. Lanes and trapezoids are of the null class, so the part's ends
/// are a feasible pair if the whole board's are.
fn ordinary(board: Result<Board, BoardError>, vacancy: Hole, finish: Hole) -> Solution {
    let problem =
        board.ok().and_then(|board| Problem::vacate(&board, vacancy).ok()?.finish_at(finish).ok());
    let plan = problem.and_then(|problem| crate::construct(&problem).ok());
    plan.expect("every feasible pair of a lane or a core is covered").to_solution()
}
