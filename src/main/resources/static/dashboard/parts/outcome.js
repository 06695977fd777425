/** What a job's answer is worth. Only what was proved is green. */

import { h } from "../core/dom.js";
import { number } from "../core/format.js";
import { badge, hasEnded } from "./work.js";

export const OUTCOMES = {
  OPTIMAL: { label: "Proved optimal", tone: "good" },
  BEST_FOUND: { label: "Best found", tone: "plain" },
  INFEASIBLE: { label: "Impossible", tone: "bad" },
  UNBOUNDED: { label: "Unbounded", tone: "bad" },
  NO_SOLUTION: { label: "No solution found", tone: "bad" },
};

/** Whether its point is an answer, and not only where the search gave up. */
export function hasAnswer(job) {
  return job.outcome ? OUTCOMES[job.outcome].tone !== "bad" : job.best?.feasible !== false;
}

/** The outcome, and the status too unless that only says that the job ran to its end. */
export function outcomeBadges(job) {
  const outcome = OUTCOMES[job.outcome];
  return [
    outcome && h("span.badge", { class: outcome.tone, title: job.outcomeReason }, outcome.label),
    outcome && job.status !== "SUCCEEDED" && " ",
    !(outcome && job.status === "SUCCEEDED") && badge(job.status),
  ];
}

/** Until the job ends, the bound that an exact method has shown so far, if any. */
export function outcomeNotice(job) {
  const outcome = OUTCOMES[job.outcome];
  if (outcome) {
    return h("p.notice.outcome", { class: outcome.tone }, h("strong", `${outcome.label}.`), " ", job.outcomeReason);
  }
  const bound = !hasEnded(job) && job.proof?.bound != null && `Nothing can be better than ${number(job.proof.bound, 7)}.`;
  return bound && h("p.notice.outcome.plain", h("strong", "Not settled yet."), " ", bound);
}

/** Without the warning that the outcome's reason quotes. */
export function furtherWarnings({ warnings, outcomeWarning }) {
  return warnings.filter((warning) => warning !== outcomeWarning);
}
