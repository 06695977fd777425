/** A report's tables. What is best, and how each cell compares, is the report's word and not worked out here. */

import { h } from "../core/dom.js";
import { NOTHING, number, plural, words } from "../core/format.js";
import { href } from "../core/router.js";
import { table } from "../parts/layout.js";
import { explained, term } from "../parts/terms.js";

const MARKS = { win: ["+", "better than"], tie: ["=", "not shown to differ from"], loss: ["−", "worse than"] };

const UNSCORED = "Runs without the compared figure, as for lack of a feasible point. They rank last.";

export const STATISTICS = [
  ["mean", "Mean ± deviation"],
  ["median", "Median"],
  ["best", "Best run"],
  ["worst", "Worst run"],
  ["confidenceInterval", "Confidence interval"],
  ["successRate", "Success rate"],
  ["expectedEvaluations", "Expected evaluations"],
];

/** With digits enough to reach those in which the runs differ. */
function figureText({ figure, summary, confidenceInterval: range }, metric, statistic) {
  if (figure === null) {
    return NOTHING;
  }
  if (statistic === "successRate" || statistic === "expectedEvaluations") {
    return statistic === "successRate" ? `${number(100 * figure, 3)}%` : number(figure, 3);
  }
  const { mean, std, n } = summary[metric];
  const digits = std > 0 ? Math.min(8, Math.max(3, Math.floor(Math.log10(Math.abs(mean) / std)) + 2)) : n > 1 ? 8 : 6;
  if (statistic === "confidenceInterval" && range) {
    return `${number(range.low, digits)} to ${number(range.high, digits)}`;
  }
  return statistic === "mean"
    ? [number(figure, digits), n > 1 && h("span.muted", ` ± ${number(std, 2)}`)]
    : number(figure, Math.max(4, digits));
}

export function resultTable(report) {
  const { algorithms, benchmarks, baseline, versusBaseline } = report;
  const tallies = {};

  function entry(benchmark, row, column) {
    const cell = report.cells[row * algorithms.length + column];
    const text = figureText(cell, benchmark.metric, report.statistic);
    const job = !cell.uploaded && href(`/jobs/${cell.jobId}`);
    return [
      cell.status ? h("a.cell", { href: job, class: cell.best && "best" }, text) : "deleted",
      mark(cell, baseline),
      cell.runs > 0 &&
        cell.runs !== report.runs &&
        h("small", cell.uploaded ? plural(cell.runs, "run") : `${cell.runs} of ${plural(report.runs, "run")}`),
      cell.unscored > 0 && h("small", explained(`${cell.unscored} unscored`, UNSCORED)),
    ];
  }

  function tally(label) {
    const own = versusBaseline.find(({ algorithm }) => algorithm === label);
    return h("span.tally", own ? `${own.wins} / ${own.ties} / ${own.losses}` : "baseline");
  }

  const isShared = new Set(benchmarks.map(({ shows }) => shows)).size === 1;
  const name = {
    title: ["Benchmark", isShared && h("small", benchmarks[0].shows)],
    cell: (row) => (row === tallies ? "Wins / ties / losses" : [row.label, !isShared && h("small", row.shows)]),
    style: "label",
  };
  const columns = algorithms.map((label, column) => ({
    title: [label, uploadedNote(report.uploaded.includes(label))],
    cell: (row, index) => (row === tallies ? tally(label) : entry(row, index, column)),
    style: "num marked",
  }));
  return table("Results", [name, ...columns], versusBaseline.length > 0 ? [...benchmarks, tallies] : benchmarks, (row) => ({
    class: row === tallies && "total",
  }));
}

function uploadedNote(isUploaded) {
  return isUploaded && h("small", "uploaded");
}

function mark({ outcome, adjustedPValue }, baseline) {
  if (!outcome) {
    return h("span.sign");
  }
  const [sign, relation] = MARKS[outcome];
  const meaning = `${relation} ${baseline}, p = ${number(adjustedPValue, 2)}`;
  return explained(sign, meaning, { class: `sign ${outcome}`, "aria-label": meaning });
}

function algorithmColumn(uploaded) {
  return {
    title: "Algorithm",
    cell: ({ algorithm }) => [algorithm, uploadedNote(uploaded.includes(algorithm))],
    style: "label",
  };
}

export function signedRankTable({ versusBaseline, baseline, uploaded }) {
  const columns = [
    algorithmColumn(uploaded),
    { title: "R+", cell: (test) => test.ranksFor, style: "num" },
    { title: "R−", cell: (test) => test.ranksAgainst, style: "num" },
    { title: "p", cell: (test) => number(test.pValue, 3), style: "num" },
    {
      title: explained("Holm's p", "The p-value, raised to allow for testing several algorithms against the baseline."),
      cell: (test) => [number(test.adjustedPValue, 3), mark(test, baseline)],
      style: "num marked",
    },
  ];
  return [
    table("Signed ranks", columns, versusBaseline),
    h(
      "p.help",
      "Wilcoxon's signed-rank test of the results' figures. R+ sums the ranks of the differences in an algorithm's favour, and R− those in the baseline's.",
    ),
  ];
}

export function centreBiasTable({ centreBias, uploaded }) {
  const columns = [
    algorithmColumn(uploaded),
    { title: "Verdict", cell: ({ verdict }) => h(verdict === "biased" ? "strong" : "span", words(verdict)) },
    { title: "Ratio", cell: ({ ratio }) => number(ratio, 3), style: "num" },
    { title: "Worse on", cell: ({ worseOn, pairs }) => `${worseOn} of ${pairs}`, style: "num" },
  ];
  return [
    table("Bias toward the centre", columns, centreBias),
    h(
      "p.help",
      "The ratio is the error with the optimum moved away, over that with it at the centre of the box, as a geometric mean over all runs. ",
      "An algorithm is biased if that is 10 or more and a rank-sum test finds it worse on at least half of the functions.",
    ),
  ];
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
      title: term(name),
      cell: (place) => number(place[name], 4),
      style: "num",
    };
  const columns = [
    algorithmColumn(uploaded),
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
        `Rank 1 is the best, and the wins, ties and losses are against all the others. Friedman's test over ${plural(friedman.benchmarks, "benchmark")} gives p = ${number(friedman.pValue, 2)}. `,
        `Mean ranks more than ${number(friedman.criticalDifference, 3)} apart differ (Nemenyi).`,
      ),
  ];
}
