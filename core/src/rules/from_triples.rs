//! The rules of a board with any lines: from triples or from a graph, with the caller's symmetries.

use super::compiled::{Draft, Rules, check_size};
use super::error::RulesError;
use super::group::Group;
use super::pegs::{Pegs, Wide};
use super::symmetries::Symmetries;
use super::triple::Triple;

impl<const WORDS: usize> Rules<WORDS> {
    /// The rules with holes `0..holes`, and one jump for each `(from, over, to)`.
    ///
    /// A triple goes one way. For a line that is played both ways, list its
    /// [opposite](Triple::opposite) too.
    ///
    /// ```
    /// use pegsol_core::Rules;
    ///
    /// let ring: Rules = Rules::from_triples(6, (0..6).map(|at| (at, (at + 1) % 6, (at + 2) % 6)))?;
    /// assert_eq!(ring.triples().len(), 6);
    ///
    /// let error = Rules::<1>::from_triples(3, [(0, 1, 3)]).unwrap_err();
    /// assert_eq!(error.to_string(), "the triple (0, 1, 3) is off the board, whose holes are 0 to 2");
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first triple that is off the board, names a hole twice or is repeated; or that the holes
    /// do not fit the words, or there are more than [`Rules::MAX_JUMPS`].
    pub fn from_triples(
        holes: usize,
        triples: impl IntoIterator<Item = impl Into<Triple>>,
    ) -> Result<Rules<WORDS>, RulesError> {
        check_size(holes, Pegs::<WORDS>::CAPACITY)?;
        check_triples(holes, &mut triples.into_iter().map(Into::into)).map(Rules::compile)
    }

    /// The rules of a graph with vertices `0..vertices`, where a peg jumps along any path of two
    /// edges. An edge has no direction, and may be listed more than once.
    ///
    /// ```
    /// use pegsol_core::Rules;
    ///
    /// let star: Rules = Rules::from_edges(4, [(0, 1), (0, 2), (0, 3)])?;
    /// assert_eq!(star.triples().len(), 6);
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first edge that is a loop or leaves the graph, and as for [`Rules::from_triples`].
    pub fn from_edges(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Rules<WORDS>, RulesError> {
        check_size(vertices, Pegs::<WORDS>::CAPACITY)?;
        check_triples(vertices, &mut paths(vertices, &mut edges.into_iter())?.into_iter())
            .map(Rules::compile)
    }

    /// The same rules, with the group that some symmetries generate in place of their own.
    ///
    /// Each lists the images of the holes, in the order of their indices.
    ///
    /// ```
    /// use pegsol_core::Rules;
    ///
    /// let square: Rules = Rules::from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0)])?;
    /// let (turn, mirror) = ([1, 2, 3, 0], [3, 2, 1, 0]);
    /// assert_eq!(square.with_symmetries([turn, mirror])?.symmetry_count(), 8);
    /// # Ok::<(), pegsol_core::RulesError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one is not a permutation of the holes, or maps a jump to something else, or the group has
    /// more than [`Rules::MAX_SYMMETRIES`].
    pub fn with_symmetries(
        mut self,
        symmetries: impl IntoIterator<Item = impl AsRef<[usize]>>,
    ) -> Result<Rules<WORDS>, RulesError> {
        let holes: Vec<usize> = self.holes().iter().collect();
        let mut group = Group::new(&holes, self.triples(), Pegs::<WORDS>::CAPACITY);
        for (number, images) in symmetries.into_iter().enumerate() {
            group.add(number, images.as_ref())?;
        }
        self.symmetries = Symmetries::new(&group.members[1..]);
        Ok(self)
    }
}

const MAX_JUMPS: usize = Rules::<1>::MAX_JUMPS;

fn check_triples(
    holes: usize,
    triples: &mut dyn Iterator<Item = Triple>,
) -> Result<Draft, RulesError> {
    let mut listed: Vec<Triple> = Vec::new();
    // By starting hole, the middle and landing holes that have been listed with it.
    let mut seen: Vec<Vec<[usize; 2]>> = vec![Vec::new(); holes];
    for triple @ Triple { from, over, to } in triples {
        if from.max(over).max(to) >= holes {
            return Err(RulesError::OffBoard { triple, holes });
        } else if from == over || over == to || from == to {
            return Err(RulesError::RepeatedHole(triple));
        }
        match seen[from].binary_search(&[over, to]) {
            Ok(_) => return Err(RulesError::RepeatedTriple(triple)),
            Err(_) if listed.len() == MAX_JUMPS => return Err(RulesError::TooManyJumps(MAX_JUMPS)),
            Err(place) => seen[from].insert(place, [over, to]),
        }
        listed.push(triple);
    }
    Ok(Draft::new((0..holes).collect(), listed, Vec::new()))
}

/// A jump for each path of two edges.
fn paths(
    vertices: usize,
    edges: &mut dyn Iterator<Item = (usize, usize)>,
) -> Result<Vec<Triple>, RulesError> {
    let mut neighbours: Vec<Wide> = vec![Pegs::EMPTY; vertices];
    for edge @ (one, other) in edges {
        if one == other || one.max(other) >= vertices {
            return Err(RulesError::BadEdge { edge, vertices });
        }
        neighbours[one] |= Pegs::single(other);
        neighbours[other] |= Pegs::single(one);
    }
    let mut paths: Vec<Triple> = Vec::new();
    for (over, &ends) in neighbours.iter().enumerate() {
        for from in ends.iter() {
            for to in (ends ^ Pegs::single(from)).iter() {
                paths.push(Triple { from, over, to });
            }
            if paths.len() > MAX_JUMPS {
                return Err(RulesError::TooManyJumps(MAX_JUMPS));
            }
        }
    }
    Ok(paths)
}
