// What each agent thinks of each bundle: a matrix for a few agents, and a ranking for each agent of a crowd.
import type { ExplainedAgent, Explanation, Opinion } from "../../../../server/src/protocol/explanation";
import { type Child, count, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { agentRow, disclosure, scaled, table } from "./parts";

const ENVY = {
  "up-to-one-item": { icon: "singleUp", meaning: "envied, until one item is taken out" },
  "beyond-one-item": { icon: "doubleUp", meaning: "envied, even with any one item taken out" },
} as const;

export function opinionMatrix(result: Explanation): Child {
  const { agents } = result;
  const rows = agents.map((agent, row) =>
    agentRow(
      result,
      row,
      agents.map((_, column) => {
        if (column === row) return element("td", "own", element("span", {}, agent.utility.text));
        const opinion = agent.opinions.find((opinion) => opinion.agent === column);
        return element("td", opinion?.envy ?? "none", worth(opinion ?? { worth: agent.emptyBundle, envy: "none" }));
      }),
    ),
  );
  return [
    element("h3", {}, "What each agent thinks of each bundle"),
    table("matrix", ["Worth to", ...agents.map(({ name }) => [element("small", {}, "bundle of"), name])], rows),
    envyLegend(result, element("li", {}, element("span", "own-swatch"), "its own")),
  ];
}

/** Explains only the marks that occur. */
export function envyLegend({ agents }: Explanation, ...first: Child[]): HTMLElement {
  const entries = Object.entries(ENVY)
    .filter(([kind]) => agents.some(({ opinions }) => opinions.some(({ envy }) => envy === kind)))
    .map(([kind, mark]) => element("li", kind, icon(mark.icon), mark.meaning));
  return element("ul", "legend", first, entries);
}

export function opinionRanking({ agents }: Explanation, index: number, place: HTMLElement): HTMLElement {
  const agent = agents[index];
  const ranking = () => {
    const others = agent.opinions.filter((opinion) => opinion.agent !== index);
    const own: Opinion = { agent: index, worth: agent.utility, envy: "none" };
    const ranked = [own, ...others].sort((a, b) => b.worth.value - a.worth.value);
    const entries = ranked.map((opinion) =>
      element(
        "li",
        opinion === own ? "mine" : opinion.envy,
        element("span", {}, opinion === own ? "its own" : agents[opinion.agent].name),
        worth(opinion),
        scaled(element("div", "length"), opinion.worth.value, ranked[0].worth.value),
      ),
    );
    const unlisted = agents.length - ranked.length;
    const rest = `${count(unlisted, "other bundle")}: ${agent.emptyBundle.text}`;
    return [
      element("p", "muted", `What each agent's bundle is worth to ${agent.name}, best first`),
      element("ul", {}, entries),
      unlisted > 0 && element("p", "muted", rest),
    ];
  };
  return disclosure(`opinions ${agent.name}`, envySummary(agent, agents), ranking, place);
}

function envySummary({ opinions }: ExplainedAgent, agents: ExplainedAgent[]): string {
  const envied = opinions.filter(({ envy }) => envy !== "none");
  if (envied.length === 0) return "envies nobody";
  return `envies ${envied.length === 1 ? agents[envied[0].agent].name : count(envied.length, "agent")}`;
}

function worth({ worth, envy }: Omit<Opinion, "agent">): HTMLElement {
  const mark = envy === "none" ? undefined : ENVY[envy];
  return element("span", { class: "worth", title: mark?.meaning }, mark && icon(mark.icon, mark.meaning), worth.text);
}
