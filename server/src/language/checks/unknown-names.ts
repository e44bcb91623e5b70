// Says what a name that the file does not have may have been meant as.
import { type Finding, finding, type Fix, insertion, replacement, shown } from "../diagnostic";
import { writeName } from "../names";
import { shift } from "../span";
import { goalsOf, type Line, listOf, type Name } from "../tree";
import type { NameTable } from "./name-table";
import type { Scope } from "./scope";

const EVERY_IN_WORDS = /^(?:all|any|each|every(?:one|body|thing)?)$/i;

export function unknownAgent({ agents, items }: Scope, name: Name, line: Line): Finding {
  const { statement } = line;
  if (statement.kind === "limit" && EVERY_IN_WORDS.test(name.name)) return meantEvery(name, line, "agent");
  if (statement.kind === "limit" && !statement.items && items.index.has(name.name)) {
    return meantOtherRule(name, line, "is an item, but a limit is about an agent", "seats");
  }
  const advice = `Add a line ${shown(`agent ${writeName(name.name, "agent")}:`)} with its goals.`;
  return withNearest(agents, name, line, "has no 'agent' line", advice);
}

export function unknownItem({ agents, items, lastDeclaration }: Scope, name: Name, line: Line): Finding {
  const { statement } = line;
  if (statement.kind === "seats" && listOf(statement).length === 1) {
    if (EVERY_IN_WORDS.test(name.name)) return meantEvery(name, line, "item");
    if (agents.index.has(name.name))
      return meantOtherRule(name, line, "is an agent, but seats are about items", "limit");
  }
  if (!lastDeclaration) {
    const advice = "To share out items that nobody wants, list all items on an 'items' line.";
    return withNearest(items, name, line, "is in no goal", advice);
  }
  const declare = insertion(`Declare ${shown(name.name)}`, lastDeclaration.end, `, ${writeName(name.name)}`);
  if (name.name === "T" && goalsOf(statement).some((goal) => goal.items.length === 1 && goal.items[0] === name)) {
    const span = shift(name, line.start);
    const message = "The item 'T' is not declared. For the empty cube, write '⊤' or 'true'.";
    return finding(span, message, replacement("Change 'T' to '⊤'", span, "⊤"), declare);
  }
  return withNearest(items, name, line, "is not declared", "Add it to an 'items' line.", declare);
}

function meantEvery(name: Name, line: Line, kind: string): Finding {
  const span = shift(name, line.start);
  const message = `There is no ${kind} ${shown(name.name)}. For every ${kind}, write '*'.`;
  return finding(span, message, replacement("Change to '*'", span, "*"));
}

function meantOtherRule(name: Name, line: Line, why: string, keyword: "limit" | "seats"): Finding {
  const fix = replacement(`Change to '${keyword}'`, shift({ start: 0, end: name.start }, line.start), `${keyword} `);
  return finding(shift(name, line.start), `${shown(name.name)} ${why}. Did you mean '${keyword}'?`, fix);
}

function withNearest(table: NameTable, name: Name, line: Line, why: string, advice: string, ...fixes: Fix[]): Finding {
  const span = shift(name, line.start);
  const problem = `The ${table.kind} ${shown(name.name)} ${why}.`;
  const nearest = table.nearest(name.name);
  if (!nearest) return finding(span, `${problem} ${advice}`, ...fixes);
  const change = replacement(`Change to ${shown(nearest.name)}`, span, writeName(nearest.name, table.kind));
  return nearest.isClose
    ? finding(span, `${problem} Did you mean ${shown(nearest.name)}?`, change, ...fixes)
    : finding(span, `${problem} ${advice} The nearest name is ${shown(nearest.name)}.`, ...fixes, change);
}
