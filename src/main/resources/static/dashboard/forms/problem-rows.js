/** The rows of the problem editor. */

import { h } from "../core/dom.js";
import {
  choiceField,
  codeField,
  commaList,
  commaText,
  numberField,
  numberOrText,
  parseJson,
  textField,
} from "./field.js";
import { isBlank, readAt } from "./rows.js";

const TYPES = [
  ["real", "Real"],
  ["real log", "Real, log scale"],
  ["integer", "Integer"],
  ["integer log", "Integer, log scale"],
  ["choice", "Choice"],
];
const GOALS = [
  ["minimize", "Minimise"],
  ["maximize", "Maximise"],
];

function row(layout, parts, read) {
  return {
    element: h(
      "div.cells",
      { class: layout },
      Object.values(parts).map((part) => part.element),
    ),
    read,
  };
}

function choice(text) {
  return text === "true" || text === "false" ? text === "true" : numberOrText(text);
}

export function variableRow({ name, type = "real", scale, min, max, values, size } = {}) {
  const parts = {
    name: textField("", "Name", { value: name }),
    type: choiceField("", "Type", TYPES, { value: values ? "choice" : scale === "log" ? `${type} log` : type }),
    min: numberField("", "From", { value: min }),
    max: numberField("", "To", { value: max }),
    values: textField("", "Values", {
      value: commaText(values, choice),
      placeholder: "0.5, 1, 2",
      parse: (text) => commaList(text, choice),
    }),
    size: numberField("", "Vector of", { value: size, placeholder: "–" }),
  };
  const arrange = () => {
    const isChoice = parts.type.read() === "choice";
    parts.min.element.hidden = isChoice;
    parts.max.element.hidden = isChoice;
    parts.values.element.hidden = !isChoice;
  };
  parts.values.element.classList.add("double");
  parts.type.element.addEventListener("input", arrange);
  parts.type.element.addEventListener("change", arrange);
  arrange();
  return row("variable", parts, (path) => {
    const variable = readAt(path, parts);
    const [type, scale] = variable.type.split(" ");
    return isBlank(variable.name, variable.min, variable.max, variable.values)
      ? undefined
      : { ...variable, type, scale };
  });
}

/** Reads as a pair of name and value. A value is a formula, a number, or a list in JSON. */
export function definitionRow([name, value] = []) {
  const parts = {
    name: textField("", "Name", { value: name }),
    value: codeField("", "Formula, number or list", { value: Array.isArray(value) ? JSON.stringify(value) : value }),
  };
  return row("definition", parts, () => {
    const [key, text] = [parts.name.read(), parts.value.read()];
    const path = `problem.definitions.${key ?? ""}`;
    parts.value.element.dataset.field = path;
    if (isBlank(key, text)) {
      return undefined;
    }
    const plain = numberOrText(text ?? "");
    return [
      key ?? "",
      text?.trim().startsWith("[") ? parseJson(path, text) : typeof plain === "number" ? plain : (text ?? ""),
    ];
  });
}

export function objectiveRow(withFormula) {
  return ({ name, goal, formula } = {}) => {
    const parts = {
      goal: choiceField("", "Goal", GOALS, { value: goal }),
      name: textField("", "Name", { value: name }),
      ...(withFormula && { formula: codeField("", "Formula", { value: formula, placeholder: "(x - 2)^2" }) }),
    };
    return row("objective", parts, (path) => {
      const objective = readAt(path, parts);
      return withFormula && isBlank(objective.name, objective.formula) ? undefined : objective;
    });
  };
}

export function constraintRow(withFormula) {
  return (value) => {
    const part = withFormula
      ? codeField("", "Comparison", { value, placeholder: "x + y <= 1" })
      : textField("", "Name of a value that must be at or below 0", { value });
    return row("constraint", { part }, (path) => {
      part.element.dataset.field = path;
      return part.read();
    });
  };
}
