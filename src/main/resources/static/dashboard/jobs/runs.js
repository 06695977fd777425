/** A job's metrics over its runs, and the runs one by one. */

import { h, render } from "../core/dom.js";
import { count, duration, number } from "../core/format.js";
import { downloadButton } from "../parts/actions.js";
import { card, table } from "../parts/layout.js";
import { hasAnswer } from "../parts/outcome.js";
import { pager } from "../parts/pager.js";
import { term } from "../parts/terms.js";

const STATISTICS = { median: "Median", mean: "Mean", std: "Std. dev.", min: "Lowest", max: "Highest", n: "Runs" };
const STOPS = { EXHAUSTED: "Nothing left to try", CANCELLED: "Cancel" };

/**
 * @param {(index: number) => void} choose shows that run in the charts
 * @param {() => void} refresh
 */
export function runsCard(id, choose, refresh) {
  const body = h("div.stack");
  const pages = pager(`jobs/${id}/runs`, { inUrl: false, limit: 10, onTurn: turned });
  let runs = [];
  let turns = 0;
  let loadedAt;

  function turned() {
    turns++;
    refresh();
  }

  async function load(job, shown) {
    const state = [job.status, job.progress.runsFinished, turns].join();
    if (loadedAt !== state) {
      runs = await pages.load();
      loadedAt = state;
    }
    const pick = (run) => ({ class: run.index === shown ? "pick chosen" : "pick", onclick: () => choose(run.index) });
    render(
      body,
      job.request.runs > 1 && job.outcome !== "UNBOUNDED" && Object.keys(job.summary).length > 0 && summaryTable(job.summary),
      job.request.runs > 1 &&
        job.status === "CANCELLED" &&
        h("p.help", "Runs that the cancel cut short are listed, but count in no median or mean."),
      runs.length > 0 ? table("Runs", runColumns(job, runs, shown), runs, pick) : h("p.muted", "No run has finished."),
      pages.buttons(),
      job.details.referencePoint && h("p.help", referenceNote(job.details)),
    );
  }

  return { element: card("Runs", downloadButton("Runs CSV", `jobs/${id}/runs`, "csv", `runs-${id}.csv`), body), load };
}

function referenceNote({ referencePoint, hypervolumeEstimated }) {
  const point = referencePoint.map((value) => number(value, 4)).join(", ");
  return `The first run's hypervolume is ${hypervolumeEstimated ? "estimated" : "measured"} from the reference point (${point}).`;
}

function summaryTable(summary) {
  const columns = Object.entries(STATISTICS).map(([name, title]) => ({
    title,
    cell: (metric) => number(summary[metric][name], 5),
    style: "num",
  }));
  return table("Summary", [{ title: "Metric", cell: (metric) => term(metric), style: "strong tight" }, ...columns], Object.keys(summary));
}

/** Where the objective improves without end, a run's best only says where it stopped. */
function runColumns(job, runs, shown) {
  const marksBest = job.kind === "single" && job.request.runs > 1 && hasAnswer(job);
  const metrics = job.outcome === "UNBOUNDED" ? [] : [...new Set(runs.flatMap((run) => Object.keys(run.metrics)))];
  const name = (run) => [
    h("button.link", { "aria-pressed": String(run.index === shown) }, `Run ${run.index}`),
    marksBest && run.index === job.bestRun && h("span.tag", "best"),
  ];
  return [
    { title: "Run", cell: name, style: "tight" },
    ...metrics.map((metric) => ({ title: term(metric), cell: (run) => number(run.metrics[metric], 5), style: "num" })),
    { title: "Evaluations", cell: (run) => count(run.evaluations), style: "num" },
    { title: "Took", cell: (run) => duration(run.seconds), style: "num wide" },
    { title: "Stopped by", cell: (run) => term(run.stopReason, STOPS[run.stopReason]), style: "tight" },
  ];
}
