import { h } from "../core/dom.js";
import { group } from "./field.js";

/**
 * @typedef {object} Row
 * @property {HTMLElement} element
 * @property {(path: string) => *} read undefined if it is blank; it is told its path, which moves as rows come and go
 */

/**
 * A list of rows that can be added and removed.
 *
 * @param {string} path
 * @param {string} noun what a row is
 * @param {object[]} initial
 * @param {(value?: object) => Row} makeRow
 */
export function rowList(path, noun, initial, makeRow) {
  const rows = new Map();
  const list = h("div.rows");
  const changed = () => list.dispatchEvent(new Event("input", { bubbles: true }));

  function add(value) {
    const row = makeRow(value);
    const drop = () => {
      rows.delete(row);
      line.remove();
      more.focus();
      changed();
    };
    const remove = h(
      "button.quiet.remove",
      { type: "button", "aria-label": `Remove this ${noun}`, onclick: drop },
      "×",
    );
    const line = group("", h("div.row", row.element, remove));
    rows.set(row, line);
    list.append(line);
    return line;
  }

  function addBlank() {
    add().querySelector("input, select, textarea").focus();
    changed();
  }

  const more = h("button.small", { type: "button", onclick: addBlank }, `Add ${noun}`);
  initial.forEach(add);
  return {
    element: group(path, list, h("div.actions", more)),
    read() {
      const values = [];
      for (const [row, line] of rows) {
        const rowPath = `${path}[${values.length}]`;
        const value = row.read(rowPath);
        line.dataset.field = value === undefined ? "" : rowPath;
        if (value === undefined) {
          line.querySelectorAll("[data-field]").forEach((element) => (element.dataset.field = ""));
        } else {
          values.push(value);
        }
      }
      return values;
    },
  };
}

/** Reads a row's parts by name, and gives each its path below the row's. */
export function readAt(path, parts) {
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => {
      part.element.dataset.field = `${path}.${name}`;
      return [name, part.element.hidden ? undefined : part.read()];
    }),
  );
}

export function isBlank(...values) {
  return values.every((value) => value === undefined);
}
