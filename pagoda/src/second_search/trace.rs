//! The game behind a position that the search found. No "impossible" rests on this.

use pegsol_core::{Pegs, Triple};

use super::bounds::State;
use super::game::{Game, is_legal};
use super::layers::Layers;

/// The jumps from a start to an image of a position. All layers were kept.
pub(super) fn trace<const N: usize>(
    game: &Game<N>,
    layers: &Layers<N>,
    (end, mut moves): State<N>,
) -> Vec<Triple> {
    // Going back, each position is one move after a stored one that has more moves left.
    let (mut pegs, mut later) = (game.canonical(end), Vec::new());
    for len in end.len() + 1..=game.holes.len() {
        let is_parent =
            |(earlier, left): State<N>| left > moves && join(game, earlier, pegs).is_some();
        if let Some(parent) = layers.find(len, is_parent) {
            later.push(pegs);
            (pegs, moves) = parent;
        }
    }
    let mut jumps: Vec<Triple> = Vec::new();
    for target in later.into_iter().rev() {
        for jump in join(game, pegs, target).into_iter().flatten().rev() {
            pegs = pegs.play_unchecked(jump);
            jumps.push(jump);
        }
    }
    jumps
}

/// A move from `pegs` to a position whose canonical image is `target`, its last jump first.
fn join<const N: usize>(game: &Game<N>, pegs: Pegs<N>, target: Pegs<N>) -> Option<Vec<Triple>> {
    join_by(game, pegs, pegs, target)
}

fn join_by<const N: usize>(
    game: &Game<N>,
    pegs: Pegs<N>,
    movers: Pegs<N>,
    target: Pegs<N>,
) -> Option<Vec<Triple>> {
    if pegs.len() == target.len() {
        return (game.canonical(pegs) == target).then(Vec::new);
    }
    let mut legal = game.jumps.iter().filter(|&&at| movers.contains(at.from) && is_legal(pegs, at));
    legal.find_map(|&jump| {
        let mut rest = join_by(game, pegs.play_unchecked(jump), Pegs::single(jump.to), target)?;
        rest.push(jump);
        Some(rest)
    })
}
