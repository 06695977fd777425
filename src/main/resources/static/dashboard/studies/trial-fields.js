/** The fields in which a trial's variables and results are typed. */

import { fault, parseJson } from "../forms/faults.js";
import { choiceField, codeField, fieldGrid, numberField } from "../forms/field.js";

/** One that exists only for some values of another may stay blank. */
export function variableFields(path, problem, known = {}, blank = null) {
  const part = ({ name, values, size, min, max, step, when }) => {
    const [at, value] = [`${path}.${name}`, Object.hasOwn(known, name) ? known[name] : undefined];
    const condition = ([other, wanted]) => `${other} is ${wanted.map(String).join(" or ")}`;
    const help = when && `Only if ${Object.entries(when).map(condition).join(" and ")}.`;
    if (size) {
      const parse = (text) => parseJson(at, text);
      return codeField(at, name, { value: JSON.stringify(value), placeholder: "[1, 2, …]", help, parse });
    }
    if (values) {
      const choices = values.map((choice) => [choice, String(choice)]);
      return choiceField(at, name, when || blank ? [[undefined, blank ?? "–"], ...choices] : choices, { value, help });
    }
    const range = min === undefined ? undefined : `${min} to ${max}${step ? ` in steps of ${step}` : ""}`;
    return numberField(at, name, { value, placeholder: blank && range ? `${blank}: ${range}` : range, help });
  };
  return fieldGrid(Object.fromEntries(problem.variables.map((variable) => [variable.name, part(variable)])));
}

/** Reads as the values that were given, of some variables or none. */
export function fixedFields(problem) {
  const { element, read } = variableFields("fixed", problem, {}, "free");
  return { element, read: () => Object.fromEntries(Object.entries(read()).filter(([, value]) => value !== undefined)) };
}

/** @param {string} prefix of the fields' paths, such as `results[0].` */
export function resultFields(prefix, problem, trial) {
  const objectives = problem.objectives.map(({ name }, k) =>
    numberField(`${prefix}objectives[${k}]`, name, { value: trial?.objectives?.[k] }),
  );
  const constraints = (problem.constraints ?? []).map((name, k) =>
    numberField(`${prefix}constraints[${k}]`, name, {
      value: trial?.constraints?.[name],
      help: "Holds at or below 0.",
    }),
  );
  const all = [...objectives, ...constraints];
  const isBlank = (part) => part.read() === undefined;
  return {
    elements: all.map((part) => part.element),
    isBlank: () => all.every(isBlank),

    /** Of several objectives, some may stay blank. */
    read() {
      const missing = objectives.every(isBlank) ? objectives[0] : constraints.find(isBlank);
      if (missing) {
        const path = missing.element.dataset.field;
        throw fault(path, "Enter the value that you measured, or report that the trial failed.");
      }
      return {
        objectives: objectives.map((part) => part.read() ?? null),
        constraints: constraints.map((part) => part.read()),
      };
    },
  };
}
