// A line is parsed by itself, but which repair is right depends on the file: `pb pc` lacks an `&` if both are items, and
// quotes if not. So lines with mistakes are read once more, knowing the names.
import type { NameKind } from "../names";
import { readStatement } from "../syntax/statement";
import { goalsOf, hasSyntaxMistake, isMistaken, type Line } from "../tree";
import { MOST_DIAGNOSTICS } from "./reporter";

/** This is done at every edit, so it is left at a few screens of text. */
const MOST_CHARACTERS = 20_000;

export function readAgain(text: string, lines: readonly Line[]): readonly Line[] {
  if (!lines.some(({ statement }) => hasSyntaxMistake(statement))) return lines;
  const known = sureNames(lines);
  let count = 0;
  let characters = 0;
  return lines.map((line) => {
    const { start, end, statement } = line;
    if (!hasSyntaxMistake(statement) || ++count > MOST_DIAGNOSTICS || (characters += end - start) > MOST_CHARACTERS) {
      return line;
    }
    return { start, end, statement: readStatement(text.slice(start, end), (name, kind) => known[kind].has(name)) };
  });
}

/** The names that the file brings in away from its mistakes. */
function sureNames(lines: readonly Line[]): Record<NameKind, Set<string>> {
  const known = { agent: new Set<string>(), item: new Set<string>() };
  for (const { statement } of lines) {
    if (statement.kind === "agent" && statement.agent) known.agent.add(statement.agent.name);
    if (statement.kind === "items" && statement.mistakes.length === 0) {
      for (const { name } of statement.items) known.item.add(name);
    }
    for (const goal of goalsOf(statement)) {
      if (!isMistaken(goal, statement)) for (const { name } of goal.items) known.item.add(name);
    }
  }
  return known;
}
