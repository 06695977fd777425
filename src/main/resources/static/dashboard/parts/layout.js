/** The shapes that views are made of. */

import { h } from "../core/dom.js";

export function heading(title, subtitle, ...actions) {
  return h("div.heading", h("div", h("h1", title), subtitle && h("p.muted", subtitle)), h("div.actions", actions));
}

/** @param tools what goes to the right of the title */
export function card(title, tools, ...content) {
  return h("section.card", h("header", h("h2", title), h("div.actions", tools)), content);
}

export function empty(title, advice, ...actions) {
  return h("div.empty", h("h3", title), advice && h("p", advice), actions.length > 0 && h("div.actions", actions));
}

export function tile(label, value, note) {
  return h("div.tile", h("dt", label), h("dd", value), note && h("dd.note", note));
}

/**
 * @template Row
 * @typedef {object} Column
 * @property {import("../core/dom.js").Child} title
 * @property {(row: Row, index: number) => import("../core/dom.js").Child} cell
 * @property {string} [style] classes: `num` aligns a number, and `wide` is left out on a phone
 */

/**
 * @template Row
 * @param {string} label
 * @param {(Column<Row> | false)[]} columns
 * @param {Row[]} rows
 * @param {(row: Row, index: number) => object} [attributes] of a row
 */
export function table(label, columns, rows, attributes = () => ({})) {
  const shown = columns.filter(Boolean);
  const cells = (row, index) => shown.map((column) => h("td", { class: column.style }, column.cell(row, index)));
  return h(
    "div.scroll",
    { role: "region", "aria-label": label, tabindex: 0 },
    h(
      "table",
      h(
        "thead",
        h(
          "tr",
          shown.map((column) => h("th", { scope: "col", class: column.style }, column.title)),
        ),
      ),
      h(
        "tbody",
        rows.map((row, index) => h("tr", attributes(row, index), cells(row, index))),
      ),
    ),
  );
}

/** Names beside their values. */
export function facts(pairs) {
  return h(
    "dl.facts",
    pairs.filter(Boolean).map(([name, value]) => h("div", h("dt", name), h("dd", value))),
  );
}

/** @param {[value: string, label: string][]} choices */
export function select(choices, attributes) {
  return h(
    "select",
    attributes,
    choices.map(([value, label]) => h("option", { value }, label)),
  );
}

export function checkbox(label, checked, onchange) {
  return h(
    "label.check",
    h("input", { type: "checkbox", checked, onchange: (event) => onchange(event.target.checked) }),
    label,
  );
}
