//! Finding a board's symmetries, in time that grows with its runs and not with its holes.

use crate::{Board, Direction, Hole, Run, Shape, Symmetry};

/// The symmetries of the lattice, each translated, that map `board` onto itself.
pub(crate) fn symmetries(board: &Board) -> Vec<Symmetry> {
    let runs = board.runs();
    // A convex shape has its corners in three rows, and holds any image whose corners it holds.
    let is_convex =
        !matches!(board.outline(), None | Some(Shape::English | Shape::French | Shape::Wiegleb));
    let corner_rows = [0, runs.len() / 2, runs.len() - 1].map(|row| runs[row]);
    let outer: &[Run] = if is_convex { &corner_rows } else { runs };
    let mut ends: Vec<Hole> = Vec::new();
    for run in outer {
        ends.push(run.first());
        ends.push(run.last());
    }
    let mut found: Vec<Symmetry> = Vec::new();
    for turn in board.lattice().symmetries() {
        // Only one translation can work: the one that lines up the first holes in reading order.
        // The first hole of the image is the image of some run's end.
        let leader =
            ends.iter().copied().min_by_key(|&end| turn.apply(end)).unwrap_or(runs[0].first());
        let symmetry = turn.sending(leader, runs[0].first());
        let is_symmetry = if is_convex {
            ends.iter().all(|&end| board.contains(symmetry.apply(end)))
        } else {
            let is_product = |a: &Symmetry| found.iter().any(|&b| a.then(b) == symmetry);
            symmetry == Symmetry::IDENTITY
                || found.iter().any(is_product)
                || maps_onto(board, symmetry)
        };
        found.extend(is_symmetry.then_some(symmetry));
    }
    found
}

/// A set of holes is fixed by where its runs along one direction begin and end. So it is enough
/// that the ends of each run go to the ends of a run, and that the board has no other runs along
/// the image's direction.
fn maps_onto(board: &Board, symmetry: Symmetry) -> bool {
    let Some(along) = symmetry.apply_direction(Direction::East) else {
        return false;
    };
    let is_end = |end: Hole, outwards: Direction| {
        let image = symmetry.apply(end);
        board.contains(image) && !board.contains(image.step(outwards))
    };
    board
        .runs()
        .iter()
        .all(|run| is_end(run.first(), along.opposite()) && is_end(run.last(), along))
        && runs_along(board, along) == board.runs().len()
}

/// Each run along `direction` has exactly one hole with no neighbour that way.
fn runs_along(board: &Board, direction: Direction) -> usize {
    let with_neighbour = board.runs().iter().map(|run| {
        board.holes_before(run.last().step(direction).offset(1, 0))
            - board.holes_before(run.first().step(direction))
    });
    board.hole_count() - with_neighbour.sum::<usize>()
}
