/** The live list of jobs. It holds one page at a time, so its cost does not grow with their number. */

import { getAll } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { words } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { href, noteInUrl } from "../core/router.js";
import { checkbox, empty, heading, select } from "../parts/layout.js";
import { nameSearch } from "../parts/name-search.js";
import { OUTCOMES } from "../parts/outcome.js";
import { pager } from "../parts/pager.js";
import { hasEnded } from "../parts/work.js";
import { MOST_COMPARED } from "./compare.js";
import { jobTable } from "./table.js";

const STATUSES = ["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELLED"];

export async function jobList({ query }) {
  const { status, outcome, algorithm, benchmark, tag, cells } = query;
  const filters = { status, outcome, algorithm, benchmark, tag, cells };
  const selected = new Set();
  const rows = h("div");
  const compare = h("div.actions");
  const pages = pager("jobs", { cursor: query.cursor, onTurn: () => refresh() });
  const search = nameSearch(pages.rewind);
  let jobs = [];
  let refresh = () => {};

  function draw() {
    const isFiltered = [search.read(), ...Object.values(filters)].some(Boolean);
    const selector = { title: h("span.unseen", "Select"), cell: selectBox, style: "tight" };
    render(rows, jobs.length > 0 ? jobTable(jobs, () => refresh(), selector) : nothing(isFiltered), pages.buttons());
    render(
      compare,
      selected.size < 2
        ? h("span.muted", `Select 2 to ${MOST_COMPARED} jobs to compare them`)
        : h(
            "a.button.primary",
            { href: href("/jobs/compare", { ids: [...selected].join() }) },
            `Compare ${selected.size} jobs`,
          ),
    );
  }

  function selectBox(job) {
    const checked = selected.has(job.id);
    return h("input", {
      type: "checkbox",
      "aria-label": `Select ${job.title}`,
      checked,
      disabled: !checked && selected.size >= MOST_COMPARED,
      onchange() {
        selected[checked ? "delete" : "add"](job.id);
        draw();
      },
    });
  }

  function filter(changes) {
    Object.assign(filters, changes);
    noteInUrl(changes);
    pages.rewind();
  }

  refresh = await keepFresh(async () => {
    const { cells, ...rest } = filters;
    jobs = await pages.load({ ...rest, name: search.read(), experiment: cells ? null : "none", brief: true });
    draw();
    return jobs.every(hasEnded) ? 3000 : 700;
  });
  return [heading("Jobs", null, compare), h("section.card", filterBar(search, filters, filter), rows)];
}

function filterBar(search, filters, filter) {
  const onchange = (event) => filter({ [event.target.name]: event.target.value.trim() });
  const box = (name) =>
    h("input", {
      type: "search",
      name,
      value: filters[name],
      placeholder: words(name),
      "aria-label": words(name),
      list: name === "tag" ? null : `${name}s`,
      onchange,
    });
  return h(
    "div.filters",
    { role: "search" },
    search.element,
    select([["", "Any status"], ...STATUSES.map((status) => [status, words(status)])], {
      name: "status",
      "aria-label": "Status",
      value: filters.status ?? "",
      onchange,
    }),
    select([["", "Any outcome"], ...Object.entries(OUTCOMES).map(([outcome, { label }]) => [outcome, label])], {
      name: "outcome",
      "aria-label": "Outcome",
      value: filters.outcome ?? "",
      onchange,
    }),
    ["algorithm", "benchmark", "tag"].map(box),
    checkbox("Experiments' cells", Boolean(filters.cells), (on) => filter({ cells: on ? "yes" : "" })),
    ["algorithms", "benchmarks"].map(suggestions),
  );
}

function suggestions(list) {
  const element = h("datalist", { id: list });
  // The boxes work without suggestions, and the list itself reports a server that fails.
  getAll(list).then(
    (items) =>
      render(
        element,
        items.map(({ id, name }) => h("option", { value: id }, name)),
      ),
    () => element.remove(),
  );
  return element;
}

function nothing(isFiltered) {
  return isFiltered
    ? empty("No job matches", "Change or clear the filters to see more.")
    : empty(
        "No jobs yet",
        "Start one of your own, or try an example.",
        h("a.button.primary", { href: "#/jobs/new" }, "New job"),
        h("a.button", { href: "#/" }, "Examples"),
      );
}
