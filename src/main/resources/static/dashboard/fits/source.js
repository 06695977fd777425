/** The table of a new fit: dropped, chosen or pasted, and shown as the server reads it. */

import { formOf, post } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { NOTHING, plural, variable } from "../core/format.js";
import { codeField, field } from "../forms/field.js";
import { attempt, onDrop } from "../forms/form.js";
import { tableOptions } from "../forms/table-options.js";
import { card, table } from "../parts/layout.js";
import { notices } from "../parts/work.js";

const ROWS_SHOWN = 6;
const PAUSE_MILLISECONDS = 300;

/**
 * @param {string} text to begin with
 * @param {() => void} onRead is called whenever the table has been read anew
 */
export function tableSource(text, onRead) {
  const pasted = codeField("table", "Or paste it", { value: text, placeholder: "time,temp\n0,90\n5,71" });
  const box = pasted.element.querySelector("textarea");
  const chooser = h("input", { type: "file" });
  const options = tableOptions();
  const summary = h("div.stack", { role: "alert" });
  const preview = h("div.stack.preview");
  const element = card(
    "Table",
    null,
    h(
      "div.stack",
      field("", "Choose or drop a file", chooser, "CSV, tab- or space-separated text, or an .xlsx workbook."),
      pasted.element,
      options.element,
      summary,
      preview,
    ),
  );
  let columns;
  let timer;
  let latest = 0;

  function read() {
    const typed = pasted.read();
    return { table: chooser.files[0] ?? (typed && new Blob([typed])), ...options.read() };
  }

  async function show() {
    const mine = ++latest;
    const fields = read();
    const answer = fields.table ? post(`tables?limit=${ROWS_SHOWN}`, formOf(fields)) : null;
    const sheet = await answer?.catch(() => null);
    if (mine === latest) {
      render(preview, sheet && asRead(sheet));
      columns = sheet?.columns.map(({ name }) => name);
      onRead();
      await attempt(element, summary, () => answer, { quietly: true });
    }
  }

  element.addEventListener("input", ({ target }) => {
    if (target === box) {
      chooser.value = "";
    } else if (target === chooser) {
      box.value = "";
    }
    clearTimeout(timer);
    timer = setTimeout(show, PAUSE_MILLISECONDS);
  });
  onDrop(element, (files) => {
    chooser.files = files;
    chooser.dispatchEvent(new Event("input", { bubbles: true }));
  });
  box.rows = 4;
  show();
  return { element, read, columns: () => columns };
}

function asRead(sheet) {
  const columns = sheet.columns.map(({ name, heading, values }) => ({
    title: [h("code", name), heading && heading !== name && h("div", heading)],
    cell: (_, row) => (values[row] === null ? NOTHING : variable(values[row], 1, 10)),
    style: values.some((value) => typeof value === "number") ? "num" : undefined,
  }));
  const size = `${plural(sheet.rows, "row")} and ${plural(columns.length, "column")}`;
  return [
    h("p.muted", `Read as ${size}. A model calls the columns by these names.`),
    table("The table as read", columns, sheet.columns[0].values),
    notices(sheet),
  ];
}
