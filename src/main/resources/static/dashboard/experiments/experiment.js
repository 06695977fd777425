/** One experiment: its progress, and its report as it grows. */

import { curvesCard } from "../charts/curves.js";
import { get } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { compact, count, duration, NOTHING } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { href, noteInUrl } from "../core/router.js";
import { downloadButton } from "../parts/actions.js";
import { card, heading, select, tile } from "../parts/layout.js";
import {
  badge,
  cancelButton,
  deleteButton,
  hasEnded,
  notices,
  progress,
  requestDetails,
  secondsSpent,
  when,
} from "../parts/work.js";
import { size, title } from "./describe.js";
import { figuresCard } from "./figures.js";
import { FIGURES, figureTable, rankTable, resultTable } from "./tables.js";
import { uploadsCard } from "./uploads.js";

const EXPORTS = [
  ["CSV", "csv", "csv"],
  ["Markdown", "markdown", "md"],
  ["LaTeX", "latex", "tex"],
  ["IOHanalyzer", "iohanalyzer", "zip"],
];

/** A report reads every run, so it is asked for less often than the progress. */
const REPORT_MILLISECONDS = 3000;

/** A longer table of results, such as BBOB's, goes below the summaries and figures. */
const MOST_ROWS_ON_TOP = 30;

export async function experimentPage({ id, query }) {
  const top = h("div.stack");
  const tables = h("div.stack");
  const longResults = h("div");
  const ecdfTools = h("div.actions");
  const ecdf = curvesCard("Targets reached (ECDF)", ecdfTools);
  const choices = { figure: query.figure, against: query.against, on: query.on, print: query.print };
  const figures = figuresCard(id, choice);
  const uploads = uploadsCard(id, () => {
    reportedState = undefined;
    reportedAt = -Infinity;
    return refresh();
  });
  let experiment, report, reportedState;
  let reportedAt = -Infinity;

  /** A choice that is kept in the URL, and its value: the first option, unless another has been chosen. */
  function choice(name, label, options) {
    const [value] = options.find(([option]) => option === choices[name]) ?? options[0];
    const onchange = (event) => {
      choices[name] = event.target.value;
      noteInUrl(choices);
      drawReport();
    };
    return { value, element: select(options, { class: "small", "aria-label": label, value, onchange }) };
  }

  function drawReport() {
    const figure = choice(
      "figure",
      "Figure",
      Object.entries(FIGURES).map(([name, [label]]) => [name, label]),
    );
    const against = choice(
      "against",
      "Baseline",
      report.algorithms.map((name) => [name, `Against ${name}`]),
    );
    const results = card(
        report.partial ? "Results so far" : "Results",
        [figure.element, report.algorithms.length > 1 && against.element],
        resultTable(report, against.value, figure.value),
        h("p.help", markNote(report, against.value)),
        h("div.actions.exports", exportButtons(report)),
      );
    const isLong = report.benchmarks.length > MOST_ROWS_ON_TOP;
    render(longResults, isLong && results);
    longResults.hidden = !isLong;
    render(
      tables,
      !isLong && results,
      report.algorithms.length > 1 && card("Ranks", null, rankTable(report)),
      h(
        "div.stack",
        report.tables.map((one) => card(one.title, null, figureTable(one))),
      ),
    );
    figures.update();
    uploads.update(report);
    ecdf.element.hidden = !report.ecdf;
    if (report.ecdf) {
      drawEcdf(report.ecdf);
    }
  }

  function drawEcdf({ evaluations, curves }) {
    const places = [...new Set(curves.map((curve) => curve.benchmark ?? ""))];
    const on = choice(
      "on",
      "Benchmark",
      places.map((place) => [place, place || "All benchmarks"]),
    );
    render(ecdfTools, on.element);
    ecdf.update({
      curves: curves
        .filter((curve) => (curve.benchmark ?? "") === on.value)
        .map((curve) => ({
          label: curve.algorithm + (report.uploaded.includes(curve.algorithm) ? " (uploaded)" : ""),
          x: evaluations,
          y: curve.shares,
        })),
      yLabel: "Share of targets reached",
      yRange: [0, 1],
      logX: true,
    });
  }

  const refresh = await keepFresh(async () => {
    experiment = await get(`experiments/${id}`);
    const state = [experiment.status, experiment.progress.runsFinished].join();
    if (state !== reportedState && (hasEnded(experiment) || performance.now() - reportedAt > REPORT_MILLISECONDS)) {
      report = await get(`experiments/${id}/report`);
      [reportedState, reportedAt] = [state, performance.now()];
      drawReport();
    }
    render(
      top,
      overview(experiment, report, () => refresh()),
    );
    return hasEnded(experiment) ? undefined : 700;
  });
  return [top, tables, ecdf.element, figures.element, uploads.element, longResults, requestDetails("experiments", experiment.request)];
}

function markNote({ algorithms, significance }, baseline) {
  const marks = `A rank-sum test with Holm's correction, at level ${significance}, finds an algorithm better (+) or worse (−) than ${baseline}, or neither (=).`;
  return `The best of each row is bold, and each figure measured here leads to its job. ${algorithms.length > 1 ? marks : ""}`;
}

function exportButtons({ id, benchmarks }) {
  return EXPORTS.filter(
    ([, format]) => format !== "iohanalyzer" || benchmarks.some(({ kind }) => kind === "single"),
  ).map(([label, format, extension]) =>
    downloadButton(label, `experiments/${id}/report`, format, `experiment-${id}.${extension}`),
  );
}

function overview(experiment, report, refresh) {
  const { id, request, error } = experiment;
  const { runsFinished, runs, cellsFinished, cells, evaluations } = experiment.progress;
  return [
    heading(
      title(experiment),
      [badge(experiment.status), ` ${size(request)} · seed ${request.seed} · `, when(experiment.createdAt)],
      !hasEnded(experiment) && cancelButton(`experiments/${id}`, refresh),
      h("a.button", { href: href("/experiments/new", { from: id }) }, "Run again"),
      deleteButton("experiments", id, "experiment"),
    ),
    !hasEnded(experiment) && progress(experiment),
    h(
      "dl.tiles",
      tile("Cells", count(cellsFinished), `of ${count(cells)}`),
      tile("Runs", count(runsFinished), `of ${count(runs)}`),
      tile("Evaluations", compact(evaluations)),
      tile("Time", experiment.startedAt ? duration(secondsSpent(experiment)) : NOTHING),
    ),
    notices({ error, warnings: [...new Set([...experiment.warnings, ...report.warnings])] }),
  ];
}
