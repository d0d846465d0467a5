//! Checks answers with a second search: the catalogue of T5, or the published one that is named.
//!
//! ```sh
//! cargo run --release --example check -- docs/catalogues/t8.tsv
//! ```

use std::error::Error;

use pegsol::{Board, Checker, Claim, Outcome, Problem, Proof, Shortest, Solution};

fn main() -> Result<(), Box<dyn Error>> {
    let claims = match std::env::args().nth(1) {
        Some(path) => published(&std::fs::read_to_string(path)?)?,
        None => computed(&Board::triangle(5)?)?,
    };
    let verdicts = Checker::new().run(&claims);
    for (claim, verdict) in
        claims.iter().zip(&verdicts).filter(|(_, verdict)| !verdict.is_confirmed())
    {
        println!("{}: {verdict}", claim.problem());
    }
    let confirmed = verdicts.iter().filter(|verdict| verdict.is_confirmed()).count();
    println!("{confirmed} of {} claims are confirmed", claims.len());
    Ok(())
}

fn computed(board: &Board) -> Result<Vec<Claim>, Box<dyn Error>> {
    let mut claims: Vec<Claim> = Vec::new();
    for (problem, outcome) in Shortest::new().catalogue(board)? {
        match outcome {
            Outcome::Solved(best) => claims.extend(best.claims(&problem)),
            Outcome::Impossible(proof) => claims.push(Claim::Impossible(proof)),
            Outcome::Undecided(undecided) => return Err(undecided.into()),
        }
    }
    Ok(claims)
}

/// Each row has a board, a vacancy, a finish, the fewest moves or "impossible", and a solution.
fn published(table: &str) -> Result<Vec<Claim>, Box<dyn Error>> {
    let mut claims: Vec<Claim> = Vec::new();
    for row in table.lines().skip(1) {
        let [board, vacancy, finish, moves, ref rest @ ..] = Vec::from_iter(row.split('\t'))[..]
        else {
            return Err(format!("expected at least four cells, not {row:?}").into());
        };
        let board: Board = board.parse()?;
        let problem =
            Problem::vacate(&board, board.hole(vacancy)?)?.finish_at(board.hole(finish)?)?;
        if moves == "impossible" {
            claims.push(Claim::Impossible(Proof::exhaustive(&problem)));
        } else {
            let solution: Solution = rest.concat().parse()?;
            claims.push(Claim::Solves(problem.clone(), solution.into()));
            claims.push(Claim::NeedsMoves(problem, moves.parse()?));
        }
    }
    Ok(claims)
}
