//! What may be passed over: words that cannot be a jump, and boards drawn between moves.

use itertools::Itertools;

use super::holes::is_jump_of_pairs;
use super::kind::Kind;
use super::moves::step;
use super::token::Token;
use super::words;
use crate::read::Symbols;
use crate::text::diagram::{DIAGONALS, ROW_WITH_NO_HOLES};
use crate::{Hole, Jump, Notation};

/// Where some words stand, which decides what is expected of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// Before any move.
    Title,
    /// After a move.
    Remark,
    /// After a move that was written in Wolstenholme's letters.
    AfterLetters,
}

/// Whether some tokens could be a jump, in any wording or language. They could if two holes in
/// them are within a jump of each other, or a hole has a link or a direction after it.
pub(super) fn could_be_jump(tokens: &[Token], notation: &Notation, context: Context) -> bool {
    let tokens = without_counts_and_dates(tokens, notation);
    let hole = |token: &Token| token.hole(notation).ok().filter(|_| token.kind.is_hole());
    let holes: Vec<Hole> = tokens.iter().filter_map(|token| hole(token)).collect();
    let is_near = |(&a, &b): (&Hole, &Hole)| step(a, b).is_some() || Jump::new(a, b).is_ok();

    let meant: Vec<&Token> = tokens.iter().copied().filter(|t| !t.kind.is_filler()).collect();
    let is_linked = |index: usize| {
        let (from, link, to) = (meant[index], &meant[index + 1].kind, meant.get(index + 2));
        let [start, end] = [Some(&from), to].map(|end| end?.hole(notation).ok());
        match (&from.kind, link, start, end) {
            (_, link, ..) if !link.is_link() => false,
            // A title may name the vacancy and the finish: `from a1 to c5`.
            (_, Kind::To, Some(start), Some(end)) if from.kind.is_hole() => {
                context != Context::Title && start != end
            }
            (Kind::Word(_), ..) => start.is_some() && end.is_some(),
            // A dash with spaces round it may only part a title: `Game 7 - my best`.
            (_, Kind::Dash, Some(_), None) if meant[index + 1].spaced => {
                to.is_none_or(|to| to.kind.is_hole())
            }
            (kind, ..) => start.is_some() || (kind.is_hole() && end.is_some()),
        }
    };
    let mut after_hole = tokens.iter().skip_while(|token| hole(token).is_none()).tuple_windows();
    let is_pointed = after_hole.any(|(before, token)| {
        let is_remainder = matches!(&before.kind, Kind::Word(word) if &**word == "is");
        let is_short = matches!(&token.kind, Kind::Word(word) if word.len() < 3 && &**word != "up");
        words::way(&token.kind).is_some() && !is_remainder && (!is_short || before.kind.is_hole())
    });
    holes.iter().tuple_combinations().any(is_near)
        || (0..meant.len().saturating_sub(1)).any(is_linked)
        || is_pointed
        || could_be_coordinates(&tokens, notation)
        || could_be_letters(&tokens, notation, context)
        || tokens.iter().any(|token| is_garbled(&token.kind, notation))
}

/// Whether tokens that could not be a jump are words, and not a move that was left unfinished.
pub(super) fn is_prose(tokens: &[Token], notation: &Notation) -> bool {
    let tokens = without_counts_and_dates(tokens, notation);
    // `T5` names a board.
    let is_hole = |token: &&Token| match token.kind {
        Kind::Name(hole) => notation.board().contains(hole) || !hole.to_string().starts_with('t'),
        _ => token.kind.is_hole(),
    };
    let starts_as_move = match tokens[..] {
        [first, ref rest @ ..] if is_hole(&first) => {
            matches!(first.kind, Kind::Name(_)) && first.hole(notation).is_ok()
                || rest.first().is_some_and(|next| next.kind.is_link())
        }
        _ => false,
    };
    let is_word =
        |token: &&Token| matches!(token.kind, Kind::Word(_) | Kind::Name(_)) && !is_hole(token);
    let has_word = tokens.iter().any(is_word);
    (has_word && !starts_as_move) || !tokens.iter().any(is_hole)
}

/// How many tokens at the start are a count, such as `10 moves` or `15-hole`. In `4 jumps over 2`
/// none are.
pub(super) fn count_length(kinds: [Option<&Kind>; 4]) -> usize {
    let [number, noun, next, after] = kinds.map(|kind| kind.unwrap_or(&Kind::End));
    let is_left = matches!(next, Kind::Word(word) if ["left", "remains"].contains(&&**word));
    let ends = matches!(next, Kind::End | Kind::Filler("and"))
        || (matches!(next, Kind::Mark(_)) && words::way(next).is_none() && !next.is_filler());
    match (number, noun) {
        (Kind::Number(..), Kind::Filler("pegs" | "marbles" | "holes")) => 2,
        (Kind::Number(1, _), Kind::Filler("peg" | "marble" | "hole")) if ends || is_left => 2,
        (Kind::Number(..), Kind::Filler("move" | "moves" | "jump" | "jumps" | "steps")) if ends => {
            2
        }
        (Kind::Number(..), Kind::Dash) if matches!(next, Kind::Filler(_)) && !after.is_hole() => 3,
        _ => 0,
    }
}

fn without_counts_and_dates<'a>(mut tokens: &'a [Token], notation: &Notation) -> Vec<&'a Token> {
    let is_year = |n: u32| (1900..3000).contains(&n) && notation.numbered(n as usize).is_err();
    let is_seconds = |kind: &Kind| matches!(kind, Kind::Word(word) if ["s", "ms", "sec", "seconds"].contains(&&**word));
    let mut kept: Vec<&Token> = Vec::new();
    while let Some(first) = tokens.first() {
        let kind = |index: usize| tokens.get(index).map(|token| &token.kind);
        let skipped = match [0, 2, 4].map(kind) {
            [Some(&Kind::Number(a, _)), Some(Kind::Number(..)), Some(&Kind::Number(b, _))]
                if kind(1) == kind(3) && (is_year(a) || is_year(b)) =>
            {
                5
            }
            [Some(Kind::Filler("moves" | "jumps" | "pegs")), Some(Kind::Number(..)), _]
                if kind(1) == Some(&Kind::Mark(':')) && kind(3).is_none() =>
            {
                3
            }
            [Some(Kind::Number(..)), Some(Kind::Number(..)), _]
                if kind(1) == Some(&Kind::Mark('.')) && kind(3).is_some_and(is_seconds) =>
            {
                3
            }
            // A time of day.
            [Some(Kind::Number(..)), Some(Kind::Number(_, true)), _]
                if kind(1) == Some(&Kind::Mark(':')) && !tokens[2].spaced && !kept.is_empty() =>
            {
                3
            }
            _ => count_length([0, 1, 2, 3].map(kind)),
        };
        kept.extend((skipped == 0).then_some(first));
        tokens = &tokens[skipped.max(1)..];
    }
    kept
}

/// Whether there are two pairs, or numbers that as coordinates are a jump.
fn could_be_coordinates(tokens: &[&Token], notation: &Notation) -> bool {
    let (mut pairs, mut numbers, mut digits) = (0, Vec::new(), Vec::new());
    for token in tokens {
        match token.kind {
            Kind::Pair(first, second) => {
                // One pair may be the two ends of a jump.
                let hole = |number: u32| notation.numbered(number as usize).ok();
                let ends =
                    hole(first).zip(hole(second)).filter(|_| notation.pair_order().is_none());
                pairs += 1 + usize::from(ends.is_some_and(|(a, b)| Jump::new(a, b).is_ok()));
            }
            Kind::Number(number, two_digits) => {
                numbers.push(number);
                digits.extend(two_digits.then_some([number / 10, number % 10]));
            }
            _ => pairs += usize::from(pairs > 0 && words::way(&token.kind).is_some()),
        }
    }
    let mut fours = numbers.into_iter().tuple_windows().map(|(a, b, c, d)| ([a, b], [c, d]));
    let is_jump = |(from, to)| is_jump_of_pairs(from, to, notation);
    pairs > 1 || fours.any(is_jump) || digits.into_iter().tuple_combinations().any(is_jump)
}

/// Whether a word spells a move, or where letters are to be expected, every word nearly does.
fn could_be_letters(tokens: &[&Token], notation: &Notation, context: Context) -> bool {
    let all = || {
        tokens.iter().filter_map(|t| if let Kind::Word(word) = &t.kind { Some(word) } else { None })
    };
    let is_expected =
        (context != Context::Remark || notation.has_letters()) && all().next().is_some();
    all().any(|word| words::spells_jumps(word, notation))
        || (is_expected && all().all(|word| words::spells_move(word, notation)))
}

/// Whether a token may be a jump run together (`a3a1`, `d2down`, `4to1`), or one in digits or an
/// encoding that is not understood.
fn is_garbled(kind: &Kind, notation: &Notation) -> bool {
    let Kind::Word(word) = kind else { return *kind == Kind::Mark('\0') };
    let runs: Vec<&[u8]> =
        word.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).collect();
    let starts_with_hole = runs.len() > 2
        && Hole::from_name(&runs[..2].concat()).is_some_and(|hole| notation.board().contains(hole));
    let is_link = |run: &&[u8]| str::from_utf8(run).is_ok_and(|run| words::kind(run).is_link());
    starts_with_hole
        || runs.iter().any(is_link)
        || word.chars().any(|symbol| symbol.is_numeric() && !symbol.is_ascii())
}

/// The number of symbols in a line, if it is a row of a drawn board. Digits in one must stand
/// alone or all together, so that `11 1` is never a row.
pub(super) fn drawn_symbols(line: &[char], notation: &Notation) -> Option<usize> {
    let is_spacing = |symbol: char| symbol.is_whitespace() || matches!(symbol, ',' | '|');
    let text = || line.iter().collect::<String>();
    if !line.iter().all(|&symbol| is_spacing(symbol) || Symbols::is_customary(symbol)) {
        let is_marker = matches!(line.first(), Some('~' | '+'))
            && [ROW_WITH_NO_HOLES, DIAGONALS].contains(&text().trim());
        return is_marker.then_some(0);
    }
    let text = text();
    let cells: Vec<&str> = text.split(is_spacing).filter(|cell| !cell.is_empty()).collect();
    let is_drawn = |cell: &&str| {
        let is_row_of_digits = cells.len() == 1 && !cell.contains(['-', '.']);
        (cell.len() == 1 || is_row_of_digits || !cell.contains(['0', '1']))
            && !words::spells_jumps(&cell.trim_end_matches('.').replace('-', ""), notation)
    };
    let count = cells.iter().map(|cell| cell.chars().count()).sum();
    (count > 0 && cells.iter().all(is_drawn)).then_some(count)
}
