// SVG path data, in units of the distance between neighbouring holes.

/** @typedef {{x: number, y: number}} XY */

/** @param {XY} point */
function at({ x, y }) {
  return `${x.toFixed(3)} ${y.toFixed(3)}`;
}

/**
 * The box round some points.
 * @param {XY[]} points
 * @param {number} margin
 */
export function frame(points, margin) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  const [width, height] = [Math.max(...xs) + margin - left, Math.max(...ys) + margin - top];
  return { left, top, width, height, viewBox: `${left} ${top} ${width} ${height}` };
}

/**
 * Dots, which a round stroke makes into discs.
 * @param {XY[]} points
 */
export function dots(points) {
  return points.map((point) => `M${at(point)}h.001`).join("");
}

/** @param {XY[][]} pairs */
export function segments(pairs) {
  return pairs.map(([from, to]) => `M${at(from)}L${at(to)}`).join("");
}

/**
 * Lines between neighbours, which a wide stroke makes into one patch.
 * @param {XY[]} points
 */
export function patch(points) {
  const pairs = points.flatMap((a, index) => points.slice(index + 1).map((b) => [a, b]));
  return dots(points) + segments(pairs.filter(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y) < 1.01));
}

/**
 * The convex hull, by Andrew's monotone chain.
 * @param {XY[]} points In reading order.
 */
export function hull(points) {
  const chain = (/** @type {XY[]} */ ordered) => {
    /** @type {XY[]} */
    const kept = [];
    for (const next of ordered) {
      while (kept.length > 1) {
        const [a, b] = kept.slice(-2);
        if ((b.x - a.x) * (next.y - a.y) - (b.y - a.y) * (next.x - a.x) > 1e-9) break;
        kept.pop();
      }
      kept.push(next);
    }
    return kept;
  };
  return `M${[...chain(points), ...chain([...points].reverse())].map(at).join("L")}z`;
}

/**
 * An arrow for a jump, bowed to its left so that there and back do not overlap.
 * @param {XY} from
 * @param {XY} to
 */
export function arrow(from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const point = (/** @type {number} */ along, /** @type {number} */ left) =>
    at({ x: from.x + along * dx + left * dy, y: from.y + along * dy - left * dx });
  const [tip, neck] = [length - 0.24, length - 0.43];
  return {
    shaft: `M${point(0.24, 0.08)}Q${point(length / 2, 0.38)} ${point(neck, 0.145)}`,
    head: `M${point(tip, 0.06)}L${point(neck + 0.035, 0.23)}L${point(neck - 0.035, 0.06)}z`,
  };
}
