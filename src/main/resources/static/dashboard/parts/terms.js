/** Terms of art, each explained where it stands: on hover, and on a click, a tap or Enter. */

import { h } from "../core/dom.js";
import { words } from "../core/format.js";

/** By the API's own names: metrics, reasons to stop, and parts of a solution. */
const MEANINGS = new Map(
  Object.entries({
    error: "How far the best value is from the known optimum. 0 is perfect.",
    digits: "How many leading digits of the best value are right, out of 10.",
    optimaFound: "How many distinct optima the run found.",
    peakRatio: "The share of the known optima that the run found. 1 is all of them.",
    success: "1 if the run found every known optimum, and else 0. Its mean is the success rate.",
    evaluationsToSuccess: "How many evaluations the run took to find every known optimum. Fewer is better.",
    positionError: "The mean distance from a known optimum to the point that found it. Lower is better.",
    offlineError:
      "How far the best point since the last change was from the optimum, averaged over the run. Lower is better.",
    onlineError: "How far each point tried was from the optimum's value, averaged over the run. Lower is better.",
    errorBeforeChange: "How far the best point was from the optimum just before a change, on average. Lower is better.",
    hypervolume:
      "The size of the region that the front's points beat, up to a reference point. Higher is better, but it compares only under one reference point.",
    igd: "Inverted generational distance: the mean distance from the true front to the nearest point found, with the objectives scaled to that front. Lower is better.",
    igdUnscaled: "IGD in the objectives' own units, as most papers give it. Lower is better.",
    igdPlusUnscaled: "IGD+ in the objectives' own units. Lower is better.",
    igdPlus: "As IGD, but counting only the objectives in which the point found is worse. Lower is better.",
    gd: "Generational distance: the mean distance from the points found to the true front. Lower is better.",
    spread: "How unevenly the points cover the front. Lower is better.",
    knee: "The best compromise: from here, a small gain in one objective costs much in another.",
    slack: "How far a constraint is from being broken, in its own units. It is negative once the constraint is broken.",
    paretoFront: "The best trade-offs: at each point, no objective can improve without another getting worse.",
    evaluations: "How many times the problem was computed at a point. The budget limits them.",
    infeasible: "It breaks at least one constraint.",
    loss: "What the fit makes as small as it can, such as the sum of the squared residuals.",
    rSquared: "The share of the scatter about a constant that the model explains. 1 is all of it.",
    standardError: "How much the value would scatter if the measurements were made again.",
    digitScore: "The 100-Digit Challenge's score: up to 10 right digits for each function, summed. Higher is better.",
    cells: "A cell is one algorithm on one benchmark, with all its runs.",
    ecdf: "The empirical cumulative distribution: of all pairs of a run and a target error, the share reached within so many evaluations. Higher is better.",
    BUDGET: "The run spent all the evaluations that its budget allows.",
    TARGET: "The run reached the target value or error that was set, or any point that meets the constraints was enough.",
    TIME_LIMIT: "The run reached its time limit, and kept what it had found.",
    CANCELLED: "Someone cancelled the job. The run kept what it had found.",
    EXHAUSTED: "Nothing was left to try: the answer is proved, every point has been tried, or all restarts agree.",
  }),
);

let bubble;

/** One of the API's names in words, explained if it is a term of art. */
export function term(name, label = words(name)) {
  return MEANINGS.has(name) ? explained(label, MEANINGS.get(name)) : label;
}

export function meaningOf(name) {
  return MEANINGS.get(name);
}

/** A term that only one page uses. */
export function explained(label, meaning, attributes) {
  const onclick = (event) => {
    event.stopPropagation(); // a click on its row may choose the row
    explain(event.currentTarget, meaning);
  };
  return h("button.term", { type: "button", title: meaning, onclick, ...attributes }, label);
}

/** One bubble serves the page. The browser closes it on Escape or a click elsewhere. */
function explain(anchor, meaning) {
  bubble ??= h("p.meaning", { popover: "auto", role: "status" });
  (anchor.closest("dialog") ?? document.body).append(bubble);
  bubble.showPopover();
  bubble.textContent = meaning;
  const { left, bottom } = anchor.getBoundingClientRect();
  const lastLeft = document.documentElement.clientWidth - bubble.offsetWidth - 8;
  bubble.style.left = `${scrollX + Math.max(8, Math.min(left, lastLeft))}px`;
  bubble.style.top = `${scrollY + bottom + 6}px`;
  const close = () => bubble.hidePopover();
  anchor.addEventListener("blur", close, { once: true });
  for (const type of ["hashchange", "resize"]) {
    addEventListener(type, close, { once: true });
  }
}
