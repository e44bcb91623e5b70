// Text in, analysis out. It never fails: every feature works on a file that has errors.
import type { Problem } from "../auction/problem";
import type { Analysis } from "./analysis";
import { checkAllocations } from "./checks/allocations";
import { checkDoubtfulNames } from "./checks/doubtful-names";
import { refuseTooManySeats } from "./checks/filled-seats";
import type { NamedItems } from "./checks/gifts";
import { type CheckedGoals, checkGoals } from "./checks/goals";
import { checkMinimums } from "./checks/minimums";
import { checkNames } from "./checks/names";
import { withoutPastedCells } from "./checks/pasted-cells";
import { checkProductSize } from "./checks/product-size";
import { Reporter } from "./checks/reporter";
import { type CheckedRules, checkRules } from "./checks/rules";
import { Scope } from "./checks/scope";
import { readAgain } from "./checks/second-reading";
import { withTrailingBars, withWrappedLists } from "./checks/wrapped-lists";
import { Refusal, refuseIfTooLarge } from "./limits";
import { LineIndex } from "./line-index";
import { type Parse, parse } from "./syntax/parse";

/**
 * Given the analysis of an earlier version of the text, the lines that have not changed are not parsed again.
 * `areBlocksOlder` says that the allocation blocks were written for other seats than the text has.
 */
export function analyse(text: string, previous?: Analysis, { areBlocksOlder = false } = {}): Analysis {
  if (previous?.text === text) return previous;
  try {
    refuseIfTooLarge(text);
    return check(parse(text, previous), areBlocksOlder);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...check({ text, lines: [], complete: false }, false), diagnostics: [error.diagnostic], hasErrors: true };
  }
}

function check(parsed: Parse, areBlocksOlder: boolean): Analysis {
  const { text, lines, complete } = parsed;
  const lineIndex = new LineIndex(text);
  const reporter = new Reporter(lineIndex);
  const statements = withoutPastedCells(parsed, lineIndex, reporter);
  const understood = withTrailingBars(text, withWrappedLists(text, readAgain(text, statements)));
  reporter.reportMistakes(understood);
  // The unread part of a file may declare any name, so names are checked only in a file that was read to its end.
  const scope = new Scope(understood, lineIndex, complete ? reporter : new Reporter(lineIndex), areBlocksOlder);
  const goals = checkGoals(scope);
  const rules = checkRules(scope);
  const problem = problemOf(scope, goals, rules);
  refuseTooManySeats(problem, rules);
  checkMinimums(scope, rules);
  const allocations = checkAllocations(scope, rules);
  checkNames(scope, goals, rules);
  checkDoubtfulNames(scope, goals);
  checkProductSize(scope, goals, rules);
  const endsInCells = statements.at(-1) !== lines.at(-1);
  return {
    text,
    lineIndex,
    lines,
    complete,
    diagnostics: reporter.finish(complete || endsInCells ? undefined : lines.at(-1)),
    hasErrors: reporter.hasErrors,
    problem,
    agents: scope.agents.spans.map(({ start, end }, agent) => ({ start, end, goals: goals.bases[agent].sites })),
    items: scope.items.names.map((name, item) => {
      const declaration = scope.declarations.get(name);
      const { start, end } = declaration ?? scope.items.spans[item];
      return { start, end, declared: declaration !== undefined, goals: goals.sitesByItem[item] };
    }),
    agentIndex: scope.agents.index,
    itemIndex: scope.items.index,
    goals: goals.sites,
    ruleLines: rules.lines,
    allocations,
  };
}

function problemOf({ agents, items }: Scope, goals: CheckedGoals, rules: CheckedRules): Problem {
  const ascending = (named: NamedItems) => [...named.keys()].sort((a, b) => a - b);
  const limits = rules.limits.lists();
  return {
    items: items.names,
    seats: items.names.map((_, item) => rules.seats.lineOf(item)?.seats ?? null),
    agents: agents.names.map((name, agent) => ({
      name,
      goals: goals.bases[agent].goals,
      given: ascending(rules.gifts.given[agent]),
      forbidden: ascending(rules.gifts.forbidden[agent]),
      limits: limits[agent],
      entitlement: rules.entitlements.get(agent)?.entitlement ?? 1,
    })),
  };
}
