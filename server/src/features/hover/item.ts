// The hover of an item: who got it, and who wanted it.
import { has, seatsOf } from "../../auction/allocation";
import { type Decimal, subtract } from "../../auction/decimal";
import type { Goal, Problem } from "../../auction/problem";
import { totalWeight, worth } from "../../auction/valuation";
import type { Analysis } from "../../language/analysis";
import { rangeText } from "../../report/rule-text";
import { bold, escapeMarkdown, lines, paragraphs, table } from "../../text/markdown";
import { counted } from "../../text/numbers";
import type { Result } from "../result";
import { seatsText } from "../seats";
import { reachOf } from "../unmet-goal";
import { agentList, agentName, amountText, heaviestFirst, itemName, shownName } from "../wording";
import { rowsAround, unprovenNote } from "./parts";

/** An agent's goals that need the item. */
interface Interest {
  readonly agent: number;
  readonly goalCount: number;
  readonly weight: Decimal;
}

/** A class fits, and the result view's roster has the rest. */
const MOST_HOLDERS = 40;

export function itemHover(analysis: Analysis, result: Result | undefined, item: number): string {
  const { problem } = analysis;
  const title = bold(`Item ${itemName(problem, item)}`);
  const interests = interestsIn(analysis, item);
  const wanted = interests.length === 0 ? "is in no goal" : `is wanted by ${counted(interests.length, "agent")}`;
  const holds = (agent: number) => has(result?.holders[item] ?? [], agent);
  // A sole owner leads, so that a long list cannot hide it.
  const listed = heaviestFirst(interests);
  if (result?.holders[item].length === 1) listed.sort((a, b) => Number(holds(b.agent)) - Number(holds(a.agent)));
  const rows = rowsAround(listed.length, 0, (index) => {
    const { agent, goalCount, weight } = listed[index];
    const cells = [shownName(problem.agents[agent].name), counted(goalCount, "goal"), amountText(weight)];
    return cells.map(holds(agent) ? bold : escapeMarkdown);
  });
  const seats = problem.seats[item];
  return paragraphs(
    lines(
      `${title} ${result ? fate(result, item, interests.length > 0) : `${wanted}.`}`,
      result && unprovenNote(result),
      seats && !result && `It goes to ${rangeText(seats, "agent")}.`,
      ...ruleNotes(problem, item),
    ),
    rows.length > 0 && table("lrr", ["Wanted by", "In", "Worth up to"], rows),
  );
}

function fate(result: Result, item: number, isWanted: boolean): string {
  const { problem, bundles, utilities } = result;
  const holders = result.holders[item];
  if (seatsOf(problem, item).most > 1) {
    const names = holders.length > 0 ? `: ${escapeMarkdown(agentList(problem, holders, MOST_HOLDERS))}` : "";
    return `has ${bold(seatsText(result, [item]))}${names}.`;
  }
  if (holders.length === 0) {
    return `went to nobody: ${problem.seats[item] ? "no seat of it is filled" : "the rules leave it no taker"}.`;
  }
  const [owner] = holders;
  const went = `went to ${bold(agentName(problem, owner))}`;
  if (!isWanted) return `${went} as a spare: it is in no goal.`;
  if (result.isSpare(owner, item)) return `${went} as a spare: it completes no goal there.`;
  const rest = bundles[owner].filter((other) => other !== item);
  return `${went}, who would lose ${amountText(subtract(utilities[owner], worth(problem.agents[owner].goals, rest)))} without it.`;
}

function ruleNotes(problem: Problem, item: number): (string | false)[] {
  const takers = reachOf(problem).takers[item];
  const isOpen = takers.length < seatsOf(problem, item).most;
  const barred = problem.agents.flatMap(({ forbidden }, agent) => (has(forbidden, item) ? [agent] : []));
  return [
    takers.length > 0 && escapeMarkdown(`A rule gives it to ${agentList(problem, takers)}.`),
    isOpen && barred.length > 0 && escapeMarkdown(`A rule forbids it to ${agentList(problem, barred)}.`),
  ];
}

/** In the order of the agents. */
function interestsIn({ problem, items }: Analysis, item: number): Interest[] {
  const byAgent = new Map<number, Goal[]>();
  for (const { agent, goal } of items[item].goals) {
    if (!byAgent.has(agent)) byAgent.set(agent, []);
    byAgent.get(agent)!.push(problem.agents[agent].goals[goal!]);
  }
  return [...byAgent]
    .map(([agent, goals]) => ({ agent, goalCount: goals.length, weight: totalWeight(goals) }))
    .sort((a, b) => a.agent - b.agent);
}
