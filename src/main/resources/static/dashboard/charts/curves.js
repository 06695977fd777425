/** A card that holds a line chart and the switches for its scales. */

import { h, render } from "../core/dom.js";
import { card, checkbox } from "../parts/layout.js";
import { lineChart } from "./lines.js";
import { extent, scale } from "./scale.js";

/** One column of a trace; all undefined if it has none of that name. */
export function column(trace, name) {
  const index = trace.columns.indexOf(name);
  return trace.rows.map((row) => row[index]);
}

/**
 * The median of a trace over runs, in its quartile band.
 *
 * @param {(value: number | null) => number | null} [convert] such as from a value to its error
 * @returns {import("./lines.js").Curve}
 */
export function medianCurve(label, trace, convert = (value) => value) {
  const [y, q1, q3] = ["median", "q1", "q3"].map((name) => column(trace, name).map(convert));
  const edge = (pick) => q1.map((value, i) => (value === null ? null : pick(value, q3[i])));
  return {
    label,
    x: column(trace, "evaluations"),
    y,
    ...(trace.runs > 1 && { low: edge(Math.min), high: edge(Math.max) }),
  };
}

/** From a value to its distance from the optimum. */
export function errorFrom(optimum) {
  return (value) => (value === null ? null : Math.abs(value - optimum));
}

/** Whether nine tenths of a curve's height lie in the first tenth of its width, which only a log axis can show. */
function settlesEarly({ x, y }, logY) {
  const { place } = scale(y, { log: logY });
  const early = x.findLastIndex((at) => at <= x.at(-1) / 10);
  return Math.abs(place(y[early]) - place(y.at(-1))) < 0.1;
}

/** @param {...Node} tools shown before the switches */
export function curvesCard(title, ...tools) {
  const chart = lineChart();
  const switches = h("div.actions");
  const chosen = {};

  /** Scales that the drawing leaves open suit its values, until the reader chooses. */
  function update(drawing) {
    const values = drawing.curves.flatMap((curve) => curve.y);
    const [low, high] = extent(values);
    const logPossible = low >= 0 && !drawing.yRange;
    const spansDecades = high > 50 * extent(values.filter((value) => value > 0))[0];
    const logY = logPossible && (chosen.logY ?? drawing.logY ?? spansDecades);
    const logX = chosen.logX ?? drawing.logX ?? drawing.curves.every((curve) => settlesEarly(curve, logY));
    const toggle = (name) => (on) => {
      chosen[name] = on;
      update(drawing);
    };
    render(switches, checkbox("Log x", logX, toggle("logX")), logPossible && checkbox("Log y", logY, toggle("logY")));
    chart.update({ xLabel: "Evaluations", ...drawing, logX, logY });
  }

  return { element: card(title, [tools, switches], chart.element), update };
}
