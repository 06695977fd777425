/** One solution in full, in the user's own names. */

import { h } from "../core/dom.js";
import { count, number, variable } from "../core/format.js";
import { empty, facts, table } from "./layout.js";
import { laidOut } from "./plan.js";
import { term } from "./terms.js";

const MOST_NUMBERS = 200;
const MOST_UNSCROLLED = 24;
const DIGITS = 10;

/** @typedef {{variables: object, objectives: number[], constraints: object, slack?: object, feasible: boolean, knee?: true}} Solution */

/** The objectives' names: the user's own, or f, or f1, f2 and so on. */
export function objectiveNames(request, amount) {
  return (
    request.problem?.objectives?.map((objective) => objective.name) ??
    Array.from({ length: amount }, (_, k) => (amount === 1 ? "f" : `f${k + 1}`))
  );
}

/** What 0.1.0 and 0.2.0 stored has no slack, so there the constraint's own value is shown. */
export function slackCell(name, { slack, constraints }) {
  return h(!slack || slack[name] >= 0 ? "span" : "span.broken", number((slack ?? constraints)[name], 4));
}

export function solutionDetails(solution, request) {
  if (!solution) {
    return empty("No solution to show", "No evaluation has given a valid result so far.");
  }
  const names = objectiveNames(request, solution.objectives.length);
  const constraints = Object.keys(solution.constraints ?? {});
  const holds = (text) => solution.slack[text] >= 0;
  const columns = [
    { title: "Constraint", cell: (text) => h("code", text) },
    { title: solution.slack ? term("slack") : "Value", cell: (text) => slackCell(text, solution), style: "num" },
    solution.slack && { title: "Holds", cell: (text) => (holds(text) ? "Yes" : h("span.broken", "No")), style: "tight" },
  ];
  return h(
    "div.stack.solution",
    h("h3", names.length === 1 ? "Objective" : "Objectives"),
    facts(names.map((name, k) => [name, number(solution.objectives[k], 12)])),
    variableSections(solution.variables, request),
    constraints.length > 0 && h("div.tall", table("Constraints", columns, constraints)),
  );
}

function variableSections(variables, { problem }) {
  return valueSections("Variables", variables, new Map(problem?.variables?.map((each) => [each.name, each])), problem?.sets);
}

/**
 * Plain values as one list, and then each table, order and set of switches in its own layout.
 *
 * @param {Map<string, object>} declared what the request says of each
 */
export function valueSections(title, values, declared, sets) {
  const entries = Object.entries(values);
  const layouts = entries.map(([name, value]) => laidOut(name, value, declared.get(name), DIGITS, sets));
  const plain = entries.filter((_, k) => !layouts[k]);
  const list = variableFacts(Object.fromEntries(plain));
  const long = list.childElementCount > MOST_UNSCROLLED;
  const byLabel = layouts.filter((layout) => layout && !Array.isArray(layout));
  return [
    plain.length > 0 && [title && h("h3", title), long ? scrolling(title ?? "Values", list) : list],
    layouts.filter(Array.isArray),
    byLabel.length > 0 && h("div.sheets", byLabel),
  ];
}

function scrolling(label, content) {
  return h("div.tall", h("div.scroll", { tabindex: 0, role: "region", "aria-label": label }, content));
}

export function variableFacts(variables, digits = DIGITS) {
  const numbers = (name, value, indices = []) =>
    Array.isArray(value)
      ? value.flatMap((item, i) => numbers(name, item, [...indices, i + 1]))
      : [[indices.length > 0 ? `${name}[${indices.join(", ")}]` : name, value]];
  const all = Object.entries(variables).flatMap(([name, value]) => numbers(name, value));
  return facts([
    ...all.slice(0, MOST_NUMBERS).map(([name, value]) => [name, variable(value, 0, digits)]),
    all.length > MOST_NUMBERS && ["…", `${count(all.length - MOST_NUMBERS)} more in the CSV`],
  ]);
}
