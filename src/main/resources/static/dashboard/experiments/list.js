/** The experiments so far, and the papers' presets. */

import { getAll, post } from "../core/api.js";
import { h } from "../core/dom.js";
import { count } from "../core/format.js";
import { go, href } from "../core/router.js";
import { button } from "../parts/actions.js";
import { card, empty, heading } from "../parts/layout.js";
import { listing } from "../parts/listing.js";
import { badge, hasEnded, progress } from "../parts/work.js";
import { size } from "./describe.js";

const columns = (suites) => [
  {
    title: "Experiment",
    style: "name",
    cell: (item) => [h("a", { href: href(`/experiments/${item.id}`) }, item.title), h("small", size(item.request, suites))],
  },
  { title: "Status", cell: (item) => (hasEnded(item) ? badge(item.status) : progress(item)) },
  {
    title: "Runs",
    cell: ({ progress }) => `${count(progress.runsFinished)} of ${count(progress.runs)}`,
    style: "num wide",
  },
];

export async function experimentList({ query }) {
  const nothing = () => empty("No experiments yet", "Reproduce a paper below, or lay out a grid of your own.");
  const suites = await getAll("suites");
  const [rows, presets] = await Promise.all([
    listing("experiments", query.cursor, columns(suites), nothing),
    getAll("experiments/presets"),
  ]);
  const quickForm = (preset) => presets.find(({ id }) => id === `${preset.id}-quick`);
  return [
    heading(
      "Experiments",
      "Run several algorithms on several problems, and see which differences are real.",
      h("a.button.primary", { href: "#/experiments/new" }, "New experiment"),
    ),
    h("section.card", rows),
    card(
      "Reproduce a paper, or run a suite",
      null,
      h(
        "ul.presets",
        presets.filter((preset) => !preset.quick).map((full) => presetRow(full, quickForm(full), suites)),
      ),
    ),
  ];
}

function presetRow(full, quick, suites) {
  const start = (label, { request }) =>
    button(label, async () => go(`/experiments/${(await post("experiments", request)).id}`), {
      class: "small",
      "aria-label": `${label}: ${full.request.name}`,
    });
  return h(
    "li",
    h(
      "div",
      h("h3", full.request.name),
      h("p", full.description),
      h("small", size(full.request, suites), h("cite", full.citation)),
    ),
    h(
      "div.actions",
      quick && start("Run quickly", quick),
      start("Run in full", full),
      h(
        "a.button.small.quiet",
        { href: href("/experiments/new", { preset: full.id }), "aria-label": `Edit first: ${full.request.name}` },
        "Edit first",
      ),
    ),
  );
}
