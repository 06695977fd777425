/** The objective over one or two variables, with the optima found and those known. */

import { h, render, svg } from "../core/dom.js";
import { markers, picture, plane } from "./plane.js";
import { scale } from "./scale.js";
import { legendEntry, surface } from "./surface.js";

/** From the worst value to the best; `.mark.ramp` in the style sheet shows the same. */
const RAMP = [
  [24, 26, 74],
  [48, 72, 150],
  [44, 138, 168],
  [104, 196, 160],
  [244, 240, 170],
];
const INFEASIBLE = [140, 140, 140, 70];

/**
 * @param {object} landscape
 * @param {import("../jobs/grid.js").Axis[]} landscape.axes
 * @param {import("../parts/solutions.js").Solution[]} landscape.samples row by row, the first axis changing fastest
 * @param {number[][]} landscape.optima
 * @param {string} landscape.objective its name
 * @param {boolean} landscape.maximize
 */
export function landscapeChart({ axes, samples, optima, objective, maximize }) {
  const box = surface(draw);
  const overlay = h("div.overlay");
  const canvas = axes.length === 2 && paint(axes, samples, maximize);
  const scales = axes.map((axis) => ({ label: axis.label, scale: scale(axis.span, { log: axis.log }) }));
  let picking;
  box.append(...(canvas ? [canvas, overlay] : [overlay]));

  function draw() {
    if (picking && box.clientWidth > 0) {
      render(overlay, picture("The landscape", picking, canvas ? map() : profile()));
    }
  }

  function map() {
    const { axes: frame, area, x, y } = plane(box, scales[0], scales[1]);
    Object.entries(area).forEach(([side, pixels]) => (canvas.style[side] = `${pixels}px`));
    const cross = ([first, second]) => `M${x(first) - 8} ${y(second)}h16m-8 -8v16`;
    return svg(
      "g.map",
      frame,
      svg("path.known", { d: optima.map(cross).join("") }),
      markers(picking, (solution) => [x(axes[0].read(solution)), y(axes[1].read(solution))]),
    );
  }

  function profile() {
    const values = [...samples, ...picking.solutions].map((solution) => solution.objectives[0]);
    const {
      axes: frame,
      area,
      x,
      y,
    } = plane(box, scales[0], { label: objective, scale: scale(values, { margin: 0.06 }) });
    const locate = (solution) => [x(axes[0].read(solution)), y(solution.objectives[0])];
    const path = (drawn) =>
      samples
        .map((sample, i) => (drawn(sample) ? `${i > 0 && drawn(samples[i - 1]) ? "L" : "M"}${locate(sample)}` : ""))
        .join("");
    return [
      frame,
      svg("path.known.upright", { d: optima.map(([at]) => `M${x(at)} ${area.top}v${area.height}`).join("") }),
      svg("path.profile.infeasible", { d: path((sample) => sample.objectives[0] !== null) }),
      svg("path.profile", { d: path((sample) => sample.feasible) }),
      markers(picking, locate),
    ];
  }

  const legend = h(
    "ul.legend",
    legendEntry(canvas ? "dot found" : "dot series-0", "Found"),
    optima.length > 0 && legendEntry(canvas ? "cross" : "line reference", "Known optimum"),
    canvas && h("li", "Worse", h("span.mark.ramp"), "Better"),
    samples.some((sample) => !sample.feasible) && legendEntry("band grey", "Infeasible"),
  );

  /** @param {import("./plane.js").Picking} next */
  function update(next) {
    picking = next;
    draw();
  }

  return { element: h("figure.chart", box, legend), update };
}

/** Colours go by rank, so that the shape shows however the values are spread. */
function paint(axes, samples, maximize) {
  const [width, height] = axes.map((axis) => axis.values.length);
  const values = samples.filter((sample) => sample.feasible).map((sample) => sample.objectives[0]);
  values.sort((a, b) => (maximize ? a - b : b - a));
  const ranks = new Map(values.map((value, i) => [value, i / values.length]));
  const image = new ImageData(width, height);
  samples.forEach(({ objectives: [value], feasible }, i) => {
    // Squared, to spend more of the colours near the optima.
    const pixel = feasible ? [...blend(ranks.get(value) ** 2), 255] : INFEASIBLE;
    image.data.set(pixel, 4 * ((height - 1 - Math.floor(i / width)) * width + (i % width)));
  });
  const canvas = h("canvas.heat", { width, height, class: axes.some((axis) => axis.stepped) && "stepped" });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function blend(share) {
  const place = share * (RAMP.length - 1);
  const below = Math.floor(place);
  return RAMP[below].map((channel, c) => channel + (place - below) * (RAMP[below + 1][c] - channel));
}
