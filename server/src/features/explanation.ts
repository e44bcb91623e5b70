// The data of the result view: who gets what, why not more, what each thinks of the others, and the file's what-ifs.
import { type Decimal, toNumber } from "../auction/decimal";
import { totalWeight } from "../auction/valuation";
import type { AllocationBlock, Analysis } from "../language/analysis";
import type { Amount, ComparedAllocation, ExplainedAgent, Explanation, GoalList } from "../protocol/explanation";
import { groupDigits } from "../text/numbers";
import { proportionalShare } from "./fairness-wording";
import { toRange } from "./positions";
import type { Result } from "./result";
import { reachOf, unmetReason } from "./unmet-goal";
import { comparison, blockValue } from "./block-value";
import { agentName, amountText, cubeText, firstFew, heaviestFirst, itemName, rulePhrases, shownName } from "./wording";

/** For each list of goals, and over all of them: the view is sent again after every edit. */
const MOST_GOALS_LISTED = 40;
const MOST_GOALS_IN_ALL = 20_000;
const MOST_BLOCKS = 20;

export function explanation(analysis: Analysis, result: Result): Explanation {
  const { problem, solution } = result;
  const blockCount = analysis.allocations.length;
  const details = result.details();
  if (blockCount > MOST_BLOCKS) {
    details.push(`Only the first ${MOST_BLOCKS} of the ${groupDigits(blockCount)} allocation blocks are compared.`);
  }
  return {
    status: solution.status,
    headline: result.headline,
    verdict: result.verdict,
    details,
    agents: problem.agents.map((_, agent) => explainAgent(analysis, result, agent)),
    unassigned: result.holders.flatMap(({ length }, item) => (length === 0 ? [itemName(problem, item)] : [])),
    allocations: analysis.allocations.slice(0, MOST_BLOCKS).map((block) => compareBlock(analysis, result, block)),
  };
}

function explainAgent(analysis: Analysis, result: Result, agent: number): ExplainedAgent {
  const { problem } = result;
  const { entitlement } = problem.agents[agent];
  const fairness = result.judge.fairnessFor(agent);
  const most = reachOf(problem).mostUtility(agent);
  return {
    name: agentName(problem, agent),
    range: toRange(analysis, analysis.agents[agent]),
    entitlement,
    rules: rulePhrases(problem, problem.agents[agent]),
    items: result.bundles[agent].map((item) => ({ name: itemName(problem, item), spare: result.isSpare(agent, item) })),
    utility: amount(result.utilities[agent]),
    most: amount(most.utility),
    mostIsExact: most.isExact,
    met: goalList(analysis, result, agent, true),
    unmet: goalList(analysis, result, agent, false),
    opinions: fairness.opinions.map((opinion) => ({ ...opinion, worth: amount(opinion.worth) })),
    emptyBundle: amount(fairness.emptyBundle),
    envyFree: fairness.envyFree,
    envyFreeUpToOneItem: fairness.envyFreeUpToOneItem,
    proportional: fairness.proportional,
    proportionalShare: proportionalShare(problem, agent, fairness),
  };
}

function goalList(analysis: Analysis, result: Result, agent: number, met: boolean): GoalList {
  const { problem } = result;
  const goals = problem.agents[agent].goals.flatMap((goal, index) =>
    (result.fate(agent, goal) === "counts") === met ? [{ ...goal, index }] : [],
  );
  const most = Math.min(MOST_GOALS_LISTED, Math.ceil(MOST_GOALS_IN_ALL / 2 / problem.agents.length));
  const [shown, rest] = firstFew(heaviestFirst(goals), most);
  return {
    goals: shown.map((goal) => ({
      cube: cubeText(problem, goal.cube),
      weight: amount(goal.weight),
      range: toRange(analysis, analysis.agents[agent].goals[goal.index]),
      reason: met ? null : unmetReason(result, agent, goal),
    })),
    rest: rest.length > 0 ? { count: rest.length, weight: amount(totalWeight(rest)) } : null,
  };
}

function compareBlock(analysis: Analysis, result: Result, block: AllocationBlock): ComparedAllocation {
  const value = blockValue(analysis, block);
  return {
    name: shownName(block.name),
    range: toRange(analysis, block.nameSpan),
    complete: value.openItems.length === 0,
    current: value.current.nashWithMean,
    achievable: value.achievable.nashWithMean,
    comparison: comparison(value, result),
    agents: value.allocation.map((bundle, agent) => ({
      items: bundle.map((item) => itemName(analysis.problem, item)),
      current: amount(value.current.utilities[agent]),
      achievable: amount(value.achievable.utilities[agent]),
    })),
  };
}

function amount(value: Decimal): Amount {
  return { text: amountText(value), value: toNumber(value) };
}
