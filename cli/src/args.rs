//! The commands and their flags.

use std::path::{Path, PathBuf};

use clap::{Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use pegsol::{Aim, Coordinates, Lattice, Symbols};

use crate::limits::LimitArgs;
use crate::stream::is_standard_stream;

const AFTER_HELP: &str = "\
Examples:
  pegsol solve english
  pegsol solve english --vacate c1 --finish c1
  pegsol solve T5 --vacate 1 --numbers --steps
  pegsol solve french --vacate d4 --leave fewest
  pegsol shortest triangle:8
  pegsol shortest T9 --json | pegsol check
  pegsol solve T1000 | pegsol verify T1000

Exit codes:
  0  solved, valid, confirmed, or done
  1  impossible, or the solution is invalid, or a claim is refuted
  2  bad input, or input past a stated limit
  3  undecided: a limit was hit before any answer";

/// Solve, count, verify and draw peg solitaire problems on any board.
///
/// A jump removes one peg. A move is one or more jumps in a row by the same peg.
#[derive(Debug, Parser)]
#[command(name = "pegsol", version, after_help = AFTER_HELP)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Find any solution, or the reason that there is none
    ///
    /// With no start, the central game is tried first, if the board has a centre.
    Solve {
        #[command(flatten)]
        problem: ProblemArgs,
        /// Take only a solution of at most N moves
        #[arg(long, value_name = "N", allow_negative_numbers = true)]
        #[arg(conflicts_with_all = ["leave", "reach"])]
        max_moves: Option<usize>,
        #[command(flatten)]
        aim: AimArgs,
        /// Print every solution, a line each, as it is found
        #[arg(long, conflicts_with_all = ["max_moves", "leave", "reach", "steps"])]
        all: bool,
        /// Draw the board after each move
        #[arg(long)]
        steps: bool,
    },
    /// Find the fewest moves; at a limit, the best found and a lower bound
    Shortest {
        #[command(flatten)]
        problem: ProblemArgs,
        /// Draw the board after each move
        #[arg(long)]
        steps: bool,
        /// Print every shortest solution, a line each, as it is found
        #[arg(long, conflicts_with = "steps")]
        all: bool,
    },
    /// Find the fewest moves for every distinct pair of a vacancy and a finish
    Catalogue {
        #[arg(help = BOARD_HELP)]
        board: PathBuf,
    },
    /// Count solutions, positions or games
    Count {
        /// What to count
        what: Counted,
        #[command(flatten)]
        problem: ProblemArgs,
        /// Count as one those that a symmetry of the problem maps onto each other
        #[arg(long)]
        up_to_symmetry: bool,
        /// Print one count a line, for 0 jumps, 1 jump and so on
        #[arg(long)]
        by_jump: bool,
    },
    /// Replay a solution, and say whether it is valid
    Verify {
        #[command(flatten)]
        problem: ProblemArgs,
        /// The solution [default: standard input]
        file: Option<PathBuf>,
        #[command(flatten)]
        aim: AimArgs,
    },
    /// Confirm or refute each claim that solve, shortest or catalogue printed with --json
    Check {
        /// The JSON, or - for standard input
        #[arg(default_value = "-")]
        file: PathBuf,
    },
    /// Say of each legal jump whether it still wins
    Hint {
        #[command(flatten)]
        problem: ProblemArgs,
    },
    /// Show the position, its holes' names, its class, and the finishes that parity allows
    Show {
        #[command(flatten)]
        problem: ProblemArgs,
    },
    /// Make a solvable position
    Puzzle(PuzzleArgs),
    /// Print a script that completes pegsol's commands and flags in a shell
    Completions {
        /// The shell that is to read the script
        shell: Shell,
    },
}

impl Command {
    /// Whether its search keeps only its newest layers, which can be on disk or in a cluster.
    pub(crate) fn has_layers(&self) -> bool {
        match self {
            Command::Solve { max_moves, .. } => max_moves.is_some(),
            Command::Count { what, .. } => !matches!(what, Counted::Solutions | Counted::Winning),
            Command::Verify { .. }
            | Command::Check { .. }
            | Command::Hint { .. }
            | Command::Show { .. }
            | Command::Completions { .. }
            | Command::Puzzle(_) => false,
            _ => true,
        }
    }

    /// The arguments that may name a file to read, with `-` for standard input.
    pub(crate) fn inputs(&self) -> Vec<&Path> {
        let (problem, solution) = match self {
            Command::Puzzle(PuzzleArgs { board, .. }) | Command::Catalogue { board } => {
                return vec![board];
            }
            Command::Check { file } => return vec![file],
            Command::Completions { .. } => return Vec::new(),
            Command::Verify { problem, file, .. } => {
                (problem, file.as_deref().or(Some(Path::new("-"))))
            }
            Command::Solve { problem, .. }
            | Command::Shortest { problem, .. }
            | Command::Count { problem, .. }
            | Command::Hint { problem }
            | Command::Show { problem } => (problem, None),
        };
        let goal = problem.finish.as_deref().map(Path::new);
        [Some(&*problem.board), goal, solution].into_iter().flatten().collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Counted {
    /// Sequences of jumps from the start to the goal
    Solutions,
    /// Positions that can be reached from the start
    Reachable,
    /// Positions that lie on some solution
    Winning,
    /// Positions that can be reached and have no jump left
    DeadEnds,
    /// Games played until no jump is left; by jump, all sequences of so many jumps
    Games,
}

const BOARD_HELP: &str = "triangle:N (or T5), rhombus:N, hexagon:N, rectangle:WxH (or 9x9), \
    square:N, diamond:N, english (or hi-q), french (or european), wiegleb, cracker-barrel, \
    a usual number of holes (15, 33, 37, 41 or 45), or a file with a diagram (- for standard input)";

#[derive(Debug, clap::Args)]
pub(crate) struct ProblemArgs {
    #[arg(help = BOARD_HELP)]
    pub(crate) board: PathBuf,
    /// Start with only these holes empty, as in a1, centre or 1,5 [default: any one]
    #[arg(long, visible_alias = "empty", value_name = "HOLES", conflicts_with = "pegs")]
    pub(crate) vacate: Option<String>,
    /// Start with pegs in only these holes
    #[arg(long, value_name = "HOLES")]
    pub(crate) pegs: Option<String>,
    /// End with pegs in only these holes, or as in a diagram's file [default: one peg anywhere]
    #[arg(long, visible_alias = "end", value_name = "HOLES")]
    pub(crate) finish: Option<String>,
}

/// What to play for, in place of a finish.
#[derive(Debug, clap::Args)]
pub(crate) struct AimArgs {
    /// Play until no jump is left, and leave the fewest pegs, the most, or exactly N
    #[arg(long, value_name = "fewest|most|N", conflicts_with_all = ["finish", "reach"])]
    #[arg(value_parser = pegs_to_leave, allow_negative_numbers = true)]
    pub(crate) leave: Option<Aim>,
    /// Get any peg to this hole, whatever else is left
    #[arg(long, value_name = "HOLE", conflicts_with = "finish")]
    pub(crate) reach: Option<String>,
}

fn pegs_to_leave(text: &str) -> Result<Aim, &'static str> {
    match text {
        "fewest" => Ok(Aim::FewestLeft),
        "most" => Ok(Aim::MostStranded),
        _ => text.parse().map(Aim::Leave).map_err(|_| "expected fewest, most or a number of pegs"),
    }
}

#[derive(Debug, clap::Args)]
pub(crate) struct PuzzleArgs {
    #[arg(help = BOARD_HELP)]
    pub(crate) board: PathBuf,
    /// The number of pegs
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub(crate) pegs: usize,
    /// The same seed gives the same puzzle [default: a new one each time]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub(crate) seed: Option<u64>,
    /// Where the last peg must be able to end [default: anywhere]
    #[arg(long, visible_alias = "end", value_name = "HOLE")]
    pub(crate) finish: Option<String>,
}

/// The flags that every command takes.
#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Allow diagonal jumps too, on any square board or diagram
    #[arg(long, global = true, help_heading = "Input")]
    pub(crate) diagonals: bool,
    /// Number the holes from 0, rather than 1
    #[arg(long, global = true, help_heading = "Input")]
    pub(crate) zero_based: bool,
    /// Read (4,2) and 42 as column-row or row-column, from 1; or from 0, as in row-column-0
    #[arg(long, global = true, help_heading = "Input", value_name = "ORDER")]
    #[arg(conflicts_with = "numbers")]
    pub(crate) coordinates: Option<Coordinates>,
    /// Read letters as Wolstenholme's holes of the English and French boards, as in --vacate x
    #[arg(long, global = true, help_heading = "Input")]
    pub(crate) letters: bool,
    /// A diagram's characters for a peg, an empty hole and perhaps a gap, as in Xo or '*O.'
    #[arg(long, global = true, help_heading = "Input", allow_hyphen_values = true)]
    pub(crate) symbols: Option<Symbols>,
    /// A diagram's lattice: triangular or square
    #[arg(long, global = true, help_heading = "Input")]
    pub(crate) lattice: Option<Lattice>,

    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Output")]
    pub(crate) json: bool,
    /// Print holes as numbers in reading order, rather than names
    #[arg(long, global = true, help_heading = "Output")]
    pub(crate) numbers: bool,
    /// Also draw the solution, the proof or the position in FILE (- for standard output)
    #[arg(long, global = true, help_heading = "Output", value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,
    /// What --svg draws
    #[arg(long, global = true, help_heading = "Output", value_name = "KIND", requires = "svg")]
    pub(crate) picture: Option<PictureKind>,
    /// The title of the picture
    #[arg(long, global = true, help_heading = "Output", value_name = "TEXT", requires = "svg")]
    pub(crate) title: Option<String>,

    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

impl Options {
    pub(crate) fn draws_to_output(&self) -> bool {
        self.svg.as_deref().is_some_and(is_standard_stream)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum PictureKind {
    /// A frame for each move of the solution, with arrows
    Storyboard,
    /// One board that plays the solution
    Animation,
    /// The map of purges of a constructed solution
    Plan,
    /// The start, with the holes' names
    Position,
    /// Merson regions, which need a move each
    Regions,
}
