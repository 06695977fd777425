/** Adds the results of an algorithm that ran elsewhere, and removes them. */

import { formOf, post, remove } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { words } from "../core/format.js";
import { field, fieldGrid, textField } from "../forms/field.js";
import { attempt, onSubmit } from "../forms/form.js";
import { tableOptions } from "../forms/table-options.js";
import { button, confirmed, toast } from "../parts/actions.js";
import { card } from "../parts/layout.js";

/** @param {() => Promise<void>} changed reads the report again */
export function uploadsCard(id, changed) {
  const path = `experiments/${id}/results`;
  const advice = h("p.help");
  const uploaded = h("div.actions");
  const summary = h("div.stack", { role: "alert" });
  const file = h("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx" });
  const texts = fieldGrid({ label: textField("label", "Label", { placeholder: "My method" }) });
  const options = tableOptions();

  async function send() {
    const { runs } = await post(path, formOf({ table: file.files[0] ?? "", ...texts.read(), ...options.read() }));
    form.reset();
    toast(`Runs added: ${runs}.`);
    await changed();
  }

  async function withdraw(label) {
    if (await confirmed(`Remove ${label}?`, "Its uploaded results leave the report.", "Remove")) {
      await remove(`${path}?${new URLSearchParams({ label })}`);
      await changed();
    }
  }

  const form = h(
    "form.stack",
    { novalidate: true, onsubmit: onSubmit(() => attempt(form, summary, send)) },
    advice,
    field("table", "Table of results", file),
    texts.element,
    options.element,
    summary,
    h("div.actions", h("button", "Add to the comparison")),
    uploaded,
  );

  function update({ benchmarks, uploaded: labels }) {
    const metrics = [...new Set(benchmarks.map(({ metric }) => words(metric).toLowerCase()))].join(" or ");
    render(
      advice,
      `A spreadsheet or CSV file with the columns benchmark (such as ${benchmarks[0].label}), run, and value (the ${metrics}). `,
      "Columns f1, f2 and so on may give the objectives instead, and a violation above 0 marks a row as infeasible. ",
      "With a column evaluations, a run may have many rows, which become its curve.",
    );
    render(
      uploaded,
      labels.map((label) => button(`Remove ${label}`, () => withdraw(label), { class: "small" })),
    );
  }

  return { element: card("Your own algorithm", null, form), update };
}
