/** A plain account of a formula's answer: what holds it back, and what loosening that would be worth. */

import { get } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { number, plural } from "../core/format.js";
import { card, empty, table } from "../parts/layout.js";
import { objectiveNames } from "../parts/solutions.js";

const MOST_ROWS = 30;

/** Empty until it is shown a job that has ended on a feasible point of one formula. */
export function analysisCard() {
  const element = h("div", { hidden: true });

  async function show(job) {
    if (!element.hidden || job.kind !== "single" || !job.request.problem || !job.best?.feasible) {
      return;
    }
    element.hidden = false;
    const content = await get(`jobs/${job.id}/analysis`).then(
      (analysis) => account(analysis, job),
      (error) => empty("The answer could not be explained", error.message),
    );
    render(element, content && card("What holds the answer", null, content));
  }

  return { element, show };
}

/** Null where there is nothing to say: a yes or no always lies on a bound, and an order has none. */
function account({ variables, constraints }, job) {
  const ranges = job.request.problem.variables?.some(({ type }) => type !== "binary" && type !== "permutation") ?? true;
  if (!ranges && constraints.length === 0) {
    return null;
  }
  const binding = constraints.filter((constraint) => constraint.binds);
  const bounded = variables.filter((variable) => variable.atBound);
  const holds = [
    ...binding.map(({ name, shadowPrice }) => ({
      name,
      state: "has nothing to spare",
      raised: "its right-hand side",
      shadowPrice,
    })),
    ...bounded
      .map(({ name, atBound, value, shadowPrice }) => ({
        name,
        state: `is at its ${atBound}, ${number(value)}`,
        raised: `its ${atBound}`,
        shadowPrice,
      }))
      .filter((hold) => hold.shadowPrice !== null),
  ].toSorted((a, b) => Boolean(b.shadowPrice) - Boolean(a.shadowPrice));
  const state = [
    constraints.length > 0 &&
      `${binding.length} of ${plural(constraints.length, "constraint")} ${binding.length === 1 ? "has" : "have"} nothing to spare.`,
    ranges && `${bounded.length} of ${plural(variables.length, "variable")} ${bounded.length === 1 ? "lies" : "lie"} on a bound.`,
  ];
  const columns = [
    { title: "What", cell: (hold) => [h("code", hold.name), ` ${hold.state}`] },
    holds.some((hold) => hold.shadowPrice !== null) && {
      title: "What loosening it is worth",
      cell: (hold) => worth(hold, job.request),
    },
  ].filter(Boolean);
  return [
    h("p", state.filter(Boolean).join(" ")),
    holds.length > 0 && table("What holds the answer", columns, holds.slice(0, MOST_ROWS)),
    holds.length > MOST_ROWS && h("p.muted", `And ${holds.length - MOST_ROWS} more, which the job's /analysis lists.`),
    holds.some((hold) => hold.shadowPrice) &&
      h("p.muted", "These rates hold for small changes, with any whole numbers left as they are."),
  ];
}

function worth({ raised, shadowPrice }, request) {
  if (shadowPrice === null) {
    return "No rate can be given; change it and run again.";
  }
  if (shadowPrice === 0) {
    return `Nothing: raising ${raised} a little changes no result.`;
  }
  const maximizes = request.problem.objectives[0].goal === "maximize";
  const raise = shadowPrice > 0 === maximizes;
  const objective = objectiveNames(request, 1)[0];
  return `${raise ? "Raising" : "Lowering"} ${raised} ${maximizes ? "raises" : "lowers"} ${objective} by ${number(Math.abs(shadowPrice), 4)} a unit.`;
}
