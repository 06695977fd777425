/** The trials in parallel coordinates, with the leading ones in colour. */

import { parallelAxes } from "../charts/parallel.js";
import { picture } from "../charts/plane.js";
import { scale } from "../charts/scale.js";
import { legendEntry, surface } from "../charts/surface.js";
import { h, render, svg } from "../core/dom.js";
import { card } from "../parts/layout.js";
import { variableScale } from "./describe.js";

const MOST_VARIABLES = 16;
const MOST_TRIALS = 200;
const PIXELS_AN_AXIS = 90;
const PIXELS_A_LETTER = 10;
const LETTERS_IN_THE_MARGIN = 8;
const LEADING_SHARE = 0.2;

export function trialLinesCard(problem) {
  const box = surface(draw);
  const legend = h("ul.legend");
  const scroller = h("div.scroll", { role: "region", "aria-label": "Trials as lines", tabindex: 0 }, box);
  const element = card("Trials side by side", null, h("figure.chart.trial-lines", scroller, legend));
  const cost = (trial) => (problem.objectives[0].goal === "maximize" ? -1 : 1) * trial.objectives[0];
  const columns = [
    ...problem.variables.flatMap(numbersOf).slice(0, MOST_VARIABLES),
    ...problem.objectives.map(({ name }, k) => ({ label: name, value: (trial) => trial.objectives[k] })),
  ];
  box.style.minWidth = `${PIXELS_AN_AXIS * columns.length}px`;
  let trials = [];
  let front = new Set();
  let isPart = false;
  let picked;

  /** The best fifth, or with several objectives those on the study's front. */
  function leaders() {
    const eligible = trials.filter((trial) => trial.feasible && !trial.outside);
    return problem.objectives.length > 1
      ? eligible.filter((trial) => front.has(String(trial.objectives)))
      : eligible.toSorted((a, b) => cost(a) - cost(b)).slice(0, Math.ceil(LEADING_SHARE * eligible.length));
  }

  function draw() {
    if (trials.length === 0 || box.clientWidth === 0) {
      return;
    }
    const letters = Math.floor(box.clientWidth / columns.length / PIXELS_A_LETTER);
    const axes = columns.map(({ label, value, declared }, k) => ({
      label,
      scale: declared
        ? variableScale(declared, trials.map(value), k === 0 ? LETTERS_IN_THE_MARGIN : letters)
        : scale(trials.map(value), { margin: 0.04 }),
    }));
    const { line, drawnAxes } = parallelAxes(box, axes);
    const leading = leaders();
    const ordered = [...trials.filter((trial) => !leading.includes(trial)), ...leading.toReversed()];
    const chosen = ordered.find((trial) => trial.id === picked) ?? ordered.at(-1);
    const choose = (index) => {
      picked = ordered[index].id;
      draw();
    };
    const path = (trial) => line(columns.map(({ value }) => value(trial)));
    const strands = ordered.map((trial, index) =>
      svg("path.strand", { d: path(trial), class: leading.includes(trial) && "leading", onclick: () => choose(index) }),
    );
    const picking = { solutions: ordered, chosen: ordered.indexOf(chosen), choose };
    const marked = svg("path.strand.chosen", { d: path(chosen) });
    render(box, picture("The trials", picking, svg("g", strands), marked, drawnAxes));
    render(
      legend,
      legendEntry("line", `Trial ${chosen.id}`),
      legendEntry("line series-0", problem.objectives.length > 1 ? "On the front" : "The best fifth"),
      legendEntry("line reference", "Others"),
      isPart && h("li", `The latest ${MOST_TRIALS} results`),
      h("li", "Click a line to see which trial it is"),
      problem.variables.some(({ when }) => when) && h("li", "A line runs straight past a variable that its trial lacks"),
    );
  }

  function update(latest, solutions) {
    const told = latest.filter((trial) => trial.objectives?.every(Number.isFinite));
    trials = told.slice(-MOST_TRIALS);
    isPart = trials.length < told.length;
    front = new Set(solutions.map((solution) => String(solution.objectives)));
    element.hidden = trials.length < 2;
    draw();
  }

  return { element, update };
}

/** A column for a scalar, or one for each of the first numbers of a vector or a matrix. */
function numbersOf(declared) {
  const { name, size } = declared;
  if (!size) {
    return [{ label: name, declared, value: (trial) => trial.variables[name] }];
  }
  const [rows, width] = [size].flat();
  return Array.from({ length: Math.min(MOST_VARIABLES, rows * (width ?? 1)) }, (_, i) => ({
    label: width ? `${name}[${Math.floor(i / width) + 1}, ${(i % width) + 1}]` : `${name}[${i + 1}]`,
    declared,
    value: (trial) => trial.variables[name]?.flat()[i],
  }));
}
