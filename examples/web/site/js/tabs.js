// A row of tabs, as the ARIA authoring practices describe it.

import { byId } from "./dom.js";

/** @param {HTMLElement} list */
export function setUpTabs(list) {
  const tabs = [...list.querySelectorAll("button")];
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener("click", () => {
      for (const other of tabs) {
        other.setAttribute("aria-selected", String(other === tab));
        other.tabIndex = other === tab ? 0 : -1;
        byId(other.getAttribute("aria-controls") ?? "").hidden = other !== tab;
      }
    });
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      const next = tabs[(index + step + tabs.length) % tabs.length];
      next.focus();
      next.click();
    });
  }
}
