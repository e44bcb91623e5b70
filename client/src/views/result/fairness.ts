// "Is it fair?": three tests for each agent, and what each thinks of the others' bundles.
import type { ExplainedAgent, Explanation } from "../../../../server/src/protocol/explanation";
import { type Child, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { envyLegend, opinionMatrix, opinionRanking } from "./opinions";
import { agentRow, isCrowd, section, table } from "./parts";

interface Test {
  name: string;
  meaning: string;
  passes(agent: ExplainedAgent): boolean;
  note?(agent: ExplainedAgent): string;
}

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
  const { agents } = result;
  const rows = agents.map((agent, index) => {
    const verdicts = TESTS.map((test) => verdictCell(test, agent));
    if (!isCrowd(result)) return agentRow(result, index, verdicts);
    // The ranking opens in a row of its own, to have the table's whole width.
    const ranking = element("td", { colspan: TESTS.length + 2 });
    return [
      agentRow(result, index, verdicts, element("td", "envies", opinionRanking(result, index, ranking))),
      element("tr", { class: "ranking", "data-agent": index }, ranking),
    ];
  });
  const head = ["Agent", ...TESTS.map((test) => testHeader(test, agents))];
  return section(
    "fairness",
    "Is it fair?",
    agents.some(({ entitlement }) => entitlement !== agents[0].entitlement) &&
      element("p", "muted", "Envy and shares are measured in proportion to entitlements."),
    isCrowd(result)
      ? [envyLegend(result), table("tests", [...head, "Others' bundles"], rows)]
      : [table("tests", head, rows), agents.length > 1 && opinionMatrix(result)],
  );
}

function testHeader(test: Test, agents: ExplainedAgent[]): Child {
  const passing = agents.filter((agent) => test.passes(agent)).length;
  const tally = passing === agents.length ? "everyone" : `${passing} of ${agents.length}`;
  return [element("span", { title: test.meaning }, test.name), element("small", {}, tally)];
}

function verdictCell(test: Test, agent: ExplainedAgent): HTMLElement {
  const answer = test.passes(agent) ? "yes" : "no";
  const note = test.note && element("span", "note muted", ` ${test.note(agent)}`);
  return element("td", {}, element("span", "answer", icon(answer), ` ${answer}`), note);
}
