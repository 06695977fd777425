/** Curves over evaluations, with bands, drawn by uPlot. Pointing or the arrow keys read values, dragging zooms, a double click zooms out. */

import uPlot from "../../webjars/uplot/dist/uPlot.esm.js";
import { h, render } from "../core/dom.js";
import { number } from "../core/format.js";
import { viewSignal } from "../core/lifetime.js";
import { colour, theme } from "../core/theme.js";
import { scale } from "./scale.js";
import { labelWidth, legendEntry, PALETTE_SIZE, surface } from "./surface.js";

/**
 * @typedef {object} Curve
 * @property {string} label
 * @property {number[]} x ascending
 * @property {(number | null)[]} y
 * @property {(number | null)[]} [low] with `high`, a band around it
 * @property {(number | null)[]} [high]
 * @property {number} [hue] its place in the palette, if not its place among the curves
 * @property {"step" | "thin" | "dots"} [look] by default a step, as a best value holds until it is beaten
 */

/** @typedef {{curves: Curve[], xLabel: string, yLabel: string, logX?: boolean, logY?: boolean, yRange?: number[]}} Drawing */

const KEY_PRESSES_ACROSS = 50;

export function lineChart() {
  const box = surface(draw);
  const legend = h("ul.legend");
  const waiting = h("p.waiting", "Nothing to draw yet");
  let drawing, xs, columns, xScale, yScale, plot, builtFor;
  let reading = null;

  function update(next) {
    drawing = next;
    const { curves } = drawing;
    xs = [...new Set(curves.flatMap((curve) => curve.x))].sort((a, b) => a - b);
    columns = curves.map((curve) => [curve.y, curve.low, curve.high].map((values) => align(curve, values ?? [], xs)));
    xScale = scale(xs, { log: drawing.logX, counts: true, margin: 0.01 });
    yScale = scale(drawing.yRange ?? columns.flat(2), { log: drawing.logY, margin: 0.05 });
    waiting.hidden = columns.some(([values]) => values.some(Number.isFinite));
    box.ariaLabel = `${drawing.yLabel} against ${drawing.xLabel.toLowerCase()}. The arrow keys read its values.`;
    draw();
    readAt(reading);
    Object.assign(box, { role: "group", tabIndex: 0, onkeydown, onblur });
  }

  /** @param {number | null} index of an x, or null to stop reading */
  function readAt(index) {
    reading = index === null || xs.length === 0 ? null : Math.max(0, Math.min(xs.length - 1, index));
    if (reading !== null) {
      plot?.setCursor({ left: plot.valToPos(xScale.place(xs[reading]), "x"), top: 0 });
    }
    showLegend(reading);
  }

  function onkeydown(event) {
    const stride = Math.ceil(xs.length / KEY_PRESSES_ACROSS);
    const from = reading ?? xs.length - 1;
    const to = { ArrowLeft: from - stride, ArrowRight: from + stride, Home: 0, End: xs.length - 1 }[event.key];
    if (to !== undefined) {
      event.preventDefault();
      readAt(to);
    }
  }

  function onblur() {
    plot?.setCursor({ left: -10, top: -10 });
    readAt(null);
  }

  function draw() {
    if (!drawing || box.clientWidth === 0) {
      return;
    }
    const size = { width: box.clientWidth, height: box.clientHeight };
    const data = [xs.map(xScale.place), ...columns.flat().map((values) => values.map(yScale.place))];
    const looks = drawing.curves.map((curve) => [curve.look, curve.hue]);
    const shape = JSON.stringify([looks, drawing.yLabel, drawing.logX]);
    if (shape === builtFor) {
      const { min, max } = plot.scales.x;
      plot.batch(() => {
        plot.setData(data);
        plot.setScale("x", { min: min ?? 0, max: max ?? 1 });
        plot.setSize(size);
      });
    } else {
      plot?.destroy();
      plot = new uPlot({ ...size, ...options() }, data, box);
      builtFor = shape;
    }
  }

  function options() {
    const xTicks = (chart) =>
      xScale.ticks(Math.max(5, Math.floor(chart.width / 90)), chart.scales.x.min, chart.scales.x.max);
    return {
      legend: { show: false },
      padding: [8, 16, 0, 0],
      cursor: { y: false, points: { show: false } },
      scales: { x: { time: false, range: (_, min, max) => (max > min ? [min, max] : [0, 1]) }, y: { range: [0, 1] } },
      axes: [
        { ...axis(drawing.xLabel, xTicks), size: 26 },
        { ...axis(drawing.yLabel, () => yScale.ticks(7)), size: (_, labels) => labelWidth(labels ?? []) },
      ],
      series: [{}, ...drawing.curves.flatMap(series)],
      bands: drawing.curves.map((_, i) => ({ series: [3 * i + 3, 3 * i + 2], fill: translucent(seriesColour(i)) })),
      hooks: { setCursor: [(chart) => showLegend(chart.cursor.idx)] },
    };
  }

  /** The values under the pointer, or else each curve's last. */
  function showLegend(index) {
    const pointed = index != null && index < xs.length;
    const value = (curve, i) => (pointed ? columns[i][0][index] : curve.look === "dots" ? null : curve.y.at(-1));
    render(
      legend,
      drawing.curves.map((curve, i) =>
        legendEntry(
          `${curve.look === "dots" ? "dot" : "line"} series-${(curve.hue ?? i) % PALETTE_SIZE}`,
          curve.label,
          value(curve, i) != null && h("b", number(value(curve, i))),
        ),
      ),
      drawing.curves.some((curve) => curve.low) && legendEntry("band", "Quartiles"),
      pointed && h("li", drawing.xLabel, h("b", number(xs[index]))),
    );
  }

  const signal = viewSignal();
  signal.addEventListener("abort", () => plot?.destroy());
  const repaint = () => {
    builtFor = null;
    draw();
  };
  theme.addEventListener("change", repaint, { signal });
  return { element: h("figure.chart", box, waiting, legend), update };
}

/** A curve's values at every x of the chart: each holds until the next, and none lies outside the curve's own span. */
function align(curve, values, xs) {
  let next = 0;
  return xs.map((x) => {
    while (next < curve.x.length && curve.x[next] <= x) {
      next++;
    }
    const holds = curve.look === "dots" ? curve.x[next - 1] === x : x <= curve.x.at(-1);
    return holds ? (values[next - 1] ?? null) : null;
  });
}

function axis(label, ticks) {
  const family = getComputedStyle(document.body).fontFamily;
  return {
    label,
    labelSize: 20,
    font: `12px ${family}`,
    labelFont: `500 12px ${family}`,
    stroke: colour("--muted"),
    grid: { stroke: colour("--grid"), width: 1 },
    ticks: { show: false },
    splits: (chart) => ticks(chart).map((tick) => tick.at),
    values: (chart) => ticks(chart).map((tick) => tick.label),
  };
}

/** Three for each curve: itself, and the unseen edges of its band. */
function series(curve, index) {
  const stroke = seriesColour(curve.hue ?? index);
  const steps = uPlot.paths.stepped({ align: 1 });
  const edge = { paths: steps, stroke: "transparent", points: { show: false } };
  const looks = {
    step: { paths: steps, width: 2, dash: index < PALETTE_SIZE ? [] : [6, 4], points: { show: curve.x.length === 1 } },
    thin: { paths: steps, width: 1.25, points: { show: false } },
    dots: { paths: () => null, points: { show: true, size: 6, width: 0, fill: stroke } },
  };
  return [{ stroke, ...looks[curve.look ?? "step"] }, { ...edge }, { ...edge }];
}

function seriesColour(index) {
  return colour(`--series-${index % PALETTE_SIZE}`);
}

function translucent(rgb) {
  return rgb.replace("rgb(", "rgba(").replace(")", ", 0.18)");
}
