/** A sweep as one line of text: `populationSize = 20, 50; f = 0.5, 0.8`. */

import { fault } from "../forms/faults.js";
import { commaList, commaText, numberOrText } from "../forms/typed.js";

const TRUTHS = new Map([
  ["true", true],
  ["false", false],
]);

const plain = (item) => TRUTHS.get(item) ?? numberOrText(item);

const loosely = (name) => name.replace(/\s/g, "").toLowerCase();

/** @param {{name: string}[]} [parameters] which may be called as their fields are, such as Population size */
export function readSweep(path, text, parameters = []) {
  const axes = text.split(";").filter((axis) => axis.trim());
  const sweep = new Map();
  for (const axis of axes) {
    const [, typed = "", values] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(axis) ?? [];
    const name = parameters.find((each) => loosely(each.name) === loosely(typed))?.name ?? typed;
    if (!name || sweep.has(name)) {
      throw fault(path, name ? `names ${name} twice` : "must be a name and its values, such as dimension = 10, 30");
    }
    if (/\d,\d/.test(values) && /,\s/.test(values)) {
      throw fault(path, `has a comma inside a number of ${name}; write numbers as 0.5 or 20000`);
    }
    sweep.set(name, commaList(values, plain));
  }
  return sweep.size > 0 ? Object.fromEntries(sweep) : undefined;
}

/** Undefined for a sweep that the text cannot hold, such as one over lists. */
export function sweepText(sweep = {}) {
  const text = Object.entries(sweep)
    .map(([name, values]) => `${name} = ${commaText(values, plain)}`)
    .join("; ");
  try {
    return JSON.stringify(readSweep("", text) ?? {}) === JSON.stringify(sweep) ? text : undefined;
  } catch {
    return undefined;
  }
}
