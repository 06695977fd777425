/** One study: the bench, what it has learnt, and the trials. */

import { column, curvesCard } from "../charts/curves.js";
import { get, getAll } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { count, number, words } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { href } from "../core/router.js";
import { button, downloadButton } from "../parts/actions.js";
import { explorer, frontCard } from "../parts/explorer.js";
import { card, empty, heading, tile } from "../parts/layout.js";
import { variableFacts } from "../parts/solutions.js";
import { badge, cancelButton, deleteButton, hasEnded, notices, requestDetails, when } from "../parts/work.js";
import { analysisCard } from "./analysis.js";
import { bench } from "./bench.js";
import { title } from "./describe.js";
import { changeStudy, correctTrial } from "./dialogs.js";
import { trialLinesCard } from "./trial-lines.js";
import { trialTable } from "./trial-table.js";

const [GREEN, PINK] = [2, 3];

const LATEST_TRIALS = 200;
const MOST_SOLUTIONS = 2000;

export async function studyPage({ id }) {
  const first = await get(`studies/${id}`);
  const { request, kind } = first;
  const csv = (label, route) => downloadButton(label, `studies/${id}/${route}`, "csv", `${route}-${id}.csv`);
  const top = h("div.stack");
  const rows = h("div.tall");
  const advice = h("div");
  const byHand = bench(first, redraw);
  const analysis = kind !== "dynamic" && analysisCard(first);
  const lines = trialLinesCard(request.problem);
  const chart = curvesCard("Progress");
  const solutions = explorer(request, kind, csv("Solutions CSV", "solutions"));
  const front = kind === "multi-objective" && frontCard(solutions, request);
  let edits = 0;
  let drawnAt;

  /** A correction may show in nothing but its trial. */
  function redraw() {
    edits++;
    refresh();
  }

  const refresh = await keepFresh(async () => {
    const editsBefore = edits;
    const study = await get(`studies/${id}`);
    const { evaluations, open, imported } = study.progress;
    const state = JSON.stringify([study, editsBefore]);
    if (state !== drawnAt) {
      const [{ items: trials }, trace, found] = await Promise.all([
        get(`studies/${id}/trials`, {
          limit: LATEST_TRIALS,
          cursor: Math.max(0, evaluations + open + imported - LATEST_TRIALS) || null,
        }),
        get(`studies/${id}/trace`),
        getAll(`studies/${id}/solutions`, {}, MOST_SOLUTIONS),
      ]);
      byHand.update(study, trials);
      chart.update(drawing(request, trace, trials));
      solutions.show(found);
      lines.update(trials);
      render(advice, recommendation(study));
      render(
        rows,
        trialTable(request.problem, trials, (trial) => correctTrial(study, trial).then(redraw)),
      );
      if (analysis) {
        analysis.update();
      }
      drawnAt = state;
    }
    render(top, overview(study, redraw));
    return hasEnded(study) ? undefined : 1500;
  });

  return [
    top,
    byHand.element,
    h(
      "div.pair",
      front || chart.element,
      solutions.list ? solutions.details : card("Recommendation", csv("Best CSV", "solutions"), advice),
    ),
    front && chart.element,
    solutions.list,
    analysis && analysis.element,
    lines.element,
    card("Trials", csv("Trials CSV", "trials"), rows),
    requestDetails("studies", request),
  ];
}

function overview(study, refresh) {
  const { id, request, progress, best, summary } = study;
  return [
    heading(
      title(study),
      [
        badge(study.status),
        ` ${words(study.kind)} · ${study.algorithm} · seed ${request.seed} · `,
        when(study.createdAt),
      ],
      !hasEnded(study) && cancelButton(`studies/${id}`, refresh),
      button("Change", () => changeStudy(study).then(refresh)),
      h("a.button", { href: href("/studies/new", { from: id }) }, "Start again"),
      deleteButton("studies", id, "study"),
    ),
    h(
      "dl.tiles",
      study.kind === "multi-objective"
        ? tile("Hypervolume", number(summary.hypervolume?.median, 4))
        : tile("Best so far", number(best?.objectives[0], 8), best?.feasible === false && "infeasible"),
      tile("Trials told", count(progress.evaluations), request.budget && `of ${count(request.budget)}`),
      tile("Open", count(progress.open)),
      tile("Failed", count(progress.failed)),
      progress.stopped > 0 && tile("Stopped early", count(progress.stopped)),
      progress.imported > 0 && tile("Earlier results", count(progress.imported)),
    ),
    notices(study),
  ];
}

function drawing({ problem }, trace, trials) {
  const isSingle = problem.objectives.length === 1;
  const measure = isSingle ? "best" : (trace.columns[1] ?? "hypervolume");
  const violations = column(trace, "violation");
  const line = {
    label: isSingle ? "Best so far" : words(measure),
    x: column(trace, "evaluations"),
    y: column(trace, measure).map((value, i) => (violations[i] > 0 ? null : value)),
  };
  const dots = (label, feasible, hue) => {
    const told = trials.filter((trial) => trial.feasible === feasible);
    const y = told.map((trial) => trial.objectives[0]);
    return { label, look: "dots", hue, x: told.map((trial) => trial.id), y };
  };
  const scattered = [dots("Trial", true, GREEN), dots("Infeasible trial", false, PINK)].filter(({ x }) => x.length > 0);
  return {
    curves: isSingle ? [line, ...scattered] : [line],
    xLabel: "Trial",
    yLabel: isSingle ? problem.objectives[0].name : words(measure),
    logX: false,
  };
}

/** The point to use, and what to expect of it. */
function recommendation({ recommendation: advice, best, request: { problem } }) {
  if (!advice) {
    return empty("Nothing to recommend yet", "It takes a trial with a result, within the bounds and rules.");
  }
  const [low, high] = advice.interval ?? [];
  const certainty = !problem.noisy
    ? "The best result so far."
    : advice.interval
      ? `Expected under noise. With 95% confidence it lies from ${number(low, 4)} to ${number(high, 4)}.`
      : "The best single result, which the noise may flatter.";
  return h(
    "div.stack.solution",
    h(
      "div",
      h("p.muted", problem.objectives[0].name),
      h("p.expected", number(advice.objectives[0], problem.noisy ? 4 : 10)),
      h("p.help", certainty),
    ),
    best?.feasible === false && h("p.notice", "No trial meets every constraint yet. This one misses by least."),
    variableFacts(advice.variables),
  );
}
