// Repairs for a line that starts with the wrong word.
import { distance } from "fastest-levenshtein";
import { type Finding, finding, insertion, shown } from "../../diagnostic";
import type { STATEMENT_KEYWORDS } from "../../keywords";
import { isInFirstGoal, type Stop } from "../stop";
import * as t from "../tokens";

type Meaning = (typeof STATEMENT_KEYWORDS)[number];

/** Words that other tools, and plain English, have for the keywords. */
const SYNONYMS: Record<Meaning, RegExp> = {
  agent: /^(?:bidder|player|person|heir|student|reviewer)$/,
  items: /^(?:goods|resources|objects)$/,
  allocation: /^(?:assignment|division)$/,
  give: /^(?:assign|grant|award)$/,
  forbid: /^(?:ban|veto|deny|exclude|prohibit|conflict)$/,
  seats: /^(?:capacity|cap|quota|places|slots|spots|copies|supply|max|maximum|min|minimum)$/,
  limit: /^(?:capacity|cap|quota|load|max|maximum|min|minimum)$/,
  entitlement: /^(?:shares?|weight|priority)$/,
};

/** Longer than any keyword or synonym with its slips. */
const LONGEST_WORD = 20;

/** `agnet Ann:`, `capacity chess: 5` */
export function otherKeyword(stop: Stop): Finding[] | undefined {
  const { tokens } = stop;
  const [first] = tokens;
  if (!isInFirstGoal(stop) || !t.is(first, t.Word) || first.image.length > LONGEST_WORD) return undefined;
  if (looksLikeGoal(stop)) return undefined;
  const word = first.image.toLowerCase();
  // A bare number is the most, so a minimum has to say what it is.
  const colon = tokens.findIndex((token) => t.is(token, t.Colon));
  const number = /^min/.test(word) && t.follow(tokens, colon, t.Colon, t.Numeral) ? tokens[colon + 1] : undefined;
  const atLeast = number ? [{ ...t.spanOf(number), text: `at least ${number.image}` }] : [];
  const span = t.spanOf(first);
  return (Object.keys(SYNONYMS) as Meaning[])
    .filter((keyword) => SYNONYMS[keyword].test(word) || isSlipFor(keyword, word))
    .map((keyword) =>
      finding(span, `${shown(first.image)} is not a keyword. Did you mean '${keyword}'?`, {
        title: `Change to '${keyword}'${number ? " with 'at least'" : ""}`,
        edits: [{ ...span, text: keyword }, ...atLeast],
      }),
    );
}

/** `weight bench : 3`: spaced like a goal, and about nothing that the file has. */
function looksLikeGoal({ tokens, isKnown }: Stop): boolean {
  if (!t.follow(tokens, 0, t.Word, t.Word, t.Colon, t.Numeral)) return false;
  const [, second, colon] = tokens;
  return t.endOf(second) < colon.startOffset && !isKnown(second.image, "item") && !isKnown(second.image, "agent");
}

function isSlipFor(keyword: string, word: string): boolean {
  const letters = (text: string) => [...text].sort().join("");
  const slips = distance(word, keyword);
  return slips === 1 || (slips === 2 && (keyword.length > 6 || letters(word) === letters(keyword)));
}

/** `Ann: sofa : 2`, `1:` */
export function missingKeyword(stop: Stop): Finding | undefined {
  const [name, colon, ...rest] = stop.tokens;
  if (!isInFirstGoal(stop) || !t.is(name, t.Subject) || !t.is(colon, t.Colon)) return undefined;
  if (rest.length > 0 ? !t.is(rest[0], ...t.GOAL_STARTS) : !t.is(name, t.Numeral)) return undefined;
  const message = `An agent's line starts with 'agent'. Write ${shown(`agent ${name.image}:`)}.`;
  return finding(t.spanOf(name), message, insertion("Insert 'agent'", 0, "agent "));
}
