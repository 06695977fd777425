/** The data of a plan: files that are dropped or chosen, and the sets and numbers read from them, which can be changed. */

import { formOf, post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { count, plural } from "../core/format.js";
import { field } from "../forms/field.js";
import { attempt, onDrop } from "../forms/form.js";
import { tableOptions } from "../forms/table-options.js";
import { typedNumber } from "../forms/typed.js";
import { button, confirmed } from "../parts/actions.js";
import { axesOver, labelledTable } from "../parts/labelled.js";
import { card, facts } from "../parts/layout.js";
import { notices } from "../parts/work.js";
import { valueAt } from "./values.js";

const MOST_COLUMNS = 25;
const MOST_LABELS = 12;
const LONGEST_DRAFT = 500_000;
const PAUSE_MILLISECONDS = 300;
const HELP =
  "A workbook, or a CSV file for each table. The first column holds labels, such as products, under the name of their set. " +
  "A matrix has labels for headings too; if no other table lists them, write product \\ month in its corner.";

const isWorkbook = (file) => /\.xls[xm]?$/i.test(file.name);

/**
 * @param {{sets: object, definitions: object}} initial
 * @param {() => object} model the rest of the problem so far, whose names tell the server how they are spelt
 * @param {() => void} changed
 */
export function dataCard(initial, model, changed) {
  const chooser = h("input", { type: "file", multiple: true, "data-kept": true });
  const draft = h("textarea", { hidden: true, "aria-label": "The data, as JSON" }); // so that a reload keeps it
  const options = tableOptions({ sheet: "All; or names, with commas", rows: "Such as shops!2-9" });
  const summary = h("div.stack", { role: "alert" });
  const shown = h("div.stack.data");
  const clear = button("Clear the data", clearData, { class: "small" });
  const source = h("div.stack", field("table", "Choose or drop your tables", chooser, HELP), options.element, summary);
  const element = card("Data", clear, h("div.stack", source, shown, draft));
  let files = [];
  let base = initial;
  let data = initial;
  let sound = true;
  let latest = 0;
  let timer;

  /** @param earlier what stays beside the files */
  async function load(chosen, earlier) {
    [files, base, sound] = [chosen, earlier, false];
    const turn = ++latest;
    const answer = files.length > 0 ? post("tables/sets", upload()) : Promise.resolve({ warnings: [] });
    const read = await answer.catch(() => null);
    if (turn !== latest) {
      return;
    }
    await attempt(source, summary, () => answer.catch(besideTheFiles), { quietly: true });
    sound = read !== null;
    data = { sets: { ...base.sets, ...read?.sets }, definitions: { ...base.definitions, ...read?.definitions } };
    draw(read);
    edited();
  }

  async function clearData() {
    if (await confirmed("Clear the data?", "Numbers that you changed here are lost. The model stays.", "Clear")) {
      chooser.focus();
      await load([], { sets: {}, definitions: {} });
    }
  }

  function edited() {
    const json = JSON.stringify(data);
    draft.value = json.length <= LONGEST_DRAFT ? json : "too large";
    draft.dispatchEvent(new Event("change", { bubbles: true }));
    changed();
  }

  function restore() {
    if (draft.value.startsWith("{")) {
      base = data = JSON.parse(draft.value);
      draw();
      changed();
    } else {
      chooser.removeAttribute("data-kept");
    }
  }

  function upload() {
    const form = formOf({ request: JSON.stringify({ problem: { ...model(), sets: base.sets } }), ...options.read() });
    files.forEach((file) =>
      form.set(file === files.find(isWorkbook) ? "table" : file.name.replace(/\.\w+$/, ""), file),
    );
    return form;
  }

  /** A workbook replaces all tables. Another file joins them, or replaces the one of its name. */
  function take(chosen) {
    const numbers = Object.fromEntries(
      Object.entries(data.definitions).filter(([, value]) => typeof value === "number"),
    );
    return chosen.some(isWorkbook)
      ? load(chosen, { sets: {}, definitions: numbers })
      : load([...files.filter(({ name }) => !chosen.some((file) => file.name === name)), ...chosen], base);
  }

  function draw(read) {
    const entries = Object.entries(data.definitions);
    const numbers = entries.filter(([, value]) => typeof value === "number");
    const over = entries.filter(([, value]) => typeof value !== "number");
    const groups = Map.groupBy(over, ([name, value]) =>
      value.over.length === 1 ? `set ${value.over[0]}` : `matrix ${name}`,
    );
    clear.hidden = entries.length + Object.keys(data.sets).length + files.length === 0;
    // Not patched, since a box that has been typed into would keep its text.
    shown.replaceChildren();
    render(
      shown,
      sound && [
        files.length > 0 &&
          h(
            "p.muted",
            `Read from ${files.map(({ name }) => name).join(", ")}. A number that you change here counts for this run.`,
          ),
        read && notices(read),
        facts(Object.entries(data.sets).map(([name, labels]) => [h("code", name), someLabels(labels)])),
        numbers.length > 0 &&
          facts(
            numbers.map(([name, value]) => [
              h("code", name),
              box(name, value, (typed) => (data.definitions[name] = typed)),
            ]),
          ),
        h("div.sheets", [...groups.values()].map(sheet)),
      ],
    );
  }

  function sheet(definitions) {
    const axes = axesOver(definitions[0][1].over, data.sets);
    function cell(name, places) {
      const definition = data.definitions[name];
      const label = `${name}[${places.map((place, k) => axes[k].labels[place]).join(", ")}]`;
      return box(
        label,
        valueAt(definition, places),
        (typed) => (valueAt(definition, places.slice(0, -1))[places.at(-1)] = typed),
      );
    }
    return labelledTable(
      definitions.map(([name]) => name),
      axes,
      cell,
      MOST_COLUMNS,
    );
  }

  function box(label, value, set) {
    function oninput({ target }) {
      const typed = typedNumber(target.value) ?? null;
      target.classList.toggle("wordy", typeof typed === "string");
      set(typed);
      edited();
    }
    const text = typeof value === "number" ? Number(value.toPrecision(12)) : (value ?? "");
    return h("input.cell", { type: "text", value: String(text), "aria-label": label, "data-no-draft": true, oninput });
  }

  chooser.addEventListener("change", () => {
    const chosen = [...chooser.files];
    chooser.value = ""; // so that a newer file of the same name counts as a change
    return chosen.length > 0 && take(chosen);
  });
  options.element.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => files.length > 0 && load(files, base), PAUSE_MILLISECONDS);
  });
  draft.addEventListener("input", restore);
  onDrop(element, (dropped) => take([...dropped]));
  draw();
  return { element, read: () => data, isSound: () => sound };
}

/** The server faults a CSV file under its own name, and here all files share one field. */
function besideTheFiles(error) {
  error.faults?.forEach(
    (fault) => (fault.field = /^(sheet|rows|decimal|dates|encoding)$/.test(fault.field) ? fault.field : "table"),
  );
  throw error;
}

function someLabels(labels) {
  const more = labels.length - MOST_LABELS;
  return `${labels.slice(0, MOST_LABELS).join(", ")}${more > 0 ? ` and ${count(more)} more` : ""} (${plural(labels.length, "label")})`;
}
