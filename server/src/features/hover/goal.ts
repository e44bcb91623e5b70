// The hover of a goal: whether it is met and why not, and what its items are worth in total.
import { goalState } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import type { GoalSite } from "../../language/analysis";
import { bold, escapeMarkdown, lines } from "../../text/markdown";
import type { Result } from "../result";
import { obstacleText, reachOf, unmetReason } from "../unmet-goal";
import { agentName, amountText, cubeText, sumText, totalWeight } from "../wording";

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
  if (cube.length === 0) return `is always met, and adds ${gain}.`;
  if (!result) {
    const obstacle = reachOf(problem).obstacle(agent, cube);
    return obstacle ? `can never be met: ${obstacleText(problem, agent, obstacle)}.` : `adds ${gain} if it is met.`;
  }
  const where = result.isOptimal ? "" : " in the best allocation found";
  if (goalState(cube, agent, result.solution.owners) === "met") return `is met${where}, and adds ${gain}.`;
  return `is not met${where}: ${unmetReason(result, agent, cube)}.`;
}

/** A weight is only the extra for having the items together, which is easily mistaken for their whole worth. */
function worth(problem: Problem, { agent, cube }: GoalSite): string {
  const items = new Set(cube);
  const inside = problem.agents[agent].goals.filter((goal) => goal.cube.every((item) => items.has(item)));
  const total = bold(amountText(totalWeight(inside)));
  const parts = inside.length > 1 ? ` = ${escapeMarkdown(sumText(problem, inside))}` : "";
  return `In total, this bundle is worth ${total}${parts}`;
}
