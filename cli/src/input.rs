//! From arguments and diagram files to a problem.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use pegsol::{Aim, Problem, Reading};
use pegsol::{Board, BoardError, DiagramReader, Doubt, Goal, Hole, Lattice, Notation, Position};

use crate::advice;
use crate::args::{AimArgs, Options, ProblemArgs};
use crate::failure::Failure;
use crate::report::remark;
use crate::stream::is_standard_stream;

/// A problem as it was asked, and how its holes are read and printed.
pub(crate) struct Input {
    pub(crate) problem: Problem,
    pub(crate) notation: Notation,
    pub(crate) aim: Option<Aim>,
    pub(crate) max_moves: Option<usize>,
}

impl Input {
    pub(crate) fn new(problem: Problem, notation: Notation) -> Input {
        Input { problem, notation, aim: None, max_moves: None }
    }

    pub(crate) fn read(args: &ProblemArgs, options: &Options) -> Result<Input, Failure> {
        let is_any = |list: &str| list.eq_ignore_ascii_case("any");
        let goal_file = args.finish.as_deref().map(Path::new).filter(|path| is_file(path));
        let given = board(&args.board, goal_file.is_some(), options)?;
        let (board, drawn) = (given.problem().board(), given.problem().start());
        let notation = notation(board, options);
        let listed = |flag: &str, list: &str| {
            Position::with_pegs(board, holes(flag, list, &notation, options)?)
                .map_err(Failure::at(flag))
        };
        let has_blank = given.doubts().iter().any(|doubt| matches!(doubt, Doubt::Blank(_)));
        match drawn {
            Some(_) if args.vacate.is_some() || args.pegs.is_some() => {
                remark("The diagram gives the board, but not the start.");
            }
            Some(start) if start.peg_count() == board.hole_count() && !has_blank => {
                remark("Every hole has a peg. To start with a vacancy, add --vacate.");
            }
            _ => {}
        }
        let start: Option<Position> = match (&args.vacate, &args.pegs) {
            (Some(list), _) if is_any(list) => None,
            (Some(list), _) => Some(listed("--vacate", list)?.complement()),
            (_, Some(list)) => Some(listed("--pegs", list)?),
            (None, None) => drawn.cloned(),
        };
        let goal: Goal = match (args.finish.as_deref(), goal_file) {
            (None, _) => given.problem().goal().clone(),
            (Some(list), _) if is_any(list) => Goal::OnePeg,
            // As with a board's name, holes come before a file of the same name.
            (Some(list), Some(path)) if notation.holes(list).is_err() => {
                drawn_goal(path, &given, options)?.into()
            }
            (Some(list), _) => listed("--finish", list)?.into(),
        };
        let problem = start.map_or_else(|| Problem::any_vacancy(board), Problem::from);
        Ok(Input::new(problem.with_goal(goal).map_err(Failure::at("--finish"))?, notation))
    }

    /// What `--leave` or `--reach` asks for. It replaces a finish that a file gave.
    pub(crate) fn aim(
        &mut self,
        args: &AimArgs,
        options: &Options,
    ) -> Result<Option<Aim>, Failure> {
        let aim = match &args.reach {
            None => args.leave,
            Some(list) => match holes("--reach", list, &self.notation, options)?[..] {
                [hole] => Some(Aim::Reach(hole)),
                _ => return Err(Failure::input("--reach takes one hole")),
            },
        };
        if aim.is_some() && self.problem.goal().position().is_some() {
            remark("That finish plays no part with --leave or --reach.");
            self.problem = self.problem.clone().with_goal(Goal::OnePeg).map_err(Failure::input)?;
        }
        self.aim = aim;
        Ok(aim)
    }

    /// The start, for a command that cannot range over vacancies.
    pub(crate) fn start(&self, command: &str) -> Result<&Position, Failure> {
        self.problem.start().ok_or_else(|| {
            Failure::Input(format!("{command} needs a start: add --vacate or --pegs, or a diagram"))
        })
    }
}

pub(crate) fn notation(board: &Board, options: &Options) -> Notation {
    let notation =
        Notation::new(board).zero_based(options.zero_based).print_numbers(options.numbers);
    options.coordinates.into_iter().fold(notation.letters(options.letters), Notation::coordinates)
}

/// The holes that a flag lists. Pairs are echoed by name, since people count them in many ways.
pub(crate) fn holes(
    flag: &str,
    list: &str,
    notation: &Notation,
    options: &Options,
) -> Result<Vec<Hole>, Failure> {
    let holes = notation.holes(list).map_err(|error| {
        let is_path = flag == "--finish" && list.contains(['.', '/', '\\']);
        let no_file = if is_path { "; there is no file of that name either" } else { "" };
        Failure::Input(format!("{flag}: {}{no_file}", advice::on_holes(&error, list, notation)))
    })?;
    let names = || holes.iter().map(Hole::to_string).collect::<Vec<_>>().join(", ");
    if options.coordinates.is_none() && list.contains('(') {
        remark(format_args!(
            "Read {flag} {list} as {}: column, then row, from 0. --coordinates reads it another way.",
            names()
        ));
    } else if options.coordinates.is_some() && !list.contains(char::is_alphabetic) {
        remark(format_args!("Read {flag} {list} as {}.", names()));
    }
    Ok(holes)
}

/// The board with this name, or else the diagram or the stored problem in this file.
pub(crate) fn board(
    name: &Path,
    has_goal_file: bool,
    options: &Options,
) -> Result<Reading, Failure> {
    let text = name.to_string_lossy();
    let is_for_diagram = options.lattice.is_some() || (options.symbols.is_some() && !has_goal_file);
    if options.diagonals && options.lattice == Some(Lattice::Triangular) {
        return Err(Failure::input("--diagonals is for square boards, not --lattice triangular"));
    }
    match text.parse::<Board>() {
        Ok(_) if yields_to_file(&text) && name.is_file() => diagram_file(name, options),
        Ok(_) if is_for_diagram => Err(Failure::Input(format!(
            "--symbols and --lattice are for a diagram, and {text} is a board's name; \
             for a file of that name, write ./{text}"
        ))),
        Ok(board) if options.diagonals => {
            Ok(Problem::any_vacancy(&board.with_diagonals().map_err(Failure::at("--diagonals"))?)
                .into())
        }
        Ok(board) => Ok(Problem::any_vacancy(&board).into()),
        Err(_) if is_file(name) => diagram_file(name, options),
        Err(_) if text.contains(':') && text.ends_with(['P', 'H', 'O']) => {
            diagram(text.as_bytes(), "the ID", reader(options), "Read")
        }
        Err(error @ BoardError::Unknown(_)) => {
            Err(Failure::Input(format!("{error}; there is no file of that name either")))
        }
        Err(error) => Err(Failure::input(error)),
    }
}

/// Whether a file comes before the board of this name. It does for the names that an earlier release
/// took for a file's.
fn yields_to_file(name: &str) -> bool {
    let board = name.split('+').next().unwrap_or(name).trim();
    let names = ["hi-q", "cracker-barrel", "15", "33", "37", "41", "45"];
    names.iter().any(|each| each.eq_ignore_ascii_case(board))
}

fn diagram_file(path: &Path, options: &Options) -> Result<Reading, Failure> {
    diagram(open(path, "diagram")?, &source_name(path), reader(options), "Read")
}

/// The beginning of a source, which is enough to pass the limit on a diagram in any encoding.
fn beginning(source: impl Read, name: &str) -> Result<Vec<u8>, Failure> {
    let (mut text, most) = (Vec::new(), 8 * DiagramReader::MAX_CHARACTERS as u64);
    source.take(most).read_to_end(&mut text).map_err(Failure::at(name))?;
    Ok(text)
}

/// The pegs of the diagram in this file, which must be of the same board.
fn drawn_goal(path: &Path, start: &Reading, options: &Options) -> Result<Position, Failure> {
    let board = start.problem().board();
    let name = format!("--finish: {}", source_name(path));
    let text = beginning(open(path, "goal's diagram")?, &name)?;
    // It is read as the start's diagram would be, and failing that on the start's lattice.
    let is_alike = reader(options).read(&text[..]).is_ok_and(|drawn| drawn.board() == board);
    let reader = if is_alike { reader(options) } else { reader(options).lattice(board.lattice()) };
    let reading = diagram(&text[..], &name, reader, "Read the goal as")?;
    // Labels may have turned the start over, and a goal without them would not be turned with it.
    if start.doubts().contains(&Doubt::OtherLabels)
        && !reading.doubts().contains(&Doubt::OtherLabels)
    {
        return Err(Failure::Input(format!("{name} needs the same labels as the start's diagram")));
    }
    let drawn = reading.problem().start();
    let drawn = drawn.ok_or_else(|| Failure::Input(format!("{name} has no position")))?;
    // A diagram does not say how far the board is from the origin.
    let outline = |board: &Board| {
        let origin = board.runs()[0].first();
        let runs = board.runs().iter().flat_map(|run| [run.first(), run.last()]);
        (board.lattice(), runs.map(|end| end.offset(-origin.x(), -origin.y())).collect::<Vec<_>>())
    };
    if outline(drawn.board()) != outline(board) {
        return Err(Failure::Input(format!(
            "{name} is a diagram of another board than the start's"
        )));
    }
    let mut holes = drawn.board().holes();
    Ok(Position::from_fn(board, |_| holes.next().is_some_and(|hole| drawn.has_peg(hole))))
}

fn reader(options: &Options) -> DiagramReader {
    let reader = options.symbols.into_iter().fold(DiagramReader::new(), DiagramReader::symbols);
    options
        .diagonals
        .then_some(Lattice::Diagonal)
        .or(options.lattice)
        .into_iter()
        .fold(reader, DiagramReader::lattice)
}

/// Reads a diagram, and echoes it as understood.
fn diagram(
    mut source: impl Read,
    name: &str,
    reader: DiagramReader,
    verb: &str,
) -> Result<Reading, Failure> {
    const MAX_ECHOED: usize = 200_000;
    const MAX_NAMED: usize = 20;
    let text = beginning(&mut source, name)?;
    let reading = reader.read_problem(text.chain(source)).map_err(|error| {
        let advice = advice::on_diagram(error.kind(), &text, &reader);
        Failure::Input(format!("{name}: {error}{advice}"))
    })?;
    let passed = reading.passed_over();
    passed.iter().take(MAX_NAMED).for_each(|what| remark(format_args!("Passed over {what}.")));
    if passed.len() > MAX_NAMED {
        remark(format_args!("Passed over parts of {} more lines.", passed.len() - MAX_NAMED));
    }
    let problem = reading.problem();
    let (board, holes) = (problem.board(), problem.board().hole_count());
    let shape = board.without_diagonals().shape().map_or("a board".into(), |_| board.to_string());
    let heading = format!("{verb} {shape} on the {} lattice", board.lattice());
    match problem.start().map(|start| (start, start.peg_count())) {
        Some((start, pegs)) if holes <= MAX_ECHOED => {
            remark(format_args!(
                "{heading}, with pegs (X) in {pegs} of its {holes} holes:\n{start}"
            ));
        }
        Some((_, pegs)) => remark(format_args!("{heading}, with {pegs} pegs.")),
        None => remark(format_args!("{heading}, with no start.")),
    }
    if let Some(goal) = problem.goal().position() {
        let pegs =
            problem.finish().map_or(format!("{} holes", goal.peg_count()), |at| at.to_string());
        remark(format_args!("Its finish is at {pegs}, unless --finish gives another."));
        if problem.finish().is_none() && holes <= MAX_ECHOED {
            remark(goal);
        }
    }
    reading.doubts().iter().for_each(|doubt| remark(format_args!("Note: {doubt}.")));
    Ok(reading)
}

fn is_file(path: &Path) -> bool {
    is_standard_stream(path) || path.exists()
}

pub(crate) fn source_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`, that holds `what`.
pub(crate) fn open(path: &Path, what: &str) -> Result<Box<dyn Read>, Failure> {
    if is_standard_stream(path) {
        if io::stdin().is_terminal() {
            remark(format_args!("Type the {what}, and then Ctrl-D."));
        }
        return Ok(Box::new(io::stdin().lock()));
    }
    let file =
        if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    Ok(Box::new(file.map_err(Failure::at(format!("cannot read {}", path.display())))?))
}
