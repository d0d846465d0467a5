//! The easier game of `reach`, played with each set of movers that a real game could have.
//!
//! Say that the smallest cover of the full regions has `c` holes. The pegs that make their first
//! move from now on cover the regions, and there are no more of them than moves may begin. With `c`
//! moves they are a smallest cover. With `c + 1` they are one of these:
//!
//! 1. A smallest cover. The spare move may be a second one by the peg that is moving now.
//! 2. A peg that is not critical, and a smallest cover of the regions without it.
//! 3. Critical pegs only, with one too many in one group of regions. There they are a smallest cover
//!    and another peg, or else taken in turn, one of them is not critical for what the others left.
//!
//! A position is lost if the easier game is lost with each such set.
//!
//! The sets are searched depth first, by branch and bound. A node has chosen some movers, and lets
//! every peg move that is critical for the regions that are left. More movers only make the game
//! easier, so if that is lost, so is every set below the node. Otherwise it branches on which of its
//! critical pegs breaks one region. A branch bars the pegs of the branches before it, which have
//! all the sets with those pegs.

use pegsol_core::{Lattice, Pegs};

use super::cover::Cover;
use super::linear::Probe;
use super::reach::{Query, Reach};
use super::regions::RegionSet;
use crate::cpu;
use crate::problem::Instance;

/// Whether the test is worth making. On the square lattice it costs more than it saves.
pub(crate) fn movers_pay(instance: &Instance) -> bool {
    instance.board.as_ref().is_none_or(|board| board.lattice() != Lattice::Square)
}

/// Some sets of movers, of one probe.
#[derive(Clone, Copy)]
struct Node<const N: usize> {
    chosen: Pegs<N>,
    barred: Pegs<N>,
    /// The regions that a smallest cover is still to be chosen for.
    full: RegionSet,
    /// In case 3, the group that has the extra peg, while all its critical pegs are let move.
    loose: RegionSet,
}

/// A round takes no more probes once it has so many games, or its probes so many nodes. That bounds the
/// memory of the test.
const MAX_GAMES: usize = 1024;
const MAX_NODES: usize = 12 << 10;

/// A probe whose test is under way.
struct Open<const N: usize> {
    /// Its place among the probes.
    index: usize,
    /// How many of its nodes the next round may play.
    share: usize,
    waiting: Vec<Node<N>>,
    /// The nodes of case 3 that have won. Each may have thousands below it, so they are opened one at a
    /// time, when nothing else waits.
    loose: Vec<Node<N>>,
}

/// For each probe, which has no move to spare or one, whether some set of movers wins. It adds the
/// games that it plays to `games`. Those of one probe do not depend on the others.
#[inline(never)]
pub(crate) fn are_alive<const N: usize>(
    cover: &Cover<N>,
    reach: &Reach,
    probes: &[Probe<N>],
    games: &mut usize,
) -> Vec<bool> {
    if probes.is_empty() {
        return Vec::new();
    }
    cpu::dispatch(
        #[inline(always)]
        |_| play_rounds(cover, reach, probes, games),
    )
}

#[inline(always)]
fn play_rounds<const N: usize>(
    cover: &Cover<N>,
    reach: &Reach,
    probes: &[Probe<N>],
    games: &mut usize,
) -> Vec<bool> {
    let mut are_alive: Vec<bool> = vec![false; probes.len()];
    let (mut open, mut unused): (Vec<Open<N>>, Vec<Vec<Node<N>>>) = (Vec::new(), Vec::new());
    let (mut queries, mut played) = (Vec::new(), Vec::new());
    let mut unopened = 0..probes.len();

    // Each round plays some nodes of many probes, so that the games can run side by side. A probe
    // that has lasted is likely to be lost, and to need all its nodes, so its share doubles.
    while !(open.is_empty() && unopened.is_empty()) {
        let mut nodes: usize = 0;
        for slot in 0.. {
            if slot == open.len() {
                let Some(index) = unopened.next() else { break };
                let mut waiting = unused.pop().unwrap_or_default();
                are_alive[index] = begin(cover, &probes[index], &mut |node| waiting.push(node));
                open.push(Open { index, share: 2, waiting, loose: Vec::new() });
            }
            let Open { index, share, waiting, loose } = &mut open[slot];
            if waiting.is_empty()
                && let Some(node) = loose.pop()
            {
                tighten(cover, node, &mut |node| waiting.push(node));
            }
            let (probe, taken) = (&probes[*index], waiting.len().min(*share));
            if queries.len() + taken > MAX_GAMES {
                break;
            }
            for node in waiting.drain(waiting.len() - taken..).rev() {
                let critical = cover.needed(node.full).critical & !node.barred;
                let later = node.chosen | critical;
                queries.push(Query { pegs: probe.pegs, first: probe.moving(), later });
                played.push((slot, node, critical));
            }
            *share = (2 * *share).min(MAX_GAMES / 2);
            nodes += waiting.len();
            if nodes > MAX_NODES {
                break;
            }
        }
        *games += queries.len();
        for winner in reach.winners(&queries).into_iter().rev() {
            let (slot, node, critical) = played[winner];
            let Open { index, waiting, loose, .. } = &mut open[slot];
            if node.loose != 0 {
                loose.push(node);
            } else if !are_alive[*index] {
                are_alive[*index] = branch(cover, node, critical, &mut |node| waiting.push(node));
            }
        }
        queries.clear();
        played.clear();
        let settled =
            open.extract_if(.., |at| are_alive[at.index] || at.waiting.len() + at.loose.len() == 0);
        for Open { mut waiting, .. } in settled {
            waiting.clear();
            unused.extend((waiting.capacity() <= 64).then_some(waiting));
        }
    }
    are_alive
}

/// Pushes a probe's first nodes, the likeliest to win last. True if it is alive with none.
#[inline(always)]
fn begin<const N: usize>(
    cover: &Cover<N>,
    probe: &Probe<N>,
    push: &mut impl FnMut(Node<N>),
) -> bool {
    let needed = cover.needed(probe.full);
    let root = Node { chosen: Pegs::EMPTY, barred: Pegs::EMPTY, full: probe.full, loose: 0 };
    if needed.moves == probe.moves {
        // The root's own game is played before a position is stored.
        return branch(cover, root, needed.critical, push);
    }
    for group in &cover.regions.groups {
        let loose = probe.full & ((1 << group.len()) - 1) << group.start;
        let own = cover.needed(loose);
        // If there are no more critical pegs than a cover has, there is none to add.
        if own.critical.len() > usize::from(own.moves) {
            push(Node { chosen: own.critical, full: probe.full ^ loose, loose, ..root });
        }
    }
    let mut barred = Pegs::EMPTY;
    for peg in (probe.pegs & !probe.moving() & !needed.critical).iter() {
        push(Node {
            chosen: Pegs::single(peg),
            barred,
            full: probe.full & !cover.covering(peg),
            loose: 0,
        });
        barred |= Pegs::single(peg);
    }
    push(Node { chosen: probe.moving(), ..root });
    false
}

/// Pushes a node for each critical peg of one region. True if no region has a choice, so that the
/// node's pegs are a set of movers.
#[inline(always)]
fn branch<const N: usize>(
    cover: &Cover<N>,
    mut node: Node<N>,
    critical: Pegs<N>,
    push: &mut impl FnMut(Node<N>),
) -> bool {
    // The choice in a large region matters most, since its holes are of every colour.
    let (mut choices, mut best) = (Pegs::EMPTY, 0);
    for region in Pegs::from_bits(node.full).iter() {
        let holes = cover.region(region);
        let able = (holes & critical).len();
        if able == 0 {
            return false;
        } else if able > 1 && 16 * holes.len() - able > best {
            (choices, best) = (holes & critical, 16 * holes.len() - able);
        }
    }
    for peg in choices.iter() {
        push(Node {
            chosen: node.chosen | Pegs::single(peg),
            full: node.full & !cover.covering(peg),
            ..node
        });
        node.barred |= Pegs::single(peg);
    }
    choices.is_empty()
}

/// Pushes the nodes of case 3 for one group, whose critical pegs are the node's chosen ones.
fn tighten<const N: usize>(cover: &Cover<N>, node: Node<N>, push: &mut impl FnMut(Node<N>)) {
    let Node { chosen: critical, loose, .. } = node;
    let root = Node { chosen: Pegs::EMPTY, barred: Pegs::EMPTY, full: node.full | loose, loose: 0 };
    critical.iter().for_each(|peg| push(Node { chosen: Pegs::single(peg), ..root }));
    let mut partial: Vec<Node<N>> = vec![Node { barred: !critical, ..root }];
    while let Some(mut node) = partial.pop() {
        let Some(region) = Pegs::from_bits(node.full & loose).iter().next() else { continue };
        let still_critical = cover.needed(node.full & loose).critical;
        for peg in (cover.region(region) & !node.barred).iter() {
            let next = Node {
                chosen: node.chosen | Pegs::single(peg),
                full: node.full & !cover.covering(peg),
                ..node
            };
            if still_critical.contains(peg) {
                partial.push(next);
            } else {
                // The other groups' pegs are not barred.
                push(Node { barred: next.barred & critical, ..next });
            }
            node.barred |= Pegs::single(peg);
        }
    }
}

#[cfg(test)]
mod tests {
    use pegsol_core::{Pegs, Problem};

    use super::super::{Cover, Probe, Query, Reach, Regions, STOPPED};
    use super::{are_alive, begin, branch, tighten};
    use crate::problem::{Bits, Ends, Instance, compile};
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
        begin(cover, probe, &mut |node| nodes.push(node));
        while let Some(node) = nodes.pop() {
            let critical = cover.needed(node.full).critical & !node.barred;
            if node.loose != 0 {
                tighten(cover, node, &mut |node| nodes.push(node));
            } else if branch(cover, node, critical, &mut |node| nodes.push(node)) {
                leaves.push(node.chosen | critical);
            }
        }
        leaves
    }

    #[test]
    fn it_agrees_with_playing_every_set_of_movers() {
        let (mut random, mut seen) = (Random::default(), [0; 2]);
        for name in ["T6", "T7", "T8", "T9", "5x5", "8x3", "diamond:4+diagonals"] {
            let instance = Instance::new(&Problem::any_vacancy(&name.parse().unwrap()));
            let (rules, numbering) = compile::<1>(&instance);
            let cover = Cover::new(Regions::new(&instance, &numbering));
            let regions =
                Vec::from_iter((0..cover.regions.holes.len()).map(|bit| cover.region(bit)));
            let reach =
                Reach::new(&numbering, Bits::EMPTY, &Ends::feasible(&numbering, &instance).goals);
            for round in 0..6000 {
                // A chain of small regions that overlap, and a few other pegs.
                let mut pegs = regions[random.below(regions.len())];
                for _ in 0..random.below(8) {
                    let adds = |region: &&Pegs| (**region & !pegs).len() == 1 && region.len() > 1;
                    let next = Vec::from_iter(regions.iter().filter(adds));
                    pegs |= next.get(random.below(next.len())).map_or(pegs, |&&region| region);
                }
                pegs |= rules.holes() & Pegs::from_bits(random.next() & random.next());
                let mover =
                    pegs.iter().nth(random.below(2 * pegs.len())).map_or(STOPPED, |at| at as u8);
                let mut probe = Probe::new(&cover, pegs, mover, 0);
                let needed = cover.needed(probe.full).moves;
                probe.moves = needed + round as u8 % 2;
                if needed == 0 || pegs.len() > 15 {
                    continue;
                }
                let sets =
                    (needed..=probe.moves).flat_map(|len| subsets(pegs ^ probe.moving(), len));
                let sets = sets.filter(|&set| cover.full(pegs & !probe.moving() & !set) == 0);
                let games = sets.map(|set| {
                    let again =
                        if set.len() < probe.moves.into() { probe.moving() } else { Pegs::EMPTY };
                    Query { pegs, first: probe.moving(), later: set | again }
                });
                let games: Vec<Query<1>> = games.collect();
                // With one set and no move to spare, the game is left to `reach` itself.
                if games.len() > 1 || probe.moves > needed {
                    let leaves = leaves(&cover, &probe);
                    let is_tried = |set: Pegs| leaves.iter().any(|&leaf| (set & !leaf).is_empty());
                    assert!(games.iter().all(|game| is_tried(game.later)), "{name} {probe:?}");
                    let wins = !reach.winners(&games).is_empty();
                    assert_eq!(
                        are_alive(&cover, &reach, &[probe], &mut 0),
                        [wins],
                        "{name} {probe:?}"
                    );
                    seen[usize::from(wins)] += 1;
                }
            }
        }
        assert!(seen.iter().all(|&count| count > 500), "{seen:?}");
    }
}
