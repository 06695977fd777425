import { h } from "../core/dom.js";
import { viewSignal } from "../core/lifetime.js";

export const PALETTE_SIZE = 8;

/** The box that a chart is drawn in. `draw` is called whenever its size changes, first when it joins the page. */
export function surface(draw) {
  const element = h("div.surface");
  const observer = new ResizeObserver(() => draw());
  observer.observe(element);
  viewSignal().addEventListener("abort", () => observer.disconnect());
  return element;
}

/** @param {string} mark the classes that draw its sample */
export function legendEntry(mark, ...text) {
  return h("li", h("span.mark", { class: mark }), text);
}

/** Room for an axis's labels, in pixels. */
export function labelWidth(labels) {
  return 14 + 7 * Math.max(2, ...labels.map((label) => label.length));
}
