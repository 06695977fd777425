/** A fit's numbers: its parameters and statistics, the other parameters that fit as well, and other fits of its table. */

import { h } from "../core/dom.js";
import { count, NOTHING, number } from "../core/format.js";
import { href } from "../core/router.js";
import { facts, table } from "../parts/layout.js";
import { explained, term } from "../parts/terms.js";

const MOST_CORRELATED = 12;
const MOST_COMPARED_PARAMETERS = 8;
const MOST_DIGITS = 12;

const AIC = "Akaike's criterion weighs the fit against its number of parameters. Of two models of the same measurements prefer the lower; a gap below 2 says little.";
const OLD_AIC = "This fit was stored by release 0.2.0, whose AIC leaves out constants. Run it again to compare it with newer fits.";

/** A parameter's value, or an end of its interval, with at least the digits that show its standard error. */
function precisely(value, { standardError }, fewest) {
  const needed = standardError > 0 ? Math.ceil(Math.log10(Math.abs(value) / standardError)) + 2 : 0;
  return number(value, Math.min(MOST_DIGITS, Math.max(fewest, needed)));
}

export function parameterRows({ parameters }) {
  return [
    ["parameter", "value", "standard error", "95% from", "95% to"],
    ...parameters.map(({ name, value, standardError, confidenceInterval }) => [name, value, standardError, ...(confidenceInterval ?? [null, null])]),
  ];
}

export function report(fit) {
  const interval = (parameter) =>
    parameter.confidenceInterval?.map((end) => precisely(end, parameter, 4)).join(" to ") ?? NOTHING;
  const columns = [
    { title: "Parameter", cell: (parameter) => parameter.name, style: "strong" },
    { title: "Value", cell: (parameter) => precisely(parameter.value, parameter, 6), style: "num" },
    { title: term("standardError"), cell: (parameter) => number(parameter.standardError, 3), style: "num" },
    { title: explained("95% interval", "It holds the true value in 95% of such fits, if the model is right."), cell: interval, style: "num range" },
  ];
  return [
    table("Parameters", columns, fit.parameters),
    statistics(fit),
    fit.alternatives?.length > 0 && alternatives(fit),
    fit.parameters.length > 1 && fit.parameters.length <= MOST_CORRELATED && correlations(fit),
  ];
}

function statistics(fit) {
  const ofCounts = fit.deviance != null;
  return facts([
    ["Rows", count(fit.rows)],
    fit.observations > fit.rows && ["Measurements", count(fit.observations)],
    [explained("Degrees of freedom", "The measurements, less the parameters that they determine."), count(fit.degreesOfFreedom)],
    ofCounts
      ? [explained("Deviance", "How far the counts are from the model. For a right model it is about the degrees of freedom."), number(fit.deviance)]
      : ["Sum of squares", number(fit.sumOfSquares)],
    ofCounts
      ? [explained("Scatter", "How many times as widely the counts scatter as their model allows. It should be about 1."), number(fit.residualStd, 3)]
      : [explained("Residual deviation", "The standard deviation of the measurements about the curve."), number(fit.residualStd, 4)],
    fit.chiSquareP != null && [
      explained("Chi-square p", "The chance that a right model with these deviations leaves so large a sum of squares. Below 0.01, doubt one or the other."),
      number(fit.chiSquareP, 3),
    ],
    [term("rSquared"), number(fit.rSquared)],
    [explained("AIC", fit.table ? AIC : OLD_AIC), number(fit.aic, 5)],
    fit.bic != null && [explained("BIC", "As AIC, but with more rows it charges more for each parameter."), number(fit.bic, 5)],
  ]);
}

function alternatives({ parameters, alternatives: others }) {
  const shown = (value) => number(value, 5);
  const differing = parameters.filter(({ name, value }) => others.some((other) => number(other.parameters[name], 3) !== number(value, 3)));
  const columns = [
    { title: "Parameter", cell: ({ name }) => name, style: "strong" },
    { title: "Reported", cell: ({ value }) => shown(value), style: "num" },
    ...others.map((other, k) => ({ title: `Alternative ${k + 1}`, cell: ({ name }) => shown(other.parameters[name]), style: "num" })),
  ];
  return h("details", { open: true }, h("summary", "Alternatives that fit just as well"), table("Alternatives", columns, differing));
}

function correlations({ parameters, correlation }) {
  const columns = parameters.map(({ name }, k) => ({
    title: name,
    cell: (row) => row[k]?.toFixed(3) ?? NOTHING,
    style: "num",
  }));
  const names = { title: "Parameter", cell: (_, j) => parameters[j].name, style: "strong" };
  return h("details", h("summary", "Correlations"), table("Correlations", [names, ...columns], correlation));
}

/**
 * @param {object[]} fits as the service compares them
 * @param {string} [own] the id of the one whose page this is
 */
export function comparison(fits, own) {
  const estimate = (each) => h("div", `${each.name} = ${precisely(each.value, each, 3)}`, each.standardError != null && ` ± ${number(each.standardError, 2)}`);
  const estimates = ({ parameters }) => [
    parameters.slice(0, MOST_COMPARED_PARAMETERS).map(estimate),
    parameters.length > MOST_COMPARED_PARAMETERS && h("div.muted", `and ${parameters.length - MOST_COMPARED_PARAMETERS} more`),
  ];
  const model = ({ id, name, model: text }) => [name && h("div", name), h(id === own ? "span.model" : "a.model", { href: id !== own && href(`/jobs/${id}`) }, text)];
  const above = ({ aicAboveLowest: gap }) => (gap === null ? "not comparable" : gap === 0 ? "lowest" : `+${number(gap, 3)}`);
  const columns = [
    { title: "Model", cell: model },
    { title: explained("Above the lowest AIC", `${AIC} Fits of other rows or columns, or of counts beside other losses, cannot be compared.`), cell: above, style: "num" },
    { title: "AIC", cell: ({ aic }) => number(aic, 5), style: "num" },
    { title: term("rSquared"), cell: ({ rSquared }) => number(rSquared, 5), style: "num" },
    { title: "Parameters", cell: estimates, style: "estimates" },
  ];
  return table("Fits side by side", columns, fits, ({ id }) => ({ class: id === own ? "chosen" : null, "data-key": id }));
}
