// Go to definition, references and highlights, for agents and items.
import { type DocumentHighlight, DocumentHighlightKind, type Position, type Range } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { type Mention, mentionAt, mentionsOf } from "../../language/mentions";
import type { Span } from "../../language/span";
import { toOffset, toRange } from "../positions";

/** An agent's first line; an item's declaration or, in a file without `items`, its first goal. */
export function definition(analysis: Analysis, position: Position): Range | null {
  const mention = mentionAt(analysis, toOffset(analysis, position));
  const site = mention && siteOf(analysis, mention);
  return site ? toRange(analysis, site) : null;
}

export function references(analysis: Analysis, position: Position, includeDefinition: boolean): Range[] {
  return sameName(analysis, position)
    .filter((mention) => includeDefinition || mention.start !== siteOf(analysis, mention)?.start)
    .map((mention) => toRange(analysis, mention));
}

export function highlights(analysis: Analysis, position: Position): DocumentHighlight[] {
  return sameName(analysis, position).map((mention) => ({
    range: toRange(analysis, mention),
    kind: mention.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function sameName(analysis: Analysis, position: Position): Mention[] {
  const mention = mentionAt(analysis, toOffset(analysis, position));
  return mention ? mentionsOf(analysis, mention.kind, mention.name) : [];
}

function siteOf(analysis: Analysis, { kind, index }: Mention): Span | undefined {
  return index === undefined ? undefined : (kind === "agent" ? analysis.agents : analysis.items)[index];
}
