import { h } from "../core/dom.js";
import { noteInUrl, place } from "../core/router.js";

const TYPING_PAUSE_MILLISECONDS = 250;

/**
 * A box that finds work by a part of its name, which it keeps in the view's URL.
 *
 * @param {() => void} onChange called once the reader pauses
 */
export function nameSearch(onChange) {
  let timer;
  const element = h("input.name-search", {
    type: "search",
    value: place().query.name,
    placeholder: "Find by name",
    "aria-label": "Find by name",
    oninput() {
      noteInUrl({ name: element.value.trim() });
      clearTimeout(timer);
      timer = setTimeout(() => element.isConnected && onChange(), TYPING_PAUSE_MILLISECONDS);
    },
  });
  return { element, read: () => element.value.trim() };
}
