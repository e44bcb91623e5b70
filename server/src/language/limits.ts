// A file past one of the limits is refused as a whole, with one diagnostic that names the limit.
import { LIMITS } from "../auction/problem";
import { groupDigits } from "../text/numbers";
import { type Diagnostic, diagnostic, finding } from "./diagnostic";
import type { Span } from "./span";

/** Ends an analysis from wherever the limit is passed. `analyse` catches it. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(limit: "bytes" | "agents" | "items" | "goals", span: Span) {
    const most = limit === "bytes" ? `${LIMITS.bytes / 2 ** 20} MB` : `${groupDigits(String(LIMITS[limit]))} ${limit}`;
    super(`This file has more than ${most}, which is the limit. Split the problem, or leave some of it out.`);
    this.diagnostic = diagnostic("limit-exceeded", finding(span, this.message));
  }
}

export function refuseIfTooLarge(text: string): void {
  if (isTooLarge(text)) throw new Refusal("bytes", { start: 0, end: /^[\w ]{0,20}/.exec(text)![0].length });
}

/** The size is that in UTF-8, which takes one to three bytes for each code unit. */
export function isTooLarge(text: string): boolean {
  if (3 * text.length <= LIMITS.bytes) return false;
  return text.length > LIMITS.bytes || new TextEncoder().encode(text).length > LIMITS.bytes;
}
