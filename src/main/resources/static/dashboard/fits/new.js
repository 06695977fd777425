/** The form for a new fit: blank, or filled from an earlier one. */

import { post } from "../core/api.js";
import { h } from "../core/dom.js";
import { choiceField, codeField, fieldGrid, parseJson, textField } from "../forms/field.js";
import { startingForm } from "../forms/form.js";
import { card, heading } from "../parts/layout.js";
import { formOf, tableSource } from "./source.js";

const LOSSES = [
  ["squares", "Squares"],
  ["huber", "Huber: resists outliers"],
  ["absolute", "Absolute: resists them most"],
];

export function newFit() {
  return fitForm({ problem: { fit: {} } });
}

/** @param {object} initial the request of a job that is a fit */
export function fitForm(initial) {
  const { text, fit, rest } = takenApart(initial);
  const source = tableSource(text);
  const model = codeField("problem.fit.model", "Model", {
    value: fit.model,
    placeholder: "temp = room + (t0 - room)*exp(-k*time)",
    help: "An equation of the columns. Every other name is a parameter, and needs no starting guess.",
  });
  const choices = fieldGrid({
    loss: choiceField("problem.fit.loss", "Loss", LOSSES, { value: fit.loss }),
    sigma: textField("problem.fit.sigma", "Standard deviation of a row", { value: fit.sigma, placeholder: "All alike" }),
  });
  const request = codeField("request", "Other fields of a job, as JSON", {
    value: rest,
    placeholder: '{"problem": {"variables": [{"name": "k", "min": 0}]}}',
    parse: (json) => JSON.stringify(parseJson("request", json)),
  });

  async function send() {
    const fields = { ...source.read(), model: model.read(), ...choices.read(), request: request.read() };
    return `/jobs/${(await post("fits", formOf(fields))).id}`;
  }

  const more = h("details", { open: Boolean(rest) }, h("summary", "Bounds, starts and constraints"), request.element);
  const form = startingForm("Fit", send, [
    source.element,
    card("Model", null, h("div.stack", model.element, choices.element, more)),
  ]);
  return [heading("New fit", "Fit a model to a table of measurements."), form];
}

/** A fit's lists as a table's text, and as JSON whatever else was asked for that another model may keep. */
function takenApart({ problem, algorithm, name, tags }) {
  const { fit, definitions = {}, variables = [], constraints = [], equalityTolerance } = problem;
  const entries = Object.entries(definitions);
  const isList = ([, value]) => Array.isArray(value) && !Array.isArray(value[0]);
  const rows = Math.max(0, ...entries.filter(isList).map(([, list]) => list.length));
  const columns = entries.filter((entry) => isList(entry) && entry[1].length === rows);
  const lines = Array.from({ length: rows }, (_, row) => columns.map(([, list]) => list[row] ?? "NA"));
  const told = variables.filter((variable) => variable.type !== "real" || ["min", "max", "start", "size"].some((key) => key in variable));
  const others = entries.filter((entry) => !columns.includes(entry));
  const kept = {
    variables: told.length > 0 ? told : undefined,
    definitions: others.length > 0 ? Object.fromEntries(others) : undefined,
    constraints: constraints.length > 0 ? constraints : undefined,
    equalityTolerance,
  };
  const rest = JSON.stringify({
    algorithm: algorithm === "auto" ? undefined : algorithm,
    problem: Object.values(kept).some((value) => value !== undefined) ? kept : undefined,
    name,
    tags,
  });
  const text = [columns.map(([column]) => column), ...lines].map((cells) => cells.join(",")).join("\n");
  return { text, fit, rest: rest === "{}" ? undefined : rest };
}
