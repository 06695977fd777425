/** Ask and tell by hand. An open trial's form is never redrawn, so what has been typed into it stays. */

import { getAll, getIfThere, post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { plural } from "../core/format.js";
import { button, confirmed, toast } from "../parts/actions.js";
import { card } from "../parts/layout.js";
import { hasEnded } from "../parts/work.js";
import { addTrial, askForSeveral, loadTable } from "./dialogs.js";
import { trialForm } from "./trial-form.js";

/** Under one name, the same open trials come back in any browser. */
const WORKER = "dashboard";

const HINTS = {
  BUDGET: "The budget is spent. To go on, press Change and raise it.",
  TIME_LIMIT: "The time is up. To go on, press Change and raise or remove the time limit.",
  CANCELLED: "The study was cancelled. To go on, press Resume.",
  TARGET: "The study has reached its target. You can still add results and correct trials.",
  EXHAUSTED: "Every point has been tried. You can still add results and correct trials.",
};

export function bench(study, refresh) {
  const { id, kind } = study;
  const forms = new Map();
  const closed = new Set();
  const list = h("div.trials");
  const hint = h("p.muted");
  const ask = button("Ask for a trial", () => askFor(1, {}).then(focusFirst), { class: "primary" });
  const several = button("Ask for several", async () => {
    let fresh = [];
    await askForSeveral(study, async (count, fixed) => {
      fresh = await askFor(count, fixed);
    });
    focusFirst(fresh);
  });
  const announce = button("Announce a change", async () => {
    const consequence = "From the next trial on, earlier results no longer count as the best. This cannot be taken back.";
    if (await confirmed("Has the world changed?", consequence, "Announce it", "Back")) {
      await post(`studies/${id}/changes`);
      toast("The next trial begins a new world.");
    }
  });
  const load = button("Load a table", () => loadTable(study).then(refresh));
  const add = button("Add a trial", () => addTrial(study).then(refresh));
  const element = card("At the bench", h("div.actions", load, add, announce, several, ask), hint, list);

  /** An ask gives the worker's own open trials first, so it must count those too. */
  async function askFor(count, fixed) {
    const hasFixed = ({ variables }) =>
      Object.entries(fixed).every(([name, value]) => JSON.stringify(variables[name]) === JSON.stringify(value));
    const held = (await heldTrials()).filter(hasFixed).length;
    const { status, trials } = await post(`studies/${id}/ask`, { worker: WORKER, count: held + count, fixed });
    const fresh = trials.filter((trial) => !forms.has(trial.id));
    fresh.forEach(open);
    if (status === "RUNNING" && fresh.length < count) {
      toast(
        fresh.length === 0
          ? "There is no other trial to give until the open ones have their results."
          : `There ${fresh.length === 1 ? "is" : "are"} only ${plural(fresh.length, "trial")} to give for now.`,
        true,
      );
    }
    refresh();
    return fresh;
  }

  function heldTrials() {
    return getAll(`studies/${id}/trials`, { status: "OPEN", worker: WORKER });
  }

  function focusFirst([trial]) {
    forms.get(trial?.id)?.element.querySelector("input").focus();
  }

  function open(trial) {
    const done = () => {
      close(trial.id);
      (list.querySelector("input") ?? (ask.hidden ? add : ask)).focus();
    };
    forms.set(trial.id, trialForm(study, trial, done, refresh));
    list.append(forms.get(trial.id).element);
    hint.hidden = true;
  }

  function close(trial) {
    closed.add(trial);
    forms.get(trial)?.element.remove();
    forms.delete(trial);
  }

  async function update(latest) {
    const held = new Map((await heldTrials()).map((trial) => [trial.id, trial]));
    for (const trial of held.values()) {
      if (!forms.has(trial.id) && !closed.has(trial.id)) {
        open(trial);
      }
    }
    for (const [number, form] of [...forms]) {
      const trial = held.get(number) ?? (form.isWithdrawn() ? null : await getIfThere(`studies/${id}/trials/${number}`));
      if (trial?.status === "OPEN" || !form.isBlank()) {
        form.show(trial);
      } else {
        close(number);
      }
    }
    render(
      hint,
      hasEnded(latest)
        ? (HINTS[latest.stopReason] ?? "The study has failed. Its trials are kept; press Resume to try again.")
        : "Ask for a trial, try its values, and enter what you measured. An open trial waits here if you leave.",
    );
    hint.hidden = forms.size > 0 && !hasEnded(latest);
    ask.hidden = several.hidden = hasEnded(latest);
    announce.hidden = hasEnded(latest) || kind !== "dynamic";
  }

  return { element, update };
}
