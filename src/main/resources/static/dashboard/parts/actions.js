/** Buttons that do something on the server, and what they say back. */

import { apiUrl, download, save } from "../core/api.js";
import { csvText } from "../core/csv.js";
import { showDialog } from "../core/dialog.js";
import { h } from "../core/dom.js";
import { storedKey } from "../core/key.js";
import { isAbort } from "../core/lifetime.js";

const busy = new WeakSet();

/** Good news goes by itself. A refusal stays until it is dismissed, and one that comes again is shown once. */
export function toast(message, isError = false) {
  const toasts = document.querySelector("#toasts");
  const asker = document.activeElement;
  const onclick = () => {
    note.remove();
    asker.focus({ preventScroll: true });
  };
  const dismiss = h("button.small", { type: "button", onclick }, "Dismiss");
  const note = isError ? h("p.bad", { role: "alert" }, h("span", message), dismiss) : h("p", message);
  [...toasts.children].find((earlier) => earlier.textContent === note.textContent)?.remove();
  toasts.append(note);
  if (!isError) {
    setTimeout(() => note.remove(), 2500);
  }
}

/** An event handler that ignores a second click while the first is under way, and reports a failure. */
export function action(work) {
  return async ({ currentTarget }) => {
    if (busy.has(currentTarget)) {
      return;
    }
    busy.add(currentTarget);
    currentTarget.ariaBusy = "true";
    try {
      await work();
    } catch (error) {
      if (!isAbort(error)) {
        toast(error.message, true);
      }
    } finally {
      busy.delete(currentTarget);
      currentTarget.ariaBusy = null;
    }
  };
}

export function button(label, work, attributes = {}) {
  return h("button", { type: "button", ...attributes, onclick: action(work) }, label);
}

function saveButton(label, work) {
  return button(label, work, { class: "small download", "aria-label": `Download ${label}` });
}

export function downloadButton(label, path, format, fileName, query = {}) {
  return saveButton(label, () => download(path, { ...query, format }, fileName));
}

/** @param {() => *[][]} rows which the page has put together itself */
export function csvButton(label, rows, fileName) {
  return saveButton(label, () => save(new Blob([csvText(rows())], { type: "text/csv" }), fileName));
}

/** @returns {Promise<boolean>} whether the reader chose `verb` */
export async function confirmed(question, consequence, verb, otherwise = "Keep it") {
  const form = h(
    "form.stack",
    { method: "dialog" },
    h("h2", question),
    h("p.muted", consequence),
    h("div.actions.end", h("button", otherwise), h("button.danger", { value: "yes" }, verb)),
  );
  return (await showDialog(question, form).closed) === "yes";
}

/** A POSIX shell command. Within single quotes only a single quote means anything, so users' text stays text. */
export function curl(path, body) {
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  return [
    `curl ${quoted(apiUrl(path).href)}`,
    storedKey() && '-H "Authorization: Bearer $EXTREMA_API_KEY"',
    "-H 'Content-Type: application/json'",
    `-d ${quoted(JSON.stringify(body))}`,
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}

/** Browsers keep the clipboard from pages served over plain HTTP by another machine; there the text is shown instead. */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied.");
  } catch {
    const box = h("textarea.code", { readonly: true, rows: 8, "aria-label": "Text to copy", value: text });
    const close = h("div.actions.end", h("button", "Close"));
    showDialog("Copy this", h("form.stack", { method: "dialog" }, h("h2", "Copy this"), box, close));
    box.select();
  }
}
