// Colours by meaning. Keywords, weights and comments are sent too, for editors that have no TextMate grammar.
import type { Range, SemanticTokens, SemanticTokensLegend } from "vscode-languageserver";
import type { Analysis } from "../../language/analysis";
import { declares, forEachName } from "../../language/mentions";
import { type Span, spanAt, spansIn } from "../../language/span";
import { tokenise } from "../../language/syntax/lexer";
import * as t from "../../language/syntax/tokens";
import { goalsOf, type Statement } from "../../language/tree";

/** Standard types, which every theme colours. */
const TYPES = {
  agent: "class",
  item: "variable",
  allocation: "function",
  keyword: "keyword",
  number: "number",
  comment: "comment",
} as const;

export const SEMANTIC_LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TYPES),
  tokenModifiers: ["declaration"],
};

/** Past this many characters, a document is coloured by the ranges that the editor shows. */
export const LONGEST_WHOLE = 500_000;

/** An editor draws each token of a visible line, in sight or not, and a screen of long lines then takes seconds. */
const LAST_COLUMN = 1_000;

const TYPE_INDEXES = Object.fromEntries(Object.keys(TYPES).map((type, index) => [type, index]));

interface Token extends Span {
  readonly type: keyof typeof TYPES;
  readonly isDeclaration?: boolean;
}

/** Of the lines that a range touches, or else of as much of the document as is coloured whole. */
export function semanticTokens(analysis: Analysis, range?: Range): SemanticTokens {
  const { text, lines, lineIndex } = analysis;
  const data: number[] = [];
  let previousLine = 0;
  const lastLine = Math.min(range?.end.line ?? lineIndex.lineAt(LONGEST_WHOLE), lineIndex.count - 1);
  for (let line = range?.start.line ?? 0; line <= lastLine; line++) {
    const { start, end } = lineIndex.span(line);
    const parsed = spanAt(lines, end);
    const indent = (parsed?.start ?? start) - start;
    let previousColumn = 0;
    for (const token of tokensOf(text.slice(start + indent, end), parsed?.statement)) {
      const column = indent + token.start;
      data.push(line - previousLine, column - previousColumn, token.end - token.start);
      data.push(TYPE_INDEXES[token.type], token.isDeclaration ? 1 : 0);
      [previousLine, previousColumn] = [line, column];
    }
  }
  return { data };
}

function tokensOf(written: string, statement?: Statement): Token[] {
  const tokens: Token[] = [];
  const add = (type: Token["type"], { start, end }: Span, isDeclaration = false) => {
    if (start < LAST_COLUMN) tokens.push({ type, start, end, isDeclaration });
  };
  const afterCode = statement?.length ?? 0;
  const comment = /^(\s*)(?:#|\/\/)/.exec(written.slice(afterCode));
  if (comment) add("comment", { start: afterCode + comment[1].length, end: written.length });
  if (!statement) return tokens;

  if (statement.kind === "allocation" && statement.name) add("allocation", statement.name, true);
  forEachName(statement, (name, nameKind) => add(nameKind, name, declares(statement, nameKind)));
  for (const { weightStart, weightEnd } of goalsOf(statement)) add("number", { start: weightStart, end: weightEnd });
  if (statement.kind !== "goals" && statement.kind !== "assignment") {
    // What is left of the line's words are keywords and amounts. Of an agent's line, that is only the first.
    const code = written.slice(0, statement.kind === "agent" ? (statement.agent?.start ?? LAST_COLUMN) : LAST_COLUMN);
    const taken = tokens.toSorted((a, b) => a.start - b.start);
    for (const token of tokenise(code)) {
      const span = t.spanOf(token);
      if (spansIn(taken, span).some(({ start, end }) => start < span.end && span.start < end)) continue;
      if (t.is(token, t.Numeral)) add("number", span);
      else if (t.is(token, ...Object.values(t.KEYWORD))) add("keyword", span);
    }
  }
  return tokens.sort((a, b) => a.start - b.start);
}
