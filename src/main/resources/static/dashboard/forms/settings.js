/** The fields that jobs, experiments and studies share, by their names in a request. */

import { parseJson } from "./faults.js";
import { codeField, numberField, textField } from "./field.js";
import { commaList, commaText } from "./typed.js";

const NUMBERS = {
  budget: ["Budget", "the problem's own", "The most evaluations that a run may spend, such as 50,000 or 1e6."],
  runs: ["Runs", "1", "Independent runs, for a median and quartiles."],
  seed: ["Seed", "drawn at random", "The same seed repeats the same results."],
  targetValue: ["Target value", "none", "Stop once a feasible point is this good."],
  targetError: ["Target error", "none", "Stop this close to a benchmark's known optimum."],
  timeLimitSeconds: ["Time limit in seconds", "the server's", "Stop a run after this long, and keep what it found."],
};

const WHOLE = ["budget", "runs", "seed"];

const OTHERS = {
  name: (value) => textField("name", "Name", { value, placeholder: "optional" }),
  tags: (value) =>
    textField("tags", "Tags", {
      value: commaText(value),
      placeholder: "optional",
      help: "With commas between them.",
      parse: (text) => (text.trim() ? commaList(text) : undefined),
    }),
  startPoints: (value) =>
    codeField("startPoints", "Start points", {
      value: value?.length > 0 ? JSON.stringify(value) : "",
      placeholder: '[{"x": [0, 1]}]',
      help: "Known good points, as JSON shaped like a solution's variables.",
      parse: (text) => parseJson("startPoints", text),
    }),
};

/** @returns {Record<string, import("./field.js").Part<*>>} */
export function settingFields(initial, ...names) {
  const numeric = (name, [label, placeholder, help]) =>
    numberField(name, label, { value: initial[name], placeholder, help, whole: WHOLE.includes(name) });
  return Object.fromEntries(
    names.map((name) => [name, name in NUMBERS ? numeric(name, NUMBERS[name]) : OTHERS[name](initial[name])]),
  );
}
