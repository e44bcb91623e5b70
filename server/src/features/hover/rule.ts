// The hover of a rule: what it means, and how many goals it puts out of reach.
import type { Problem } from "../../auction/problem";
import type { RuleSite } from "../../language/analysis";
import { escapeMarkdown, paragraphs } from "../../text/markdown";
import { counted } from "../../text/numbers";
import { reachOf } from "../unmet-goal";
import { agentName, itemList } from "../wording";

export function ruleHover(problem: Problem, rule: RuleSite): string {
  const blocked = blockedGoalCount(problem, rule);
  return paragraphs(
    `**Rule:** ${escapeMarkdown(meaning(problem, rule))}`,
    blocked > 0 && `It puts ${counted(blocked, "goal")} out of reach.`,
  );
}

function meaning(problem: Problem, { kind, agent, items, amount }: RuleSite): string {
  const who = agent === null ? "every agent without a limit of its own" : agentName(problem, agent);
  switch (kind) {
    case "give":
      return `${who} must get ${itemList(problem, items)}.`;
    case "forbid":
      return `${who} may not get ${itemList(problem, items)}, not even as a spare.`;
    case "limit":
      return `${who} may hold at most ${counted(amount ?? 0, "item")}, spare and given ones included.`;
    case "entitlement":
      return `the utility of ${who} counts to the power of ${amount}, like that of ${counted(amount ?? 1, "agent")}.`;
  }
}

function blockedGoalCount(problem: Problem, rule: RuleSite): number {
  if (rule.kind === "entitlement") return 0;
  const items = new Set(rule.items);
  const reach = reachOf(problem);
  const blocks = (agent: number, cube: readonly number[]) => {
    if (rule.kind === "limit") {
      const applies = rule.agent === null ? problem.agents[agent].limit === rule.amount : rule.agent === agent;
      return applies && reach.obstacle(agent, cube)?.rule === "limit";
    }
    return (agent === rule.agent) === (rule.kind === "forbid") && cube.some((item) => items.has(item));
  };
  return problem.agents.reduce(
    (count, { goals }, agent) => count + goals.filter(({ cube }) => blocks(agent, cube)).length,
    0,
  );
}
