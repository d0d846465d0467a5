// A proof in full, laid out for a page of any width.

import { byId, html } from "./dom.js";
import { isNumbered } from "./naming.js";

/** @import { Proof, View } from "./types.js" */

/**
 * @param {Proof} proof
 * @param {View} view
 */
export function wordingOf(proof, view) {
  return isNumbered(view) ? proof.byNumber : proof.byName;
}

/**
 * @param {Proof} proof
 * @param {View} view
 */
export function openProof(proof, view) {
  byId("proof").replaceChildren(...wordingOf(proof, view).text.split("\n\n").map(block));
  byId("close-proof").onclick = () => byId("proof-dialog").close();
  byId("proof-dialog").showModal();
  byId("proof").scrollTop = 0;
}

/**
 * The text is wrapped for a terminal. Its diagrams are indented, and must keep their lines.
 * @param {string} text
 */
function block(text) {
  if (text.startsWith("- ")) {
    return html(
      "ul",
      {},
      ...text
        .split(/^- /m)
        .slice(1)
        .map((item) => html("li", {}, item)),
    );
  }
  if (!text.startsWith("  ")) return html("p", {}, text);
  const attributes = { tabindex: 0, role: "group", "aria-label": "Diagram" };
  return html("pre", attributes, text.replace(/^ {4}/gm, ""));
}
