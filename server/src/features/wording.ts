// Names, lists and amounts as the result features show them: plain text on one line, and never endless.
import { compare, type Decimal, decimalText } from "../auction/decimal";
import type { Agent, Goal, Problem } from "../auction/problem";
import { totalWeight } from "../auction/valuation";
import { limitText } from "../report/rule-text";
import { groupDigits, shortNumber } from "../text/numbers";
import { printable } from "../text/terminal";

const LONGEST_NAME = 60;
const LONGEST_LIST = 12;
const LONGEST_SUM = 8;
const MOST_GROUPS = 3;

export function shownName(name: string, longest = LONGEST_NAME): string {
  const shown = printable(name.slice(0, longest + 1));
  return shown.length <= longest ? shown : `${shown.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function itemName(problem: Problem, item: number): string {
  return shownName(problem.items[item]);
}

/** "Ann", or "agent 2", since a bare number in a sentence reads as an amount. */
export function agentName(problem: Problem, agent: number): string {
  const name = shownName(problem.agents[agent].name);
  return /^\d+$/.test(name) ? `agent ${name}` : name;
}

export function agentList(problem: Problem, agents: readonly number[], longest = LONGEST_LIST): string {
  return shortList(agents, (agent) => agentName(problem, agent), longest);
}

export function itemList(problem: Problem, items: readonly number[], longest = LONGEST_LIST): string {
  return shortList(items, (item) => itemName(problem, item), longest);
}

/** "pa & pb", or "true". */
export function cubeText(problem: Problem, cube: readonly number[]): string {
  return cube.length === 0 ? "true" : shortList(cube, (item) => itemName(problem, item), LONGEST_LIST, " & ");
}

export function amountText(amount: Decimal): string {
  return shortNumber(decimalText(amount));
}

/** "4 (pa) + 2 (pa & pb)". */
export function sumText(problem: Problem, goals: readonly Goal[]): string {
  const [shown, rest] = firstFew(heaviestFirst(goals), LONGEST_SUM);
  const terms = shown.map(({ cube, weight }) => `${amountText(weight)} (${cubeText(problem, cube)})`);
  if (rest.length > 0) terms.push(`${amountText(totalWeight(rest))} (${groupDigits(rest.length)} more goals)`);
  return terms.join(" + ");
}

/** The agent's `give`, `forbid` and `limit` rules. Of many group limits, only a count is any use. */
export function rulePhrases(problem: Problem, { given, forbidden, limits }: Agent): string[] {
  const groups = limits.filter(({ items }) => items);
  const named = groups.length > MOST_GROUPS ? limits.filter(({ items }) => !items) : limits;
  return [
    given.length > 0 && `must get ${itemList(problem, given)}`,
    forbidden.length > 0 && `may not get ${itemList(problem, forbidden)}`,
    ...named.map((limit) => limitText(limit, (items) => itemList(problem, items))),
    groups.length > MOST_GROUPS && `has limits on ${groupDigits(groups.length)} groups of items`,
  ].filter((phrase) => phrase !== false);
}

/** "a, b, c, 7 more". */
export function shortList<T>(
  values: readonly T[],
  show: (value: T) => string,
  longest = LONGEST_LIST,
  separator = ", ",
): string {
  const [shown, rest] = firstFew(values, longest);
  return [...shown.map(show), ...(rest.length > 0 ? [`${groupDigits(rest.length)} more`] : [])].join(separator);
}

/** Splits a list into the part to show and the rest. The rest is never one entry, which would save no room. */
export function firstFew<T>(values: readonly T[], most: number): [T[], T[]] {
  const count = values.length <= most ? most : most - 1;
  return [values.slice(0, count), values.slice(count)];
}

type Weighted = Pick<Goal, "weight">;

export function heaviestFirst<T extends Weighted>(goals: readonly T[]): T[] {
  return goals.toSorted(byFallingWeight);
}

export function heaviest<T extends Weighted>(goals: readonly T[]): T | undefined {
  return goals.length === 0 ? undefined : goals.reduce((best, goal) => (byFallingWeight(goal, best) < 0 ? goal : best));
}

function byFallingWeight({ weight: a }: Weighted, { weight: b }: Weighted): number {
  if (a.scale !== b.scale) return compare(b, a);
  return a.units < b.units ? 1 : a.units > b.units ? -1 : 0;
}
