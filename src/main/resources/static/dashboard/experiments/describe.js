/** An experiment in a few words. */

import { plural } from "../core/format.js";

/** How many entries one stands for through its sweep. */
function combinations({ sweep = {} }) {
  return Object.values(sweep).reduce((product, values) => product * values.length, 1);
}

/** @param {{id: string, benchmarks: string[]}[]} suites */
export function size({ algorithms, benchmarks, runs = 1 }, suites) {
  const members = ({ suite }) => suites.find(({ id }) => id === suite?.toLowerCase())?.benchmarks.length ?? 1;
  const total = (entries) => entries.reduce((sum, entry) => sum + members(entry) * combinations(entry), 0);
  return [plural(total(algorithms), "algorithm"), plural(total(benchmarks), "benchmark"), plural(runs, "run")].join(
    " × ",
  );
}
