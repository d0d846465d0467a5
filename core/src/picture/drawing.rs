//! Where a board's holes are on the page, and how its parts look.

use super::svg::{self, Point};
use crate::lists::join;
use crate::{Board, Direction, Hole, Jump, Lattice, Position};

/// The distance between neighbouring holes.
const PITCH: f64 = 32.0;
/// From the outermost holes to the edge of the drawing.
const RIM: f64 = 0.65 * PITCH;

pub(super) const PEG: &str = "#27496d";
pub(super) const PEG_DIAMETER: f64 = 22.0;
const WOOD: &str = "#e6d5b0";
const LINE: &str = "#d2bf94";
const SOCKET: &str = "#a8946a";
const EDGE: &str = "#5c5340";
const ARROW: &str = "#e4501e";

impl Board {
    /// The top left and bottom right corners of the box round the holes' centres, as
    /// [`Lattice::page_point`] places them.
    ///
    /// ```
    /// assert_eq!(pegsol_core::Board::english().page_bounds(), [(0.0, 0.0), (6.0, 6.0)]);
    /// ```
    pub fn page_bounds(&self) -> [(f64, f64); 2] {
        let ends = self.runs().iter().flat_map(|run| [run.first(), run.last()]);
        let none = [(f64::MAX, f64::MAX), (f64::MIN, f64::MIN)];
        ends.map(|end| self.lattice().page_point(end)).fold(none, |[least, most], (x, y)| {
            [(least.0.min(x), least.1.min(y)), (most.0.max(x), most.1.max(y))]
        })
    }
}

/// A board laid out with its top left corner at the origin.
pub(super) struct Drawing<'a> {
    board: &'a Board,
    corner: Point,
    pub(super) size: Point,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(board: &'a Board) -> Drawing<'a> {
        let [least, most] = board.page_bounds().map(|(x, y)| Point(x, y) * PITCH);
        let corner = least - Point(RIM, RIM);
        Drawing { board, corner, size: most + Point(RIM, RIM) - corner }
    }

    pub(super) fn centre(&self, hole: Hole) -> Point {
        let (x, y) = self.board.lattice().page_point(hole);
        Point(x, y) * PITCH - self.corner
    }

    /// The bare board. The diagonal lattice has its lines drawn, to tell it from the square one.
    pub(super) fn wood(&self) -> String {
        let wood = self.blob(&self.board.holes().collect::<Vec<Hole>>(), 2.0 * RIM, WOOD);
        if self.board.lattice() != Lattice::Diagonal {
            return wood;
        }
        let forwards = self.board.jumps().filter(|jump| jump.from() < jump.to());
        let line = |jump: Jump| format!("M{}L{}", self.centre(jump.from()), self.centre(jump.to()));
        let lines = join(forwards.map(line), "");
        format!("{wood}<path d=\"{lines}\" stroke=\"{LINE}\" fill=\"none\"/>\n")
    }

    pub(super) fn sockets(&self, holes: impl Iterator<Item = Hole>) -> String {
        svg::discs(&mut holes.map(|hole| self.centre(hole)), 8.0, SOCKET)
    }

    pub(super) fn pegs(&self, position: &Position) -> String {
        svg::discs(&mut position.pegs().map(|hole| self.centre(hole)), PEG_DIAMETER, PEG)
    }

    /// A patch of colour under some holes, with an edge that parts it from the next.
    pub(super) fn patch(&self, holes: &[Hole], colour: &str) -> String {
        let width = 0.92 * PITCH;
        let (edge, inside) = (self.blob(holes, width, EDGE), self.blob(holes, width - 3.0, colour));
        format!("<g opacity=\"0.85\">\n{edge}{inside}</g>\n")
    }

    /// One rounded shape over the holes, which are sorted, the links between neighbours, and the
    /// cells they enclose.
    fn blob(&self, holes: &[Hole], width: f64, colour: &str) -> String {
        use Direction::{East, South, SouthEast, SouthWest};
        let outlines: &[&[Direction]] = match self.board.lattice() {
            Lattice::Triangular => {
                &[&[East, SouthEast], &[SouthEast, South], &[East], &[South], &[SouthEast]]
            }
            Lattice::Square => &[&[East, SouthEast, South], &[East], &[South]],
            Lattice::Diagonal => {
                &[&[East, SouthEast, South], &[East], &[South], &[SouthEast], &[SouthWest]]
            }
        };
        let mut path = String::new();
        for &hole in holes {
            let centre = self.centre(hole);
            let mut drawn: Vec<Direction> = Vec::new();
            for &outline in outlines {
                let corners = || outline.iter().map(|&way| hole.step(way));
                let is_new = outline.iter().any(|way| !drawn.contains(way));
                if is_new && corners().all(|corner| holes.binary_search(&corner).is_ok()) {
                    let sides = join(corners().map(|to| self.centre(to)), "L");
                    path += &format!("M{centre}L{sides}z");
                    drawn.extend(outline);
                }
            }
            if drawn.is_empty() {
                path += &format!("M{centre}h.01");
            }
        }
        format!(
            "<path d=\"{path}\" fill=\"{colour}\" stroke=\"{colour}\" stroke-width=\"{}\"/>\n",
            svg::round(width),
        )
    }

    /// The arrows of a move, with the peg that makes it in their colour.
    pub(super) fn arrows(&self, jumps: &[Jump]) -> String {
        let Some(first) = jumps.first() else {
            return String::new();
        };
        let [edges, arrows] = self.arrow_layers(jumps, ARROW);
        edges
            + &svg::discs(&mut [self.centre(first.from())].into_iter(), PEG_DIAMETER, ARROW)
            + &arrows
    }

    /// An arrow for each jump, bowed to its left so that there and back do not overlap. The first
    /// layer is a pale edge, which keeps an arrow clear of the pegs under it.
    pub(super) fn arrow_layers(&self, jumps: &[Jump], colour: &str) -> [String; 2] {
        let (mut shafts, mut heads) = (String::new(), String::new());
        for jump in jumps {
            let (from, to) = (self.centre(jump.from()), self.centre(jump.to()));
            let left = |along: Point| Point(along.1, -along.0);
            let bend = (from + to) * 0.5 + left(to - from) * 0.16;
            let along = (to - bend) * (1.0 / (to - bend).0.hypot((to - bend).1));
            let (tip, neck) = (to - along * 2.0, to - along * 12.0);
            shafts += &format!("M{from}Q{bend} {neck}");
            heads += &format!("M{tip}L{}L{}z", neck + left(along) * 5.0, neck - left(along) * 5.0);
        }
        let layer = |colour: &str, extra: f64| {
            format!(
                "<g stroke=\"{colour}\"><path d=\"{shafts}\" fill=\"none\" stroke-width=\"{}\"/>\
                 <path d=\"{heads}\" fill=\"{colour}\" stroke-width=\"{extra}\"/></g>\n",
                3.0 + extra,
            )
        };
        [layer(svg::PAPER, 2.0), layer(colour, 0.0)]
    }
}
