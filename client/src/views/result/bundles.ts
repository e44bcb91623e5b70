// "Who gets what": each agent's bundle, its utility as a bar of the goals met, and why the other goals are not.
import type { Amount, ExplainedAgent, Explanation, GoalList } from "../../../../server/src/protocol/explanation";
import { button, type Child, count, element } from "../shared/dom";
import { request } from "../shared/frame";
import { icon } from "../shared/icons";
import { whatIfButton } from "./answers";
import { filteredAgents } from "./navigation";
import { disclosure, isCrowd, scaled, section, shortList, sourceLink } from "./parts";

const ITEMS_SHOWN = 24;
/** Where many share, each gets a sliver of its most. Then all bars end at the least of these that holds them. */
const CLOSE_UP_PERCENTAGES = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20];

export function bundlesSection(result: Explanation): HTMLElement {
  const unassigned = result.unassigned.map((name) => ({ name, spare: false }));
  const longest = 100 * Math.max(...result.agents.map(({ utility, most }) => utility.value / most.value || 0));
  const closeUp = longest > 0 ? CLOSE_UP_PERCENTAGES.find((percentage) => percentage >= longest) : undefined;
  const list = (shown: number[]) =>
    element(
      "ul",
      `agents ${isCrowd(result) ? "crowd" : ""} ${closeUp ? "close-up" : ""}`,
      shown.map((agent) => agentEntry(result, agent, (closeUp ?? 100) / 100)),
    );
  return section(
    "bundles",
    "Who gets what",
    element("p", "muted", "Each bar is the goals an agent meets, against the most it could get."),
    closeUp !== undefined && element("p", "muted", `Nobody gets over ${closeUp}% of that, so the bars end there.`),
    filteredAgents("bundles", result, list),
    unassigned.length > 0 &&
      result.roster.length === 0 &&
      element("p", "unassigned", "The rules leave no taker for ", chips(unassigned)),
  );
}

/** The bar's whole length stands for the share `extent` of the agent's most. */
function agentEntry(result: Explanation, index: number, extent: number): HTMLElement {
  const agent = result.agents[index];
  const { name, range, items, utility, most, mostIsExact } = agent;
  const rules = [...(agent.entitlement === 1 ? [] : [`entitlement ${agent.entitlement}`]), ...agent.rules];
  const ruleNote = rules.length > 0 && element("p", "rules muted", `Rules: ${rules.join("; ")}`);
  return element(
    "li",
    { "data-agent": index },
    element(
      "div",
      "holding",
      sourceLink("name", name, range),
      element("span", "items", items.length > 0 ? chips(items) : element("span", "muted", "no items")),
      element(
        "span",
        "utility",
        utility.value === 0 && element("span", "unserved", icon("warning"), " not served "),
        element("strong", {}, utility.text),
        element("span", "muted", ` of ${mostIsExact ? "" : "at most "}${most.text}`),
      ),
    ),
    utilityBar(agent.met, extent * most.value),
    !isCrowd(result) && ruleNote,
    disclosure(`goals ${name}`, goalsSummary(agent), () => [
      isCrowd(result) && ruleNote,
      element("ul", "goals", goalEntries(agent.met, "met"), goalEntries(agent.unmet, "unmet")),
    ]),
  );
}

function chips(items: ExplainedAgent["items"]): Child {
  return shortList(items, ITEMS_SHOWN, ({ name, spare }) => [
    element("span", spare ? "chip spare" : "chip", name, spare && element("i", {}, " (spare)")),
    " ",
  ]);
}

/** A picture for the pointer. The list of goals below it gives the same to the keyboard and to screen readers. */
function utilityBar(met: GoalList, length: number): HTMLElement {
  const segment = (label: string, weight: Amount, range?: ExplainedAgent["range"]) => {
    const attributes = { class: "segment", title: `${label}: ${weight.text}`, tabindex: -1, disabled: !range };
    const text = element("span", {}, element("span", "cube", label), element("b", {}, weight.text));
    return scaled(
      button(attributes, () => range && request({ type: "reveal", range }), text),
      weight.value,
      length,
    );
  };
  return element(
    "div",
    { class: "bar", "aria-hidden": "true" },
    met.goals.map(({ cube, weight, range }) => segment(cube, weight, range)),
    met.rest && segment(count(met.rest.count, "smaller goal"), met.rest.weight),
  );
}

/** Answers "why not more?" before it is opened. */
function goalsSummary({ met, unmet }: ExplainedAgent): Child {
  const size = ({ goals, rest }: GoalList) => goals.length + (rest?.count ?? 0);
  if (size(met) + size(unmet) === 0) return "No goals";
  const tally = `${size(met).toLocaleString("en")} of ${count(size(met) + size(unmet), "goal")} met`;
  const miss = unmet.goals.find(({ isMiss }) => isMiss);
  return [tally, miss && element("span", "miss", `. Biggest miss, worth ${miss.weight.text}: ${miss.reason}`)];
}

function goalEntries({ goals, rest }: GoalList, state: "met" | "unmet"): Child {
  const entry = (what: Child, weight: Amount) =>
    element("li", state, icon(state === "met" ? "yes" : "no", state), element("span", {}, what), weight.text);
  return [
    goals.map(({ cube, weight, range, reason, grant }) =>
      entry(
        [
          sourceLink("goal", cube, range),
          reason && element("span", "reason muted", reason),
          grant && [" ", whatIfButton(grant)],
        ],
        weight,
      ),
    ),
    rest && entry(count(rest.count, "smaller goal"), rest.weight),
  ];
}
