// "What would it take?": the optimum under further rules, as near to the present one as it can be.
import type { WhatIfAnswer } from "../auction/answer";
import type { Problem } from "../auction/problem";
import type { SolveHost } from "../solver/request";
import { closestOptimum } from "./closest";
import { Inquiry, type QuestionSettings } from "./inquiry";
import { settleSpareItems } from "./spare-items";

export interface WhatIfSettings extends QuestionSettings {
  /** The problem with the further rules. It has the same agents and items. */
  readonly changed: Problem;
}

export function whatIf(problem: Problem, settings: WhatIfSettings, host: SolveHost): WhatIfAnswer {
  const { changed } = settings;
  const inquiry = new Inquiry(settings.timeLimit, host);
  const before = inquiry.firstSolve(problem, settings.known);
  const after = inquiry.solve(changed, { start: before.obeysRules ? before.allocation : undefined });
  if (!before.obeysRules || !after.obeysRules) return { before, after };
  const allocation =
    after.status === "optimal"
      ? closestOptimum(changed, after.allocation, before.allocation, inquiry)
      : settleSpareItems(changed, after.allocation, before.allocation);
  return { before, after: { ...after, allocation } };
}
