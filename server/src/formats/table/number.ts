// The spellings of a number in a cell: decimal point or comma, thousands separators, currencies, percentages.
import type { Cell } from "./grid";
import type { DecimalMark } from "./reading";

export interface Spelling {
  /** The number, in the form that `parseDecimal` reads, with each decimal mark under which the cell makes sense. */
  readonly readings: Partial<Record<DecimalMark, string>>;
  /** "" if there is none. */
  readonly currency: string;
  /** The mark under which a sum of money such as `$1,000` or `1.000 €` is in thousands, as it nearly always is. */
  readonly customaryMark?: DecimalMark;
}

const CURRENCY_WORDS =
  "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|円|元";
export const CURRENCY = `[A-Z]{0,3}\\p{Sc}|${CURRENCY_WORDS}`;
const NUMBER = new RegExp(
  `^(?<sign>[-+]?) ?(?<prefix>${CURRENCY})? ?(?<innerSign>[-+]?)(?<digits>[.,]?\\d(?:[\\d.,' ]*[\\d.,])?)` +
    `(?:[eE](?<exponent>[-+]?\\d{1,3}))?(?<lastSign>-?) ?(?:(?<percent>%)|(?<suffix>${CURRENCY}))?$`,
  "u",
);
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*)(?:,(\d+))?$/,
};
/** What people and accounting formats write for "nothing here". */
const NO_STATEMENT = new RegExp(`^(?:(?:${CURRENCY})? ?-{1,3} ?(?:${CURRENCY})?|[Nn]/?[Aa]|NaN|null|NULL)?$`, "u");
/** The zeros of the other scripts whose digits spreadsheets display. */
const ZEROS = [0x660, 0x6f0, 0x966, 0xff10];
const LONGEST = 100;

export function looksNumeric(cell: Cell): boolean {
  return spell(cell) !== undefined;
}

export function isNoStatement(cell: Cell): boolean {
  if (typeof cell === "number" || cell.length >= 10) return false;
  return cell === "" || (/[-−–—]|^n[a/u]/i.test(cell) && NO_STATEMENT.test(plain(cell)));
}

/** Undefined if the cell is no number. */
export function spell(cell: Cell): Spelling | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? unmistakable(withoutNoise(cell)) : undefined;
  if (cell.length > LONGEST || !/\p{Nd}/u.test(cell)) return undefined;
  if (/^\d+$/.test(cell)) return unmistakable(cell);
  const text = plain(cell).replace(/(?<=\d)[.,]-+(?= |$)/, "");
  const isBracketed = text.startsWith("(") && text.endsWith(")");
  const parts = NUMBER.exec(isBracketed ? text.slice(1, -1) : text)?.groups as
    Partial<Record<string, string>> | undefined;
  if (!parts) return undefined;
  const { sign = "", innerSign = "", lastSign = "", prefix, suffix, digits = "", exponent, percent } = parts;
  const minus = isBracketed || (sign + innerSign + lastSign).includes("-") ? "-" : "";
  const readings: Spelling["readings"] = {};
  for (const mark of ["point", "comma"] as const) {
    const [, integer, separator, fraction = ""] = FORMS[mark].exec(digits) ?? [];
    if (integer === undefined || (separator && exponent)) continue;
    readings[mark] = `${minus}${integer.replace(/\D/g, "")}.${fraction}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`;
  }
  if (!readings.point && !readings.comma) return undefined;
  const isInThousands = (currency: string | undefined, separator: string) => currency && digits.includes(separator);
  const customaryMark = isInThousands(prefix, ",") ? "point" : isInThousands(suffix, ".") ? "comma" : undefined;
  return { readings, currency: prefix ?? suffix ?? "", customaryMark };
}

function unmistakable(reading: string): Spelling {
  return { readings: { point: reading, comma: reading }, currency: "" };
}

/** A spreadsheet shows 15 digits, and the rest is binary rounding: its 0.1 + 0.2 is 0.30000000000000004. */
function withoutNoise(value: number): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(15)));
}

/** With ASCII spaces, dashes, apostrophes and digits. */
function plain(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[−–—]/g, "-")
    .replace(/[’٬]/g, "'")
    .replace(/[．٫]/g, ".")
    .replace(/\p{Nd}/gu, (digit) => {
      const code = digit.charCodeAt(0);
      const zero = ZEROS.find((zero) => code >= zero && code < zero + 10);
      return zero === undefined ? digit : String(code - zero);
    });
}
