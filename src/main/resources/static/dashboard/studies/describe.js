/** A study in a few words. */

import { count, plural } from "../core/format.js";

export function title({ request }) {
  return request.name || `Study of ${request.problem.objectives.map((objective) => objective.name).join(", ")}`;
}

export function trialsTold({ progress, request }) {
  return request.budget
    ? `${count(progress.evaluations)} of ${plural(request.budget, "trial")}`
    : plural(progress.evaluations, "trial");
}
