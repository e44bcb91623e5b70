// Ties that need no search: one agent takes another seat, or two trade an item or their bundles, and welfare stays.
import { type Allocation, type Bundle, has, holdersOf, NOBODY, seatsOf } from "../auction/allocation";
import { isZero, logarithm } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { obeysRules } from "../auction/rules";
import { utilities, worth } from "../auction/valuation";
import { compareUtilities } from "../auction/welfare";
import { withItem, withoutItem } from "./spare-items";

/** Stands for no item, in a trade that goes one way. */
const NOTHING = -1;
/** Trades that change the sum of logarithms by more than this are not compared exactly. */
const ROUNDING = 1e-9;
/** Being served outweighs any change of a logarithm, and cancels only against another agent's being served. */
const UNSERVED = -1e4;
/** The most goals to look at in all, about a second's work. Whatever is missed here, the search finds. */
const MOST_WORK = 20_000_000;

type Trade = readonly (readonly [agent: number, bundle: Bundle])[];

/** Allocations that obey the rules and are exactly as good. Some may differ only in spare items. */
export function* equalTrades(problem: Problem, allocation: Allocation): Generator<Allocation> {
  const before = utilities(problem, allocation);
  for (const trade of new Trader(problem, allocation).evenTrades()) {
    const [traded, after] = [[...allocation], [...before]];
    for (const [agent, bundle] of trade)
      [traded[agent], after[agent]] = [bundle, worth(problem.agents[agent].goals, bundle)];
    if (obeysRules(problem, traded) && compareUtilities(problem, before, after) === 0) yield traded;
  }
}

class Trader {
  private readonly holders: number[][];
  private readonly values: number[];
  /** By agent, what each exchange of one item for another gains it. */
  private readonly gains: Map<number, number>[];
  private work = 0;

  constructor(
    private readonly problem: Problem,
    private readonly allocation: Allocation,
  ) {
    this.holders = holdersOf(problem, allocation);
    this.values = allocation.map((bundle, agent) => this.value(agent, bundle));
    this.gains = allocation.map(() => new Map<number, number>());
  }

  /** In a tie that is not merely about spare items, some agent gets an item that one of its goals names. */
  *evenTrades(): Generator<Trade> {
    const { problem, allocation, holders } = this;
    for (const [agent, { goals }] of problem.agents.entries()) {
      const wanted = [...new Set(goals.flatMap(({ cube }) => cube))].filter((item) => !has(allocation[agent], item));
      for (const item of wanted) {
        const isFree = holders[item].length < seatsOf(problem, item).most;
        for (const other of isFree ? [NOBODY, ...holders[item]] : holders[item]) {
          if (this.work > MOST_WORK) return;
          yield* this.exchanges(agent, item, other);
        }
      }
      for (const other of new Set(wanted.flatMap((item) => holders[item]))) {
        if (this.work > MOST_WORK) return;
        const [own, theirs] = [allocation[agent], allocation[other]];
        const gain = this.value(agent, theirs) - this.values[agent] + this.value(other, own) - this.values[other];
        if (isEven(gain))
          yield [
            [agent, theirs],
            [other, own],
          ];
      }
    }
  }

  /** The agent takes the item from the other, for nothing or for one of its own. */
  private *exchanges(agent: number, item: number, other: number): Generator<Trade> {
    for (const price of [NOTHING, ...this.allocation[agent]]) {
      this.work++;
      if (other !== NOBODY && has(this.allocation[other], price)) continue;
      const gain = this.gain(agent, price, item);
      if (price === NOTHING && gain === 0) continue;
      if (!isEven(gain + (other === NOBODY ? 0 : this.gain(other, item, price)))) continue;
      const own = [agent, this.exchanged(agent, price, item)] as const;
      yield other === NOBODY ? [own] : [own, [other, this.exchanged(other, item, price)]];
      this.work += this.allocation.length;
    }
  }

  private gain(agent: number, given: number, taken: number): number {
    const key = (given + 1) * (this.problem.items.length + 1) + taken + 1;
    const gain =
      this.gains[agent].get(key) ?? this.value(agent, this.exchanged(agent, given, taken)) - this.values[agent];
    this.gains[agent].set(key, gain);
    return gain;
  }

  private exchanged(agent: number, given: number, taken: number): Bundle {
    const rest = withoutItem(this.allocation[agent], given);
    return taken === NOTHING ? rest : withItem(rest, taken);
  }

  private value(agent: number, bundle: Bundle): number {
    const { goals, entitlement } = this.problem.agents[agent];
    const utility = worth(goals, bundle);
    this.work += goals.length + 50;
    return isZero(utility) ? UNSERVED : entitlement * logarithm(utility);
  }
}

function isEven(gain: number): boolean {
  return Math.abs(gain) < ROUNDING;
}
