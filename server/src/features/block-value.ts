// An allocation block's current value g and achievable value h, and how they stand against a result.
import { type Allocation, hasAll, holdersOf, seatsOf } from "../auction/allocation";
import { hasMinimums, mostItems, obeysRules } from "../auction/rules";
import { achievableUtilities, utilities } from "../auction/valuation";
import type { AllocationBlock, Analysis } from "../language/analysis";
import { counted, roundedNumber } from "../text/numbers";
import type { Result } from "./result";
import { Score } from "./score";

export interface BlockValue {
  readonly allocation: Allocation;
  /** Those with a free seat. */
  readonly openItems: readonly number[];
  readonly current: Score;
  readonly achievable: Score;
  /** It reads as a whole allocation: the open items can add nothing, or it names every agent and has only seats left, or no room. */
  readonly isSettled: boolean;
  readonly breaksRule: boolean;
  /** It breaks no rule so far, but a minimum is still to be met. */
  readonly lacksMinimum: boolean;
}

const known = new WeakMap<Analysis, Map<AllocationBlock, BlockValue>>();

/** Takes a pass over all goals, once for each block and version. */
export function blockValue(analysis: Analysis, block: AllocationBlock): BlockValue {
  const blocks = known.get(analysis) ?? new Map<AllocationBlock, BlockValue>();
  const value = blocks.get(block) ?? evaluate(analysis, block);
  known.set(analysis, blocks.set(block, value));
  return value;
}

/** A sentence that holds no names. */
export function comparison(value: BlockValue, result: Result): string {
  const { allocation, current, achievable } = value;
  const { title, value: best } = result;
  if (value.breaksRule) return `It breaks a rule, so it does not compete with ${title}.`;

  const target = best.servesAll ? `${title}, ${best.productText}` : title;
  const order = current.compare(best);
  if (value.lacksMinimum && (order >= 0 || value.isSettled))
    return `It leaves a minimum unmet, so it does not compete with ${title}.`;
  if (order > 0) return `It is better than ${target}.`;
  if (order === 0) return `It is as good as ${target}.`;
  if (value.isSettled) return shortfall(current, result, target);
  if (achievable.compare(best) < 0) return `However it is completed, it stays below ${target}.`;
  const agrees = allocation.every((bundle, agent) => hasAll(result.bundles[agent], bundle));
  return agrees ? `It can be completed to ${target}.` : `Its h does not rule out reaching ${target}.`;
}

/** A few words for an inlay hint. */
export function briefComparison(value: BlockValue, result: Result): string | undefined {
  if (value.breaksRule) return "breaks a rule";
  const order = value.current.compare(result.value);
  if (value.lacksMinimum && (order >= 0 || value.isSettled)) return "a minimum is unmet";
  if (order >= 0) return `${order > 0 ? "better than" : "as good as"} ${result.title}`;
  return value.isSettled || value.achievable.compare(result.value) < 0 ? `below ${result.title}` : undefined;
}

function shortfall(own: Score, result: Result, target: string): string {
  const best = result.value;
  if (own.served < best.served) {
    return `It serves ${counted(own.served, "agent")}, where ${result.title} serves ${best.served}.`;
  }
  const share = Math.exp(own.logarithm - best.logarithm);
  // A product of many factors falls off too fast for its percentage to say anything.
  if (share < 0.01) {
    const means = `${roundedNumber(own.geometricMean)} against ${roundedNumber(best.geometricMean)}`;
    return `It is below ${result.title}, with a geometric mean of ${means}.`;
  }
  return `It reaches ${Math.min(99.9, Number((100 * share).toPrecision(3)))}% of ${target}.`;
}

function evaluate({ problem }: Analysis, block: AllocationBlock): BlockValue {
  const allocation = block.bundles();
  const holders = holdersOf(problem, allocation);
  const openItems = holders.flatMap(({ length }, item) => (length < seatsOf(problem, item).most ? [item] : []));
  const namesAll = new Set(block.assignments.map(({ agent }) => agent)).size === problem.agents.length;
  const hasRoom = problem.agents.some((rules, agent) => allocation[agent].length < mostItems(rules));
  const current = new Score(problem, utilities(problem, allocation));
  const achievable = new Score(problem, achievableUtilities(problem, allocation));
  return {
    allocation,
    openItems,
    current,
    achievable,
    isSettled:
      current.compare(achievable) === 0 || (namesAll && (!hasRoom || openItems.every((item) => problem.seats[item]))),
    breaksRule: block.breaksRule,
    lacksMinimum: !block.breaksRule && hasMinimums(problem) && !obeysRules(problem, allocation),
  };
}
