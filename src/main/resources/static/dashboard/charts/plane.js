/** Two axes in SVG, for the charts whose points can be picked. */

import { svg } from "../core/dom.js";
import { labelWidth } from "./surface.js";

const TOP = 10;
const RIGHT = 16;
const BOTTOM = 46;
const TITLE = 20;
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/**
 * @param {HTMLElement} box
 * @param {{scale: import("./scale.js").Scale, label: string}} xAxis
 * @param {{scale: import("./scale.js").Scale, label: string}} yAxis
 */
export function plane(box, xAxis, yAxis) {
  const yTicks = yAxis.scale.ticks(7);
  const left = TITLE + labelWidth(yTicks.map((tick) => tick.label));
  const width = Math.max(1, box.clientWidth - left - RIGHT);
  const height = box.clientHeight - TOP - BOTTOM;
  const across = (at) => left + at * width;
  const down = (at) => TOP + (1 - at) * height;
  const xTicks = xAxis.scale.ticks(Math.max(5, Math.floor(width / 70)));
  const axes = svg(
    "g",
    xTicks.map(({ at, label }) => [
      svg("line.grid", { x1: across(at), x2: across(at), y1: TOP, y2: down(0) }),
      svg("text.middle", { x: across(at), y: down(0) + 18 }, label),
    ]),
    yTicks.map(({ at, label }) => [
      svg("line.grid", { x1: left, x2: across(1), y1: down(at), y2: down(at) }),
      svg("text.end", { x: left - 7, y: down(at) + 4 }, label),
    ]),
    svg("text.middle.title", { x: across(0.5), y: down(0) + 40 }, xAxis.label),
    svg("text.middle.title", { transform: `translate(13 ${down(0.5)}) rotate(-90)` }, yAxis.label),
  );
  return {
    axes,
    area: { left, top: TOP, width, height },
    x: (value) => across(xAxis.scale.place(value)),
    y: (value) => down(yAxis.scale.place(value)),
  };
}

/** Many dots as one path, which a round line cap draws. */
export function dots(className, points) {
  return svg("path", { class: className, d: points.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join("") });
}

/**
 * @typedef {object} Picking
 * @property {import("../parts/solutions.js").Solution[]} solutions
 * @property {number} chosen
 * @property {(index: number) => void} choose
 */

/** A picture in which the arrow keys step through the solutions. */
export function picture(label, { solutions, chosen, choose }, ...content) {
  function onkeydown(event) {
    if (Object.hasOwn(STEPS, event.key) && solutions.length > 0) {
      event.preventDefault();
      choose((chosen + STEPS[event.key] + solutions.length) % solutions.length);
    }
  }
  return svg(
    "svg",
    { role: "group", "aria-label": `${label}. The arrow keys pick a solution.`, tabindex: 0, onkeydown },
    content,
  );
}

/** A dot for each solution at `locate(solution)`, and a ring around the chosen one. */
export function markers({ solutions, chosen, choose }, locate) {
  const dot = (solution, index) => {
    const [cx, cy] = locate(solution);
    const kind = solution.feasible ? (solution.knee ? "knee" : null) : "infeasible";
    return svg("circle.point", { cx, cy, r: solution.knee ? 6 : 4, class: kind, onclick: () => choose(index) });
  };
  const ring = ([cx, cy]) => svg("circle.ring", { cx, cy, r: 9 });
  const all = solutions.map(dot);
  const kneeLast = [all.filter((_, i) => !solutions[i].knee), all.filter((_, i) => solutions[i].knee)];
  return svg("g", kneeLast, solutions[chosen] && ring(locate(solutions[chosen])));
}
