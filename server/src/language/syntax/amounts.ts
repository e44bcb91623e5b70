// Reads the amounts in rules, or says what is wrong with them.
import type { IToken } from "chevrotain";
import { LIMITS } from "../../auction/problem";
import { groupDigits } from "../../text/numbers";
import { writeAmount } from "../amount";
import { type Diagnostic, diagnostic, finding, replacement } from "../diagnostic";
import type { Amount } from "../tree";
import { rewrite, THOUSANDS } from "./numbers";
import { spanOf } from "./tokens";

/** In `exactly 3`, one numeral is both ends. */
export interface WrittenAmount {
  readonly first: IToken;
  readonly least?: IToken;
  readonly most?: IToken;
}

const ADVICE = {
  limit: "A limit is a whole number of items, such as 3.",
  seats: "Seats are a whole number of agents, such as 12.",
  entitlement: `An entitlement is a whole number from 1 to ${groupDigits(LIMITS.entitlement)}. For shares of 1.5 and 1, write 3 and 2.`,
};

export function readAmount(written: WrittenAmount, kind: "limit" | "seats"): Amount | Diagnostic {
  const least = written.least ? readWhole(written.least, kind) : 0;
  const most = written.most ? readWhole(written.most, kind) : Infinity;
  if (typeof least !== "number") return least;
  if (typeof most !== "number") return most;
  const span = spanOf(written.first, written.most ?? written.least);
  if (least <= most) return { start: span.start, end: span.end, least, most };
  const swapped = writeAmount({ least: most, most: least });
  const message = `No number is at least ${least} and at most ${most}. Write the smaller one first.`;
  return diagnostic("conflicting-rules", finding(span, message, replacement(`Change to '${swapped}'`, span, swapped)));
}

export function readEntitlement(numeral: IToken): number | Diagnostic {
  const value = readWhole(numeral, "entitlement");
  const isOutOfRange = typeof value === "number" && (value < 1 || value > LIMITS.entitlement);
  return isOutOfRange ? diagnostic("limit-exceeded", finding(spanOf(numeral), ADVICE.entitlement)) : value;
}

function readWhole(numeral: IToken, kind: keyof typeof ADVICE): number | Diagnostic {
  const { image } = numeral;
  if (/^\d+$/.test(image)) return Math.min(Number(image), Number.MAX_SAFE_INTEGER);
  const span = spanOf(numeral);
  if (THOUSANDS.test(image) && !image.includes(".")) {
    const fix = rewrite(span, image.replaceAll(",", ""));
    return diagnostic("syntax", finding(span, "Write the number without commas.", fix));
  }
  const isDotted = kind !== "entitlement" && /^\d{1,15}\.{2,3}\d{1,15}$/.test(image);
  const fixes = isDotted ? [rewrite(span, image.replace(/\.+/, " to "))] : [];
  return diagnostic("syntax", finding(span, isDotted ? "Write a range with 'to'." : ADVICE[kind], ...fixes));
}
