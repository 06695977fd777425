/** Gives every view a URL of its own after the `#`, and shows it loading, loaded or failed. */

import { h } from "./dom.js";
import { beginView } from "./lifetime.js";

/** @typedef {(place: {id: string, query: Record<string, string>}) => Promise<Node | Node[]>} View */

/**
 * @param {HTMLElement} main
 * @param {Record<string, View>} views by path, where `:id` stands for the second segment
 */
export function startRouter(main, views) {
  async function show(moveFocus) {
    const fail = (error) => main.replaceChildren(failure(error, () => show(true)));
    const signal = beginView(fail);
    const { path, query } = place();
    const [, section, id, ...extra] = path.split("/");
    const byId = /^[\w-]+$/.test(id) && extra.length === 0 ? views[`/${section}/:id`] : undefined;
    const view = (Object.hasOwn(views, path) && !path.includes(":") ? views[path] : byId) ?? nowhere;
    markSection(section);
    main.replaceChildren(h("p.loading", { role: "status" }, "Loading…"));
    try {
      const content = await view({ id, query });
      signal.throwIfAborted();
      main.replaceChildren(...[content].flat().filter(Boolean));
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      fail(error);
    }
    document.title = `${main.querySelector("h1").textContent} · Extrema`;
    if (moveFocus) {
      main.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
  }

  addEventListener("hashchange", () => show(true));
  show(false);
}

/** The view on show, and the choices in its URL. */
export function place() {
  const [path, search] = location.hash.slice(1).split(/\?(.*)/s);
  return { path: path || "/", query: Object.fromEntries(new URLSearchParams(search)) };
}

/** The `href` of a view. */
export function href(path, query = {}) {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value != null && value !== ""));
  return `#${path}${search.size > 0 ? `?${search}` : ""}`;
}

export function go(path, query) {
  location.hash = href(path, query);
}

/** Notes a choice made within the view in its URL, without showing the view afresh. */
export function noteInUrl(changes) {
  const { path, query } = place();
  history.replaceState(null, "", href(path, { ...query, ...changes }));
}

function markSection(section) {
  for (const link of document.querySelectorAll(".top nav a")) {
    link.ariaCurrent = link.hash === `#/${section}` ? "page" : null;
  }
}

function nowhere() {
  throw Object.assign(new Error("There is no page at this address."), { status: 404 });
}

function failure(error, retry) {
  if (error instanceof TypeError || error instanceof ReferenceError || error instanceof RangeError) {
    reportError(error);
  }
  return h(
    "div.card.empty",
    { role: "alert" },
    h("h1", error.status === 404 ? "Not found" : "This page could not be shown"),
    h("p", error.message),
    h("div.actions", h("button", { onclick: retry }, "Try again"), h("a.button", { href: "#/" }, "Home")),
  );
}
