//! Sets of holes as sorted lists of runs, which take space by the row and not by the hole.

use pegsol_core::{Hole, Position, Run};

pub(super) fn peg_runs(position: &Position) -> Vec<Run> {
    let board = position.board();
    if position.peg_count() <= board.hole_count() / 2 {
        runs_of(position.pegs())
    } else {
        subtract(board.runs(), &runs_of(position.vacancies()))
    }
}

/// The holes of `set` from which every offset leads to a hole of `set`.
pub(super) fn anchors(set: &[Run], offsets: &[(i32, i32)]) -> Vec<Run> {
    let mut kept: Vec<Run> = set.to_vec();
    for &(dx, dy) in offsets {
        let shifted = set
            .iter()
            .map(|run| Run::new(run.first().y() - dy, run.first().x() - dx, run.last().x() - dx));
        let missing = subtract(&kept, &shifted.collect::<Vec<Run>>());
        kept = subtract(&kept, &missing);
    }
    kept
}

pub(super) fn subtract(set: &[Run], mut removed: &[Run]) -> Vec<Run> {
    let mut rest = Vec::with_capacity(set.len());
    for run in set {
        removed = &removed[removed.iter().take_while(|cut| cut.last() < run.first()).count()..];
        let (mut x, y) = (run.first().x(), run.first().y());
        for cut in removed.iter().take_while(|cut| cut.first() <= run.last()) {
            if x < cut.first().x() {
                rest.push(Run::new(y, x, cut.first().x() - 1));
            }
            x = cut.last().x() + 1;
        }
        if x <= run.last().x() {
            rest.push(Run::new(y, x, run.last().x()));
        }
    }
    rest
}

/// Joins holes that come in reading order.
pub(super) fn runs_of(holes: impl Iterator<Item = Hole>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for hole in holes {
        match runs.last_mut() {
            Some(run) if run.last().offset(1, 0) == hole => {
                *run = Run::new(hole.y(), run.first().x(), hole.x())
            }
            _ => runs.push(Run::from(hole)),
        }
    }
    runs
}
