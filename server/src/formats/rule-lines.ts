// Writes a problem's rules as lines of a goal base, with `*` for what most items or all agents have in common.
import type { Agent, Limit, Problem } from "../auction/problem";
import { writeAmount } from "../language/amount";
import { writeName } from "../language/names";

/** `items` are the names as they are written. */
export function seatsLines({ seats }: Problem, items: readonly string[]): string[] {
  const amounts = seats.map((range) => range && writeAmount(range));
  const usual = usualOf(amounts);
  const own = amounts.flatMap((amount, item) => (amount === usual ? [] : [`seats ${items[item]}: ${amount}`]));
  return usual ? [`seats *: ${usual}`, ...own] : own;
}

/** All but the seats. */
export function ruleLines({ agents }: Problem, items: readonly string[]): string[] {
  const list = (some: readonly number[]) => some.map((item) => items[item]).join(", ");
  const groupLine = (who: string) => (limit: Limit) => `limit ${who}: ${writeAmount(limit)} of ${list(limit.items!)}`;
  // Many agents may share one long list of limits, which is then gone through once.
  const lists = new Map([...new Set(agents.map(({ limits }) => limits))].map((limits) => [limits, sorted(limits)]));
  const common = agents.length > 1 ? inAll([...lists.values()].map(({ groups }) => groups)) : new Set<Limit>();
  for (const parts of lists.values()) parts.groups = parts.groups.filter((limit) => !common.has(limit));
  const wholes = agents.map(({ limits }) => lists.get(limits)!.whole);
  const usual = usualOf(wholes);
  const own = ({ name, given, forbidden, limits, entitlement }: Agent, agent: number) => {
    const who = writeName(name, "agent");
    return [
      given.length > 0 && `give ${who}: ${list(given)}`,
      forbidden.length > 0 && `forbid ${who}: ${list(forbidden)}`,
      wholes[agent] !== usual && `limit ${who}: ${wholes[agent]}`,
      ...lists.get(limits)!.groups.map(groupLine(who)),
      entitlement !== 1 && `entitlement ${who}: ${entitlement}`,
    ].filter((line) => line !== false);
  };
  return [...(usual ? [`limit *: ${usual}`] : []), ...[...common].map(groupLine("*")), ...agents.flatMap(own)];
}

/** A file states one amount for the whole bundle, and no group without items. */
function sorted(limits: readonly Limit[]): { whole: string | null; groups: Limit[] } {
  const wholes = limits.filter(({ items }) => !items);
  const least = Math.max(...wholes.map((limit) => limit.least));
  const most = Math.min(...wholes.map((limit) => limit.most));
  if (limits.some((limit) => limit.items?.length === 0 && limit.least > 0)) {
    throw new RangeError("A minimum of no items cannot be written.");
  }
  return {
    whole: wholes.length > 0 ? writeAmount({ least, most }) : null,
    groups: limits.filter(({ items }) => items?.length),
  };
}

function inAll(lists: readonly Limit[][]): Set<Limit> {
  return lists.reduce((common, list) => new Set(list.filter((limit) => common.has(limit))), new Set(lists[0]));
}

/** The amount that more than half have, if all have one: `*` would bind the others too. */
function usualOf(amounts: readonly (string | null)[]): string | null {
  if (amounts.length < 2 || amounts.includes(null)) return null;
  const counts = new Map<string | null, number>();
  for (const amount of amounts) counts.set(amount, (counts.get(amount) ?? 0) + 1);
  return [...counts].find(([, count]) => 2 * count > amounts.length)?.[0] ?? null;
}
