/** A problem's variables, and the conditions under which some of a study's exist. */

import { fault } from "./faults.js";
import { choiceField, numberField, textField } from "./field.js";
import { cells, jsonOr, jsonText, shapeOf, shapeText, sizeField } from "./problem-rows.js";
import { isBlank, readAt, rowList } from "./rows.js";
import { commaList, numberOrText, typedNumber } from "./typed.js";
import { plainValue, valuesField, valueText } from "./value-list.js";

/** What each entry of the menu means in a request. */
const TYPES = {
  real: ["Real", { type: "real" }],
  "real log": ["Real, log scale", { type: "real", scale: "log" }],
  integer: ["Integer", { type: "integer" }],
  "integer log": ["Integer, log scale", { type: "integer", scale: "log" }],
  binary: ["Binary: 0 or 1", { type: "binary" }],
  permutation: ["Permutation", { type: "permutation" }],
  choice: ["Choice", { type: "choice" }],
  "choice ordered": ["Choice, in order", { type: "choice", ordered: true }],
  "choice unordered": ["Choice, no order", { type: "choice", ordered: false }],
};

function menuEntry({ type = "real", scale, values, ordered }) {
  if (values) {
    return ordered == null ? "choice" : `choice ${ordered ? "ordered" : "unordered"}`;
  }
  return scale === "log" ? `${type} log` : type;
}

/** What `plain` reads, or a list in brackets. */
function numbersField(label, value, placeholder, plain) {
  const part = textField("", label, { value: jsonText(value), placeholder, parse: (text) => jsonOr(part, text, plain) });
  return part;
}

function startField(start, isChoice, oneNumber) {
  const value = start == null || typeof start === "object" ? jsonText(start) : valueText(start);
  const oneChoice = (text) => (text.trim().startsWith('"') ? commaList(text)[0] : plainValue(text.trim()));
  return numbersField("Start", value, "–", (text) => (isChoice() ? oneChoice(text) : oneNumber(text)));
}

function variableRow(withFormulas, named, initial = {}) {
  const { name, min, max, step, values, start } = initial;
  const menu = Object.entries(TYPES).map(([entry, [label]]) => [entry, label]);
  const open = withFormulas ? "no limit" : undefined;
  const type = choiceField("", "Type", menu, { value: menuEntry(initial) });
  const meaning = () => TYPES[type.read()][1];
  // Beside a size, 0,5 may be meant as a list of two, and is left for the server to ask about.
  const oneNumber = (text) => (parts.size.read() === undefined ? typedNumber(text) : numberOrText(text));
  const range = {
    min: numbersField("From", min, open, oneNumber),
    max: numbersField("To", max, open, oneNumber),
    step: numberField("", "Step", { value: step, placeholder: "–" }),
  };
  const parts = {
    name: textField("", "Name", { value: name }),
    type,
    ...range,
    values: valuesField("Values", values, withFormulas ? "0.5, 1, 2" : "water, ethanol, null"),
    start: startField(start, () => meaning().type === "choice", oneNumber),
    size: sizeField(shapeText(initial), named ? "Over" : "Size"),
  };

  function arrange() {
    const now = meaning().type;
    parts.values.element.hidden = now !== "choice";
    for (const [key, { element }] of Object.entries(range)) {
      element.hidden = now === "choice";
      const input = element.querySelector("input");
      input.disabled = now === "permutation";
      input.placeholder = key === "step" || input.disabled ? "–" : now === "binary" ? +(key === "max") : (open ?? "");
    }
  }

  parts.values.element.classList.add("whole-range");
  type.element.addEventListener("input", arrange);
  type.element.addEventListener("change", arrange);
  arrange();
  return cells("variable", parts, (path) => {
    const given = readAt(path, parts);
    const unranged = meaning().type === "permutation" && { min: undefined, max: undefined, step: undefined };
    return isBlank(given.name, given.min, given.max, given.step, given.values, given.start, given.size)
      ? undefined
      : { ...given, ...shapeOf(given.size, named), index: undefined, ...unranged, ...meaning() };
  });
}

export function variableList(initial, withFormulas, named) {
  return rowList("problem.variables", "variable", initial, (variable) => variableRow(withFormulas, named, variable));
}

function conditionRow({ variable, other, values } = {}) {
  const parts = {
    variable: textField("", "Variable", { value: variable, placeholder: "momentum" }),
    other: textField("", "exists only if", { value: other, placeholder: "optimizer" }),
    values: valuesField("is one of", values, "sgd, rmsprop"),
  };
  return cells("condition", parts, (path) => {
    const given = readAt(path, parts);
    return isBlank(given.variable, given.other, given.values[0]) ? undefined : { ...given, path, parts };
  });
}

/** Each variable's `when`, as rows of their own. `addTo` gives the variables theirs. */
export function conditionList(initialVariables) {
  const initial = initialVariables.flatMap(({ name, when }) =>
    Object.entries(when ?? {}).map(([other, values]) => ({ variable: name, other, values })),
  );
  const rows = rowList("conditions", "condition", initial, conditionRow);

  function addTo(variables) {
    for (const { variable, other, values, path, parts } of rows.read()) {
      const index = variables.findIndex(({ name }) => name === variable);
      if (variable === undefined || index < 0) {
        throw fault(`${path}.variable`, "must be the name of one of the variables above");
      }
      if (other === undefined || Object.hasOwn(variables[index].when ?? {}, other)) {
        throw fault(`${path}.other`, `must name another variable, which no other condition of ${variable} names`);
      }
      variables[index].when = { ...variables[index].when, [other]: values };
      parts.values.element.dataset.field = `problem.variables[${index}].when.${other}`;
    }
    return variables;
  }

  return { element: rows.element, addTo };
}
