// The words with which people answer: yes and no, ordinals, and the labelled steps of a scale.
import type { Meaning } from "../reading";
import { fold, has, only, pattern } from "./headings";

const BUILT_IN: [RegExp, Meaning][] = [
  [only("yes|y|ja|oui|sí|sim|tak|да|はい|是|✓|✔\ufe0f?"), 2],
  [only("maybe|vielleicht|peut-être|quizás?|tal ?vez|forse|misschien|kanske|kanskje"), 1],
  [only("no|n|false|falsch|faux|nein|non|não|nee|nej|nei|nie|нет|いいえ|否"), 0],
  [only("no (?:answer|response|bid|interest)|not (?:ranked|interested)|unranked"), 0],
  [only("conflict|cannot|can ?not|can't|unavailable|not available|konflikt|conflit|conflicto"), "forbid"],
];

/** These say yes only where no other answer does: beside `Preferred` or 5, nobody knows what they are worth. */
export const TICK = only("x|true|wahr|vrai|ok|available|interested");

/** From the first on. */
const ORDINALS = [
  "first|top|erste[rs]?|erst|premier|première|primer[ao]?|prim[ao]|primeir[ao]|eerste|första|一",
  "second|zweite[rs]?|zweit|deuxième|seconde|segund[ao]|second[ao]|tweede|andra|二",
  "third|dritte[rs]?|dritt|troisième|tercer[ao]?|terz[ao]|terceir[ao]|derde|tredje|三",
  "fourth|vierte[rs]?|viert|quatrième|cuart[ao]|quart[ao]|vierde|fjärde|四",
  "fifth|fünfte[rs]?|fünft|cinquième|quint[ao]|vijfde|femte|五",
  ..."sixth seventh eighth ninth tenth eleventh twelfth".split(" "),
];
const ORDINAL_WORDS = ORDINALS.map(only);
const ENDING = "st|nd|rd|th|\\.|\\.?[oa°]|er|[er]?re|e|è?me|te|ra|da|de|ste|:[ae]";
const CHOICE =
  "choice|preference|pref|pick|priority|rank|wish|favou?rite|wahl|wunsch|priorität|prio|präferenz|choix|vœu|voeu|" +
  "opción|opção|elección|preferencia|scelta|preferenza|keuze|voorkeur|val|希望|志愿|志望";
const ORDINAL = `\\d{1,3}(?:${ENDING})|${ORDINALS.join("|")}`;
/** `2nd choice`, `second project choice`, `Zweitwunsch`, `choice #2`. */
const NUMBERED = `第?(${ORDINAL}|\\d{1,3})(?:[ -]?| \\p{L}+ )(?:${CHOICE}|project|topic|elective)|(?:${CHOICE}) ?(?:#|no\\.? ?|n°)?(\\d{1,3})(?!\\d)`;
const NUMBERED_CHOICE = has(NUMBERED);
const WHOLE_CHOICE = only(NUMBERED);
const BARE_ORDINAL = only(`(${ORDINAL})(?: option| place)?|(?:#|option )(\\d{1,3})`);
export const CHOICE_HEADING = has(`(?:${CHOICE})s?|wishes|abstimmung`);

/** `5 - Love it`, `1 (first choice)`, `Love it (5)`. */
const STEP =
  /^(\d{1,3})(?: ?(?:[-–=:(]|[.)] ) ?\p{L}.{3,}| [-–=] \p{L}{2,3}$| \(\p{L}{2,3}\)$)|^\p{L}[^()]*\((\d{1,3})\)$/u;
const BEST =
  "most|best|high(?:est)?|top|favou?rite|first|1st|love|(?:very|extremely) (?:interested|keen|high|much)|" +
  "am liebsten|höchste|beste|préféré|le plus|más";
const WORST = "least|worst|(?:very )?low(?:est)?|last|not (?:at all|interested|keen)|hate|niedrigste|le moins|menos";
const scaleEnd = (words: string) =>
  pattern(
    `(?<![\\da-z.])(\\d{1,3})(?: ?[-–=:(] ?| (?:is|being|for|as|means|ist) | )(?:the |your |la |le )?(?:${words})(?![a-z])`,
  );
const [BEST_END, WORST_END] = [scaleEnd(BEST), scaleEnd(WORST)];

export function builtInMeaning(word: string): Meaning | undefined {
  const folded = fold(word);
  return BUILT_IN.find(([words]) => words.test(folded))?.[1];
}

/** The rank that a text such as `2nd` or `Second choice` is, as a whole. */
export function ordinalOf(text: string): number | undefined {
  const folded = fold(text);
  return numberOf(WHOLE_CHOICE.exec(folded) ?? BARE_ORDINAL.exec(folded));
}

/** The rank that a heading such as `What is your second choice?` asks for. */
export function choiceNumber(heading: string): number | undefined {
  return numberOf(NUMBERED_CHOICE.exec(fold(heading)));
}

export function stepOf(word: string): number | undefined {
  return numberOf(STEP.exec(word));
}

/** Whether a question, or a step of a scale, says that 1 is the best. Undefined if it does not say. */
export function isOneBest(text: string): boolean | undefined {
  const [best, worst] = [BEST_END, WORST_END].map((end) => numberOf(end.exec(fold(text))));
  return best !== undefined ? best === 1 : worst !== undefined ? worst > 1 : undefined;
}

function numberOf(match: RegExpExecArray | null): number | undefined {
  const text = match?.slice(1).find(Boolean);
  if (text === undefined) return undefined;
  return /^\d/.test(text) ? parseInt(text) : ORDINAL_WORDS.findIndex((words) => words.test(text)) + 1;
}
