/** Ask and tell by hand. An open trial's form is never redrawn, so what has been typed into it stays. */

import { post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { fault, numberField } from "../forms/field.js";
import { attempt, onSubmit } from "../forms/form.js";
import { button, toast } from "../parts/actions.js";
import { card } from "../parts/layout.js";
import { variableFacts } from "../parts/solutions.js";
import { hasEnded } from "../parts/work.js";

/** Under one name, the same open trials come back in any browser. */
const WORKER = "dashboard";

export function bench({ id, kind, request }, refresh) {
  const forms = new Map();
  const closed = new Set();
  const list = h("div.trials");
  const hint = h("p.muted");
  const ask = button("Ask for a trial", askForOne, { class: "primary" });
  const announce = button("Announce a change", () =>
    post(`studies/${id}/changes`).then(() => toast("The next trial begins a new world.")),
  );
  const tools = h("div.actions", kind === "dynamic" && announce, ask);
  const element = card("At the bench", tools, hint, list);

  async function askForOne() {
    const { status, trials } = await post(`studies/${id}/ask`, { worker: WORKER, count: forms.size + 1 });
    const fresh = trials.filter((trial) => !forms.has(trial.id));
    fresh.forEach(open);
    if (fresh.length > 0) {
      forms.get(fresh[0].id).querySelector("input").focus();
    } else if (status === "RUNNING") {
      toast("The algorithm needs the open trials' results before it can propose another.");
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
    forms.set(trial.id, trialForm(trial, request.problem, tell));
    list.append(forms.get(trial.id));
    hint.hidden = true;
  }

  function close(trial) {
    closed.add(trial);
    forms.get(trial)?.remove();
    forms.delete(trial);
  }

  function update(study, trials) {
    for (const trial of trials) {
      if (trial.status !== "OPEN" && forms.has(trial.id)) {
        close(trial.id);
      } else if (trial.status === "OPEN" && trial.worker === WORKER && !forms.has(trial.id) && !closed.has(trial.id)) {
        open(trial);
      }
    }
    render(
      hint,
      "Ask for a trial, try its values, and enter what you measured. An open trial waits here if you leave.",
    );
    hint.hidden = forms.size > 0;
    tools.hidden = hasEnded(study);
    element.hidden = hasEnded(study) && forms.size === 0;
  }

  return { element, update };
}

function trialForm(trial, problem, tell) {
  const measured = (list, name, k, help) => {
    const path = `results[0].${list}[${k}]`;
    const part = numberField(path, name, { help });
    const read = () => {
      if (part.read() === undefined) {
        throw fault(path, "Enter the value that you measured, or report that the trial failed.");
      }
      return part.read();
    };
    return { element: part.element, read };
  };
  const objectives = problem.objectives.map(({ name }, k) => measured("objectives", name, k));
  const constraints = (problem.constraints ?? []).map((name, k) =>
    measured("constraints", name, k, "Holds at or below 0."),
  );
  const values = (parts) => parts.map((part) => part.read());
  const summary = h("div.stack", { role: "alert" });
  const submit = () =>
    attempt(form, summary, () => tell({ objectives: values(objectives), constraints: values(constraints) }));
  const form = h(
    "form.stack.trial",
    { "aria-label": `Trial ${trial.id}`, onsubmit: onSubmit(submit) },
    h("h3", `Trial ${trial.id}`),
    variableFacts(trial.variables, 8),
    [...objectives, ...constraints].map((part) => part.element),
    summary,
    h(
      "div.actions",
      h("button.primary", "Tell result"),
      button("It failed", () => tell({ failed: true })),
    ),
  );
  return form;
}
