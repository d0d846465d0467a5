//! The holes outside moves, which must be what is said of the start, the finish or the last jump.

use super::*;

impl Parser {
    /// Whether the hole at this index is in a list such as `empty: 1, 2`.
    pub(super) fn is_listed(&self, mut index: usize) -> bool {
        while let [.., hole, between] = &self.tokens[..index]
            && hole.is_value()
            && [",", "and"].contains(&&*between.text)
        {
            index -= 2;
        }
        let mut before = self.tokens[..index].iter().rev();
        let head = before.find(|token| !token.is(FILLER | HOLE | OPEN) && token.text != ":");
        head.is_some_and(|head| head.is(VACATE | EMPTY | PEGS | HOLES))
    }

    /// Reads a token that is no part of a move, a count or a list number.
    pub(super) fn read_remark(&mut self) -> Result<()> {
        let token = self.at(self.cursor);
        if token.is_value() || token.text.contains(char::is_numeric) {
            self.read_value()?;
        } else if token.text.eq_ignore_ascii_case("vacate") && self.last.is_some() {
            return Err(token.instead_of("only one solution"));
        } else if token.is(CUES | STOP) || (token.is(TAKES) && self.is_title()) {
            self.line.cue = token.classes;
        }
        self.has_prose |= self.at(self.cursor).is_prose() && !self.line.has_move;
        Ok(())
    }

    /// Finds the role of a number or a name, or else reports it.
    fn read_value(&mut self) -> Result<()> {
        let (index, token) = (self.cursor, self.at(self.cursor).clone());
        if let Some(claim) = self.stated(index)? {
            if let Claim::Vacancy(hole) | Claim::Peg(hole, false, When::Start) = claim {
                self.vacancy.get_or_insert(hole);
            }
            return self.claim(claim);
        }
        let (hole, before) = (self.hole(index).ok(), self.at(index.max(1) - 1).clone());
        let (has_move, has_words) = (self.line.has_move, self.has_words());
        if hole.is_some() || has_move {
            self.refuse_dangling(index + 1)?;
        }
        let is_taken = self.tokens.iter().any(|token| token.is(TAKES));
        let is_note = is_taken || (has_move && (before.text != "," || has_words));
        // In a row of bare holes, one more number is no count.
        let is_row = before.is_value() && self.last.iter().any(|last| last.link.join == Join::Bare);
        let is_bare = is_note && !is_taken && !is_row && before.kind != Kind::Word;
        let is_alone = self.is_title() && self.tokens.len() == 2;
        let is_step = !self.is_title() && self.follows(index, STEP) && !self.follows(index, VERB);
        let is_name = self.follows(index, REFERENCE) || token.text.starts_with(char::is_uppercase);
        let is_number = matches!(token.kind, Kind::Number(_)) && !self.follows(index, HOLE | PEG);
        let is_remark = is_number && !has_move && self.tokens.iter().any(Token::is_prose);
        let is_loose = is_remark || (self.is_title() && has_words);
        match token.kind {
            Kind::Number(moves) if is_step => self.claim(Claim::Count(moves, Counted::Moves)),
            Kind::Number(n) if (is_alone || is_bare) && self.choices.ask(Choice::NumberCounts) => {
                let counted = if is_alone { Counted::Moves } else { Counted::PegsLeft };
                self.claim(Claim::Count(n, counted))
            }
            Kind::Number(_) if is_alone => self.claim(Claim::Vacancy(self.hole(index)?)),
            _ if is_note && self.last.as_mut().is_some_and(|last| last.name_jumped(hole)) => Ok(()),
            Kind::Name(_) if before.is_tight_dash() && !token.spaced => {
                Err(before.instead_of(A_MOVE))
            }
            Kind::Word if self.is_garbled(&token.text) => {
                Err(token.place.error(ReadErrorKind::UnclearJump))
            }
            Kind::Word if !has_move || is_name => Ok(()),
            Kind::Number(_) if hole.is_none() && has_words && !has_move => Ok(()),
            _ if is_loose => hole.map_or(Ok(()), |hole| self.read_loose(hole)),
            Kind::Number(0) if hole.is_none() => self.hole(index).map(drop),
            _ => Err(token.place.error(ReadErrorKind::NoRole(excerpt(&token.text)))),
        }
    }

    /// Whether a word may be a jump run together, as `a3a1` and `4to1` are, or has unknown digits.
    fn is_garbled(&self, word: &str) -> bool {
        let runs = word.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let first = Hole::from_name(&runs.clone().take(2).collect::<Vec<_>>().concat());
        first.is_some_and(|hole| self.notation.board().contains(hole))
            || word.split(char::is_numeric).any(|run| words::classes(run) & (TO | OVER) != 0)
            || word.contains(|symbol: char| symbol.is_numeric() && !symbol.is_ascii())
    }

    /// Passes over a number in a title or a line of words, unless it could be part of a jump in unknown words.
    fn read_loose(&mut self, hole: Hole) -> Result<()> {
        let (index, token) = (self.cursor, self.at(self.cursor));
        let rest = self.tokens[index..].iter().take_while(|token| token.text != ":");
        let is_pointed = rest.filter(|t| t.text.len() > 1).any(|t| words::way(&t.text).is_some());
        if is_pointed || self.line.loose.iter().any(|&other| is_near(hole, other)) {
            return Err(token.place.error(ReadErrorKind::UnclearJump));
        }
        let is_hole = !matches!(token.kind, Kind::Number(_)) || self.follows(index, HOLE | PEG);
        self.line.loose.truncate(255);
        self.line.loose.push(hole);
        let is_named = is_hole && !self.follows(index, REFERENCE);
        if is_named { self.claim(Claim::Named(hole)) } else { Ok(()) }
    }

    /// What the sentence says of the hole at this index: by the word that follows it, as in
    /// `5 is empty`, or else by the last such word before it, or the first after it.
    fn stated(&self, index: usize) -> Result<Option<Claim>> {
        let (token, next) = (self.at(index), self.past(index + 1, FILLER));
        let own = self.at(self.past(next + 1, HOLE));
        let has_own = own.is_value() || own.text == ":";
        // In `day 2` and `the last 3 tries`, the number is that of something else.
        let is_other = matches!(token.kind, Kind::Number(_))
            && !self.follows(index, HOLE | PEG)
            && ((index > 0 && self.at(index - 1).is_prose())
                || (self.at(index + 1).is_prose() && !self.follows(index, FILLER)));
        let mut sentence = self.tokens[index..].iter().take_while(|token| !token.is(STOP));
        let cue = match self.line.cue & (CUES | TAKES) {
            _ if token.kind == Kind::Word => return Ok(None),
            _ if self.at(next).is(EMPTY | VACATE | LEFT) && !has_own => self.at(next).classes,
            _ if is_other => return Ok(None),
            0 if self.hole(index).is_err() || self.line.has_move => return Ok(None),
            0 => sentence.find(|word| word.is(CUES)).map_or(0, |word| word.classes),
            cue => cue,
        };
        let mut before = self.tokens[..index].iter().rev();
        let peg = before.find(|t| !(t.is(FILLER | THEN | HOLE | HOLES | JOINER) || t.is_value()));
        let has_peg = peg.is_some_and(|peg| peg.is(PEG | PEGS)) && before.all(|t| t.text != "no");
        let is_now = !self.is_title() && self.tokens[..index].iter().any(|token| token.is(NOW));
        let (has_peg, when) = match cue {
            _ if cue & VACATE != 0 => return Ok(Some(Claim::Vacancy(self.hole(index)?))),
            _ if cue & (FINISH | LEFT) != 0 => (true, When::End),
            0 if !(has_peg && (is_now || self.is_listed(index))) => return Ok(None),
            _ => (has_peg && cue & (EMPTY | TAKES) == 0, When::Start),
        };
        let when = if is_now && cue & START == 0 { When::Now } else { when };
        Ok(Some(Claim::Peg(self.hole(index)?, has_peg, when)))
    }
}
