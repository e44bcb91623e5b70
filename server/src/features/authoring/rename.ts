// Renames an agent or an item everywhere. The new name is quoted if it needs to be, and must not be taken.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { shown } from "../../language/diagnostic";
import { mentionAt, mentionsOf } from "../../language/mentions";
import { canonicalName, quotationEnd, QUOTES, readName, writeName } from "../../language/names";
import { printable } from "../../text/terminal";
import { toOffset, toRange, toTextEdit } from "../positions";

export function prepareRename(analysis: Analysis, position: Position): { range: Range; placeholder: string } | null {
  const mention = mentionAt(analysis, toOffset(analysis, position));
  return mention ? { range: toRange(analysis, mention), placeholder: mention.name } : null;
}

/** `typed` is the new name, with or without its quotes. */
export function rename(analysis: Analysis, position: Position, typed: string): TextEdit[] | { refusal: string } {
  const mention = mentionAt(analysis, toOffset(analysis, position));
  if (!mention) return { refusal: "Only agents and items can be renamed." };
  if (!analysis.complete) return { refusal: "This file has too many mistakes to find every use of the name." };
  const { kind } = mention;
  const name = meant(typed.trim());
  if (name === "") return { refusal: "A name cannot be empty." };
  const isTaken = (kind === "agent" ? analysis.agentIndex : analysis.itemIndex).has(name);
  // An unknown name may take a known one: that mends a slip, and merges nothing.
  if (isTaken && name !== mention.name && mention.index !== undefined) {
    return { refusal: printable(`There is an ${kind} named ${shown(name)} already. Choose another name.`) };
  }
  const written = writeName(name, kind);
  const spaceFrom = (neighbour = "") => (/[\p{L}\p{N}_]/u.test(neighbour) ? " " : "");
  return mentionsOf(analysis, kind, mention.name).map(({ start, end }) => {
    // Without its quotes, the name in `agent"Ann"` would run into the keyword.
    const text = spaceFrom(analysis.text[start - 1]) + written + spaceFrom(analysis.text[end]);
    return toTextEdit(analysis, { start, end, text });
  });
}

function meant(typed: string): string {
  const isQuoted = typed !== "" && QUOTES.includes(typed[0]) && quotationEnd(typed, 0) === typed.length;
  return isQuoted ? readName(typed) : canonicalName(typed);
}
