//! Choosing among the readings of a text.
//!
//! Where the grammar has two ways to go on, it asks a [`Choice`]. A reading is one answer to each
//! choice that is asked, kept for the whole text. Each is played on the beginning of the text.

use super::*;

/// How many characters are the beginning of a text.
pub(super) const HEAD: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Choice {
    Numbered,
    Pairs,
    DashParts,
    // Only a game can tell whether these are right.
    KeyIsMoves,
    LeftCounts,
    NumberCounts,
    TitleEnds,
}

/// What no and yes mean for each choice, where that is worth saying.
const MEANINGS: [[&str; 2]; 7] = [
    ["", "a list number before each move"],
    ["each row of holes as the path of one peg", "each row of holes as separate jumps"],
    ["every dash and arrow as part of a move", "one kind of dash or arrow between the moves"],
    ["the rows of holes in order as a key to the board", "the rows of holes in order as jumps"],
    ["", "\"left\" as the pegs that are left"],
    ["a lone number as a hole", "a lone number as a count"],
    ["", "the first two holes as the vacancy and the finish"],
];

/// The answers so far, in the order of asking. A new choice is answered with no.
#[derive(Clone, Default)]
pub(super) struct Choices(Vec<(Choice, bool)>);

impl Choices {
    pub(super) fn ask(&mut self, choice: Choice) -> bool {
        let answer = self.0.iter().find(|(asked, _)| *asked == choice).map(|&(_, answer)| answer);
        self.0.extend(answer.is_none().then_some((choice, false)));
        answer.unwrap_or(false)
    }

    /// The reading in words, if there is anything to say of it.
    pub(super) fn describe(&self) -> Option<String> {
        let all = self.0.iter().map(|&(choice, yes)| MEANINGS[choice as usize][usize::from(yes)]);
        Some(all.filter(|words| !words.is_empty()).join(", and ")).filter(|text| !text.is_empty())
    }
}

/// How far a reading got, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    /// To a fault in this many jumps, which is in the text at this place or else in the game.
    Fault(usize, Option<Place>),
    Legal,
    Solved,
}

struct Trial {
    choices: Choices,
    jumps: Vec<Jump>,
    progress: Progress,
    /// What could not be read, even if the game went wrong before it.
    error: Option<ReadError>,
}

/// The reading that gets furthest. With no problem, any jumps on the board are legal.
pub(super) fn choose(head: &str, notation: &Notation, game: Option<&Problem>) -> Result<Choices> {
    let mut others = trials(head, notation, game);
    let best = others.remove(0);
    let Progress::Fault(played, place) = best.progress else {
        others.retain(|other| other.progress == best.progress && other.jumps != best.jumps);
        let Some(rival) = others.first() else { return Ok(best.choices) };
        let [one, other] = [&best, rival].map(|Trial { choices, jumps, .. }| {
            let moves = excerpt(&notation.format_moves(jumps.iter().copied()));
            choices.describe().iter().fold(moves, |moves, how| format!("{moves} (with {how})"))
        });
        return Err(Place::START.error(ReadErrorKind::TwoReadings(one, other)));
    };
    // Before a game is called wrong, make sure that its holes were not written in another way.
    for order in Coordinates::ALL.into_iter().filter(|_| notation.pair_order().is_none()) {
        let game = game.filter(|_| place.is_none());
        let other = trials(head, &notation.clone().coordinates(order), game).remove(0);
        let is_further = other.progress >= Progress::Fault(played + 2, None);
        if is_further && !best.jumps.starts_with(&other.jumps) {
            return Err(place.unwrap_or(Place::START).error(ReadErrorKind::UnclearCoordinates));
        }
    }
    match best.error.as_ref().map(|error| (error, error.kind())) {
        Some((zero, ReadErrorKind::Hole(HoleError::NoSuchNumber { number: 0, .. }))) => {
            Err(zero.clone())
        }
        _ => Ok(best.choices),
    }
}

/// Every reading of the beginning of a text, with the best first.
fn trials(head: &str, notation: &Notation, game: Option<&Problem>) -> Vec<Trial> {
    let (mut untried, mut trials) = (vec![Choices::default()], Vec::<Trial>::new());
    while let Some(given) = untried.pop() {
        let trial = trial(head, notation, game, given.clone());
        for (index, &(choice, _)) in trial.choices.0.iter().enumerate().skip(given.0.len()) {
            let other = Choices([&trial.choices.0[..index], &[(choice, true)]].concat());
            untried.extend((game.is_some() || choice < Choice::KeyIsMoves).then_some(other));
        }
        let rank = trials.partition_point(|other| other.progress >= trial.progress);
        trials.insert(rank, trial);
    }
    trials
}

fn trial(head: &str, notation: &Notation, game: Option<&Problem>, choices: Choices) -> Trial {
    let text = text::in_memory(head, Place::START);
    let reader: &mut AnyReader<'_> = &mut Reader::new(text, notation, choices);
    // The end of a beginning may cut a move or a drawing in two, so it is only looked at.
    let margin = if head.chars().count() < HEAD { 0 } else { HEAD / 2 };
    while !reader.ended && reader.text.ready().len() >= margin {
        reader.step();
    }
    reader.ended = true;
    let (jumps, error) = (reader.parser.facts.jumps(), reader.error.clone());
    let progress = match game.map(|problem| (problem.goal(), replay::replay(reader, problem))) {
        Some((goal, Ok(end))) if goal.is_met_by(end.position()) => Progress::Solved,
        Some((_, Err(fault))) => {
            let place = if let VerifyError::Untrue(e) = fault { Some(e.place()) } else { None };
            Progress::Fault(jumps.len() - reader.parser.facts.jumps().len(), place)
        }
        _ => {
            error.iter().fold(Progress::Legal, |_, e| Progress::Fault(jumps.len(), Some(e.place())))
        }
    };
    Trial { choices: reader.parser.choices.clone(), jumps, progress, error }
}
