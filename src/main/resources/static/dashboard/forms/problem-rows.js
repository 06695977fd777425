/** The rows of the problem editor, but for its variables. */

import { h } from "../core/dom.js";
import { parseJson } from "./faults.js";
import { choiceField, codeField, textField } from "./field.js";
import { isBlank, readAt } from "./rows.js";
import { commaList, commaText, numberOrText } from "./typed.js";

const GOALS = [
  ["minimize", "Minimise"],
  ["maximize", "Maximise"],
];

/** @returns {import("./rows.js").Row} */
export function cells(layout, parts, read) {
  return {
    element: h(
      "div.cells",
      { class: layout },
      Object.values(parts).map((part) => part.element),
    ),
    read,
  };
}

export function jsonText(value) {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value;
}

/** What a part's text means: JSON if it begins with a bracket or brace, and else whatever `plain` makes of it. */
export function jsonOr(part, text, plain = numberOrText) {
  return /^\s*[[{]/.test(text) ? parseJson(part.element.dataset.field, text) : plain(text);
}

/** Takes 12 for a vector and 3 x 4 for a matrix. A definition's lengths may be formulas, such as len(time). */
export function sizeField(size, label = "Size") {
  const isPair = Array.isArray(size) && size.length === 2 && size.every(Number.isInteger);
  const plain = (text) => /^\s*(\d+)\s*[x×,]\s*(\d+)\s*$/i.exec(text)?.slice(1).map(Number) ?? numberOrText(text);
  const part = textField("", label, {
    value: isPair ? size.join(" x ") : jsonText(size),
    placeholder: "–",
    parse: (text) => jsonOr(part, text, plain),
  });
  return part;
}

/** The text of a size, or of sets with any indices: `p in product, m in month`. */
export function shapeText({ size, over, index } = {}) {
  const indices = [index ?? []].flat();
  return over ? commaText([over].flat().map((set, k) => (indices[k] ? `${indices[k]} in ${set}` : set))) : size;
}

/** What a size's box holds, where it may name sets instead. */
export function shapeOf(size, named) {
  if (!named || typeof size !== "string" || size.includes("(")) {
    return { size };
  }
  const parts = commaList(size).map((part) => /^(?:(\S+)\s+in\s+)?`?(.+?)`?$/.exec(part) ?? []);
  const index = parts.map(([, letter]) => letter).filter(Boolean);
  return { size: undefined, over: parts.map(([, , set]) => set), index: index.length > 0 ? index : undefined };
}

/** Reads as a pair of name and value. A value is a formula, a number, a list in JSON, or a formula with a size. */
export function definitionRow([name, value] = [], named = false) {
  const isVector = value?.constructor === Object;
  const parts = {
    name: textField("", "Name", { value: name }),
    size: sizeField(isVector ? shapeText(value) : undefined, named ? "For each" : "Size"),
    value: codeField("", "Formula, number or list", { value: isVector ? value.formula : jsonText(value) }),
  };
  return cells("definition", parts, () => {
    const [key, text] = [parts.name.read(), parts.value.read()];
    const path = `problem.definitions.${key ?? ""}`;
    parts.size.element.dataset.field = `${path}.size`;
    const size = parts.size.read();
    parts.name.element.dataset.field = size === undefined ? "" : path;
    parts.value.element.dataset.field = size === undefined ? path : `${path}.formula`;
    if (isBlank(key, size, text)) {
      return undefined;
    }
    const formula = text ?? "";
    const numberOrFormula = () => (typeof numberOrText(formula) === "number" ? numberOrText(formula) : formula);
    return [key ?? "", size === undefined ? jsonOr(parts.value, formula, numberOrFormula) : { ...shapeOf(size, named), ...(!named && isVector && { index: value.index }), formula }];
  });
}

export function objectiveRow(withFormula) {
  return ({ name, goal, formula } = {}) => {
    const parts = {
      goal: choiceField("", "Goal", GOALS, { value: goal }),
      name: textField("", "Name", { value: name }),
      ...(withFormula && { formula: codeField("", "Formula", { value: formula, placeholder: "(x - 2)^2" }) }),
    };
    return cells("objective", parts, (path) => {
      const objective = readAt(path, parts);
      return withFormula && isBlank(objective.name, objective.formula) ? undefined : objective;
    });
  };
}

/** Reads as a text, or with a name as an object. */
export function constraintRow(initial) {
  const { name, formula } = typeof initial === "string" ? { formula: initial } : (initial ?? {});
  const parts = {
    name: textField("", "Name", { value: name, placeholder: "optional" }),
    formula: codeField("", "Comparison", { value: formula, placeholder: "x + y <= 1" }),
  };
  return cells("constraint", parts, (path) => {
    const given = readAt(path, parts);
    parts.formula.element.dataset.field = given.name === undefined ? path : `${path}.formula`;
    return given.name === undefined ? given.formula : { name: given.name, formula: given.formula ?? "" };
  });
}

function singleField(part) {
  return cells("single", { part }, (path) => {
    part.element.dataset.field = path;
    return part.read();
  });
}

export function measuredConstraintRow(name) {
  return singleField(textField("", "Name of a value that must be at or below 0", { value: name }));
}

export function ruleRow(formula) {
  return singleField(codeField("", "Rule", { value: formula, placeholder: "a + b + c == 100" }));
}
