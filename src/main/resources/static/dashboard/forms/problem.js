/** The editor for the user's own problem: with formulas for a job, and without them for a study. */

import { evaluate } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { isAbort, viewSignal } from "../core/lifetime.js";
import { fault, showFaults } from "./faults.js";
import { group } from "./field.js";
import { optionFields } from "./problem-options.js";
import { constraintRow, definitionRow, measuredConstraintRow, objectiveRow, ruleRow } from "./problem-rows.js";
import { conditionList, variableList } from "./problem-variables.js";
import { rowList } from "./rows.js";

const TYPING_PAUSE_MILLISECONDS = 350;
const SYNTAX =
  "Use + - * / ^, sqrt, exp, log, sin, abs, min, max, pi, if(c, a, b) and sum(i, 1, n, x[i]^2). Vectors count from 1.";
const VARIABLES_OF_A_JOB =
  "A size of 12 makes a vector, and 3 x 4 a matrix. From, To and Start then also take a list, such as [0, 1, 0].";
const DEFINITIONS =
  "Names for data, and for parts that you use more than once. With a size, the formula gives element i of a vector.";
const CONSTRAINTS = "each(i, 1, 3, x[i] <= 5) is one constraint for each i.";

/** For a model in the names of its tables. */
const BY_NAME = {
  variables: "What you decide. Over names its sets, as in depot, shop. From and To may name a column of the data.",
  definitions: "Parts that you use again or want to see, such as stock. For each takes p in product, m in month.",
  syntax: "sum(p in product, profit[p]*make[p]) adds over a set, and make['chair'] picks a label. m - 1 is the label before m.",
  constraints: "each(m in month, used[m] <= hours[m]) is one constraint for each month. Add where need[s] > 0 after a set to skip labels.",
};

/**
 * @param {boolean} withFormulas
 * @param {(problem: object) => object} [withData] adds sets and data that are kept elsewhere on the page
 */
export function problemEditor(initial, withFormulas, withData) {
  const named = Boolean(withData);
  const list = (name, noun, row, items = initial[name]) => rowList(`problem.${name}`, noun, items ?? [], row);
  const variables = variableList(initial.variables ?? [], withFormulas, named);
  const conditions = conditionList(initial.variables ?? []);
  const definitions = list("definitions", "definition", (entry) => definitionRow(entry, named), Object.entries(initial.definitions ?? {}));
  const objectives = list("objectives", "objective", objectiveRow(withFormulas));
  const constraints = list("constraints", "constraint", withFormulas ? constraintRow : measuredConstraintRow);
  const rules = list("rules", "rule", ruleRow);
  const options = optionFields(initial, withFormulas);
  const verdict = h("div.verdict", { role: "status" });
  const section = (title, help, part) => h("fieldset", h("legend", title), help && h("p.help", help), part.element);
  const sections = withFormulas
    ? [
        section("Variables", named ? BY_NAME.variables : VARIABLES_OF_A_JOB, variables),
        section("Definitions", named ? BY_NAME.definitions : DEFINITIONS, definitions),
        section("Objectives", named ? BY_NAME.syntax : SYNTAX, objectives),
        section("Constraints", named ? BY_NAME.constraints : CONSTRAINTS, constraints),
      ]
    : [
        section("Variables", "What you can set. A start is tried first.", variables),
        section("Objectives", "What you will measure. Two or more give a front of trade-offs.", objectives),
        section("Rules", "Limits that can be computed from the variables. No trial breaks one.", rules),
        section("Constraints", "Limits that you must measure. A trial may turn out to break one.", constraints),
        section("Conditions", "For a variable that matters only beside some values of another.", conditions),
      ];
  const element = group("problem", sections, options.element, withFormulas && verdict);

  const read = () => (named ? withData(readOwn()) : readOwn());

  function readOwn() {
    const pairs = definitions.read();
    const repeated = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
    if (repeated) {
      throw fault(`problem.definitions.${repeated[0]}`, "is defined twice; give each definition a name of its own");
    }
    const unlessEmpty = (items) => (items.length > 0 ? items : undefined);
    return {
      variables: conditions.addTo(variables.read()),
      definitions: pairs.length > 0 ? Object.fromEntries(pairs) : undefined,
      objectives: objectives.read(),
      constraints: unlessEmpty(constraints.read()),
      rules: unlessEmpty(rules.read()),
      ...options.read(),
    };
  }

  const arrange = () => options.arrange(objectives.read().length);
  element.addEventListener("input", arrange);
  element.addEventListener("change", arrange);
  arrange();
  if (withFormulas) {
    checkWhileTyping(element, verdict, read);
  }
  return { element, read, readOwn, kind: () => options.read().kind };
}

/** The server's own compiler does the checking, so the editor can never disagree with it. */
function checkWhileTyping(element, verdict, read) {
  const signal = viewSignal();
  let timer;
  let edits = 0;

  async function check() {
    const edit = edits;
    const error = await Promise.resolve()
      .then(() => evaluate({ problem: read() }))
      .then(
        () => null,
        (refusal) => refusal,
      );
    if (edit === edits && !isAbort(error)) {
      const homeless = showFaults(element, error?.faults ?? []);
      const advice = error?.faults?.length > homeless.length ? "Mend what is marked above." : error?.message;
      render(verdict, error ? h("p.broken", advice) : h("p.sound", "The problem is valid."));
    }
  }

  element.addEventListener("input", () => {
    edits++;
    clearTimeout(timer);
    render(verdict, h("p.muted", "Checking…"));
    timer = setTimeout(() => signal.aborted || check(), TYPING_PAUSE_MILLISECONDS);
  });
}
