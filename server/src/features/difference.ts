// How one allocation differs from another: the items that move, each agent's gain or loss, and the cost overall.
import { type Allocation, NOBODY } from "../auction/allocation";
import { compare, type Decimal, isZero, subtract, toNumber } from "../auction/decimal";
import { costOf, movesBetween, servedCount } from "../auction/moves";
import type { Problem } from "../auction/problem";
import { utilities } from "../auction/valuation";
import { geometricMean } from "../auction/welfare";
import type { ChangedAgent, Difference } from "../protocol/difference";
import { counted, groupDigits, roundedNumber } from "../text/numbers";
import { agentName, amountText, itemName } from "./wording";

/** A smaller part is not worth its digits. */
const LEAST_PART = 1e-5;

export function difference(problem: Problem, before: Allocation, after: Allocation): Difference {
  const [old, fresh] = [before, after].map((allocation) => utilities(problem, allocation));
  const name = (agent: number) => (agent === NOBODY ? null : agentName(problem, agent));
  const moves = new Map<string, Difference["moves"][number]>();
  const changed = new Set<number>();
  for (const { item, from, to } of movesBetween(problem, before, after)) {
    const group = moves.get(`${from} ${to}`) ?? { from: name(from), to: name(to), items: [] };
    moves.set(`${from} ${to}`, group);
    group.items.push(itemName(problem, item));
    changed.add(from).add(to);
  }
  const agents = problem.agents.flatMap((_, agent) =>
    changed.has(agent) ? [changedAgent(agentName(problem, agent), old[agent], fresh[agent])] : [],
  );
  const unchanged = problem.agents.length - agents.length;
  return { overall: overall(problem, old, fresh), moves: [...moves.values()], agents, unchanged };
}

function changedAgent(name: string, before: Decimal, after: Decimal): ChangedAgent {
  const order = compare(after, before);
  const values = { name, before: amountText(before), after: amountText(after) };
  if (order === 0) return { ...values, change: "same", direction: "same" };
  const size = order > 0 ? subtract(after, before) : subtract(before, after);
  const part = isZero(before) ? "" : ` (${percentText(toNumber(size) / toNumber(before))})`;
  return {
    ...values,
    change: `${order > 0 ? "+" : "−"}${amountText(size)}${part}`,
    direction: order > 0 ? "up" : "down",
  };
}

function overall(problem: Problem, before: readonly Decimal[], after: readonly Decimal[]): string {
  const cost = costOf(problem, before, after);
  if (cost === null) {
    return `It serves ${counted(servedCount(after), "agent")} instead of ${groupDigits(servedCount(before))}.`;
  }
  if (cost === 0) return "Overall, it is exactly as good.";
  const [from, to] = [before, after].map((each) => roundedNumber(geometricMean(problem, each)));
  const means = from === to ? "" : `: the geometric mean ${cost > 0 ? "falls" : "rises"} from ${from} to ${to}`;
  return `Overall, it ${cost > 0 ? "costs" : "gains"} ${percentText(Math.abs(cost))}${means}.`;
}

/** To two digits, but never 100% for less than the whole. */
function percentText(part: number): string {
  if (part < LEAST_PART) return `under ${100 * LEAST_PART}%`;
  const percent = part >= 1 ? Math.round(100 * part) : Math.min(99, Number((100 * part).toPrecision(2)));
  return `${roundedNumber(percent)}%`;
}
