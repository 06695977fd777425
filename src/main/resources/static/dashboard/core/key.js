/** The API key: asked for when the server wants one, and kept for this tab unless the reader says otherwise. */

import { showDialog } from "./dialog.js";
import { h } from "./dom.js";

const ITEM = "extrema.key";
let asking = null;

export function storedKey() {
  return sessionStorage.getItem(ITEM) ?? localStorage.getItem(ITEM);
}

export function startKeyButton() {
  const button = document.querySelector("#forget-key");
  button.hidden = !storedKey();
  button.addEventListener("click", () => {
    forget();
    leaveNothing();
  });
  // The key that this tab shared with others was forgotten in one of them.
  addEventListener("storage", ({ key }) => key === ITEM && !storedKey() && leaveNothing());
}

/** Whoever comes next must find neither this owner's pages nor the drafts of their forms. */
function leaveNothing() {
  sessionStorage.clear();
  location.reload();
}

function forget() {
  sessionStorage.removeItem(ITEM);
  localStorage.removeItem(ITEM);
}

/**
 * Settles once there is a key other than the one refused. Requests refused together share one dialog.
 *
 * @param {string | null} refused
 */
export async function askForKey(refused) {
  if (asking || storedKey() === refused) {
    asking ??= keyDialog(refused).finally(() => (asking = null));
    await asking;
  }
}

function keyDialog(refused) {
  const { promise, resolve, reject } = Promise.withResolvers();
  // A header can only carry visible ASCII.
  const input = h("input", { id: "key", type: "password", required: true, pattern: "\\s*[!-~]+\\s*" });
  const remember = h("input", { type: "checkbox" });
  const accept = () => {
    forget();
    (remember.checked ? localStorage : sessionStorage).setItem(ITEM, input.value.trim());
    document.querySelector("#forget-key").hidden = false;
    resolve();
  };
  const title = "This server needs a key";
  const form = h(
    "form.stack",
    { method: "dialog", onsubmit: accept },
    h("h2", title),
    h("p.muted", "Whoever runs it can give you one. You will see the work that belongs to that key."),
    refused && h("p.notice.bad", { role: "alert" }, "The server did not accept that key."),
    h("div.field", h("label", { for: "key" }, "API key"), input),
    h("label.check", remember, "Remember it on this device"),
    h("div.actions.end", h("button.primary", "Continue")),
  );
  showDialog(title, form).closed.then(() => reject(new Error("This server needs an API key.")));
  return promise;
}
