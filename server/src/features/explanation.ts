// The data of the result view: who gets what, why not more, what each thinks of the others, and the file's what-ifs.
import { seatsOf } from "../auction/allocation";
import { type Decimal, toNumber } from "../auction/decimal";
import { type Fairness, hasRulesOnEnvy } from "../auction/fairness";
import { hasSeats } from "../auction/rules";
import { totalWeight } from "../auction/valuation";
import type { AllocationBlock, Analysis } from "../language/analysis";
import { conflictLines } from "../language/conflicts";
import {
  type Amount,
  type ComparedAllocation,
  type ExplainedAgent,
  type Explanation,
  FEW_AGENTS,
  type GoalList,
  type RosterRow,
} from "../protocol/explanation";
import { favouriteRank } from "../report/favourites";
import { mostEnvied } from "../report/solve-report";
import { groupDigits } from "../text/numbers";
import { difference } from "./difference";
import { proportionalShare } from "./fairness-wording";
import { grantRule } from "./grant";
import { toRange } from "./positions";
import type { Result } from "./result";
import { favouriteRows } from "./result-wording";
import { filledText } from "./seats";
import { isMiss, reachOf, unmetReason } from "./unmet-goal";
import { comparison, blockValue } from "./block-value";
import { agentName, amountText, cubeText, firstFew, heaviestFirst, itemName, rulePhrases, shownName } from "./wording";

/** For each list of goals, and over all of them: the view is sent again after every edit. */
const MOST_GOALS_LISTED = 40;
const MOST_GOALS_IN_ALL = 20_000;
const MOST_BLOCKS = 20;
const LONGEST_RULE = 200;
/** Where lists of opinions are cut. */
const MOST_OPINIONS_IN_ALL = 20_000;

/** An edit that keeps the result moves only the ranges. */
const judged = new WeakMap<Result, Fairness[]>();

export function explanation(analysis: Analysis, result: Result): Explanation {
  const { problem, solution, hasAllocation, headline, verdict, tone } = result;
  const details = result.details();
  const conflict = conflictLines(analysis, solution.conflict ?? []).map((line) => ({
    text: shownName(line.text, LONGEST_RULE),
    range: toRange(analysis, line),
  }));
  const outcome = { status: solution.status, hasAllocation, headline, verdict, tone, details, conflict };
  if (!hasAllocation) {
    return {
      ...outcome,
      agents: [],
      hasRulesOnEnvy: false,
      favourites: [],
      roster: [],
      unassigned: [],
      allocations: [],
    };
  }
  const blockCount = analysis.allocations.length;
  if (blockCount > MOST_BLOCKS) {
    details.push(`Only the first ${MOST_BLOCKS} of the ${groupDigits(blockCount)} allocation blocks are compared.`);
  }
  return {
    ...outcome,
    agents: fairnessOf(result).map((fairness, agent) => explainAgent(analysis, result, agent, fairness)),
    hasRulesOnEnvy: hasRulesOnEnvy(problem),
    favourites: favouriteRows(result),
    roster: hasSeats(problem) || problem.agents.length > FEW_AGENTS ? roster(analysis, result) : [],
    unassigned: result.holders.flatMap(({ length }, item) => (length === 0 ? [itemName(problem, item)] : [])),
    allocations: analysis.allocations.slice(0, MOST_BLOCKS).map((block) => compareBlock(analysis, result, block)),
  };
}

function fairnessOf(result: Result): Fairness[] {
  const { problem, judge } = result;
  const cut = mostEnvied(problem);
  const most = cut === Infinity ? cut : Math.min(cut, Math.ceil(MOST_OPINIONS_IN_ALL / problem.agents.length));
  const fairness = judged.get(result) ?? problem.agents.map((_, agent) => judge.fairnessFor(agent, most));
  judged.set(result, fairness);
  return fairness;
}

function roster(analysis: Analysis, { problem, holders }: Result): RosterRow[] {
  return analysis.items.map((site, item) => {
    const seats = seatsOf(problem, item).most;
    return {
      item: itemName(problem, item),
      range: toRange(analysis, site),
      holders: [...holders[item]],
      filled: filledText(holders[item].length, seats),
      seats: seats === Infinity ? null : seats,
      wantedBy: new Set(site.goals.map(({ agent }) => agent)).size,
    };
  });
}

function explainAgent(analysis: Analysis, result: Result, agent: number, fairness: Fairness): ExplainedAgent {
  const { problem } = result;
  const { entitlement, goals } = problem.agents[agent];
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
    favourite: favouriteRank(goals, result.bundles[agent]),
    met: goalList(analysis, result, agent, true),
    unmet: goalList(analysis, result, agent, false),
    opinions: fairness.opinions.map((opinion) => ({ ...opinion, worth: amount(opinion.worth) })),
    opinionsLeftOut: fairness.opinionsLeftOut,
    enviedCount: fairness.enviedCount,
    emptyBundle: amount(fairness.emptyBundle),
    envyFree: fairness.envyFree,
    envyFreeUpToOneItem: fairness.envyFreeUpToOneItem,
    envyFreeWithinRules: fairness.envyFreeWithinRules,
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
      isMiss: !met && isMiss(result, agent, goal),
      grant: met ? null : grantRule(result, agent, goal.index),
    })),
    rest: rest.length > 0 ? { count: rest.length, weight: amount(totalWeight(rest)) } : null,
  };
}

function compareBlock(analysis: Analysis, result: Result, block: AllocationBlock): ComparedAllocation {
  const value = blockValue(analysis, block);
  return {
    name: shownName(block.name),
    range: toRange(analysis, block.nameSpan),
    complete: value.isSettled,
    current: value.current.nashWithMean,
    achievable: value.achievable.nashWithMean,
    comparison: comparison(value, result),
    competes: !value.breaksRule && !value.lacksMinimum,
    difference: value.isSettled ? difference(result.problem, result.bundles, value.allocation) : null,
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
