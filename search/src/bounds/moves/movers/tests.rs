use std::collections::HashSet;

use pegsol_core::{Pegs, Problem, Triple};

use super::super::mover_sets::Node;
use super::super::{Cover, Probe, Query, Reach, Regions, STOPPED};
use super::{Depth, test_movers};
use crate::problem::{Bits, Instance, compile};
use crate::random::Random;

/// Each set of so many of the pegs.
fn subsets(pegs: Pegs, len: u8) -> Vec<Pegs> {
    let (Some(first), 1..) = (pegs.iter().next().map(Pegs::single), len) else {
        return Vec::from_iter((len == 0).then_some(Pegs::EMPTY));
    };
    let with = subsets(pegs ^ first, len - 1).into_iter().map(|rest| rest | first);
    with.chain(subsets(pegs ^ first, len)).collect()
}

/// The sets that the search would come to, if it won every game and never stopped.
fn leaves(cover: &Cover<1>, probe: &Probe<1>) -> Vec<Pegs> {
    let (mut nodes, mut leaves) = (Vec::new(), Vec::new());
    Node::roots(cover, probe, &mut nodes);
    while let Some(node) = nodes.pop() {
        let candidates = node.candidates(cover);
        if node.is_loose() {
            node.tighten(cover, &mut nodes);
        } else if node.branch(cover, candidates, &mut nodes) {
            leaves.push(node.chosen | candidates);
        }
    }
    leaves
}

/// The relaxed game, played a jump at a time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Relaxed {
    occupied: Pegs,
    standing: Pegs,
}

impl Relaxed {
    fn after(mut self, jumps: &[Triple], mut reached: Pegs) -> Relaxed {
        loop {
            let before = (self, reached);
            for &Triple { from, over, to } in jumps {
                if reached.contains(from)
                    && self.occupied.contains(over)
                    && !self.standing.contains(to)
                {
                    reached |= Pegs::single(to);
                    self.occupied |= reached;
                    self.standing &= !(Pegs::single(from) | Pegs::single(over));
                }
            }
            if before == (self, reached) {
                return self;
            }
        }
    }

    /// Whether so many moves by any pegs, one after another, could leave no peg standing.
    fn is_cleared_in(
        self,
        moves: u8,
        jumps: &[Triple],
        cover: &Cover<1>,
        seen: &mut HashSet<(Relaxed, u8)>,
    ) -> bool {
        if cover.needed(cover.full(self.standing)).moves > moves || !seen.insert((self, moves)) {
            return false;
        }
        let mut next = self
            .occupied
            .iter()
            .filter(|_| moves > 0)
            .map(|peg| self.after(jumps, Pegs::single(peg)));
        self.standing.is_empty()
            || next.any(|next| next.is_cleared_in(moves - 1, jumps, cover, seen))
    }
}

/// A chain of small regions that overlap, and a few other pegs.
fn position(cover: &Cover<1>, holes: Pegs, random: &mut Random) -> Pegs {
    let regions = Vec::from_iter((0..cover.regions.holes.len()).map(|bit| cover.region(bit)));
    let mut pegs = regions[random.below(regions.len())];
    for _ in 0..random.below(8) {
        let adds = |region: &&Pegs| (**region & !pegs).len() == 1 && region.len() > 1;
        let next = Vec::from_iter(regions.iter().filter(adds));
        pegs |= next.get(random.below(next.len())).map_or(pegs, |&&region| region);
    }
    pegs | holes & Pegs::from_bits(random.next() & random.next())
}

/// Shows `check` seeded probes with no move to spare or one. They may finish anywhere.
fn for_each_probe(mut check: impl FnMut(&Cover<1>, &Reach, &[Triple], Probe<1>)) {
    let mut random = Random::default();
    for name in ["T6", "T7", "T8", "T9", "5x5", "8x3", "diamond:4+diagonals"] {
        let instance = Instance::new(&Problem::any_vacancy(&name.parse().unwrap()));
        let (rules, numbering) = compile::<1>(&instance);
        let cover = Cover::new(Regions::new(&instance, &numbering));
        let reach = Reach::new(&numbering, Bits::EMPTY, &[numbering.holes]);
        for round in 0..6000 {
            let pegs = position(&cover, rules.holes(), &mut random);
            let mover =
                pegs.iter().nth(random.below(2 * pegs.len())).map_or(STOPPED, |at| at as u8);
            let mut probe = Probe::new(&cover, pegs, mover, 0);
            let needed = cover.needed(probe.full).moves;
            probe.moves = needed + round as u8 % 2;
            if needed > 0 && pegs.len() <= 15 {
                check(&cover, &reach, &numbering.triples, probe);
            }
        }
    }
}

#[test]
fn it_agrees_with_playing_every_set_of_movers() {
    let mut seen = [0; 2];
    for_each_probe(|cover, reach, _, probe| {
        let (pegs, first) = (probe.pegs, probe.moving());
        let sets = (0..=probe.moves).flat_map(|len| subsets(pegs ^ first, len));
        let sets = sets.filter(|&set| cover.full(pegs & !first & !set) == 0);
        let games = Vec::from_iter(sets.map(|set| {
            let again = if set.len() < probe.moves.into() { first } else { Pegs::EMPTY };
            Query { pegs, first, later: set | again }
        }));
        let leaves = leaves(cover, &probe);
        assert!(games.iter().all(|game| leaves.contains(&game.later)), "{probe:?}");
        let wins = !reach.winners(&games).is_empty();
        assert_eq!(test_movers(cover, reach, &[probe], Depth::Sets)[0].is_alive, wins, "{probe:?}");
        seen[usize::from(wins)] += 1;
    });
    assert!(seen.iter().all(|&count| count > 500), "{seen:?}");
}

#[test]
fn a_deadlock_is_found_only_where_no_order_of_any_moves_wins() {
    let (mut won, mut deadlocks, mut missed) = (0, 0, 0);
    for_each_probe(|cover, reach, jumps, probe| {
        let is_alive = |depth| test_movers(cover, reach, &[probe], depth)[0].is_alive;
        if is_alive(Depth::Sets) {
            let start =
                Relaxed { occupied: probe.pegs, standing: probe.pegs }.after(jumps, probe.moving());
            let wins = start.is_cleared_in(probe.moves, jumps, cover, &mut HashSet::new());
            match (is_alive(Depth::Orders), wins) {
                (true, true) => won += 1,
                (true, false) => missed += 1,
                (false, false) => deadlocks += 1,
                (false, true) => panic!("{probe:?} is cut"),
            }
        }
    });
    assert!(won > 300 && deadlocks > 300 && missed < deadlocks / 4, "{won} {deadlocks} {missed}");
}
