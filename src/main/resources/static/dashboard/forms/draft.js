/**
 * Keeps what has been typed into a form for as long as its tab lives. It keeps the controls' texts rather than the
 * request that they make, since a half-written form makes none.
 */

import { h } from "../core/dom.js";
import { rowLists } from "./rows.js";

const PLACES = ".rows, select, textarea, input:not([type=file], [data-no-draft])";

/**
 * Fills the form from the draft for this address, if there is one, and keeps the draft up to date.
 *
 * @param {string} [name] for a page with several forms
 * @returns {{wasRestored: boolean, forget: () => void}}
 */
export function keepDraft(form, name = location.hash) {
  const key = `draft:${name}`;
  const forget = () => stored((storage) => storage.removeItem(key));
  const draft = stored((storage) => JSON.parse(storage.getItem(key)));
  if (draft) {
    restore(form, draft);
  }

  function save() {
    const states = Object.fromEntries([...places(form)].map(([name, place]) => [name, stateOf(place)]));
    forget(); // or a draft too large to store would leave an older one behind
    stored((storage) => storage.setItem(key, JSON.stringify(states)));
  }

  form.addEventListener("input", save);
  form.addEventListener("change", save);
  return { wasRestored: Boolean(draft), forget };
}

/** Storage may be forbidden or full, and the form works without it. */
function stored(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

/**
 * Each control and list of rows, named by its label and by how many before it share that. Resumed with true, it looks
 * afresh for those further down.
 */
function* places(form) {
  const seen = new Map();
  let all = form.querySelectorAll(PLACES);
  for (let i = 0; i < all.length; i++) {
    const label = all[i].closest(".field, label")?.querySelector("label")?.textContent ?? all[i].type ?? "rows";
    seen.set(label, (seen.get(label) ?? 0) + 1);
    if (yield [`${label} ${seen.get(label)}`, all[i]]) {
      all = form.querySelectorAll(PLACES);
    }
  }
}

function isTicked(control) {
  return control.type === "radio" || control.type === "checkbox";
}

function stateOf(place) {
  return rowLists.get(place)?.origins() ?? (isTicked(place) ? place.checked : place.value);
}

/** From the top down, as a person would, because a choice or a new row brings further controls with it. */
function restore(form, draft) {
  const walk = places(form);
  for (let step = walk.next(); !step.done; ) {
    const [name, place] = step.value;
    const differs = Object.hasOwn(draft, name) && JSON.stringify(draft[name]) !== JSON.stringify(stateOf(place));
    if (differs) {
      enter(place, draft[name]);
    }
    step = walk.next(differs);
  }
}

function enter(place, state) {
  if (rowLists.has(place)) {
    rowLists.get(place).fill(state);
  } else if (isTicked(place)) {
    place.checked = state;
  } else if (!place.options || [...place.options].some((option) => option.value === state)) {
    place.value = state;
  }
  place.closest("details")?.setAttribute("open", "");
  for (const type of ["input", "change"]) {
    place.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

export function draftNotice(form, forget) {
  function startAgain() {
    forget();
    location.reload();
  }

  return h(
    "p.notice.good.draft",
    h("span", "This is the form as you left it.", form.querySelector("[type=file]:not([data-kept])") && " A file must be chosen again."),
    h("button.small", { type: "button", onclick: startAgain }, "Start again"),
  );
}
