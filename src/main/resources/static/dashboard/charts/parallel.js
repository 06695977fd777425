/** Parallel coordinates: upright axes side by side, and a line through them for each vector. */

import { svg } from "../core/dom.js";

/**
 * @param {HTMLElement} box
 * @param {{scale: import("./scale.js").Scale, label: string}[]} axes
 */
export function parallelAxes(box, axes) {
  const [left, top, bottom] = [60, 10, box.clientHeight - 28];
  const x = (k) => left + (k * (box.clientWidth - 2 * left)) / (axes.length - 1);
  const y = (at) => bottom - at * (bottom - top);
  const axis = ({ label, scale }, k) => [
    svg("line.axis", { x1: x(k), x2: x(k), y1: top, y2: bottom }),
    scale.ticks(5).map((tick) => svg("text.end.haloed", { x: x(k) - 6, y: y(tick.at) + 4 }, tick.label)),
    svg("text.middle.title", { x: x(k), y: bottom + 20 }, label),
  ];
  return {
    drawnAxes: svg("g", axes.map(axis)),

    /** A path that passes by any axis on which the vector has no value. */
    line(vector) {
      const places = vector.map((value, k) => [k, axes[k].scale.place(value)]).filter(([, at]) => at !== null);
      return `M${places.map(([k, at]) => `${x(k).toFixed(1)} ${y(at).toFixed(1)}`).join("L")}`;
    },
  };
}
