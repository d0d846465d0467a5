//! Naming holes by letters or by numbers.

use std::io::{self, Write};
use std::sync::LazyLock;

use itertools::Itertools;

use crate::board::hole::{parse_digits, push_digits};
use crate::game::moves::split_holes;
use crate::text::excerpt::excerpt;
use crate::{Board, Coordinates, Hole, HoleError, Jump, Run};

/// Wolstenholme's letters for the holes of the English and French boards. The letters of the lower
/// half are those of the upper half, turned about the centre and in capitals.
const LETTERS: [&str; 7] = ["  abc", " ydefz", "ghijklm", "nopxPON", "MLKJIHG", " ZFEDY", "  CBA"];

/// How the holes of one board are read and printed: by name (`c5`), or by number in reading order
/// (`13`, as in OEIS A120422).
///
/// Both forms are always read. Numbers start at 1, and names are printed, unless told otherwise.
///
/// ```
/// use pegsol_core::{Board, Notation, Solution};
///
/// let notation = Notation::new(&Board::triangle(5)?).print_numbers(true);
/// assert_eq!(notation.hole("13")?, notation.hole("C5")?);
/// assert_eq!(notation.format_moves("a3-a1, c3-a3".parse::<Solution>()?), "4-1, 6-4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notation {
    board: Board,
    first_number: usize,
    print_numbers: bool,
    coordinates: Option<Coordinates>,
    letters: bool,
}

impl Notation {
    /// The usual notation for `board`.
    pub fn new(board: &Board) -> Notation {
        Notation {
            board: board.clone(),
            first_number: 1,
            print_numbers: false,
            coordinates: None,
            letters: false,
        }
    }

    /// Whether the first hole is number 0, rather than 1.
    #[must_use]
    pub fn zero_based(self, yes: bool) -> Notation {
        Notation { first_number: usize::from(!yes), ..self }
    }

    /// Whether holes are printed as numbers, rather than names.
    #[must_use]
    pub fn print_numbers(self, yes: bool) -> Notation {
        Notation { print_numbers: yes, ..self }
    }

    /// Reads numbers as [`Coordinates`] and never as the holes' numbers: in pairs, or on a board
    /// whose coordinates are single digits, two digits to a hole. If the notation is
    /// [zero-based](Notation::zero_based), so are they.
    #[must_use]
    pub fn coordinates(self, coordinates: Coordinates) -> Notation {
        Notation { coordinates: Some(coordinates), ..self }
    }

    /// Whether letters are known to be Wolstenholme's, which name the holes of the English and
    /// French boards. Then one letter is a hole, and a move such as `ex` that is not a jump makes
    /// a solution invalid. Otherwise letters are read only where they spell jumps.
    ///
    /// ```
    /// use pegsol_core::{Board, Notation};
    ///
    /// let notation = Notation::new(&Board::english()).letters(true);
    /// assert_eq!(notation.hole("x")?, notation.hole("centre")?);
    /// assert_eq!(notation.parse_solution("ex, lj")?.to_string(), "d2-d4, f3-d3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn letters(self, yes: bool) -> Notation {
        Notation { letters: yes, ..self }
    }

    pub(crate) fn has_letters(&self) -> bool {
        self.letters
    }

    /// The holes that a word spells, if the board has letters and the word has no others.
    pub(crate) fn spelled(&self, word: &str) -> Option<Vec<Hole>> {
        let board = &self.board;
        let hole = |letter: char| {
            let mut rows = (0..).zip(LETTERS);
            let hole = rows.find_map(|(y, row)| Some(Hole::new(row.find(letter)? as i32, y)))?;
            board.contains(hole).then_some(hole)
        };
        static LETTERED: LazyLock<[Board; 2]> =
            LazyLock::new(|| [Board::english(), Board::french()]);
        let is_lettered = LETTERED.iter().any(|lettered| lettered.runs() == board.runs());
        is_lettered.then(|| word.chars().map(hole).collect()).flatten()
    }

    /// The notation of a text that says how its holes are numbered.
    pub(crate) fn with_numbers(&self, zero_based: bool) -> Notation {
        Notation { coordinates: None, ..self.clone().zero_based(zero_based) }
    }

    /// How pairs are read, if that has been said.
    pub(crate) fn pair_order(&self) -> Option<Coordinates> {
        let from_zero = self.first_number == 0;
        self.coordinates.map(|given| if from_zero { given.counted_from_zero() } else { given })
    }

    /// Whether a digit is enough for each coordinate.
    pub(crate) fn fits_digits(&self) -> bool {
        let nines = self.pair_order().unwrap_or(Coordinates::ColumnRowFromZero).point(9, 9);
        self.board
            .runs()
            .iter()
            .all(|run| run.last().x() <= nines.x() && run.last().y() <= nines.y())
    }

    /// The hole at the board's centre of gravity, if there is one.
    fn centre(&self) -> Option<Hole> {
        let doubled = |along: fn(Hole) -> i32| {
            let ends = |run: &Run| i64::from(along(run.first()) + along(run.last()));
            self.board.runs().iter().map(|run| ends(run) * run.len() as i64).sum::<i64>()
        };
        let count = 2 * self.board.hole_count() as i64;
        let mean = |sum: i64| (sum % count == 0).then_some((sum / count) as i32);
        let centre = Hole::new(mean(doubled(Hole::x))?, mean(doubled(Hole::y))?);
        self.board.contains(centre).then_some(centre)
    }

    /// The board.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The hole's number, if it is on the board.
    pub fn number(&self, hole: Hole) -> Option<usize> {
        self.board.index_of(hole).map(|index| index + self.first_number)
    }

    pub(crate) fn numbered(&self, number: usize) -> Result<Hole, HoleError> {
        let (first, last) = (self.first_number, self.first_number + self.board.hole_count() - 1);
        let hole = number.checked_sub(first).and_then(|index| self.board.hole_at(index));
        hole.ok_or(HoleError::NoSuchNumber { number, first, last })
    }

    /// Reads a hole: `c5`, `C5`, `13`, or `centre` (or `center`) if the board has a hole there.
    /// A pair such as `(2,4)` is `(x,y)` from 0, unless [coordinates](Notation::coordinates) say
    /// otherwise.
    ///
    /// # Errors
    ///
    /// If the text is none of these, or the board has no such hole.
    pub fn hole(&self, text: &str) -> Result<Hole, HoleError> {
        let text = text.trim();
        let malformed = || HoleError::Malformed(excerpt(text));
        if ["centre", "center"].iter().any(|name| text.eq_ignore_ascii_case(name)) {
            return self.centre().ok_or_else(malformed);
        } else if self.letters
            && let Some(&[hole]) = self.spelled(text).as_deref()
        {
            return Ok(hole);
        }
        match (self.pair_order(), parse_digits(text.as_bytes())) {
            (Some(order), _) if !text.starts_with(char::is_alphabetic) => {
                let (first, second) = self.split_pair(text).ok_or_else(malformed)?;
                let hole = order.point(first, second);
                self.board.require(hole).map(|_| hole)
            }
            (_, Some(number)) => self.numbered(number as usize),
            _ => self.board.hole(text),
        }
    }

    /// The two numbers of `(4,2)`, `4,2` or `42`.
    fn split_pair(&self, text: &str) -> Option<(u32, u32)> {
        let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let digits =
            || inner.split_at_checked(1).filter(|_| inner.len() == 2 && self.fits_digits());
        let (first, second) = inner.split_once(',').or_else(digits)?;
        parse_digits(first.trim().as_bytes()).zip(parse_digits(second.trim().as_bytes()))
    }

    /// Reads a list of holes, separated by commas or spaces.
    ///
    /// # Errors
    ///
    /// As for [`Notation::hole`], and if the list is empty or names a hole twice.
    pub fn holes(&self, text: &str) -> Result<Vec<Hole>, HoleError> {
        let words = split_holes(text, ',').flat_map(|part| split_holes(part.trim(), ' '));
        let is_half = |word: &str| {
            self.coordinates.is_some()
                && parse_digits(word.as_bytes()).is_some()
                && self.split_pair(word).is_none()
        };
        let holes = words.filter(|word| !word.is_empty()).batching(|words| {
            let word = words.next()?;
            Some(match is_half(word).then(|| words.next()).flatten() {
                Some(second) => self.hole(&format!("{word},{second}")),
                None => self.hole(word),
            })
        });
        let holes: Vec<Hole> = holes.try_collect()?;
        if holes.is_empty() {
            return Err(HoleError::Malformed(String::new()));
        }
        HoleError::check_distinct(&holes).map(|()| holes)
    }

    /// The hole as printed. A point off the board has no number, and keeps its name.
    pub fn name(&self, hole: Hole) -> String {
        let mut text = String::new();
        self.push_hole(hole, &mut text);
        text
    }

    /// The jumps as moves, separated by commas.
    pub fn format_moves(&self, jumps: impl IntoIterator<Item = Jump>) -> String {
        let (mut text, mut landing) = (String::new(), None);
        jumps.into_iter().for_each(|jump| self.push_jump(jump, &mut landing, ", ", &mut text));
        text
    }

    /// Streams the jumps to `out` as moves, with `separator` between them, in large writes and
    /// constant memory. Returns the number of moves.
    ///
    /// # Errors
    ///
    /// If writing fails.
    pub fn write_moves(
        &self,
        mut out: impl Write,
        jumps: impl IntoIterator<Item = Jump>,
        separator: &str,
    ) -> io::Result<usize> {
        const CHUNK: usize = 1 << 16;
        let (mut text, mut landing, mut moves) = (String::new(), None, 0);
        for jump in jumps {
            moves += usize::from(landing != Some(jump.from()));
            self.push_jump(jump, &mut landing, separator, &mut text);
            if text.len() >= CHUNK {
                out.write_all(text.as_bytes())?;
                text.clear();
            }
        }
        out.write_all(text.as_bytes()).map(|()| moves)
    }

    /// Appends a jump, given where the one before it landed.
    fn push_jump(
        &self,
        jump: Jump,
        landing: &mut Option<Hole>,
        separator: &str,
        text: &mut String,
    ) {
        if *landing != Some(jump.from()) {
            text.push_str(if landing.is_some() { separator } else { "" });
            self.push_hole(jump.from(), text);
        }
        text.push('-');
        self.push_hole(jump.to(), text);
        *landing = Some(jump.to());
    }

    fn push_hole(&self, hole: Hole, text: &mut String) {
        match self.print_numbers.then(|| self.number(hole)).flatten() {
            Some(number) => push_digits(number as u64, text),
            None => hole.push_name(text),
        }
    }
}
