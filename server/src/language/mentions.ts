// Where agents and items are named. Mentions are looked up in the tree when asked for, so that analysis stays cheap.
import type { Analysis } from "./analysis";
import type { NameKind } from "./names";
import { shift, spanAt, touches } from "./span";
import { agentOf, goalsOf, type Line, listOf, type Name, type Statement } from "./tree";

/** Its span counts from the start of the text. */
export interface Mention extends Name {
  readonly kind: NameKind;
  /** An index into the problem's agents or items; undefined if the name is unknown. */
  readonly index: number | undefined;
  /** Whether it stands on an agent's `agent` line or an item's `items` line. */
  readonly declares: boolean;
}

export function mentionAt(analysis: Analysis, offset: number): Mention | undefined {
  const line = spanAt(analysis.lines, offset);
  if (!line) return undefined;
  let found: Mention | undefined;
  forEachName(line.statement, (name, kind) => {
    if (touches(name, offset - line.start)) found = mention(analysis, line, name, kind);
  });
  return found;
}

/** In document order. */
export function mentionsOf(analysis: Analysis, kind: NameKind, name: string): Mention[] {
  const found: Mention[] = [];
  for (const line of analysis.lines) {
    forEachName(line.statement, (other, otherKind) => {
      if (other.name === name && otherKind === kind) found.push(mention(analysis, line, other, kind));
    });
  }
  return found.sort((a, b) => a.start - b.start);
}

/** Visits the agent and the items that a statement names; strays come last. */
export function forEachName(statement: Statement, visit: (name: Name, kind: NameKind) => void): void {
  const agent = agentOf(statement);
  if (agent) visit(agent, "agent");
  for (const goal of goalsOf(statement)) for (const name of goal.items) visit(name, "item");
  for (const name of listOf(statement)) visit(name, "item");
  for (const name of statement.strays) visit(name, "item");
}

export function declares(statement: Statement, kind: NameKind): boolean {
  return statement.kind === (kind === "agent" ? "agent" : "items");
}

function mention(analysis: Analysis, line: Line, name: Name, kind: NameKind): Mention {
  return {
    ...shift(name, line.start),
    name: name.name,
    kind,
    index: (kind === "agent" ? analysis.agentIndex : analysis.itemIndex).get(name.name),
    declares: declares(line.statement, kind),
  };
}
