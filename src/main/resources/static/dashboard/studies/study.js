/** One study: the bench, the best so far, and the trials. */

import { column, curvesCard } from "../charts/curves.js";
import { get, getAll } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { count, NOTHING, number, words } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { href } from "../core/router.js";
import { downloadButton } from "../parts/actions.js";
import { explorer, frontCard } from "../parts/explorer.js";
import { card, heading, table, tile } from "../parts/layout.js";
import { variableColumns } from "../parts/solutions.js";
import { badge, cancelButton, deleteButton, hasEnded, notices, requestDetails, when } from "../parts/work.js";
import { bench } from "./bench.js";
import { title } from "./describe.js";

const [GREEN, PINK] = [2, 3];

const LATEST_TRIALS = 200;
const MOST_SOLUTIONS = 2000;

export async function studyPage({ id }) {
  const first = await get(`studies/${id}`);
  const { request, kind } = first;
  const csv = (label, route) => downloadButton(label, `studies/${id}/${route}`, "csv", `${route}-${id}.csv`);
  const top = h("div.stack");
  const rows = h("div.tall");
  const byHand = bench(first, () => refresh());
  const chart = curvesCard("Progress");
  const solutions = explorer(request, kind, csv("Solutions CSV", "solutions"));
  const front = kind === "multi-objective" && frontCard(solutions, request);
  let drawnAt;

  const refresh = await keepFresh(async () => {
    const study = await get(`studies/${id}`);
    const { evaluations, open } = study.progress;
    const state = [study.status, evaluations, open].join();
    if (state !== drawnAt) {
      const [{ items: trials }, trace, found] = await Promise.all([
        get(`studies/${id}/trials`, {
          limit: LATEST_TRIALS,
          cursor: Math.max(0, evaluations + open - LATEST_TRIALS) || null,
        }),
        get(`studies/${id}/trace`),
        getAll(`studies/${id}/solutions`, {}, MOST_SOLUTIONS),
      ]);
      byHand.update(study, trials);
      chart.update(drawing(request, trace, trials));
      // The study's best counts results that came ahead of their turn, which the algorithm has yet to see.
      solutions.show(kind === "single" && study.best ? [study.best] : found);
      render(rows, trialTable(request.problem, trials));
      drawnAt = state;
    }
    render(
      top,
      overview(study, () => refresh()),
    );
    return hasEnded(study) ? undefined : 1500;
  });

  return [
    top,
    byHand.element,
    h("div.pair", front || chart.element, solutions.details),
    front && chart.element,
    solutions.list,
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

function trialTable(problem, trials) {
  if (trials.length === 0) {
    return h("p.muted", "No trial has been asked for yet.");
  }
  const columns = [
    { title: "#", cell: (trial) => trial.id, style: "tight" },
    { title: "Status", cell: (trial) => badge(trial.feasible === false ? "INFEASIBLE" : trial.status), style: "tight" },
    ...problem.objectives.map(({ name }, k) => ({
      title: name,
      cell: (trial) => number(trial.objectives?.[k]),
      style: "num strong",
    })),
    ...variableColumns(trials[0].variables),
    ...(problem.constraints ?? []).map((name) => ({
      title: name,
      cell: (trial) => number(trial.constraints?.[name]),
      style: "num",
    })),
    { title: "Worker", cell: (trial) => trial.worker ?? NOTHING, style: "num muted wide" },
  ];
  return [
    table("Trials", columns, trials.toReversed(), (trial) => ({ "data-key": trial.id })),
    trials[0].id > 1 && h("p.help", `The latest ${LATEST_TRIALS}; the CSV has them all.`),
  ];
}
