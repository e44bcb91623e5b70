// Warnings about agents and items as wholes, once everything else is known.
import { finding, shown } from "../diagnostic";
import { forEachName } from "../mentions";
import { type NameKind, writeName } from "../names";
import { shift, type Span } from "../span";
import type { Line } from "../tree";
import type { CheckedGoals } from "./goals";
import type { NameTable } from "./name-table";
import type { CheckedRules } from "./rules";
import type { Scope } from "./scope";

/** A name that is written more often than this is no slip, and gets no fix. */
const MOST_RESPELT = 1_000;

export function checkNames(scope: Scope, goals: CheckedGoals, { seats }: CheckedRules): void {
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
    const item = items.index.get(name)!;
    if (goals.wanted[item] || scope.unsure.has(name) || misspelt.has(name)) continue;
    const fate = seats.lineOf(item) ? "only a rule can fill its seats" : "it will be a spare item";
    reporter.report("unwanted-item", () => finding(span, `${shown(name)} is in no goal, so ${fate}.`));
  }
}

function checkSimilar({ reporter, declarations, lines }: Scope, { names, spans, kind, index }: NameTable): void {
  const firsts = new Map<string, number>();
  /** Each name that differs only in letter case from an earlier one, with that one's index. */
  const similar = new Map<string, number>();
  names.forEach((name, at) => {
    const first = firsts.get(name.toLowerCase());
    if (first === undefined) firsts.set(name.toLowerCase(), at);
    else similar.set(name, first);
  });
  if (similar.size === 0) return;

  const places = placesOf(lines, kind, similar.keys());
  for (const [name, first] of similar) {
    reporter.report("similar-names", () => {
      const declaration = kind === "item" ? declarations.get(name) : undefined;
      const other = shown(names[first]);
      const message = `${shown(name)} and ${other} differ only in letter case, but are two ${kind}s. If they are one, spell them alike.`;
      const text = writeName(names[first], kind);
      const edits = places.get(name)!.map((place) => ({ ...place, text }));
      const fix = { title: `Change to ${other}`, edits: edits.sort((a, b) => a.start - b.start) };
      const fixes = declaration || edits.length > MOST_RESPELT ? [] : [fix];
      return {
        ...finding(declaration ?? spans[index.get(name)!], message, ...fixes),
        related: { ...spans[first], message: `The other ${kind}` },
      };
    });
  }
}

export function placesOf(lines: readonly Line[], kind: NameKind, names: Iterable<string>): Map<string, Span[]> {
  const places = new Map([...names].map((name): [string, Span[]] => [name, []]));
  for (const { start, statement } of lines) {
    forEachName(statement, (name, nameKind) => {
      const found = nameKind === kind ? places.get(name.name) : undefined;
      if (found && found.length <= MOST_RESPELT) found.push(shift(name, start));
    });
  }
  return places;
}
