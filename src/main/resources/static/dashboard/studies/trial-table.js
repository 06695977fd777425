/** The trials, newest first, each with a way to correct it. */

import { h } from "../core/dom.js";
import { NOTHING, number, variable } from "../core/format.js";
import { button } from "../parts/actions.js";
import { table } from "../parts/layout.js";
import { badge } from "../parts/work.js";

const MOST_VARIABLES = 12;

export function trialTable(problem, trials, correct) {
  if (trials.length === 0) {
    return h("p.muted", "There is no trial yet. Ask for one, or load the results that you already have.");
  }
  const valueOf = ({ variables }, name) => (Object.hasOwn(variables, name) ? variable(variables[name], 4) : NOTHING);
  const columns = [
    { title: "#", cell: (trial) => trial.id, style: "tight" },
    { title: "Status", cell: status, style: "tight" },
    ...problem.objectives.map(({ name }, k) => ({
      title: name,
      cell: (trial) => number(trial.objectives?.[k]),
      style: "num strong",
    })),
    ...problem.variables
      .slice(0, MOST_VARIABLES)
      .map(({ name }) => ({ title: name, cell: (trial) => valueOf(trial, name), style: "num" })),
    ...(problem.constraints ?? []).map((name) => ({
      title: name,
      cell: (trial) => number(trial.constraints?.[name]),
      style: "num",
    })),
    {
      title: "Worker",
      cell: (trial) => (trial.imported ? "imported" : (trial.worker ?? NOTHING)),
      style: "num muted wide",
    },
    {
      title: "Change",
      cell: (trial) =>
        button("Correct", () => correct(trial), { class: "small", "aria-label": `Correct trial ${trial.id}` }),
      style: "tight",
    },
  ];
  return [
    table("Trials", columns, trials.toReversed(), (trial) => ({ "data-key": trial.id })),
    trials[0].id > 1 && h("p.help", `The latest ${trials.length}; the CSV has them all.`),
  ];
}

function status({ status: state, feasible, outside, corrections }) {
  const was = corrections.map((earlier) => earlier.objectives?.map(String).join(", ") ?? earlier.status.toLowerCase());
  return [
    badge(feasible === false ? "INFEASIBLE" : state),
    outside && h("span.tag", { title: "Outside the bounds or rules, so never the best" }, "outside"),
    was.length > 0 && h("span.tag", { title: `It was ${was.join("; then ")}` }, "corrected"),
  ];
}
