/** Shows, while a model is typed, what each of its names stands for. */

import { post } from "../core/api.js";
import { h, render } from "../core/dom.js";

const PAUSE_MILLISECONDS = 250;
const ROLES = {
  column: "Columns",
  parameter: "Parameters to fit",
  state: "States",
  definition: "Named formulas",
  constant: "Constants",
};

/** @param {() => object} read gives the model, its time and groups, and the table's columns */
export function nameRoles(read) {
  const element = h("div.roles", { "aria-live": "polite" });
  let timer;
  let latest = 0;

  async function show() {
    const mine = ++latest;
    const request = read();
    const answer = request.model && request.columns ? await post("fits/names", request).catch(() => null) : null;
    if (mine === latest) {
      render(element, answer && (answer.incomplete ? h("p.help", `Not complete yet: ${answer.incomplete}.`) : byRole(answer.items)));
    }
  }

  function update() {
    clearTimeout(timer);
    timer = setTimeout(show, PAUSE_MILLISECONDS);
  }

  return { element, update };
}

function byRole(items) {
  const tag = ({ name, role, groups }) => h("code.tag", { class: role }, name, groups.length > 0 && ` for each ${groups.join(" and ")}`);
  return Object.entries(ROLES).map(([role, title]) => {
    const named = items.filter((item) => item.role === role);
    return named.length > 0 && h("p", h("span.muted", `${title}: `), named.map(tag));
  });
}
