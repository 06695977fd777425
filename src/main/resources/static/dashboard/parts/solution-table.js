/** Many solutions as a table, in which one is chosen. */

import { h } from "../core/dom.js";
import { NOTHING, count, number, variable } from "../core/format.js";
import { isByLabel } from "./labelled.js";
import { table } from "./layout.js";
import { pageButton } from "./pager.js";
import { objectiveNames, slackCell } from "./solutions.js";
import { explained, meaningOf, term } from "./terms.js";

const MOST_ROWS = 200;
const MOST_COLUMNS = 12;
const LONGEST_HEADING = 24;

/**
 * @param {import("./solutions.js").Solution[]} solutions
 * @param {number} chosen the index of the one on show
 * @param {(index: number) => void} choose
 */
export function solutionTable(solutions, request, chosen, choose) {
  const [first] = solutions;
  const pick = (solution, index) => [
    h(
      "button.link",
      { "aria-label": `Show solution ${index + 1}`, "aria-pressed": String(index === chosen), tabindex: index === chosen ? 0 : -1 },
      index + 1,
    ),
    solution.knee && h("span.tag", term("knee", "knee")),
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
        title: explained(
          `${first.slack ? "Slack" : "Value"} of ${text.length > LONGEST_HEADING ? `constraint ${k + 1}` : text}`,
          `${text}. ${first.slack ? meaningOf("slack") : ""}`,
        ),
        cell: (solution) => slackCell(text, solution),
        style: "num",
      })),
  ];
  const from = chosen - (chosen % MOST_ROWS);
  const row = (index) => ({ class: index === chosen ? "pick chosen" : "pick", onclick: () => choose(index) });
  const rows = solutions.slice(from, from + MOST_ROWS);
  const byIndex = columns.map((column) => ({ ...column, cell: (solution, i) => column.cell(solution, from + i) }));
  const turn = (label, to) => pageButton(label, to >= 0 && to < solutions.length, () => choose(to));
  // The table is one stop for Tab, and the arrow keys move within it.
  const onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && event.target.matches("button.link") && solutions[chosen + step]) {
      event.preventDefault();
      choose(chosen + step);
      event.currentTarget.querySelector("tr.chosen button.link").focus();
    }
  };
  return h(
    "div.tall",
    { onkeydown },
    table("Solutions", byIndex, rows, (_, i) => row(from + i)),
    solutions.length > MOST_ROWS &&
      h(
        "nav.actions.end.pager",
        { "aria-label": "Pages of solutions" },
        h("span.muted", `${count(from + 1)} to ${count(from + rows.length)} of ${count(solutions.length)}`),
        turn("Previous", from - MOST_ROWS),
        turn("Next", from + MOST_ROWS),
      ),
  );
}

/** A column a variable, with short vectors spread out. */
function variableColumns(variables) {
  const column = (title, value) => ({ title, cell: (row) => (value(row) === undefined ? NOTHING : variable(value(row), 4)) });
  const byLabel = (name, value, labels = []) =>
    isByLabel(value)
      ? Object.keys(value).slice(0, MOST_COLUMNS).flatMap((label) => byLabel(name, value[label], [...labels, label]))
      : column(`${name}[${labels.join(", ")}]`, (row) => labels.reduce((part, label) => part?.[label], row.variables[name]));
  return Object.entries(variables)
    .flatMap(([name, value]) =>
      Array.isArray(value) && value.length <= 4
        ? value.map((_, i) => column(`${name}[${i + 1}]`, (row) => row.variables[name]?.[i]))
        : isByLabel(value)
          ? byLabel(name, value)
          : column(name, (row) => row.variables[name]),
    )
    .slice(0, MOST_COLUMNS)
    .map((column) => ({ ...column, style: "num" }));
}
