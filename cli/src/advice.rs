//! The flags that settle what could not be read.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use pegsol::{
    DiagramReader, Hole, HoleError, Lattice, Notation, Position, ReadError, ReadErrorKind,
};

const COORDINATES: &str = "add --coordinates column-row or row-column if they count from 1, or \
    column-row-0 or row-column-0 if from 0";

/// What to add to the message of an error in a solution.
pub(crate) fn on_solution(kind: &ReadErrorKind) -> String {
    let advice = match kind {
        ReadErrorKind::UnclearCoordinates => COORDINATES,
        ReadErrorKind::UnclearLetters => {
            "if this is a move, add --letters to have it judged, and if not, put # before it"
        }
        ReadErrorKind::Hole(HoleError::NoSuchNumber { number: 0, .. }) => FROM_ZERO,
        _ => return String::new(),
    };
    format!("; {advice}")
}

/// What to add to the message of an error in a diagram. It names only flags with which the
/// `reader` does read the `text`.
pub(crate) fn on_diagram(kind: &ReadErrorKind, text: &[u8], reader: &DiagramReader) -> String {
    let (remedy, flags) = match kind {
        ReadErrorKind::UnknownSymbol(char::REPLACEMENT_CHARACTER) => {
            ("save the file as UTF-8", String::new())
        }
        ReadErrorKind::UnknownSymbol(_) | ReadErrorKind::NoDiagram => {
            ("remove what is not the board", symbols(text, reader))
        }
        ReadErrorKind::UnclearSymbols(_) => (
            "draw it with X for a peg, . for an empty hole and a space for a gap",
            symbols(text, reader),
        ),
        ReadErrorKind::UnclearCorners(_) => {
            ("put spaces where there is no hole", symbols(text, reader))
        }
        ReadErrorKind::UnclearLattice | ReadErrorKind::OutOfLine(_) => {
            ("line the rows up as the board has them", lattices(text, reader).join(" or "))
        }
        _ => return String::new(),
    };
    if flags.is_empty() { format!("; {remedy}") } else { format!("; {remedy}, or add {flags}") }
}

/// The values of `--lattice` with which a text is read.
fn lattices(text: &[u8], reader: &DiagramReader) -> Vec<String> {
    let all = [Lattice::Triangular, Lattice::Square].into_iter();
    let read = all.filter(|&lattice| reader.clone().lattice(lattice).read_problem(text).is_ok());
    read.map(|lattice| format!("--lattice {lattice}")).collect()
}

/// Values of `--symbols` with which a text is read. Those with the fewest vacancies come first.
fn symbols(text: &[u8], reader: &DiagramReader) -> String {
    let own = own_symbols(text);
    // A diagram of one symbol needs another that it does not use.
    let spare = ['.', 'X', 'o'].into_iter().find(|symbol| !own.contains(symbol));
    let pool = own.iter().copied().chain(spare).collect::<Vec<char>>();
    let mut choices: Vec<String> = Vec::new();
    for &peg in &pool {
        for &empty in &pool {
            for gap in [None].into_iter().chain(own.iter().copied().map(Some)) {
                choices.push([peg, empty].into_iter().chain(gap).collect());
            }
        }
    }
    let read = choices.iter().filter_map(|given| try_symbols(given, text, reader));
    let most = if text.len() < LONG_TEXT { usize::MAX } else { 1 };
    let mut found: Vec<(Position, String)> = read.take(most).collect();
    found.sort_by_key(|(start, _)| {
        let vacancies = start.board().hole_count() - start.peg_count();
        (vacancies == 0 || start.peg_count() == 0, vacancies)
    });
    let mut flags: Vec<&str> = Vec::new();
    for (index, (start, flag)) in found.iter().enumerate() {
        if flags.len() < MAX_SUGGESTED && found[..index].iter().all(|(other, _)| other != start) {
            flags.push(flag);
        }
    }
    let order = if flags.is_empty() { "" } else { " (a peg, an empty hole and perhaps a gap)" };
    flags.join(" or ") + order
}

const MAX_SUGGESTED: usize = 2;

/// The bytes from which fewer symbols are tried, since each choice of them is one more reading.
const LONG_TEXT: usize = 1 << 14;

/// The likeliest characters for a diagram's symbols: the commonest in the lines that have few
/// different ones, as rows do and titles do not.
fn own_symbols(text: &[u8]) -> Vec<char> {
    let most = if text.len() < LONG_TEXT { 5 } else { 3 };
    let read = DiagramReader::new().read_problem(text);
    if let Err(ReadErrorKind::UnclearSymbols(used)) = read.as_ref().map_err(ReadError::kind) {
        return used.chars().take(3).collect();
    }
    let mut counts: BTreeMap<char, usize> = BTreeMap::new();
    for line in String::from_utf8_lossy(text).lines() {
        let marks = line.chars().filter(|&c| c > ' ' && !",;[]\"\u{FFFD}".contains(c));
        let weight = if marks.clone().collect::<BTreeSet<char>>().len() <= 4 { 100 } else { 1 };
        marks.for_each(|mark| *counts.entry(mark).or_default() += weight);
    }
    let mut own: Vec<char> = counts.keys().copied().collect();
    own.sort_by_key(|mark| Reverse(counts[mark]));
    own.truncate(most);
    own
}

/// The start that a text has with these symbols, and the flags that give it, as a shell takes them.
fn try_symbols(given: &str, text: &[u8], reader: &DiagramReader) -> Option<(Position, String)> {
    let reader = reader.clone().symbols(given.parse().ok()?);
    let is_plain =
        given.chars().all(|c| !c.is_ascii() || c.is_alphanumeric() || "._-@".contains(c));
    let value = if is_plain { given.into() } else { format!("'{}'", given.replace('\'', r"'\''")) };
    let flag = format!("--symbols{}{value}", if given.starts_with('-') { '=' } else { ' ' });
    match reader.read(text) {
        Ok(start) => Some((start, flag)),
        Err(error) if *error.kind() == ReadErrorKind::UnclearLattice => {
            let start = reader.lattice(Lattice::Square).read(text).ok()?;
            Some((start, format!("{flag} --lattice square")))
        }
        Err(_) => None,
    }
}

const FROM_ZERO: &str = "if they are numbered from 0, add --zero-based";

/// The message for a flag's list of holes.
pub(crate) fn on_holes(error: &HoleError, list: &str, notation: &Notation) -> String {
    let is_number = |text: &str| text.trim().parse::<u32>().is_ok();
    let is_pair = list.split_once(',').is_some_and(|(a, b)| is_number(a) && is_number(b));
    let last = notation.board().holes().next_back().map_or(0, Hole::y);
    match error {
        HoleError::NoSuchNumber { number: 0, .. } => format!("{error}; {FROM_ZERO}"),
        HoleError::NoSuchNumber { number: 10..100, .. } if last < 10 => {
            format!("{error}; if those are two coordinates, {COORDINATES}")
        }
        HoleError::Repeated(_) if is_pair => {
            format!("{error}; if those are two coordinates, {COORDINATES}")
        }
        HoleError::OffBoard(_) if list.contains('(') => {
            format!("{error}; to read the pair another way, {COORDINATES}")
        }
        HoleError::Malformed(word) if ["centre", "center"].contains(&&*word.to_lowercase()) => {
            "this board has no hole at its centre".to_owned()
        }
        _ => error.to_string(),
    }
}
