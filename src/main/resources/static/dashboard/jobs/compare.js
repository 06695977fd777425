/** Several jobs' curves in one chart. */

import { curvesCard, errorFrom, medianCurve } from "../charts/curves.js";
import { getIfThere } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { plural, words } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { comparedFits } from "../fits/result.js";
import { csvButton } from "../parts/actions.js";
import { empty, heading } from "../parts/layout.js";
import { hasAnswer } from "../parts/outcome.js";
import { hasEnded } from "../parts/work.js";
import { benchmarkOf, subject } from "./describe.js";
import { jobTable } from "./table.js";

export const MOST_COMPARED = 8;

export async function compareJobs({ query }) {
  const ids = [...new Set(query.ids?.match(/[\w-]+/g))].slice(0, MOST_COMPARED);
  const top = heading("Compare jobs", "Each curve is the median of a job's runs.");
  if (ids.length === 0) {
    const back = h("a.button", { href: "#/jobs" }, "Jobs");
    return [top, h("div.card", empty("Nothing to compare", "Select jobs in the list first.", back))];
  }
  let drawn = [];
  const chart = curvesCard("Curves", csvButton("Curves CSV", () => drawn, "compared-jobs.csv"));
  const notes = h("div.stack");
  const rows = h("section.card");
  const fits = h("div.optional");
  const benchmarks = new Map();

  async function load(id) {
    const job = await getIfThere(`jobs/${id}`, { brief: true });
    const trace = job && (await getIfThere(`jobs/${id}/trace`));
    if (!trace) {
      return null;
    }
    if (!benchmarks.has(id)) {
      benchmarks.set(id, await benchmarkOf(job));
    }
    return { job, optimum: benchmarks.get(id)?.optimum, trace };
  }

  const refresh = await keepFresh(async () => {
    const all = (await Promise.all(ids.map(load))).filter(Boolean);
    const jobs = all.map(({ job }) => job);
    const answered = all.filter(({ job }) => hasAnswer(job));
    const measure = answered.find(({ trace }) => trace.of)?.trace.of ?? "best";
    const alike = answered.filter(({ trace }) => (trace.of ?? measure) === measure);
    const asError = measure === "best" && alike.every(({ optimum }) => optimum != null);
    const yLabel = asError ? "Error" : words(measure);
    const curves = alike.map(({ job, trace, optimum }) =>
      medianCurve(label(job, jobs), trace, asError ? errorFrom(optimum) : undefined),
    );
    chart.update({ yLabel, logY: asError || undefined, curves });
    drawn = curveRows(curves, yLabel);
    const ofFits = await comparedFits(jobs);
    render(fits, ofFits);
    render(
      notes,
      all.length < ids.length &&
        h("p.notice", `Left out, as deleted or not yours: ${plural(ids.length - all.length, "job")}.`),
      answered.length < all.length && h("p.notice", "Jobs without an answer are left out of the chart."),
      alike.length < answered.length &&
        h("p.notice", `Jobs that are not measured by "${words(measure)}" are left out of the chart.`),
      !ofFits && new Set(jobs.map(subject)).size > 1 && h("p.notice", "These jobs are on different problems."),
    );
    render(
      rows,
      jobTable(jobs, () => refresh()),
    );
    return jobs.every(hasEnded) ? undefined : 1000;
  });
  return [top, notes, fits, chart.element, rows];
}

/** What the chart shows, a point a row. */
function curveRows(curves, measure) {
  return [
    ["job", "evaluations", "measure", "median", "q1", "q3"],
    ...curves.flatMap(({ label, x, y, low = y, high = y }) => x.map((at, i) => [label, at, measure, y[i], low[i], high[i]])),
  ];
}

/** Jobs of one name are told apart by their rows in the table. */
function label(job, jobs) {
  const isShared = jobs.some((other) => other !== job && other.title === job.title);
  return isShared ? `${job.title} (row ${jobs.indexOf(job) + 1})` : job.title;
}
