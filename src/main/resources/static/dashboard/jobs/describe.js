/** A job in a few words. */

import { get } from "../core/api.js";
import { number, words } from "../core/format.js";
import { hasAnswer } from "../parts/outcome.js";
import { term } from "../parts/terms.js";

/** For each kind, the metrics that best sum a job up; the first that it has is used, and else its best value. */
const HEADLINES = {
  single: ["error"],
  multimodal: ["peakRatio", "optimaFound"],
  dynamic: ["offlineError"],
  "multi-objective": ["hypervolume"],
};

export function subject({ outline: { model, benchmark, benchmarkParameters } }) {
  const dimension = benchmarkParameters?.dimension;
  return model?.trim().split("\n")[0] ?? (benchmark ? `${benchmark}${dimension ? `, ${dimension}-D` : ""}` : "own formulas");
}

/** @returns {{label: import("../core/dom.js").Child, value: string} | null} nothing for a job that has no answer */
export function headline(job) {
  if (!hasAnswer(job)) {
    return null;
  }
  const metric = HEADLINES[job.kind].find((name) => job.summary[name]);
  if (metric) {
    const { n, median } = job.summary[metric];
    return { label: n > 1 ? term(metric, `${words(metric)}, median`) : term(metric), value: number(median, 4) };
  }
  const label = job.kind === "dynamic" ? "Best since the last change" : job.outline.model ? term("loss") : "Best";
  return job.best && { label, value: number(job.best.objectives[0], 6) };
}

/** The job's benchmark as its parameters make it, with bounds, optima and front; null for the user's own problem. */
export async function benchmarkOf({ outline }) {
  const parameters = JSON.stringify(outline.benchmarkParameters ?? {});
  return outline.benchmark ? get(`benchmarks/${outline.benchmark}`, { parameters }) : null;
}
