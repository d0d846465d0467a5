//! The sets of pegs that a real game could move, as a tree for branch and bound.
//!
//! Say that the smallest cover of the full regions has `c` holes. The pegs that make their first
//! move from now on cover the regions, and there are no more of them than moves may begin. With `c`
//! moves they are a smallest cover. With `c + 1` they are one of these:
//!
//! 1. A smallest cover. The spare move is a second one by one of its pegs, or by the peg that is moving now.
//! 2. A peg that is not critical, and a smallest cover of the regions without it.
//! 3. Critical pegs only, with one too many in one group of regions. There they are a smallest cover
//!    and another peg, or else taken in turn, one of them is not critical for what the others left.
//!
//! A node has chosen some movers, and may yet choose any peg that is critical for the regions that are
//! left. It branches on which of those breaks one region. A branch bars the pegs of the branches before
//! it, which have all the sets with those pegs.

use pegsol_core::Pegs;

use super::cover::Cover;
use super::linear::Probe;
use super::regions::RegionSet;

/// Some sets of movers, of one probe.
#[derive(Clone, Copy, Default)]
pub(super) struct Node<const N: usize> {
    pub(super) chosen: Pegs<N>,
    barred: Pegs<N>,
    /// The regions that a smallest cover is still to be chosen for.
    full: RegionSet,
    /// In case 3, the group that has the extra peg, while all its critical pegs are let move.
    loose: RegionSet,
    /// Whether one of the movers makes a second move, as in case 1.
    pub(super) repeats: bool,
}

impl<const N: usize> Node<N> {
    /// Pushes the first nodes of a probe with no move to spare or one, the likeliest to win last.
    #[inline(always)]
    pub(super) fn roots(cover: &Cover<N>, probe: &Probe<N>, out: &mut Vec<Node<N>>) {
        let needed = cover.needed(probe.full);
        let root: Node<N> = Node { full: probe.full, ..Node::default() };
        if needed.moves == probe.moves {
            return out.push(root);
        }
        for group in &cover.regions.groups {
            let loose = probe.full & ((1 << group.len()) - 1) << group.start;
            let own = cover.needed(loose);
            // If there are no more critical pegs than a cover has, there is none to add.
            if own.critical.len() > usize::from(own.moves) {
                out.push(Node { chosen: own.critical, full: probe.full ^ loose, loose, ..root });
            }
        }
        root.choose_each(cover, probe.pegs & !probe.moving() & !needed.critical, out);
        out.push(Node { repeats: true, ..root });
        if !probe.moving().is_empty() {
            out.push(Node { chosen: probe.moving(), ..root });
        }
    }

    /// The pegs that it may yet choose.
    #[inline(always)]
    pub(super) fn candidates(&self, cover: &Cover<N>) -> Pegs<N> {
        cover.needed(self.full).critical & !self.barred
    }

    /// Whether the nodes below it come from [`tighten`](Node::tighten). There may be thousands.
    pub(super) fn is_loose(&self) -> bool {
        self.loose != 0
    }

    /// Pushes a node for each candidate in one region. True if no region has a choice, so that the chosen
    /// pegs and the candidates are its only set.
    #[inline(always)]
    pub(super) fn branch(
        self,
        cover: &Cover<N>,
        candidates: Pegs<N>,
        out: &mut Vec<Node<N>>,
    ) -> bool {
        // The choice in a large region matters most, since its holes are of every colour.
        let (mut choices, mut best) = (Pegs::EMPTY, 0);
        for region in Pegs::from_bits(self.full).iter() {
            let holes = cover.region(region);
            let able = (holes & candidates).len();
            if able == 0 {
                return false;
            } else if able > 1 && 16 * holes.len() - able > best {
                choices = holes & candidates;
                best = 16 * holes.len() - able;
            }
        }
        self.choose_each(cover, choices, out);
        choices.is_empty()
    }

    #[inline(always)]
    fn choose_each(mut self, cover: &Cover<N>, pegs: Pegs<N>, out: &mut Vec<Node<N>>) {
        for peg in pegs.iter() {
            out.push(self.choose(cover, peg));
            self.barred |= Pegs::single(peg);
        }
    }

    #[inline(always)]
    fn choose(self, cover: &Cover<N>, peg: usize) -> Node<N> {
        Node {
            chosen: self.chosen | Pegs::single(peg),
            full: self.full & !cover.covering(peg),
            ..self
        }
    }

    /// Pushes the nodes of case 3 for one group, whose critical pegs are this node's chosen ones.
    #[inline(never)]
    pub(super) fn tighten(self, cover: &Cover<N>, out: &mut Vec<Node<N>>) {
        let Node { chosen: critical, loose, .. } = self;
        let root: Node<N> = Node { full: self.full | loose, ..Node::default() };
        for extra in critical.iter().map(Pegs::single) {
            out.push(Node { chosen: extra, barred: extra, ..root });
        }
        let mut partial: Vec<Node<N>> = vec![Node { barred: !critical, ..root }];
        while let Some(mut node) = partial.pop() {
            let Some(region) = Pegs::from_bits(node.full & loose).iter().next() else { continue };
            let still_critical = cover.needed(node.full & loose).critical;
            for peg in (cover.region(region) & !node.barred).iter() {
                let next = node.choose(cover, peg);
                if still_critical.contains(peg) {
                    partial.push(next);
                } else {
                    // The other groups' pegs are not barred.
                    out.push(Node { barred: next.barred & critical, ..next });
                }
                node.barred |= Pegs::single(peg);
            }
        }
    }
}
