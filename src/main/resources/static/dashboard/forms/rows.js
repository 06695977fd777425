import { h } from "../core/dom.js";
import { group } from "./field.js";

/**
 * @typedef {object} Row
 * @property {HTMLElement} element
 * @property {(path: string) => *} read undefined if it is blank; it is told its path, which moves as rows come and go
 */

/**
 * For a draft, by each list's element: where its rows came from, and how to lay such rows out again.
 *
 * @type {WeakMap<HTMLElement, {origins: () => (number | null)[], fill: (origins: (number | null)[]) => void}>}
 */
export const rowLists = new WeakMap();

/**
 * A list of rows that can be added, removed and brought back.
 *
 * @param {string} path
 * @param {string} noun what a row is
 * @param {object[]} initial
 * @param {(value?: object) => Row} makeRow
 */
export function rowList(path, noun, initial, makeRow) {
  const rows = new WeakMap();
  const removed = [];
  const list = h("div.rows");
  const changed = () => list.dispatchEvent(new Event("input", { bubbles: true }));

  /** @param {number | null} origin the index of the initial value that fills it, or null for a blank row */
  function add(origin) {
    const row = origin === null ? makeRow() : makeRow(initial[origin]);
    const drop = () => {
      removed.push({ line, next: line.nextSibling });
      line.remove();
      undo.hidden = false;
      more.focus();
      changed();
    };
    const remove = h(
      "button.quiet.remove",
      { type: "button", "aria-label": `Remove this ${noun}`, onclick: drop },
      "×",
    );
    const line = group("", h("div.row", row.element, remove));
    rows.set(line, { row, origin });
    list.append(line);
    return line;
  }

  function addBlank() {
    add(null).querySelector("input, select, textarea").focus();
    changed();
  }

  function bringBack() {
    const { line, next } = removed.pop();
    list.insertBefore(line, next);
    line.querySelector("input, select, textarea").focus();
    undo.hidden = removed.length === 0;
    changed();
  }

  function fill(origins) {
    list.replaceChildren();
    origins.filter((origin) => origin === null || origin in initial).forEach(add);
  }

  const more = h("button.small", { type: "button", onclick: addBlank }, `Add ${noun}`);
  const undo = h("button.small.quiet", { type: "button", hidden: true, onclick: bringBack }, `Bring back the removed ${noun}`);
  fill([...initial.keys()]);
  rowLists.set(list, { origins: () => [...list.children].map((line) => rows.get(line).origin), fill });
  return {
    element: group(path, list, h("div.actions", more, undo)),
    read() {
      const values = [];
      for (const line of list.children) {
        const rowPath = `${path}[${values.length}]`;
        const value = rows.get(line).row.read(rowPath);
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
