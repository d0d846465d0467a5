//! serde support. Values travel in notation, and are validated on the way in.
//!
//! `proof` has the form of a proof, `weights` that of its weights, and this file the others.

mod proof;
mod weights;

use pegsol_core::{Board, Hole, serde_as_form};
use serde::{Deserialize, Serialize};

use crate::{ExitCount, Odds, Pagoda, Region};
use weights::DistinctWeights;

serde_as_form!(Region => Vec<Hole>, |region| region.holes(), |holes| Region::from_distinct(holes));
serde_as_form!(Odds);

/// `{"board": "triangle:4", "weights": {"a1": 0, …}}`
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PagodaForm {
    board: Board,
    weights: DistinctWeights,
}

serde_as_form!(Pagoda => PagodaForm,
    |of| PagodaForm { board: of.board().clone(), weights: DistinctWeights(of.weights().collect()) },
    |PagodaForm { board, weights }| Pagoda::new(&board, weights.0));

/// `{"board": "triangle:5", "fodder": ["a2", …], "regions": [["a1"], …]}`
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ExitCountForm {
    board: Board,
    fodder: Region,
    regions: Vec<Region>,
}

serde_as_form!(ExitCount => ExitCountForm,
    |of| ExitCountForm {
        board: of.board().clone(),
        fodder: of.fodder().clone(),
        regions: of.regions().to_vec(),
    },
    |ExitCountForm { board, fodder, regions }| ExitCount::new(&board, fodder, regions));
