// The most that one agent can make of some goals within its upper limits. That is NP-hard, so it is a branch and bound
// over the items, with a budget of work.
import { type Bundle, has, union } from "./allocation";
import { type Decimal, unitsAt } from "./decimal";
import { finestScale, type Goal, type Limit } from "./problem";
import { countedBy, fitsLimits } from "./rules";
import { totalWeight, worth } from "./valuation";

/** Equal unless the budget ran out. */
export interface Bounds {
  readonly atLeast: Decimal;
  readonly atMost: Decimal;
}

export interface BundleQuestion {
  readonly goals: readonly Goal[];
  readonly limits: readonly Limit[];
  /** Items that every bundle has. They fit the limits. */
  readonly kept?: Bundle;
  /** Asks only whether some bundle is worth so much. The bounds then tell that, and no more. */
  readonly isEnough?: (worth: Decimal) => boolean;
}

/** In visits to a goal's item. The first bound is free, and it settles single items under one limit. */
export interface Budget {
  work: number;
}

/** Shares of a weight count in these parts of a unit, so that they are whole for cubes of up to 8 items. */
const PARTS = 840n;

/** The bundles that hold `kept`, and beyond it only items of `goals`. */
interface Node {
  readonly kept: Bundle;
  readonly goals: readonly Goal[];
}

export function bestBundle({ goals, limits, kept = [], isEnough }: BundleQuestion, budget: Budget): Bounds {
  const scale = finestScale(goals);
  const amount = (units: bigint): Decimal => ({ units, scale });
  const binding = bindingLimits(limits, goals, kept);
  if (binding.length === 0) return { atLeast: totalWeight(goals), atMost: totalWeight(goals) };
  const open: Node[] = [{ kept, goals }];
  let best = unitsAt(worth(goals, kept), scale);
  let rootBound: bigint | undefined;
  for (let node; (node = open.pop());) {
    const { live, bound, picks } = relax(node, binding, scale);
    const found = unitsAt(worth(live, fillGreedily(node.kept, picks, binding)), scale);
    if (found > best) best = found;
    rootBound ??= bound;
    if (isEnough?.(amount(best))) return { atLeast: amount(best), atMost: amount(rootBound) };
    if (bound <= best || isEnough?.(amount(bound)) === false) continue;

    budget.work -= live.reduce((visits, { cube }) => visits + cube.length, 0);
    if (budget.work < 0) return { atLeast: amount(best), atMost: amount(rootBound) };
    const [item] = picks;
    open.push({ kept: node.kept, goals: live.filter(({ cube }) => !has(cube, item)) });
    open.push({ kept: union(node.kept, [item]), goals: live });
  }
  return { atLeast: amount(best), atMost: amount(best) };
}

/** Those that all the wanted items together would pass. Of a timetable's many groups, few concern one agent. */
function bindingLimits(limits: readonly Limit[], goals: readonly Goal[], kept: Bundle): readonly Limit[] {
  if (limits.length === 0) return limits;
  const wanted = new Set(kept);
  for (const { cube } of goals) for (const item of cube) wanted.add(item);
  const all = ascending([...wanted]);
  return limits.filter((limit) => countedBy(limit, all) > limit.most);
}

/**
 * Shares what each goal would add among the items that it lacks: no bundle adds more than its items' shares. Each item
 * is then held against one group only. Groups that do not overlap form a matroid, in which the greedy picks are best.
 */
function relax({ kept, goals }: Node, limits: readonly Limit[], scale: number) {
  const room = new Map(limits.map((limit) => [limit, limit.most - countedBy(limit, kept)]));
  const lacking = (cube: Bundle) => cube.filter((item) => !has(kept, item));
  const fits = (items: Bundle) => limits.every((limit) => countedBy(limit, items) <= room.get(limit)!);
  const live = goals.filter(({ cube }) => fits(lacking(cube)));

  const secured = new Map<number | undefined, bigint>();
  for (const { cube, weight, choice } of live) {
    const units = unitsAt(weight, scale);
    if (choice !== undefined && lacking(cube).length === 0 && units > (secured.get(choice) ?? 0n))
      secured.set(choice, units);
  }
  const shares = new Map<number, bigint>();
  for (const { cube, weight, choice } of live) {
    const items = lacking(cube);
    const gain = unitsAt(weight, scale) - (secured.get(choice) ?? 0n);
    if (gain <= 0n || items.length === 0) continue;
    const share = (gain * PARTS - 1n) / BigInt(items.length) + 1n;
    for (const item of items) shares.set(item, (shares.get(item) ?? 0n) + share);
  }

  const wholes = limits.filter(({ items }) => !items);
  const groups = limits.filter(({ items }) => items);
  const picks: number[] = [];
  let gain = 0n;
  for (const [item, share] of [...shares].sort(([, a], [, b]) => Number(b - a))) {
    if (wholes.some((limit) => picks.length >= room.get(limit)!)) break;
    const group = groups.find(({ items }) => has(items!, item));
    if (group && room.get(group) === 0) continue;
    if (group) room.set(group, room.get(group)! - 1);
    picks.push(item);
    gain += share;
  }
  const byShares = unitsAt(worth(live, kept), scale) + gain / PARTS;
  const byGoals = unitsAt(totalWeight(live), scale);
  return { live, picks, bound: byShares < byGoals ? byShares : byGoals };
}

function fillGreedily(kept: Bundle, picks: readonly number[], limits: readonly Limit[]): Bundle {
  const all = union(kept, ascending(picks));
  if (fitsLimits(limits, all)) return all;
  const room = limits.map((limit) => limit.most - countedBy(limit, kept));
  const taken = picks.filter((item) => {
    const counting = limits.flatMap(({ items }, limit) => (!items || has(items, item) ? [limit] : []));
    if (counting.some((limit) => room[limit] === 0)) return false;
    for (const limit of counting) room[limit]--;
    return true;
  });
  return union(kept, ascending(taken));
}

function ascending(items: readonly number[]): Bundle {
  return items.toSorted((a, b) => a - b);
}
