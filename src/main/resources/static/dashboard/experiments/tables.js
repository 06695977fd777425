/** A report's tables. */

import { h } from "../core/dom.js";
import { compact, NOTHING, number, percent, plural, words } from "../core/format.js";
import { href } from "../core/router.js";
import { table } from "../parts/layout.js";

const MARKS = { win: ["+", "better than"], tie: ["=", "not shown to differ from"], loss: ["−", "worse than"] };
const REVERSED = { win: "loss", tie: "tie", loss: "win" };

/** What a cell can show, as a label and a function from the cell and its benchmark's metric. */
export const FIGURES = {
  mean: ["Mean ± deviation", (cell, metric) => meanAndDeviation(cell.summary[metric])],
  median: ["Median", (cell, metric) => number(cell.summary[metric]?.median, 4)],
  interval: [
    "Confidence interval",
    ({ confidenceInterval: range }) => (range ? `${number(range.low, 4)} to ${number(range.high, 4)}` : NOTHING),
  ],
  success: ["Success rate", ({ successRate }) => (successRate === null ? NOTHING : percent(successRate))],
  cost: ["Expected evaluations", ({ expectedEvaluations: cost }) => (cost === null ? NOTHING : compact(cost))],
};

/** With digits enough to reach those in which the runs differ. */
function meanAndDeviation(sample) {
  if (!sample) {
    return NOTHING;
  }
  const digits = sample.std > 0 ? Math.floor(Math.log10(Math.abs(sample.mean) / sample.std)) + 2 : 6;
  return [number(sample.mean, Math.min(8, Math.max(3, digits))), sample.n > 1 && h("span.muted", ` ± ${number(sample.std, 2)}`)];
}

/**
 * @param {string} baseline the algorithm that the others are marked against
 * @param {keyof FIGURES} figure
 */
export function resultTable(report, baseline, figure) {
  const width = report.algorithms.length;
  const tests = new Map();
  for (const test of report.comparisons) {
    if (test.against === baseline) {
      tests.set(JSON.stringify([test.benchmark, test.algorithm]), test);
    } else if (test.algorithm === baseline) {
      tests.set(JSON.stringify([test.benchmark, test.against]), { ...test, outcome: REVERSED[test.outcome] });
    }
  }

  function entry(benchmark, row, column) {
    const cells = report.cells.slice(row * width, (row + 1) * width);
    const cell = cells[column];
    const isBest = cell.rank !== null && cells.every((other) => other.rank === null || other.rank >= cell.rank);
    const text = FIGURES[figure][1](cell, benchmark.metric);
    const job = !cell.uploaded && href(`/jobs/${cell.jobId}`);
    return [
      cell.status ? h("a.cell", { href: job, class: isBest && "best" }, text) : "deleted",
      mark(tests.get(JSON.stringify([cell.benchmark, cell.algorithm])), baseline),
      cell.runs > 0 &&
        cell.runs !== report.runs &&
        h("small", cell.uploaded ? plural(cell.runs, "run") : `${cell.runs} of ${plural(report.runs, "run")}`),
      cell.unscored > 0 && h("small", `${cell.unscored} unscored`),
    ];
  }

  const measure = ({ metric, higherIsBetter }) => `${words(metric)}, ${higherIsBetter ? "higher" : "lower"} is better`;
  const isShared = new Set(report.benchmarks.map(measure)).size === 1;
  const name = {
    title: ["Benchmark", isShared && h("small", measure(report.benchmarks[0]))],
    cell: (benchmark) => [benchmark.label, !isShared && h("small", measure(benchmark))],
    style: "label",
  };
  const columns = report.algorithms.map((label, column) => ({
    title: [label, uploadedNote(report.uploaded.includes(label))],
    cell: (benchmark, row) => entry(benchmark, row, column),
    style: "num marked",
  }));
  return table("Results", [name, ...columns], report.benchmarks);
}

function uploadedNote(isUploaded) {
  return isUploaded && h("small", "uploaded");
}

function mark(test, baseline) {
  if (!test) {
    return h("span.sign");
  }
  const [sign, relation] = MARKS[test.outcome];
  const meaning = `${relation} ${baseline}, p = ${number(test.adjustedPValue, 2)}`;
  return h("span.sign", { class: test.outcome, role: "img", title: meaning, "aria-label": meaning }, sign);
}

/** Measured figures, with those quoted from a paper beside them. */
export function figureTable({ title, columns, rows, total, note }) {
  const figures = columns.map(({ label, published, uploaded }, k) => ({
    title: [label, published && h("small", "as published"), uploadedNote(uploaded)],
    cell: (row) => number(row.values[k], 4),
    style: published ? "num quoted" : "num",
  }));
  const name = {
    title: "Benchmark",
    cell: (row) => [row.label, !row.comparable && h("small", "not comparable")],
    style: "label",
  };
  return [
    table(title, [name, ...figures], total ? [...rows, total] : rows, (row) => ({ class: row === total && "total" })),
    note && h("p.help", note),
  ];
}

export function rankTable({ ranking, friedman, uploaded }) {
  const bar = ({ meanRank }) =>
    meanRank === null
      ? NOTHING
      : h(
          "div.rank",
          h("progress", { max: ranking.length, value: ranking.length + 1 - meanRank, "aria-hidden": "true" }),
          meanRank.toFixed(2),
        );
  const optional = (name) =>
    ranking.some((place) => place[name] !== null) && {
      title: words(name),
      cell: (place) => number(place[name], 4),
      style: "num",
    };
  const columns = [
    {
      title: "Algorithm",
      cell: ({ algorithm }) => [algorithm, uploadedNote(uploaded.includes(algorithm))],
      style: "label",
    },
    { title: "Mean rank", cell: bar },
    ...["wins", "ties", "losses"].map((name) => ({ title: words(name), cell: (place) => place[name], style: "num" })),
    optional("digitScore"),
    optional("peakRatio"),
  ];
  return [
    table("Ranks", columns, ranking),
    friedman &&
      h(
        "p.help",
        `Rank 1 is the best. Friedman's test over ${plural(friedman.benchmarks, "benchmark")} gives p = ${number(friedman.pValue, 2)}. `,
        `Mean ranks more than ${number(friedman.criticalDifference, 3)} apart differ (Nemenyi).`,
      ),
  ];
}
