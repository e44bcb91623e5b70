// For a crowd of agents: a bar that stays in sight, with a filter on every section's rows and a link to each section.
import type { ExplainedAgent, Explanation } from "../../../../server/src/protocol/explanation";
import { button, count, element } from "../shared/dom";

const GROUPS: Record<string, (agent: ExplainedAgent) => boolean> = {
  "All agents": () => true,
  "Not served": (agent) => agent.utility.value === 0,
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
  Object.keys(GROUPS).map((name) => element("option", {}, name)),
);
const tally = element("span", { class: "muted", role: "status" });

export function navigation(result: Explanation, sections: HTMLElement[]): HTMLElement {
  search.oninput = group.onchange = () => applyFilter(result);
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
  return element("nav", {}, element("div", {}, search, group), element("div", "jumps", links, tally));
}

export function clearFilter(): void {
  search.value = "";
  group.selectedIndex = 0;
}

export function applyFilter({ agents }: Explanation): void {
  const sought = search.value.trim().normalize().toLowerCase();
  const matches = ({ name }: { name: string }) => name.toLowerCase().includes(sought);
  const isShown = agents.map((agent) => GROUPS[group.value](agent) && (matches(agent) || agent.items.some(matches)));
  for (const row of document.querySelectorAll<HTMLElement>("[data-agent]")) {
    row.hidden = !isShown[Number(row.dataset.agent)];
  }
  const shown = isShown.filter(Boolean).length;
  tally.textContent = `${shown < agents.length ? `${shown} of ` : ""}${count(agents.length, "agent")}`;
}
