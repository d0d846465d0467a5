//! Positions as programs write them: our own `show` and JSON, and the IDs of Simon Tatham's Pegs.

use super::*;

/// The position of a line such as `7x7:OOPPP…`, with P a peg, H a hole and O off the board.
pub(super) fn pegs_id(line: &Line) -> Option<Result<Position>> {
    let (place, line) = (line.0.first()?.place, line.text());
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
    let holes = holes.map(|(at, _)| Hole::new(at % i32::from(width), at / i32::from(width)));
    let mut cells = cells.bytes().filter(|&cell| cell != b'O');
    let board = Board::from_holes(Lattice::Square, holes).map_err(|error| place.error(error));
    Some(board.map(|board| Position::from_fn(&board, |_| cells.next() == Some(b'P'))))
}

/// The problem in what the program's `show` prints, if this is that.
pub(super) fn shown(text: &str) -> Option<Result<Problem>> {
    let mut lines = (1..).map(|line| Place { line, column: 1 }).zip(text.lines().map(str::trim));
    let (heading, board) = lines.find_map(|(place, line)| {
        let (name, rest) = line.strip_suffix(" lattice")?.split_once(": ")?;
        Some((place, rest.contains(" on the ").then(|| name.parse::<Board>().ok())??))
    })?;
    let lines = lines.collect_vec();
    // Only what `show` says below the diagram tells it from a title that someone has copied.
    let end = lines.iter().position(|l| l.1.starts_with("Pegs: ") || l.1.starts_with("Class "))?;
    Some(read_shown(&board, heading, &lines[..end], &lines[end..]))
}

type Lines<'a> = &'a [(Place, &'a str)];

fn read_shown(board: &Board, heading: Place, drawn: Lines, facts: Lines) -> Result<Problem> {
    let words = || drawn.iter().map(|(_, line)| line.split_whitespace());
    let rows = words().map(|row| row.filter(|word| ["X", "."].contains(word)).collect_vec());
    let rows = rows.filter(|row| !row.is_empty()).collect_vec();
    let fact = |name| facts.iter().find_map(|&(at, line)| Some((at, line.strip_prefix(name)?)));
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

/// The most values in the JSON, which is more than the pegs of any puzzle.
const MAX_VALUES: usize = 1 << 25;

/// The problem in the program's JSON, or in a serialized position, problem or puzzle.
pub(super) fn json(text: &mut AnyText<'_>) -> Result<Problem> {
    while text.skip(char::is_whitespace)?.is_some_and(|symbol| symbol != '{') {
        text.skip(|symbol| symbol != '\n')?;
    }
    let (mut events, mut fields) = (Events::new(), Vec::new());
    events.next(text)?;
    while let Event::Key(key) = events.next(text)? {
        let value = events.next(text)?;
        let most = if matches!(&*key, "moves" | "solution") { 0 } else { MAX_VALUES };
        events.flatten(text, &key, value, &mut fields, most)?;
    }
    events.finish(text)?;
    if fields.len() == MAX_VALUES {
        return Err(Place::START.expected("a position", "too many values"));
    }
    let missing = |what| Place::START.expected(what, "JSON without it");
    let named = |names: &'static [&str]| fields.iter().filter(|own| names.contains(&&*own.name));
    let board = named(&["board", "position board"]).at_most_one();
    let board = board.map_err(|_| Place::START.error(ReadErrorKind::TwoDiagrams))?;
    let board = board.ok_or_else(|| missing("a \"board\""))?.board()?;
    let zero_based = named(&["first_number"]).next_back().map_or(Ok(false), Field::is_zero)?;
    let notation = Notation::new(&board).zero_based(zero_based);
    let (mut start, mut goal) = (None, None);
    for list in fields.chunk_by(|one, next| one.name == next.name) {
        let keys = list[0].name.split(' ').collect_vec();
        let [outer @ .., last @ ("pegs" | "vacate" | "finish")] = &keys[..] else { continue };
        if outer.iter().all(|key| ["position", "holes", "start", "goal"].contains(key)) {
            let own = position(list, *last != "vacate", &notation)?;
            let slot =
                if *last == "finish" || outer.contains(&"goal") { &mut goal } else { &mut start };
            if *slot.get_or_insert_with(|| own.clone()) != own {
                return Err(Place::START.expected("one position", "lists of holes that disagree"));
            }
        }
    }
    if start.is_none() && named(&["peg_count", "jumps", "diagram", "start", "holes"]).count() > 0 {
        return Err(missing("the start as \"pegs\" or \"vacate\""));
    }
    let problem = start.map_or_else(|| Problem::any_vacancy(&board), Problem::from);
    let problem = problem.with_goal(goal.map_or(Goal::OnePeg, Goal::from));
    problem.map_err(|error| Place::START.error(ReadErrorKind::Problem(error)))
}

/// The position with pegs in these holes, or else in all others.
fn position(list: &[Field], are_pegs: bool, notation: &Notation) -> Result<Position> {
    let mut listed = Position::empty(notation.board());
    for Field { value, place, .. } in list.iter().filter(|field| !field.value.is_empty()) {
        let hole = notation.hole(value).map_err(|error| place.error(error))?;
        let added = if listed.has_peg(hole) { Err(HoleError::Repeated(hole)) } else { Ok(()) };
        added.and(listed.set(hole, true)).map_err(|error| place.error(error))?;
    }
    Ok(if are_pegs { listed } else { listed.complement() })
}
