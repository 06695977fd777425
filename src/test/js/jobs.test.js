import assert from "node:assert/strict";
import { test } from "node:test";
import { csvText } from "#dashboard/core/csv.js";
import { effect } from "#dashboard/jobs/analysis.js";
import { headline } from "#dashboard/jobs/describe.js";
import { placeOf } from "#dashboard/parts/explorer.js";
import { furtherWarnings } from "#dashboard/parts/outcome.js";

const point = (x, knee) => ({ variables: { x }, objectives: [x, 1000 - 100 * x], knee });

test("a picked solution stays picked as the list changes around it", () => {
  assert.equal(placeOf(point(5), [point(1), point(2), point(5), point(7, true)]), 2);
  assert.equal(placeOf(point(5), [point(1, true), point(5.2), point(9)]), 1);
  assert.equal(placeOf(null, [point(1), point(2, true)]), 1);
  assert.equal(placeOf(point(5), []), 0);
});

test("a list shows the best of several runs as best, and no figure for a job without an answer", () => {
  const job = {
    kind: "single",
    outline: {},
    outcome: "BEST_FOUND",
    best: { objectives: [3], feasible: true },
    summary: { best: { n: 5, median: 8 } },
  };
  assert.deepEqual(headline(job), { label: "Best", value: "3" });
  for (const outcome of ["INFEASIBLE", "UNBOUNDED", "NO_SOLUTION"]) {
    assert.equal(headline({ ...job, outcome }), null);
  }
});

test("a price reads in the direction of its sign", () => {
  const read = [10, -5, 0, null].map((price) => effect(price, "cost"));
  assert.deepEqual(read, ["cost rises by 10", "cost falls by 5", "no change", "no rate"]);
});

test("a warning that the outcome quotes is not shown twice", () => {
  const job = { outcomeWarning: "No point was found.", warnings: ["No point was found.", "Other."] };
  assert.deepEqual(furtherWarnings(job), ["Other."]);
});

test("a name in a download stays text, and a number a number", () => {
  assert.equal(csvText([['=SUM("a, b")', -1.5, null]]), `"'=SUM(""a, b"")",-1.5,\r\n`);
});
