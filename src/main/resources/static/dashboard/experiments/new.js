/** The form for a grid: a small one to change, a preset, or an earlier experiment's request. */

import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { cataloguePicker, loadCatalogue } from "../forms/catalogue.js";
import { codeField, fieldGrid, numberField, parseJson, textField } from "../forms/field.js";
import { requestForm } from "../forms/form.js";
import { readAt, rowList } from "../forms/rows.js";
import { settingFields } from "../forms/settings.js";
import { card, heading } from "../parts/layout.js";

const FIRST_GRID = {
  algorithms: [{ algorithm: "ibsa" }, { algorithm: "jde" }, { algorithm: "auto" }],
  benchmarks: [{ benchmark: "rastrigin" }, { benchmark: "rosenbrock" }, { benchmark: "ackley" }],
  runs: 15,
  budget: 20_000,
};

/** A longer list of benchmarks, such as BBOB's, would push the rest of the form out of reach. */
const MOST_SHOWN = 30;

export async function newExperiment({ query }) {
  const source = query.preset
    ? `experiments/presets/${encodeURIComponent(query.preset)}`
    : query.from && `experiments/${encodeURIComponent(query.from)}`;
  const [catalogue, earlier] = await Promise.all([loadCatalogue(), source && get(source)]);
  const initial = earlier?.request ?? FIRST_GRID;
  const algorithms = rowList(
    "algorithms",
    "algorithm",
    initial.algorithms,
    entryRow("algorithm", catalogue.algorithms),
  );
  const benchmarks = rowList(
    "benchmarks",
    "benchmark",
    initial.benchmarks,
    entryRow("benchmark", catalogue.benchmarks),
  );
  const settings = fieldGrid(settingFields(initial, "budget", "runs", "seed", "name", "tags"));
  const extras = fieldGrid({
    ...settingFields(initial, "targetValue", "targetError", "timeLimitSeconds"),
    metric: textField("metric", "Compare by", {
      value: initial.metric,
      placeholder: "what suits each kind",
      help: "A run's metric, such as error or igd, or evaluations.",
    }),
    significance: numberField("significance", "Significance", { value: initial.significance, placeholder: "0.05" }),
    tables: codeField("tables", "Further tables", {
      value: initial.tables && JSON.stringify(initial.tables),
      placeholder: '[{"metric": "error"}]',
      help: "As JSON. They may quote published figures.",
      parse: (text) => parseJson("tables", text),
    }),
  });
  return [
    heading("New experiment", "Every algorithm runs on every benchmark, with the same seeds."),
    requestForm(
      "experiments",
      "Start experiment",
      () => ({ algorithms: algorithms.read(), benchmarks: benchmarks.read(), ...settings.read(), ...extras.read() }),
      card("Algorithms", null, algorithms.element),
      card("Benchmarks", null, initial.benchmarks.length > MOST_SHOWN ? folded(benchmarks.element) : benchmarks.element),
      card(
        "Runs",
        null,
        settings.element,
        h("details", h("summary", "Stopping early, and the report"), extras.element),
      ),
    ),
  ];
}

function folded(list) {
  return h("details", h("summary", "Show them all"), list);
}

/** What an entry holds beyond the form's own fields, such as a budget or formulas, is kept and shown as JSON. */
function entryRow(name, entries) {
  return (entry = {}) => {
    const known = ["label", name, `${name}Parameters`];
    const others = Object.entries(entry).filter(([key]) => !known.includes(key));
    const picker = !entry.problem && cataloguePicker(name, entries, entry, { brief: true });
    const label = textField("", "Label", { value: entry.label, placeholder: "optional" });
    const json =
      others.length > 0 &&
      codeField("", "Further fields, as JSON", { value: JSON.stringify(Object.fromEntries(others)) });
    return {
      element: h("div.cells.entry", h("div.stack", picker && picker.element, json && json.element), label.element),
      read(path) {
        if (json) {
          json.element.dataset.field = path;
        }
        return {
          ...(json && parseJson(path, json.read() ?? "")),
          ...(picker && picker.read(path)),
          ...readAt(path, { label }),
        };
      },
    };
  };
}
