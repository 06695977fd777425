/** A box for a choice's values, which shows how it has split them. */

import { h, render } from "../core/dom.js";
import { plural } from "../core/format.js";
import { fault } from "./faults.js";
import { textField } from "./field.js";
import { numberOrText } from "./typed.js";

const QUOTED = /"(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-f]{4})*"/.source;
const MOST_SHOWN = 30;
const WORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** One value without quotes. */
export function plainValue(text) {
  return WORDS.has(text) ? WORDS.get(text) : numberOrText(text);
}

/**
 * Values with commas between them; one in double quotes is a text as JSON writes it. Where some comma has a blank after
 * it, one that has none belongs to its value, as in `water, 1,4-dioxane`.
 *
 * @throws {RangeError} for digits with such a comma, which could be one number or two
 */
export function splitValues(text) {
  const spaced = /,\s+\S/.test(text.replace(new RegExp(QUOTED, "g"), "_"));
  const plain = spaced ? /(?:[^,]|,(?![\s",]|$))+/ : /[^,]+/;
  const items = text.matchAll(new RegExp(`[\\s,]*(?:(${QUOTED})\\s*(?=,|$)|(${plain.source}))`, "g"));
  return [...items]
    .filter(([, quoted, bare]) => quoted ?? bare.replace(/[\s,]/g, ""))
    .map(([, quoted, bare]) => (quoted ? JSON.parse(quoted) : unambiguous(bare.trim())));
}

function unambiguous(text) {
  if (/^[+−-]?[\d.]+(,[+−-]?[\d.]+)+$/.test(text)) {
    throw new RangeError(
      `${text} could be one number or several. Write a number without a comma, and a blank after each comma between values.`,
    );
  }
  return plainValue(text);
}

/** The text that is read as this value, with quotes only where they are needed. */
export function valueText(value) {
  const bare = typeof value !== "string" || (!/^\[|[",\n\r\t]/.test(value) && plainValue(value.trim()) === value);
  return bare ? String(value) : JSON.stringify(value);
}

/** @returns {import("./field.js").Part<*[]>} */
export function valuesField(label, values, placeholder) {
  const part = textField("", label, { value: values?.map(valueText).join(", "), placeholder, parse });
  const input = part.element.querySelector("input");
  const preview = part.element.querySelector(".help");

  function parse(text) {
    try {
      return splitValues(text);
    } catch (error) {
      throw fault(part.element.dataset.field, error.message);
    }
  }

  function show() {
    preview.hidden = !input.value.trim();
    try {
      const all = splitValues(input.value);
      const shown = all.slice(0, MOST_SHOWN).map((value) => [" ", h("span.value", valueText(value))]);
      render(preview, `${plural(all.length, "value")}:`, shown, all.length > MOST_SHOWN && " …");
    } catch (error) {
      render(preview, error.message);
    }
  }

  input.addEventListener("input", show);
  show();
  return part;
}
