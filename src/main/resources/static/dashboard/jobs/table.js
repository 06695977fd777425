/** Jobs as the rows of a table. */

import { h } from "../core/dom.js";
import { compact, duration, NOTHING, plural } from "../core/format.js";
import { href } from "../core/router.js";
import { table } from "../parts/layout.js";
import { outcomeBadges } from "../parts/outcome.js";
import { cancelButton, hasEnded, progress, secondsSpent, when } from "../parts/work.js";
import { headline, subject } from "./describe.js";

/**
 * @param {() => void} refresh
 * @param {import("../parts/layout.js").Column} [selector] a first column, for choosing rows
 */
export function jobTable(jobs, refresh, selector) {
  const columns = [
    selector,
    { title: "Job", cell: name, style: "name" },
    { title: "Outcome", cell: (job) => [hasEnded(job) ? outcomeBadges(job) : progress(job), resultOnAPhone(job)] },
    { title: "Result", cell: result, style: "num wide" },
    { title: "Took", cell: (job) => (job.startedAt ? duration(secondsSpent(job)) : NOTHING), style: "num wide" },
    { title: "Created", cell: (job) => when(job.createdAt), style: "tight muted wide" },
    { title: h("span.unseen", "Actions"), cell: (job) => next(job, refresh), style: "num tight" },
  ];
  return table("Jobs", columns, jobs, (job) => ({ "data-key": job.id }));
}

function name(job) {
  const { name, aim, runs, budget, tags } = job.outline;
  return [
    h("a", { href: href(`/jobs/${job.id}`) }, job.title),
    (tags ?? []).slice(0, 5).map((tag) => h("a.tag", { href: href("/jobs", { tag }) }, tag)),
    h("small", (name || aim) && h("span.wide", `${job.algorithm} on ${subject(job)} · `), `${plural(runs, "run")}, budget ${compact(budget)}`),
  ];
}

function result(job) {
  const line = headline(job);
  return line ? [line.value, h("small", line.label)] : NOTHING;
}

function resultOnAPhone(job) {
  return headline(job) && h("div.narrow", result(job));
}

function next(job, refresh) {
  return hasEnded(job)
    ? h(
        "a.button.small.wide",
        { href: href("/jobs/new", { from: job.id }), "aria-label": `Run again: ${job.title}` },
        "Run again",
      )
    : cancelButton(`jobs/${job.id}`, refresh, { class: "small", "aria-label": `Cancel ${job.title}` });
}
