//! The checker's account of the jumps that a game has to begin and end with.

use pegsol_core::{Jump, Position};

use super::argument::End;

/// Whether the jump can leave a start, or lead to a goal.
pub(super) fn fits(jump: Jump, position: &Position, end: End) -> bool {
    let is_start = end == End::Start;
    position.has_peg(jump.from()) == is_start
        && position.has_peg(jump.over()) == is_start
        && position.has_peg(jump.to()) != is_start
}

/// While exactly one jump fits this end of the game, makes it or takes it back. It stops after
/// `most` jumps, and returns them from the end inwards.
pub(super) fn make_forced_jumps(position: &mut Position, end: End, most: usize) -> Vec<Jump> {
    let board = position.board().clone();
    let mut made: Vec<Jump> = Vec::new();
    while made.len() < most {
        let mut fitting = board.jumps().filter(|&jump| fits(jump, position, end));
        let (Some(only), None) = (fitting.next(), fitting.next()) else { break };
        let holes = only.holes();
        *position = Position::from_fn(&board, |at| position.has_peg(at) != holes.contains(&at));
        made.push(only);
    }
    made
}
