//! A beam for any kind of position, which is a complete search when it has room for every one.

use pegsol_core::Pegs;

use super::played::Played;
use crate::Limit;
use crate::layers::store::Table;
use crate::problem::{Compiled, Holes};
use crate::runtime::{Budget, Buffer, CHUNK, Mix};

/// What a position is worth to an aim. Images under the rules' symmetries must be met or hopeless
/// together, since only one of them is kept.
#[derive(Clone, Copy)]
pub(super) enum Rank {
    Met,
    /// The lower, the likelier to lead to the aim.
    Open(u32),
    /// It is proven not to lead there.
    Hopeless,
}

/// How a pass ended.
pub(super) enum Pass {
    Found(Played),
    /// It dropped some position for want of room, so it proves nothing.
    TooNarrow,
    Exhausted,
}

#[derive(Clone, Copy)]
struct Node<const N: usize> {
    pegs: Pegs<N>,
    /// The rank, and then 32 bits of hash that break ties.
    key: u64,
    /// The place in the layer before.
    parent: usize,
}

/// Plays from the starts until the aim is met, keeping the `width` best positions of each layer.
pub(super) fn pass<const N: usize>(
    rules: &Compiled<N>,
    starts: &[Holes],
    width: usize,
    rank: &dyn Fn(Pegs<N>) -> Rank,
    budget: &Budget,
) -> Result<Pass, Limit> {
    let mut layers: Vec<Buffer<Node<N>>> = Vec::new();
    let mut is_complete = true;
    loop {
        let parents = layers.last().map_or(&[][..], |layer| layer);
        let roots = starts.iter().filter(|_| layers.is_empty()).map(|&at| (rules.encode(at), 0));
        let children = parents.iter().enumerate().flat_map(|(parent, &Node { pegs, .. })| {
            rules.jumps(pegs).map(move |jump| (pegs.play_unchecked(jump), parent))
        });
        let mut seen: Table<N, ()> = Table::with_room(parents.len(), budget)?;
        let (mut next, mut visited) = (Buffer::new(budget.memory()), 0);
        for (pegs, parent) in roots.chain(children) {
            visited += 1;
            if visited % CHUNK == 0 {
                budget.spend(CHUNK)?;
            }
            let canonical = rules.canonical(pegs);
            if seen.get(canonical).is_some() {
                continue;
            }
            seen.insert(canonical, (), budget)?;
            match rank(pegs) {
                Rank::Met => return Ok(Pass::Found(trace(rules, &layers, pegs, parent))),
                Rank::Open(rank) => {
                    let tie = (pegs.mix() ^ width as u64).mix() >> 32;
                    next.push(Node { pegs, key: u64::from(rank) << 32 | tie, parent })?;
                }
                Rank::Hopeless => {}
            }
        }
        drop(seen);
        budget.spend(visited % CHUNK)?;
        if next.is_empty() {
            return Ok(if is_complete { Pass::Exhausted } else { Pass::TooNarrow });
        }
        is_complete &= next.len() <= width;
        layers.push(best(&next, width, budget)?);
    }
}

/// The nodes with the `width` least keys, in their own order, which no way of sorting can change.
fn best<const N: usize>(
    nodes: &[Node<N>],
    width: usize,
    budget: &Budget,
) -> Result<Buffer<Node<N>>, Limit> {
    let (mut all, width) = (nodes.iter(), width.min(nodes.len()));
    let mut keys = budget.filled(nodes.len(), || all.next().map_or(0, |node| node.key))?;
    let cutoff = *keys.select_nth_unstable(width - 1).1;
    let mut kept = Buffer::with_capacity(budget.memory(), width)?;
    nodes.iter().filter(|node| node.key <= cutoff).try_for_each(|&node| kept.push(node))?;
    Ok(kept)
}

fn trace<const N: usize>(
    rules: &Compiled<N>,
    layers: &[Buffer<Node<N>>],
    end: Pegs<N>,
    mut parent: usize,
) -> Played {
    let (mut later, mut jumps) = (end, Vec::new());
    for layer in layers.iter().rev() {
        let node = layer[parent];
        let jump = rules.jumps(node.pegs).find(|&jump| node.pegs.play_unchecked(jump) == later);
        jumps.push(rules.decode_jump(jump.expect("a node is one jump after its parent")));
        (later, parent) = (node.pegs, node.parent);
    }
    jumps.reverse();
    Played { jumps, end: rules.decode(end), limit: None }
}
