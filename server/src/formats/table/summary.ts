// Sums up an imported table in words for someone who has never seen a goal base.
import { seatsOf } from "../../auction/allocation";
import { compare, decimalText } from "../../auction/decimal";
import type { Agent, Problem, Range } from "../../auction/problem";
import { counted, groupDigits, shortNumber } from "../../text/numbers";
import { listed } from "./notices";
import { type Reading, shapeOf } from "./reading";

const LONGEST_NAME = 40;

/** Such as "60 people rank 12 items." */
export function sentenceFor({ agents, items }: Problem, reading: Reading): string {
  const isOne = agents.length === 1;
  const forms = isOne ? ["chooses among", "ranks", "values"] : ["choose among", "rank", "value"];
  const verb = forms[shapeOf(reading) === "choices" ? 0 : reading.cells === "ranks" ? 1 : 2];
  return `${people(agents.length)} ${verb} ${counted(items.length, "item")}.`;
}

/** Such as "Each item has 5 seats, and each person gets at most 1 item." */
export function rulesOf(problem: Problem): string {
  const { agents, items } = problem;
  const bans = agents.reduce((count, { forbidden }) => count + forbidden.length, 0);
  const hasShares = agents.some(({ entitlement }) => entitlement !== agents[0].entitlement);
  return [
    `${seatsText(items.map((_, item) => seatsOf(problem, item)))}, and ${limitsText(agents)}.`,
    hasShares && "Shares are unequal.",
    bans > 0 && `${counted(bans, "pairing")} of a person and an item ${bans === 1 ? "is" : "are"} ruled out.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Such as "For example, Ava wants Pottery most, then Drama." */
export function exampleOf({ agents, items }: Problem, reading: Reading, currency = ""): string {
  const agent = agents.find(({ goals }) => goals.length > 0);
  if (!agent) return "";
  // The weight of a bundle is only what it adds to its parts.
  const singles = agent.goals.filter(({ cube }) => cube.length === 1);
  const [first, second] = (singles.length > 0 ? singles : agent.goals).toSorted((a, b) => compare(b.weight, a.weight));
  const showsWorth = reading.cells === "values" && shapeOf(reading) !== "choices" && reading.words.length === 0;
  const [best, next] = [first, second ?? first].map(({ cube, weight }) => {
    const name = short(cube.map((item) => called("item", items[item])).join(" & "));
    return showsWorth ? `${name} (${withCurrency(shortNumber(decimalText(weight)), currency)})` : name;
  });
  const isTie = second && compare(first.weight, second.weight) === 0;
  const wish = !second ? best : isTie ? `${best} as much as ${next}` : `${best} most, then ${next}`;
  return `For example, ${short(called("person", agent.name))} wants ${wish}.`;
}

/** Such as "Ann, Bo and 58 more". */
export function someOf(names: readonly string[]): string {
  return listed(names, short);
}

/** Such as `$5` and `CHF 5`. */
export function withCurrency(amount: string, currency: string): string {
  return currency.replace(/\p{L}$/u, "$& ") + amount;
}

function seatsText(seats: readonly Range[]): string {
  const [first] = seats;
  if (!seats.every((range) => isSame(range, first))) {
    const total = seats.reduce((sum, { most }) => sum + most, 0);
    return total < Infinity ? `The items have ${counted(total, "seat")} in all` : "Each item has its own seats";
  }
  if (first.most === 1) return "Each item goes to one person";
  return `Each item goes to ${amount(first, people)}`;
}

function limitsText(agents: readonly Agent[]): string {
  const ranges = agents.map(({ limits }) => limits.find(({ items }) => !items) ?? { least: 0, most: Infinity });
  const [first] = ranges;
  if (!ranges.every((range) => isSame(range, first))) return "people have their own limits on how many they get";
  if (first.least === 0 && first.most === Infinity) return "a person may get several";
  return `each person gets ${amount(first, (count) => counted(count, "item"))}`;
}

function amount({ least, most }: Range, name: (count: number) => string): string {
  if (most === Infinity) return `at least ${name(least)}`;
  return `${least === 0 ? "at most" : least === most ? "exactly" : `${least} to`} ${name(most)}`;
}

function isSame(a: Range, b: Range): boolean {
  return a.least === b.least && a.most === b.most;
}

function people(count: number): string {
  return count === 1 ? "1 person" : `${groupDigits(count)} people`;
}

/** A bare number would not read as a name. */
function called(kind: string, name: string): string {
  return /^\d+$/.test(name) ? `${kind} ${name}` : name;
}

function short(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
}
