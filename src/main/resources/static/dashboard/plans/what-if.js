/** Solves a job again for several values of one input, as an experiment's sweep, and draws the best value against it. */

import { sweepChart } from "../charts/sweep.js";
import { get, getAll, getIfThere, post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { NOTHING, number } from "../core/format.js";
import { keepFresh } from "../core/lifetime.js";
import { href, noteInUrl } from "../core/router.js";
import { fault } from "../forms/faults.js";
import { choiceField, fieldGrid, numberField } from "../forms/field.js";
import { attempt, onSubmit } from "../forms/form.js";
import { axesOver } from "../parts/labelled.js";
import { card, table } from "../parts/layout.js";
import { outcomeBadges } from "../parts/outcome.js";
import { hasEnded } from "../parts/work.js";
import { split, valueAt } from "./values.js";

const MOST_VALUES = 50;

/** From one end to the other in equal steps, without the noise of binary fractions. */
function steps(from, to, amount) {
  const values = Array.from({ length: amount }, (_, i) =>
    Number((from + ((to - from) * i) / (amount - 1)).toPrecision(12)),
  );
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Null if the problem has no number to vary. */
export async function whatIfCard(job, query) {
  const { data } = split(job.request.problem);
  const isNumeric = (value) =>
    typeof value === "number" || value.values.flat(2).some((cell) => typeof cell === "number");
  const names = Object.keys(data.definitions).filter((name) => isNumeric(data.definitions[name]));
  if (names.length === 0) {
    return null;
  }
  const picker = inputPicker(data, names, suggest, query);
  const range = {
    from: numberField("from", "From"),
    to: numberField("to", "To"),
    amount: numberField("amount", "Values", { value: 11, whole: true }),
  };
  const ranges = fieldGrid(range);
  const summary = h("div.stack", { role: "alert" });
  const chart = sweepChart();
  const list = h("div.stack");
  const result = h("div.stack.sweep", { hidden: true }, chart.element, list);
  let experiment = /^\w+$/.test(query.sweep ?? "") ? query.sweep : null;

  function suggest({ now }) {
    const reach = Math.abs(now) / 2 || 5;
    const [from, to] = steps(now === 0 ? 0 : now - reach, now + reach, 2);
    range.from.element.querySelector("input").value = from;
    range.to.element.querySelector("input").value = to;
  }

  async function start() {
    const { from, to, amount } = ranges.read();
    const wrong = Object.entries({ from, to }).find(([, value]) => typeof value !== "number");
    if (wrong || from === to) {
      throw fault(wrong?.[0] ?? "to", wrong ? "must be a number" : "must differ from From");
    } else if (!Number.isInteger(amount) || amount < 2 || amount > MOST_VALUES) {
      throw fault("amount", `must be from 2 to ${MOST_VALUES}`);
    }
    const { input, place } = picker.read();
    const { algorithm = "auto", algorithmParameters, budget, timeLimitSeconds } = await get(`jobs/${job.id}/choices`);
    const { problem, seed, runs } = job.request;
    const benchmarks = [{ label: "plan", problem, sweep: { [input]: steps(from, to, amount) } }];
    const name = `What if ${input} changes: ${job.title}`.slice(0, 150);
    experiment = (
      await post("experiments", {
        name,
        algorithms: [{ algorithm, algorithmParameters }],
        benchmarks,
        budget,
        timeLimitSeconds,
        seed,
        runs,
      })
    ).id;
    noteInUrl({ sweep: experiment, ...place });
    refresh();
  }

  async function load() {
    // The jobs come first, so that the report is never older than the news that they have all ended.
    const cells = experiment ? await getAll("jobs", { experiment, brief: true }) : [];
    const sweep = cells.length > 0 && (await getIfThere(`experiments/${experiment}/report`))?.sweeps?.[0];
    if (!sweep) {
      return undefined;
    }
    const jobs = new Map(cells.map((each) => [each.id, each]));
    const [input] = sweep.parameters;
    const objective = job.request.problem.objectives[0].name;
    const points = sweep.points.map(({ values, best, feasible, jobId }) => {
      const cell = jobs.get(jobId);
      return {
        value: values[input],
        best: cell?.outcome === "UNBOUNDED" ? null : best,
        missing: feasible === false,
        cell,
      };
    });
    const picked = picker.read();
    result.hidden = false;
    chart.update({ input, objective, points, now: picked.input === input ? picked.now : NaN });
    const columns = [
      { title: input, cell: ({ value }) => number(value, 10) },
      { title: `Best ${objective}`, cell: ({ best }) => number(best, 7), style: "num strong" },
      { title: "Outcome", cell: ({ cell }) => (cell ? outcomeBadges(cell) : NOTHING) },
      { title: "Plan", cell: ({ cell }) => cell && h("a", { href: href(`/jobs/${cell.id}`) }, "Open"), style: "tight" },
    ];
    render(
      list,
      table("What if", columns, points),
      h(
        "p.help",
        h("a", { href: href(`/experiments/${experiment}`) }, "These runs as an experiment"),
        ", to cancel, export or delete.",
      ),
    );
    return points.every(({ cell }) => !cell || hasEnded(cell)) ? undefined : 500;
  }

  suggest(picker.read());
  const refresh = await keepFresh(load);
  const form = h(
    "form.stack",
    { novalidate: true, onsubmit: onSubmit(() => attempt(form, summary, start)) },
    h("p.muted", "Solves the model again for each value of one input, with all else as it is."),
    picker.element,
    ranges.element,
    summary,
    h("div.actions", h("button", "Try these values")),
  );
  return card("What if", null, h("div.stack", form, result));
}

/**
 * A name, and then a label of each of its sets.
 *
 * @param {{vary?: string, at?: string}} first the name and the labels' places to begin with
 */
function inputPicker({ sets, definitions }, names, picked, first) {
  const name = choiceField(
    "",
    "Input",
    names.map((each) => [each, each]),
    { value: first.vary },
  );
  const element = h("div.fields", name.element);
  let axes = [];
  let labels = [];

  function arrange(places = []) {
    labels.forEach((part) => part.element.remove());
    axes = axesOver(definitions[name.read()].over ?? [], sets);
    labels = axes.map((axis, k) =>
      choiceField(
        "",
        axis.name,
        axis.labels.map((label, i) => [i, label]),
        { value: places[k] },
      ),
    );
    element.append(...labels.map((part) => part.element));
  }

  function read() {
    const places = labels.map((part) => part.read());
    const value = axes.length > 0 ? valueAt(definitions[name.read()], places) : definitions[name.read()];
    const subscripts = places.map((place, k) => axes[k].labels[place]).join(", ");
    return {
      input: name.read() + (axes.length > 0 ? `[${subscripts}]` : ""),
      now: typeof value === "number" ? value : 0,
      place: { vary: name.read(), at: places.join("-") },
    };
  }

  name.element.addEventListener("change", () => arrange());
  element.addEventListener("change", () => picked(read()));
  arrange(first.at?.split("-").map(Number));
  return { element, read };
}
