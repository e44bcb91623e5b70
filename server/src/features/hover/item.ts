// The hover of an item: who got it, and who wanted it.
import { goalState, NOBODY } from "../../auction/owners";
import { add, type Decimal, isZero, ZERO } from "../../auction/decimal";
import type { Problem } from "../../auction/problem";
import type { Analysis } from "../../language/analysis";
import { bold, escapeMarkdown, lines, paragraphs, table } from "../../text/markdown";
import { counted } from "../../text/numbers";
import type { Result } from "../result";
import { reachOf } from "../unmet-goal";
import { agentList, agentName, amountText, heaviestFirst, itemName, shownName } from "../wording";
import { rowsAround, unprovenNote } from "./parts";

/** An agent's goals that need the item. */
interface Interest {
  readonly agent: number;
  goalCount: number;
  weight: Decimal;
  metWeight: Decimal;
}

export function itemHover(analysis: Analysis, result: Result | undefined, item: number): string {
  const { problem } = analysis;
  const title = bold(`Item ${itemName(problem, item)}`);
  const interests = interestsIn(analysis, result, item);
  const wanted = interests.length === 0 ? "is in no goal" : `is wanted by ${counted(interests.length, "agent")}`;
  const owner = result?.solution.owners[item];
  // The owner leads, so that a long list cannot hide it.
  const listed = heaviestFirst(interests).sort((a, b) => Number(b.agent === owner) - Number(a.agent === owner));
  const rows = rowsAround(listed.length, 0, (index) => {
    const { agent, goalCount, weight } = listed[index];
    const cells = [shownName(problem.agents[agent].name), counted(goalCount, "goal"), amountText(weight)];
    return cells.map(agent === owner ? bold : escapeMarkdown);
  });
  return paragraphs(
    lines(
      `${title} ${result ? fate(result, item, listed.at(0)) : `${wanted}.`}`,
      result && unprovenNote(result),
      ruleNote(problem, item),
    ),
    rows.length > 0 && table("lrr", ["Wanted by", "In", "Worth up to"], rows),
  );
}

function fate({ problem, solution }: Result, item: number, first: Interest | undefined): string {
  const owner = solution.owners[item];
  if (owner === NOBODY) return "went to nobody: the rules leave it no taker.";
  const went = `went to ${bold(agentName(problem, owner))}`;
  if (!first) return `${went} as a spare: it is in no goal.`;
  if (first.agent !== owner || isZero(first.metWeight)) return `${went} as a spare: it completes no goal there.`;
  return `${went}, who would lose ${amountText(first.metWeight)} without it.`;
}

function ruleNote(problem: Problem, item: number): string | false {
  const reach = reachOf(problem);
  const taker = reach.takers.get(item);
  if (taker !== undefined) return escapeMarkdown(`A rule gives it to ${agentName(problem, taker)}.`);
  const barred = problem.agents.flatMap((_, agent) => (reach.isForbidden(agent, item) ? [agent] : []));
  return barred.length > 0 && escapeMarkdown(`A rule forbids it to ${agentList(problem, barred)}.`);
}

/** In the order of the agents. */
function interestsIn({ problem, items }: Analysis, result: Result | undefined, item: number): Interest[] {
  const interests = new Map<number, Interest>();
  for (const { agent, goal } of items[item].goals) {
    const { cube, weight } = problem.agents[agent].goals[goal!];
    const interest = interests.get(agent) ?? { agent, goalCount: 0, weight: ZERO, metWeight: ZERO };
    interests.set(agent, interest);
    interest.goalCount++;
    interest.weight = add(interest.weight, weight);
    const isMet = result && goalState(cube, agent, result.solution.owners) === "met";
    if (isMet) interest.metWeight = add(interest.metWeight, weight);
  }
  return [...interests.values()].sort((a, b) => a.agent - b.agent);
}
