//! Problems and goals in a few words.

use std::fmt;

use crate::lists::join;
use crate::{Aim, Goal, Notation, Position, Problem};

/// The most holes that a phrase lists.
const MAX_LISTED: usize = 8;

impl Notation {
    /// A problem's start and goal as a phrase. A position with many pegs and many vacancies is
    /// given by its number of pegs.
    ///
    /// ```
    /// use pegsol_core::{Board, Notation, Problem};
    ///
    /// let board = Board::triangle(5)?;
    /// let problem = Problem::vacate(&board, board.hole("b3")?)?;
    /// let numbers = Notation::new(&board).print_numbers(true);
    /// assert_eq!(numbers.describe(&problem), "from a vacancy at 5 to one peg anywhere");
    /// assert_eq!(problem.to_string(), "triangle:5, from a vacancy at b3 to one peg anywhere");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn describe(&self, problem: &Problem) -> String {
        let goal = problem.goal().position();
        self.describe_to(problem, &goal.map_or(ONE_PEG.into(), |goal| phrase(goal, self)))
    }

    /// The same, with an [`Aim`] in place of the goal.
    ///
    /// ```
    /// use pegsol_core::{Aim, Board, Notation, Problem};
    ///
    /// let board = Board::triangle(5)?;
    /// let text = Notation::new(&board).describe_for(&Problem::any_vacancy(&board), Aim::Leave(8));
    /// assert_eq!(text, "from any one vacancy to 8 pegs with no jump left");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn describe_for(&self, problem: &Problem, aim: Aim) -> String {
        let end = match aim {
            Aim::FewestLeft => "the fewest pegs".into(),
            Aim::MostStranded => "the most pegs with no jump left".into(),
            Aim::Leave(0) => "an empty board".into(),
            Aim::Leave(1) => ONE_PEG.into(),
            Aim::Leave(pegs) => format!("{pegs} pegs with no jump left"),
            Aim::Reach(hole) => format!("any position with a peg on {}", self.name(hole)),
        };
        self.describe_to(problem, &end)
    }

    fn describe_to(&self, problem: &Problem, end: &str) -> String {
        let start = problem.start().map_or("any one vacancy".into(), |start| phrase(start, self));
        format!("from {start} to {end}")
    }
}

const ONE_PEG: &str = "one peg anywhere";

fn phrase(position: &Position, notation: &Notation) -> String {
    let (pegs_are_fewer, holes) = position.minority();
    let names: Vec<String> = holes.take(MAX_LISTED + 1).map(|hole| notation.name(hole)).collect();
    match (pegs_are_fewer, &names[..]) {
        _ if names.len() > MAX_LISTED => format!("the given {} pegs", position.peg_count()),
        (true, []) => "an empty board".into(),
        (false, []) => "a full board".into(),
        (true, [peg]) => format!("one peg on {peg}"),
        (false, [vacancy]) => format!("a vacancy at {vacancy}"),
        (true, [most @ .., last]) => format!("pegs on {} and {last}", join(most, ", ")),
        (false, [most @ .., last]) => format!("vacancies at {} and {last}", join(most, ", ")),
    }
}

/// `one peg anywhere`, `one peg on d4`, or `pegs on a1, a5 and e5`.
impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Goal::OnePeg => f.pad(ONE_PEG),
            Goal::Position(goal) => f.pad(&phrase(goal, &Notation::new(goal.board()))),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}, {}", self.board(), Notation::new(self.board()).describe(self)))
    }
}
