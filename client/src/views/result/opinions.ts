// What each agent thinks of each bundle: a matrix for a few agents, and a ranking for each agent of a crowd.
import type { Amount, ExplainedAgent, Explanation, Opinion } from "../../../../server/src/protocol/explanation";
import { type Child, count, element } from "../shared/dom";
import { icon } from "../shared/icons";
import { agentRow, disclosure, scaled, table } from "./parts";

const ENVY = {
  "up-to-one-item": { icon: "singleUp", meaning: "envied, until one item is taken out" },
  "beyond-one-item": { icon: "doubleUp", meaning: "envied, even with any one item taken out" },
  "outside-rules": { icon: "outside", meaning: "envied, but not within the rules" },
} as const;

/** The mark of an opinion. Where rules bear on envy, what they allow matters most. */
function markOf({ envy, enviedWithinRules }: Opinion): keyof typeof ENVY | "none" {
  return envy !== "none" && enviedWithinRules === false ? "outside-rules" : envy;
}

export function opinionMatrix(result: Explanation): Child {
  const { agents } = result;
  const rows = agents.map((agent, row) =>
    agentRow(
      result,
      row,
      agents.map((_, column) => {
        if (column === row) return element("td", "own", element("span", {}, agent.utility.text));
        const opinion = agent.opinions.find((opinion) => opinion.agent === column);
        const shown = opinion ?? plainOpinion(column, agent.emptyBundle);
        return element("td", markOf(shown), worth(shown));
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
    .filter(([kind]) => agents.some(({ opinions }) => opinions.some((opinion) => markOf(opinion) === kind)))
    .map(([kind, mark]) => element("li", kind, icon(mark.icon), mark.meaning));
  return element("ul", "legend", first, entries);
}

export function opinionRanking({ agents }: Explanation, index: number, place: HTMLElement): HTMLElement {
  const agent = agents[index];
  const ranking = () => {
    const others = agent.opinions.filter((opinion) => opinion.agent !== index);
    const own = plainOpinion(index, agent.utility);
    const ranked = [own, ...others].sort((a, b) => b.worth.value - a.worth.value);
    const entries = ranked.map((opinion) =>
      element(
        "li",
        opinion === own ? "mine" : markOf(opinion),
        element("span", {}, opinion === own ? "its own" : agents[opinion.agent].name),
        worth(opinion),
        scaled(element("div", "length"), opinion.worth.value, ranked[0].worth.value),
      ),
    );
    const unlisted = agents.length - ranked.length;
    const restWorth = agent.opinionsLeftOut > 0 ? "envied no more than these" : agent.emptyBundle.text;
    const rest = `${count(unlisted, "other bundle")}: ${restWorth}`;
    return [
      element("p", "muted", `What each agent's bundle is worth to ${agent.name}, best first`),
      element("ul", {}, entries),
      unlisted > 0 && element("p", "muted", rest),
    ];
  };
  return disclosure(`opinions ${agent.name}`, envySummary(agent, agents), ranking, place);
}

function envySummary({ opinions, enviedCount }: ExplainedAgent, agents: ExplainedAgent[]): string {
  const envied = opinions.find(({ envy }) => envy !== "none");
  if (!envied) return "envies nobody";
  return `envies ${enviedCount === 1 ? agents[envied.agent].name : count(enviedCount, "agent")}`;
}

function plainOpinion(agent: number, worth: Amount): Opinion {
  return { agent, worth, envy: "none", enviedWithinRules: false };
}

function worth(opinion: Opinion): HTMLElement {
  const [{ worth }, kind] = [opinion, markOf(opinion)];
  const mark = kind === "none" ? undefined : ENVY[kind];
  return element("span", { class: "worth", title: mark?.meaning }, mark && icon(mark.icon, mark.meaning), worth.text);
}
