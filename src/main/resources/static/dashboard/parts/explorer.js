/** Solutions to look through: a table, one of them in full, and any picture of them, all sharing one choice. */

import { frontChart } from "../charts/front.js";
import { extent } from "../charts/scale.js";
import { h, render } from "../core/dom.js";
import { card } from "./layout.js";
import { solutionTable } from "./solution-table.js";
import { objectiveNames, solutionDetails } from "./solutions.js";
import { term } from "./terms.js";

/** @param {Node} tools for the card that lists the solutions */
export function explorer(request, kind, tools) {
  const hasMany = kind === "multimodal" || kind === "multi-objective";
  const list = h("div");
  const details = h("div");
  const caption = h("span");
  const pictures = [];
  let solutions = [];
  let picked = null;
  let single = "Best solution";

  function choose(index) {
    picked = solutions[index];
    draw();
    revealChosen();
  }

  /** Scrolls the table alone, as the reader may be looking at a picture elsewhere on the page. */
  function revealChosen() {
    const row = list.querySelector("tr.chosen");
    const box = row?.closest(".scroll");
    if (box) {
      const [highest, lowest] = [row.offsetTop - row.offsetHeight, row.offsetTop + row.offsetHeight - box.clientHeight];
      box.scrollTop = Math.min(highest, Math.max(lowest, box.scrollTop));
    }
  }

  function draw() {
    const chosen = placeOf(picked, solutions);
    render(
      caption,
      hasMany && solutions.length > 0 ? `Solution ${chosen + 1} of ${solutions.length}` : single,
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

    /** What the one solution is, where "best" would say too much. */
    callIt(name) {
      single = name;
    },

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

/**
 * Where the picked solution is now, since a live list grows and is sorted anew. If it has gone, the one nearest in its
 * objectives stands for it. With none picked, the knee or else the first.
 */
export function placeOf(picked, solutions) {
  const key = JSON.stringify(picked?.variables);
  const place = solutions.findIndex((each) => (picked ? JSON.stringify(each.variables) === key : each.knee));
  if (place >= 0 || !picked) {
    return Math.max(0, place);
  }
  const widths = picked.objectives.map((_, k) => {
    const [low, high] = extent(solutions.map(({ objectives }) => objectives[k]));
    return high - low || 1;
  });
  const distances = solutions.map(({ objectives }) =>
    Math.hypot(...objectives.map((value, k) => (value - picked.objectives[k]) / widths[k])),
  );
  return distances.reduce((nearest, distance, i) => (distance < distances[nearest] ? i : nearest), 0);
}

/** The card that shows an explorer's solutions as a front. */
export function frontCard(solutions, request, benchmark) {
  const goals = benchmark?.goals ?? request.problem.objectives.map((objective) => objective.goal);
  const labels = objectiveNames(request, goals.length).map((name, k) => `${name} (${goals[k].slice(0, 3)})`);
  return card(term("paretoFront"), null, solutions.add(frontChart({ labels, reference: benchmark?.front })));
}
