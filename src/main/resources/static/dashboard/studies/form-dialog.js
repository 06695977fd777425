import { showDialog } from "../core/dialog.js";
import { h } from "../core/dom.js";
import { viewSignal } from "../core/lifetime.js";
import { attempt, onSubmit } from "../forms/form.js";

/**
 * A form in a dialog, which stays open until the server has accepted it.
 *
 * @param {() => Promise<string[] | void>} send may give notes, which are then shown in place of the form
 * @returns {Promise<*>} once it has closed
 */
export function formDialog(title, verb, send, ...content) {
  const summary = h("div.stack", { role: "alert" });
  const close = () => dialog.close();
  const submit = () =>
    attempt(form, summary, async () => {
      const notes = (await send()) ?? [];
      if (notes.length === 0) {
        close();
        return;
      }
      const done = h("button.primary", { onclick: close }, "Close");
      const shown = notes.map((note) => h("p.notice", note));
      form.replaceWith(h("div.stack", h("h2", "Done, with these notes"), shown, h("div.actions.end", done)));
      done.focus();
    });
  const form = h(
    "form.stack",
    { novalidate: true, onsubmit: onSubmit(submit) },
    h("h2", title),
    content,
    summary,
    h("div.actions.end", h("button", { type: "button", onclick: close }, "Back"), h("button.primary", verb)),
  );
  const { dialog, closed } = showDialog(title, form, "roomy");
  viewSignal().addEventListener("abort", close);
  return closed;
}
