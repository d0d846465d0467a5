//! From the JSON of an answer to the claims in it.

use pegsol::pagoda::CheckError;
use pegsol::{Aim, Claim, Hole, Limits, Notation, Position, Problem, Proof, ReadErrorKind, Replay};
use pegsol::{Solver, Status, VerifyError};
use serde_json::Value;

use crate::printed::{Moves, Printed};
use crate::report::counted;

/// One statement of an answer.
pub(crate) struct Statement {
    /// The problem and what is said of it, in words.
    pub(crate) text: String,
    pub(crate) standing: Standing,
}

/// What reading has shown of a statement.
pub(crate) enum Standing {
    True,
    /// It is false, in this way.
    False(String),
    /// It is still to be checked, and a counterexample is printed in this notation.
    Open(Claim, Notation),
}

/// The statements of one answer. An error means that it is not an answer.
pub(crate) fn statements(mut answer: Printed) -> Result<Vec<Statement>, String> {
    match answer.status.ok_or("it has no \"status\"")? {
        Status::Solved => {
            let moves = answer.moves.take().ok_or("it is solved, and has no \"moves\"")?;
            solved(&answer, moves)
        }
        Status::Impossible => {
            let proof = answer.proof.take().ok_or("it is impossible, and has no \"proof\"")?;
            Ok(vec![impossible(&answer, proof)?])
        }
        Status::Undecided => match answer.lower_bound {
            Some(moves) => {
                let asked = Asked::of(&answer, None)?.ok_or(
                    "it has a lower bound, but not its problem, which earlier releases left out",
                )?;
                Ok(vec![asked.needs(moves)])
            }
            None => Ok(Vec::new()),
        },
    }
}

/// The question that an answer is to.
struct Asked {
    problem: Problem,
    aim: Option<Aim>,
    notation: Notation,
    /// The start and the end that the answer names beside its problem.
    start: Option<Position>,
    end: Option<Position>,
}

impl Asked {
    /// With no `problem` field and no other problem, it is from the start to the finish that are named.
    fn of(answer: &Printed, otherwise: Option<&Problem>) -> Result<Option<Asked>, String> {
        let stated = answer.problem.as_ref().or(otherwise);
        let Some(board) = answer.board.as_ref().or(stated.map(Problem::board)) else {
            return Ok(None);
        };
        let notation = match answer.first_number {
            None => Notation::new(board),
            Some(first @ (0 | 1)) => {
                Notation::new(board).zero_based(first == 0).print_numbers(true)
            }
            Some(other) => return Err(format!("\"first_number\" is 0 or 1, not {other}")),
        };
        let listed = |key: &str, names: &Option<Vec<String>>| {
            names.as_ref().map(|names| position(&notation, names, key)).transpose()
        };
        let start = match (listed("vacate", &answer.vacate)?, listed("pegs", &answer.pegs)?) {
            (Some(_), Some(_)) => return Err("it has both \"vacate\" and \"pegs\"".into()),
            (vacancies, pegs) => vacancies.map(|holes| holes.complement()).or(pegs),
        };
        let end = listed("finish", &answer.finish)?;
        let problem = match (stated, start.clone().zip(end.clone())) {
            (Some(problem), _) => problem.clone(),
            (None, Some((start, end))) => {
                Problem::new(start, end).map_err(|why| why.to_string())?
            }
            (None, None) => return Ok(None),
        };
        if problem.board() != board {
            return Err("its \"board\" is not that of its problem".into());
        }
        Ok(Some(Asked { problem, aim: answer.aim, notation, start, end }))
    }

    fn says(&self, what: &str, standing: Standing) -> Statement {
        let problem = match self.aim {
            Some(aim) => self.notation.describe_for(&self.problem, aim),
            None => self.notation.describe(&self.problem),
        };
        Statement { text: format!("{}, {problem}: {what}", self.problem.board()), standing }
    }

    fn open(&self, what: &str, claim: Claim) -> Statement {
        self.says(what, Standing::Open(claim, self.notation.clone()))
    }

    /// That no game serves the aim, the fewest pegs or the most, better than this one.
    fn best(&self, aim: Aim, game: &Replay) -> Statement {
        let (problem, left) = (self.problem.clone(), game.position().peg_count());
        let (what, claim) = match aim {
            Aim::FewestLeft => ("leaves fewer", Claim::LeavesAtLeast(problem, left)),
            _ => ("strands more", Claim::LeavesAtMost(problem, left)),
        };
        self.open(&format!("no game {what} than {}", counted(left, "peg")), claim)
    }

    fn needs(&self, moves: usize) -> Statement {
        let what = format!("every solution has at least {}", counted(moves, "move"));
        self.open(&what, Claim::NeedsMoves(self.problem.clone(), moves))
    }
}

fn position(notation: &Notation, names: &[String], key: &str) -> Result<Position, String> {
    let holes: Result<Vec<Hole>, _> = names.iter().map(|name| notation.hole(name)).collect();
    let position = holes.and_then(|holes| Position::with_pegs(notation.board(), holes));
    position.map_err(|why| format!("\"{key}\": {why}"))
}

fn solved(answer: &Printed, moves: Moves) -> Result<Vec<Statement>, String> {
    let asked = Asked::of(answer, None)?.ok_or("it does not give its board, start and finish")?;
    let (replayed, vacancy) = replay(&asked, moves)?;
    let what = answer.move_count.map_or("a game".into(), |moves| {
        let kind = if asked.aim.is_some() { "game" } else { "solution" };
        format!("a {kind} in {}", counted(moves, "move"))
    });
    let game = match replayed {
        Ok(game) => game,
        Err(fault) => return Ok(vec![asked.says(&what, Standing::False(fault.to_string()))]),
    };
    let standing =
        discrepancy(answer, &asked, &game, vacancy).map_or(Standing::True, Standing::False);
    let mut statements = vec![asked.says(&what, standing)];
    let is_optimal = answer.optimal == Some(true);
    statements.extend(match (asked.aim, answer.lower_bound) {
        (None, Some(least)) if !is_optimal => Some(asked.needs(least)),
        (None, Some(least)) => Some(asked.needs(least.max(game.move_count()))),
        // An earlier release printed no aim, and with an aim, no lower bound.
        (None, None) if is_optimal && answer.problem.is_none() => {
            Some(asked.best(likely_aim(&asked.problem, &game), &game))
        }
        (None, None) => is_optimal.then(|| asked.needs(game.move_count())),
        (Some(_), Some(_)) => return Err("it has both an \"aim\" and a \"lower_bound\"".into()),
        (Some(_), None) if !is_optimal => None,
        (Some(aim @ (Aim::FewestLeft | Aim::MostStranded)), None) => Some(asked.best(aim, &game)),
        (Some(_), None) => return Err("it is \"optimal\" for an aim that has no best game".into()),
    });
    Ok(statements)
}

/// The aim of a game that is said to leave the fewest pegs or the most. It is the most only if the
/// engines know a game that leaves fewer. Either way, the claim is then checked.
fn likely_aim(problem: &Problem, game: &Replay) -> Aim {
    let solver = Solver::new().limits(Limits::new().position_limit(1 << 20));
    let fewest = solver.run_for(problem, Aim::FewestLeft).ok().and_then(|at| at.into_solution());
    let end = game.position();
    let is_beaten = fewest.is_some_and(|fewest| fewest.peg_count() < end.peg_count());
    if is_beaten && end.jumps().next().is_none() { Aim::MostStranded } else { Aim::FewestLeft }
}

/// The game or its first fault, and where its first jump lands.
fn replay(
    asked: &Asked,
    moves: Moves,
) -> Result<(Result<Replay, VerifyError>, Option<Hole>), String> {
    let (mut unreadable, mut vacancy) = (None, None);
    let jumps = moves.jumps(&asked.notation)?;
    let jumps = jumps.map_while(|jump| jump.map_err(|why| unreadable = Some(why)).ok());
    let jumps = jumps.inspect(|jump| vacancy = vacancy.or(Some(jump.to())));
    let replayed = match asked.aim {
        Some(aim) => asked.problem.verify_for(aim, jumps),
        None => asked.problem.verify(jumps),
    };
    match unreadable {
        None => Ok((replayed, vacancy)),
        Some(why) if matches!(why.kind(), ReadErrorKind::NotAJump(_)) => {
            Ok((Err(VerifyError::NotAJump(why)), vacancy))
        }
        Some(why) => Err(format!("\"moves\": {}", why.kind())),
    }
}

/// What an answer says of its game that is not so.
fn discrepancy(
    answer: &Printed,
    asked: &Asked,
    game: &Replay,
    vacancy: Option<Hole>,
) -> Option<String> {
    let is_start = |named: &Position| match (asked.problem.start(), vacancy) {
        (Some(start), _) => named == start,
        (None, Some(vacancy)) => named.sole_vacancy() == Some(vacancy),
        (None, None) => named == game.position(),
    };
    let (moves, jumps) = (game.move_count(), game.jump_count());
    if !asked.start.as_ref().is_none_or(is_start) {
        Some("the game starts from another position than is named".into())
    } else if asked.end.as_ref().is_some_and(|named| named != game.position()) {
        Some("the game ends with other pegs than are named".into())
    } else if answer.move_count.is_some_and(|stated| stated != moves) {
        Some(format!("the game has {}", counted(moves, "move")))
    } else if answer.jump_count.is_some_and(|stated| stated != jumps) {
        Some(format!("the game has {}", counted(jumps, "jump")))
    } else {
        let most = answer.max_moves.filter(|&most| most < moves)?;
        Some(format!("at most {} had been asked for", counted(most, "move")))
    }
}

fn impossible(answer: &Printed, proof: Value) -> Result<Statement, String> {
    let problem = proof.get("problem").or(proof.get("from")).cloned();
    let problem: Problem = serde_json::from_value(problem.ok_or("its proof has no \"problem\"")?)
        .map_err(|why| format!("its proof's problem: {why}"))?;
    let mut asked = Asked::of(answer, Some(&problem))?.expect("it was given a problem");
    // Reading a proof checks it, and serde has only a message to say that it is flawed.
    let proof: Proof = match serde_json::from_value(proof).map_err(|why| why.to_string()) {
        Ok(proof) => proof,
        Err(why) if why.starts_with(&CheckError::Flawed(String::new()).to_string()) => {
            return Ok(asked.says("impossible", Standing::False(why)));
        }
        Err(why) => return Err(format!("its proof: {why}")),
    };
    if answer.problem.is_none() {
        asked.aim = proof.aim();
    }
    let within = proof.max_moves().map(|moves| format!(" in {}", counted(moves, "move")));
    let what = format!("impossible{}", within.unwrap_or_default());
    // To leave one peg is the plain problem.
    let aim = asked.aim.filter(|&aim| aim != Aim::Leave(1) || proof.aim().is_some());
    let is_about_it = (proof.problem(), proof.aim()) == (&asked.problem, aim)
        && asked.start.as_ref().is_none_or(|named| problem.start() == Some(named))
        && asked.end.as_ref().is_none_or(|named| problem.goal().position() == Some(named));
    // Only what an earlier release printed alone says nothing of the moves that were asked for.
    let is_alone = answer.problem.is_none() && answer.board.is_none();
    let is_enough = proof
        .max_moves()
        .is_none_or(|moves| is_alone || answer.max_moves.is_some_and(|asked| asked <= moves));
    Ok(match (is_about_it, is_enough) {
        (true, true) => asked.open(&what, Claim::Impossible(proof)),
        (false, _) => asked.says(&what, Standing::False(CheckError::OtherProblem.to_string())),
        (_, false) => {
            asked.says(&what, Standing::False("more moves than that were allowed".into()))
        }
    })
}
