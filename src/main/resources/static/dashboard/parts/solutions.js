/** Solutions as tables, in the user's own names. */

import { h } from "../core/dom.js";
import { count, number, variable } from "../core/format.js";
import { empty, facts, table } from "./layout.js";

const MOST_ROWS = 500;
const MOST_COLUMNS = 12;
const MOST_NUMBERS = 200;

/** @typedef {{variables: object, objectives: number[], constraints: object, feasible: boolean, knee?: true}} Solution */

/** The objectives' names: the user's own, or f, or f1, f2 and so on. */
export function objectiveNames(request, amount) {
  return (
    request.problem?.objectives?.map((objective) => objective.name) ??
    Array.from({ length: amount }, (_, k) => (amount === 1 ? "f" : `f${k + 1}`))
  );
}

/** A column a variable, with short vectors spread out. */
export function variableColumns(variables) {
  return Object.entries(variables)
    .flatMap(([name, value]) =>
      Array.isArray(value) && value.length <= 4
        ? value.map((_, i) => ({ title: `${name}[${i + 1}]`, cell: (row) => variable(row.variables[name][i]) }))
        : { title: name, cell: (row) => variable(row.variables[name], 4) },
    )
    .slice(0, MOST_COLUMNS)
    .map((column) => ({ ...column, style: "num" }));
}

/** How far a constraint is from being broken: negative once it is. An equality may use up its tolerance. */
function slack(text, value, request) {
  if (value === null) {
    return NaN;
  }
  const tolerance = request.problem?.equalityTolerance;
  return tolerance != null && isEquality(text) ? tolerance - Math.abs(value) : 0 - value;
}

/** Whether the comparison outside all brackets is one of equality. */
function isEquality(text) {
  let depth = 0;
  const outside = [...text].filter((character) => {
    depth += Number("([".includes(character)) - Number(")]".includes(character));
    return depth === 0;
  });
  return !/[<>≤≥]/.test(outside.join(""));
}

function slackCell(text, solution, request) {
  const room = slack(text, solution.constraints[text], request);
  return h(room >= 0 ? "span" : "span.broken", number(room, 4));
}

/**
 * @param {Solution[]} solutions
 * @param {number} chosen the index of the one on show
 * @param {(index: number) => void} choose
 */
export function solutionTable(solutions, request, chosen, choose) {
  const [first] = solutions;
  const pick = (solution, index) => [
    h(
      "button.link",
      { "aria-label": `Show solution ${index + 1}`, "aria-pressed": String(index === chosen) },
      index + 1,
    ),
    solution.knee && h("span.tag", "knee"),
    !solution.feasible && h("span.tag.broken", "infeasible"),
  ];
  const columns = [
    { title: "#", cell: pick, style: "tight" },
    ...objectiveNames(request, first.objectives.length).map((title, k) => ({
      title,
      cell: (solution) => number(solution.objectives[k]),
      style: "num strong",
    })),
    ...variableColumns(first.variables),
    ...Object.keys(first.constraints)
      .slice(0, MOST_COLUMNS)
      .map((text, k) => ({
        title: h("abbr", { title: text }, `Slack ${k + 1}`),
        cell: (solution) => slackCell(text, solution, request),
        style: "num",
      })),
  ];
  const row = (_, index) => ({ class: index === chosen ? "pick chosen" : "pick", onclick: () => choose(index) });
  return h(
    "div.tall",
    table("Solutions", columns, solutions.slice(0, MOST_ROWS), row),
    solutions.length > MOST_ROWS &&
      h("p.help", `The first ${MOST_ROWS} of ${count(solutions.length)}; the CSV has them all.`),
  );
}

/** One solution in full. */
export function solutionDetails(solution, request) {
  if (!solution) {
    return empty("No solution to show", "No evaluation has given a valid result so far.");
  }
  const names = objectiveNames(request, solution.objectives.length);
  const constraints = Object.keys(solution.constraints ?? {});
  const holds = (text) => slack(text, solution.constraints[text], request) >= 0;
  return h(
    "div.stack.solution",
    h("h3", names.length === 1 ? "Objective" : "Objectives"),
    facts(names.map((name, k) => [name, number(solution.objectives[k], 12)])),
    h("h3", "Variables"),
    variableFacts(solution.variables),
    constraints.length > 0 &&
      table(
        "Constraints",
        [
          { title: "Constraint", cell: (text) => h("code", text) },
          { title: "Slack", cell: (text) => slackCell(text, solution, request), style: "num" },
          { title: "Holds", cell: (text) => (holds(text) ? "Yes" : h("span.broken", "No")), style: "tight" },
        ],
        constraints,
      ),
  );
}

export function variableFacts(variables, digits = 10) {
  const all = Object.entries(variables).flatMap(([name, value]) =>
    Array.isArray(value) ? value.map((item, i) => [`${name}[${i + 1}]`, item]) : [[name, value]],
  );
  return facts([
    ...all.slice(0, MOST_NUMBERS).map(([name, value]) => [name, variable(value, 0, digits)]),
    all.length > MOST_NUMBERS && ["…", `${count(all.length - MOST_NUMBERS)} more in the CSV`],
  ]);
}
