// "Is it fair?": the tests for each agent, and what each thinks of the others' bundles.
import type { ExplainedAgent, Explanation } from "../../../../server/src/protocol/explanation";
import { type Child, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { filteredAgents } from "./navigation";
import { envyLegend, opinionMatrix, opinionRanking } from "./opinions";
import { agentRow, isCrowd, section, table } from "./parts";

interface Test {
  name: string;
  meaning: string;
  /** Null if that is too hard to tell. */
  passes(agent: ExplainedAgent): boolean | null;
  note?(agent: ExplainedAgent): string;
}

const WITHIN_RULES: Test = {
  name: "Envy-free within the rules",
  meaning: "Counts only the best part of another bundle that the agent's own bans and limits allow",
  passes: (agent) => agent.envyFreeWithinRules,
};

const TESTS: Test[] = [
  {
    name: "Envy-free",
    meaning: "Values no other bundle above its own",
    passes: (agent) => agent.envyFree,
  },
  {
    name: "Envy-free up to one item",
    meaning: "Any envy ends when one item is taken from the envied bundle",
    passes: (agent) => agent.envyFreeUpToOneItem,
  },
  {
    name: "Proportional",
    meaning: "Gets at least its share of what all the items together are worth to it",
    passes: (agent) => agent.proportional,
    note: (agent) => `share ${agent.proportionalShare.text}`,
  },
];

export function fairnessSection(result: Explanation): HTMLElement {
  const { agents, hasRulesOnEnvy } = result;
  const tests = hasRulesOnEnvy ? [WITHIN_RULES, ...TESTS] : TESTS;
  const head = [
    "Agent",
    ...tests.map((test) => testHeader(test, agents)),
    ...(isCrowd(result) ? ["Others' bundles"] : []),
  ];
  const row = (agent: number) => {
    const verdicts = tests.map((test) => verdictCell(test, agents[agent], isCrowd(result)));
    if (!isCrowd(result)) return agentRow(result, agent, verdicts);
    // The ranking opens in a row of its own, to have the table's whole width.
    const ranking = element("td", { colspan: head.length });
    return [
      agentRow(result, agent, verdicts, element("td", "envies", opinionRanking(result, agent, ranking))),
      element("tr", "ranking", ranking),
    ];
  };
  return section(
    "fairness",
    "Is it fair?",
    agents.some(({ entitlement }) => entitlement !== agents[0].entitlement) &&
      element("p", "muted", "Envy and shares are measured in proportion to entitlements."),
    hasRulesOnEnvy &&
      element("p", "muted", "Within the rules, an agent envies only what its bans and limits allow it."),
    isCrowd(result) && envyLegend(result),
    filteredAgents("fairness", result, (shown) => table("tests", head, shown.map(row))),
    !isCrowd(result) && agents.length > 1 && opinionMatrix(result),
  );
}

function testHeader(test: Test, agents: ExplainedAgent[]): Child {
  const passing = agents.filter((agent) => test.passes(agent)).length;
  const [some, all] = [passing, agents.length].map((count) => count.toLocaleString("en"));
  const tally = passing === agents.length ? "everyone" : `${some} of ${all}`;
  return [element("span", { title: test.meaning }, test.name), element("small", {}, tally)];
}

/** In a crowd, only a failure gets its note. */
function verdictCell(test: Test, agent: ExplainedAgent, isBrief: boolean): HTMLElement {
  const passes = test.passes(agent);
  if (passes === null)
    return element("td", { title: "The best part of a large bundle is too hard to find" }, "unknown");
  const answer = passes ? "yes" : "no";
  const note = test.note && !(isBrief && passes) && element("span", "note muted", test.note(agent));
  return element("td", {}, element("span", "answer", icon(answer), ` ${answer}`), " ", note);
}
