/** A fit's points with its curve through them, or its residuals about zero. */

import { render, svg } from "../core/dom.js";
import { dots, plane } from "../charts/plane.js";
import { scale } from "../charts/scale.js";
import { surface } from "../charts/surface.js";

const FEW_POINTS = 150;

/** The curve may run off near a pole; it is followed this share of the points' range beyond them. */
const OVERSHOOT = 0.5;

/** @typedef {{xLabel: string, yLabel: string, points: number[][], curve: (number | null)[][], log: boolean}} Drawing */

export function fitChart(label) {
  const element = surface(draw);
  /** @type {Drawing | undefined} */
  let drawing;

  function draw() {
    if (!drawing || element.clientWidth === 0) {
      return;
    }
    const { xLabel, yLabel, points, curve, log } = drawing;
    const heights = points.map(([, y]) => y);
    const [low, high] = [Math.min(...heights), Math.max(...heights)];
    const reach = OVERSHOOT * (high - low || Math.abs(high));
    const shown = (y) => y !== null && y >= low - reach && y <= high + reach;
    const across = points.map(([x]) => x);
    const down = [...heights, ...curve.map(([, y]) => y).filter(shown)];
    const { axes, x, y } = plane(
      element,
      { label: xLabel, scale: scale(across, { log, margin: 0.03 }) },
      { label: yLabel, scale: scale(down, { margin: 0.05 }) },
    );
    const stroke = ([along, height], k) =>
      shown(height) ? `${k > 0 && shown(curve[k - 1][1]) ? "L" : "M"}${x(along).toFixed(1)} ${y(height).toFixed(1)}` : "";
    const places = points.map(([along, height]) => [x(along), y(height)]);
    render(
      element,
      svg(
        "svg",
        { role: "img", "aria-label": label },
        axes,
        dots(points.length > FEW_POINTS ? "measured many" : "measured", places),
        svg("path.fitted", { d: curve.map(stroke).join("") }),
      ),
    );
  }

  /** @param {Drawing} next */
  function update(next) {
    drawing = next;
    draw();
  }

  return { element, update };
}
