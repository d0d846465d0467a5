//! Hentzel and Hentzel's count on the 15-hole triangle (§2.3).

use std::fmt;
use std::sync::LazyLock;

use pegsol_core::{Board, Hole, Jump, Position, Shape};

use super::exit_count::ExitCount;
use super::region::Region;

/// The SAX count of a position on T<sub>5</sub>, `S + A − X`, which no jump raises.
///
/// It equals the F − E count of [`Sax::exit_count`], which gives the slack of a problem, its
/// effective slack, and what each jump loses.
///
/// ```
/// use pegsol_pagoda::pegsol_core::{Board, Position};
/// use pegsol_pagoda::Sax;
///
/// let board = Board::triangle(5)?;
/// let start = Position::with_vacancies(&board, [board.hole("a1")?])?;
/// assert_eq!(Sax::of(&start).expect("this is T5").to_string(), "3 + 3 - 5 = 1");
///
/// // The forced first jump, into the corner, uses up all the slack to b3 and one more.
/// let goal = Position::with_pegs(&board, [board.hole("b3")?])?;
/// assert_eq!(Sax::exit_count().slack(&start, &goal), 0);
/// assert_eq!(Sax::exit_count().effective_slack(&start, &goal), Some(-1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sax {
    s: u8,
    a: u8,
    x: u8,
}

/// The three holes between each two corners.
const EDGES: [[Hole; 3]; 3] = [
    [Hole::new(0, 1), Hole::new(0, 2), Hole::new(0, 3)],
    [Hole::new(1, 1), Hole::new(2, 2), Hole::new(3, 3)],
    [Hole::new(1, 4), Hole::new(2, 4), Hole::new(3, 4)],
];
const INTERIOR: [Hole; 3] = [Hole::new(1, 2), Hole::new(1, 3), Hole::new(2, 3)];
const CORNERS: [Hole; 3] = [Hole::new(0, 0), Hole::new(0, 4), Hole::new(4, 4)];

impl Sax {
    /// The count, or `None` if the position is not on T<sub>5</sub>.
    pub fn of(position: &Position) -> Option<Sax> {
        (position.board().shape() == Some(Shape::Triangle(5))).then(|| Sax {
            s: EDGES.map(|edge| u8::from(pegs_on(edge, position) >= 2)).iter().sum(),
            a: pegs_on(INTERIOR, position),
            x: pegs_on(CORNERS, position) + pegs_on(EDGES.map(|[_, middle, _]| middle), position),
        })
    }

    /// S: the edges with two or three pegs between their corners.
    pub fn s(self) -> usize {
        self.s.into()
    }

    /// A: the pegs on b3, b4 and c4.
    pub fn a(self) -> usize {
        self.a.into()
    }

    /// X: the pegs on the corners and the middles of the edges.
    pub fn x(self) -> usize {
        self.x.into()
    }

    /// S + A − X.
    pub fn value(self) -> i64 {
        i64::from(self.s + self.a) - i64::from(self.x)
    }

    /// The same count as fodder and exits. Its regions are the corners and the edges between them.
    pub fn exit_count() -> &'static ExitCount {
        static COUNT: LazyLock<ExitCount> = LazyLock::new(|| {
            let board = Board::triangle(5).expect("5 is a valid side");
            let ends = EDGES.into_iter().flat_map(|[first, _, last]| [first, last]);
            let corners = CORNERS.map(|corner| Region::new([corner]));
            let regions = corners.into_iter().chain(EDGES.map(Region::new));
            ExitCount::new(&board, ends.chain(INTERIOR).collect(), regions)
                .expect("each exit consumes a fodder peg of its own")
        });
        &COUNT
    }
}

fn pegs_on(holes: [Hole; 3], position: &Position) -> u8 {
    holes.iter().map(|&hole| u8::from(position.has_peg(hole))).sum()
}

impl fmt::Display for Sax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} + {} - {} = {}", self.s, self.a, self.x, self.value())
    }
}

/// The paper's four kinds of jump that can lower the SAX count. On T<sub>5</sub> no other does.
///
/// They are defined on any board: a corner is a hole that cannot be jumped over, and the interior
/// is the holes with a neighbour on every side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum LosingJump {
    /// It ends in a corner. On T<sub>5</sub> it always loses 1.
    IntoCorner,
    /// It begins in the interior. On T<sub>5</sub> it loses 1 or 2.
    OutOfInterior,
    /// It crosses the interior from one edge to another. The loss depends on the position.
    EdgeToEdge,
    /// It ends in the interior. The loss depends on the position.
    IntoInterior,
}

impl LosingJump {
    /// The kind of a jump, or `None` if it is of none of them, or is not on the board.
    pub fn of(board: &Board, jump: Jump) -> Option<LosingJump> {
        let sides = board.lattice().directions().len();
        match jump.holes().map(|hole| board.neighbours(hole).count() == sides) {
            _ if !board.allows(jump) => None,
            _ if Region::new([jump.to()]).is_merson(board) => Some(LosingJump::IntoCorner),
            [true, _, false] => Some(LosingJump::OutOfInterior),
            [false, true, false] => Some(LosingJump::EdgeToEdge),
            [false, _, true] => Some(LosingJump::IntoInterior),
            _ => None,
        }
    }
}
