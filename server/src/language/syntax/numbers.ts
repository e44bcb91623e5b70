// Reads weights, or says what is wrong with them.
import type { IToken } from "chevrotain";
import { type Decimal, parseDecimal, ZERO } from "../../auction/decimal";
import { type Diagnostic, diagnostic, type DiagnosticCode, finding, replacement, shown } from "../diagnostic";
import type { Span } from "../span";
import { spanOf } from "./tokens";

const WEIGHT_DIGITS = 40;
const WEIGHT_EXPONENT = 30;

export function readWeight(numeral: IToken): Decimal | Diagnostic {
  const { image } = numeral;
  const span = spanOf(numeral);
  if (/^[-−]/.test(image)) return negativeWeight(span);
  const hasWord = /[\p{L}_]/u.test(image.replace(/e[+-]?\d+$/i, ""));
  if (image.includes(",") && !hasWord) return ambiguousNumber(image, span);
  const weight = parseWeight(image);
  if ("units" in weight) return weight;
  const plain = plainNumber(image);
  return diagnostic(weight.code, finding(span, weight.message, ...(plain ? [rewrite(span, plain)] : [])));
}

/** A weight without its plus sign, its currency sign, or the marks between its thousands. */
function plainNumber(image: string): string | undefined {
  if (image.length > 2 * WEIGHT_DIGITS) return undefined;
  const bare = image.replace(/^\+|^\p{Sc}\s*|\s*\p{Sc}$/gu, "");
  const plain = /^\d{1,3}(?:[\s_'’]\d{3})+(?:\.\d+)?$/.test(bare) ? bare.replace(/[\s_'’]/g, "") : bare;
  return "units" in parseWeight(plain) ? plain : undefined;
}

/** The weight that a text stands for, or why it cannot be one. Takes linear time on a text of any length. */
export function parseWeight(text: string): Decimal | { code: DiagnosticCode; message: string } {
  const match = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match)
    return { code: "syntax", message: `${shown(text)} is not a weight. Write a number such as 2, 12.5 or 1e3.` };
  const [, integer, fraction = "", exponent = "0"] = match;
  const digits = (integer + fraction).replace(/^0+/, "");
  if (digits === "") return ZERO;
  if (digits.length > WEIGHT_DIGITS) {
    return { code: "limit-exceeded", message: `A weight may have at most ${WEIGHT_DIGITS} digits. Round this one.` };
  }
  const lastPlace = Number(exponent) - fraction.length;
  const firstPlace = lastPlace + digits.length - 1;
  const tooLarge = firstPlace > WEIGHT_EXPONENT || (firstPlace === WEIGHT_EXPONENT && !/^10*$/.test(digits));
  if (tooLarge || firstPlace < -WEIGHT_EXPONENT) {
    const range = `A weight must lie between 1e-${WEIGHT_EXPONENT} and 1e${WEIGHT_EXPONENT}.`;
    return { code: "limit-exceeded", message: `${range} Scaling all of an agent's weights keeps its preferences.` };
  }
  return parseDecimal(`${digits}e${lastPlace}`);
}

export function negativeWeight(span: Span): Diagnostic {
  const message =
    "A weight cannot be negative: more items never make an agent worse off, which Nash welfare and its bounds rely on. " +
    "Write a positive weight, or keep an item from an agent with 'forbid'.";
  return diagnostic("negative-weight", finding(span, message));
}

export const THOUSANDS = /^(?=.{1,60}$)[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const DECIMAL_COMMA = /^(?=.{1,60}$)(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+),\d+(?:e[+-]?\d+)?$/i;

function ambiguousNumber(image: string, span: Span): Diagnostic {
  const readings = [
    ...(THOUSANDS.test(image) ? [image.replaceAll(",", "")] : []),
    ...(DECIMAL_COMMA.test(image) ? [image.replaceAll(".", "").replace(",", ".")] : []),
  ];
  const advice = readings.length > 0 ? readings.join(" or ") : "it with a decimal point and no other separator";
  const message = `${shown(image)} is ambiguous, since a comma separates goals. Write ${advice}.`;
  return diagnostic("ambiguous-number", finding(span, message, ...readings.map((reading) => rewrite(span, reading))));
}

export function rewrite(span: Span, number: string) {
  return replacement(`Change to ${number}`, span, number);
}
