// A repair is a guess at what the author meant, stated as the quick fix that would make it so. The guess with which the
// line reads furthest wins, and lets the rest of the line be checked as if the fix had been made.
import type { IToken } from "chevrotain";
import { type Diagnostic, diagnostic, type Finding } from "../../diagnostic";
import { declares, forEachName } from "../../mentions";
import type { Edit } from "../../span";
import type { StatementBuilder } from "../builder";
import { attempt } from "../grammar";
import { tokenise } from "../lexer";
import type { Stop } from "../stop";
import * as t from "../tokens";
import { amountInOtherWords, missingOf } from "./amounts";
import { missingBraces, needlessBrackets } from "./brackets";
import { missingKeyword, otherKeyword } from "./keywords";
import { conjunction, missingJoin, missingMark, otherBar, separatorBeforeBar, wrongMark } from "./marks";
import { closingQuote, quotedName } from "./names";
import { paperSymbols, setOfGoals, tableRow } from "./papers";

/** Each finding has one fix. */
export type Guess = (stop: Stop) => Finding | Finding[] | undefined;

/** The likeliest first. */
const GUESSES: readonly Guess[] = [
  closingQuote,
  otherKeyword,
  missingKeyword,
  paperSymbols,
  setOfGoals,
  conjunction,
  otherBar,
  separatorBeforeBar,
  amountInOtherWords,
  missingOf,
  needlessBrackets,
  missingBraces,
  quotedName,
  tableRow,
  wrongMark,
  missingMark,
  missingJoin,
];

/** Equally good repairs give a quick fix each, and the tokens are those of the first. */
export function bestRepair(stop: Stop): { mistake: Diagnostic; tokens: IToken[] } | undefined {
  const tried = GUESSES.flatMap((guess) => guess(stop) ?? []).flatMap((found) => tryOut(stop, found) ?? []);
  const furthest = tried.filter(({ reach }) => tried.every((other) => reach >= other.reach));
  const inventsMore = (a: Trial, b: Trial) =>
    a.newNames.size > b.newNames.size && [...b.newNames].every((name) => a.newNames.has(name));
  const best = furthest.filter((trial) => !furthest.some((other) => inventsMore(trial, other)));
  if (best.length === 0) return undefined;
  const fixes = best.flatMap(({ found }) => found.fixes!);
  return { mistake: diagnostic("syntax", { ...best[0].found, fixes }), tokens: best[0].tokens };
}

interface Trial {
  readonly found: Finding;
  readonly tokens: IToken[];
  /** The offset up to which the line then reads. */
  readonly reach: number;
  /** What the line then names that the rest of the file does not have. */
  readonly newNames: ReadonlySet<string>;
}

/** A guess counts only if two of the author's tokens from the stop on, and one after the fix, bear it out. */
function tryOut(stop: Stop, found: Finding): Trial | undefined {
  const { edits } = found.fixes![0];
  const tokens = mended(stop, edits);
  const { built, failure } = attempt(tokens);
  const reach = failure ? (tokens[failure.at]?.startOffset ?? stop.line.length) : Infinity;
  const witnesses = [stop.tokens.at(stop.at + 1), tokens.find(({ startOffset }) => startOffset >= edits[0].end)];
  if (failure && witnesses.some((witness) => !witness || reach <= witness.startOffset)) return undefined;
  return { found, tokens, reach, newNames: newNames(built, stop) };
}

/** The new tokens stand where the edits do, so that every span is still one of the line as it is written. */
function mended({ tokens, line }: Stop, edits: readonly Edit[]): IToken[] {
  const result: IToken[] = [];
  let next = 0;
  for (const { start, end, text } of edits) {
    while (next < tokens.length && t.endOf(tokens[next]) <= start) result.push(tokens[next++]);
    result.push(...tokenise(text).map(({ tokenType, image }) => t.tokenAt(tokenType, image, start, end)));
    while (next < tokens.length && t.endOf(tokens[next]) <= end) next++;
    // An unclosed quote had taken in the rest of the line.
    if (next < tokens.length && tokens[next].startOffset < end) return result.concat(tokenise(line, end));
  }
  return result.concat(tokens.slice(next));
}

function newNames(built: StatementBuilder, { line, isKnown }: Stop): Set<string> {
  const names = new Set<string>();
  const statement = built.finish(line.length);
  forEachName(statement, ({ name }, kind) => {
    if (!isKnown(name, kind) && !(kind === "agent" && declares(statement, kind))) names.add(`${kind} ${name}`);
  });
  return names;
}
