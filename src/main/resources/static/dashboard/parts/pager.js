import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { noteInUrl } from "../core/router.js";

/**
 * Pages through one of the API's lists by cursor, so that a page costs the same however long the list is.
 *
 * @param {string} path
 * @param {object} options
 * @param {string} [options.cursor] the page to begin at
 * @param {boolean} [options.inUrl] whether the page is part of the view's URL
 * @param {() => void} options.onTurn
 */
export function pager(path, { cursor, inUrl = true, limit = 25, onTurn }) {
  let earlier = [];
  let next = null;

  function turn(to) {
    cursor = to;
    next = null;
    if (inUrl) {
      noteInUrl({ cursor });
    }
    onTurn();
  }

  return {
    async load(filters = {}) {
      const asked = cursor;
      const page = await get(path, { ...filters, limit, cursor });
      next = asked === cursor ? page.nextCursor : null;
      return page.items;
    },

    rewind() {
      earlier = [];
      turn(undefined);
    },

    buttons() {
      const back = () => cursor && turn(earlier.pop());
      const onward = () => next && earlier.push(cursor) && turn(next);
      return (
        Boolean(cursor || next) &&
        h(
          "nav.actions.end.pager",
          { "aria-label": "Pages" },
          pageButton(cursor && earlier.length === 0 ? "First page" : "Previous", cursor, back),
          pageButton("Next", next, onward),
        )
      );
    },
  };
}

/** Not `disabled`, which would drop the keyboard's focus on reaching an end. */
export function pageButton(label, possible, turn) {
  return h("button.small", { "aria-disabled": String(!possible), onclick: () => possible && turn() }, label);
}
