/** Solutions to look through: a table, one of them in full, and any picture of them, all sharing one choice. */

import { frontChart } from "../charts/front.js";
import { h, render } from "../core/dom.js";
import { card } from "./layout.js";
import { objectiveNames, solutionDetails, solutionTable } from "./solutions.js";

/** @param {Node} tools for the card that lists the solutions */
export function explorer(request, kind, tools) {
  const hasMany = kind === "multimodal" || kind === "multi-objective";
  const list = h("div");
  const details = h("div");
  const caption = h("span");
  const pictures = [];
  let solutions = [];
  let picked = null;

  function choose(index) {
    picked = index;
    draw();
  }

  function draw() {
    const knee = solutions.findIndex((solution) => solution.knee);
    const chosen = Math.max(0, Math.min(picked ?? knee, solutions.length - 1));
    render(
      caption,
      hasMany && solutions.length > 0 ? `Solution ${chosen + 1} of ${solutions.length}` : "Best solution",
    );
    render(details, solutionDetails(solutions[chosen], request));
    render(
      list,
      hasMany && solutions.length > 0 ? solutionTable(solutions, request, chosen, choose) : h("p.muted", "None yet."),
    );
    pictures.forEach((picture) => picture.update({ solutions, chosen, choose }));
  }

  return {
    details: card(caption, !hasMany && tools, details),
    list: hasMany && card("Solutions", tools, list),

    show(next) {
      // A front is walked from one end to the other.
      solutions = kind === "multi-objective" ? next.toSorted((a, b) => a.objectives[0] - b.objectives[0]) : next;
      draw();
    },

    /** @returns {HTMLElement} the picture's element */
    add(picture) {
      pictures.push(picture);
      draw();
      return picture.element;
    },
  };
}

/** The card that shows an explorer's solutions as a front. */
export function frontCard(solutions, request, benchmark) {
  const goals = benchmark?.goals ?? request.problem.objectives.map((objective) => objective.goal);
  const labels = objectiveNames(request, goals.length).map((name, k) => `${name} (${goals[k].slice(0, 3)})`);
  return card("Pareto front", null, solutions.add(frontChart({ labels, reference: benchmark?.front })));
}
