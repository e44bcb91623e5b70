// Completion of items, agents and keywords, by what the grammar allows at the cursor.
import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
  type Position,
} from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { type Cursor, cursorAt } from "../../language/cursor";
import { type NameKind, QUOTES, writeName } from "../../language/names";
import { countWhile } from "../../language/span";
import { goalsOf } from "../../language/tree";
import { toOffset, toRange } from "../positions";
import { shownName } from "../wording";
import { label } from "./label";
import { AMOUNT_SNIPPETS, AMOUNT_WORDS, type Snippet, STATEMENT_SNIPPETS } from "./snippets";

/** A longer list is cut, and the editor asks again as the word grows. */
const MOST_NAMES = 300;

/** An entry before it is given its place. */
type Offer = CompletionItem & { insertText: string };

export function completion(analysis: Analysis, position: Position, hasSnippets: boolean): CompletionList {
  const offset = toOffset(analysis, position);
  const cursor = cursorAt(analysis, offset);
  if (!cursor) return { isIncomplete: false, items: [] };
  const typed = analysis.text.slice(cursor.word.start, offset);
  const quote = typed !== "" && QUOTES.includes(typed[0]) ? typed[0] : "";
  const { kind, names, suffix = "", others = [] } = candidates(analysis, cursor, hasSnippets);
  const matching = bestMatches(names, typed.slice(quote.length));
  const offers = matching.slice(0, MOST_NAMES).map((name): Offer => ({
    label: label(shownName(name)),
    kind: kind === "agent" ? CompletionItemKind.Class : CompletionItemKind.Variable,
    detail: kind,
    filterText: quote ? `${quote}${name}"` : name,
    insertText: writeName(name, kind) + suffix,
  }));
  const range = toRange(analysis, cursor.word);
  return {
    isIncomplete: matching.length > MOST_NAMES || matching.length < names.length,
    items: [...offers, ...(quote ? [] : others)].map(({ insertText, ...offer }, index) => ({
      ...offer,
      sortText: String(index).padStart(4, "0"),
      textEdit: { range, newText: insertText },
    })),
  };
}

interface Candidates {
  readonly kind: NameKind;
  readonly names: readonly string[];
  /** What must follow a name here. */
  readonly suffix?: string;
  readonly others?: readonly Offer[];
}

const EMPTY_CUBE = keyword("true", "the empty cube, which is always satisfied");
const EVERY_AGENT = keyword("*", "every agent");
const EVERY_ITEM = keyword("*", "every item without seats of its own");

function candidates(analysis: Analysis, cursor: Cursor, hasSnippets: boolean): Candidates {
  const { wants, kind, endsLine } = cursor;
  const unfolded = ({ word, detail, snippet }: Snippet): Offer =>
    hasSnippets && endsLine
      ? { ...keyword(word, detail), insertText: snippet, insertTextFormat: InsertTextFormat.Snippet }
      : keyword(word, detail);
  if (typeof wants !== "string")
    return { kind: "item", names: [], others: wants.map((word) => keyword(word, AMOUNT_WORDS[word])) };
  if (wants === "amount") return { kind: "item", names: [], others: AMOUNT_SNIPPETS.map(unfolded) };
  if (wants === "item")
    return { kind: "item", names: kind === "items" ? undeclared(analysis, cursor) : known(analysis, "item", cursor) };
  if (wants === "goal") return { kind: "item", names: known(analysis, "item", cursor), others: [EMPTY_CUBE] };
  if (wants === "subject") {
    if (kind === "seats") return { kind: "item", names: known(analysis, "item", cursor), others: [EVERY_ITEM] };
    const names = kind === "allocation" ? [] : known(analysis, "agent", cursor);
    return { kind: "agent", names, others: kind === "limit" ? [EVERY_AGENT] : [] };
  }
  const keywords = STATEMENT_SNIPPETS.map(unfolded);
  switch (blockAt(analysis, cursor.word.start)) {
    case "agent":
      return { kind: "item", names: known(analysis, "item", cursor), others: [EMPTY_CUBE, ...keywords] };
    case "allocation":
      return {
        kind: "agent",
        names: known(analysis, "agent", cursor),
        suffix: endsLine ? " = " : "",
        others: keywords,
      };
    default:
      return { kind: "item", names: [], others: keywords };
  }
}

function keyword(word: string, detail: string): Offer {
  return { label: word, kind: CompletionItemKind.Keyword, detail, insertText: word };
}

/** Leaves out a name that exists only because it is being typed. */
function known(analysis: Analysis, kind: NameKind, { word, siblings }: Cursor): string[] {
  const { problem } = analysis;
  const names = kind === "agent" ? problem.agents.map(({ name }) => name) : problem.items;
  const sites = kind === "agent" ? analysis.agents : analysis.items;
  return names.filter((name, index) => sites[index].start !== word.start && (kind === "agent" || !siblings.has(name)));
}

/** The items that goals name and no `items` line does. */
function undeclared({ lines, items, itemIndex }: Analysis, { siblings }: Cursor): string[] {
  const names = new Set<string>();
  const isDeclared = (name: string) => items[itemIndex.get(name) ?? -1]?.declared;
  for (const { statement } of lines) {
    for (const goal of goalsOf(statement)) for (const { name } of goal.items) if (!isDeclared(name)) names.add(name);
  }
  return [...names].filter((name) => !siblings.has(name));
}

/** Whether the nearest heading above an offset is an agent's or an allocation's. */
function blockAt({ lines }: Analysis, offset: number): "agent" | "allocation" | undefined {
  for (let index = countWhile(lines.length, (line) => lines[line].end < offset) - 1; index >= 0; index--) {
    const { kind } = lines[index].statement;
    if (kind === "agent" || kind === "allocation") return kind;
  }
  return undefined;
}

/** A short list is left for the editor to filter. Of a long one: the names that start with the text, then those that hold it. */
function bestMatches(names: readonly string[], typed: string): readonly string[] {
  if (names.length <= MOST_NAMES || typed === "") return names;
  const wanted = typed.normalize("NFC").toLowerCase();
  const places = names.map((name) => name.toLowerCase().indexOf(wanted));
  return [...names.filter((_, index) => places[index] === 0), ...names.filter((_, index) => places[index] > 0)];
}
