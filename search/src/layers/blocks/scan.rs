//! Making blocks from those that are finished.

use pegsol_core::Pegs;

use super::layout::{Layout, Part, SYMMETRY_BITS, key, set};
use crate::cpu::{self, Cpu};

/// A finished block is asked for from memory so many jumps before it is read.
const AHEAD: usize = 12;

/// What the blocks of one weight are made from.
pub(super) struct Scan<'a> {
    pub(super) layout: &'a Layout,
    pub(super) places: &'a [u32],
    pub(super) interiors: &'a [(u32, u32)],
    /// The blocks and the inner keys of the ends, in order.
    pub(super) ends: &'a [(usize, u32)],
    /// The first of the finished blocks, their parts, and whether each has any position.
    pub(super) finished: (usize, &'a [Part], &'a [bool]),
    pub(super) is_backward: bool,
}

/// A jump that joins a block to a finished one.
#[derive(Clone, Copy)]
struct Link {
    block: u32,
    step: u32,
    /// The finished block's outer key, until it has been looked up, and then its place.
    source: u32,
}

pub(super) struct Scratch {
    links: Vec<Link>,
    /// An empty block for each symmetry.
    gathered: Vec<Part>,
}

impl Scratch {
    pub(super) fn new(layout: &Layout) -> Scratch {
        Scratch { links: Vec::new(), gathered: vec![[0; 4]; layout.inverses.len() * layout.len] }
    }
}

impl Scan<'_> {
    /// Finishes some blocks, which are numbered from `first`, and gives the number of their positions.
    pub(super) fn fill(
        &self,
        first: usize,
        (parts, are_used): (&mut [Part], &mut [bool]),
        Scratch { links, gathered }: &mut Scratch,
    ) -> usize {
        cpu::dispatch(
            #[inline(always)]
            |cpu| {
                let (&Scan { layout, is_backward, .. }, mut visited) = (self, 0);
                self.link(first, are_used, links);
                let mut links = &links[..];
                let mut ends = &self.ends[self.ends.partition_point(|end| end.0 < first)..];
                for ((number, block), is_used) in
                    (first..).zip(parts.chunks_mut(layout.len)).zip(are_used)
                {
                    let origin = layout.first(self.interiors[number].1);
                    let mut is_new = self.gather(cpu, (number, origin), &mut links, gathered);
                    let found = &mut gathered[..layout.len];
                    while let Some(((_, inner_key), rest)) =
                        ends.split_first().filter(|at| at.0.0 == number)
                    {
                        set(found, *inner_key as usize);
                        (ends, is_new) = (rest, true);
                    }
                    if !is_new && !*is_used {
                        continue;
                    }
                    // Jumps in different pieces of the rim commute, so a round makes one in each.
                    for _ in 0..layout.longest_within {
                        if std::mem::take(&mut is_new) {
                            for step in &layout.within {
                                is_new |= layout.join((found, origin), None, (step, is_backward));
                            }
                        }
                    }
                    let before = visited;
                    for (part, found) in block.iter_mut().zip(found) {
                        for (word, found) in part.iter_mut().zip(std::mem::take(found)) {
                            *word = if is_backward { found & *word } else { found };
                            visited += word.count_ones() as usize;
                        }
                    }
                    *is_used = visited > before;
                }
                visited
            },
        )
    }

    /// Lists the jumps that the interiors of some blocks allow, to or from blocks that have positions.
    /// The look-ups are in a loop of their own, so that many wait for memory at once.
    #[inline(always)]
    fn link(&self, first: usize, are_used: &[bool], links: &mut Vec<Link>) {
        let Scan { layout, places, interiors, finished, is_backward, .. } = *self;
        let rim = layout.rim.holes;
        links.clear();
        for (block, _) in (first..).zip(are_used).filter(|&(_, &is_used)| is_used || !is_backward) {
            let outer_key = interiors[block].1;
            // Where a jump's first two holes may be. Forward, it is the jump that led here.
            let left =
                layout.first(outer_key) ^ if is_backward { Pegs::EMPTY } else { !Pegs::EMPTY };
            for (lane, jumps) in layout.rules.lanes().iter().zip(&layout.jumps) {
                let starts = lane.starts()
                    & (left | rim)
                    & (left & !rim).rotate_right(lane.over_shift())
                    & (!left | rim).rotate_right(lane.to_shift());
                for (flips, step) in starts.iter().map(|from| jumps[from % 64]) {
                    let source = outer_key ^ flips;
                    cpu::prefetch(&places[source as usize]);
                    links.push(Link { block: block as u32, step, source });
                }
            }
        }
        let mut kept = 0;
        for next in 0..links.len() {
            let source = places[links[next].source as usize];
            links[kept] = Link { source, ..links[next] };
            kept += usize::from(finished.2[(source >> SYMMETRY_BITS) as usize - finished.0]);
        }
        links.truncate(kept);
    }

    /// Takes a block's links, and puts the positions that they join it to in the first block of
    /// `gathered`. Gives whether it had any links.
    ///
    /// A finished block may be stored as an image. The jump's image is then made on it, into the block
    /// of `gathered` for that symmetry, so that each symmetry is undone once and not for each jump.
    #[inline(always)]
    fn gather(
        &self,
        cpu: Cpu,
        (number, first): (usize, Pegs),
        links: &mut &[Link],
        gathered: &mut [Part],
    ) -> bool {
        let Scan { layout, finished, is_backward, .. } = *self;
        let Layout { rules, inner, len, .. } = layout;
        let source = |link: &Link| {
            &finished.1[((link.source >> SYMMETRY_BITS) as usize - finished.0) * len..][..*len]
        };
        // By symmetry, the first position of this block's image, and the inner key of `first`'s image.
        let (mut images, mut used) = ([(first, 0); 1 << SYMMETRY_BITS], 0_u64);
        while let Some((link, rest)) =
            links.split_first().filter(|at| at.0.block as usize == number)
        {
            if let Some(later) = rest.get(AHEAD.div_ceil(*len)) {
                source(later).iter().step_by(2).take(8).for_each(cpu::prefetch);
            }
            let symmetry = link.source as usize % (1 << SYMMETRY_BITS);
            if (used | 1) >> symmetry & 1 == 0 {
                let image = rules.image(symmetry, first);
                let offset = key(cpu, inner, image);
                images[symmetry] = (image ^ inner.difference(offset), offset as usize);
            }
            layout.join(
                (&mut gathered[symmetry * len..][..*len], images[symmetry].0),
                Some(source(link)),
                (layout.step(link.step, symmetry), is_backward),
            );
            (*links, used) = (rest, used | 1 << symmetry);
        }
        for symmetry in Pegs::from_bits(used & !1).iter() {
            let (found, image) = gathered.split_at_mut(symmetry * len);
            let (sources, offset) = (&layout.sources[symmetry], images[symmetry].1);
            for (place, word) in image[..*len].as_flattened_mut().iter_mut().enumerate() {
                for bit in Pegs::from_bits(std::mem::take(word)).iter() {
                    set(found, sources[(64 * place + bit) ^ offset].into());
                }
            }
        }
        used != 0
    }
}
