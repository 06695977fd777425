/** Solutions as tables, in the user's own names. */

import { h } from "../core/dom.js";
import { NOTHING, count, number, variable } from "../core/format.js";
import { empty, facts, table } from "./layout.js";
import { laidOut } from "./plan.js";

const MOST_ROWS = 500;
const MOST_COLUMNS = 12;
const MOST_NUMBERS = 200;
const MOST_UNSCROLLED = 24;
const DIGITS = 10;

/** In an infeasible solution, a miss below this share of all the misses is taken for rounding. */
const ROUNDING = 1e-9;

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
  const column = (title, value) => ({ title, cell: (row) => (value(row) === undefined ? NOTHING : variable(value(row), 4)) });
  return Object.entries(variables)
    .flatMap(([name, value]) =>
      Array.isArray(value) && value.length <= 4
        ? value.map((_, i) => column(`${name}[${i + 1}]`, (row) => row.variables[name]?.[i]))
        : column(name, (row) => row.variables[name]),
    )
    .slice(0, MOST_COLUMNS)
    .map((column) => ({ ...column, style: "num" }));
}

/**
 * How far a constraint is from being broken: negative once it is. An equality may use up a given tolerance. A miss that
 * the server allowed as rounding counts as none.
 */
function slack(name, solution, request) {
  const value = solution.constraints[name];
  if (value === null) {
    return NaN;
  }
  const equality = request.problem && isEquality(formulaOf(name, request.problem));
  const room = equality ? (request.problem.equalityTolerance ?? 0) - Math.abs(value) : 0 - value;
  return room < 0 && (solution.feasible || -room < ROUNDING * solution.violation) ? 0 : room;
}

/** A solution calls a constraint by its formula, or by the name that it was given, with any indices after that. */
function formulaOf(name, { constraints = [] }) {
  const stem = name.replace(/\[[-\d, ]+\]$/, "");
  return constraints.find((given) => given.name === name || given.name === stem)?.formula ?? name;
}

/** Whether the comparison outside all brackets, but those of each(), is one of equality. */
export function isEquality(formula) {
  let depth = -formula.split(/\beach\s*\(/i).length + 1;
  const outside = [...formula].filter((character) => {
    depth += Number("([".includes(character)) - Number(")]".includes(character));
    return depth <= 0;
  });
  return !/[<>≤≥]/.test(outside.join(""));
}

function slackCell(name, solution, request) {
  const room = slack(name, solution, request);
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
    ...variableColumns(Object.assign({}, ...solutions.map(({ variables }) => variables))),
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
  const holds = (text) => slack(text, solution, request) >= 0;
  const columns = [
    { title: "Constraint", cell: (text) => h("code", text) },
    { title: "Slack", cell: (text) => slackCell(text, solution, request), style: "num" },
    { title: "Holds", cell: (text) => (holds(text) ? "Yes" : h("span.broken", "No")), style: "tight" },
  ];
  return h(
    "div.stack.solution",
    h("h3", names.length === 1 ? "Objective" : "Objectives"),
    facts(names.map((name, k) => [name, number(solution.objectives[k], 12)])),
    variableSections(solution.variables, request),
    constraints.length > 0 && h("div.tall", table("Constraints", columns, constraints)),
  );
}

/** Plain variables as one list, and then each matrix, order and set of switches in its own layout. */
function variableSections(variables, request) {
  const declared = new Map(request.problem?.variables.map((each) => [each.name, each]));
  const entries = Object.entries(variables);
  const layouts = entries.map(([name, value]) => laidOut(name, value, declared.get(name), DIGITS));
  const plain = entries.filter((_, k) => !layouts[k]);
  const list = variableFacts(Object.fromEntries(plain));
  const long = list.childElementCount > MOST_UNSCROLLED;
  return [plain.length > 0 && [h("h3", "Variables"), long ? scrolling("Variables", list) : list], layouts];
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
