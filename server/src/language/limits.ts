// A file past one of the limits is refused as a whole, with one diagnostic that names the limit.
import { LIMITS } from "../auction/problem";
import { counted, groupDigits } from "../text/numbers";
import { type Diagnostic, diagnostic, finding } from "./diagnostic";
import type { Span } from "./span";

/** How often a file may name items. Each mention takes memory, and only with names of a few letters do more fit. */
export const MOST_MENTIONS = 4_000_000;

/** An agent with limits of its own needs a list of its own, which holds those for every agent too. */
export const MOST_LISTED_LIMITS = 20_000_000;

const DESCRIPTIONS = {
  bytes: `${LIMITS.bytes / 2 ** 20} MB`,
  agents: counted(LIMITS.agents, "agent"),
  items: counted(LIMITS.items, "item"),
  goals: counted(LIMITS.goals, "goal"),
  filledSeats: `${counted(LIMITS.filledSeats, "seat")} that its goals and rules could fill`,
  limits: `${groupDigits(MOST_LISTED_LIMITS)} limits, counting each 'limit *' for every agent that has limits of its own`,
  mentions: `${groupDigits(MOST_MENTIONS)} mentions of items`,
};

/** Ends an analysis from wherever the limit is passed. `analyse` catches it. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(limit: keyof typeof DESCRIPTIONS, span: Span) {
    const advice = "Split the problem, or leave some of it out.";
    super(`This file has more than ${DESCRIPTIONS[limit]}, which is the limit. ${advice}`);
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
