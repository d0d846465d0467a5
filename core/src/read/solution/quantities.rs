//! The numbers that are no holes: counts, dates, times, and the names of other things.

use super::*;

/// The things that can be counted.
const NOUNS: Class = MOVES | JUMPS | PEG | PEGS | HOLE | HOLES;

impl Parser {
    pub(super) fn read_quantity(&mut self) -> Result<bool> {
        let index = self.cursor;
        let Kind::Number(number) = self.at(index).kind else { return Ok(false) };
        // Outside brackets, `13 left` may be a jump.
        let is_left = self.at(index + 1).is(LEFT) && !self.follows(index, HOLE | PEG);
        let quantity = self.quantity(index);
        let is_left = is_left && quantity.is_none() && self.choices.ask(Choice::LeftCounts);
        let quantity = quantity.or(is_left.then_some((index + 1, LEFT)));
        let Some((end, classes)) = quantity else { return Ok(false) };
        let counted = match classes {
            _ if classes & (JUMPS | TAKES) != 0 => Counted::Jumps,
            _ if classes & MOVES != 0 => Counted::Moves,
            _ if classes & (HOLE | HOLES) != 0 => Counted::Holes,
            _ if classes & LEFT != 0 || self.line.has_move => Counted::PegsLeft,
            _ if classes & PEG != 0 => Counted::Size,
            _ => Counted::Pegs,
        };
        // `The last 3 moves` and `Opening (5 moves)` are headings.
        let is_part = self.follows(index, PART) || self.at(self.past(0, FILLER)).is(SECTION);
        if classes != 0 && !(is_part && classes & (MOVES | JUMPS) != 0) {
            self.claim(Claim::Count(number, counted))?;
        }
        (self.cursor, self.has_prose) = (end, self.has_prose || self.last.is_none());
        Ok(true)
    }

    /// If the number at this index is no hole: the index after it, and the classes of the words for
    /// what it counts, of which a date or a name has none.
    pub(super) fn quantity(&self, index: usize) -> Option<(usize, Class)> {
        let Kind::Number(number) = self.at(index).kind else { return None };
        let before = self.word_before(index).map_or(0, |word| word.classes);
        // `Holes 1 to 15` says how they are numbered.
        let last = || self.notation.board().holes().next_back();
        let is_first = number <= 1 && self.tokens[..index].iter().any(|token| token.is(HOLES));
        let range = self.joined(index + 1).filter(|to| is_first && to.join > Join::Bare);
        let range = range.filter(|to| self.hole(to.hole).ok() == last()).map(|to| to.hole + 1);
        if let Some(end) = range.or_else(|| self.date_or_name(index, before)) {
            return Some((end, 0));
        }
        let mut at = index + 1 + usize::from(self.at(index + 1).is_tight_dash());
        at += usize::from(self.at(at).is(EMPTY | LEFT) && self.at(at + 1).is(NOUNS));
        let (noun, next) = (self.at(at), self.at(self.past(at + 1, FILLER)));
        // In `4 jumps over 2` and `1 move 4 to 1`, the noun is a verb.
        let link = self.joined(at + 1 + usize::from(self.at(at + 1).is_prose()));
        let link = link.filter(|link| link.join > Join::Bare || link.hole == at + 1);
        let is_verb = link.is_some_and(|l| l.join != Join::From) || way(&next.text).is_some();
        let is_noun = (noun.is(PEGS | HOLES) || (noun.is(PEG) && next.is(LEFT | REFERENCE)))
            || (noun.is(NOUNS) && !is_verb && !(noun.is(PEG) && number > 1 && noun.spaced));
        let (mark, after) = (self.tokens[..index].last(), self.at(self.past(index + 1, FILLER)));
        let is_bracketed = self.line.has_move && mark.is_some_and(|mark| mark.is(OPEN));
        let is_value = mark.is_some_and(|mark| mark.text == ":" || mark.text == "=");
        if before & (HOLE | PEG) != 0 {
            None
        } else if is_noun {
            Some((at + 1, noun.classes | (next.classes & (LEFT | TAKES))))
        } else if after.is(LEFT) && (is_bracketed || way(&self.at(index + 1).text).is_none()) {
            Some((index + 1, LEFT))
        } else {
            let is_counted = (is_value && before & NOUNS != 0 && before & STEP == 0)
                || (before & LEFT != 0 && !after.is(EMPTY) && mark?.text != ",");
            (is_counted && !self.may_move(index + 1)).then_some((index + 1, before))
        }
    }

    /// The link from this index to a value that is not plainly a count.
    fn joined(&self, start: usize) -> Option<Link> {
        self.link_to_value(start).filter(|link| !self.at(link.hole + 1).is(MOVES | JUMPS | PEGS))
    }

    fn may_move(&self, start: usize) -> bool {
        self.joined(start).is_some() || words::way(&self.at(self.past(start, VERB)).text).is_some()
    }

    /// The end of a date, a time or a reference such as `Figure 12`, if one starts at this index
    /// after a word of the classes `before`.
    fn date_or_name(&self, index: usize, before: Class) -> Option<usize> {
        let is_numeral = |token: &Token| token.text.starts_with(|c: char| c.is_ascii_digit());
        let mut end = index + 1;
        while let [mark, next, ..] = &self.tokens[end.min(self.tokens.len())..]
            && (!mark.spaced && !next.spaced && is_numeral(next))
            && ["-", "/", ".", ":", "+"].contains(&&*mark.text)
        {
            end += 2;
        }
        let (parts, after) = (&self.tokens[index..end], self.at(end));
        let marks = || parts.iter().skip(1).step_by(2).map(|mark| &*mark.text);
        let is_word_before = index > 0 && self.at(index - 1).kind == Kind::Word;
        let mut years = parts.iter().filter(|part| matches!(part.kind, Kind::Number(1900..3000)));
        let has_year = years.any(|year| year.hole(&self.notation).is_err());
        let is_clock = marks().all(|mark| mark == ":")
            && parts.iter().skip(2).step_by(2).all(|part| part.text.len() == 2)
            && (parts.len() == 5 || (parts.len() == 3 && index > 0 && !self.line.has_move));
        let is_decimal = marks().eq(["."]) && (after.text == "s" || parts[2].text.ends_with('s'));
        let is_name = before & (REFERENCE | MONTH) != 0
            && (is_word_before || !self.at(index - 1).spaced)
            && marks().all(|mark| mark == "." || mark == ":")
            && match self.joined(end) {
                Some(link) if link.join == Join::Bare => is_word_before && after.text == ",",
                Some(link) => link.join == Join::Dash && self.may_move(link.hole + 1),
                None => (!self.may_move(end) || after.text == "s") && !after.is(NOUNS),
            };
        let is_date = has_year && (parts.len() > 3 || self.has_words());
        let has_unit = after.is(UNIT | MONTH) && marks().all(|mark| mark != "-");
        (is_date || is_clock || is_decimal || is_name || has_unit).then_some(end)
    }
}
