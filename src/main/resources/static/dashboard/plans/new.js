/** The form for a plan: tables, and a model in their names. Blank, or filled from an example or an earlier job. */

import { h } from "../core/dom.js";
import { fault } from "../forms/faults.js";
import { fieldGrid } from "../forms/field.js";
import { requestForm } from "../forms/form.js";
import { problemEditor } from "../forms/problem.js";
import { settingFields } from "../forms/settings.js";
import { card, heading } from "../parts/layout.js";
import { dataCard } from "./data.js";
import { nameBar } from "./names.js";
import { split } from "./values.js";

const BLANK = { variables: [{ min: 0 }], objectives: [{}], constraints: [""] };
const SETTINGS = ["name", "tags", "timeLimitSeconds", "budget", "runs", "seed"];

/** Nothing is carried over out of sight, so a setting that an earlier job had gets its field. */
const RARER_SETTINGS = ["targetValue", "startPoints"];

export async function newPlan() {
  return planForm({});
}

export function planForm(initial) {
  const { data: given, model } = split(initial.problem ?? BLANK);
  const editor = problemEditor(model, true, withData);
  const data = dataCard(given, () => orNothing(editor.readOwn), dataChanged);
  const names = nameBar(editor.element, () => orNothing(editor.read));
  const settings = fieldGrid(
    settingFields(initial, ...SETTINGS, ...RARER_SETTINGS.filter((name) => initial[name] != null)),
  );

  function withData(problem) {
    const { sets, definitions } = data.read();
    const repeated = Object.keys(problem.definitions ?? {}).find((name) => Object.hasOwn(definitions, name));
    if (repeated) {
      throw fault(
        `problem.definitions.${repeated}`,
        "is among the data already; change it there, or choose another name",
      );
    }
    return { ...problem, sets, definitions: { ...definitions, ...problem.definitions } };
  }

  function dataChanged() {
    names.update();
    if (orNothing(editor.readOwn).variables?.some(({ name }) => name)) {
      editor.element.dispatchEvent(new Event("input"));
    }
  }

  function read() {
    if (!data.isSound()) {
      throw fault("", "The tables have not been read. Load them again to see why, or clear the data.");
    }
    const { algorithm, algorithmParameters } = initial;
    return { algorithm, algorithmParameters, problem: editor.read(), ...settings.read() };
  }

  const parameters = Object.entries(initial.algorithmParameters ?? {}).map(([name, value]) => `, with ${name} ${value}`);
  const method =
    initial.algorithm && initial.algorithm !== "auto" && h("p.help", `As before, it runs ${initial.algorithm}`, parameters, ".");
  return [
    heading(
      "New plan",
      initial.problem
        ? "Change a number, load a newer file or edit the model, and solve it again."
        : "Drop your tables, and write the model in their names.",
    ),
    requestForm(
      "jobs",
      "Solve",
      read,
      data.element,
      card("Model", null, names.element, editor.element),
      card("Run", null, settings.element, method),
    ),
  ];
}

/** A model that is half written may not be readable yet. */
function orNothing(read) {
  try {
    return read();
  } catch {
    return {};
  }
}
