//! Pictures of a whole solution.

use super::drawing::Drawing;
use super::svg::{self, INK, Point};
use super::{PictureError, animation, check_size};
use crate::game::into_jumps::IntoJumps;
use crate::lists::join;
use crate::{Board, Notation, Position, Replay, Solution};

const CAPTION: f64 = 13.0;
const GUTTER: f64 = 12.0;
/// The width that the frames are wrapped to, unless that makes the picture very tall.
const PAGE: f64 = 1_100.0;

/// A solution as SVG: a frame for each move with its arrows, or one animated board.
///
/// ```
/// use pegsol_core::{Board, Position, Solution, Storyboard};
///
/// let board = Board::triangle(4)?;
/// let start = Position::with_vacancies(&board, [board.hole("a2")?])?;
/// let solution: Solution = "a4-a2, a1-a3, c4-a4-a2, c3-a3-a1-c3, d4-b2".parse()?;
/// let storyboard = Storyboard::new(&start, &solution)?.title("T4 in five moves");
/// assert!(storyboard.to_svg().contains("3. c4-a4-a2"));
/// assert!(storyboard.to_animated_svg().contains("<animate"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Storyboard {
    /// The position before each move, and then the last one.
    positions: Vec<Position>,
    solution: Solution,
    title: String,
    notation: Notation,
}

impl Storyboard {
    /// The most holes on a storyboard's board.
    pub const MAX_HOLES: usize = 512;

    /// The storyboard of these jumps, played from `start`. They need not finish the game.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Storyboard::MAX_HOLES`], or a jump is illegal.
    pub fn new<Item>(
        start: &Position,
        jumps: impl IntoJumps<Item>,
    ) -> Result<Storyboard, PictureError> {
        Storyboard::check_size(start.board())?;
        let mut replay = Replay::new(start.clone());
        let (mut positions, mut solution) = (vec![start.clone()], Solution::new());
        for jump in jumps.into_jumps() {
            replay.play(jump)?;
            solution.push(jump);
            positions.truncate(replay.move_count());
            positions.push(replay.position().clone());
        }
        let notation = Notation::new(start.board());
        Ok(Storyboard { positions, solution, title: String::new(), notation })
    }

    /// Checks that a board is small enough, before any time goes into solving it.
    ///
    /// # Errors
    ///
    /// If the board has more than [`Storyboard::MAX_HOLES`].
    pub fn check_size(board: &Board) -> Result<(), PictureError> {
        check_size(board, Storyboard::MAX_HOLES)
    }

    /// Sets the line of text at the top.
    #[must_use]
    pub fn title(self, title: impl Into<String>) -> Storyboard {
        Storyboard { title: title.into(), ..self }
    }

    /// Sets how the captions name holes.
    #[must_use]
    pub fn notation(self, notation: &Notation) -> Storyboard {
        Storyboard { notation: notation.clone(), ..self }
    }

    /// The SVG document with a frame for each move, and one for the last position.
    pub fn to_svg(&self) -> String {
        let drawing = Drawing::new(self.positions[0].board());
        let cell =
            Point(drawing.size.0.max(110.0) + GUTTER, drawing.size.1 + CAPTION + 2.0 * GUTTER);
        let frames = self.positions.len();
        let most_across = (PAGE / cell.0).max((frames as f64).sqrt()).max(1.0) as usize;
        let rows = frames.div_ceil(most_across);
        let columns = frames.div_ceil(rows);
        let room = ((cell.0 - GUTTER) / (CAPTION * svg::CHARACTER_WIDTH)) as usize;

        let wood = drawing.wood();
        let mut moves = self.solution.moves();
        let mut content = String::new();
        for (index, position) in self.positions.iter().enumerate() {
            let mut board =
                wood.clone() + &drawing.sockets(position.vacancies()) + &drawing.pegs(position);
            let mut caption = "End".to_owned();
            if let Some(next) = moves.next() {
                board += &drawing.arrows(next.jumps());
                let path: Vec<String> = next.path().map(|hole| self.notation.name(hole)).collect();
                caption = fit_caption(index + 1, &path, room);
                board.insert_str(0, &format!("<title>{}</title>\n", join(&path, "-")));
            }
            let below = Point(drawing.size.0 / 2.0, drawing.size.1 + GUTTER);
            board += &svg::text(below, CAPTION, INK, &caption);
            let corner =
                Point((index % columns) as f64 * cell.0, (index / columns) as f64 * cell.1);
            content +=
                &svg::translated(corner + Point((cell.0 - drawing.size.0) / 2.0, 0.0), &board);
        }
        let size = Point(columns as f64 * cell.0, rows as f64 * cell.1 - GUTTER);
        svg::document(&self.title, size, &content)
    }

    /// The SVG document in which the pegs jump, over and over. A viewer that does not animate
    /// shows the start.
    pub fn to_animated_svg(&self) -> String {
        let start = &self.positions[0];
        let drawing = Drawing::new(start.board());
        let content = drawing.wood()
            + &drawing.sockets(start.board().holes())
            + &animation::pegs(&drawing, start, self.solution.jumps());
        svg::document(&self.title, drawing.size, &content)
    }
}

/// `7. a1-a3-c3`, with the middle of the path left out if it is longer than `room`.
fn fit_caption(number: usize, path: &[String], room: usize) -> String {
    let last = &path[path.len() - 1];
    let mut shortened = (1..path.len() - 1)
        .rev()
        .map(|kept| format!("{number}. {}…{last}", join(&path[..kept], "-")));
    let whole = format!("{number}. {}", join(path, "-"));
    if whole.len() <= room {
        return whole;
    }
    shortened.find(|caption| caption.chars().count() <= room).unwrap_or(whole)
}
