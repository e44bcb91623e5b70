// Every allocation of a small problem, and the definitions of the manual written out plainly.
import fc from "fast-check";
import { compare, multiply, whole } from "../../server/src/auction/decimal";
import { brokenBundleRule, obeysRules } from "../../server/src/auction/rules";
import { worth } from "../../server/src/auction/valuation";
import { compareWelfare } from "../../server/src/auction/welfare";
import { additive, problems, subsets, welfareOf } from "../solver/support";

export const PATIENT = { now: () => 0, isCancelled: () => false };
export const NO_LIMIT = { timeLimit: 0 };

/** A host that cancels once it has been asked this often. */
export const cancelling = (looks) => ({ now: () => 0, isCancelled: () => looks-- <= 0 });

const tables = (agents, items, value) =>
  fc
    .noBias(fc.array(fc.array(value, { minLength: items, maxLength: items }), { minLength: 2, maxLength: agents }))
    .map(additive);

/** With every kind of rule, and tables whose values are close or often equal. */
export const PROBLEMS = {
  "goals and rules": problems({ agents: 3, items: 5 }),
  "seats and minimums": problems({ agents: 3, items: 4, seats: true }),
  "few values": tables(3, 6, fc.nat(2)),
  "close values": tables(3, 6, fc.integer({ min: 10, max: 16 })),
};

/** Those that obey the rules, and give out each item without a seats rule that somebody may take. */
export function everyAllocation(problem) {
  const bundles = subsets(problem.items.length);
  const fits = (earlier) => (item) =>
    earlier.filter((other) => other.includes(item)).length < (problem.seats[item]?.most ?? 1);
  const all = problem.agents.reduce(
    (partial, _, agent) => {
      const allowed = bundles.filter((bundle) => !brokenBundleRule(problem, agent, bundle));
      return partial.flatMap((earlier) =>
        allowed.filter((bundle) => bundle.every(fits(earlier))).map((bundle) => [...earlier, bundle]),
      );
    },
    [[]],
  );
  return all.filter((allocation) => isComplete(problem, allocation));
}

export function isComplete(problem, allocation) {
  const mayTake = (item) => (bundle, agent) =>
    !brokenBundleRule(
      problem,
      agent,
      [...bundle, item].sort((a, b) => a - b),
    );
  const isKeptBack = (seats, item) => !seats && !allocation.flat().includes(item) && allocation.some(mayTake(item));
  return obeysRules(problem, allocation) && !problem.seats.some(isKeptBack);
}

export function optimaOf(problem, allocations) {
  const valued = allocations.map((allocation) => ({ allocation, welfare: welfareOf(problem, allocation) }));
  const best = valued
    .map(({ welfare }) => welfare)
    .sort(compareWelfare)
    .at(-1);
  return valued.filter(({ welfare }) => compareWelfare(welfare, best) === 0).map(({ allocation }) => allocation);
}

export const areAsGood = (problem, a, b) => compareWelfare(welfareOf(problem, a), welfareOf(problem, b)) === 0;

export function isEnvyFree({ agents }, allocation) {
  return agents.every(({ goals, entitlement }, agent) =>
    allocation.every((bundle, other) => {
      const [theirs, own] = [worth(goals, bundle), worth(goals, allocation[agent])];
      if (compare(theirs, worth(goals, [])) === 0) return true;
      return compare(multiply(theirs, whole(entitlement)), multiply(own, whole(agents[other].entitlement))) <= 0;
    }),
  );
}
