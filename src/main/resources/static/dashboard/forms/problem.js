/** The editor for the user's own problem: with formulas for a job, and without them for a study. */

import { evaluate } from "../core/api.js";
import { h, render } from "../core/dom.js";
import { isAbort, viewSignal } from "../core/lifetime.js";
import {
  choiceField,
  commaList,
  fault,
  fieldGrid,
  group,
  numberField,
  numberOrText,
  showFaults,
  textField,
} from "./field.js";
import { constraintRow, definitionRow, objectiveRow, variableRow } from "./problem-rows.js";
import { rowList } from "./rows.js";

const TYPING_PAUSE_MILLISECONDS = 350;
const AIMS = [
  ["single", "The best point"],
  ["global", "Every global optimum"],
  ["all", "Every optimum, local ones too"],
  ["dynamic", "A best point that moves"],
];
const YES_OR_NO = [
  [true, "Yes"],
  [false, "No"],
];
const SYNTAX =
  "Use + - * / ^, sqrt, exp, log, sin, abs, min, max, pi, if(c, a, b) and sum(i, 1, n, x[i]^2). Vectors count from 1.";

/** @param {boolean} withFormulas */
export function problemEditor(initial, withFormulas) {
  const variables = rowList("problem.variables", "variable", initial.variables, variableRow);
  const definitions = rowList(
    "problem.definitions",
    "definition",
    Object.entries(initial.definitions ?? {}),
    definitionRow,
  );
  const objectives = rowList("problem.objectives", "objective", initial.objectives, objectiveRow(withFormulas));
  const constraints = rowList(
    "problem.constraints",
    "constraint",
    initial.constraints ?? [],
    constraintRow(withFormulas),
  );
  const options = optionFields(initial, withFormulas);
  const verdict = h("div.verdict", { role: "status" });
  const section = (title, help, part) => h("fieldset", h("legend", title), help && h("p.help", help), part.element);
  const element = group(
    "problem",
    section("Variables", null, variables),
    withFormulas && section("Definitions", "Names for parts that you use more than once, and for data.", definitions),
    section(
      "Objectives",
      withFormulas ? SYNTAX : "What you will measure. Two or more give a front of trade-offs.",
      objectives,
    ),
    section("Constraints", null, constraints),
    options.element,
    withFormulas && verdict,
  );

  function read() {
    const pairs = definitions.read();
    const repeated = pairs.find(([name], i) => pairs.findIndex(([other]) => other === name) < i);
    if (repeated) {
      throw fault(`problem.definitions.${repeated[0]}`, "is defined twice; give each definition a name of its own");
    }
    const comparisons = constraints.read();
    return {
      variables: variables.read(),
      definitions: pairs.length > 0 ? Object.fromEntries(pairs) : undefined,
      objectives: objectives.read(),
      constraints: comparisons.length > 0 ? comparisons : undefined,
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
  return { element, read, kind: () => options.read().kind };
}

/** The settings of a problem as a whole. Those that do not apply are hidden, and left out of the request. */
function optionFields(initial, withFormulas) {
  const point = (text) => (text.trim() ? commaList(text, numberOrText) : undefined);
  const parts = {
    aim: choiceField("problem.kind", "Look for", AIMS, {
      value: initial.kind === "multimodal" ? (initial.optima ?? "global") : initial.kind,
    }),
    changeEvery: numberField("problem.changeEvery", "Change every", {
      value: initial.changeEvery,
      help: "Evaluations after which t, which formulas may use, rises by 1.",
    }),
    informed: choiceField("problem.informed", "Tell the algorithm of each change", YES_OR_NO, {
      value: initial.informed,
    }),
    referencePoint: textField("problem.referencePoint", "Reference point", {
      value: initial.referencePoint?.join(", "),
      placeholder: "derived from the front",
      help: "The worst value of interest for each objective, for the hypervolume.",
      parse: point,
    }),
    equalityTolerance: numberField("problem.equalityTolerance", "Equality tolerance", {
      value: initial.equalityTolerance,
      placeholder: "1e-4",
      help: "How far apart the sides of an == constraint may be.",
    }),
    noisy: choiceField("problem.noisy", "Noisy", YES_OR_NO.toReversed(), {
      value: initial.noisy,
      help: "Whether one point can give different results, and so may be asked for again.",
    }),
  };
  return {
    element: fieldGrid(parts).element,

    arrange(objectives) {
      const moves = withFormulas && objectives < 2 && parts.aim.read() === "dynamic";
      const applies = {
        aim: objectives < 2,
        changeEvery: moves,
        informed: moves,
        referencePoint: objectives > 1,
        equalityTolerance: withFormulas,
        noisy: !withFormulas,
      };
      Object.entries(parts).forEach(([name, part]) => (part.element.hidden = !applies[name]));
    },

    read() {
      const shown = Object.entries(parts).filter(([, part]) => !part.element.hidden);
      const { aim = "multi-objective", ...rest } = Object.fromEntries(shown.map(([name, part]) => [name, part.read()]));
      return aim === "global" || aim === "all" ? { kind: "multimodal", optima: aim, ...rest } : { kind: aim, ...rest };
    },
  };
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
