//! A short cut through solutions that are exactly as this crate prints them, which are the only
//! very long ones. Whatever it does not recognize is left, untouched, to the general reader.

use super::*;

/// More characters than one jump takes, with what stands before it and the character after it.
pub(super) const LONGEST: usize = 32;

/// The next jump, and how many characters it takes, if `text` goes on from a jump that landed on
/// `landing` with `-c3`, or with the `separator` and `a1-c3`.
#[inline(always)]
pub(super) fn next_jump<const N: usize>(
    text: &[char],
    separator: [char; N],
    landing: Option<Hole>,
    notation: &Notation,
) -> Option<(Jump, usize)> {
    let hole = |text| name(text).or_else(|| number(text, notation));
    let (from, rest) = match text.split_first_chunk::<N>() {
        Some((start, rest)) if (0..N).all(|index| start[index] == separator[index]) => hole(rest)?,
        _ => (landing?, text),
    };
    let ['-', rest @ ..] = rest else { return None };
    let (to, rest) = hole(rest)?;
    let jump = Jump::new(from, to).ok()?;
    let board = notation.board();
    (board.contains(from) && board.contains(to)).then_some((jump, text.len() - rest.len()))
}

/// A name of at most four letters and five digits, and the text after it.
#[inline(always)]
fn name(text: &[char]) -> Option<(Hole, &[char])> {
    let (mut column, mut row, mut rest) = (0_i32, 0_i32, text);
    while let [letter @ 'a'..='z', after @ ..] = rest
        && column < 26 * 26 * 26
    {
        (column, rest) = (26 * column + (*letter as i32 - 'a' as i32 + 1), after);
    }
    while let [digit @ '0'..='9', after @ ..] = rest
        && row < 10_000
        && (row > 0 || *digit != '0')
    {
        (row, rest) = (10 * row + (*digit as i32 - '0' as i32), after);
    }
    (column > 0 && row > 0 && is_over(rest)).then_some((Hole::new(column - 1, row - 1), rest))
}

/// A number of at most nine digits, and the text after it.
#[inline(never)]
fn number<'a>(text: &'a [char], notation: &Notation) -> Option<(Hole, &'a [char])> {
    let (digits, rest) = text.split_at(text.iter().take(10).position(|c| !c.is_ascii_digit())?);
    let number = digits.iter().fold(0, |sum, &digit| 10 * sum + (digit as usize - '0' as usize));
    let hole = notation.numbered(number).ok().filter(|_| notation.pair_order().is_none());
    hole.filter(|_| !digits.is_empty() && is_over(rest)).map(|hole| (hole, rest))
}

/// Whether the text after a hole shows that the hole is over.
#[inline]
fn is_over(rest: &[char]) -> bool {
    matches!(rest, ['-' | ',' | '"', ..])
}
