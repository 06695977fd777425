/** One experiment: its progress, and its report as it grows. */

import { curvesCard } from "../charts/curves.js";
import { get, getAll } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { compact, count, duration, NOTHING } from "../core/format.js";
import { isAbort, keepFresh } from "../core/lifetime.js";
import { href, noteInUrl } from "../core/router.js";
import { downloadButton, toast } from "../parts/actions.js";
import { card, heading, select, tile } from "../parts/layout.js";
import { term } from "../parts/terms.js";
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
import { size } from "./describe.js";
import { figuresCard } from "./figures.js";
import { centreBiasTable, figureTable, rankTable, resultTable, signedRankTable, STATISTICS } from "./tables.js";
import { uploadsCard } from "./uploads.js";

const EXPORTS = [
  ["CSV", "csv", ".csv"],
  ["Every run", "runs", "-runs.csv"],
  ["Markdown", "markdown", ".md"],
  ["LaTeX", "latex", ".tex"],
  ["IOHanalyzer", "iohanalyzer", ".zip"],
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
  const ecdf = curvesCard(term("ecdf", "Targets reached (ECDF)"), ecdfTools);
  const choices = { figure: query.figure, against: query.against, on: query.on, print: query.print };
  const figures = figuresCard(id, choice);
  const uploads = uploadsCard(id, () => {
    reportedState = undefined;
    reportedAt = -Infinity;
    return refresh();
  });
  const suites = await getAll("suites");
  let experiment, report, reportedState;
  let latest = 0;
  let reportedAt = -Infinity;

  /** A choice that is kept in the URL, and its value: the first option, unless another has been chosen. */
  function choice(name, label, options) {
    const [value] = options.find(([option]) => option === choices[name]) ?? options[0];
    const onchange = (event) => {
      choices[name] = event.target.value;
      noteInUrl(choices);
      if (name === "figure" || name === "against") {
        readReport().catch((error) => isAbort(error) || toast(error.message, true));
      } else {
        drawReport();
      }
    };
    return { value, element: select(options, { class: "small", "aria-label": label, value, onchange }) };
  }

  /** A baseline from the address may have been removed since, and then the first algorithm stands in. */
  async function readReport() {
    const turn = ++latest;
    const statistic = STATISTICS.find(([name]) => name === choices.figure)?.[0];
    const read = (baseline) => get(`experiments/${id}/report`, { statistic, baseline });
    const fresh = await read(choices.against).catch((error) => (error.status === 400 ? read() : Promise.reject(error)));
    if (turn === latest || !report) {
      report = fresh;
      drawReport();
    }
  }

  function drawReport() {
    const figure = choice("figure", "Figure", STATISTICS);
    const against = choice(
      "against",
      "Baseline",
      report.algorithms.map((name) => [name, `Against ${name}`]),
    );
    const results = card(
      report.partial ? "Results so far" : "Results",
      [figure.element, report.algorithms.length > 1 && against.element],
      resultTable(report),
      h("p.help", report.legend, " Each figure measured here leads to its job."),
      h("div.actions.exports", exportButtons(report)),
    );
    const isLong = report.benchmarks.length > MOST_ROWS_ON_TOP;
    render(longResults, isLong && results);
    longResults.hidden = !isLong;
    render(
      tables,
      report.centreBias.length > 0 && card("Bias toward the centre", null, centreBiasTable(report)),
      !isLong && results,
      report.versusBaseline.length > 0 &&
        report.benchmarks.length > 1 &&
        card(`Against ${report.baseline} across the benchmarks`, null, signedRankTable(report)),
      report.algorithms.length > 1 && card("Ranks", null, rankTable(report)),
      h(
        "div.stack",
        report.tables.map((one) => card(one.title, null, figureTable(one))),
      ),
    );
    figures.update(report.statistic);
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
      await readReport();
      [reportedState, reportedAt] = [state, performance.now()];
    }
    render(
      top,
      overview(experiment, report, suites, () => refresh()),
    );
    return hasEnded(experiment) ? undefined : 700;
  });
  return [top, tables, ecdf.element, figures.element, uploads.element, longResults, requestDetails("experiments", experiment.request)];
}

function exportButtons({ id, benchmarks, baseline, statistic }) {
  return EXPORTS.filter(
    ([, format]) => format !== "iohanalyzer" || benchmarks.some(({ kind }) => kind === "single"),
  ).map(([label, format, ending]) =>
    downloadButton(label, `experiments/${id}/report`, format, `experiment-${id}${ending}`, { baseline, statistic }),
  );
}

function overview(experiment, report, suites, refresh) {
  const { id, request, error } = experiment;
  const { runsFinished, runs, cellsFinished, cells, evaluations } = experiment.progress;
  return [
    heading(
      experiment.title,
      [badge(experiment.status), ` ${size(request, suites)} · seed ${request.seed} · `, when(experiment.createdAt)],
      !hasEnded(experiment) && cancelButton(`experiments/${id}`, refresh),
      h("a.button", { href: href("/experiments/new", { from: id }) }, "Run again"),
      deleteButton("experiments", id, "experiment"),
    ),
    !hasEnded(experiment) && progress(experiment),
    h(
      "dl.tiles",
      tile(term("cells"), count(cellsFinished), `of ${count(cells)}`),
      tile("Runs", count(runsFinished), `of ${count(runs)}`),
      tile(term("evaluations"), compact(evaluations)),
      tile("Time", experiment.startedAt ? duration(secondsSpent(experiment)) : NOTHING),
    ),
    notices({ error, warnings: [...new Set([...experiment.warnings, ...report.warnings])] }),
  ];
}
