// The rules in words, with one sentence for all the people whom a rule binds alike.
import type { Limit } from "../../auction/problem";
import { limitText, rangeText } from "../../report/rule-text";
import { type Division, people } from "./division";

/** A rule that binds more people than this gives only their number. */
const MOST_NAMED = 12;

/** A single reader is not shown the others' own bans and limits, which may be as private as their values. */
export function ruleSentences(division: Division): string[] {
  const [{ agents }, { reader }] = [division.problem, division];
  const everyone = [...agents.keys()];
  const subject = (bound: readonly number[]) => {
    if (bound.length === agents.length && agents.length > 1) return "Everyone";
    if (bound.length === 1) return bound[0] === reader ? "You" : division.name(bound[0]);
    return `Each of ${bound.length > MOST_NAMED ? people(bound.length) : division.names(bound)}`;
  };
  /** `predicates` gives what binds an agent, each as the rest of a sentence. */
  const sentences = (predicates: (agent: number) => (string | false)[], isPrivate: boolean) => {
    const bound = new Map<string, number[]>();
    for (const agent of everyone) {
      for (const predicate of new Set(predicates(agent))) {
        if (predicate && !bound.get(predicate)?.push(agent)) bound.set(predicate, [agent]);
      }
    }
    return [...bound].flatMap(([predicate, some]) => {
      if (reader === undefined || !isPrivate || some.length === agents.length) return `${subject(some)} ${predicate}.`;
      return some.includes(reader) ? `You ${predicate}.` : [];
    });
  };
  const limitTexts = new Map<Limit, string>();
  const textOf = (limit: Limit) => {
    if (!limitTexts.has(limit))
      limitTexts.set(limit, limitText(limit, (items) => division.items(items)).replace(" hold ", " get "));
    return limitTexts.get(limit)!;
  };
  const withItems = (verb: string, items: readonly number[]) => items.length > 0 && `${verb} ${division.items(items)}`;
  return [
    ...seatsSentences(division),
    ...sentences((agent) => agents[agent].limits.map((limit) => !limit.items && textOf(limit)), true),
    ...sentences((agent) => agents[agent].limits.map((limit) => !!limit.items && textOf(limit)), true),
    ...sentences((agent) => [withItems("must get", agents[agent].given)], false),
    ...sentences((agent) => [withItems("may not get", agents[agent].forbidden)], true),
    ...entitlementSentences(division),
  ];
}

function entitlementSentences(division: Division): string[] {
  const entitlements = division.problem.agents.map(({ entitlement }) => entitlement);
  const usual = entitlements.includes(1) ? ", where the usual one is 1" : "";
  return [...new Set(division.isWeighted ? entitlements : [])]
    .filter((each) => each > 1)
    .map((entitlement) => {
      const entitled = [...entitlements.keys()].filter((agent) => entitlements[agent] === entitlement);
      return `${division.names(entitled, MOST_NAMED)} ${entitled.length > 1 ? "each have" : "has"} an entitlement of ${entitlement}${usual}.`;
    });
}

function seatsSentences({ problem, hasSeats, reader }: Division): string[] {
  if (!hasSeats) return [];
  const amounts = new Set(problem.seats.map((range) => range && rangeText(range, "place")));
  const [amount] = amounts;
  if (amounts.size === 1) return [`Each item has ${amount}.`];
  return [`Each item has its own number of places${reader === undefined ? ", as the roster shows" : ""}.`];
}
