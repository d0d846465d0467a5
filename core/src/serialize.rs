//! serde support. Values travel in notation, and are validated on the way in.

use serde::de::{Deserializer, Error};
use serde::{Deserialize, Serialize, Serializer};

use crate::game::mismatch::End;
use crate::text::excerpt::excerpt;
use crate::{Board, ClassMismatch, Goal, Hole, HoleError, Jump, Lattice, Move};
use crate::{Position, PositionClass, Problem, Shape, Solution, Symmetry};

/// Serializes with `Display`, and deserializes with `FromStr` or the given function.
macro_rules! as_text {
    ($($name:ty),*) => { $(as_text!($name => str::parse::<$name>);)* };
    ($name:ty => $parse:expr) => {
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $parse(&String::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

/// Serializes as a plain form, made by `From<&Self>`, and deserializes by its `validate`.
macro_rules! as_form {
    ($name:ty => $form:ty) => {
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$form>::from(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$form>::deserialize(deserializer)?.validate().map_err(D::Error::custom)
            }
        }
    };
}

type Invalid = Box<dyn std::error::Error>;

as_text!(Hole, Jump, Move, Lattice, Board);
as_text!(Shape => parse_shape);
as_text!(PositionClass => parse_class);
as_form!(Position => PositionForm);
as_form!(Problem => ProblemForm);
as_form!(Symmetry => SymmetryForm);
as_form!(ClassMismatch => MismatchForm);

fn parse_shape(text: &str) -> Result<Shape, Invalid> {
    let shape: Shape = text.parse()?;
    Ok(shape.runs().map(|_| shape)?)
}

fn parse_class(text: &str) -> Result<PositionClass, String> {
    [Lattice::Triangular, Lattice::Square, Lattice::Diagonal]
        .into_iter()
        .flat_map(PositionClass::all)
        .find(|class| class.to_string() == text)
        .ok_or_else(|| format!("{:?} is not a position class", excerpt(text)))
}

/// A list of moves: `["a3-a1", "a1-a3-c3-a1"]`.
impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeSeq;
        let mut list = serializer.serialize_seq(Some(self.move_count()))?;
        self.moves().try_for_each(|each| list.serialize_element(&each))?;
        list.end()
    }
}

impl<'de> Deserialize<'de> for Solution {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Solution, D::Error> {
        let moves: Vec<Move> = Vec::deserialize(deserializer)?;
        Ok(moves.iter().flat_map(Move::jumps).copied().collect())
    }
}

/// `{"matrix": [[0, 1], [1, 0]], "shift": [2, 0]}`, which sends (x, y) to (y + 2, x).
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SymmetryForm {
    matrix: [[i32; 2]; 2],
    shift: (i32, i32),
}

impl From<&Symmetry> for SymmetryForm {
    fn from(&Symmetry { matrix, shift }: &Symmetry) -> SymmetryForm {
        SymmetryForm { matrix, shift }
    }
}

impl SymmetryForm {
    /// Symmetries of different lattices compose to shears, so any invertible matrix can arise.
    fn validate(self) -> Result<Symmetry, &'static str> {
        Some(Symmetry { matrix: self.matrix, shift: self.shift })
            .filter(|symmetry| matches!(symmetry.determinant(), -1 | 1))
            .ok_or("a symmetry's matrix must have a determinant of 1 or -1")
    }
}

/// Whichever of a position's pegs and vacancies are fewer.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Holes {
    Pegs(Vec<Hole>),
    Vacate(Vec<Hole>),
}

impl Holes {
    fn of(position: &Position) -> Holes {
        match position.minority() {
            (true, pegs) => Holes::Pegs(pegs.collect()),
            (false, vacancies) => Holes::Vacate(vacancies.collect()),
        }
    }

    fn on(self, board: &Board) -> Result<Position, HoleError> {
        match self {
            Holes::Pegs(pegs) => Position::with_pegs(board, distinct(pegs)?),
            Holes::Vacate(vacancies) => Position::with_vacancies(board, distinct(vacancies)?),
        }
    }
}

fn distinct(holes: Vec<Hole>) -> Result<Vec<Hole>, HoleError> {
    HoleError::check_distinct(&holes).map(|()| holes)
}

/// `{"board": "triangle:5", "holes": {"vacate": ["a1"]}}`
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PositionForm {
    board: Board,
    holes: Holes,
}

impl From<&Position> for PositionForm {
    fn from(position: &Position) -> PositionForm {
        PositionForm { board: position.board().clone(), holes: Holes::of(position) }
    }
}

impl PositionForm {
    fn validate(self) -> Result<Position, HoleError> {
        self.holes.on(&self.board)
    }
}

/// `{"board": "triangle:5", "start": {"vacate": ["a1"]}, "goal": {"pegs": ["a1"]}}`, where no
/// start means any vacancy and no goal means one peg anywhere.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProblemForm {
    board: Board,
    start: Option<Holes>,
    goal: Option<Holes>,
}

impl From<&Problem> for ProblemForm {
    fn from(problem: &Problem) -> ProblemForm {
        ProblemForm {
            board: problem.board().clone(),
            start: problem.start().map(Holes::of),
            goal: problem.goal().position().map(Holes::of),
        }
    }
}

impl ProblemForm {
    fn validate(self) -> Result<Problem, Invalid> {
        let start = self.start.map(|holes| holes.on(&self.board)).transpose()?;
        let goal = self.goal.map(|holes| holes.on(&self.board)).transpose()?;
        let problem = start.map_or_else(|| Problem::any_vacancy(&self.board), Problem::from);
        Ok(problem.with_goal(goal.map_or(Goal::OnePeg, Goal::Position))?)
    }
}

/// `{"lattice": "triangular", "start": {"classes": ["EMPTY"], "counts": [[9, 9, 9]]}, "goal": …}`
#[derive(Serialize, Deserialize)]
struct MismatchForm {
    lattice: Lattice,
    start: End,
    goal: End,
}

impl From<&ClassMismatch> for MismatchForm {
    fn from(mismatch: &ClassMismatch) -> MismatchForm {
        let ClassMismatch { lattice, start, goal } = mismatch.clone();
        MismatchForm { lattice, start, goal }
    }
}

impl MismatchForm {
    fn validate(self) -> Result<ClassMismatch, &'static str> {
        let MismatchForm { lattice, start, goal } = self;
        let is_consistent = |End { classes, counts }: &End| {
            if counts.is_empty() {
                !classes.is_empty()
                    && classes.is_sorted_by(|a, b| a < b)
                    && classes.iter().all(|class| class.lattice() == lattice)
            } else {
                counts.len() == lattice.labellings()
                    && *classes == [PositionClass::of_counts(lattice, counts)]
            }
        };
        if !is_consistent(&start) || !is_consistent(&goal) {
            return Err("the classes do not agree with the lattice and the counts");
        }
        Some(ClassMismatch { lattice, start, goal })
            .filter(ClassMismatch::is_mismatch)
            .ok_or("the start and the goal share a class")
    }
}
