// Text in, analysis out. It never fails: every feature works on a file that has errors.
import type { Agent } from "../auction/problem";
import type { Analysis, RuleLine } from "./analysis";
import { checkAllocations } from "./checks/allocations";
import { checkGoals } from "./checks/goals";
import { checkNames } from "./checks/names";
import { checkProductSize } from "./checks/product-size";
import { Reporter } from "./checks/reporter";
import { checkRules } from "./checks/rules";
import { Scope } from "./checks/scope";
import { withWrappedLists } from "./checks/wrapped-lists";
import { Refusal, refuseIfTooLarge } from "./limits";
import { LineIndex } from "./line-index";
import { type Parse, parse } from "./syntax/parse";

/** Given the analysis of an earlier version of the text, the lines that have not changed are not parsed again. */
export function analyse(text: string, previous?: Analysis): Analysis {
  if (previous?.text === text) return previous;
  try {
    refuseIfTooLarge(text);
    return check(parse(text, previous));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...check({ text, lines: [], complete: false }), diagnostics: [error.diagnostic], hasErrors: true };
  }
}

function check({ text, lines, complete }: Parse): Analysis {
  const lineIndex = new LineIndex(text);
  const reporter = new Reporter(lineIndex);
  const understood = withWrappedLists(text, lines);
  reporter.reportMistakes(understood);
  // The unread part of a file may declare any name, so names are checked only in a file that was read to its end.
  const scope = new Scope(understood, lineIndex, complete ? reporter : new Reporter(lineIndex));
  const goals = checkGoals(scope);
  const rules = checkRules(scope);
  const allocations = checkAllocations(scope, rules);
  checkNames(scope, goals);
  checkProductSize(scope, goals, rules);
  const diagnostics = reporter.finish(complete ? undefined : lines.at(-1));

  const ascending = (items: Iterable<number>) => [...items].sort((a, b) => a - b);
  const agents = scope.agents.names.map((name, agent): Agent => {
    const { given, forbidden, limit, entitlement } = rules.agents[agent];
    return {
      name,
      goals: goals.bases[agent].goals,
      given: ascending(given.keys()),
      forbidden: ascending(forbidden.items),
      limit: limit?.amount ?? null,
      limits: limit ? [{ least: 0, most: limit.amount ?? 0, items: null }] : [],
      entitlement: entitlement?.amount ?? 1,
    };
  });
  return {
    text,
    lineIndex,
    lines,
    complete,
    diagnostics,
    hasErrors: diagnostics.some(({ severity }) => severity === "error"),
    problem: { items: scope.items.names, seats: scope.items.names.map(() => null), agents },
    agents: scope.agents.spans.map(({ start, end }, agent) => ({ start, end, goals: goals.bases[agent].sites })),
    items: scope.items.names.map((name, item) => {
      const declaration = scope.declarations.get(name);
      const { start, end } = declaration ?? scope.items.spans[item];
      return { start, end, declared: declaration !== undefined, goals: goals.sitesByItem[item] };
    }),
    agentIndex: scope.agents.index,
    itemIndex: scope.items.index,
    goals: goals.sites,
    ruleLines: rules.sites.map(({ start, end, kind, agent, items, amount }): RuleLine => {
      if (kind === "limit") return { start, end, kind, agent, limit: { least: 0, most: amount!, items: null } };
      if (kind === "entitlement") return { start, end, kind, agent: agent!, entitlement: amount! };
      return { start, end, kind, agent: agent!, items };
    }),
    rules: rules.sites,
    allocations,
  };
}
