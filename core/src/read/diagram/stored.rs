//! Positions as programs write them: our own `show` and JSON, and the IDs of Simon Tatham's Pegs.

use std::io::Read;

use itertools::Itertools;

use crate::read::error::{Place, ReadError, ReadErrorKind};
use crate::read::json::{Event, Events};
use crate::read::text::Text;
use crate::{Board, Hole, HoleError, Lattice, Notation, Position, Problem};

/// The position of a line such as `7x7:OOPPP…`, with P a peg, H a hole and O off the board.
pub(super) fn pegs_id(line: &str, place: Place) -> Option<Result<Position, ReadError>> {
    // It may be the end of the game's address.
    let line = line.trim().rsplit(['#', ' ']).next()?.replace("%3A", ":");
    let (size, cells) = line.split_once(':')?;
    let (width, height) = size.trim_end_matches(char::is_alphabetic).split_once('x')?;
    let (width, height): (u16, u16) = (width.parse().ok()?, height.parse().ok()?);
    if cells.is_empty() {
        return None;
    } else if let Some(odd) = cells.chars().find(|cell| !"PHO".contains(*cell)) {
        return Some(Err(place.expected("only P, H and O in the ID", format!("{odd:?}"))));
    } else if cells.len() != usize::from(width) * usize::from(height) {
        let found = format!("{} letters for {width}x{height}", cells.len());
        return Some(Err(place.expected("a letter for each point of the grid", found)));
    }
    let holes = (0..).zip(cells.bytes()).filter(|&(_, cell)| cell != b'O');
    let holes =
        holes.map(|(index, _)| Hole::new(index % i32::from(width), index / i32::from(width)));
    let mut cells = cells.bytes().filter(|&cell| cell != b'O');
    let board = Board::from_holes(Lattice::Square, holes).map_err(|error| place.error(error));
    Some(board.map(|board| Position::from_fn(&board, |_| cells.next() == Some(b'P'))))
}

/// The problem in what the program's `show` prints, if this is that.
pub(super) fn shown(text: &str) -> Option<Result<Problem, ReadError>> {
    let mut lines = (1..).map(|line| Place { line, column: 1 }).zip(text.lines().map(str::trim));
    let (heading, board) = lines.find_map(|(place, line)| {
        let (name, rest) = line.strip_suffix(" lattice")?.split_once(": ")?;
        Some((place, rest.contains(" on the ").then(|| name.parse::<Board>().ok())??))
    })?;
    let lines: Vec<(Place, &str)> = lines.collect();
    // Only what `show` says below the diagram tells it from a title that someone has copied.
    let end = lines
        .iter()
        .position(|(_, line)| line.starts_with("Pegs: ") || line.starts_with("Class "))?;
    Some(read_shown(&board, heading, &lines[..end], &lines[end..]))
}

fn read_shown(
    board: &Board,
    heading: Place,
    drawn: &[(Place, &str)],
    facts: &[(Place, &str)],
) -> Result<Problem, ReadError> {
    let words = || drawn.iter().map(|(_, line)| line.split_whitespace());
    let rows = words().map(|row| row.filter(|word| ["X", "."].contains(word)).collect_vec());
    let rows = rows.filter(|row| !row.is_empty()).collect_vec();
    let fact =
        |name: &str| facts.iter().find_map(|&(at, line)| Some((at, line.strip_prefix(name)?)));
    let mut problem = Problem::any_vacancy(board);
    if let Some((place, _)) = facts.iter().skip(1).find(|(_, line)| line.ends_with(" lattice")) {
        return Err(place.error(ReadErrorKind::TwoDiagrams));
    } else if let Some((place, name)) = fact("Vacancy: ") {
        let start = board.hole(name).and_then(|hole| Position::with_vacancies(board, [hole]));
        problem = start.map_err(|error| place.error(error))?.into();
    } else if fact("Pegs: ").is_some() {
        let lengths = board.holes().map(Hole::y).dedup_with_count().map(|(count, _)| count);
        if !lengths.eq(rows.iter().map(Vec::len)) {
            return Err(heading.expected("this board, drawn in X and .", "other rows or none"));
        }
        let mut cells = rows.into_iter().flatten();
        problem = Position::from_fn(board, |_| cells.next() == Some("X")).into();
    }
    let Some((place, goal)) = fact("Goal: ") else { return Ok(problem) };
    let list = goal.split_once(", in class").map_or(goal, |(list, _)| list);
    if words().flatten().next().is_none() && !list.contains(char::is_alphabetic) {
        return Err(place.expected("holes by name", "numbers with no diagram to show the first"));
    }
    let notation = Notation::new(board).zero_based(words().flatten().any(|word| word == "0"));
    let holes = if list == "none" { Ok(Vec::new()) } else { notation.holes(list) };
    let goal = holes.and_then(|holes| Position::with_pegs(board, holes));
    let goal = goal.map_err(|error| place.error(error))?;
    problem.with_goal(goal).map_err(|error| place.error(ReadErrorKind::Problem(error)))
}

/// Whether this starts a JSON object that names its board, after any comments or Markdown fence.
pub(super) fn is_json(start: &[char]) -> bool {
    let bare: String = start.iter().filter(|&&c| c == '\n' || !c.is_whitespace()).collect();
    let is_aside = |line: &&str| line.is_empty() || line.starts_with(['#', '/', '`']);
    let bare: String = bare.lines().skip_while(is_aside).collect();
    bare.starts_with("{\"") && bare.contains("\"board\":\"")
}

/// A list of holes, and whether they are the pegs or the vacancies.
type Listed = (bool, Vec<(Place, String)>);

/// The fields of the program's JSON, or of a serialized position, problem or puzzle.
#[derive(Default)]
struct Fields {
    board: Option<Board>,
    zero_based: bool,
    /// More than one, if the start is given both ways.
    starts: Vec<Listed>,
    goals: Vec<Listed>,
    /// Whether the fields are about a start, whether or not they say what it is.
    has_start: bool,
}

/// The most holes in a list, which is the most pegs in a puzzle.
const MAX_LISTED: usize = 1 << 24;

pub(super) fn json<R: Read + ?Sized>(text: &mut Text<R>) -> Result<Problem, ReadError> {
    let (mut events, mut fields) = (Events::new(), Fields::default());
    while text.skip(char::is_whitespace).and_then(|_| text.peek())?.is_some_and(|c| c != '{') {
        text.skip(|symbol| symbol != '\n')?;
    }
    events.next(text)?;
    fields.read(&mut events, text, false)?;
    text.skip(|symbol| symbol.is_whitespace() || symbol == '`')?;
    if text.peek()?.is_some() {
        return Err(text.place().expected("nothing after the JSON", "more text"));
    }
    let missing = |what| Place::START.expected(what, "JSON without it");
    let board = fields.board.ok_or_else(|| missing("a \"board\""))?;
    let notation = Notation::new(&board).zero_based(fields.zero_based);
    let mut problem = match position(fields.starts, &notation)? {
        Some(start) => start.into(),
        None if fields.has_start => return Err(missing("the start as \"pegs\" or \"vacate\"")),
        None => Problem::any_vacancy(&board),
    };
    if let Some(goal) = position(fields.goals, &notation)? {
        let error = |error| Place::START.error(ReadErrorKind::Problem(error));
        problem = problem.with_goal(goal).map_err(error)?;
    }
    Ok(problem)
}

impl Fields {
    /// Reads the rest of an object, which may be the goal's.
    fn read<R: Read + ?Sized>(
        &mut self,
        events: &mut Events,
        text: &mut Text<R>,
        is_goal: bool,
    ) -> Result<(), ReadError> {
        while let Event::Key(key) = events.next(text)? {
            let value = events.next(text)?;
            match (key.as_str(), &value) {
                ("board", Event::Value(name)) => {
                    let board =
                        name.parse().map_err(|e| events.place.error(ReadErrorKind::Board(e)))?;
                    if self.board.replace(board).is_some() {
                        return Err(events.place.error(ReadErrorKind::TwoDiagrams));
                    }
                }
                ("first_number", _) => self.zero_based = events.is_zero_based(&value)?,
                ("pegs" | "vacate" | "finish", Event::List | Event::Value(_)) => {
                    let listed = (key != "vacate", events.values(text, value, MAX_LISTED)?);
                    let is_goal = is_goal || key == "finish";
                    if is_goal { &mut self.goals } else { &mut self.starts }.push(listed);
                }
                ("position" | "holes" | "start" | "goal", Event::Object) => {
                    self.read(events, text, is_goal || key == "goal")?;
                }
                _ => {
                    let is_about_start = ["peg_count", "jumps", "diagram", "start", "holes"];
                    self.has_start |= is_about_start.contains(&&*key) && value != Event::Null;
                    events.skip(text, &value)?;
                }
            }
        }
        Ok(())
    }
}

/// The position that all these lists give.
fn position(lists: Vec<Listed>, notation: &Notation) -> Result<Option<Position>, ReadError> {
    let mut found: Option<Position> = None;
    for (are_pegs, names) in lists {
        let mut listed = Position::empty(notation.board());
        for (place, name) in &names {
            let add = |hole: Hole| match listed.has_peg(hole) {
                true => Err(HoleError::Repeated(hole)),
                false => listed.set(hole, true),
            };
            notation.hole(name).and_then(add).map_err(|error| place.error(error))?;
        }
        let position = if are_pegs { listed } else { listed.complement() };
        if found.as_ref().is_some_and(|other| *other != position) {
            return Err(Place::START.expected("one position", "lists of holes that disagree"));
        }
        found = Some(position);
    }
    Ok(found)
}
