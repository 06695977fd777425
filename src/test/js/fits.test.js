import assert from "node:assert/strict";
import { test } from "node:test";
import { takenApart } from "#dashboard/fits/request.js";

test("an earlier fit comes back as the texts that made it", () => {
  const problem = {
    variables: [
      { name: "k", type: "real", scale: "linear", min: 0, start: 0.1 },
      { name: "V", type: "real", scale: "linear", min: 2, max: 2 },
      { name: "n", type: "integer", scale: "linear" },
    ],
    definitions: { t: [1, 2], who: ['a, "b"', null], note: [], flux: "k*x", spare: "2*k" },
    constraints: ["k <= V"],
    rates: { x: { start: "V", rate: "-flux" } },
    fit: { model: ["y = x", "z = n*x"], sigma: [1, "0.1*z"], loss: "squares", by: "who", startTime: 5 },
  };
  const form = takenApart({ problem, algorithm: "auto", name: "Mine", seed: 7, runs: 1 });
  assert.equal(form.table, 't,who\n1,"a, ""b"""\n2,NA');
  assert.equal(form.model, "x' = -flux\nx(5) = V\nflux = k*x\ny = x\nz = n*x");
  assert.deepEqual([form.bounds, form.starts, form.sigma, form.by], ["k >= 0, V = 2, k <= V", "k = 0.1", "1, 0.1*z", "who"]);
  assert.deepEqual(form.lost, ["note"]);
  assert.deepEqual(JSON.parse(form.rest), {
    problem: { variables: [problem.variables[2]], definitions: { spare: "2*k" } },
  });
});

test("a new fit has nothing filled in", () => {
  const { table, model, bounds, rest } = takenApart({ problem: { fit: {} } });
  assert.deepEqual([table, model, bounds, rest], ["", "", "", undefined]);
});
