// Guesses at what the author meant where the grammar stopped. The guess with which the line reads furthest wins: it
// gives the message and the quick fix, and lets the rest of the line be checked as if it had been made.
import type { IToken, TokenType } from "chevrotain";
import { distance } from "fastest-levenshtein";
import { finding, insertion, replacement, shown } from "../diagnostic";
import { KEYWORDS, writeName } from "../names";
import { missingBraces, needlessBrackets } from "./bracket-repairs";
import type { Expectation } from "./grammar";
import { expectedSomethingElse, type Repair, type Stop, unclosed } from "./mistakes";
import * as t from "./tokens";

/** The likeliest first. */
export function repairs(stop: Stop): Repair[] {
  const guesses = [
    closingQuote,
    misspeltKeyword,
    missingKeyword,
    conjunction,
    needlessBrackets,
    missingBraces,
    quotedName,
    wrongMark,
    missingMark,
    missingJoin,
  ];
  return guesses.flatMap((guess) => guess(stop) ?? []);
}

/** `"old piano : 2` */
function closingQuote({ tokens, at, line }: Stop): Repair | undefined {
  if (!t.is(tokens[at], t.Unclosed)) return undefined;
  const found = unclosed(tokens[at]);
  const name = t.standIn(t.Quoted, `${line.slice(found.start, found.end)}"`, found);
  return { finding: found, tokens: [...tokens.slice(0, at), name, ...t.tokenise(line, found.end)], mustPass: at + 1 };
}

/** `agnet Ann:` */
function misspeltKeyword({ tokens, at, kind }: Stop): Repair | undefined {
  const [first] = tokens;
  if (kind !== "goals" || at > 2 || !t.is(first, t.Word) || first.image.length > 20) return undefined;
  const word = first.image.toLowerCase();
  const letters = (text: string) => [...text].sort().join("");
  const keyword = KEYWORDS.find((candidate) => {
    const slips = distance(word, candidate);
    return slips === 1 || (slips === 2 && (candidate.length > 6 || letters(word) === letters(candidate)));
  });
  if (!keyword || keyword === "true") return undefined;
  const span = t.spanOf(first);
  const fix = replacement(`Change to '${keyword}'`, span, keyword);
  return {
    finding: finding(span, `${shown(first.image)} is not a keyword. Did you mean '${keyword}'?`, fix),
    tokens: tokens.with(0, t.standIn(t.KEYWORD_TOKENS[keyword], keyword, span)),
    mustPass: 2,
  };
}

/** `Ann: sofa : 2` */
function missingKeyword({ tokens, at, kind }: Stop): Repair | undefined {
  const [first] = tokens;
  if (kind !== "goals" || at > 2 || !t.is(first, t.Subject) || !t.is(tokens[1], t.Colon)) return undefined;
  if (tokens.length === 2 && !t.is(first, t.Numeral)) return undefined;
  const message = `An agent's line starts with 'agent'. Write ${shown(`agent ${first.image}:`)}.`;
  const keyword = t.standIn(t.KEYWORD_TOKENS.agent, "agent", { start: 0, end: 0 });
  return {
    finding: finding(t.spanOf(first), message, insertion("Insert 'agent'", 0, "agent ")),
    tokens: [keyword, ...tokens],
    mustPass: 5,
  };
}

/** `sofa and lamp`, `sofa + lamp` */
function conjunction({ tokens, at, goal }: Stop): Repair | undefined {
  const found = tokens.at(at);
  const joins = (index: number) =>
    t.is(tokens[index - 1], t.ItemName) && t.is(tokens[index + 1], t.ItemName) && tokens[index].image === found?.image;
  if (!found || !joins(at) || !(goal ? /^(?:and|[+^*,])$/i : /^(?:and|&&?|∧)$/i).test(found.image)) return undefined;
  const [type, mark] = goal ? [t.And, "&"] : [t.Comma, ","];
  const mended = [...tokens];
  const edits = [];
  for (let index = at; index < (goal?.to ?? tokens.length) && joins(index); index += 2) {
    mended[index] = t.standIn(type, mark, t.spanOf(tokens[index]));
    const between = { start: t.endOf(tokens[index - 1]), end: tokens[index + 1].startOffset };
    edits.push({ ...between, text: goal ? " & " : ", " });
  }
  const message = `Write '${mark}' between the items of a ${goal ? "goal" : "list"}, not ${shown(found.image)}.`;
  const fix = { title: `Change ${shown(found.image)} to '${mark}'`, edits };
  return { finding: finding(t.spanOf(found), message, fix), tokens: mended, mustPass: at + 2 };
}

const WANTS_NAME: Expectation[] = ["subject", "goal", "item"];

/** `piano stool`, `Zoë's`, `2nd`, `'piano'`, or a keyword or a number as an item */
function quotedName(stop: Stop): Repair | undefined {
  const { tokens, line } = stop;
  const from = nameStart(stop);
  if (from === undefined) return undefined;
  let to = from;
  while (t.is(tokens[to], t.Word, t.Numeral, t.Reserved, t.Other)) to++;
  const words = tokens.slice(from, to);
  const isEmptyCube = words.length === 1 && t.is(words[0], t.EmptyCube) && stop.goal;
  const isStatement =
    from === stop.at &&
    t.is(words[0], t.Reserved) &&
    t.is(tokens[from + 1], t.Subject) &&
    t.is(tokens[from + 2], t.Colon) &&
    !t.is(tokens[from + 3], t.Numeral);
  if (words.length === 0 || isEmptyCube || isStatement) return undefined;
  const span = t.spanOf(tokens[from], tokens[to - 1]);
  const name = line.slice(span.start, span.end).replace(/^['‘`](.+)['’`]$/, "$1");
  if (!/[\p{L}\p{N}\p{So}]/u.test(name)) return undefined;
  const written = writeName(name);
  const quoted = written === name ? `"${name}"` : written;
  const message = `${whyQuotes(words, name)}. Write ${shown(quoted).slice(1, -1)}.`;
  return {
    finding: finding(span, message, replacement("Put the name in double quotes", span, quoted)),
    tokens: tokens.toSpliced(from, to - from, t.standIn(t.Quoted, quoted, span)),
    mustPass: from + 1,
  };
}

/** The index of the first token of a name that would have stopped the grammar here. */
function nameStart({ tokens, at, expected, kind }: Stop): number | undefined {
  if (kind === "items" && at === 2 && tokens.length === 3 && t.is(tokens[2], t.Numeral)) return 0;
  if (at === 1 && t.is(tokens[0], t.Reserved)) {
    // `limit : 2` more likely lacks its agent.
    const isWeighed = t.is(tokens[1], t.Colon) && t.is(tokens[2], t.Numeral) && kind !== "limit";
    const isAssigned = t.is(tokens[1], t.Equals) && kind !== "items";
    if (isWeighed || isAssigned || t.is(tokens[1], t.And)) return 0;
  }
  if (WANTS_NAME.includes(expected)) return at;
  const previous = tokens[at - 1];
  const followsName = t.is(previous, t.Word) || (expected === "colon-after-subject" && t.is(previous, t.Numeral));
  return followsName && t.is(tokens[at], t.Word, t.Numeral, t.Reserved, t.Other) ? at - 1 : undefined;
}

function whyQuotes(words: IToken[], name: string): string {
  if (words.length === 1 && t.is(words[0], t.Reserved))
    return `${shown(name)} is a keyword, so as a name it needs quotes`;
  if (/^['‘`]/.test(words[0].image)) return "Names stand in double quotes";
  if (t.is(words[0], t.Numeral)) return "A name that starts with a digit needs quotes";
  return `A name with ${/\s/.test(name) ? "spaces" : "punctuation or symbols"} needs quotes`;
}

const MARKS: Partial<Record<Expectation, [TokenType, string]>> = {
  "colon-after-subject": [t.Colon, ":"],
  "colon-after-cube": [t.Colon, ":"],
  "comma-after-cube": [t.Comma, ","],
  "close-parenthesis": [t.CloseParenthesis, ")"],
  "close-brace": [t.CloseBrace, "}"],
};

/** `sofa = 2`, `(sofa : 2)`, `Ann: {sofa}` */
function wrongMark(stop: Stop): Repair | undefined {
  const { tokens, expected } = stop;
  const goalAsAssignment = expected === "open-brace" && t.is(tokens[2], t.Numeral);
  const assignmentAsGoal = stop.at <= 2 && stop.kind === "goals" && t.is(tokens[2], t.OpenBrace);
  const at = goalAsAssignment || assignmentAsGoal ? 1 : stop.at;
  const mark = goalAsAssignment
    ? ([t.Colon, ":"] as const)
    : assignmentAsGoal
      ? ([t.Equals, "="] as const)
      : MARKS[stop.kind === "items" && at === 1 && t.is(tokens[1], t.Equals) ? "colon-after-subject" : expected];
  const found = tokens.at(at);
  if (!mark || !found || t.is(found, t.Subject, t.Reserved)) return undefined;
  const span = t.spanOf(found);
  const fix = replacement(`Change ${shown(found.image)} to '${mark[1]}'`, span, mark[1]);
  return {
    finding: finding(span, `Write '${mark[1]}' here, not ${shown(found.image)}.`, fix),
    tokens: tokens.with(at, t.standIn(mark[0], mark[1], span)),
    mustPass: at + 1,
  };
}

/** `agent Ann`, `sofa 2`, `(sofa, 2` */
function missingMark(stop: Stop): Repair | undefined {
  const mark = MARKS[stop.expected];
  return mark && inserting(stop, mark[0], mark[1], stop.expected === "colon-after-cube" ? " :" : mark[1]);
}

/** `sofa lamp : 2`, `sofa : 2 lamp : 1`, `items sofa lamp` */
function missingJoin(stop: Stop): Repair | undefined {
  if (!t.is(stop.tokens[stop.at], t.ItemName, t.OpenParenthesis, t.EmptyCube)) return undefined;
  if (stop.expected.endsWith("after-cube")) return inserting(stop, t.And, "&", " &");
  return stop.expected === "end" || stop.expected === "close-brace" ? inserting(stop, t.Comma, ",", ",") : undefined;
}

function inserting(stop: Stop, type: TokenType, mark: string, text: string): Repair {
  const { tokens, at } = stop;
  const offset = t.endOf(tokens[at - 1]);
  const expectation = expectedSomethingElse(stop);
  const message = `Expected '${mark}' after ${shown(tokens[at - 1].image)}.`;
  return {
    finding: finding(expectation, message, insertion(`Insert '${mark}'`, offset, text)),
    tokens: tokens.toSpliced(at, 0, t.standIn(type, mark, { start: offset, end: offset })),
    mustPass: at + 2,
  };
}
