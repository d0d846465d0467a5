//! New games: a board's usual start, a seeded puzzle, and a pasted diagram.

use itertools::Itertools;
use pegsol::{
    Board, DiagramReader, Hole, Lattice, Limits, Problem, PuzzleMaker, ReadError, ReadErrorKind,
    Shape, Solver, Status,
};
use serde_json::{Value, json};

use crate::Result;
use crate::game::{Game, in_field, read_board};

/// The most parts of a pasted diagram that are named as passed over.
const MAX_PASSED_OVER: usize = 5;

/// The vacancies that are tried in looking for a start that can be won, and the positions for each.
const TRIES: usize = 8;
const POSITIONS_PER_TRY: u64 = 2_000_000;

/// A full board with one vacancy, from which one peg can be reached if such a one is soon found.
pub(crate) fn start(board: &str) -> Result<Value> {
    let board = read_board(board)?;
    let mut cases = Problem::any_vacancy(&board).cases().collect_vec();
    if !matches!(board.shape(), Some(Shape::Triangle(_))) {
        cases.sort_by_key(|case| case.vacancy().map(|hole| distance_from_centre(&board, hole)));
    }
    let solver = Solver::new().limits(Limits::new().position_limit(POSITIONS_PER_TRY));
    let (mut solved, mut undecided) = (None, None);
    for case in cases.iter().filter(|case| case.is_feasible()).take(TRIES) {
        match solver.run(case)?.status() {
            Status::Solved => {
                solved = Some(case);
                break;
            }
            Status::Undecided => undecided = undecided.or(Some(case)),
            Status::Impossible => {}
        }
    }
    let problem = solved.or(undecided).or(cases.first()).ok_or("the board has no holes")?;
    Ok(json!({ "game": Game::from_problem(problem)?.link() }))
}

/// The squared distance in hundredths, so that rounding errors break no ties.
fn distance_from_centre(board: &Board, hole: Hole) -> i64 {
    let [(left, top), (right, bottom)] = board.page_bounds();
    let (x, y) = board.lattice().page_point(hole);
    let (dx, dy) = (x - (left + right) / 2.0, y - (top + bottom) / 2.0);
    ((dx * dx + dy * dy) * 100.0).round() as i64
}

/// The puzzle that `pegsol puzzle` makes of the same seed. The seed is text, since a JavaScript
/// number holds only 53 bits.
pub(crate) fn puzzle(board: &str, pegs: usize, seed: &str, limits: Limits) -> Result<Value> {
    let bad_seed = |_| format!("a seed is a whole number from 0 to {}", u64::MAX);
    let seed: u64 = seed.trim().parse().map_err(bad_seed)?;
    let puzzle = PuzzleMaker::new(&read_board(board)?).limits(limits).generate(pegs, seed)?;
    let game = Game::from_problem(&puzzle.problem())?;
    Ok(json!({ "game": game.link(), "moves": puzzle.solution().to_string() }))
}

/// The game that a diagram shows, and the other things that its author may have meant.
pub(crate) fn paste(text: &str, symbols: Option<&str>, lattice: Option<&str>) -> Result<Value> {
    let mut reader = DiagramReader::new();
    if let Some(symbols) = symbols {
        reader = reader.symbols(in_field("Symbols", symbols.parse())?);
    }
    if let Some(lattice) = lattice {
        reader = reader.lattice(in_field("Grid", lattice.parse::<Lattice>())?);
    }
    let reading = reader.read_problem(text.as_bytes()).map_err(with_advice)?;
    let mut doubts = reading.doubts().iter().map(ToString::to_string).collect_vec();
    let passed = reading.passed_over().iter().take(MAX_PASSED_OVER);
    doubts.extend(passed.map(|what| format!("passed over {what}")));
    Ok(json!({ "game": Game::from_problem(reading.problem())?.link(), "doubts": doubts }))
}

/// Names the field of the form that settles the error, if one does.
fn with_advice(error: ReadError) -> String {
    use ReadErrorKind::{OutOfLine, UnclearCorners, UnclearLattice, UnclearSymbols, UnknownSymbol};
    match error.kind() {
        UnknownSymbol(_) | UnclearSymbols(_) | UnclearCorners(_) => {
            format!("{error}. Under Symbols, give a peg, an empty hole and any padding, as in Xo.")
        }
        UnclearLattice | OutOfLine(_) => format!("{error}. Under Grid, say which it is on."),
        _ => error.to_string(),
    }
}
