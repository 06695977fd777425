import { get, post } from "../core/api.js";
import { h, render, svg } from "../core/dom.js";
import { keepFresh } from "../core/lifetime.js";
import { go, href } from "../core/router.js";
import { jobTable } from "../jobs/table.js";
import { button } from "../parts/actions.js";
import { card, empty } from "../parts/layout.js";
import { hasEnded } from "../parts/work.js";
import { EXAMPLES } from "./examples.js";

export async function home() {
  const recent = h("div");
  const refresh = await keepFresh(async () => {
    const { items } = await get("jobs", { limit: 6, experiment: "none" });
    render(
      recent,
      items.length > 0
        ? jobTable(items, () => refresh())
        : empty("No jobs yet", "Run an example above to watch a search."),
    );
    return items.every(hasEnded) ? 3000 : 700;
  });
  return [
    h(
      "div.hero",
      h("h1", "Watch an optimiser search"),
      h("p.muted", "Give Extrema a benchmark or your own formulas, and a budget. Or begin with an example."),
    ),
    h("ul.examples", { "aria-label": "Examples" }, EXAMPLES.map(exampleCard)),
    card("Recent jobs", h("a", { href: "#/jobs" }, "All jobs"), recent),
  ];
}

function exampleCard({ id, kind, text, sketch, marks, request }) {
  const run = async () => go(`/jobs/${(await post("jobs", request)).id}`);
  return h(
    "li.card",
    svg(
      "svg",
      { viewBox: "0 0 200 70", "aria-hidden": "true" },
      svg("path", { d: sketch }),
      marks.map(([cx, cy]) => svg("circle", { cx, cy, r: 4 })),
    ),
    h("small", kind),
    h("h2", request.name),
    h("p.muted", text),
    h(
      "div.actions",
      button("Run", run, { class: "primary", "aria-label": `Run: ${request.name}` }),
      h(
        "a.button.quiet",
        { href: href("/jobs/new", { example: id }), "aria-label": `Edit first: ${request.name}` },
        "Edit first",
      ),
    ),
  );
}
