/** An experiment in a few words. */

import { plural } from "../core/format.js";

export function size({ algorithms, benchmarks, runs = 1 }) {
  return [plural(algorithms.length, "algorithm"), plural(benchmarks.length, "benchmark"), plural(runs, "run")].join(
    " × ",
  );
}

export function title({ request }) {
  const names = request.algorithms.map((entry) => entry.label ?? entry.algorithm ?? "auto");
  return request.name || (names.length > 3 ? plural(names.length, "algorithm") : new Intl.ListFormat("en-GB").format(names));
}
