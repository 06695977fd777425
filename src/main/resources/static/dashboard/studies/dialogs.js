/** What can be done to a study by hand: correct, add or withdraw trials, ask for several, and change the budget. */

import { formOf, get, patch, post, remove } from "../core/api.js";
import { h } from "../core/dom.js";
import { plural, variable } from "../core/format.js";
import { fault } from "../forms/faults.js";
import { codeField, field, fieldGrid, group, numberField } from "../forms/field.js";
import { settingFields } from "../forms/settings.js";
import { tableOptions } from "../forms/table-options.js";
import { toast } from "../parts/actions.js";
import { checkbox } from "../parts/layout.js";
import { correction } from "./correction.js";
import { formDialog } from "./form-dialog.js";
import { fixedFields, resultFields, variableFields } from "./trial-fields.js";

const MOST_AT_THE_BENCH = 400;

/** The variables and the result, or that it failed. `read` leaves out a result that is blank. */
function trialParts(prefix, problem, trial, help) {
  const variables = variableFields(`${prefix}variables`, problem, trial?.variables);
  const result = resultFields(prefix, problem, trial);
  const measured = h("div.fields", { hidden: trial?.status === "FAILED" }, result.elements);
  return {
    elements: [
      h("p.muted", help),
      group(`${prefix}variables`, variables.element),
      measured,
      checkbox("It failed", measured.hidden, (failed) => (measured.hidden = failed)),
    ],
    read() {
      const untold = !trial?.objectives && trial?.status !== "FAILED" && result.isBlank();
      return { variables: variables.read(), ...(measured.hidden ? { failed: true } : !untold && result.read()) };
    },
  };
}

export function correctTrial({ id, request }, trial) {
  const help = "Enter the values that were really used, and what came out. The study keeps what the trial was.";
  const parts = trialParts("", request.problem, trial, help);
  const path = `studies/${id}/trials/${trial.id}`;
  let seen = trial;

  async function send() {
    const edited = parts.read();
    const latest = await get(path);
    const { change, clashes } = correction(request.problem, trial, edited, seen, latest);
    seen = latest;
    if (clashes.length > 0) {
      const theirs = clashes.map(({ name, value }) => `${name} to ${variable(value ?? "nothing", 6, 15)}`).join(", and ");
      throw new Error(`Someone else has just changed ${theirs}. Nothing was saved. Save again to replace that.`);
    }
    if (change) {
      await patch(path, change);
    }
  }

  return formDialog(`Correct trial ${trial.id}`, "Save", send, parts.elements);
}

export function withdrawTrial({ id }, trial) {
  let [first, last] = [trial.id, trial.id];
  const together = trial.addedWith && trial.addedWith[1] > trial.addedWith[0];
  const choose = (all) => ([first, last] = all ? trial.addedWith : [trial.id, trial.id]);
  return formDialog(
    `Withdraw trial ${trial.id}?`,
    "Withdraw",
    () => remove(`studies/${id}/trials?first=${first}&last=${last}`).then(() => {}),
    h("p.muted", "The study forgets it for good, and gets back any budget that it spent. To mend a value, correct it instead."),
    together && checkbox(`Withdraw all that were loaded with it: trials ${trial.addedWith.join(" to ")}`, false, choose),
  );
}

/** @param {(count: number, fixed: object) => Promise<void>} ask */
export function askForSeveral({ request }, ask) {
  const count = numberField("count", "How many", { value: Math.max(2, Math.min(request.workers, 96)), whole: true });
  const fixed = fixedFields(request.problem);

  function send() {
    const wanted = count.read();
    if (!Number.isInteger(wanted) || wanted < 1 || wanted > MOST_AT_THE_BENCH) {
      throw fault("count", `must be a whole number from 1 to ${MOST_AT_THE_BENCH}`);
    }
    return ask(wanted, fixed.read());
  }

  return formDialog(
    "Ask for several trials",
    "Ask",
    send,
    h("div.fields", count.element),
    h("p.muted", "Fix what they must all share, such as the temperature of one oven. The study chooses the rest."),
    group("fixed", fixed.element),
  );
}

export function addTrial({ id, request }) {
  const help = "With a result, the study learns from it and spends no budget. Without one, it is the next to try.";
  const parts = trialParts("trials[0].", request.problem, null, help);
  const send = async () => (await post(`studies/${id}/trials`, { trials: [parts.read()] })).warnings;
  return formDialog("Add a trial of your own", "Add trial", send, parts.elements);
}

export function loadTable({ id, request: { problem } }) {
  const names = [...problem.variables, ...problem.objectives].map(({ name }) => name).concat(problem.constraints ?? []);
  const file = h("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx" });
  const pasted = codeField("", "Or paste rows from a spreadsheet", { placeholder: names.join("\t") });
  const options = tableOptions();
  let keepsRepeats = false;
  const headings = h(
    "p.muted",
    "A row for each trial, under the headings ",
    names.map((name, k) => [k > 0 && ", ", h("code", name)]),
    ". Earlier results spend no budget; a row without a result is tried next. ",
    "To tell many open trials at once, fill their results into the Trials CSV and load that.",
  );

  async function send() {
    const table = file.files[0] ?? (pasted.read() && new Blob([pasted.read()]));
    if (!table) {
      throw fault("table", "Choose a file, or paste rows with their headings.");
    }
    const form = formOf({ table, ...options.read(), repeats: keepsRepeats ? "keep" : "skip" });
    const { accepted, told, warnings } = await post(`studies/${id}/trials`, form);
    const added = [
      told.length > 0 && `Told the results of ${plural(told.length, "open trial")}.`,
      (accepted > 0 || told.length === 0) && `Added ${plural(accepted, "trial")}.`,
    ]
      .filter(Boolean)
      .join(" ");
    return warnings.length > 0 ? [added, ...warnings] : toast(added);
  }

  return formDialog(
    "Load a table",
    "Load",
    send,
    headings,
    group("table", h("div.stack", field("", "CSV or Excel file", file), pasted.element)),
    checkbox("Keep repeats: rows like those of an earlier table are new measurements", false, (keep) => (keepsRepeats = keep)),
    options.element,
  );
}

export function changeStudy({ id, request, status }) {
  const own = (name, label, options) => numberField(name, label, { value: request[name], ...options });
  const settings = fieldGrid({
    budget: own("budget", "Budget", { whole: true, help: "A larger one reopens a study that has spent its own." }),
    workers: own("workers", "Trials at once", { whole: true }),
    timeLimitSeconds: own("timeLimitSeconds", "Time limit in seconds", { placeholder: "none" }),
    ...settingFields(request, "name", "tags"),
  });
  const before = settings.read();
  const removed = { timeLimitSeconds: 0, name: "", tags: [] };
  let resumes = status === "CANCELLED";

  async function send() {
    const changed = Object.entries(settings.read())
      .filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name]))
      .map(([name, value]) => [name, value ?? removed[name]]);
    await patch(`studies/${id}`, Object.fromEntries(changed));
    if (resumes) {
      await post(`studies/${id}/resume`);
    }
  }

  const resume = resumes && checkbox("Resume the study, which was cancelled", true, (wanted) => (resumes = wanted));
  return formDialog("Change the study", "Save", send, settings.element, resume);
}
