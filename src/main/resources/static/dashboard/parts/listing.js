import { h, render } from "../core/dom.js";
import { keepFresh } from "../core/lifetime.js";
import { table } from "./layout.js";
import { pager } from "./pager.js";
import { hasEnded, when } from "./work.js";

/**
 * A live, paged table of experiments or studies.
 *
 * @param {"experiments" | "studies"} list
 * @param {string | undefined} cursor
 * @param {import("./layout.js").Column[]} columns
 * @param {() => Node} nothing what shows in place of an empty table
 */
export async function listing(list, cursor, columns, nothing) {
  const element = h("div");
  const pages = pager(list, { cursor, onTurn: () => refresh() });
  const created = { title: "Created", cell: (item) => when(item.createdAt), style: "tight muted wide" };
  const refresh = await keepFresh(async () => {
    const items = await pages.load();
    const rows =
      items.length > 0 && table(`List of ${list}`, [...columns, created], items, (item) => ({ "data-key": item.id }));
    render(element, rows || nothing(), pages.buttons());
    return items.every(hasEnded) ? 5000 : 1500;
  });
  return element;
}
