/** The form for a grid: a small one to change, a preset, or an earlier experiment's request. */

import { get, getAll } from "../core/api.js";
import { h } from "../core/dom.js";
import { cataloguePicker, loadCatalogue } from "../forms/catalogue.js";
import { parseJson } from "../forms/faults.js";
import { codeField, fieldGrid, fold, numberField, textField } from "../forms/field.js";
import { requestForm } from "../forms/form.js";
import { readAt, rowList } from "../forms/rows.js";
import { settingFields } from "../forms/settings.js";
import { card, heading } from "../parts/layout.js";
import { readSweep, sweepText } from "./sweep-text.js";

const FIRST_GRID = {
  algorithms: [{ algorithm: "ibsa" }, { algorithm: "jde" }, { algorithm: "auto" }],
  benchmarks: [{ benchmark: "rastrigin" }, { benchmark: "rosenbrock" }, { benchmark: "ackley" }],
  runs: 15,
  budget: 20_000,
};

/** A longer list of benchmarks, such as BBOB's, would push the rest of the form out of reach. */
const MOST_SHOWN = 30;

const USUAL_SIGNIFICANCE = 0.05;

/** A suite stands in the list of benchmarks, under its id with this before it. */
const SUITE = "suite:";

export async function newExperiment({ query }) {
  const source = query.preset
    ? `experiments/presets/${encodeURIComponent(query.preset)}`
    : query.from && `experiments/${encodeURIComponent(query.from)}`;
  const [catalogue, suites, earlier] = await Promise.all([loadCatalogue(), getAll("suites"), source && get(source)]);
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
    entryRow("benchmark", [...suites.map((suite) => asEntry(suite, catalogue.benchmarks)), ...catalogue.benchmarks]),
  );
  const settings = fieldGrid(settingFields(initial, "budget", "runs", "seed", "name", "tags"));
  const extras = fieldGrid({
    ...settingFields(initial, "targetValue", "targetError", "timeLimitSeconds"),
    metric: textField("metric", "Compare by", {
      value: initial.metric,
      placeholder: "what suits each kind",
      help: "A run's metric, such as error or igd, or evaluations.",
    }),
    significance: numberField("significance", "Significance", {
      value: initial.significance === USUAL_SIGNIFICANCE ? undefined : initial.significance,
      placeholder: USUAL_SIGNIFICANCE,
      help: "The p-value below which a difference is marked.",
    }),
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
      card("Runs", null, settings.element, fold("Stopping early, and the report", extras.element)),
    ),
  ];
}

function folded(list) {
  return h("details", h("summary", "Show them all"), list);
}

function asEntry(suite, benchmarks) {
  const first = benchmarks.find(({ id }) => id === suite.benchmarks[0]);
  return {
    ...first,
    id: SUITE + suite.id,
    name: `All ${suite.benchmarks.length}: ${suite.name}`,
    parameters: first.parameters
      .filter(({ name }) => suite.parameters.includes(name))
      .map((parameter) => ({ ...parameter, default: null })),
  };
}

/** What an entry holds beyond the form's own fields, such as a budget or formulas, is kept and shown as JSON. */
function entryRow(name, entries) {
  return (entry = {}) => {
    const typed = sweepText(entry.sweep);
    const known = ["label", "suite", name, `${name}Parameters`, typed !== undefined && "sweep"];
    const others = Object.entries(entry).filter(([key]) => !known.includes(key));
    const chosen = entry.suite ? SUITE + entry.suite : (entry[name] ?? (name === "algorithm" ? "auto" : "sphere"));
    const picker =
      !entry.problem && cataloguePicker(name, entries, { ...entry, [name]: chosen.toLowerCase() }, { brief: true });
    const label = textField("", "Label", { value: entry.label, placeholder: "optional" });
    const sweep = textField("", "Values to try", {
      value: typed,
      placeholder: name === "algorithm" ? "populationSize = 20, 50; f = 0.5, 0.8" : "dimension = 10, 30",
      help: "Each combination runs as an entry of its own, and the report draws the results against the first name.",
      parse: (text) => readSweep(sweep.element.dataset.field, text, picker ? picker.current().parameters : []),
    });
    const json =
      others.length > 0 &&
      codeField("", "Further fields, as JSON", { value: JSON.stringify(Object.fromEntries(others)) });
    const sweepFold = typed !== undefined && fold("Sweep", sweep.element);
    return {
      element: h(
        "div.cells.entry",
        h("div.stack", picker && picker.element, sweepFold, json && json.element),
        label.element,
      ),
      read(path) {
        if (json) {
          json.element.dataset.field = path;
        }
        const { benchmark, ...picked } = picker ? picker.read(path) : {};
        return {
          ...(json && parseJson(path, json.read() ?? "")),
          ...(benchmark?.startsWith(SUITE) ? { suite: benchmark.slice(SUITE.length) } : { benchmark }),
          ...picked,
          ...readAt(path, sweepFold ? { label, sweep } : { label }),
        };
      },
    };
  };
}
