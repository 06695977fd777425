/** The page of a job that is a fit: its curves, residuals, parameters and predictions, and the other fits of its table. */

import { get } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { keepFresh } from "../core/lifetime.js";
import { overview } from "../jobs/overview.js";
import { csvButton, downloadButton } from "../parts/actions.js";
import { card } from "../parts/layout.js";
import { hasEnded, requestDetails } from "../parts/work.js";
import { equationCharts } from "./equation.js";
import { predictionCard } from "./predict.js";
import { comparison, parameterRows, report } from "./report.js";
import { LOSS_NAMES, modelText } from "./request.js";

export async function fitPage({ id, request }) {
  const [top, charts, parameters, others, predictions] = Array.from({ length: 5 }, () => h("div.stack.optional"));
  let equations;
  let drawnFor;
  let refresh = () => {};

  function draw({ charts: all, residuals, inputs }) {
    if (!equations) {
      const download = downloadButton("Residuals CSV", `jobs/${id}/residuals`, "csv", `residuals-${id}.csv`);
      equations = all.map(({ y }, k) => equationCharts(all.length > 1 ? y : "", k === 0 && download));
      charts.append(...equations.map(({ element }) => element));
      predictions.append(predictionCard(id, inputs));
    }
    all.forEach((chart, k) => equations[k].update(chart, residuals));
  }

  refresh = await keepFresh(async () => {
    const job = { ...(await get(`jobs/${id}`, { brief: true })), request };
    render(top, overview(job, method(job), () => refresh()));
    render(parameters, parameterCard(job));
    const values = JSON.stringify(job.best?.variables);
    if (values !== drawnFor) {
      draw(await get(`jobs/${id}/curve`));
      drawnFor = values;
    }
    if (job.fit && hasEnded(job)) {
      const { items } = await get(`jobs/${id}/comparison`);
      render(others, items.length > 1 ? card("Fits of this table", null, comparison(items, id)) : []);
    }
    // Each new curve is computed over all rows, so a large fit is asked for less often.
    return hasEnded(job) ? undefined : 400 + (job.fit?.rows ?? 0) / 100;
  });

  return [top, charts, parameters, others, predictions, requestDetails("jobs", request)];
}

/** The algorithm least-squares serves every loss, so its name would mislead. */
function method({ algorithm, request }) {
  const loss = LOSS_NAMES[request.problem.fit.loss];
  return `Fit · ${loss}${algorithm === "least-squares" ? "" : `, by ${algorithm}`}`;
}

function parameterCard({ id, request, fit }) {
  const download = fit && csvButton("Parameters CSV", () => parameterRows(fit), `parameters-${id}.csv`);
  return card("Parameters", download, h("div.stack", h("pre.code", { tabindex: 0 }, modelText(request.problem)), fit && report(fit)));
}

/** Chosen jobs side by side, if all of them are fits. One of another table has no AIC to compare. */
export async function comparedFits(jobs) {
  if (jobs.length === 0 || !jobs.every(({ fit }) => fit)) {
    return null;
  }
  const { items } = await get(`jobs/${jobs[0].id}/comparison`);
  const fits = jobs.map(({ id, outline, fit }) => items.find((item) => item.id === id) ?? { id, ...outline, ...fit, aicAboveLowest: null });
  return card("Fits side by side", null, comparison(fits));
}
