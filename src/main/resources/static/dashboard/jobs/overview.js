/** What every job's page begins with: its heading, its outcome, its main figures and its warnings. */

import { h } from "../core/dom.js";
import { compact, duration, NOTHING, number, plural } from "../core/format.js";
import { href } from "../core/router.js";
import { heading, tile } from "../parts/layout.js";
import { furtherWarnings, hasAnswer, outcomeNotice } from "../parts/outcome.js";
import { term } from "../parts/terms.js";
import { badge, cancelButton, deleteButton, hasEnded, notices, progress, secondsSpent, when } from "../parts/work.js";

const TILED_METRICS = ["error", "peakRatio", "optimaFound", "offlineError", "errorBeforeChange", "hypervolume", "igd"];

/** @param {import("../core/dom.js").Child} method what ran, and on what */
export function overview(job, method, refresh) {
  const { request } = job;
  const subtitle = [
    job.status !== "SUCCEEDED" && badge(job.status),
    " ",
    method,
    ` · seed ${request.seed} · `,
    when(job.createdAt),
    job.experimentId && [" · ", h("a", { href: href(`/experiments/${job.experimentId}`) }, "part of an experiment")],
    (request.tags ?? []).map((tag) => h("a.tag", { href: href("/jobs", { tag }) }, tag)),
  ];
  return [
    heading(
      job.title,
      subtitle,
      !hasEnded(job) && cancelButton(`jobs/${job.id}`, refresh),
      h("a.button", { href: href("/jobs/new", { from: job.id }) }, "Run again"),
      !job.experimentId && deleteButton("jobs", job.id, "job"),
    ),
    !hasEnded(job) && progress(job),
    outcomeNotice(job),
    h("dl.tiles", tiles(job)),
    notices({ error: job.error, warnings: furtherWarnings(job) }),
  ];
}

function tiles(job) {
  const { request, best, summary } = job;
  const seconds = secondsSpent(job);
  const { evaluations, runsFinished } = job.progress;
  const bestNote = [request.runs > 1 && "of all runs", job.kind === "dynamic" && "since the last change"].filter(Boolean).join(", ");
  return [
    job.kind !== "multi-objective" &&
      hasAnswer(job) &&
      tile(request.problem?.fit ? term("loss") : "Best value", number(best?.objectives[0], 7), bestNote),
    job.fit && tile(term("rSquared"), number(job.fit.rSquared)),
    TILED_METRICS.filter((name) => summary[name]).map((name) =>
      tile(
        term(name),
        number(summary[name].median, 4),
        request.runs > 1 && `median of ${plural(summary[name].n, "run")}`,
      ),
    ),
    tile(term("evaluations"), compact(evaluations), `of ${compact(request.budget * request.runs)}`),
    request.runs > 1 && tile("Runs", runsFinished, `of ${request.runs}`),
    tile(
      "Time",
      job.startedAt ? duration(seconds) : NOTHING,
      seconds > 0.2 && `${compact(evaluations / seconds)} evaluations/s`,
    ),
  ];
}
