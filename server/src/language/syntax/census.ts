// A count of goals, agents and items from the tokens alone, several times faster than parsing, so that a very large
// file past a limit is refused at once. It never counts too many in a valid file; the checks count exactly.
import type { TokenType } from "chevrotain";
import { LIMITS } from "../../auction/problem";
import { MOST_MENTIONS, Refusal } from "../limits";
import { forEachLine } from "../line-index";
import { readName } from "../names";
import { shift, type Span } from "../span";
import { Lexer } from "./lexer";
import { statementKind } from "./statement-kind";
import * as t from "./tokens";

/** Throws a `Refusal` if the text is past a limit. */
export function refuseEarly(text: string): void {
  const agents = new DistinctNames();
  const declared = new DistinctNames();
  const used = new DistinctNames();
  let goals = 0;
  let mentions = 0;
  forEachLine(text, (lineStart, lineEnd) => {
    const line = text.slice(lineStart, lineEnd);
    const head = new Lexer(line);
    if (!head.advance()) return;
    const { type: first, end: afterFirst } = head;
    const kind = statementKind(first, head.advance() ? head.type : undefined);
    // Rules and allocations bring no names in.
    if (kind !== "agent" && kind !== "goals" && kind !== "items") return;
    if (kind === "agent" && t.isType(head.type, t.Subject)) agents.add(line, head, lineStart);
    const lexer = new Lexer(line, kind === "agent" ? head.end : kind === "items" ? afterFirst : 0);
    for (let previous: TokenType | undefined; lexer.advance(); previous = lexer.type) {
      if (lexer.type === t.Numeral) {
        const isWeight = previous === t.Colon || previous === t.Comma;
        if (isWeight && ++goals > LIMITS.goals) throw new Refusal("goals", shift(lexer, lineStart));
      } else if (t.isType(lexer.type, t.ItemName)) {
        if (++mentions > MOST_MENTIONS) throw new Refusal("mentions", shift(lexer, lineStart));
        (kind === "items" ? declared : used).add(line, lexer, lineStart);
      }
    }
  });
  agents.refusePast("agents");
  // With declarations, other names are slips. Without any goal or agent, the text is no goal base at all.
  if (declared.size > 0) declared.refusePast("items");
  else if (agents.size > 0 && goals > 0) used.refusePast("items");
}

const MOST_NAMES = Math.max(LIMITS.agents, LIMITS.items);

class DistinctNames {
  private readonly spellings = new Set<string>();
  /** Where each name first stands. */
  private readonly spans = new Map<string, Span>();

  get size(): number {
    return this.spans.size;
  }

  add(line: string, token: Span, lineStart: number): void {
    const written = line.slice(token.start, token.end);
    if (this.size > MOST_NAMES || this.spellings.has(written)) return;
    this.spellings.add(written);
    const name = readName(written);
    if (!this.spans.has(name)) this.spans.set(name, shift(token, lineStart));
  }

  refusePast(limit: "agents" | "items"): void {
    if (this.size > LIMITS[limit]) throw new Refusal(limit, [...this.spans.values()][LIMITS[limit]]);
  }
}
