/** An earlier fit's request as the texts of the form that would make it. */

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const PLAIN_FIELDS = ["name", "type", "scale", "min", "max", "start"];

export const LOSS_NAMES = {
  squares: "Least squares",
  huber: "Huber loss",
  absolute: "Absolute loss",
  poisson: "Poisson counts",
  binomial: "Binomial counts",
};

/** Its rates and starts, the named formulas that it uses, and its equations, one a line. */
export function modelText(problem) {
  return [...rateLines(problem), ...helpers(problem).map(([name, value]) => `${name} = ${value}`), ...equations(problem)].join("\n");
}

function equations({ fit }) {
  return [fit.model ?? []].flat();
}

function rateLines({ rates = {}, fit }) {
  return Object.entries(rates).flatMap(([name, { start, rate }]) => [`${name}' = ${rate}`, `${name}(${fit.startTime ?? 0}) = ${start}`]);
}

/** The definitions that can stand as lines: a line that no other uses would pass for an equation. */
function helpers(problem) {
  const named = Object.entries(problem.definitions ?? {}).filter(([name, value]) => PLAIN_NAME.test(name) && ["string", "number"].includes(typeof value));
  const words = [...rateLines(problem), ...equations(problem), ...named.map(([, value]) => value)].join(" ").split(/[^\p{L}\p{N}_]+/u);
  return named.filter(([name]) => words.includes(name));
}

function isPlain(variable) {
  const { name, type = "real", scale = "linear", min, max, start } = variable;
  return (
    PLAIN_NAME.test(name) &&
    type === "real" &&
    scale === "linear" &&
    Object.keys(variable).every((key) => PLAIN_FIELDS.includes(key)) &&
    [min, max, start].every((value) => value === undefined || typeof value === "number")
  );
}

function bound({ name, min, max }) {
  if (min === undefined || max === undefined) {
    return min !== undefined ? `${name} >= ${min}` : max !== undefined && `${name} <= ${max}`;
  }
  return min === max ? `${name} = ${min}` : `${min} <= ${name} <= ${max}`;
}

function tableText(columns) {
  const cell = (value) => (/[",;\t\n\r|]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const rows = (columns[0]?.[1] ?? []).map((_, row) => columns.map(([, list]) => list[row] ?? "NA"));
  return [columns.map(([name]) => name), ...rows].map((cells) => cells.map((value) => cell(String(value))).join(",")).join("\n");
}

/** `lost` names the columns of a large table that the fit did not keep, and `rest` is JSON with what has no field. */
export function takenApart({ problem, algorithm, ...job }) {
  const { fit, definitions = {}, variables = [], constraints = [], equalityTolerance, sets } = problem;
  const entries = Object.entries(definitions);
  const lists = entries.filter(([, value]) => Array.isArray(value) && !Array.isArray(value[0]));
  const rows = Math.max(0, ...lists.map(([, list]) => list.length));
  const columns = lists.filter(([, list]) => list.length === rows && rows > 0);
  const lost = lists.filter(([, list]) => list.length === 0);
  const placed = [...columns, ...lost, ...helpers(problem)].map(([name]) => name);
  const plain = variables.filter(isPlain);
  const unlessEmpty = (value) => (Object.keys(value).length > 0 ? value : undefined);
  const kept = {
    variables: unlessEmpty(variables.filter((variable) => !isPlain(variable))),
    definitions: unlessEmpty(Object.fromEntries(entries.filter(([name]) => !placed.includes(name)))),
    constraints: unlessEmpty(constraints.filter((constraint) => typeof constraint !== "string")),
    equalityTolerance,
    sets,
  };
  const { algorithmParameters, budget, timeLimitSeconds, runs } = job;
  const rest = JSON.stringify({
    algorithm: algorithm === "auto" ? undefined : algorithm,
    problem: Object.values(kept).some((value) => value !== undefined) ? kept : undefined,
    ...{ algorithmParameters, budget, timeLimitSeconds, runs: runs > 1 ? runs : undefined },
  });
  const formulas = (value) => [value ?? []].flat().join(", ");
  return {
    table: tableText(columns),
    lost: lost.map(([column]) => column),
    model: modelText(problem),
    ...{ loss: fit.loss, time: fit.time, by: fit.by, sigmaIsAbsolute: fit.sigmaIsAbsolute || undefined },
    ...{ sigma: formulas(fit.sigma), weights: formulas(fit.weights), trials: formulas(fit.trials) },
    bounds: [...plain.map(bound).filter(Boolean), ...constraints.filter((each) => typeof each === "string")].join(", "),
    starts: plain.flatMap((each) => (each.start === undefined ? [] : `${each.name} = ${each.start}`)).join(", "),
    rest: rest === "{}" ? undefined : rest,
  };
}
