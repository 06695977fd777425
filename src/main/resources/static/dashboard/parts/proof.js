/** What an exact method has shown, in plain words. */

import { h } from "../core/dom.js";
import { number } from "../core/format.js";

const VERDICTS = {
  optimal: [".good", "Proved optimal.", "No plan that meets the constraints is better than this one."],
  infeasible: [
    ".bad",
    "Proved impossible.",
    "No plan meets all the constraints. The nearest miss is shown, with the constraints that it breaks.",
  ],
  unbounded: [
    ".bad",
    "There is no best plan.",
    "The objective can be improved without end, so a bound or a constraint is probably missing.",
  ],
};

/** @param {boolean} ended whether the job has */
export function proofNotice(job, ended) {
  if (!job.proof) {
    return null;
  }
  const [tone, verdict, meaning] = VERDICTS[job.proof.status] ?? gap(job, ended);
  return h(`p.notice.proof${tone}`, h("strong", verdict), " ", meaning);
}

function gap({ proof, best }, ended) {
  const found = best?.feasible;
  const sentences = [
    !found && "No plan that meets the constraints has been found, and none has been ruled out.",
    proof.bound != null && `No plan can be better than ${number(proof.bound, 7)}.`,
    found && proof.gap != null && `So this one is at most ${share(proof.gap)} from the best.`,
    found && proof.bound == null && "A better plan may exist.",
    ended && "A larger budget or time limit may settle it.",
  ];
  return ["", ended ? "Not proved optimal." : "Not proved yet.", sentences.filter(Boolean).join(" ")];
}

/** Rounded up, since it is a limit. */
function share(fraction) {
  const unit = fraction > 0 ? 10 ** (Math.floor(Math.log10(100 * fraction)) - 1) : 1;
  return `${number(Math.ceil((100 * fraction) / unit - 1e-9) * unit, 2)}%`;
}
