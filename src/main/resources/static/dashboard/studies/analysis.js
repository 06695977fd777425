/** What matters: each variable's share of the objective's variation, and its effect. */

import { dots, plane } from "../charts/plane.js";
import { scale } from "../charts/scale.js";
import { surface } from "../charts/surface.js";
import { get } from "../core/api.js";
import { h, render, svg } from "../core/dom.js";
import { isAbort } from "../core/lifetime.js";
import { card, select } from "../parts/layout.js";
import { isCategorical, variableScale } from "./describe.js";

const MOST_EFFECTS = 12;

/** It loads by itself, one request at a time, so that a slow model holds up nothing else on the page. */
export function analysisCard({ id, request: { problem } }) {
  const content = h("div.stack");
  const names = problem.objectives.map(({ name }) => [name, name]);
  const objective = select(names, { class: "small", "aria-label": "Objective", onchange: () => update() });
  const named = (name) => problem.variables.find((declared) => declared.name === name);
  const charts = [];
  let loading = false;
  let outdated = false;

  async function update() {
    outdated = true;
    if (loading) {
      return;
    }
    loading = true;
    while (outdated) {
      outdated = false;
      await get(`studies/${id}/analysis`, { objective: objective.value }).then(show, (error) => {
        outdated &&= !isAbort(error);
        content.replaceChildren(h("p.muted", error.message));
      });
    }
    loading = false;
  }

  function show({ objective: name, variables, warnings }) {
    const shown = variables.toSorted((a, b) => b.importance - a.importance).slice(0, MOST_EFFECTS);
    const outcomes = shown.flatMap(({ effect }) => effect.map(([, outcome]) => outcome));
    const yAxis = { label: name, scale: scale(outcomes, { margin: 0.08 }) };
    const figures = shown.map((variable, k) => {
      charts[k] ??= effectChart();
      const declared = named(variable.name) ?? named(variable.name.replace(/\[[\d, ]+\]$/, ""));
      return charts[k](variable, declared, yAxis);
    });
    const help =
      `Each chart shows the mean ${name} that a model expects as one variable changes. ` +
      "The bar is that variable's share of the variation.";
    content.replaceChildren(
      ...warnings.map((warning) => h(shown.length > 0 ? "p.notice" : "p.muted", warning)),
      ...(shown.length > 0 ? [h("p.muted", help), h("div.effects", figures)] : []),
    );
  }

  return { element: card("What matters", names.length > 1 && objective, content), update };
}

/** @returns a function that shows a variable in the chart, and gives its element */
function effectChart() {
  const box = surface(() => draw?.());
  const [title, share, percentage] = [h("span"), h("span.share"), h("span")];
  const element = h("figure.chart", h("figcaption", title, share, percentage), box);
  let draw;
  return ({ name, importance, effect }, declared, yAxis) => {
    const values = effect.map(([value]) => value);
    draw = () => {
      if (box.clientWidth === 0) {
        return;
      }
      const room = Math.floor((box.clientWidth - 80) / values.length / 7);
      const { axes, x, y } = plane(box, { label: name, scale: variableScale(declared, values, room) }, yAxis);
      const points = effect.map(([value, outcome]) => [x(value), y(outcome)]);
      const mark =
        isCategorical(declared) || points.length < 2
          ? dots("levels", points)
          : svg("path.effect", { d: `M${points.map((point) => point.join(" ")).join("L")}` });
      render(box, svg("svg", { role: "img", "aria-label": `${yAxis.label} against ${name}` }, axes, mark));
    };
    render(title, name);
    render(percentage, `${Math.round(100 * importance)}%`);
    share.style.setProperty("--share", `${100 * importance}%`);
    draw();
    return element;
  };
}
