//! serde support. Values travel in notation, and are validated on the way in.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::game::mismatch::End;
use crate::text::excerpt::excerpt;
use crate::{Board, ClassMismatch, Goal, Hole, HoleError, Jump, Lattice, Move};
use crate::{Position, PositionClass, Problem, Shape, Solution, Symmetry};

/// Implements `Serialize` and `Deserialize` through a plain form. The first closure makes what is
/// written, and the second validates the form that was read. It is exported for the other `pegsol`
/// crates alone.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_as_form {
    ($name:ty => $form:ty, |$value:ident| $write:expr, |$given:pat_param| $read:expr) => {
        impl ::serde::Serialize for $name {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                ::serde::Serialize::serialize(&$write, serializer)
            }
        }

        impl<'de> ::serde::Deserialize<'de> for $name {
            fn deserialize<D: ::serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                let $given: $form = ::serde::Deserialize::deserialize(source)?;
                $read.map_err(::serde::de::Error::custom)
            }
        }
    };
    // These travel as text, by `Display` and `FromStr`.
    ($($name:ty),*) => {$(
        $crate::serde_as_form!($name => String, |it| format_args!("{it}"), |text| text.parse::<$name>());
    )*};
}

type Invalid = Box<dyn std::error::Error>;

serde_as_form!(Hole, Jump, Move, Lattice, Board);
serde_as_form!(Shape => String, |shape| format_args!("{shape}"), |text| parse_shape(&text));
serde_as_form!(PositionClass => String, |class| format_args!("{class}"), |text| parse_class(&text));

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

serde_as_form!(Symmetry => SymmetryForm,
    |of| SymmetryForm { matrix: of.matrix, shift: of.shift },
    |form| form.validate());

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

serde_as_form!(Position => PositionForm,
    |of| PositionForm { board: of.board().clone(), holes: Holes::of(of) },
    |form| form.holes.on(&form.board));

/// `{"board": "triangle:5", "start": {"vacate": ["a1"]}, "goal": {"pegs": ["a1"]}}`, where no
/// start means any vacancy and no goal means one peg anywhere.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ProblemForm {
    board: Board,
    start: Option<Holes>,
    goal: Option<Holes>,
}

serde_as_form!(Problem => ProblemForm,
    |of| ProblemForm {
        board: of.board().clone(),
        start: of.start().map(Holes::of),
        goal: of.goal().position().map(Holes::of),
    },
    |form| form.validate());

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

serde_as_form!(ClassMismatch => MismatchForm,
    |of| MismatchForm { lattice: of.lattice, start: of.start.clone(), goal: of.goal.clone() },
    |form| form.validate());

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
