/** A plain account of a formula's answer: what holds it back, and what loosening that would be worth. */

import { get } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { number, plural } from "../core/format.js";
import { card, empty, table } from "../parts/layout.js";
import { hasAnswer } from "../parts/outcome.js";
import { objectiveNames } from "../parts/solutions.js";
import { explained } from "../parts/terms.js";
import { definitionsCard } from "../plans/definitions.js";

const MOST_ROWS = 1000;

/** Empty until it is shown an ended job that is impossible, or has an answer to one formula. */
export function analysisCard() {
  const element = h("div.stack", { hidden: true });

  async function show(job) {
    const impossible = job.outcome === "INFEASIBLE";
    if (!element.hidden || !(impossible || (job.kind === "single" && job.request.problem && hasAnswer(job)))) {
      return;
    }
    element.hidden = false;
    render(element, h("p.card.muted", { role: "status" }, "Explaining the answer…"));
    const answer = get(`jobs/${job.id}/analysis`);
    const content = await answer.then(
      (analysis) => (impossible ? clash(analysis) : account(analysis, job)),
      (error) => empty("The answer could not be explained", error.message),
    );
    const values = impossible ? null : (await answer.catch(() => null))?.definitions;
    const title = impossible ? "What clashes" : "What holds the answer";
    render(element, definitionsCard(values, job.request.problem), content && card(title, null, h("div.stack.close", content)));
  }

  return { element, show };
}

function clash({ conflict }) {
  return (
    conflict.length > 0 && [
      h("p", "These cannot all hold. Each of them is needed for the clash, so loosen or remove at least one."),
      h("div.tall", table("What clashes", [{ title: "Constraint or bound", cell: (name) => h("code", name) }], conflict)),
    ]
  );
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
    ...binding.map((constraint) => ({ ...constraint, state: "has nothing to spare" })),
    ...constraints
      .filter(({ binds, shadowPrice, shadowPriceDown }) => !binds && (shadowPrice || shadowPriceDown))
      .map((constraint) => ({ ...constraint, state: `has ${number(-constraint.value, 4)} to spare` })),
    ...bounded.filter(isPriced).map((each) => ({ ...each, state: `is at its ${each.atBound}, ${number(each.value)}` })),
  ].toSorted((a, b) => Boolean(b.shadowPrice || b.shadowPriceDown) - Boolean(a.shadowPrice || a.shadowPriceDown));
  const state = [
    constraints.length > 0 &&
      `${binding.length} of ${plural(constraints.length, "constraint")} ${binding.length === 1 ? "has" : "have"} nothing to spare.`,
    ranges && `${bounded.length} of ${plural(variables.length, "variable")} ${bounded.length === 1 ? "lies" : "lie"} on a bound.`,
  ];
  const objective = objectiveNames(job.request, 1)[0];
  const rate = (title, verb, field) =>
    holds.some(isPriced) && {
      title: explained(title, `The shadow price: what each unit ${verb} the right-hand side or the bound does to the best ${objective}.`),
      cell: (hold) => effect(hold[field], objective),
      style: "rate",
    };
  const columns = [
    { title: "What", cell: (hold) => [h("code", hold.name), ` ${hold.state}`] },
    rate("Per unit more", "added to", "shadowPrice"),
    rate("Per unit less", "taken from", "shadowPriceDown"),
  ];
  return [
    h("p", state.filter(Boolean).join(" ")),
    holds.length > 0 && h("div.tall", table("What holds the answer", columns, holds.slice(0, MOST_ROWS))),
    holds.length > MOST_ROWS && h("p.muted", `And ${holds.length - MOST_ROWS} more.`),
    holds.some(isPriced) &&
      h("p.help", "Rates hold for small changes, with any whole numbers left as they are. Those of a constraint on whole numbers alone are for one unit. Where there is none, make the change and run again."),
  ];
}

function isPriced({ shadowPrice, shadowPriceDown }) {
  return shadowPrice !== null || shadowPriceDown !== null;
}

/** A price in words. Each direction has its own, as they differ at a corner. */
export function effect(price, objective) {
  if (!price) {
    return price === null ? "no rate" : "no change";
  }
  return `${objective} ${price > 0 ? "rises" : "falls"} by ${number(Math.abs(price), 4)}`;
}
