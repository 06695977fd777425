/** Samples a job's objective on a grid, when it has only one or two variables. */

import { evaluate } from "../core/api.js";

const POINTS_ON_A_LINE = 600;
const POINTS_A_SIDE = 110;

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {number[]} values where it is sampled: the middles of equal cells
 * @property {number[]} span the outer edges of those cells
 * @property {boolean} log
 * @property {boolean} stepped whether each cell is one whole number
 * @property {(solution: object) => number} read
 */

/** The ranges of a job's variables; null unless it has one or two, none of them a choice or pinned. */
function ranges(request, benchmark) {
  const variables = request.problem?.variables ?? [{ name: "x", size: benchmark.dimension }];
  if (variables.reduce((sum, variable) => sum + (variable.size ?? 1), 0) > 2) {
    return null;
  }
  const all = variables.flatMap((variable) =>
    Array.from({ length: variable.size ?? 1 }, (_, i) => ({
      ...variable,
      ...(benchmark && { min: benchmark.bounds.lower[i], max: benchmark.bounds.upper[i] }),
      index: variable.size ? i : null,
    })),
  );
  return all.every((range) => range.min < range.max) ? all : null;
}

export function hasLandscape(job, benchmark) {
  return (job.kind === "single" || job.kind === "multimodal") && ranges(job.request, benchmark) !== null;
}

/** @returns {Axis} */
function axis({ name, index, type, scale, min, max }, cells) {
  const stepped = type === "integer" && max - min < cells;
  const log = scale === "log" && !stepped;
  const between = (share) => (log ? min ** (1 - share) * max ** share : min * (1 - share) + max * share);
  const sample = (i) => (type === "integer" ? Math.round(between((i + 0.5) / cells)) : between((i + 0.5) / cells));
  return {
    label: index === null ? name : `${name}[${index + 1}]`,
    values: Array.from({ length: stepped ? max - min + 1 : cells }, (_, i) => (stepped ? min + i : sample(i))),
    span: stepped ? [min - 0.5, max + 0.5] : [min, max],
    log,
    stepped,
    read: ({ variables }) => (index === null ? variables[name] : variables[name][index]),
  };
}

export async function sampleLandscape(request, benchmark) {
  const free = ranges(request, benchmark);
  const axes = free.map((range) => axis(range, free.length === 1 ? POINTS_ON_A_LINE : POINTS_A_SIDE));
  const rows = axes[1]?.values.map((second) => axes[0].values.map((first) => [first, second]));
  const point = (values) =>
    free[0].index === 0 && free.at(-1).name === free[0].name
      ? { [free[0].name]: values }
      : Object.fromEntries(free.map(({ name, index }, i) => [name, index === null ? values[i] : [values[i]]]));
  const { items } = await evaluate({
    benchmark: request.benchmark,
    benchmarkParameters: request.benchmarkParameters,
    problem: request.problem,
    points: (rows?.flat() ?? axes[0].values.map((value) => [value])).map(point),
  });
  return { axes, samples: items };
}
