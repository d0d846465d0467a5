//! The SVG elements that pictures are made of.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use unicode_width::UnicodeWidthChar;

pub(super) const PAPER: &str = "#f7f2e7";
pub(super) const INK: &str = "#2b2a33";
pub(super) const MARGIN: f64 = 14.0;

/// A point or a displacement, in pixels. It prints as path data.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point(pub(super) f64, pub(super) f64);

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, scale: f64) -> Point {
        Point(self.0 * scale, self.1 * scale)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", round(self.0), round(self.1))
    }
}

pub(super) fn round(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

/// Text as XML content. Characters that XML forbids become U+FFFD.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for symbol in text.chars() {
        match symbol {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\t' | '\n' | '\r' => escaped.push(' '),
            '\0'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(symbol),
        }
    }
    escaped
}

/// A generous guess at the width of a digit or a small letter, as a share of the font size.
pub(super) const CHARACTER_WIDTH: f64 = 0.62;

/// A generous guess at the width of a line. The viewer picks the font, so it cannot be measured.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let share = |symbol: char| match (symbol, symbol.width()) {
        (_, Some(0)) => 0.0,
        (_, Some(2..)) => 1.3,
        ('M' | 'W' | 'm' | 'w' | '@' | '%', _) => 1.0,
        ('A'..='Z' | '#' | '&' | '+' | '<' | '=' | '>' | '^' | '~', _) => 0.82,
        (' '..='~', _) => CHARACTER_WIDTH,
        _ => 1.05,
    };
    text.chars().map(share).sum::<f64>() * size
}

/// A paragraph broken at spaces into lines of at most `width`, where its words allow.
pub(super) fn wrap(text: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}"), size) <= width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// A line of text, centred on a point.
pub(super) fn text(centre: Point, size: f64, colour: &str, content: &str) -> String {
    let (x, y) = (round(centre.0), round(centre.1 + 0.35 * size));
    let (size, content) = (round(size), escape(content));
    format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{colour}\">{content}</text>\n")
}

/// Discs of one size and colour, as one path: far smaller than an element for each.
pub(super) fn discs(
    centres: &mut dyn Iterator<Item = Point>,
    diameter: f64,
    colour: &str,
) -> String {
    let mut path = String::new();
    for centre in centres {
        path += &format!("M{centre}h.01");
    }
    if path.is_empty() {
        return path;
    }
    format!("<path d=\"{path}\" stroke=\"{colour}\" stroke-width=\"{diameter}\"/>\n")
}

pub(super) fn translated(by: Point, content: &str) -> String {
    format!("<g transform=\"translate({by})\">\n{content}</g>\n")
}

/// A whole document: `content` of the given size, on a card, under a title if there is one.
pub(super) fn document(title: &str, size: Point, content: &str) -> String {
    const TITLE_SIZE: f64 = 16.0;
    let head = if title.is_empty() { 0.0 } else { 2.0 * TITLE_SIZE };
    let width = (size.0.max(text_width(title, TITLE_SIZE)) + 2.0 * MARGIN).ceil();
    let height = (size.1 + head + 2.0 * MARGIN).ceil();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"sans-serif\" \
         text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"10\" fill=\"{PAPER}\"/>\n",
        escape(if title.is_empty() { "Peg solitaire" } else { title }),
    );
    if !title.is_empty() {
        svg += &text(Point(width / 2.0, MARGIN + 0.6 * TITLE_SIZE), TITLE_SIZE, INK, title);
    }
    svg + &translated(Point((width - size.0) / 2.0, MARGIN + head), content) + "</svg>\n"
}
