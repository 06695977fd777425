/** The form for a new study: an example to change, or an earlier study's request. */

import { get, getAll } from "../core/api.js";
import { cataloguePicker } from "../forms/catalogue.js";
import { fieldGrid, fold, numberField } from "../forms/field.js";
import { requestForm } from "../forms/form.js";
import { problemEditor } from "../forms/problem.js";
import { settingFields } from "../forms/settings.js";
import { card, heading } from "../parts/layout.js";

const FIRST_STUDY = {
  budget: 30,
  problem: {
    variables: [
      { name: "temperature", min: 20, max: 90, step: 0.5 },
      { name: "minutes", type: "integer", min: 5, max: 120 },
      { name: "solvent", values: ["water", "ethanol", "acetone"] },
    ],
    objectives: [{ name: "yield", goal: "maximize" }],
  },
};

export async function newStudy({ query }) {
  const [algorithms, earlier] = await Promise.all([
    getAll("algorithms"),
    query.from && get(`studies/${encodeURIComponent(query.from)}/choices`),
  ]);
  const initial = earlier || FIRST_STUDY;
  const problem = problemEditor(initial.problem, false);
  const algorithm = cataloguePicker("algorithm", algorithms, initial);
  const own = (name, label, placeholder, help) =>
    numberField(name, label, { value: initial[name], placeholder, help, whole: !name.endsWith("Seconds") });
  const settings = fieldGrid({
    budget: own(
      "budget",
      "Budget",
      "10,000 a variable",
      "The most trials. It guides the algorithm, and can be raised later.",
    ),
    workers: own("workers", "Trials at once", "1", "How many you mean to have open at one time."),
    ...settingFields(initial, "seed", "name", "tags"),
  });
  const extras = fieldGrid({
    leaseSeconds: own(
      "leaseSeconds",
      "Lease in seconds",
      "3,600",
      "How long a trial may stay untold before it is offered again.",
    ),
    timeLimitSeconds: own("timeLimitSeconds", "Time limit in seconds", "none", "Stop this long after the first trial."),
    ...settingFields(initial, "targetValue", "startPoints"),
  });

  const what = card("Problem", null, problem.element);
  const arrange = () => algorithm.offer(problem.kind());
  what.addEventListener("input", arrange);
  what.addEventListener("change", arrange);
  arrange();
  return [
    heading("New study", "Say what can vary and what you will measure. A blank field takes its default."),
    requestForm(
      "studies",
      "Create study",
      () => ({ ...algorithm.read(), problem: problem.read(), ...settings.read(), ...extras.read() }),
      what,
      card("Method", null, algorithm.element),
      card("Trials", null, settings.element, fold("Leases, stopping early, and start points", extras.element)),
    ),
  ];
}
