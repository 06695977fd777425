import assert from "node:assert/strict";
import { test } from "node:test";
import { faultSentence } from "#dashboard/forms/faults.js";
import { commaList, commaText, numberOrText, typedNumber } from "#dashboard/forms/typed.js";

test("a whole number may have any mark between its thousands", () => {
  for (const text of ["20000", "2e4", "20,000", "20.000", "20 000", "20\u202f000", "20_000", "20'000", " 20,000 "]) {
    assert.equal(typedNumber(text, true), 20000, text);
  }
  assert.equal(typedNumber("1,000,000", true), 1e6);
});

test("a real is read where its marks allow one reading", () => {
  const texts = ["0,5", "0,125", "−2,5e3", "1.500", "1,234.5", "1.234,5", "1 234,5", "1,000,000", "1234,567"];
  assert.deepEqual(
    texts.map((text) => typedNumber(text)),
    [0.5, 0.125, -2500, 1.5, 1234.5, 1234.5, 1234.5, 1e6, 1234.567],
  );
});

test("what is doubtful or no number stays as it was typed", () => {
  for (const text of ["1,500", "1,2,3", "1,234,5", "12 34", "0x10", "1e999", "ten"]) {
    assert.equal(typedNumber(text), text);
  }
  assert.equal(typedNumber("  "), undefined);
});

test("a list comes back from its own text", () => {
  const items = ["water", "1,4-dioxane", "1", 1, 'say "hi"'];
  assert.deepEqual(commaList(commaText(items, numberOrText), numberOrText), items);
});

test("a fault without a field names its place in words, counting from 1", () => {
  const fault = { field: "problem.objectives[1].goal", message: "is missing" };
  assert.equal(faultSentence(fault), "Problem, objectives 2, goal: is missing");
  assert.equal(faultSentence({ field: "[0]", message: "is odd" }), "Item 1: is odd");
  assert.equal(faultSentence({ field: "", message: "Too large." }), "Too large.");
});
