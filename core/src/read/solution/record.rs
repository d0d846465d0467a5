//! Named fields, from a row of a table or from JSON. They are read as the words that say the same.

use super::ReadErrorKind::{NoRole, UnclearCoordinates};
use super::*;

/// The names of a move's fields, and the words for their values. The first five say what it is.
const PARTS: [(&str, &str); 7] = [
    ("move moves jump jumps", "{}"),
    ("from start source src origin", "{}"),
    ("direction dir", " {}"),
    ("over jumped via middle mid capture captured remove removed", " over {}"),
    ("to end target destination dest dst landing into", " to {}"),
    ("pegs pegsleft pegsremaining remainingpegs left remaining", "; {} pegs left"),
    (" n no nr num number step turn index order moveno movenumber stepnumber", "{}"),
];
const MOVE: usize = 0;
const FROM: usize = 1;
const PEGS: usize = 5;

/// The same for the fields beside a list of moves.
const STATEMENTS: [(&str, &str); 7] = [
    ("vacate vacancy", "vacancy at {}"),
    ("empty emptyhole start starthole", "empty hole {}"),
    ("finish end finalhole goal", "finish at {}"),
    ("peglist", "pegs at {}"),
    ("moves movecount nummoves", "{} moves"),
    ("jumps jumpcount", "{} jumps"),
    ("pegsleft remaining", "{} pegs left"),
];

/// What may follow a part's name: for the whole of it, for its column, and for its row.
const ENDINGS: [&str; 3] = [" hole peg pos position over", "x c col column", "y r row"];

/// The indices in `PARTS` and `ENDINGS` of a name such as `from`, `To hole` or `fromRow`.
fn role(name: &str) -> Option<(usize, usize)> {
    let name = plain(name);
    PARTS.iter().enumerate().find_map(|(part, (names, _))| {
        let rests = names.split(' ').filter_map(|each| name.strip_prefix(each));
        let mut rests = rests.filter(|rest| part < PEGS || rest.is_empty());
        let axis = rests.find_map(|end| ENDINGS.iter().position(|e| e.split(' ').contains(&end)));
        Some((part, axis?))
    })
}

/// Whether a field with this name says what the move is.
pub(super) fn is_part(name: &str) -> bool {
    role(name).is_some_and(|(part, _)| part < PEGS)
}

/// A program may write a whole number as `4.0`.
fn text_of(field: &Field) -> &str {
    field.value.strip_suffix(".0").unwrap_or(&field.value)
}

fn plain(name: &str) -> String {
    name.to_lowercase().replace(|symbol: char| !symbol.is_alphanumeric(), "")
}

impl Parser {
    pub(super) fn read_statements(&mut self, fields: &[Field]) -> Result<()> {
        // A hole may be a list of two coordinates.
        let has_pairs = self.notation.pair_order().is_some();
        for list in fields.chunk_by(|one, next| has_pairs && one.name == next.name) {
            let (name, value) = (plain(&list[0].name), list.iter().map(text_of).join(" "));
            let own = STATEMENTS.iter().find(|(keys, _)| keys.split(' ').contains(&&*name));
            self.read_record(&own.map_or("", |own| own.1).replace("{}", &value), list[0].place)?;
        }
        Ok(())
    }

    /// Reads one move. The fields that say what it is must agree, and no other may hold a jump.
    pub(super) fn read_fields(&mut self, fields: &[Field], place: Place) -> Result<()> {
        let parts = (0..PARTS.len()).map(|part| words(part, fields, &self.notation, place));
        let mut parts: Vec<String> = parts.try_collect()?;
        // Beside the holes, `move` is the move's number or says the same again.
        let spare = if parts[FROM].is_empty() { String::new() } else { parts.remove(MOVE) };
        let (number, text) = (parts.pop().unwrap_or_default(), parts.concat());
        let others = fields.iter().filter(|field| role(&field.name).is_none());
        for other in others.map(|field| &field.value).chain([&spare]) {
            let jumps = self.jumps_in(other);
            if !jumps.is_empty() && jumps != self.jumps_in(&text) {
                return Err(place.expected("one move", "fields that disagree"));
            }
        }
        // A row whose number is missing comes next.
        let next = self.facts.done.unwrap_or(0).saturating_add(1);
        let digits = token::run(&plain(&number).chars().collect_vec(), char::is_numeric);
        if spare.parse::<u32>().is_ok() || fields.iter().any(|f| role(&f.name) > Some((PEGS, 0))) {
            self.facts.number(spare.parse().or(digits.parse()).unwrap_or(next), place, false)?;
        }
        let (before, read) = (self.jump_count, self.read_record(&text, place));
        let is_vague = read.as_ref().err().is_none_or(|e| matches!(e.kind(), NoRole(_)));
        let no_move = || Err(place.expected(A_MOVE, format!("{:?}", excerpt(&text))));
        if is_vague && self.jump_count == before { no_move() } else { read }
    }

    /// The jumps in a field taken by itself, as far as it can be read.
    fn jumps_in(&self, text: &str) -> Vec<Jump> {
        let mut parser = Parser::new(&self.notation, Choices::default());
        let _ = parser.read_record(text, Place::START);
        parser.facts.jumps()
    }
}

/// The words for one part of a move, with its coordinates, if it has them, as a pair.
fn words(part: usize, fields: &[Field], notation: &Notation, place: Place) -> Result<String> {
    let [whole, column, row] = [0, 1, 2].map(|axis| {
        let own = fields.iter().filter(|field| role(&field.name) == Some((part, axis)));
        own.map(text_of).filter(|text| !text.is_empty()).collect_vec()
    });
    let value = match (&whole[..], &column[..], &row[..], notation.pair_order()) {
        ([], [], [], _) => return Ok(String::new()),
        ([text], [], [], _) => text.to_string(),
        (list, [], [], order) if part == MOVE || order.is_some() => format!("[{}]", list.join(",")),
        ([], [x], [y], Some(order)) if order.is_row_first() => format!("({y},{x})"),
        ([], [x], [y], Some(_)) => format!("({x},{y})"),
        ([], [_], [_], None) => return Err(place.error(UnclearCoordinates)),
        _ => return Err(place.expected("each part of a move once", "one twice, or half of one")),
    };
    Ok(PARTS[part].1.replace("{}", &value))
}

/// A table with a header: CSV, tabs, Markdown, or columns parted by spaces.
pub(super) struct Table {
    delimiter: char,
    names: Vec<String>,
    /// Whether a line that is not a row can be read as if there were no header.
    pub(super) is_in_order: bool,
}

impl Table {
    /// The table that this line is the header of, if it is one.
    pub(super) fn with_header(line: &str) -> Option<Table> {
        line.chars().all(|symbol| !symbol.is_numeric()).then_some(())?;
        let delimiter = "|\t;,".chars().find(|&symbol| line.contains(symbol)).unwrap_or(' ');
        let names = split(line, delimiter);
        let roles = names.iter().filter_map(|name| role(name));
        let (parts, axes): (Vec<_>, Vec<_>) = roles.filter(|role| role.0 < PEGS).unzip();
        let has_holes = parts.contains(&FROM) && parts.iter().any(|&part| part > FROM);
        // Any sentence has spaces, so with those only the first name may be unknown.
        let is_header = match delimiter {
            ' ' => has_holes && names[1..].iter().all(|name| role(name).is_some()),
            _ => has_holes || (parts.contains(&MOVE) && names.len() > 1),
        };
        let is_in_order = parts.is_sorted() && axes.iter().all(|&axis| axis == 0);
        is_header.then_some(Table { delimiter, names, is_in_order })
    }

    /// The fields on this line, if it is a row with a move.
    pub(super) fn row(&self, line: &str, place: Place) -> Option<Vec<Field>> {
        let cells = split(line, self.delimiter);
        let is_whole = !self.names.get(cells.len()..)?.iter().any(|name| is_part(name))
            || (self.delimiter != ' ' && line.split(self.delimiter).count() >= self.names.len());
        let named = self.names.iter().cloned().zip(cells);
        let fields = named.map(|(name, value)| Field { name, value, place }).collect_vec();
        let is_move = fields.iter().any(|own| is_part(&own.name) && !plain(&own.value).is_empty());
        let is_row = is_whole && line.contains(char::is_numeric) && !line.starts_with("# ");
        (is_row && is_move).then_some(fields)
    }
}

/// The cells of a line, up to its last with any text. Quotes and brackets keep a cell whole.
fn split(line: &str, delimiter: char) -> Vec<String> {
    let (mut quoted, mut bracketed) = (false, false);
    let cells = line.trim_start().strip_prefix('|').unwrap_or(line).split(|symbol: char| {
        quoted ^= symbol == '"';
        bracketed = matches!(symbol, '(' | '[') || (bracketed && !matches!(symbol, ')' | ']'));
        symbol == delimiter && !quoted && !bracketed
    });
    let cells = cells.map(|cell| cell.trim().trim_matches([' ', '"', '`', '*']).to_owned());
    let mut cells = cells.filter(|cell| delimiter != ' ' || !cell.is_empty()).collect_vec();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
