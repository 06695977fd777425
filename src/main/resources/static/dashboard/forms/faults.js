/** What is wrong with a form, shown beside the fields that it is about. */

import { ApiError } from "../core/api.js";
import { h } from "../core/dom.js";
import { words } from "../core/format.js";

const EXCERPT_REACH = 24;

/** A fault found before the request is sent, in the shape of the server's. */
export function fault(path, message) {
  return new ApiError({ status: 400, detail: message, errors: [{ field: path, message }] });
}

export function parseJson(path, text) {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch (error) {
    throw fault(path, `is not valid JSON: ${error.message}`);
  }
}

/**
 * Shows each fault beside the field that most closely names it, in place of those shown before.
 *
 * @param {HTMLElement} root
 * @param {import("../core/api.js").Fault[]} faults
 * @returns those that have no field here
 */
export function showFaults(root, faults) {
  root.querySelectorAll(".faults").forEach((box) => box.replaceChildren());
  root.querySelectorAll("[aria-invalid]").forEach((control) => control.removeAttribute("aria-invalid"));
  const fields = [...root.querySelectorAll("[data-field]")].filter((element) => !element.closest("[hidden]"));
  // Of those with the same path, the innermost comes first.
  fields.reverse().sort((a, b) => b.dataset.field.length - a.dataset.field.length);
  return faults.filter((found) => {
    const home = fields.find(({ dataset }) => dataset.field && isWithin(found.field, dataset.field));
    if (home) {
      showFault(home, found, root);
    }
    return !home;
  });
}

/** A fault that has no field to stand beside. `problem.objectives[1].goal` reads "Problem, objectives 2, goal". */
export function faultSentence({ field: path, message }) {
  const place = words(counted(path).replaceAll(".", ", "));
  return place ? `${place}: ${message}` : message;
}

function counted(path) {
  return path.replace(/^\[/, "item[").replace(/\[(\d+)\]/g, (_, index) => ` ${Number(index) + 1}`);
}

/** Opens every fold that hides an element. */
function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement?.closest("details")) {
    fold.open = true;
  }
}

function isWithin(path, parent) {
  return path === parent || path.startsWith(`${parent}.`) || path.startsWith(`${parent}[`);
}

function showFault(home, { field: path, message, column, settledBy }, root) {
  const control = home.querySelector(":scope > :is(input, select, textarea)");
  const rest = counted(path.slice(home.dataset.field.length).replace(/^\./, ""));
  control?.setAttribute("aria-invalid", "true");
  unfold(home);
  const shown = h(
    "div.fault",
    column && control && pointer(control, column),
    h("p", rest && `${rest}: `, message),
    settledBy && answers(root, settledBy),
  );
  home.querySelector(":scope > .faults").append(shown);
}

/** A button for each likely value of the field that would settle a fault. The field comes into view too. */
function answers(root, { field: path, values }) {
  const control = root.querySelector(`[data-field="${path}"] > :is(input, select)`);
  if (!control) {
    return null;
  }
  unfold(control);
  const label = control.labels[0].textContent;
  const answer = (value) => {
    const shown = [...(control.options ?? [])].find((option) => option.value === value)?.text ?? value;
    const onclick = () => {
      control.value = value;
      control.dispatchEvent(new Event("input", { bubbles: true }));
    };
    return h("button.small", { type: "button", onclick }, `${label}: ${shown}`);
  };
  return h("div.actions", values.map(answer));
}

/** The formula around a column, with that character marked. A click puts the caret there. */
function pointer(control, column) {
  const text = control.value.replaceAll("\n", " ");
  const at = column - 1;
  const from = Math.max(0, at - EXCERPT_REACH);
  const onclick = () => {
    control.focus();
    control.setSelectionRange(at, at + 1);
  };
  return h(
    "button.pointer",
    { type: "button", "aria-label": `Go to column ${column}`, onclick },
    from > 0 && "…",
    text.slice(from, at),
    h("mark", text[at] ?? " "),
    text.slice(at + 1, at + EXCERPT_REACH),
    text.length > at + EXCERPT_REACH && "…",
  );
}
