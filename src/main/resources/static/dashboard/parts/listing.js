import { h, render } from "../core/dom.js";
import { keepFresh } from "../core/lifetime.js";
import { empty, table } from "./layout.js";
import { nameSearch } from "./name-search.js";
import { pager } from "./pager.js";
import { hasEnded, when } from "./work.js";

/**
 * A live, paged table of experiments or studies, which can be searched by name.
 *
 * @param {"experiments" | "studies"} list
 * @param {string | undefined} cursor
 * @param {import("./layout.js").Column[]} columns
 * @param {() => Node} nothing what shows in place of an empty table
 */
export async function listing(list, cursor, columns, nothing) {
  const element = h("div");
  const pages = pager(list, { cursor, onTurn: () => refresh() });
  const search = nameSearch(pages.rewind);
  const created = { title: "Created", cell: (item) => when(item.createdAt), style: "tight muted wide" };
  const refresh = await keepFresh(async () => {
    const name = search.read();
    const items = await pages.load({ name });
    const rows =
      items.length > 0 && table(`List of ${list}`, [...columns, created], items, (item) => ({ "data-key": item.id }));
    render(element, rows || (name ? empty("Nothing has that name", "Try a shorter part of it.") : nothing()), pages.buttons());
    return items.every(hasEnded) ? 5000 : 1500;
  });
  return h("div.stack", search.element, element);
}
