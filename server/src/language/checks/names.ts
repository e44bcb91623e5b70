// Warnings about agents and items as wholes, once everything else is known.
import { finding, replacement, shown } from "../diagnostic";
import { writeName } from "../names";
import type { CheckedGoals } from "./goals";
import type { NameTable } from "./name-table";
import type { Scope } from "./scope";

export function checkNames(scope: Scope, goals: CheckedGoals): void {
  const { agents, items, reporter } = scope;
  checkSimilar(scope, agents);
  checkSimilar(scope, items);
  goals.bases.forEach(({ attempted }, agent) => {
    if (attempted) return;
    const message = `${shown(agents.names[agent])} has no goals, so it can never be served and Nash welfare is 0. Give it a goal, or remove it.`;
    reporter.report("agent-without-goals", () => finding(agents.spans[agent], message));
  });
  const misspelt = items.misspelt();
  for (const [name, span] of scope.declarations) {
    if (goals.wanted[items.index.get(name)!] || scope.unsure.has(name) || misspelt.has(name)) continue;
    reporter.report("unwanted-item", () => finding(span, `${shown(name)} is in no goal, so it will be a spare item.`));
  }
}

function checkSimilar({ reporter, declarations }: Scope, { names, spans, kind }: NameTable): void {
  const firsts = new Map<string, number>();
  names.forEach((name, index) => {
    const folded = name.toLowerCase();
    const first = firsts.get(folded);
    if (first === undefined) return void firsts.set(folded, index);
    reporter.report("similar-names", () => {
      const declaration = kind === "item" ? declarations.get(name) : undefined;
      const span = declaration ?? spans[index];
      const other = shown(names[first]);
      const message = `${shown(name)} and ${other} differ only in letter case, but are two ${kind}s. If they are one, spell them alike.`;
      const fixes = declaration ? [] : [replacement(`Change to ${other}`, span, writeName(names[first], kind))];
      return { ...finding(span, message, ...fixes), related: { ...spans[first], message: `The other ${kind}` } };
    });
  });
}
