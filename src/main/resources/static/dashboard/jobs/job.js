/** One job, live. */

import { landscapeChart } from "../charts/landscape.js";
import { get, getIfThere } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { words } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { noteInUrl } from "../core/router.js";
import { fitPage } from "../fits/result.js";
import { downloadButton } from "../parts/actions.js";
import { explorer, frontCard } from "../parts/explorer.js";
import { card, empty } from "../parts/layout.js";
import { hasAnswer } from "../parts/outcome.js";
import { objectiveNames } from "../parts/solutions.js";
import { explained } from "../parts/terms.js";
import { hasEnded, requestDetails } from "../parts/work.js";
import { whatIfCard } from "../plans/what-if.js";
import { analysisCard } from "./analysis.js";
import { benchmarkOf, subject } from "./describe.js";
import { hasLandscape, sampleLandscape } from "./grid.js";
import { overview } from "./overview.js";
import { progressChart } from "./progress-chart.js";
import { runsCard } from "./runs.js";

/** With these, a curve of the best value so far says nothing: an exact method hardly evaluates, or there is no best. */
const UNCHARTED = ["OPTIMAL", "INFEASIBLE", "UNBOUNDED"];
const MOST_VARIABLE_FILES = 4;

export async function jobPage({ id, query }) {
  const first = await get(`jobs/${id}`);
  const { request, kind } = first;
  if (request.problem?.fit) {
    return fitPage(first);
  }
  const benchmark = await benchmarkOf(first);
  let chosen = /^\d+$/.test(query.run) && Number(query.run) < request.runs ? Number(query.run) : null;
  let run = null;
  let refresh = () => {};

  const top = h("div.stack");
  const tools = h("div.actions");
  const solutions = explorer(request, kind, tools);
  const chart = progressChart(first, benchmark, () => refresh());
  const runs = runsCard(id, showRun, () => refresh());
  const analysis = analysisCard();
  const picture =
    kind === "multi-objective"
      ? frontCard(solutions, request, benchmark)
      : hasLandscape(first, benchmark) && landscapeCard(solutions, request, benchmark);

  function showRun(index) {
    chosen = index;
    noteInUrl({ run: index });
    refresh();
  }

  /** A front can run to megabytes, so a finished run is read once. */
  async function loadRun(index) {
    if (run?.index !== index || !run.stopReason) {
      run = await getIfThere(`jobs/${id}/runs/${index}`);
    }
  }

  refresh = await keepFresh(async () => {
    const job = { ...(await get(`jobs/${id}`, { brief: true })), request };
    const showsBest = kind === "single" && (chosen === null || chosen === job.bestRun);
    const shown = chosen ?? (showsBest && hasEnded(job) ? job.bestRun : null) ?? 0;
    const index = job.progress.evaluations > 0 ? shown : null;
    await Promise.all([index !== null && !showsBest && loadRun(index), chart.load(index), runs.load(job, shown)]);
    render(top, overview(job, method(job, benchmark), () => refresh()));
    render(
      tools,
      request.runs > 1 && h("span.muted", showsBest ? "Best of all runs" : `Run ${shown}`),
      solutionDownloads(job, showsBest ? job.bestRun : index),
    );
    solutions.callIt(captionOf(job, showsBest || request.runs === 1));
    chart.element.hidden = UNCHARTED.includes(job.outcome);
    solutions.show(showsBest ? [job.best].filter(Boolean) : (run?.solutions ?? []));
    if (hasEnded(job)) {
      analysis.show(job);
    }
    return hasEnded(job) ? undefined : 400;
  });

  const whatIf = kind === "single" && request.problem && (await whatIfCard(first, query));
  const answer = [picture ? h("div.pair", picture, solutions.details) : solutions.details, analysis.element, whatIf];
  // Of a benchmark, whose answer is known, the convergence matters most.
  const body = benchmark && !picture ? [chart.element, ...answer] : [...answer, chart.element];
  return [top, ...body, solutions.list, runs.element, requestDetails("jobs", request)];
}

function method(job, benchmark) {
  const { kind, algorithm, methods } = job;
  return [
    `${words(kind)} · `,
    methods.length > 0 ? explained(algorithm, `Methods used: ${methods.join(", ")}`) : algorithm,
    ` on ${benchmark?.name ?? subject(job)}`,
  ];
}

/** A download holds what its card shows. The runs together are offered too, under a name of their own. */
function solutionDownloads({ id, request }, index) {
  const several = request.runs > 1;
  const ofRun = index != null && `jobs/${id}/runs/${index}/solutions`;
  const labelled = (request.problem?.variables ?? []).filter(({ over }) => over).slice(0, MOST_VARIABLE_FILES);
  return [
    ofRun && labelled.map(({ name }) => downloadButton(`${name} CSV`, ofRun, "csv", `${name}-${id}.csv`, { variable: name })),
    several && ofRun && downloadButton(`Run ${index} CSV`, ofRun, "csv", `solutions-${id}-${index}.csv`),
    downloadButton(several ? "Every run's CSV" : "Solutions CSV", `jobs/${id}/solutions`, "csv", `solutions-${id}.csv`),
  ];
}

function captionOf(job, isBest) {
  if (hasAnswer(job)) {
    return job.kind === "dynamic" ? "Best since the last change" : isBest ? "Best solution" : "Best of this run";
  }
  return job.outcome === "UNBOUNDED" ? "Where the search stopped" : "Nearest miss";
}

/** The rest of the page does not wait for it. */
function landscapeCard(solutions, request, benchmark) {
  const body = h("div", h("div.surface", h("p.loading", "Sampling the landscape…")));
  const known = {
    optima: benchmark?.optima ?? [],
    objective: objectiveNames(request, 1)[0],
    maximize: (benchmark?.goals[0] ?? request.problem.objectives[0].goal) === "maximize",
  };
  sampleLandscape(request, benchmark).then(
    ({ unshaded, ...grid }) =>
      body.replaceChildren(
        solutions.add(landscapeChart({ ...grid, ...known })),
        unshaded ? h("p.help.centred", "No point of this grid meets the constraints, so it shows the objective alone.") : "",
      ),
    (error) => body.replaceChildren(empty("The landscape could not be drawn", error.message)),
  );
  return card("Landscape", null, body);
}
