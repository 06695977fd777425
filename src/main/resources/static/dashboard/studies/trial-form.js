/** The form for one open trial's result. If someone else closes the trial first, what was typed stays, with a way on. */

import { patch, post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { keepDraft } from "../forms/draft.js";
import { attempt, onSubmit } from "../forms/form.js";
import { button } from "../parts/actions.js";
import { variableFacts } from "../parts/solutions.js";
import { resultWords } from "./describe.js";
import { correctTrial } from "./dialogs.js";
import { resultFields } from "./trial-fields.js";

/**
 * @param {() => void} done called once the form is of no more use
 * @param {() => void} refresh
 */
export function trialForm(study, first, done, refresh) {
  const { problem } = study.request;
  const path = `studies/${study.id}`;
  const result = resultFields("results[0].", problem);
  const variables = h("div");
  const summary = h("div.stack", { role: "alert" });
  const news = h("p.notice", { role: "status", hidden: true });
  const other = button("I used other values", () => correctTrial(study, trial).then(refresh), { class: "link" });
  const tell = h("button.primary", "Tell result");
  const failed = button("It failed", () => send(() => tellResult({ failed: true })));
  const replace = button("Replace it with mine", () => send(() => patch(`${path}/trials/${first.id}`, result.read())));
  const addOwn = button("Add as my own trial", () =>
    send(() => post(`${path}/trials`, { trials: [{ variables: trial.variables, ...result.read() }] })),
  );
  const discard = button("Discard mine", finish);
  let trial = { status: "OPEN", ...first };
  let withdrawn = false;

  function finish() {
    draft.forget();
    done();
  }

  function tellResult(told) {
    return post(`${path}/tell`, { results: [{ id: first.id, ...told }] });
  }

  async function send(request) {
    await attempt(form, summary, async () => {
      await request();
      finish();
    });
    refresh();
  }

  /** @param latest null if it was withdrawn */
  function show(latest) {
    withdrawn = !latest;
    trial = latest ?? trial;
    const isOpen = !withdrawn && trial.status === "OPEN";
    render(variables, variableFacts(trial.variables, 8));
    render(
      news,
      withdrawn ? "This trial was withdrawn meanwhile." : `Someone else told it first: ${resultWords(problem, trial)}.`,
      " What you typed is not stored.",
    );
    news.hidden = addOwn.hidden = discard.hidden = isOpen;
    other.hidden = tell.hidden = failed.hidden = !isOpen;
    replace.hidden = isOpen || withdrawn;
  }

  const form = h(
    "form.stack.trial",
    { "aria-label": `Trial ${first.id}`, onsubmit: onSubmit(() => send(() => tellResult(result.read()))) },
    h("h3", `Trial ${first.id}`),
    variables,
    h("div.actions", other),
    result.elements,
    summary,
    news,
    h("div.actions", tell, failed, replace, addOwn, discard),
  );
  const draft = keepDraft(form, `${path}/trials/${first.id}`);
  show(trial);
  return { element: form, show, isBlank: result.isBlank, isWithdrawn: () => withdrawn };
}
