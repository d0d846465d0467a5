//! Proofs, as the page shows them: a sentence, marks on the board, and the full text.

use itertools::Itertools;
use pegsol::pagoda::refute;
use pegsol::{Notation, Proof};
use serde_json::{Value, json};

use crate::Result;
use crate::game::Game;
use crate::view::places;

/// A proof that the position on show is lost, if there is one that needs no search.
pub(crate) fn why(game: &Game) -> Result<Value> {
    Ok(json!({ "proof": refute(&game.rest()?).as_ref().map(shown) }))
}

/// It is worded with the holes' names and with their numbers, so that the page can switch.
pub(crate) fn shown(proof: &Proof) -> Value {
    let board = proof.problem().board();
    let names = Notation::new(board);
    let summary = proof.summary(&names);
    let regions =
        summary.regions().into_iter().map(|region| places(board, region.holes().to_vec()));
    json!({
        "kind": proof.kind().as_str(),
        "labels": board.holes().map(|hole| summary.label(hole)).collect_vec(),
        "colours": board.holes().map(|hole| summary.colour(hole)).collect_vec(),
        "regions": regions.collect_vec(),
        "byName": worded(proof, &names),
        "byNumber": worded(proof, &names.clone().print_numbers(true)),
    })
}

fn worded(proof: &Proof, notation: &Notation) -> Value {
    json!({
        "sentence": proof.summary(notation).sentence(),
        "text": proof.display(notation).to_string(),
    })
}
