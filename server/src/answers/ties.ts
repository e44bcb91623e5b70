// "Is it the only best?": the other optima. Two are the same if they differ in nothing but spare items.
import { type Allocation, has } from "../auction/allocation";
import type { TiesAnswer } from "../auction/answer";
import type { Problem } from "../auction/problem";
import type { StopReason } from "../auction/solution";
import { countingGoals } from "../auction/valuation";
import type { SolveHost } from "../solver/request";
import { Inquiry, type QuestionSettings } from "./inquiry";
import { forbidding, giving, holdings, neededItems } from "./pins";
import { settleSpareItems } from "./spare-items";
import { equalTrades } from "./trades";

export interface TiesSettings extends QuestionSettings {
  /** The most optima to list. */
  readonly count: number;
}

export function findTies(problem: Problem, { count, known, timeLimit }: TiesSettings, host: SolveHost): TiesAnswer {
  const inquiry = new Inquiry(timeLimit, host);
  const first =
    known?.status === "optimal" ? known : inquiry.probe(problem, { explains: true, start: known?.allocation });
  if (first.status !== "optimal") {
    return { first, others: [], hasMore: first.status === "infeasible" ? false : null, status: first.status };
  }
  const { optima, stop } = listOptima(problem, first.allocation, count + 1, inquiry);
  return {
    first,
    others: optima.slice(1, count),
    hasMore: stop ? null : optima.length > count,
    status: stop ?? "optimal",
  };
}

/** Up to `most` optima, `first` among them. Without `stop`, a shorter list has them all. */
export function listOptima(
  problem: Problem,
  first: Allocation,
  most: number,
  inquiry: Inquiry,
): { optima: Allocation[]; stop?: StopReason } {
  const optima = [first];
  const keys = new Set([outcomeKey(problem, first)]);
  const add = (allocation: Allocation) => {
    const settled = settleSpareItems(problem, allocation, first);
    const key = outcomeKey(problem, settled);
    if (!keys.has(key)) optima.push(settled);
    keys.add(key);
  };
  const search = partition(problem, first, inquiry);
  for (let traded = 0; optima.length < most;) {
    for (const found of traded < optima.length ? equalTrades(problem, optima[traded++]) : []) {
      add(found);
      if (optima.length === most || inquiry.stopReason()) break;
    }
    if (optima.length === most) break;
    const stop = inquiry.stopReason();
    if (stop) return { optima, stop };
    if (traded < optima.length) continue;
    const next = search.next();
    if (next.done) return { optima, stop: next.value };
    add(next.value);
  }
  return { optima };
}

/** Says which goals count. */
export function outcomeKey({ agents }: Problem, allocation: Allocation): string {
  const counting = agents.map(({ goals }, agent) => {
    const counts = new Set(countingGoals(goals, allocation[agent]));
    return goals.flatMap((goal, index) => (counts.has(goal) ? [index] : []));
  });
  return counting.join(";");
}

/**
 * Lawler's partition. Any other optimum lacks one of the holdings that this one needs, so it lies in the part where that
 * is the first that it lacks. The last parts come first, since they leave the least open.
 */
function* partition(
  problem: Problem,
  optimum: Allocation,
  inquiry: Inquiry,
): Generator<Allocation, StopReason | undefined> {
  const needed = holdings(neededItems(problem, optimum)).filter(
    ({ agent, item }) => !has(problem.agents[agent].given, item),
  );
  for (let at = needed.length - 1; at >= 0; at--) {
    const part = forbidding(giving(problem, needed.slice(0, at)) as Problem, needed[at]);
    const { match, stop } = inquiry.match(part, optimum);
    if (match) yield match;
    const reason = match ? yield* partition(part, match, inquiry) : (stop ?? inquiry.stopReason());
    if (reason) return reason;
  }
  return undefined;
}
