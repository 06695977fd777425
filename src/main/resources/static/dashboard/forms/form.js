import { post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { go } from "../core/router.js";
import { action, button, copy, curl } from "../parts/actions.js";
import { showFaults } from "./field.js";

/**
 * Runs a form's work. If the server refuses it, each fault is shown beside its field, the others in `summary`, and
 * the first faulty field gets the focus.
 */
export async function attempt(form, summary, work) {
  try {
    await work();
    showFaults(form, []);
    render(summary);
  } catch (error) {
    const faults = error.faults ?? [];
    const homeless = showFaults(form, faults);
    const lines = faults.length === 0 ? [error.message] : homeless.map(({ field, message }) => `${field}: ${message}`);
    render(
      summary,
      lines.map((line) => h("p.notice.bad", line)),
    );
    form.querySelector("[aria-invalid]")?.focus();
    (form.querySelector(".fault") ?? summary).scrollIntoView({ block: "nearest" });
  }
}

export function onSubmit(work) {
  const handle = action(work);
  return (event) => {
    event.preventDefault();
    handle(event);
  };
}

/**
 * A form that posts a request, and then shows what it made.
 *
 * @param {"jobs" | "experiments" | "studies"} list
 * @param {() => object} read gives the request
 */
export function requestForm(list, verb, read, ...sections) {
  const summary = h("div.stack", { role: "alert" });
  const submit = () => attempt(form, summary, async () => go(`/${list}/${(await post(list, read())).id}`));
  const copyCurl = () => attempt(form, summary, () => copy(curl(list, read())));
  const form = h(
    "form.stack.request",
    { novalidate: true, onsubmit: onSubmit(submit) },
    sections,
    summary,
    h("div.actions.submit", h("button.primary", verb), button("Copy as curl", copyCurl)),
  );
  return form;
}
