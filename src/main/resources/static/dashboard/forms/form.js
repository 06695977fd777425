import { post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { go } from "../core/router.js";
import { action, button, copy, curl } from "../parts/actions.js";
import { draftNotice, keepDraft } from "./draft.js";
import { faultSentence, showFaults } from "./faults.js";

/**
 * Runs a form's work. If the server refuses it, each fault is shown beside its field, the others in `summary`, and
 * the first faulty field gets the focus, unless it is done `quietly` while the reader types.
 */
export async function attempt(form, summary, work, { quietly = false } = {}) {
  try {
    await work();
    showFaults(form, []);
    render(summary);
  } catch (error) {
    const faults = error.faults ?? [];
    const homeless = showFaults(form, faults);
    const lines = faults.length === 0 ? [error.message] : homeless.map(faultSentence);
    render(
      summary,
      lines.map((line) => h("p.notice.bad", line)),
    );
    if (!quietly) {
      form.querySelector("[aria-invalid]")?.focus();
      (form.querySelector(".fault") ?? summary).scrollIntoView({ block: "nearest" });
    }
  }
}

/** @param {(files: FileList) => void} take */
export function onDrop(element, take) {
  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length > 0) {
      event.preventDefault();
      take(event.dataTransfer.files);
    }
  });
}

export function onSubmit(work) {
  const handle = action(work);
  return (event) => {
    event.preventDefault();
    handle(event);
  };
}

/**
 * A form that starts some work, and then shows it. What is typed into it survives a reload until then.
 *
 * @param {() => Promise<string>} send starts the work, and gives the path of its view
 * @param {Record<string, () => *>} [others] what further buttons do, by their labels
 */
export function startingForm(verb, send, sections, others = {}) {
  const summary = h("div.stack", { role: "alert" });

  async function submit() {
    const path = await send();
    draft.forget();
    go(path);
  }

  const form = h(
    "form.stack.request",
    { novalidate: true, onsubmit: onSubmit(() => attempt(form, summary, submit)) },
    sections,
    summary,
    h(
      "div.actions.submit",
      h("button.primary", verb),
      Object.entries(others).map(([label, work]) => button(label, () => attempt(form, summary, work))),
    ),
  );
  const draft = keepDraft(form);
  form.prepend(draft.wasRestored ? draftNotice(form, draft.forget) : "");
  return form;
}

/**
 * A form that posts a request as JSON.
 *
 * @param {"jobs" | "experiments" | "studies"} list
 * @param {() => object} read gives the request
 */
export function requestForm(list, verb, read, ...sections) {
  const send = async () => `/${list}/${(await post(list, read())).id}`;
  return startingForm(verb, send, sections, { "Copy as curl": () => copy(curl(list, read())) });
}
