/** Ask and tell by hand. An open trial's form is never redrawn, so what has been typed into it stays. */

import { post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { attempt, onSubmit } from "../forms/form.js";
import { button, toast } from "../parts/actions.js";
import { card } from "../parts/layout.js";
import { variableFacts } from "../parts/solutions.js";
import { hasEnded } from "../parts/work.js";
import { addTrial, correctTrial, loadTable } from "./dialogs.js";
import { resultFields } from "./trial-fields.js";

/** Under one name, the same open trials come back in any browser. */
const WORKER = "dashboard";

export function bench(study, refresh) {
  const { id, kind, request } = study;
  const forms = new Map();
  const closed = new Set();
  const list = h("div.trials");
  const hint = h("p.muted");
  const ask = button("Ask for a trial", askForOne, { class: "primary" });
  const announce = button("Announce a change", () =>
    post(`studies/${id}/changes`).then(() => toast("The next trial begins a new world.")),
  );
  const load = button("Load a table", () => loadTable(study).then(refresh));
  const add = button("Add a trial", () => addTrial(study).then(refresh));
  const tools = h("div.actions", load, add, announce, ask);
  const element = card("At the bench", tools, hint, list);

  async function askForOne() {
    const { status, trials } = await post(`studies/${id}/ask`, { worker: WORKER, count: forms.size + 1 });
    const fresh = trials.filter((trial) => !forms.has(trial.id));
    fresh.forEach(open);
    if (fresh.length > 0) {
      forms.get(fresh[0].id).element.querySelector("input").focus();
    } else if (status === "RUNNING") {
      toast("There is no other trial to give until the open ones have their results.");
    }
    refresh();
  }

  function open(trial) {
    const tell = async (result) => {
      await post(`studies/${id}/tell`, { results: [{ id: trial.id, ...result }] });
      close(trial.id);
      (list.querySelector("input") ?? ask).focus();
      refresh();
    };
    forms.set(trial.id, trialForm(trial, request.problem, tell, (latest) => correctTrial(study, latest).then(refresh)));
    list.append(forms.get(trial.id).element);
    hint.hidden = true;
  }

  function close(trial) {
    closed.add(trial);
    forms.get(trial)?.element.remove();
    forms.delete(trial);
  }

  function update(latest, trials) {
    for (const trial of trials) {
      if (trial.status !== "OPEN" && forms.has(trial.id)) {
        close(trial.id);
      } else if (trial.status === "OPEN" && trial.worker === WORKER && !forms.has(trial.id) && !closed.has(trial.id)) {
        open(trial);
      } else {
        forms.get(trial.id)?.show(trial);
      }
    }
    render(
      hint,
      !hasEnded(latest)
        ? "Ask for a trial, try its values, and enter what you measured. An open trial waits here if you leave."
        : latest.stopReason === "BUDGET"
          ? "The budget is spent. To go on, press Change and raise it."
          : "The study has ended. You can still add results and correct trials.",
    );
    hint.hidden = forms.size > 0;
    ask.hidden = hasEnded(latest);
    announce.hidden = hasEnded(latest) || kind !== "dynamic";
  }

  return { element, update };
}

function trialForm(first, problem, tell, correct) {
  const result = resultFields("results[0].", problem);
  const variables = h("div");
  const summary = h("div.stack", { role: "alert" });
  let trial;

  function show(latest) {
    trial = latest;
    render(variables, variableFacts(trial.variables, 8));
  }

  const form = h(
    "form.stack.trial",
    {
      "aria-label": `Trial ${first.id}`,
      onsubmit: onSubmit(() => attempt(form, summary, () => tell(result.read()))),
    },
    h("h3", `Trial ${first.id}`),
    variables,
    h("div.actions", button("I used other values", () => correct(trial), { class: "link" })),
    result.elements,
    summary,
    h(
      "div.actions",
      h("button.primary", "Tell result"),
      button("It failed", () => tell({ failed: true })),
    ),
  );
  show(first);
  return { element: form, show };
}
