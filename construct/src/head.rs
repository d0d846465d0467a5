//! The purges that begin a strip.

use std::error::Error;
use std::sync::LazyLock;

use pegsol_core::{Board, Hole, Jump, Lattice, Solution, Symmetry};
use pegsol_purge::{MovingPurge, Purge, catalogue};

use crate::arm::{Arm, Openers};

/// The row of a head's coordinates that its block begins on, as the paper's trapezoid does. The
/// board that is left lies above.
pub(crate) const TOP_ROW: i32 = 3;

/// The first purge of a strip: it spans the rows, and its ends slant as the strip's do.
#[derive(Debug)]
pub(crate) struct Head {
    pub(crate) kind: Kind,
    /// The first and last columns of each row of the block. There are three, or six if the head
    /// is the whole of its strip.
    pub(crate) rows: Vec<[i32; 2]>,
    /// The catalyst, or a moving purge's room, in reading order.
    pub(crate) borrowed: Vec<Hole>,
    /// One for each state of the catalyst, in order. A moving purge has just one.
    pub(crate) scripts: Vec<Script>,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Fixed(Purge),
    Moving(MovingPurge),
}

/// One way to play a head.
#[derive(Debug)]
pub(crate) struct Script {
    pub(crate) jumps: Vec<Jump>,
    /// On the left and on the right, for an even and an odd number of columns.
    arms: [[Option<Arm>; 2]; 2],
}

impl Script {
    /// The arm that clears this many columns on one side. One column alone has none, since a
    /// 3-purge cannot be played at the edge of a board.
    pub(crate) fn arm(&self, side: usize, columns: u32) -> Option<&Arm> {
        self.arms[side][columns as usize % 2].as_ref().filter(|_| columns > 1)
    }
}

impl Head {
    fn new(kind: Kind, openers: &Openers) -> Head {
        let (block, borrowed, plays): (Vec<Hole>, _, Vec<(Vec<Hole>, Solution)>) = match &kind {
            Kind::Fixed(purge) => (
                purge.block().collect(),
                purge.catalyst().holes().to_vec(),
                purge
                    .sequences()
                    .map(|(state, jumps)| (state.vacancies().collect(), jumps))
                    .collect(),
            ),
            Kind::Moving(purge) => (
                purge.block().collect(),
                purge.room(),
                vec![(vec![purge.vacancy()], purge.jumps().clone())],
            ),
        };
        // The blocks are in reading order.
        let rows = block.chunk_by(|hole, next| hole.y() == next.y());
        let rows: Vec<[i32; 2]> = rows.map(|row| [row[0].x(), row[row.len() - 1].x()]).collect();
        let scripts = plays.into_iter().map(|(vacancies, jumps)| {
            let arms = [(0, -1), (1, 1)].map(|(side, way)| {
                let edge =
                    [Hole::new(rows[0][side], TOP_ROW), Hole::new(rows[2][side], TOP_ROW + 2)];
                let arm = |odd| openers.arm(edge, way, odd, (&vacancies, jumps.jumps()));
                if rows.len() == 3 { [false, true].map(arm) } else { [None, None] }
            });
            Script { jumps: jumps.into_iter().collect(), arms }
        });
        Head { scripts: scripts.collect(), kind, rows, borrowed }
    }

    /// Whether it can clear this many columns on one side, however it is played.
    pub(crate) fn reaches(&self, side: usize, columns: u32) -> bool {
        columns == 0 || self.scripts.iter().all(|script| script.arm(side, columns).is_some())
    }
}

/// What strips are made of on one lattice.
pub(crate) struct Kit {
    /// Each symmetry of the lattice, with its inverse.
    pub(crate) turns: Vec<(Symmetry, Symmetry)>,
    /// In order of preference.
    pub(crate) heads: Vec<Head>,
}

impl Kit {
    pub(crate) fn of(lattice: Lattice) -> &'static Kit {
        static TRIANGULAR: LazyLock<Kit> = LazyLock::new(|| {
            let trapezoid = catalogue::trapezoid();
            let mut kinds =
                vec![Kind::Fixed(trapezoid.clone()), Kind::Fixed(catalogue::wide_trapezoid())];
            kinds.extend(
                trapezoid.block().filter_map(catalogue::moving_trapezoid).map(Kind::Moving),
            );
            Kit::new(Lattice::Triangular, kinds)
        });
        static SQUARE: LazyLock<Kit> = LazyLock::new(|| {
            let purge = catalogue::fifteen_hole_purge().offset(0, TOP_ROW - 1);
            Kit::new(Lattice::Square, vec![Kind::Fixed(purge)])
        });
        if lattice == Lattice::Triangular { &TRIANGULAR } else { &SQUARE }
    }

    /// The kit of the catalogue's heads, and then the table's.
    fn new(lattice: Lattice, mut kinds: Vec<Kind>) -> Kit {
        let name = lattice.to_string();
        for line in
            include_str!("../tables/heads.txt").lines().filter(|line| line.starts_with(&name))
        {
            kinds.push(read(line).expect("the table's purges replay"));
        }
        let openers = Openers::new(lattice);
        Kit {
            turns: lattice.symmetries().map(|turn| (turn, turn.inverse())).collect(),
            heads: kinds.into_iter().map(|kind| Head::new(kind, &openers)).collect(),
        }
    }
}

/// Reads `block; jumps`, or `block; catalyst; jumps; jumps…`.
fn read(line: &str) -> Result<Kind, Box<dyn Error>> {
    let fields: Vec<&str> = line.split(';').collect();
    let block: Board = fields[0].parse()?;
    Ok(match fields[1..] {
        [jumps] => Kind::Moving(MovingPurge::new(&block, jumps.parse()?)?),
        _ => {
            let mut sequences: Vec<Solution> = Vec::new();
            for text in &fields[2..] {
                sequences.push(text.parse()?);
            }
            Kind::Fixed(Purge::new(&block, fields[1].parse()?, sequences)?)
        }
    })
}
