/** A study in a few words, and its variables as axes. */

import { categories, scale } from "../charts/scale.js";
import { count, plural } from "../core/format.js";

export function title({ request }) {
  return request.name || `Study of ${request.problem.objectives.map((objective) => objective.name).join(", ")}`;
}

export function trialsTold({ progress, request }) {
  return request.budget
    ? `${count(progress.evaluations)} of ${plural(request.budget, "trial")}`
    : plural(progress.evaluations, "trial");
}

/** Numbers among `values` are often far apart, such as 16, 64 and 1024, so they too get equal shares. */
export function isCategorical(declared) {
  return Boolean(declared.values);
}

/** @param {number} letters how many of a label's there is room for */
export function variableScale(declared, values, letters) {
  const room = Math.max(3, letters);
  const shortened = (value) => (String(value).length > room ? `${String(value).slice(0, room - 1)}…` : String(value));
  return isCategorical(declared)
    ? categories(declared.values, shortened)
    : scale(values.filter(Number.isFinite), { log: declared.scale === "log", margin: 0.04 });
}
