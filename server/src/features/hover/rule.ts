// The hover of a rule: what it means, and how many goals it puts out of reach.
import { union } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import { countedBy } from "../../auction/rules";
import type { RuleLine, SeatsLine } from "../../language/analysis";
import { limitText, rangeText } from "../../report/rule-text";
import { escapeMarkdown, paragraphs, table } from "../../text/markdown";
import { counted, groupDigits } from "../../text/numbers";
import type { Result } from "../result";
import { itemsUnder, seatsText } from "../seats";
import { reachOf } from "../unmet-goal";
import { agentName, itemList, itemName } from "../wording";
import { rowsAround } from "./parts";

export function ruleHover(problem: Problem, result: Result | undefined, rule: RuleLine): string {
  const blocked = blockedGoalCount(problem, rule);
  return paragraphs(
    `**Rule:** ${escapeMarkdown(meaning(problem, rule))}`,
    blocked > 0 && `It puts ${counted(blocked, "goal")} out of reach.`,
    result && rule.kind === "seats" && filling(problem, result, rule),
  );
}

function meaning(problem: Problem, rule: RuleLine): string {
  const list = (items: readonly number[]) => itemList(problem, items);
  switch (rule.kind) {
    case "give":
      return `${agentName(problem, rule.agent)} must get ${list(rule.items)}.`;
    case "forbid":
      return `${agentName(problem, rule.agent)} may not get ${list(rule.items)}, not even as a spare.`;
    case "limit": {
      const everyone = rule.limit.items ? "every agent" : "every agent without a limit of its own";
      const who = rule.agent === null ? everyone : agentName(problem, rule.agent);
      return `${who} ${limitText(rule.limit, list)}, spare and given ones included.`;
    }
    case "seats": {
      const { items, seats } = rule;
      const named = items && (items.length > 1 ? `each of ${list(items)}` : list(items));
      return `${named ?? "every item without a seats rule of its own"} goes to ${rangeText(seats, "agent")}.`;
    }
    case "entitlement": {
      const { agent, entitlement } = rule;
      return `the utility of ${agentName(problem, agent)} counts to the power of ${entitlement}, like that of ${counted(entitlement, "agent")}.`;
    }
  }
}

function filling(problem: Problem, result: Result, rule: SeatsLine): string {
  const items = itemsUnder(problem, rule);
  const rows = rowsAround(items.length, 0, (index) => [
    escapeMarkdown(itemName(problem, items[index])),
    groupDigits(result.holders[items[index]].length),
  ]);
  return paragraphs(`${seatsText(result, items)}.`, items.length > 1 && table("lr", ["Item", "Filled"], rows));
}

function blockedGoalCount(problem: Problem, rule: RuleLine): number {
  if (rule.kind === "entitlement" || rule.kind === "seats") return 0;
  const reach = reachOf(problem);
  const items = new Set(rule.kind === "limit" ? [] : rule.items);
  const blocks = (agent: number, cube: readonly number[]) => {
    if (rule.kind === "limit") {
      const { given } = problem.agents[agent];
      return countedBy(rule.limit, union(given, cube)) > rule.limit.most;
    }
    if (rule.kind === "forbid") return agent === rule.agent && cube.some((item) => items.has(item));
    return cube.some((item) => items.has(item) && reach.obstacle(agent, [item])?.rule === "give");
  };
  return problem.agents.reduce((count, { goals, limits }, agent) => {
    if (rule.kind === "limit" && !limits.includes(rule.limit)) return count;
    return count + goals.filter(({ cube }) => blocks(agent, cube)).length;
  }, 0);
}
