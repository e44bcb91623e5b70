// Why a goal adds nothing: a rule, a better alternative, who got the items that it needs, a clash or a limit.
import { type Bundle, has, seatsOf } from "../auction/allocation";
import { compare } from "../auction/decimal";
import type { Goal, Limit, Problem } from "../auction/problem";
import { type Obstacle, Reach } from "../auction/reach";
import { countedBy } from "../auction/rules";
import { counted } from "../text/numbers";
import type { Result } from "./result";
import { agentList, agentName, amountText, cubeText, itemList, itemName, shortList, shownName } from "./wording";

type Miss =
  | { readonly kind: "obstacle"; readonly obstacle: Obstacle }
  | { readonly kind: "alternative"; readonly rival: Goal; readonly isAsGood: boolean }
  | { readonly kind: "items"; readonly missing: readonly number[]; readonly crowding: Crowding | undefined };

/** A limit that leaves no room for a goal beside the items that the agent keeps. */
interface Crowding {
  readonly limit: Limit;
  /** The item that the agent has, if the limit allows only one of its group. */
  readonly clash: number | undefined;
}

/** Hints are for a glance, so names are cut short. */
const LONGEST_NAME = 20;
const LONGEST_REASON = 36;
const MOST_NAMED = 4;

const reaches = new WeakMap<Problem, Reach>();

export function reachOf(problem: Problem): Reach {
  const reach = reaches.get(problem) ?? new Reach(problem);
  reaches.set(problem, reach);
  return reach;
}

/** Whether the agent would gain by the goal. It would not if the goal counts already, or an alternative as heavy does. */
export function isMiss(result: Result, agent: number, goal: Goal): boolean {
  const rival = result.rival(agent, goal);
  return rival ? compare(goal.weight, rival.weight) > 0 : result.fate(agent, goal) === "unmet";
}

/** A phrase of plain text, such as "piano went to Ann", for a goal of the result's problem that does not count. */
export function unmetReason(result: Result, agent: number, goal: Goal): string {
  const { problem } = result;
  const miss = missOf(result, agent, goal);
  if (miss.kind === "obstacle") return obstacleText(problem, agent, miss.obstacle);
  if (miss.kind === "alternative") {
    const { cube, weight } = miss.rival;
    return `${miss.isAsGood ? "an equal" : "a better"} alternative counts, ${cubeText(problem, cube)} (${amountText(weight)})`;
  }
  // A free seat explains nothing where a limit does.
  const named = miss.missing.filter((item) => !miss.crowding || !hasManySeats(problem, item) || isFull(result, item));
  const went = ([place, items]: [Place, number[]]) => {
    const [list, isOne] = [itemList(problem, items, MOST_NAMED), items.length === 1];
    if (place === "full") return `${list} ${isOne ? "is" : "are"} full`;
    if (place === "free") return `${list} ${isOne ? "has a free seat" : "have free seats"}`;
    return `${list} went to ${place === "nobody" ? place : agentName(problem, place)}`;
  };
  return [
    shortList([...byPlace(result, named)], went, MOST_NAMED, "; "),
    miss.crowding && crowdingText(problem, miss.crowding),
  ]
    .filter(Boolean)
    .join("; ");
}

/** The same in a few words, such as "piano → Ann". */
export function briefReason(result: Result, agent: number, goal: Goal): string {
  const { problem, holders } = result;
  const name = (item: number) => shownName(problem.items[item], LONGEST_NAME);
  const went = (items: readonly number[]) => {
    const [place, list] = [placeOf(result, items[0]), items.map(name).join(", ")];
    if (place === "full" || place === "free") return `${list} ${place === "full" ? "full" : "not taken"}`;
    return `${list} → ${place === "nobody" ? place : shownName(problem.agents[place].name, LONGEST_NAME)}`;
  };
  const miss = missOf(result, agent, goal);
  if (miss.kind === "alternative") return miss.isAsGood ? "an equal one counts" : "a better one counts";
  if (miss.kind === "obstacle") {
    const { obstacle } = miss;
    if (obstacle.rule === "limit") return "over the limit";
    if (obstacle.rule === "forbid") return `${name(obstacle.item)} forbidden`;
    return obstacle.to.length === 0 ? `${name(obstacle.item)} has no seats` : `${went([obstacle.item])} by rule`;
  }
  const { missing, crowding } = miss;
  // An item that someone else has a use for explains more than a spare one does.
  const contested = missing.find(
    (item) => isFull(result, item) && holders[item].some((holder) => !result.isSpare(holder, item)),
  );
  if (contested === undefined && crowding) {
    return crowding.clash === undefined ? "over the limit" : `clashes with ${name(crowding.clash)}`;
  }
  const first = contested ?? missing[0];
  const alike = byPlace(result, missing).get(placeOf(result, first))!;
  const named = alike.length <= LONGEST_REASON && went(alike).length <= LONGEST_REASON ? alike : [first];
  return went(named) + (named.length < missing.length ? ", …" : "");
}

export function obstacleText(problem: Problem, agent: number, obstacle: Obstacle): string {
  const who = agentName(problem, agent);
  switch (obstacle.rule) {
    case "forbid":
      return `a rule forbids ${who} to get ${itemName(problem, obstacle.item)}`;
    case "give": {
      const { item, to } = obstacle;
      const what = itemName(problem, item);
      if (to.length === 0) return `${what} has no seats`;
      return to.length === 1
        ? `a rule gives ${what} to ${agentName(problem, to[0])}`
        : `rules give every seat of ${what} to ${agentList(problem, to, MOST_NAMED)}`;
    }
    case "limit": {
      const { limit, needed } = obstacle;
      const gifts = countedBy(limit, problem.agents[agent].given) > 0 ? " with those given by rule" : "";
      const what = limit.items ? `${needed} of ${itemList(problem, limit.items, MOST_NAMED)}` : counted(needed, "item");
      return `it takes ${what}${gifts}, and a rule sets ${who} a limit of ${limit.most}`;
    }
  }
}

function missOf(result: Result, agent: number, goal: Goal): Miss {
  const obstacle = reachOf(result.problem).obstacle(agent, goal.cube);
  if (obstacle) return { kind: "obstacle", obstacle };
  const rival = result.rival(agent, goal);
  const order = rival ? compare(rival.weight, goal.weight) : -1;
  if (rival && order >= 0) return { kind: "alternative", rival, isAsGood: order === 0 };

  const { given, limits } = result.problem.agents[agent];
  const bundle = result.bundles[agent];
  const missing = goal.cube.filter((item) => !has(bundle, item));
  if (limits.length === 0) return { kind: "items", missing, crowding: undefined };
  // It could give up a spare item, and those of the lighter alternative that the goal would replace.
  const isKept = (item: number) =>
    has(given, item) || !(result.isSpare(agent, item) || (rival && has(rival.cube, item)));
  const others = bundle.filter((item) => !has(goal.cube, item));
  const isAllFree = !missing.some((item) => isFull(result, item));
  // If nothing else stands in the way, then what it could give up is there for a minimum.
  const crowding =
    crowdingOf(limits, others.filter(isKept), goal.cube) ??
    (isAllFree ? crowdingOf(limits, others, goal.cube) : undefined);
  return { kind: "items", missing, crowding };
}

/** A group says more than the limit on the whole bundle does. */
function crowdingOf(limits: readonly Limit[], kept: Bundle, cube: Bundle): Crowding | undefined {
  const passed = limits.filter((limit) => countedBy(limit, cube) + countedBy(limit, kept) > limit.most);
  const limit = passed.find(({ items }) => items) ?? passed.at(0);
  return limit && { limit, clash: kept.find((item) => limit.most === 1 && limit.items && has(limit.items, item)) };
}

function crowdingText(problem: Problem, { limit: { items, most }, clash }: Crowding): string {
  if (clash !== undefined) return `it clashes with ${itemName(problem, clash)}`;
  return `the limit of ${items ? `${most} of ${itemList(problem, items, MOST_NAMED)}` : counted(most, "item")} leaves no room`;
}

/** The holder of an item with one seat, or else whether its seats are all taken. */
type Place = number | "nobody" | "full" | "free";

function placeOf(result: Result, item: number): Place {
  if (hasManySeats(result.problem, item)) return isFull(result, item) ? "full" : "free";
  return result.holders[item].at(0) ?? "nobody";
}

function byPlace(result: Result, items: readonly number[]): Map<Place, number[]> {
  const places = new Map<Place, number[]>();
  for (const item of items) {
    const place = placeOf(result, item);
    if (!places.get(place)?.push(item)) places.set(place, [item]);
  }
  return places;
}

function hasManySeats(problem: Problem, item: number): boolean {
  return seatsOf(problem, item).most > 1;
}

function isFull({ problem, holders }: Result, item: number): boolean {
  return holders[item].length >= seatsOf(problem, item).most;
}
