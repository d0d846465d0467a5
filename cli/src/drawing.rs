//! What `--svg` writes.

use std::path::Path;

use pegsol::pagoda::Packing;
use pegsol::search::Advice;
use pegsol::{Answer, Jump, Picture, PictureError, Position, Proof, Status, Storyboard};

use crate::args::{Options, PictureKind};
use crate::failure::Failure;
use crate::input::Input;
use crate::picture_file;
use crate::report::{remark, verdict};

/// The picture that was asked for, if any.
pub(crate) struct Drawing<'a> {
    request: Option<(&'a Path, PictureKind)>,
    title: &'a str,
    input: &'a Input,
}

impl<'a> Drawing<'a> {
    /// For a command that ends with a solution. What cannot be drawn is refused before any search.
    pub(crate) fn of_solution(input: &'a Input, options: &'a Options) -> Result<Self, Failure> {
        Drawing::new(input, options, PictureKind::Storyboard)
    }

    /// Draws the picture of a command that has no solution to show.
    pub(crate) fn of_problem(input: &Input, options: &Options) -> Result<(), Failure> {
        Drawing::of_position(input, options)?.solution([])
    }

    /// For a command that ends with something to say about the start.
    pub(crate) fn of_position(input: &'a Input, options: &'a Options) -> Result<Self, Failure> {
        if matches!(options.picture, Some(PictureKind::Storyboard | PictureKind::Animation)) {
            return Err(Failure::input("--picture: only solve, shortest and verify draw moves"));
        }
        Drawing::new(input, options, PictureKind::Position)
    }

    fn new(input: &'a Input, options: &'a Options, usual: PictureKind) -> Result<Self, Failure> {
        let request = options.svg.as_deref().map(|path| (path, options.picture.unwrap_or(usual)));
        if let Some((_, kind)) = request {
            let board = input.problem.board();
            let as_one_board = Picture::board(board).map(drop);
            if matches!(kind, PictureKind::Storyboard | PictureKind::Animation) {
                let advice = if as_one_board.is_ok() { "; try --picture plan" } else { "" };
                Storyboard::check_size(board)
                    .map_err(|error| Failure::Input(format!("--svg: {error}{advice}")))?;
            }
            as_one_board.map_err(Failure::at("--svg"))?;
        }
        Ok(Drawing { request, title: options.title.as_deref().unwrap_or(""), input })
    }

    pub(crate) fn is_wanted(&self) -> bool {
        self.request.is_some()
    }

    /// Draws an answer, by its own plan if a plan is wanted and it has one.
    pub(crate) fn answer(&self, answer: &Answer) -> Result<(), Failure> {
        match (self.request, answer.plan()) {
            (Some((_, PictureKind::Plan)), Some(plan)) => {
                self.still(plan.picture_with(&self.input.notation))
            }
            _ => self.solution(answer.jumps()),
        }
    }

    /// Draws a game of legal jumps.
    pub(crate) fn solution(&self, jumps: impl IntoIterator<Item = Jump>) -> Result<(), Failure> {
        let Some((_, kind)) = self.request else { return Ok(()) };
        let Input { problem, notation, .. } = self.input;
        let mut jumps = jumps.into_iter().peekable();
        let start = match jumps.peek() {
            None if problem.start().is_none() => Position::full(problem.board()),
            first => problem.start_for(first.copied()),
        };
        let storyboard = || {
            let storyboard = Storyboard::new(&start, jumps).map_err(Failure::at("--svg"))?;
            Ok::<Storyboard, Failure>(storyboard.title(self.title).notation(notation))
        };
        match kind {
            PictureKind::Storyboard => self.write(&storyboard()?.to_svg()),
            PictureKind::Animation => self.write(&storyboard()?.to_animated_svg()),
            PictureKind::Position => {
                let named = |picture: Picture| picture.labels(|hole| Some(notation.name(hole)));
                self.still(Picture::position(&start).map(named))
            }
            PictureKind::Regions => self.still(Packing::for_problem(problem).picture()),
            PictureKind::Plan => {
                let plan = pegsol::construct::construct(problem);
                self.still(plan.map_err(Failure::at("--picture plan"))?.picture_with(notation))
            }
        }
    }

    /// Draws the start with an arrow for each jump, coloured by its verdict.
    pub(crate) fn hints(&self, start: &Position, advice: &Advice) -> Result<(), Failure> {
        let Some((_, PictureKind::Position)) = self.request else { return self.solution([]) };
        let mark = |picture: Picture, status: Status| {
            let alike = advice.hints().iter().filter(|hint| hint.status() == status);
            picture.arrows(verdict(status), alike.map(|hint| hint.jump()))
        };
        self.still(Picture::position(start).map(|picture| {
            let statuses = [Status::Solved, Status::Impossible, Status::Undecided];
            statuses.into_iter().fold(picture.hole_key(&self.input.notation), mark)
        }))
    }

    /// Draws a proof in place of the solution that there is not.
    pub(crate) fn proof(&self, proof: &Proof) -> Result<(), Failure> {
        match self.request {
            None => Ok(()),
            Some((_, PictureKind::Position | PictureKind::Regions)) => self.solution([]),
            Some(_) => self.still(proof.picture_with(&self.input.notation)),
        }
    }

    /// Says that there is nothing to draw.
    pub(crate) fn nothing(&self) {
        if let Some((path, _)) = self.request {
            remark(format_args!("With no answer to draw, {} was not written.", path.display()));
        }
    }

    fn still(&self, picture: Result<Picture, PictureError>) -> Result<(), Failure> {
        let picture = picture.map_err(Failure::at("--svg"))?;
        self.write(
            &if self.title.is_empty() { picture } else { picture.title(self.title) }.to_svg(),
        )
    }

    fn write(&self, svg: &str) -> Result<(), Failure> {
        let Some((path, _)) = self.request else { return Ok(()) };
        picture_file::write(path, svg)
    }
}
