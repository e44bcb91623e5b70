// The solver's one entry: runs the chosen search until it ends or is stopped, and completes its allocation.
import { type Allocation, emptyAllocation } from "../auction/allocation";
import { isZero, logarithm } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { brokenRule, obeysRules } from "../auction/rules";
import type { Solution } from "../auction/solution";
import { utilities } from "../auction/valuation";
import { compareUtilities } from "../auction/welfare";
import { settleSpareItems } from "./completion/spare";
import { findConflict } from "./conflict";
import { Budget, Stopped } from "./core/budget";
import { roundingError } from "./kernel/numbers";
import { meanGap, productGap, type Score, type Search } from "./core/standing";
import { Techniques } from "./core/techniques";
import { TextbookSearch } from "./engines/textbook/search";
import type { SolveHost, SolveSettings } from "./request";
import { AutoSearch } from "./strategy";

export function solveProblem(problem: Problem, settings: SolveSettings, host: SolveHost): Solution {
  const { algorithm, floor, start } = settings;
  const gapOf = meanGap(problem);
  const floorScore = floor && scoreOf(problem, floor);
  const isBelowFloor = ({ served, value }: Score): boolean =>
    floor !== undefined &&
    floorScore !== undefined &&
    ((served - floorScore.served || value - floorScore.value) < 0 ||
      isWorse(problem, search.allocation() ?? floor, floor));
  const budget = new Budget(settings, host, () => {
    const standing = search.standing();
    const { served, value, entitlements } = standing;
    if (served < 0) return undefined;
    const geometricMean = served === 0 ? 0 : Math.exp(value / entitlements);
    return { served, geometricMean, gap: settings.gap && isBelowFloor(standing) ? null : gapOf(standing) };
  });
  const techniques = new Techniques(new Set(), settings.without ?? [], budget);
  const validStart = start && obeysRules(problem, start) ? start : undefined;
  const search: Search =
    algorithm === "auto"
      ? new AutoSearch(problem, budget, techniques, validStart, floorScore)
      : new TextbookSearch(problem, budget, techniques, settings.traceNodes);

  let status = outcomeOf(search);
  const standing = search.standing();
  let gap = status === "optimal" ? productGap(standing) : standing.served < 0 ? null : gapOf(standing);
  let allocation = search.allocation();
  const isExplained = status === "optimal" && !allocation && settings.explains !== false;
  if (allocation) allocation = checked(problem, settleSpareItems(problem, allocation));
  if (status === "optimal" && (!allocation || (floor && isWorse(problem, allocation, floor)))) {
    // Where ties were given up, the gap says that one of them may reach the floor.
    [status, allocation, gap] = ["infeasible", undefined, floor && gap ? gap : null];
  }
  const trace = search.trace?.();
  return {
    status,
    allocation: allocation ?? emptyAllocation(problem),
    obeysRules: allocation !== undefined,
    ...(isExplained && { conflict: findConflict(problem, budget) }),
    gap,
    ...(allocation && gap === null && standing.servedGap ? { servedGap: standing.servedGap } : {}),
    stats: { algorithm, nodes: budget.nodes, milliseconds: budget.milliseconds() },
    techniques: techniques.accounts,
    ...(trace && { trace }),
  };
}

function outcomeOf(search: Search): Solution["status"] {
  try {
    search.run();
    return "optimal";
  } catch (error) {
    if (error instanceof Stopped) return error.reason;
    throw error;
  }
}

/** The parts were checked under folded rules, so this holds the whole against the rules as they were stated. */
function checked(problem: Problem, allocation: Allocation): Allocation {
  const broken = brokenRule(problem, allocation);
  if (broken) throw new Error(`its allocation breaks a '${broken.kind}' rule.`);
  return allocation;
}

/** The value errs downwards. */
function scoreOf(problem: Problem, allocation: Allocation): Score {
  const terms = utilities(problem, allocation).flatMap((utility, agent) =>
    isZero(utility) ? [] : [problem.agents[agent].entitlement * logarithm(utility)],
  );
  const value = terms.reduce((sum, term) => sum + term, 0);
  const magnitude = terms.reduce((sum, term) => sum + Math.abs(term) + LOGARITHM_ERROR, 0);
  return { served: terms.length, value: value - roundingError(terms.length, magnitude) };
}

/** A logarithm of a decimal is a difference of two that may be this large, times an entitlement. */
const LOGARITHM_ERROR = 1e5;

function isWorse(problem: Problem, allocation: Allocation, other: Allocation): boolean {
  return compareUtilities(problem, utilities(problem, allocation), utilities(problem, other)) < 0;
}
