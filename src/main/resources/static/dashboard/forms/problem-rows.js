/** The rows of the problem editor, but for its variables. */

import { h } from "../core/dom.js";
import { choiceField, codeField, numberOrText, parseJson, textField } from "./field.js";
import { isBlank, readAt } from "./rows.js";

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
  return Array.isArray(value) ? JSON.stringify(value) : value;
}

/** What a part's text means: a list if it begins with a bracket, and else whatever `plain` makes of it. */
export function jsonOr(part, text, plain = numberOrText) {
  return text.trim().startsWith("[") ? parseJson(part.element.dataset.field, text) : plain(text);
}

/** Takes 12 for a vector and 3 x 4 for a matrix. A definition's lengths may be formulas, such as len(time). */
export function sizeField(size) {
  const isPair = Array.isArray(size) && size.length === 2 && size.every(Number.isInteger);
  const plain = (text) => /^\s*(\d+)\s*[x×,]\s*(\d+)\s*$/i.exec(text)?.slice(1).map(Number) ?? numberOrText(text);
  const part = textField("", "Size", {
    value: isPair ? size.join(" x ") : jsonText(size),
    placeholder: "–",
    parse: (text) => jsonOr(part, text, plain),
  });
  return part;
}

/** Reads as a pair of name and value. A value is a formula, a number, a list in JSON, or a formula with a size. */
export function definitionRow([name, value] = []) {
  const isVector = value?.constructor === Object;
  const parts = {
    name: textField("", "Name", { value: name }),
    size: sizeField(isVector ? value.size : undefined),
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
    return [key ?? "", size === undefined ? jsonOr(parts.value, formula, numberOrFormula) : { size, formula }];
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
    parts.formula.element.dataset.field = path;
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
