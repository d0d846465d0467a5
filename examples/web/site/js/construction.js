// The construction page: the paper's induction clearing a triangle, purge by purge.

import { toHash, writeAddress } from "./address.js";
import { byId, html, notify, svg } from "./dom.js";
import { ask } from "./engine.js";
import { dots, frame, patch } from "./shapes.js";
import { capitalized, counted, sentence } from "./words.js";

/** @import { Plan } from "./types.js" */

export class Construction {
  /** @type {Plan} */
  #plan;
  #side = 0;
  /** The jumps played, with the fraction of one that is under way. */
  #place = 0;
  /** @type {number | undefined} */
  #animation;
  #pegs = svg("path", { class: "pegs" });
  #mover = svg("path", { class: "mover" });
  /** @type {SVGElement[]} One for each region. */
  #patches = [];

  constructor() {
    // The paper's Figure 8.
    this.#plan = this.show(20, "g10");
    byId("triangle-side").addEventListener("input", () => {
      this.#choose(byId("triangle-side").valueAsNumber);
    });
    byId("vacancy-form").addEventListener("submit", (/** @type {Event} */ event) => {
      event.preventDefault();
      this.#choose(this.#side, byId("vacancy").value.trim() || undefined);
    });
    byId("triangle").addEventListener("click", (/** @type {MouseEvent} */ event) => {
      const matrix = byId("triangle").getScreenCTM().inverse();
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix);
      const hole = this.#plan.holes.find((hole) => Math.hypot(hole.x - x, hole.y - y) < 0.5);
      if (hole?.name) this.#choose(this.#side, hole.name);
    });
    byId("run").addEventListener("click", () => (this.#animation ? this.pause() : this.#run()));
    byId("scrub").addEventListener("input", () => {
      this.#place = byId("scrub").valueAsNumber;
      this.pause();
    });
  }

  get hash() {
    const { holes, vacancy } = this.#plan;
    return toHash({ construct: this.#side, vacate: holes[vacancy].name ?? undefined });
  }

  /**
   * @param {number} side
   * @param {string} [vacate]
   * @returns {Plan}
   * @throws {Error} If there is no such construction, which leaves the last one on show.
   */
  show(side, vacate) {
    /** @type {Plan} */
    const plan = ask("construct", { side, vacate });
    const { holes, regions, jumps, vacancy, finish, moveCount } = plan;
    [this.#plan, this.#side, this.#place] = [plan, side, 0];
    this.#patches = regions.map((region) => {
      const points = region.holes.map((hole) => holes[hole]);
      return svg("path", { class: `patch ${kindOf(region).colour}`, d: patch(points) });
    });
    const [from, to] = [holes[vacancy], holes[finish]];
    const ring = svg("circle", { class: "end", cx: to.x, cy: to.y, r: 0.4 });
    byId("triangle").setAttribute("viewBox", frame(holes, 0.7).viewBox);
    byId("triangle").replaceChildren(...this.#patches, ring, this.#pegs, this.#mover);

    const purges = counted(regions.length - 1, "purge");
    byId("triangle-title").textContent = `Triangle, side ${side}`;
    byId("triangle-goal").textContent =
      `From ${from.name} to ${to.name}: ${purges}, ${counted(moveCount, "move")}`;
    byId("triangle-side").value = byId("side-shown").textContent = side;
    byId("vacancy").value = from.name;
    byId("scrub").max = jumps.length;
    byId("legend").replaceChildren(...legend(regions));
    this.pause();
    return plan;
  }

  pause() {
    if (this.#animation) cancelAnimationFrame(this.#animation);
    this.#animation = undefined;
    this.#place = Math.floor(this.#place);
    this.#draw();
  }

  /**
   * @param {number} side
   * @param {string} [vacate]
   */
  #choose(side, vacate) {
    try {
      this.show(side, vacate);
      notify();
      writeAddress(this.hash);
    } catch (error) {
      notify(sentence(error));
    }
  }

  #run() {
    const total = this.#plan.jumps.length;
    if (this.#place === total) this.#place = 0;
    /** @type {number | undefined} */
    let last;
    const advance = (/** @type {number} */ now) => {
      // The slider's scale is logarithmic, and a tab that was hidden takes up where it was.
      const seconds = Math.min(now - (last ?? now), 250) / 1000;
      this.#place = Math.min(total, this.#place + seconds * 2 ** byId("speed").valueAsNumber);
      last = now;
      this.#animation = this.#place < total ? requestAnimationFrame(advance) : undefined;
      this.#draw();
    };
    this.#animation = requestAnimationFrame(advance);
  }

  #draw() {
    const { holes, jumps, regions, vacancy } = this.#plan;
    const played = Math.floor(this.#place);
    const hasPeg = holes.map((_, hole) => hole !== vacancy);
    for (const [from, over, to] of jumps.slice(0, played)) {
      [hasPeg[from], hasPeg[over], hasPeg[to]] = [false, false, true];
    }
    regions.forEach((region, index) => {
      this.#patches[index].classList.toggle("cleared", !region.holes.some((hole) => hasPeg[hole]));
    });
    const part = this.#place - played;
    const moving = [];
    if (part > 0) {
      const [from, , to] = jumps[played].map((hole) => holes[hole]);
      hasPeg[jumps[played][0]] = false;
      moving.push({ x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) });
    }
    this.#pegs.setAttribute("d", dots(holes.filter((_, hole) => hasPeg[hole])));
    this.#mover.setAttribute("d", dots(moving));
    byId("scrub").value = byId("triangle-jumps").textContent = played;
    byId("triangle-pegs").textContent = holes.length - 1 - played;
    byId("run").classList.toggle("running", Boolean(this.#animation));
    byId("run-label").textContent = this.#animation ? "Pause" : "Watch";
  }
}

/** @param {Plan["regions"][number]} region */
function kindOf({ kind, holes }) {
  if (kind === "base") return { colour: "base", name: "base board" };
  if (kind === "moving") return { colour: "moving", name: "purge that moves the vacancy" };
  /** @type {Record<number, string>} */
  const colours = { 3: "three", 6: "six" };
  return { colour: colours[holes.length] ?? "other", name: `${holes.length}-purge` };
}

/** @param {Plan["regions"]} regions */
function legend(regions) {
  const kinds = [...regions].sort((a, b) => a.holes.length - b.holes.length).map(kindOf);
  return [...new Map(kinds.map(({ name, colour }) => [name, colour]))].map(([name, colour]) => {
    const count = kinds.filter((kind) => kind.name === name).length;
    const swatch = html("span", { class: `swatch ${colour}` });
    return html("li", {}, swatch, capitalized(name), html("b", {}, String(count)));
  });
}
