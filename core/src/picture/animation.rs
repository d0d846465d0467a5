//! Pegs that play a solution, with SVG's own animation elements.

use super::drawing::{Drawing, PEG, PEG_DIAMETER};
use crate::lists::join;
use crate::{Hole, Jump, Position};

/// Seconds for a jump, between moves, and at each end of the game.
const JUMP: f64 = 0.45;
const BETWEEN_MOVES: f64 = 0.35;
const REST: f64 = 1.5;

/// One peg's part in the game.
struct Track {
    /// When it is where, starting at time 0.
    stops: Vec<(f64, Hole)>,
    /// When it is jumped over.
    removed: Option<f64>,
}

/// An animated element for each peg of `start`. The jumps are legal.
pub(super) fn pegs(drawing: &Drawing<'_>, start: &Position, jumps: &[Jump]) -> String {
    let board = start.board();
    let place = |hole: Hole| board.index_of(hole).expect("the jumps are legal");
    // By the holes' indices.
    let mut standing: Vec<Option<Track>> = Vec::new();
    for hole in board.holes() {
        standing
            .push(start.has_peg(hole).then(|| Track { stops: vec![(0.0, hole)], removed: None }));
    }
    let mut removed: Vec<Option<Track>> = Vec::new();
    let (mut time, mut landing) = (REST, None);
    for jump in jumps {
        time += if landing == Some(jump.from()) { 0.0 } else { BETWEEN_MOVES };
        if let Some(mut mover) = standing[place(jump.from())].take() {
            mover.stops.push((time, jump.from()));
            mover.stops.push((time + JUMP, jump.to()));
            standing[place(jump.to())] = Some(mover);
        }
        let taken = standing[place(jump.over())].take();
        removed.push(taken.map(|track| Track { removed: Some(time + JUMP / 2.0), ..track }));
        time += JUMP;
        landing = Some(jump.to());
    }
    // A peg outlasts those that it jumps, so in this order it is drawn over them.
    removed.append(&mut standing);
    join(removed.into_iter().flatten().map(|track| element(drawing, track, time + REST)), "")
}

fn element(drawing: &Drawing<'_>, mut track: Track, length: f64) -> String {
    let timing = |times: &mut dyn Iterator<Item = f64>| {
        let shares = join(times.map(|time| (time / length * 1e6).round() / 1e6), ";");
        format!("keyTimes=\"{shares}\" dur=\"{length:.2}s\" repeatCount=\"indefinite\"")
    };
    let (radius, home) = (PEG_DIAMETER / 2.0, drawing.centre(track.stops[0].1));
    let mut svg = format!("<circle r=\"{radius}\" fill=\"{PEG}\" transform=\"translate({home})\">");
    if let [_, .., (_, last)] = track.stops[..] {
        track.stops.push((length, last));
        svg += &format!(
            "<animateTransform attributeName=\"transform\" type=\"translate\" values=\"{}\" {}/>",
            join(track.stops.iter().map(|&(_, hole)| drawing.centre(hole)), ";"),
            timing(&mut track.stops.iter().map(|&(time, _)| time)),
        );
    }
    if let Some(time) = track.removed {
        svg += &format!(
            "<animate attributeName=\"r\" values=\"{radius};{radius};0;0\" {}/>",
            timing(&mut [0.0, time, time + JUMP / 2.0, length].into_iter()),
        );
    }
    svg + "</circle>\n"
}
