// Rules in words.
import { seatsOf } from "../auction/allocation";
import type { Limit, Problem, Range } from "../auction/problem";
import type { Rule } from "../auction/rules";
import { counted, groupDigits } from "../text/numbers";

/** "at most 3 items", "exactly 1 item", "2 to 4 items" or "at least 2 items"; without a noun, only the amount. */
export function rangeText({ least, most }: Range, noun?: string): string {
  const amount = (count: number) => (noun ? counted(count, noun) : groupDigits(count));
  if (least === most) return `exactly ${amount(most)}`;
  if (most === Infinity) return `at least ${amount(least)}`;
  return least === 0 ? `at most ${amount(most)}` : `${groupDigits(least)} to ${amount(most)}`;
}

/** "may hold at most 3 items", or "must hold at least 1 of early, late". */
export function limitText(limit: Limit, list: (items: readonly number[]) => string): string {
  if (limit.most === 0) return `may hold ${limit.items ? `none of ${list(limit.items)}` : "no items"}`;
  const amount = limit.items ? `${rangeText(limit)} of ${list(limit.items)}` : rangeText(limit, "item");
  return `${limit.least > 0 ? "must" : "may"} hold ${amount}`;
}

/** For a problem that was not read from text, or a rule that stands on no line. */
export function ruleText(problem: Problem, rule: Rule): string {
  const { items, agents } = problem;
  const who = (agent: number) => agents[agent].name.replace(/^(?=\d+$)/, "agent ");
  switch (rule.kind) {
    case "seats":
      return `${items[rule.item]} goes to ${rangeText(seatsOf(problem, rule.item), "agent")}`;
    case "limit": {
      const { limits } = agents[rule.agent];
      return `${who(rule.agent)} ${limitText(limits[rule.limit], (group) => group.map((item) => items[item]).join(", "))}`;
    }
    case "give":
      return `${who(rule.agent)} must get ${items[rule.item]}`;
    case "forbid":
      return `${who(rule.agent)} may not get ${items[rule.item]}`;
  }
}
