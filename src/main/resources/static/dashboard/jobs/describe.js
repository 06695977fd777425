/** A job in a few words. */

import { get } from "../core/api.js";
import { number, words } from "../core/format.js";

/** For each kind, the metrics that best sum a job up; the first that it has is used. */
const HEADLINES = {
  single: ["error", "best"],
  multimodal: ["peakRatio", "optimaFound"],
  dynamic: ["offlineError", "best"],
  "multi-objective": ["hypervolume"],
};

export function subject({ request }) {
  if (request.problem?.fit) {
    return request.problem.fit.model;
  }
  const dimension = request.benchmarkParameters?.dimension;
  return request.benchmark ? `${request.benchmark}${dimension ? `, ${dimension}-D` : ""}` : "own formulas";
}

export function title(job) {
  if (job.request.problem?.fit) {
    return job.request.name || `Fit of ${job.request.problem.fit.model.split(/[=~]/)[0].trim()}`;
  }
  return job.request.name || `${job.algorithm} on ${subject(job)}`;
}

/** @returns {{label: string, value: string} | null} the median over runs, or the best so far */
export function headline(job) {
  const metric = HEADLINES[job.kind].find((name) => job.summary[name]);
  if (metric) {
    return { label: words(metric), value: number(job.summary[metric].median, 4) };
  }
  return job.best && { label: "Best", value: number(job.best.objectives[0], 4) };
}

/** The job's benchmark as its parameters make it, with bounds, optima and front; null for the user's own problem. */
export async function benchmarkOf({ request }) {
  const parameters = JSON.stringify(request.benchmarkParameters ?? {});
  return request.benchmark ? get(`benchmarks/${request.benchmark}`, { parameters }) : null;
}
