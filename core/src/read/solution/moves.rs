//! The grammar of a move: its holes, the links between them, and its directions.

use super::*;

/// What joins two holes. Of several words and marks, the last in this order counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Join {
    /// A space, or a mark such as a comma.
    Bare,
    Verb,
    Dash,
    /// A direction, with no hole after it.
    Way,
    Takes,
    Over,
    To,
    From,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) join: Join,
    /// Its mark's first and last characters and whether a space follows, to tell it from another.
    pub(super) spelling: (Option<char>, Option<char>, bool),
    /// Whether it has a comma, `and` or `then`.
    is_paused: bool,
    /// The index of the hole after it.
    pub(super) hole: usize,
}

const DASH: Link =
    Link { join: Join::Dash, spelling: (Some('-'), Some('-'), false), is_paused: false, hole: 0 };

/// The last jump, and what about its wording decides how the move can go on.
pub(super) struct Move {
    pub(super) jump: Jump,
    pub(super) link: Link,
    names_landing: bool,
    /// The move's last few jumped holes that have not been named.
    unnamed: Vec<Hole>,
}

impl Move {
    /// A move that ends with this jump, written as `a3-a1`.
    pub(super) fn printed(jump: Jump) -> Move {
        Move { jump, link: DASH, names_landing: true, unnamed: vec![jump.over()] }
    }

    /// Whether this names a hole that the move has jumped.
    pub(super) fn name_jumped(&mut self, hole: Option<Hole>) -> bool {
        let is_jumped = self.unnamed.extract_if(.., |own| Some(*own) == hole).count() > 0;
        is_jumped || hole == Some(self.jump.over())
    }
}

impl Parser {
    /// The link that starts at this index, if a hole follows it rather than a quantity.
    pub(super) fn link(&self, start: usize) -> Option<Link> {
        let link = self.link_to_value(start)?;
        let is_sure = link.join > Join::Dash || (link.join == Join::Dash && !link.spelling.2);
        (is_sure || self.quantity(link.hole).is_none()).then_some(link)
    }

    pub(super) fn link_to_value(&self, start: usize) -> Option<Link> {
        use Join::*;
        let keywords = [(FROM, From), (TO, To), (OVER, Over), (TAKES, Takes), (VERB, Verb)];
        let (mut join, mut is_paused, mut is_plain, mut mark) = (Bare, false, true, "");
        for (hole, token) in self.tokens.iter().enumerate().skip(start).take(12) {
            if token.is_value() {
                let is_bare = is_plain && !(matches!(mark, "." | ":") && token.spaced);
                let is_link = if join == Bare { is_bare } else { join > Dash || !is_paused };
                let spelling = (mark.chars().next(), mark.chars().next_back(), token.spaced);
                return is_link.then_some(Link { join, spelling, is_paused, hole });
            } else if let Some(&(_, keyword)) = keywords.iter().find(|own| token.is(own.0)) {
                join = (mark != "." && mark != ";").then_some(join.max(keyword))?;
            } else if token.kind == Kind::Dash {
                (join, mark) = (join.max(Dash), &token.text);
            } else if join > Way && token.is(CLOSE | JOINER) && !":*".contains(&token.text) {
                break;
            } else if token.is(JOINER) {
                is_plain &= mark.is_empty();
                is_paused |= token.text != "*";
                mark = if join == Dash { mark } else { &token.text };
            } else if token.is(PADDING | OPEN | CLOSE) || (token.is(EMPTY) && join > Way) {
                is_plain &= token.kind == Kind::Mark && !"()[]{}".contains(&token.text);
                is_paused |= token.is(THEN);
            } else {
                break;
            }
        }
        None
    }

    /// The index of a direction that follows, after words and marks of these classes.
    fn way(&self, start: usize, between: Class) -> Option<usize> {
        let index = self.past(start, between);
        let is_way = |index: usize| words::way(&self.at(index).text).is_some();
        let index = index + usize::from(self.at(index).kind == Kind::Dash && is_way(index + 1));
        let is_arrow = self.at(index).kind == Kind::Dash && self.link_to_value(index).is_some();
        let is_remainder = ["is", "are", "was"].contains(&&*self.at(index.max(1) - 1).text);
        (is_way(index) && !is_arrow && !is_remainder && !self.at(index).is_value()).then_some(index)
    }

    /// How the hole before this index is joined to the rest of a jump, if it is.
    pub(super) fn goes_on(&self, start: usize) -> Option<Join> {
        let way = self.way(start, PADDING | TO).map(|_| Join::Way);
        way.or(self.link(start).map(|link| link.join).filter(|&join| join != Join::From))
    }

    /// Whether the hole at this index plainly starts a jump.
    fn is_linked(&self, index: usize) -> bool {
        let is_paused = self.link(index + 1).is_some_and(|link| link.is_paused);
        self.goes_on(index + 1) > Some(Join::Verb) && !is_paused
    }

    /// For a jump that does not start with its first hole, such as `to 1 from 4`, the indices of
    /// the hole before `from` and of the one after it.
    pub(super) fn inverted(&self, start: usize) -> Option<(usize, usize)> {
        let links = std::iter::successors(self.link(start), |link| self.link(link.hole + 1));
        let links = links.take(3).take_while(|link| link.join > Join::Way);
        let links = links.collect_vec();
        let from = links.iter().position(|link| link.join == Join::From).filter(|&at| at > 0)?;
        (links[0].join != links[1].join).then(|| (links[from - 1].hole, links[from].hole))
    }

    /// Reads the first jump of a move, if one starts here.
    pub(super) fn start_move(&mut self) -> Result<bool> {
        let start = self.cursor;
        let inverted = self.at(start).is(TO | OVER | TAKES).then(|| self.inverted(start)).flatten();
        if let Some((last, from)) = inverted {
            self.tokens[start..=from].rotate_right(from - last);
            self.cursor += from - last - 1;
        }
        let index = self.cursor;
        let join = self.at(index).is_value().then(|| self.goes_on(index + 1)).flatten();
        let link = self.link(index + 1).filter(|_| join != Some(Join::Way));
        if join.is_none() || link.is_some_and(|link| !self.is_pair(link)) {
            return Ok(false);
        } else if let Some(link) = link.filter(|&link| self.names_ends(link)) {
            let (vacancy, finish) = (self.hole(index)?, self.hole(link.hole)?);
            self.claim(Claim::Peg(vacancy, false, When::Start))?;
            self.cursor = link.hole + 1;
            self.claim(Claim::Peg(finish, true, When::End))?;
            return Ok(true);
        }
        let clause = self.tokens[..index].iter().rev();
        let mut clause = clause.take_while(|t| !(t.is(STOP) || t.is_value() || t.text == ":"));
        if let Some(word) = self.stray.as_ref().or(clause.find(|word| word.is(DENIAL))) {
            return Err(word.instead_of(A_MOVE));
        }
        let is_inverted = inverted.is_some();
        self.line = Line { has_move: true, is_open: true, is_inverted, ..Line::default() };
        (self.has_prose, self.cursor) = (false, index + 1);
        self.read_jump(self.hole(index)?, true)
    }

    /// Whether the value at the cursor and the one that it is linked to start a move.
    fn is_pair(&self, link: Link) -> bool {
        let (from, to) = (self.hole(self.cursor).ok(), self.hole(link.hole).ok());
        let is_remark = !self.line.has_move && self.tokens.iter().any(Token::is_prose);
        match link.join {
            Join::Bare if self.is_linked(link.hole) => false,
            Join::Bare if self.is_listed(self.cursor) => false,
            Join::Bare => !is_remark || from.zip(to).is_some_and(|(from, to)| is_near(from, to)),
            _ => !self.follows(self.cursor, VACATE) && (!is_remark || from.or(to).is_some()),
        }
    }

    /// Whether they are a title's vacancy and finish, as in `Solution from a1 to c5`.
    fn names_ends(&mut self, link: Link) -> bool {
        let is_last = !self.tokens[link.hole + 1..].iter().any(Token::is_value);
        let is_jump = self.hole(self.cursor).and_then(|from| self.jump_to(from, link.hole)).is_ok();
        let has_colon = self.at(link.hole + 1).text == ":";
        let is_heading = has_colon || (is_last && self.tokens.iter().any(Token::is_prose));
        let is_title = is_heading && self.is_title() && self.facts.done.is_none();
        link.join == Join::To && is_title && (!is_jump || self.choices.ask(Choice::TitleEnds))
    }

    /// Reads a direction, or the landing hole, the jumped hole, or both. The distance of a hole
    /// from `from` tells which it is.
    fn read_jump(&mut self, from: Hole, is_first: bool) -> Result<bool> {
        let way = self.way(self.cursor, PADDING | TO | JOINER);
        let link = self.link(self.cursor).filter(|_| way.is_none());
        let mut link = link.unwrap_or(Link { join: Join::Way, ..DASH });
        let beyond = self.hole(link.hole).ok().and_then(|over| step(from, over));
        let beyond = beyond.map(|way| Jump::along(from, way)).filter(|_| way.is_none());
        let landing = self.link(link.hole + 1).filter(|next| {
            let is_bare = (next.join, link.join) == (Join::Bare, Join::Bare);
            let lands = beyond.is_some_and(|jump| self.hole(next.hole) == Ok(jump.to()));
            lands && (is_bare || matches!(next.join, Join::Dash | Join::To))
        });
        let jump = match (link.join, beyond) {
            (Join::Way, _) => self.jump_along(from, way.unwrap_or(self.cursor), &mut link.hole)?,
            (Join::Over | Join::Takes | Join::Verb, Some(jump)) => jump,
            (_, Some(jump)) if landing.is_some() => jump,
            (Join::Over | Join::Takes, None) if self.hole(link.hole).is_ok() => {
                return Err(self.at(link.hole).instead_of("a neighbour to jump over"));
            }
            _ => self.jump_to(from, link.hole)?,
        };
        self.notation.board().require(jump.to()).map_err(|e| self.at(link.hole).place.error(e))?;
        let mut unnamed = self.last.take().map(|last| last.unnamed).unwrap_or_default();
        unnamed.truncate(if is_first || beyond.is_some() { 0 } else { 255 });
        unnamed.extend(beyond.is_none().then_some(jump.over()));
        let names_landing = landing.is_some() || (beyond.is_none() && way.is_none());
        self.last = Some(Move { jump, link, names_landing, unnamed });
        self.cursor = landing.unwrap_or(link).hole + 1;
        self.jump_count += 1;
        self.facts.push(Fact::Jump(jump, is_first)).map(|()| true)
    }

    /// Reads more of the open move, if there is more: a hole that its last jump did not name, or
    /// another jump.
    pub(super) fn continue_move(&mut self) -> Result<bool> {
        let Some(last) = &self.last else { return Ok(false) };
        let Move { jump, link: own, names_landing, .. } = *last;
        let (start, names_over) = (self.cursor, last.unnamed.is_empty());
        if own.join == Join::Way && self.way(start, PADDING | JOINER).is_some() {
            return self.read_jump(jump.to(), false);
        } else if let Some(way) = self.way(start, OPEN) {
            let mut end = way;
            let is_same = self.jump_along(jump.from(), way, &mut end)? == jump;
            self.cursor = end + 1;
            return is_same.then_some(true).ok_or(self.at(way).instead_of("the jump's direction"));
        }
        let Some(link) = self.link(start) else { return self.refuse_dangling(start) };
        let hole = self.hole(link.hole).ok();
        let repeats = self.link(link.hole + 1).is_some_and(|next| next.spelling == own.spelling);
        let is_linked = self.is_linked(link.hole);
        let is_alike = (link.join, link.spelling) == (own.join, own.spelling);
        let has_then = self.tokens[start..link.hole].iter().any(|token| token.text == "then");
        let is_new = (link.is_paused || self.line.is_inverted) && self.inverted(start).is_some();
        let is_over = hole == Some(jump.over());
        let Some(last) = &mut self.last else { return Ok(false) };
        let is_restated = match link.join {
            Join::Over | Join::Takes => last.name_jumped(hole),
            Join::Bare => is_alike && !names_over && is_over && last.name_jumped(hole),
            join => join == Join::To && !names_landing && hole == Some(jump.to()),
        };
        if is_restated {
            last.names_landing |= link.join == Join::To;
            self.cursor = link.hole + 1;
            return Ok(true);
        }
        let goes_on = match link.join {
            _ if is_new => false,
            Join::To if !names_landing && !has_then => return Err(self.untrue(link, jump.to())),
            Join::Over if names_over || has_then || is_linked => true,
            Join::Takes if own.join == Join::Takes && !names_landing => true,
            Join::Over | Join::Takes => return Err(self.untrue(link, jump.over())),
            Join::Dash if own.join == Join::Bare && self.at(start).is(CLOSE) && !names_over => {
                return Err(self.at(start).place.error(ReadErrorKind::UnclearCoordinates));
            }
            Join::Dash if !is_alike && (is_linked || repeats) => {
                !self.choices.ask(Choice::DashParts)
            }
            // Only a space or a comma is commonly written both within moves and between them.
            Join::Bare if is_alike && !is_linked => {
                let is_common = matches!(link.spelling, (None, _, true) | (Some(','), ..));
                !(is_common && self.choices.ask(Choice::Pairs))
            }
            join => matches!(join, Join::To | Join::Dash),
        };
        if goes_on { self.read_jump(jump.to(), false) } else { Ok(false) }
    }

    /// Refuses a dash or an `over` at this index, which a hole should have followed.
    pub(super) fn refuse_dangling(&self, index: usize) -> Result<bool> {
        let is_link = self.at(index).is_tight_dash() || self.at(index).is(OVER);
        if is_link { self.hole(self.past(index + 1, PADDING)).map(|_| false) } else { Ok(false) }
    }

    fn jump_to(&self, from: Hole, index: usize) -> Result<Jump> {
        Jump::new(from, self.hole(index)?).map_err(|error| self.at(index).place.error(error))
    }

    /// The jump in the direction at this index. `last` becomes the direction's last index.
    fn jump_along(&self, from: Hole, index: usize, last: &mut usize) -> Result<Jump> {
        let (token, lattice) = (self.at(index), self.notation.board().lattice());
        let (mut right, down) = words::way(&token.text).unwrap_or_default();
        let is_joined = self.at(index + 1).is_tight_dash();
        let second = index + 1 + usize::from(is_joined);
        *last = index;
        if let (0, Some((sideways, 0))) = (right, words::way(&self.at(second).text)) {
            // `down right` is two jumps where there are no diagonals, and one where there is no down.
            if is_joined || lattice == Lattice::Triangular {
                (right, *last) = (sideways, second);
            } else if lattice != Lattice::Square {
                return Err(token.instead_of("down-right for one jump, or down, right for two"));
            }
        }
        let step = match lattice {
            Lattice::Triangular if right == 0 => None,
            // Each row is drawn half a hole left of the one above.
            Lattice::Triangular if down != 0 => Direction::from_offset((right + down) / 2, down),
            _ => Direction::from_offset(right, down),
        };
        let step = step.filter(|step| lattice.directions().contains(step));
        let step = step.ok_or_else(|| token.instead_of("a direction along the board's lines"))?;
        Ok(Jump::along(from, step))
    }

    /// The error for a link whose hole should have been this one.
    fn untrue(&self, link: Link, hole: Hole) -> ReadError {
        let Token { kind, text, place, .. } = self.at(link.hole);
        let name = self.notation.clone().print_numbers(matches!(kind, Kind::Number(_))).name(hole);
        let role = if link.join == Join::To { "beyond the jumped one" } else { "that is jumped" };
        let cause = format!("expected the hole {role}, {name}, found {text}");
        place.error(ReadErrorKind::Untrue(cause))
    }
}

/// The direction from one hole of a board to another, if they are neighbours.
fn step(from: Hole, to: Hole) -> Option<Direction> {
    Direction::from_offset(to.x() - from.x(), to.y() - from.y())
}

/// Whether two holes of a board could be in one jump.
pub(super) fn is_near(one: Hole, other: Hole) -> bool {
    step(one, other).is_some() || Jump::new(one, other).is_ok()
}
