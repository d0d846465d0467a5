//! A picture of one position.

use std::fmt::Display;

use super::drawing::{Drawing, PEG_DIAMETER};
use super::svg::{self, INK, PAPER, Point};
use super::{PictureError, check_size};
use crate::lists::{join, sort_holes};
use crate::{Board, Hole, Jump, Notation, Position};

const PALETTE: [&str; 8] =
    ["#7fb8e0", "#f2a25c", "#8fcf95", "#d79ad0", "#f0dc62", "#ef8f8f", "#6fcfc6", "#b0b0c4"];
/// Darker than the patches, and told apart by readers who confuse red and green.
const ARROW_PALETTE: [&str; 4] = ["#009e73", "#d55e00", "#8a8a8a", "#0072b2"];
const KEY_TEXT: f64 = 13.0;
const KEY_ROW: f64 = 20.0;
const NOTE_ROW: f64 = 17.0;
/// Notes are wrapped to the width of the picture, within these bounds.
const NOTE_WIDTHS: [f64; 2] = [380.0, 720.0];
/// Between the board and the key to its holes.
const GUTTER: f64 = 16.0;

/// An SVG picture of a position or a bare board, with labels and coloured regions if wanted.
///
/// It has its own background, so it reads on light and dark pages. All text is escaped. Labels
/// and regions are drawn only on the board's holes.
///
/// ```
/// use pegsol_core::{Board, Picture, Position};
///
/// let board = Board::triangle(5)?;
/// let start = Position::with_vacancies(&board, [board.hole("a1")?])?;
/// let svg = Picture::position(&start)?.title("Start & finish at a1").labels(Some).to_svg();
/// assert!(svg.contains("Start &amp; finish") && svg.contains(">c5<"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    position: Position,
    title: String,
    /// By the holes' indices.
    labels: Vec<Option<String>>,
    /// Each kind, with holes in reading order.
    regions: Vec<(String, Vec<Hole>)>,
    arrows: Vec<(String, Vec<Jump>)>,
    hole_key: Option<Notation>,
    notes: Vec<String>,
}

impl Picture {
    /// The most holes in a picture.
    pub const MAX_HOLES: usize = 10_000;

    /// A picture of a board with no pegs.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Picture::MAX_HOLES`].
    pub fn board(board: &Board) -> Result<Picture, PictureError> {
        check_size(board, Picture::MAX_HOLES)?;
        let (title, regions, arrows, hole_key, notes) = Default::default();
        let labels = vec![None; board.hole_count()];
        let position = Position::empty(board);
        Ok(Picture { position, title, labels, regions, arrows, hole_key, notes })
    }

    /// A picture of a position.
    ///
    /// # Errors
    ///
    /// As for [`Picture::board`].
    pub fn position(position: &Position) -> Result<Picture, PictureError> {
        Picture::board(position.board()).map(|bare| Picture { position: position.clone(), ..bare })
    }

    /// Sets the line of text above the board.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Picture {
        Picture { title: title.into(), ..self }
    }

    /// Writes `label(hole)` in each hole that has one. A few characters fit.
    #[must_use]
    pub fn labels<T: Display>(self, mut label: impl FnMut(Hole) -> Option<T>) -> Picture {
        self.with_labels(&mut |hole| label(hole).map(|text| text.to_string()))
    }

    fn with_labels(mut self, label: &mut dyn FnMut(Hole) -> Option<String>) -> Picture {
        for (index, hole) in self.position.board().holes().enumerate() {
            if let Some(text) = label(hole) {
                self.labels[index] = Some(text);
            }
        }
        self
    }

    /// Colours some holes as one patch. Regions of the same `kind` share a colour, and a key under
    /// the board names each kind that is not empty. Colours repeat after eight kinds.
    ///
    /// ```
    /// use pegsol_core::{Board, Picture};
    ///
    /// let board = Board::triangle(5)?;
    /// let edge = board.holes().filter(|hole| hole.x() == 0);
    /// assert!(Picture::board(&board)?.region("left edge", edge).to_svg().contains(">left edge<"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn region(self, kind: impl Into<String>, holes: impl IntoIterator<Item = Hole>) -> Picture {
        self.with_region(kind.into(), &mut holes.into_iter())
    }

    fn with_region(mut self, kind: String, holes: &mut dyn Iterator<Item = Hole>) -> Picture {
        let mut holes: Vec<Hole> = holes.filter(|&at| self.position.board().contains(at)).collect();
        sort_holes(&mut holes);
        holes.dedup();
        self.regions.push((kind, holes));
        self
    }

    /// Draws an arrow for each of these jumps that is on the board, and if there are any, names
    /// their `kind` in the key. The calls take green, orange, grey and blue in turn.
    ///
    /// ```
    /// use pegsol_core::{Board, Picture, Position};
    ///
    /// let start = Position::with_vacancies(&Board::english(), ["d4".parse()?])?;
    /// assert!(Picture::position(&start)?.arrows("legal", start.jumps()).to_svg().contains(">legal<"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn arrows(
        mut self,
        kind: impl Into<String>,
        jumps: impl IntoIterator<Item = Jump>,
    ) -> Picture {
        let board = self.position.board();
        self.arrows
            .push((kind.into(), jumps.into_iter().filter(|&jump| board.allows(jump)).collect()));
        self
    }

    /// Draws the board a second time, beside the first, with each hole's name as `notation` has it.
    #[must_use]
    pub fn hole_key(self, notation: &Notation) -> Picture {
        Picture { hole_key: Some(notation.clone()), ..self }
    }

    /// Adds a paragraph at the bottom, such as a legend or a conclusion.
    ///
    /// ```
    /// use pegsol_core::{Board, Notation, Picture};
    ///
    /// let board = Board::triangle(3)?;
    /// let rows = Picture::board(&board)?.labels(|hole| Some(hole.y()));
    /// let svg = rows.hole_key(&Notation::new(&board)).note("Each hole shows its row.").to_svg();
    /// assert!(svg.contains(">c3<") && svg.contains(">Each hole shows its row.<"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Picture {
        self.notes.push(text.into());
        self
    }

    /// The SVG document.
    pub fn to_svg(&self) -> String {
        let drawing = Drawing::new(self.position.board());
        // The key has each kind of region with its colour, and then each kind of arrow.
        let mut entries: Vec<(&str, &str)> = Vec::new();
        let mut boards = drawing.wood();
        for (kind, holes) in &self.regions {
            let place = entries.iter().position(|entry| entry.0 == kind).unwrap_or(entries.len());
            let colour = PALETTE[place % PALETTE.len()];
            if place == entries.len() {
                entries.push((kind, colour));
            }
            boards += &drawing.patch(holes, colour);
        }
        boards += &self.draw_holes(&drawing);
        let mut boards_size = drawing.size;
        if let Some(notation) = &self.hole_key {
            let holes = self.position.board().holes();
            let names = join(holes.map(|at| label(&drawing, at, &notation.name(at), INK)), "");
            let beside = Point(drawing.size.0 + GUTTER, 0.0);
            boards += &svg::translated(beside, &(drawing.wood() + &names));
            boards_size = boards_size + beside;
        }
        for ((kind, jumps), colour) in self.arrows.iter().zip(ARROW_PALETTE.into_iter().cycle()) {
            if !jumps.is_empty() {
                boards += &join(drawing.arrow_layers(jumps, colour), "");
                entries.push((kind, colour));
            }
        }
        let entries = entries.into_iter().filter(|(kind, _)| !kind.is_empty());
        let parts = [(boards, boards_size), key(entries), notes(&self.notes, boards_size.0)];
        let width = parts.iter().map(|(_, size)| size.0).fold(0.0, f64::max);
        let (mut content, mut height) = (String::new(), 0.0);
        for (part, size) in parts.iter().filter(|(_, size)| size.1 > 0.0) {
            content += &svg::translated(Point((width - size.0) / 2.0, height), part);
            height += size.1;
        }
        svg::document(&self.title, Point(width, height), &content)
    }

    /// The empty holes, the pegs and the labels.
    fn draw_holes(&self, drawing: &Drawing<'_>) -> String {
        let mut bare: Vec<Hole> = Vec::new();
        let mut labels = String::new();
        for (index, hole) in self.position.board().holes().enumerate() {
            match (&self.labels[index], self.position.has_peg(hole)) {
                (Some(text), true) => labels += &label(drawing, hole, text, PAPER),
                (Some(text), false) => labels += &label(drawing, hole, text, INK),
                (None, false) => bare.push(hole),
                (None, true) => {}
            }
        }
        drawing.sockets(bare.into_iter()) + &drawing.pegs(&self.position) + &labels
    }
}

/// Text in a hole, made small enough to fit on a peg.
fn label(drawing: &Drawing<'_>, hole: Hole, text: &str, colour: &str) -> String {
    let size = (PEG_DIAMETER / svg::text_width(text, 1.0)).min(12.0);
    svg::text(drawing.centre(hole), size, colour, text)
}

/// Centred paragraphs under a drawing that is `width` wide, and their size.
fn notes(paragraphs: &[String], width: f64) -> (String, Point) {
    let room = width.clamp(NOTE_WIDTHS[0], NOTE_WIDTHS[1]);
    let (mut lines, mut size) = (Vec::new(), Point(0.0, 0.0));
    for paragraph in paragraphs {
        size.1 += NOTE_ROW / 2.0;
        for line in svg::wrap(paragraph, KEY_TEXT, room) {
            size = Point(size.0.max(svg::text_width(&line, KEY_TEXT)), size.1 + NOTE_ROW);
            lines.push((line, size.1 - NOTE_ROW / 3.0));
        }
    }
    let centred =
        |(line, y): &(String, f64)| svg::text(Point(size.0 / 2.0, *y), KEY_TEXT, INK, line);
    (join(lines.iter().map(centred), ""), size)
}

/// A column of swatches with their names, and its size.
fn key<'a>(entries: impl Iterator<Item = (&'a str, &'a str)>) -> (String, Point) {
    let (mut content, mut size) = (String::new(), Point(0.0, 0.0));
    for (kind, colour) in entries {
        size = Point(size.0.max(KEY_ROW + svg::text_width(kind, KEY_TEXT)), size.1 + KEY_ROW);
        content += &svg::discs(&mut [Point(7.0, size.1 - 4.0)].into_iter(), 14.0, colour);
        content += &svg::text(Point(KEY_ROW, size.1 - 4.0), KEY_TEXT, INK, kind);
    }
    (format!("<g text-anchor=\"start\">\n{content}</g>\n"), size)
}
