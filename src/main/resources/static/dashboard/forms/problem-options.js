/** The settings of a problem as a whole. Those that do not apply are hidden, and left out of the request. */

import { choiceField, fieldGrid, numberField, textField } from "./field.js";
import { commaList, numberOrText } from "./typed.js";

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

export function optionFields(initial, withFormulas) {
  const point = (text) => (text.trim() ? commaList(text, numberOrText) : undefined);
  const parts = {
    aim: choiceField("problem.kind", "Look for", AIMS, {
      value: initial.kind === "multimodal" ? (initial.optima ?? "global") : initial.kind,
    }),
    changeEvery: numberField("problem.changeEvery", "Change every", {
      value: initial.changeEvery,
      whole: true,
      help: withFormulas
        ? "Evaluations after which t, which formulas may use, rises by 1."
        : "Trials after which the world is known to change. Leave it blank if you do not know.",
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
      placeholder: "relative",
      help: "How far apart the sides of an == constraint may be. By default, 1e-8 of its terms.",
    }),
    noisy: choiceField("problem.noisy", "Noisy", YES_OR_NO.toReversed(), {
      value: initial.noisy,
      help: "Whether one point can give different results, and so may be asked for again.",
    }),
  };
  return {
    element: fieldGrid(parts).element,

    arrange(objectives) {
      const moves = objectives < 2 && parts.aim.read() === "dynamic";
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
