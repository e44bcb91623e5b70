// For a crowd of agents: a bar that stays in sight, with a filter on every section's rows and a link to each section.
import type { ExplainedAgent, Explanation, RosterRow } from "../../../../server/src/protocol/explanation";
import { button, type Child, count, element, setChildren } from "../shared/dom";
import { paged } from "./parts";

const GROUPS: Record<string, (agent: ExplainedAgent) => boolean> = {
  "All agents": () => true,
  "Not served": (agent) => agent.utility.value === 0,
  "Without their first favourite": (agent) => agent.favourite !== 1,
  "Envious within the rules": (agent) => agent.envyFreeWithinRules === false,
  Envious: (agent) => !agent.envyFree,
  "Envious beyond one item": (agent) => !agent.envyFreeUpToOneItem,
  "Below their share": (agent) => !agent.proportional,
};

// The controls outlive each result, so that the filter does.
const search = element("input", {
  type: "text",
  placeholder: "Find an agent or item",
  "aria-label": "Find an agent or item",
});
const group = element(
  "select",
  { "aria-label": "Which agents to show" },
  Object.keys(GROUPS).map((name) => element("option", { value: name }, name)),
);

/** Each draws one list of the current result again. */
let redraws: (() => void)[] = [];
search.oninput = group.onchange = () => redraws.forEach((redraw) => redraw());

/** What is scrolled to must clear the bar, which wraps in a narrow pane. */
const barSize = new ResizeObserver(([{ target }]) =>
  document.documentElement.style.setProperty("--bar-height", `${target.clientHeight}px`),
);

export function navigation(result: Explanation, sections: HTMLElement[]): HTMLElement {
  group.querySelector<HTMLElement>('[value$="within the rules"]')!.hidden = !result.hasRulesOnEnvy;
  const links = sections.map((section) =>
    button(
      "link",
      () => {
        section.scrollIntoView();
        section.querySelector("h2")?.focus({ preventScroll: true });
      },
      section.ariaLabel,
    ),
  );
  const tally = live(element("span", { class: "muted", role: "status" }), () => {
    const [shown, all] = [shownAgents(result).length, result.agents.length];
    return `${shown < all ? `${shown.toLocaleString("en")} of ` : ""}${count(all, "agent")}`;
  });
  const bar = element("nav", {}, element("div", {}, search, group), element("div", "jumps", links, tally));
  barSize.disconnect();
  barSize.observe(bar);
  return bar;
}

/** Comes before each result is drawn. */
export function resetFilter(clears: boolean): void {
  redraws = [];
  if (!clears) return;
  search.value = "";
  group.selectedIndex = 0;
}

/** Draws the agents who pass the filter, a page at a time. */
export function filteredAgents(key: string, result: Explanation, draw: (agents: number[]) => Child): HTMLElement {
  return live(element("div"), () => paged(key, shownAgents(result), "agent", draw));
}

/** The same for the items that are sought, or that an agent holds who is. */
export function filteredItems(result: Explanation, draw: (rows: RosterRow[]) => Child): HTMLElement {
  return live(element("div"), () => {
    const isSought = soughtNames();
    const rows = result.roster.filter(
      ({ item, holders }) => isSought(item) || holders.some((agent) => isSought(result.agents[agent].name)),
    );
    return paged("roster", rows, "item", draw);
  });
}

function live(place: HTMLElement, content: () => Child): HTMLElement {
  const redraw = () => setChildren(place, content());
  redraws.push(redraw);
  redraw();
  return place;
}

function shownAgents({ agents }: Explanation): number[] {
  const [isInGroup, isSought] = [GROUPS[group.value], soughtNames()];
  return agents.flatMap((agent, index) =>
    isInGroup(agent) && (isSought(agent.name) || agent.items.some(({ name }) => isSought(name))) ? [index] : [],
  );
}

function soughtNames(): (name: string) => boolean {
  const sought = search.value.trim().normalize().toLowerCase();
  return (name) => name.toLowerCase().includes(sought);
}
