/** The latest jobs, studies and experiments in one table, or those with a given name. */

import { get } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { keepFresh } from "../core/lifetime.js";
import { href } from "../core/router.js";
import { card, empty, table } from "../parts/layout.js";
import { nameSearch } from "../parts/name-search.js";
import { outcomeBadges } from "../parts/outcome.js";
import { hasEnded, when } from "../parts/work.js";

const MOST_SHOWN = 8;
const LISTS = [
  { list: "jobs", noun: "Job", filters: { experiment: "none", brief: true } },
  { list: "studies", noun: "Study" },
  { list: "experiments", noun: "Experiment" },
];
const COLUMNS = [
  {
    title: "Name",
    style: "name",
    cell: ({ list, item }) => h("a", { href: href(`/${list}/${item.id}`) }, item.title),
  },
  { title: "What", cell: ({ noun }) => noun, style: "muted wide" },
  { title: "Status", cell: ({ item }) => outcomeBadges(item) },
  { title: "Created", cell: ({ item }) => when(item.createdAt), style: "tight muted wide" },
];

export async function yourWork() {
  const element = h("div.stack");
  const search = nameSearch(() => refresh());
  const refresh = await keepFresh(async () => {
    const name = search.read();
    const found = (await Promise.all(LISTS.map((source) => latest(source, name)))).flat();
    const rows = found.sort((a, b) => Date.parse(b.item.createdAt) - Date.parse(a.item.createdAt)).slice(0, MOST_SHOWN);
    render(
      element,
      rows.length > 0 ? table("Your work", COLUMNS, rows, ({ item }) => ({ "data-key": item.id })) : nothing(name),
      found.length > MOST_SHOWN &&
        h(
          "div.actions.end",
          LISTS.map(({ list }) => h("a.button.small.quiet", { href: href(`/${list}`, { name }) }, `More ${list}`)),
        ),
    );
    return rows.every(({ item }) => hasEnded(item)) ? 5000 : 1500;
  });
  return card("Your work", search.element, element);
}

/** One more than is shown, to learn whether there are more. */
async function latest(source, name) {
  const { items } = await get(source.list, { ...source.filters, name, limit: MOST_SHOWN + 1 });
  return items.map((item) => ({ ...source, item }));
}

function nothing(name) {
  return name
    ? empty("Nothing has that name", "Try a shorter part of it.")
    : empty("Nothing yet", "Run an example above, and it will be listed here.");
}
