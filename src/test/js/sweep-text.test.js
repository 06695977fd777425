import assert from "node:assert/strict";
import { test } from "node:test";
import { size } from "#dashboard/experiments/describe.js";
import { readSweep, sweepText } from "#dashboard/experiments/sweep-text.js";

test("a sweep reads as it is written", () => {
  const sweep = { "cost[North, 2]": [20, 0.5], mode: ["pbi", true, "7"] };
  assert.deepEqual(readSweep("", sweepText(sweep)), sweep);
  assert.deepEqual(readSweep("", " f=0.5,0.8 ;"), { f: [0.5, 0.8] });
  assert.equal(readSweep("", " "), undefined);
  assert.deepEqual(readSweep("", "Population size = 9", [{ name: "populationSize" }]), { populationSize: [9] });
});

test("what is doubtful is refused, and what the text cannot hold is left to JSON", () => {
  assert.throws(() => readSweep("", "20, 50"), /a name and its values/);
  assert.throws(() => readSweep("", "f = 0,5, 0,8"), /inside a number/);
  assert.equal(sweepText({ price: [[1, 2], [3, 4]] }), undefined);
});

test("suites and sweeps count as what they stand for", () => {
  const request = { algorithms: [{ sweep: { a: [1, 2], b: [1, 2, 3] } }], benchmarks: [{ suite: "ZDT" }, {}], runs: 2 };
  assert.equal(size(request, [{ id: "zdt", benchmarks: ["a", "b"] }]), "6 algorithms × 3 benchmarks × 2 runs");
});
