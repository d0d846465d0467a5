// The board on the page: a tray in SVG, and over it a button for each hole.

import { html, prefersStillness, svg } from "./dom.js";
import { arrow, frame, hull, patch, segments } from "./shapes.js";

/** @import { Jump, Point, View } from "./types.js" */

/**
 * How one hole looks, and what a screen reader says of it. The caption is written on it.
 * @typedef {{classes: Record<string, boolean>, label: string, caption?: string,
 *   isPressed?: boolean}} Look
 */

export class Board {
  /** @type {Point[]} The holes, and then the rim if it is shown. */
  points = [];
  /** @type {HTMLButtonElement[]} */
  buttons = [];
  /** @type {(index: number) => void} */
  onPress = () => {};
  #arrows = svg("svg");
  #regions = svg("g");
  #layout = "";
  /** Where across the page Up and Down aim, so that they do not drift on staggered rows. */
  #column = 0;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    element.addEventListener("click", (event) => {
      const index = this.indexOf(event.target);
      if (index < 0) return;
      this.focus(index);
      this.onPress(index);
    });
    element.addEventListener("keydown", (event) => this.#walk(event));
  }

  /** @param {EventTarget | null} target */
  indexOf(target) {
    return this.buttons.findIndex((button) => target instanceof Node && button.contains(target));
  }

  /**
   * @param {View} view
   * @param {boolean} hasRim
   * @param {(index: number) => Look} look
   */
  draw(view, hasRim, look) {
    const layout = `${view.game.board} ${hasRim}`;
    if (layout !== this.#layout) this.#build(view, hasRim);
    this.#layout = layout;
    this.buttons.forEach((button, index) => {
      const { classes, label, caption = "", isPressed } = look(index);
      button.className = ["hole", ...Object.keys(classes).filter((name) => classes[name])].join(
        " ",
      );
      button.setAttribute("aria-label", label);
      button.children[1].textContent = caption;
      if (isPressed) button.setAttribute("aria-pressed", "true");
      else button.removeAttribute("aria-pressed");
    });
  }

  /** @param {{jump: Jump, kind: string}[]} arrows */
  drawArrows(arrows) {
    const drawn = arrows.map(({ jump, kind }) => {
      const { shaft, head } = arrow(this.points[jump.from], this.points[jump.to]);
      return svg(
        "g",
        { class: `arrow ${kind}`, "data-jump": jump.text },
        svg("path", { class: "edge", d: shaft + head }),
        svg("path", { class: "shaft", d: shaft }),
        svg("path", { class: "head", d: head }),
      );
    });
    this.#arrows.replaceChildren(...drawn);
  }

  /** @param {number[][]} regions Sets of holes, each to be drawn as a patch on the tray. */
  drawRegions(regions) {
    const patches = regions.map((holes) =>
      svg("path", { class: "region", d: patch(holes.map((hole) => this.points[hole])) }),
    );
    this.#regions.replaceChildren(...patches);
  }

  /**
   * Shows a peg on its way to where it is already drawn.
   * @param {Jump} jump
   * @param {boolean} isUndone
   */
  animate({ from, over, to }, isUndone) {
    if (prefersStillness()) return;
    if (isUndone) [from, to] = [to, from];
    const unit = this.buttons[to].offsetWidth;
    const [start, end] = [this.points[from], this.points[to]];
    const translate = `${(start.x - end.x) * unit}px ${(start.y - end.y) * unit}px`;
    const flight = { translate: [translate, "0 0"], scale: [1, 1.25, 1], zIndex: [3, 3] };
    this.peg(to).animate(flight, { duration: 260, easing: "ease-in-out" });
    const taken = { opacity: [1, 1, 0], scale: [1, 1, 0.5] };
    this.peg(over).animate(taken, { duration: 320, direction: isUndone ? "reverse" : "normal" });
  }

  /** @param {number} index */
  peg(index) {
    return /** @type {HTMLElement} */ (this.buttons[index].firstElementChild);
  }

  /**
   * Makes one hole the board's only stop for Tab, and focuses it.
   * @param {number} index
   */
  focus(index) {
    this.buttons.forEach((button, other) => (button.tabIndex = other === index ? 0 : -1));
    this.buttons[index].focus({ preventScroll: true });
    this.#column = this.points[index].x;
  }

  /**
   * @param {View} view
   * @param {boolean} hasRim
   */
  #build({ holes, rim, lines }, hasRim) {
    this.points = hasRim ? [...holes, ...rim] : holes;
    const { left, top, width, height, viewBox } = frame(this.points, hasRim ? 0.55 : 0.95);
    const outline = hull(holes);
    const grooves = segments(lines.map((ends) => ends.map((end) => holes[end])));
    const tray = svg(
      "svg",
      { class: "tray", viewBox, "aria-hidden": "true" },
      svg("path", { class: "side", d: outline, transform: "translate(0 .11)" }),
      svg("path", { class: "bevel", d: outline }),
      svg("path", { class: "top", d: outline }),
      svg("path", { class: "grooves", d: grooves }),
      this.#regions,
    );
    this.#arrows = svg("svg", { class: "arrows", viewBox, "aria-hidden": "true" });
    this.buttons = this.points.map(({ name, x, y }, index) => {
      const button = html(
        "button",
        { type: "button", tabindex: index === 0 ? 0 : -1, "data-hole": name ?? "" },
        html("span", { class: "peg" }),
        html("span", { class: "name", "aria-hidden": "true" }),
      );
      button.style.left = `${(100 * (x - 0.5 - left)) / width}%`;
      button.style.top = `${(100 * (y - 0.5 - top)) / height}%`;
      return button;
    });
    this.#column = this.points[0].x;
    this.element.style.setProperty("--across", String(width));
    this.element.style.setProperty("--down", String(height));
    this.element.replaceChildren(tray, ...this.buttons, this.#arrows);
  }

  /**
   * Moves the focus along a row, or to the nearest hole of the next row.
   * @param {KeyboardEvent} event
   */
  #walk(event) {
    /** @type {Record<string, number[]>} */
    const ways = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
    const here = this.points[this.indexOf(event.target)];
    if (!here || !ways[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const [dx, dy] = ways[event.key];
    const column = dx ? here.x : this.#column;
    const rows = (/** @type {Point} */ point) => point.at[1] - here.at[1];
    const [nearest] = this.points
      .filter((point) => (dx ? !rows(point) && (point.x - here.x) * dx > 0 : rows(point) * dy > 0))
      .sort((a, b) => (rows(a) - rows(b)) * dy || Math.abs(a.x - column) - Math.abs(b.x - column));
    if (!nearest) return;
    this.focus(this.points.indexOf(nearest));
    if (dy) this.#column = column;
  }
}
