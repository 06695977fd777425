/** The names that a formula can use, as buttons that write them at the caret. */

import { h, render } from "../core/dom.js";
import { written } from "./values.js";

const MOST_OFFERED = 40;
const WORD = /[\p{L}_][\p{L}\p{N}_]*$/u;

/** A letter for each set that no other set and no name has: p for product. */
function indexLetters(sets, names) {
  const taken = new Set([...names, ...sets, "e"]);
  return new Map(
    sets.map((set) => {
      const letter =
        [...`${set.toLowerCase()}ijkabcfghlmnopqrsuvw`].find((each) => /\p{L}/u.test(each) && !taken.has(each)) ?? "i";
      taken.add(letter);
      return [set, letter];
    }),
  );
}

/** @returns {{name: string, text: string}[]} */
export function offers({ sets = {}, definitions = {}, variables = [] }) {
  const named = [
    ...variables.map(({ name, over }) => [name, over]),
    ...Object.entries(definitions).map(([name, value]) => [name, value?.over]),
  ].filter(([name]) => name);
  const letters = indexLetters(
    Object.keys(sets),
    named.map(([name]) => name),
  );
  const subscripts = (over) =>
    over.map((set, k) => `${letters.get(set) ?? "i"}${over.indexOf(set) < k ? k + 1 : ""}`).join(", ");
  return [
    ...[...letters].map(([name, letter]) => ({ name, text: `${letter} in ${written(name)}` })),
    ...named.map(([name, over]) => ({ name, text: written(name) + (over ? `[${subscripts([over].flat())}]` : "") })),
  ];
}

/**
 * @param {HTMLElement} editor
 * @param {() => object} problem as it stands
 */
export function nameBar(editor, problem) {
  const element = h("div.name-bar", { role: "group", "aria-label": "Names to use" });
  let box;

  const begun = () => (box ? (WORD.exec(box.value.slice(0, box.selectionStart))?.[0] ?? "") : "");
  const completes = ({ name }) => begun() !== "" && name.toLowerCase().startsWith(begun().toLowerCase());

  function write(offer) {
    box = box?.isConnected ? box : editor.querySelector(".objective textarea");
    if (box) {
      box.setRangeText(
        offer.text,
        box.selectionStart - (completes(offer) ? begun().length : 0),
        box.selectionEnd,
        "end",
      );
      box.focus();
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }

  function update() {
    const all = offers(problem());
    const some =
      all.length > MOST_OFFERED ? [...all.filter(completes), ...all.filter((offer) => !completes(offer))] : all;
    render(
      element,
      some
        .slice(0, MOST_OFFERED)
        .map((offer) =>
          h(
            "button.small",
            { type: "button", class: completes(offer) && "match", onclick: () => write(offer) },
            offer.text,
          ),
        ),
    );
  }

  editor.addEventListener("focusin", ({ target }) => (box = target.matches("textarea") ? target : box));
  editor.addEventListener("input", update);
  update();
  return { element, update };
}
