/** The form for a new job: blank, or filled from an example or an earlier job. */

import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { count } from "../core/format.js";
import { fitForm } from "../fits/new.js";
import { cataloguePicker, loadCatalogue } from "../forms/catalogue.js";
import { fieldGrid, fold } from "../forms/field.js";
import { requestForm } from "../forms/form.js";
import { problemEditor } from "../forms/problem.js";
import { settingFields } from "../forms/settings.js";
import { EXAMPLES } from "../home/examples.js";
import { card, heading } from "../parts/layout.js";
import { planForm } from "../plans/new.js";

const FIRST_PROBLEM = {
  variables: [
    { name: "r", min: 1, max: 20 },
    { name: "h", min: 1, max: 40 },
  ],
  objectives: [{ name: "area", formula: "2*pi*r*(r + h)" }],
  constraints: ["pi*r^2*h >= 1000"],
};

const EXTRAS = ["targetValue", "targetError", "timeLimitSeconds", "startPoints"];

export async function newJob({ query }) {
  const [catalogue, earlier] = await Promise.all([
    loadCatalogue(),
    query.from && get(`jobs/${encodeURIComponent(query.from)}/choices`),
  ]);
  if (earlier?.problem?.fit) {
    return fitForm(earlier);
  }
  const example = EXAMPLES.find(({ id }) => id === query.example);
  const initial = earlier || example?.request || { benchmark: "rastrigin" };
  if (initial.problem?.sets) {
    return planForm(initial);
  }

  const benchmark = cataloguePicker("benchmark", catalogue.benchmarks, initial);
  const problem = problemEditor(initial.problem ?? FIRST_PROBLEM, true);
  const algorithm = cataloguePicker("algorithm", catalogue.algorithms, initial);
  const basics = settingFields(initial, "budget", "runs", "seed", "name", "tags");
  const settings = fieldGrid(basics);
  const extras = fieldGrid(settingFields(initial, ...EXTRAS));
  const radio = (value, checked) => h("input", { type: "radio", name: "source", value, checked });
  const own = radio("formulas", Boolean(initial.problem));
  const source = h(
    "div.segments",
    { role: "radiogroup", "aria-label": "Where the problem comes from" },
    h("label", radio("benchmark", !initial.problem), "Benchmark"),
    h("label", own, "Own formulas"),
  );

  function arrange() {
    benchmark.element.hidden = own.checked;
    problem.element.hidden = !own.checked;
    algorithm.offer(own.checked ? problem.kind() : benchmark.current().kind);
    const { budget } = own.checked ? {} : benchmark.current();
    basics.budget.element.querySelector("input").placeholder = budget ? count(budget) : "10,000 a variable";
  }

  const read = () => ({
    ...algorithm.read(),
    ...(own.checked ? { problem: problem.read() } : benchmark.read()),
    ...settings.read(),
    ...extras.read(),
  });
  const what = card("Problem", source, benchmark.element, problem.element);
  what.addEventListener("input", arrange);
  what.addEventListener("change", arrange);
  arrange();
  return [
    heading(
      "New job",
      earlier
        ? "Filled in with an earlier job's choices and seed. Left as it is, it gives the same results."
        : "A blank field takes its default.",
    ),
    requestForm(
      "jobs",
      "Start job",
      read,
      what,
      card("Method", null, algorithm.element),
      card("Run", null, settings.element, fold("Stopping early, and start points", extras.element)),
    ),
  ];
}
