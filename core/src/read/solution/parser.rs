//! The grammar of a line: a row of moves, list numbers, remarks and separators.

use super::*;

/// How many tokens of a long line are in view, ahead of the cursor and behind it.
const WINDOW: usize = 64;

/// The column from which a line that is written as we print it is left to `printed`.
const LONG_LINE: u64 = 1 << 10;

pub(super) const A_MOVE: &str = "a move, such as a3-a1";

/// What the line so far has had.
#[derive(Default)]
pub(super) struct Line {
    pub(super) has_move: bool,
    /// Whether the last move may go on.
    pub(super) is_open: bool,
    /// Whether the last move did not start with its first hole.
    pub(super) is_inverted: bool,
    /// The classes of the last word of this sentence that says what a hole is.
    pub(super) cue: Class,
    /// The holes that have been passed over.
    pub(super) loose: Vec<Hole>,
}

pub(super) struct Parser {
    pub(super) notation: Notation,
    pub(super) choices: Choices,
    pub(super) facts: Facts,
    /// The tokens of this line that are in view.
    pub(super) tokens: Vec<Token>,
    pub(super) cursor: usize,
    pub(super) line: Line,
    pub(super) last: Option<Move>,
    pub(super) jump_count: usize,
    pub(super) vacancy: Option<Hole>,
    /// Whether anything has been passed over since the last move.
    pub(super) has_prose: bool,
    /// The place of the record that is being read, which stands for that of its tokens.
    pub(super) record: Option<Place>,
    /// A word or two alone after a move. Between moves it is likely a move mistyped.
    pub(super) stray: Option<Token>,
}

impl Parser {
    pub(super) fn new(notation: &Notation, choices: Choices) -> Parser {
        Parser {
            notation: notation.clone(),
            choices,
            facts: Facts::default(),
            tokens: Vec::new(),
            cursor: 0,
            line: Line::default(),
            last: None,
            jump_count: 0,
            vacancy: None,
            has_prose: false,
            record: None,
            stray: None,
        }
    }

    /// Reads the whole of a record's text. Its words are ours, and so are not prose.
    pub(super) fn read_record(&mut self, text: &str, place: Place) -> Result<()> {
        let text: &mut AnyText<'_> = &mut text::in_memory(text, place);
        self.record = Some(place);
        while self.step(text).map_err(|error| place.error(error.kind().clone()))? {}
        (self.record, self.has_prose) = (None, false);
        Ok(())
    }

    /// Reads one item, and says whether the text goes on.
    pub(super) fn step(&mut self, text: &mut AnyText<'_>) -> Result<bool> {
        self.fill(text)?;
        if self.at(self.cursor).kind == Kind::End {
            return Ok(self.end_line());
        }
        self.line.is_open = self.line.is_open && self.continue_move()?;
        let is_read = self.line.is_open || self.read_quantity()? || self.read_list_number()?;
        if !(is_read || self.start_move()? || self.spell_move()?) {
            self.read_remark()?;
            self.cursor += 1;
        }
        Ok(true)
    }

    /// Brings the rest of the line into view, or enough of it.
    fn fill(&mut self, text: &mut AnyText<'_>) -> Result<()> {
        if self.cursor > 2 * WINDOW {
            self.tokens.drain(..WINDOW);
            self.cursor -= WINDOW;
        }
        let wanted = self.cursor + WINDOW;
        while self.tokens.len() < wanted && self.tokens.last().is_none_or(|t| t.kind != Kind::End) {
            let mut token = Token::read(text, &self.notation)?;
            token.place = self.record.unwrap_or(token.place);
            let follows_value = self.tokens.last().is_some_and(Token::is_value);
            if token.text == "\0" || (follows_value && token.text == "\u{FFFD}") {
                return Err(token.instead_of(A_MOVE));
            } else if let [.., hole, link] = &self.tokens[..]
                && (token.text == "\n" && hole.is_value() && (link.is_tight_dash() || link.is(TO)))
            {
                // A long move may be wrapped after a dash.
                continue;
            }
            self.tokens.push(token);
            if let [.., comma, from, dash, to] = &self.tokens[..]
                && to.place.column > LONG_LINE
                && (comma.text == "," && from.is_value() && dash.text == "-" && to.is_value())
                && !(dash.spaced || to.spaced || self.record.is_some())
                && matches!(text.look(3)?, [',', ' ', next] if next.is_alphanumeric())
            {
                self.tokens.push(Token { kind: Kind::End, text: ",".into(), ..comma.clone() });
            }
        }
        Ok(())
    }

    fn end_line(&mut self) -> bool {
        let end = self.tokens.pop().map(|end| end.text).unwrap_or_default();
        if end != "," {
            if std::mem::take(&mut self.line).has_move {
                self.facts.end_item();
            } else if self.last.is_some() && self.record.is_none() && self.tokens.len() < 3 {
                let is_heading = self.tokens.iter().any(|t| t.text == ":" || t.is_value());
                let word = self.tokens.iter().find(|token| token.is_prose() && !is_heading);
                self.stray = self.stray.take().or(word.cloned());
            }
        }
        self.tokens.clear();
        self.cursor = 0;
        !end.is_empty()
    }

    /// The token at this index, or the last one in view.
    pub(super) fn at(&self, index: usize) -> &Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    /// The index of the first token from `start` on that is in none of these classes.
    pub(super) fn past(&self, start: usize, classes: Class) -> usize {
        start + self.tokens.iter().skip(start).take_while(|token| token.is(classes)).count()
    }

    /// The last word or value before this index.
    pub(super) fn word_before(&self, index: usize) -> Option<&Token> {
        self.tokens[..index].iter().rfind(|token| token.kind == Kind::Word || token.is_value())
    }

    pub(super) fn follows(&self, index: usize, classes: Class) -> bool {
        self.word_before(index).is_some_and(|word| word.is(classes))
    }

    pub(super) fn hole(&self, index: usize) -> Result<Hole> {
        self.at(index).hole(&self.notation)
    }

    pub(super) fn has_words(&self) -> bool {
        self.tokens.iter().any(|token| token.kind == Kind::Word)
    }

    /// Whether this is the text before the first move.
    pub(super) fn is_title(&self) -> bool {
        self.last.is_none() && self.record.is_none()
    }

    pub(super) fn claim(&mut self, claim: Claim) -> Result<()> {
        self.facts.push(Fact::Claim(self.at(self.cursor).place, claim))
    }

    /// Reads `1.`, `(1)`, `1st:` or `Step 1`, and by choice a bare number before a move.
    fn read_list_number(&mut self) -> Result<bool> {
        let index = self.cursor;
        let (text, sign) = (&self.at(index).text, self.at(index + 1));
        let endings = ["st", "nd", "rd", "th"].iter().filter(|_| sign.is(JOINER | CLOSE | STEP));
        let digits = endings.fold(&**text, |rest, ending| rest.trim_end_matches(ending));
        let Ok(number) = digits.parse() else { return Ok(false) };
        let (before, after) = (&self.tokens[..index], index + 1);
        let is_list = self.facts.done.is_some();
        let is_first = !self.line.has_move
            && before.iter().all(|t| matches!(t.kind, Kind::Mark | Kind::Dash) || t.is(STEP));
        let is_step = self.follows(index, STEP) && !before.iter().any(|token| token.is(NOW));
        let is_step = is_step && (is_first || is_list || sign.text == ":");
        let is_bracketed = before.last().is_some_and(|token| token.is(OPEN));
        let is_hole = self.follows(index, PADDING | CUES | TO | FROM | OVER | TAKES) && !is_step;
        if is_hole || !(self.last.is_none() || is_list || is_first || is_step) {
            return Ok(false);
        }
        let link = self.link(after);
        let next = self.past(after, PADDING | JOINER | CLOSE);
        let next = next + usize::from(self.at(next).kind == Kind::Dash && self.at(next + 1).spaced);
        let next = self.past(next, PADDING | OPEN);
        let has_move = self.at(next).is(FROM)
            || self.inverted(next).is_some()
            || self.at(next).spells(&self.notation) == Some(true)
            || (self.at(next).is_value() && self.goes_on(next + 1).is_some());
        let is_bare = has_move && link.is_none_or(|link| link.join <= Join::Dash);
        let is_linked = is_bare && self.goes_on(next + 1) >= Some(Join::Dash);
        // Within a line, a number must be written like the one that starts the line.
        let first = self.at(self.tokens.iter().position(Token::is_value).unwrap_or(0) + 1);
        let is_alike = is_list && (sign.text == first.text || sign.is_value() && first.is_value());
        let is_number = match &*sign.text {
            _ if digits != text => is_first,
            // In `4:1` the mark joins two holes, and in `1:4-1` it does not.
            "." | ":" if self.at(after + 1).is_value() && !self.at(after + 1).spaced => {
                self.goes_on(after + 2) >= Some(Join::Dash)
            }
            _ if is_step && self.goes_on(after) < Some(Join::Bare) => true,
            _ if is_step && is_linked && link.is_some_and(|link| link.join == Join::Bare) => true,
            "." | ":" | ")" | "]" => is_first || (is_bare && (!is_bracketed || is_alike)),
            _ if is_first => is_bare && !is_bracketed && self.choices.ask(Choice::Numbered),
            _ => is_linked && is_alike,
        };
        if is_number {
            self.facts.number(number, self.at(index).place, self.has_prose)?;
            self.cursor += 1;
        }
        Ok(is_number)
    }

    /// Turns Wolstenholme's letters, as in `ex` or `e-x`, into holes and reads them as a move.
    fn spell_move(&mut self) -> Result<bool> {
        let (token, notation) = (self.at(self.cursor).clone(), &self.notation);
        let mut index = self.cursor;
        while let Some([from, link, to]) = self.tokens.get_mut(index..index + 3)
            && (link.kind == Kind::Dash || link.is(TO | OVER))
            && (from.text.len() == 1 && to.text.len() == 1)
            && let Some(&[a, b]) = notation.spelled(&(from.text.clone() + &to.text)).as_deref()
        {
            (from.kind, to.kind, to.classes) = (Kind::Name(a), Kind::Name(b), 0);
            index += 2;
        }
        if index == self.cursor {
            let Some(is_move) = token.spells(notation) else { return Ok(false) };
            // A word with a slip in it is a move only among others like it, whose links are `~`.
            let is_expected = self.last.iter().all(|last| last.link.spelling.0 == Some('~'));
            let alike = self.tokens.iter().all(|t| !t.is_prose() || t.spells(notation).is_some());
            if !(is_move || (alike && (notation.has_letters() || is_expected))) {
                return Ok(false);
            } else if !is_move && !notation.has_letters() {
                return Err(token.place.error(ReadErrorKind::UnclearLetters));
            }
            let holes = notation.spelled(&token.text).into_iter().flatten().map(Kind::Name);
            let kinds = Itertools::intersperse(holes, Kind::Dash);
            let tokens = kinds.map(|kind| Token { kind, text: "~".into(), spaced: false, ..token });
            self.tokens.splice(index..=index, tokens);
        }
        self.start_move()
    }
}
