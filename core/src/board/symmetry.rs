//! Rotations, reflections and translations.

use crate::{Direction, Hole, Jump, Lattice};

/// A rotation or reflection of a lattice, followed by a translation.
///
/// [`Lattice::symmetries`] lists those that fix the origin, and
/// [`Board::symmetries`](crate::Board::symmetries) those that map a board onto itself.
///
/// ```
/// use pegsol_core::{Board, Hole};
///
/// let a2: Hole = "a2".parse()?;
/// let mut images: Vec<Hole> =
///     Board::triangle(5)?.symmetries().iter().map(|symmetry| symmetry.apply(a2)).collect();
/// images.sort();
/// assert_eq!(format!("{images:?}"), "[a2, b2, a4, d4, b5, d5]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symmetry {
    /// Rows of the linear part, whose determinant is ±1.
    pub(crate) matrix: [[i32; 2]; 2],
    pub(crate) shift: (i32, i32),
}

impl Symmetry {
    /// The symmetry that moves nothing.
    pub const IDENTITY: Symmetry = Symmetry::translation(0, 0);

    /// Moves everything by `dx` columns and `dy` rows.
    #[inline]
    pub const fn translation(dx: i32, dy: i32) -> Symmetry {
        Symmetry { matrix: [[1, 0], [0, 1]], shift: (dx, dy) }
    }

    /// The linear map that sends east to `x_axis` and south to `y_axis`, if it is invertible.
    pub(crate) fn from_axes(x_axis: Direction, y_axis: Direction) -> Option<Symmetry> {
        let ((a, c), (b, d)) = (x_axis.offset(), y_axis.offset());
        (a * d != b * c).then_some(Symmetry { matrix: [[a, b], [c, d]], shift: (0, 0) })
    }

    /// Where a hole goes.
    #[inline]
    pub const fn apply(self, hole: Hole) -> Hole {
        self.turn(hole).offset(self.shift.0, self.shift.1)
    }

    /// Where a jump goes, or `None` if its image is along no line of any lattice. That can happen
    /// only when the jump and the symmetry belong to different lattices.
    #[inline]
    pub fn apply_jump(self, jump: Jump) -> Option<Jump> {
        Jump::new(self.apply(jump.from()), self.apply(jump.to())).ok()
    }

    /// Where a direction goes, or `None` as for [`apply_jump`](Symmetry::apply_jump).
    #[inline]
    pub const fn apply_direction(self, direction: Direction) -> Option<Direction> {
        let image = self.turn(Hole::new(0, 0).step(direction));
        Direction::from_offset(image.x(), image.y())
    }

    /// Whether this is a symmetry of `lattice`: it sends each of its steps to another.
    pub fn preserves(self, lattice: Lattice) -> bool {
        let steps = lattice.directions();
        steps.iter().all(|&step| self.apply_direction(step).is_some_and(|to| steps.contains(&to)))
    }

    /// This symmetry, followed by `next`.
    #[inline]
    #[must_use]
    pub const fn then(self, next: Symmetry) -> Symmetry {
        let [[a, b], [c, d]] = self.matrix;
        let (x_axis, y_axis) = (next.turn(Hole::new(a, c)), next.turn(Hole::new(b, d)));
        let origin = next.apply(Hole::new(self.shift.0, self.shift.1));
        Symmetry {
            matrix: [[x_axis.x(), y_axis.x()], [x_axis.y(), y_axis.y()]],
            shift: (origin.x(), origin.y()),
        }
    }

    /// The same rotation or reflection, translated so that it sends `from` to `to`.
    #[inline]
    #[must_use]
    pub const fn sending(self, from: Hole, to: Hole) -> Symmetry {
        let turned = self.turn(from);
        let shift = (to.x().wrapping_sub(turned.x()), to.y().wrapping_sub(turned.y()));
        Symmetry { matrix: self.matrix, shift }
    }

    /// The symmetry that undoes this one.
    #[must_use]
    pub const fn inverse(self) -> Symmetry {
        let [[a, b], [c, d]] = self.matrix;
        // The determinant is ±1, so dividing by it is multiplying by it.
        let sign = self.determinant();
        let matrix = [
            [d.wrapping_mul(sign), b.wrapping_mul(-sign)],
            [c.wrapping_mul(-sign), a.wrapping_mul(sign)],
        ];
        Symmetry { matrix, shift: (0, 0) }
            .sending(Hole::new(self.shift.0, self.shift.1), Hole::new(0, 0))
    }

    /// Whether this turns the board over, rather than only turning or sliding it.
    pub const fn is_reflection(self) -> bool {
        self.determinant() < 0
    }

    pub(crate) const fn determinant(self) -> i32 {
        let [[a, b], [c, d]] = self.matrix;
        a.wrapping_mul(d).wrapping_sub(b.wrapping_mul(c))
    }

    /// Applies the linear part alone.
    #[inline]
    const fn turn(self, hole: Hole) -> Hole {
        let [[a, b], [c, d]] = self.matrix;
        let (x, y) = (hole.x(), hole.y());
        Hole::new(a.wrapping_mul(x), c.wrapping_mul(x)).offset(b.wrapping_mul(y), d.wrapping_mul(y))
    }
}

impl Default for Symmetry {
    fn default() -> Symmetry {
        Symmetry::IDENTITY
    }
}
