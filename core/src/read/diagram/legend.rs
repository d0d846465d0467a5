//! A diagram's legend, such as `X = peg, . = hole` or `Pegs: O  Holes: X`.

use super::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Peg,
    Empty,
    Gap,
}

const PEGS: &str = "peg pegs marble marbles ball balls pin pins tee tees piece pieces stone stones \
    filled occupied full";
const GAPS: &str = "off outside out invalid wall walls gap unused blocked padding border";
const HOLES: &str = "hole holes empty vacant vacancy vacancies free open unoccupied";

fn meaning(words: &[&str]) -> Option<Meaning> {
    let words = words.iter().flat_map(|word| word.split('-'));
    let has = |list: &str| words.clone().any(|word| is_among(word, list));
    match (has("no not non without"), has(PEGS)) {
        (is_denied, is_peg) if has(GAPS) || (is_denied && !is_peg) => Some(Meaning::Gap),
        (false, true) if !has("empty vacant") => Some(Meaning::Peg),
        (_, is_peg) => (is_peg || has(HOLES)).then_some(Meaning::Empty),
    }
}

/// What a text says that its symbols mean. A symbol has no meaning if the words were not understood.
#[derive(Default)]
pub(super) struct Legend {
    entries: Vec<(char, Option<Meaning>)>,
    /// The characters of the lines that were followed.
    pub(super) places: Vec<Place>,
}

impl Legend {
    /// Reads and blanks the lines that are legends.
    pub(super) fn take(lines: &mut [Line]) -> Legend {
        let mut legend = Legend::default();
        let found = lines.iter().map(|line| entries(&line.text())).collect_vec();
        for (index, own) in found.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            // `o = vacancy` just above a grid may be a triangle's top row, with a note.
            let is_alone = found[index.max(1) - 1..].iter().take(3).flatten().count() == 1;
            let is_top = is_alone && lines.get(index + 1).is_some_and(|next| !next.is_blank());
            let is_top = is_top && lines[index].text().contains(&format!("  {} ", own[0].0));
            if !is_top && own.iter().all(|(_, meaning)| meaning.is_some()) {
                legend.places.extend(lines[index].0.drain(..).map(|glyph| glyph.place));
            }
            legend.entries.extend(own);
        }
        legend
    }

    pub(super) fn contains(&self, symbol: char) -> bool {
        self.entries.iter().any(|&(own, meaning)| own == symbol && meaning.is_some())
    }

    /// Forgets the symbols that are not `used`, and says whether any are left.
    pub(super) fn keep(&mut self, used: &str) -> bool {
        self.entries.retain(|own| used.contains(own.0) || *own == (' ', Some(Meaning::Empty)));
        !self.entries.is_empty()
    }

    /// Whether each of these symbols means what the legend says.
    pub(super) fn allows(&self, symbols: Symbols) -> bool {
        self.entries.iter().all(|&(symbol, meaning)| match meaning {
            Some(Meaning::Peg) => symbol == symbols.peg,
            Some(Meaning::Empty) => symbol == symbols.empty,
            _ => meaning.is_some() && Some(symbol) == symbols.gap,
        })
    }

    /// The symbols, if the legend leaves at most one of those `used` for the first meaning that it
    /// does not give.
    pub(super) fn symbols(&self, used: &str) -> Option<Symbols> {
        let mut other = used.chars().filter(|&c| !self.contains(c)).at_most_one().ok()?;
        let [peg, empty, gap] = [Meaning::Peg, Meaning::Empty, Meaning::Gap].map(|wanted| {
            let own = self.entries.iter().find(|entry| entry.1 == Some(wanted));
            own.map(|entry| entry.0).or_else(|| other.take())
        });
        // No diagram has a line end as a symbol, so these stand for those that it does not use.
        Some(Symbols { peg: peg.unwrap_or('\r'), empty: empty.unwrap_or('\n'), gap })
            .filter(|symbols| symbols.empty != ' ' && self.allows(*symbols))
    }
}

const SIGNS: &str = "= : -> → is are means mean marks mark denotes represents stands for as";

/// The symbols of a line that may be a legend. Each has the phrase that a sign joins it to, or else
/// the first phrase beside it that no other symbol has taken.
fn entries(line: &str) -> Vec<(char, Option<Meaning>)> {
    let line = line.replace("**", "").replace('=', " = ").replace(": ", " : ").replace("-1", "'-'");
    let line = line.replace([',', ';', '/'], " , ").replace(['(', ')', '[', ']'], " ");
    let words = [""].into_iter().chain(line.split_whitespace()).chain([""]).collect_vec();
    let mut symbols = vec![None];
    symbols.extend(words.windows(3).map(|three| symbol(three[0], three[1], three[2])));
    let is_phrase = |index: &usize| symbols[*index].is_none() && words[*index] != ",";
    let (mut found, mut taken, mut has_sign, mut signs) = (Vec::new(), 0, false, 0);
    for (index, symbol) in symbols.iter().enumerate().filter_map(|(at, c)| Some((at, (*c)?))) {
        let start = index - (taken..index).rev().take_while(is_phrase).count();
        let end = index + 1 + (index + 1..symbols.len()).take_while(is_phrase).count();
        let (before, after) = (meaning(&words[start..index]), meaning(&words[index + 1..end]));
        let (left, right) = (words[index - 1], words[index + 1]);
        let is_after = before.is_none() || (is_among(right, SIGNS) && after.is_some());
        has_sign |= if is_after { right == "-" || is_among(right, SIGNS) } else { left == "=" };
        signs += usize::from(is_among(left, "= :") || is_among(right, "= :"));
        found.push((symbol, if is_after { after } else { before }));
        taken = if is_after { end } else { index };
    }
    let meant = found.iter().filter(|entry| entry.1.is_some()).count();
    // Without a sign, a lone digit is more likely a count, as in `1 peg left` or `Empty: 1`.
    let has_digit = found.iter().any(|(symbol, _)| symbol.is_ascii_digit());
    let is_legend = meant > 1 || (meant == 1 && (has_sign || !has_digit));
    // Signs alone show a legend in unknown words.
    if is_legend || (signs > 1 && !has_digit) { found } else { Vec::new() }
}

/// The symbol that a word is or names, given the words on either side of it.
fn symbol(before: &str, word: &str, after: &str) -> Option<char> {
    let is_defined = is_among(after, SIGNS) && after != "for";
    match word.strip_suffix('.').filter(|rest| !rest.is_empty()).unwrap_or(word) {
        "=" | ":" | "," | "→" => None,
        // These may be an article, a dash, a bullet or the start of a comment.
        "a" | "A" | "I" | "–" | "—" if after != "=" => None,
        "-" | "|" if !is_defined && !is_among(before, "= :") => None,
        "#" | "%" | "*" | "•" | ">" if before.is_empty() && !is_defined => None,
        "x" | "×" if before.parse::<u32>().is_ok() && after.starts_with(char::is_numeric) => None,
        word if is_defined && is_among(word, "blank blanks space spaces") => Some(' '),
        word if is_among(word, "dot dots") => Some('.'),
        word => word.trim_end_matches("'s").trim_matches(QUOTES).trim_matches('`').parse().ok(),
    }
}
