/** The form for a new fit: blank, or filled from an earlier one. */

import { formOf, post } from "../core/api.js";
import { h } from "../core/dom.js";
import { fault, parseJson } from "../forms/faults.js";
import { choiceField, codeField, fieldGrid, fold, group, textField } from "../forms/field.js";
import { startingForm } from "../forms/form.js";
import { settingFields } from "../forms/settings.js";
import { card, heading } from "../parts/layout.js";
import { nameRoles } from "./names.js";
import { takenApart } from "./request.js";
import { tableSource } from "./source.js";

const LOSSES = [
  ["squares", "Least squares"],
  ["huber", "Huber: resists outliers"],
  ["absolute", "Absolute: resists them most"],
  ["poisson", "Poisson: counts of events"],
  ["binomial", "Binomial: successes of trials"],
];

/** The losses to which each field applies. */
const APPLIES = {
  sigma: ["squares", "huber", "absolute"],
  weights: ["squares", "huber", "absolute"],
  sigmaIsAbsolute: ["squares"],
  trials: ["binomial"],
};

const HAS_RATES = /^\s*(\S+\s*['’′]|d\s*\(?\S+\s*\/\s*d\w+).*=/m;
const RATES_EXAMPLE = "gut' = -ka[subject]*gut\ngut(0) = dose\nblood' = ka[subject]*gut/V - ke*blood\nblood(0) = 0\nconc = blood";

export function newFit() {
  return fitForm({ problem: { fit: {} } });
}

/** @param {object} initial the request of a job that is a fit */
export function fitForm(initial) {
  const given = takenApart(initial);
  const names = nameRoles(aboutNames);
  const source = tableSource(given.table, names.update);
  const model = codeField("problem.fit.model", "Model", {
    value: given.model,
    placeholder: "temp = room + (t0 - room)*exp(-k*time)",
    help: "An equation of the columns. Every other name is a parameter, and needs no starting guess. k[subject] is one k for each subject. More lines give more equations, or rates.",
  });
  const noise = noiseFields(given);
  const limits = fieldGrid({
    bounds: textField("bounds", "Bounds", { value: given.bounds, placeholder: "None", help: "Such as k >= 0, 15 <= room <= 30. c = 0 fixes c." }),
    starts: textField("starts", "Starts", { value: given.starts, placeholder: "None is needed", help: "Such as k = 0.1, room = 20." }),
  });
  const series = fieldGrid({
    time: textField("problem.fit.time", "Column of times", { value: given.time, placeholder: "The one called time or t" }),
    by: textField("problem.fit.by", "Integrate each value of", { value: given.by, placeholder: "All rows are one series", help: "A column such as subject." }),
  });
  const rates = h(
    "details",
    h("summary", "Rate equations"),
    h("div.stack", h("p.help", "Give each state a rate and a start in the model, and then say what was measured:"), h("pre.code", { tabindex: 0 }, RATES_EXAMPLE), series.element),
  );
  const labels = fieldGrid(settingFields(initial, "name", "tags"));
  const request = codeField("request", "Other fields of a job, as JSON", {
    value: given.rest,
    placeholder: '{"timeLimitSeconds": 60, "seed": 1}',
    parse: (json) => parseJson("request", json),
  });

  function aboutNames() {
    const about = { model: model.read(), ...series.read(), columns: source.columns() };
    try {
      return { ...about, problem: request.read()?.problem };
    } catch {
      return about; // it is refused when the form is sent
    }
  }

  /** A column that the earlier fit did not keep must not pass for a parameter. */
  async function refuseLost() {
    const lost = given.lost.filter((name) => !source.columns()?.includes(name)).map((name) => name.toLowerCase());
    const { items = [] } = lost.length > 0 ? await post("fits/names", aboutNames()) : {};
    const used = items.find(({ name, role }) => role === "parameter" && lost.includes(name.toLowerCase()));
    if (used) {
      throw fault("table", `lacks the column '${used.name}', which the earlier fit did not keep; choose the file again`);
    }
  }

  async function send() {
    await refuseLost();
    const fields = { model: model.read(), ...noise.read(), ...limits.read(), ...series.read() };
    const form = formOf({ ...source.read(), ...fields, request: JSON.stringify({ ...labels.read(), ...request.read() }) });
    try {
      return `/jobs/${(await post("fits?brief=true", form)).id}`;
    } catch (error) {
      // A fault's column counts within its own line.
      error.faults?.forEach((found) => /[\n;]/.test(fields.model) && delete found.column);
      throw error;
    }
  }

  const modelCard = card(
    "Model",
    null,
    h(
      "div.stack",
      group("model", group("problem.rates", model.element)),
      names.element,
      noise.element,
      group("problem.constraints", group("problem.variables", limits.element)),
      rates,
      labels.element,
      fold("Other settings", request.element),
    ),
  );

  function adapt() {
    noise.adapt();
    names.update();
    rates.open ||= HAS_RATES.test(model.read() ?? "");
  }

  modelCard.addEventListener("input", adapt);
  const form = startingForm("Fit", send, [source.element, modelCard]);
  adapt();
  const lost = given.lost.length > 0 && `The earlier fit did not keep ${given.lost.join(", ")}. To use them, choose the file again.`;
  return [heading("New fit", "Fit a model to a table of measurements."), lost && h("p.notice", lost), form];
}

/** The loss, and those fields of a row's noise that apply to it. */
function noiseFields(given) {
  const parts = {
    loss: choiceField("problem.fit.loss", "Loss", LOSSES, { value: given.loss }),
    sigma: textField("problem.fit.sigma", "Standard deviation of a row", {
      value: given.sigma,
      placeholder: "All alike",
      help: "A column, or such as 0.02*y. A row with a larger one counts less.",
    }),
    weights: textField("problem.fit.weights", "Or the weight of a row", {
      value: given.weights,
      placeholder: "All alike",
      help: "A column, or such as 1/y^2. A row with a larger one counts more.",
    }),
    sigmaIsAbsolute: choiceField(
      "problem.fit.sigmaIsAbsolute",
      "The deviations are",
      [
        [undefined, "Relative to each other"],
        [true, "Known in size"],
      ],
      { value: given.sigmaIsAbsolute, help: "Known ones give the errors directly, and test the model." },
    ),
    trials: textField("problem.fit.trials", "Trials in a row", { value: given.trials, placeholder: "1", help: "A column or a number." }),
  };
  const grid = fieldGrid(parts);
  const applies = (name) => APPLIES[name]?.includes(parts.loss.read()) ?? true;
  return {
    element: grid.element,
    read: () => Object.fromEntries(Object.entries(grid.read()).filter(([name]) => applies(name))),
    adapt() {
      for (const [name, { element }] of Object.entries(parts)) {
        element.hidden = !applies(name);
      }
    },
  };
}
