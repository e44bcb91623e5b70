// Large files repeat a few names, weights and short lines many times. The tree is never changed and its spans are
// relative, so one node can stand for all the repeats, which saves reading them and much of the memory.
import type { IToken } from "chevrotain";
import type { Decimal } from "../../auction/decimal";
import type { Diagnostic } from "../diagnostic";
import { readName } from "../names";
import type { Name, Statement } from "../tree";
import { readWeight } from "./numbers";
import { endOf } from "./tokens";

const MOST_ENTRIES = 50_000;
const LONGEST_SHARED_LINE = 24;
const LAST_SHARED_COLUMN = 100;

const names = new Map<string, { name: string; byColumn: Map<number, Name> }>();
const weights = new Map<string, Decimal>();
const statements = new Map<string, Statement>();

export function nameOf(token: IToken): Name {
  const { image, startOffset: start } = token;
  let known = names.get(image);
  if (!known) {
    // A copy, since a slice would keep its whole version of the document alive for as long as the line is reused.
    known = { name: JSON.parse(JSON.stringify(readName(image))) as string, byColumn: new Map() };
    if (names.size < MOST_ENTRIES) names.set(image, known);
  }
  const end = endOf(token);
  const shared = known.byColumn.get(start);
  if (shared?.end === end) return shared;
  const node = { start, end, name: known.name };
  if (start <= LAST_SHARED_COLUMN) known.byColumn.set(start, node);
  return node;
}

export function weightOf(numeral: IToken): Decimal | Diagnostic {
  const shared = weights.get(numeral.image);
  if (shared) return shared;
  const weight = readWeight(numeral);
  if ("units" in weight && weights.size < MOST_ENTRIES) weights.set(numeral.image, weight);
  return weight;
}

export function statementOf(line: string, read: (line: string) => Statement): Statement {
  if (line.length > LONGEST_SHARED_LINE) return read(line);
  const shared = statements.get(line);
  if (shared) return shared;
  const statement = read(line);
  if (statements.size < MOST_ENTRIES) statements.set(line, statement);
  return statement;
}

/** The keys are slices of the document, so they must not outlive its parse. */
export function stopSharing(): void {
  for (const shared of [names, weights, statements]) shared.clear();
}
