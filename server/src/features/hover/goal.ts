// The hover of a goal: whether it is met and why not, and what its items are worth in total.
import type { Problem } from "../../auction/problem";
import { countingGoals, totalWeight } from "../../auction/valuation";
import type { GoalSite } from "../../language/analysis";
import { bold, escapeMarkdown, lines } from "../../text/markdown";
import type { Result } from "../result";
import { obstacleText, reachOf, unmetReason } from "../unmet-goal";
import { agentName, amountText, cubeText, sumText } from "../wording";

export function goalHover(problem: Problem, result: Result | undefined, goal: GoalSite): string {
  const title = bold(`Goal ${cubeText(problem, goal.cube)}`);
  return lines(
    `${title} ${escapeMarkdown(state(problem, result, goal))}`,
    goal.cube.length > 0 && worth(problem, goal),
  );
}

function state(problem: Problem, result: Result | undefined, { agent, cube, weight, goal }: GoalSite): string {
  const gain = `${amountText(weight)} to the utility of ${agentName(problem, agent)}`;
  if (goal === null) return "has no effect, since its weight is 0.";
  const stated = (result?.problem ?? problem).agents[agent].goals[goal];
  const isAlone = stated.choice === undefined;
  if (cube.length === 0 && isAlone) return `is always met, and adds ${gain}.`;
  if (!result) {
    const obstacle = reachOf(problem).obstacle(agent, cube);
    if (obstacle) return `can never be met: ${obstacleText(problem, agent, obstacle)}.`;
    return `adds ${gain} if it is met${isAlone ? "" : " and no better alternative is"}.`;
  }
  const where = result.isOptimal ? "" : " in the best allocation found";
  const fate = result.fate(agent, stated);
  if (fate === "counts") return `is met${where}, and adds ${gain}.`;
  return `${fate === "unmet" ? `is not met${where}:` : `is met${where}, but`} ${unmetReason(result, agent, stated)}.`;
}

/** A weight is only the extra for having the items together, which is easily mistaken for their whole worth. */
function worth(problem: Problem, { agent, cube }: GoalSite): string {
  const inside = countingGoals(problem.agents[agent].goals, cube);
  const total = bold(amountText(totalWeight(inside)));
  const parts = inside.length > 1 ? ` = ${escapeMarkdown(sumText(problem, inside))}` : "";
  return `In total, this bundle is worth ${total}${parts}`;
}
