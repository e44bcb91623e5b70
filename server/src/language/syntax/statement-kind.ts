// A line's first two tokens tell what kind of statement it is.
import type { TokenType } from "chevrotain";
import { STATEMENT_KEYWORDS } from "../keywords";
import type { StatementKind } from "../tree";
import * as t from "./tokens";

const BY_KEYWORD = new Map(STATEMENT_KEYWORDS.map((word) => [t.KEYWORD[word], word]));

export function statementKind(first: TokenType, second?: TokenType): StatementKind {
  if (second === t.Equals && t.isType(first, t.Subject)) return "assignment";
  const kind = BY_KEYWORD.get(first) ?? "goals";
  // In a goal, the item `seats` is followed by `:` or `&`.
  return kind === "seats" && (second === t.Colon || second === t.And) ? "goals" : kind;
}
