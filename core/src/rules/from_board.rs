//! The rules of a board on a lattice, and the way between its holes and their indices.

use super::compiled::{Draft, Rules, check_size};
use super::error::RulesError;
use super::pegs::Pegs;
use super::symmetries::{Map, NO_HOLE};
use super::triple::Triple;
use crate::{Board, Hole, Jump, Position};

impl<const WORDS: usize> Rules<WORDS> {
    /// The rules of a board, with all its symmetries.
    ///
    /// The holes' indices are chosen for speed, and may have gaps: where it can be done, each
    /// direction is one [`Lane`](crate::Lane). [`index`](Rules::index) and [`hole`](Rules::hole)
    /// convert. A board always gets the same indices at the same width.
    ///
    /// # Errors
    ///
    /// If the board has more holes than the words have bits.
    pub fn new(board: &Board) -> Result<Rules<WORDS>, RulesError> {
        let width = Pegs::<WORDS>::CAPACITY;
        check_size(board.hole_count(), width)?;
        let indices: Vec<usize> = choose_indices(board, width);
        let mut rules = Rules::compile(draft(board, &indices, width));
        rules.board = Some((board.clone(), indices));
        Ok(rules)
    }

    /// The board, if the rules were made from one. Otherwise every conversion gives `None`.
    pub fn board(&self) -> Option<&Board> {
        self.board.as_ref().map(|(board, _)| board)
    }

    /// The index of a hole of the board.
    pub fn index(&self, hole: Hole) -> Option<usize> {
        let (board, indices) = self.board.as_ref()?;
        Some(indices[board.index_of(hole)?])
    }

    /// The hole of the board with this index.
    pub fn hole(&self, index: usize) -> Option<Hole> {
        let (board, indices) = self.board.as_ref()?;
        board.hole_at(indices.iter().position(|&at| at == index)?)
    }

    /// The pegs of a position on the board.
    ///
    /// ```
    /// use pegsol_core::{Board, Position, Rules};
    ///
    /// let board = Board::triangle(5)?;
    /// let rules: Rules = Rules::new(&board)?;
    /// let position = Position::with_vacancies(&board, [board.hole("a1")?])?;
    /// let pegs = rules.pegs(&position).ok_or("another board")?;
    /// assert_eq!((pegs.len(), rules.position(pegs)), (14, Some(position)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pegs(&self, position: &Position) -> Option<Pegs<WORDS>> {
        self.board().filter(|&board| board == position.board())?;
        position.pegs().map(|at| self.index(at)).collect()
    }

    /// The position on the board with these pegs, if they are all in holes.
    pub fn position(&self, pegs: Pegs<WORDS>) -> Option<Position> {
        let (board, indices) = self.board.as_ref().filter(|_| (pegs & !self.holes()).is_empty())?;
        let mut indices = indices.iter();
        Some(Position::from_fn(board, |_| indices.next().is_some_and(|&at| pegs.contains(at))))
    }

    /// The triple of a jump that fits on the board.
    pub fn triple(&self, jump: Jump) -> Option<Triple> {
        let [from, over, to] = jump.holes().map(|hole| self.index(hole));
        Some(Triple { from: from?, over: over?, to: to? }).filter(|&triple| self.allows(triple))
    }

    /// The jump on the board that a triple stands for.
    pub fn jump(&self, triple: Triple) -> Option<Jump> {
        let jump = Jump::new(self.hole(triple.from)?, self.hole(triple.to)?).ok();
        jump.filter(|_| self.allows(triple))
    }
}

/// The jumps and the distinct symmetries of a board whose holes have these indices.
fn draft(board: &Board, indices: &[usize], width: usize) -> Draft {
    let index = |hole: Hole| indices[board.index_of(hole).expect("the hole is on the board")];
    let mut triples: Vec<Triple> = Vec::new();
    for jump in board.jumps() {
        triples.push(Triple {
            from: index(jump.from()),
            over: index(jump.over()),
            to: index(jump.to()),
        });
    }
    let mut maps: Vec<Map> = Vec::new();
    for symmetry in board.symmetries() {
        let mut map: Map = vec![NO_HOLE; width];
        for hole in board.holes() {
            map[index(hole)] = index(symmetry.apply(hole));
        }
        if !maps.contains(&map) {
            maps.push(map);
        }
    }
    let others = maps.split_off(1);
    Draft::new(indices.iter().copied().collect(), triples, others)
}

/// Indices of the form `a·x + b·y` modulo the width, if some `a` and `b` give each hole its own, and
/// otherwise reading order. Wrapping around fits more boards than rows of a fixed length would.
fn choose_indices(board: &Board, width: usize) -> Vec<usize> {
    let holes: Vec<Hole> = board.holes().collect();
    let mut indices: Vec<usize> = vec![0; holes.len()];
    // Multiplying `a` and `b` by an odd number only permutes the indices, so it is enough to try
    // the powers of two for `a`, the last of which is 0 modulo the width.
    for power in 0..=width.ilog2() {
        'steps: for b in 0..width {
            let mut taken: [u64; 8] = [0; 8];
            for (hole, index) in holes.iter().zip(&mut indices) {
                *index = (((hole.x() as usize) << power) + b * hole.y() as usize) & (width - 1);
                let bit: u64 = 1 << (*index % 64);
                if taken[*index / 64] & bit != 0 {
                    continue 'steps;
                }
                taken[*index / 64] |= bit;
            }
            return indices;
        }
    }
    (0..holes.len()).collect()
}
