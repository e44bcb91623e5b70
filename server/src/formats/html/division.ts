// The facts that the report's parts share, and how they write amounts and lists.
import { type Allocation, type Bundle, holdersOf } from "../../auction/allocation";
import { type Decimal, decimalText } from "../../auction/decimal";
import { FairnessJudge, totalEntitlement } from "../../auction/fairness";
import type { Problem } from "../../auction/problem";
import { Reach } from "../../auction/reach";
import { hasSeats } from "../../auction/rules";
import { utilities } from "../../auction/valuation";
import { groupDigits } from "../../text/numbers";
import { withCurrency } from "../table/summary";

/** Up to this many people, the report has room for each one's view of every other's share. */
export const MOST_IN_DETAIL = 10;
/** How many names or items stand for a longer list within a line. */
export const MOST_NAMED = 4;

export class Division {
  readonly utilities: readonly Decimal[];
  readonly holders: readonly (readonly number[])[];
  readonly judge: FairnessJudge;
  readonly reach: Reach;
  readonly hasSeats: boolean;
  /** Whether entitlements differ. */
  readonly isWeighted: boolean;
  /** Whether people share items and nobody has two, as when each joins a project. A share is then just a choice. */
  readonly isOneSeatEach: boolean;
  private readonly hasCents: boolean;

  constructor(
    readonly problem: Problem,
    readonly allocation: Allocation,
    private readonly currency?: string,
    /** The one agent whose values the page may show, if it is not for everyone. */
    readonly reader?: number,
  ) {
    this.utilities = utilities(problem, allocation);
    this.holders = holdersOf(problem, allocation);
    this.judge = new FairnessJudge(problem, allocation);
    this.reach = new Reach(problem);
    this.hasSeats = hasSeats(problem);
    this.isWeighted = problem.agents.some(({ entitlement }) => entitlement !== problem.agents[0].entitlement);
    this.isOneSeatEach = this.hasSeats && allocation.every(({ length }) => length <= 1);
    const shown = reader === undefined ? problem.agents : [problem.agents[reader]];
    this.hasCents = shown.some(({ goals }) => goals.some(({ weight }) => decimalText(weight).includes(".")));
  }

  /** Every digit. If any sum of money has cents, all show them. */
  amount(value: Decimal): string {
    const text = groupDigits(decimalText(value));
    if (!this.currency) return text;
    const [whole, cents = ""] = text.split(".");
    return withCurrency(this.hasCents ? `${whole}.${cents.padEnd(2, "0")}` : whole, this.currency);
  }

  /** A name that is only a number would be taken for an amount. */
  name(agent: number): string {
    const { name } = this.problem.agents[agent];
    return /^\d+$/.test(name) ? `Person ${name}` : name;
  }

  names(agents: readonly number[], most = Infinity): string {
    return listText(agents, (agent) => this.name(agent), most);
  }

  items(items: Bundle, most = Infinity): string {
    return listText(items, (item) => this.problem.items[item], most) || "nothing";
  }

  /** Whether each person gets a section, and not only a line. */
  get isInDetail(): boolean {
    return this.problem.agents.length <= MOST_IN_DETAIL && !this.isOneSeatEach;
  }

  /** To end a sentence that compares shares. */
  get allowance(): string {
    return this.isWeighted ? ", once the different entitlements are allowed for" : "";
  }

  /** The part of everything that the agent's entitlement stands for. */
  evenPart(agent: number): number {
    return this.problem.agents[agent].entitlement / totalEntitlement(this.problem);
  }
}

/** "a", "a and b", "a, b and c", or with `most` 3, "a, b and 5 more". */
export function listText<Entry>(entries: readonly Entry[], textOf: (entry: Entry) => string, most = Infinity): string {
  const words = entries.slice(0, entries.length > most ? most - 1 : most).map(textOf);
  if (words.length < entries.length) words.push(`${groupDigits(entries.length - words.length)} more`);
  return [words.slice(0, -1).join(", "), ...words.slice(-1)].filter(Boolean).join(" and ");
}

export function people(count: number): string {
  return count === 1 ? "1 person" : `${groupDigits(count)} people`;
}

const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

/** "1st choice". */
export function choiceText(rank: number): string {
  return `${rank}${ENDINGS[ORDINALS.select(rank)] ?? "th"} choice`;
}

/** A whole percentage, unless that would hide how it differs from `other`, from nothing or from all. */
export function percentText(part: number, other = part): string {
  const isHidden = [other, 0, 1].some((mark) => mark !== part && Math.round(100 * mark) === Math.round(100 * part));
  return `${Number((100 * part).toFixed(isHidden ? 1 : 0))}%`;
}
