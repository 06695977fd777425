/** Labelled controls, each named by the request's field that it fills, so that the server's faults land beside them. */

import { h } from "../core/dom.js";
import { select } from "../parts/layout.js";
import { typedNumber } from "./typed.js";

let lastId = 0;

/**
 * @template T
 * @typedef {{element: HTMLElement, read: () => T}} Part a piece of a form, and the piece of a request that it holds
 */

/**
 * @param {string} path such as `algorithmParameters.populationSize`; rows that move get theirs when they are read
 * @param {HTMLElement} control
 */
export function field(path, label, control, help) {
  control.id = `field-${++lastId}`;
  control.setAttribute("aria-describedby", `${control.id}-faults ${control.id}-help`);
  return h(
    "div.field",
    { "data-field": path },
    h("label", { for: control.id }, label),
    control,
    h("div.faults", { id: `${control.id}-faults`, "aria-live": "polite" }),
    h("p.help", { id: `${control.id}-help`, hidden: !help }, help),
  );
}

/** Several fields that the server may fault as one. */
export function group(path, ...content) {
  return h("div.group", { "data-field": path }, content, h("div.faults", { "aria-live": "polite" }));
}

/** @typedef {{value?: *, help?: string, placeholder?: *, parse?: (text: string) => *}} Options */

/**
 * @param {Options} options
 * @returns {Part<*>}
 */
export function textField(path, label, { value, help, placeholder, parse = (text) => text.trim() || undefined } = {}) {
  const input = h("input", {
    type: "text",
    value,
    placeholder,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  return { element: field(path, label, input, help), read: () => parse(input.value) };
}

/**
 * A text box, because a number box refuses 1e5 in some browsers and hides what it refused.
 *
 * @param {Options & {whole?: boolean}} [options]
 */
export function numberField(path, label, options) {
  return textField(path, label, { ...options, parse: (text) => typedNumber(text, options?.whole) });
}

/** For formulas and JSON. The text is not trimmed, so that a fault's column is the box's own. */
export function codeField(
  path,
  label,
  { value, help, placeholder, parse = (text) => (text.trim() ? text : undefined) } = {},
) {
  const box = h("textarea.code", { rows: 1, value, placeholder, autocapitalize: "off", spellcheck: "false" });
  return { element: field(path, label, box, help), read: () => parse(box.value) };
}

/** @param {[value: *, label: string][]} choices whose values may be of any type */
export function choiceField(path, label, choices, { value, help } = {}) {
  const chosen = Math.max(
    0,
    choices.findIndex(([choice]) => choice === value),
  );
  const box = select(choices.map(([choice, text]) => [String(choice ?? ""), text]));
  box.selectedIndex = chosen;
  return { element: field(path, label, box, help), read: () => choices[box.selectedIndex][0] };
}

/** Parts by name, as one part that reads as an object. */
export function fieldGrid(parts) {
  const entries = Object.entries(parts);
  return {
    element: h(
      "div.fields",
      entries.map(([, part]) => part.element),
    ),
    read: () => Object.fromEntries(entries.map(([name, part]) => [name, part.read()])),
  };
}

/** Fields that are seldom needed. The fold starts open if one is filled in, so that nothing is carried out of sight. */
export function fold(title, fields) {
  const open = [...fields.querySelectorAll("input, textarea")].some(({ value }) => value !== "");
  return h("details", { open }, h("summary", title), fields);
}
