// Makes improving cycles, and when none is left goes on from a random move.
import { type Bidders, NOBODY } from "../bidders";
import { emptyLists, packed } from "../lists";
import { scatter } from "../numbers";
import { type Doubles, type Int, type Meter, resized, toInt } from "../platform";
import { LEAST_GAIN } from "../tolerances";
import { Cycles } from "./cycles";
import { LEAST_FALL, Trade } from "./trade";

/** A random move takes an item that is worth this part of its price. */
const BARGAIN = 0.96;
/** The item of a random move is the one with the largest owner among this many. */
const DRAWS = 12;

export class Exchange {
  value: number = 0;
  private readonly trade: Trade;
  private readonly cycles: Cycles;
  /** By agent, the items that are about worth their price to it. */
  private readonly offers: Int[][];
  /** The agents whose profit is below their best, and the least of those shortfalls. */
  private readonly short: Int[] = [];
  private warmth: number = 0;
  private roll: Int = 0;

  /** Any prices will do, and near a market's they make most arcs cost about nothing or more. `profits` are the best there. */
  constructor(
    agents: Bidders,
    prices: Doubles,
    private readonly profits: Doubles,
    owners: Int[],
    private readonly budget: Meter,
  ) {
    const trade = new Trade(agents, prices);
    this.trade = trade;
    this.cycles = new Cycles(trade, budget);
    this.offers = emptyLists(agents.list.length);
    trade.adopt(packed(owners));
    const rates = trade.chooseTakers();
    for (let item = 0; item < agents.items; item++) {
      const takers = trade.takers[item];
      for (let at = 0; at < takers.length; at++)
        if (rates[takers[at].agent] * takers[at].weight > BARGAIN * prices[item])
          this.offers[takers[at].agent].push(item);
    }
    this.review();
  }

  get shortCount(): Int {
    return this.short.length;
  }

  owners(): Int[] {
    const owners: Int[] = [];
    for (let item = 0; item < this.trade.nothing; item++) owners.push(this.trade.owners[item]);
    return owners;
  }

  /** One descent, the first from every vertex and the others from a random move. */
  step(end: number): void {
    const trade = this.trade;
    const cycles = this.cycles;
    const value = this.value;
    const warmth = this.warmth;
    const start = resized(trade.owners, trade.nothing);
    const open: Int[] = this.roll++ === 0 ? [] : this.kick();
    for (let vertex = trade.nothing; this.roll === 1 && vertex >= 0; vertex--) open.push(vertex);
    cycles.descend(open, end);
    // So far the moved item has stayed put and each bundle has kept its size, or the first cycle would have undone the move.
    const pinned = cycles.pinned;
    cycles.pinned = -1;
    if (pinned >= 0) cycles.descend([trade.nothing, pinned], end);
    this.review();
    // A step that loses about as much as the least shortfall is often kept, so that the search can wander.
    if (this.value - value >= -LEAST_FALL + warmth * Math.log(this.chance())) return;
    trade.adopt(start);
    this.review();
  }

  /** Has an agent swap for an item at random, the likelier the further it is from its best. Returns the opened vertices. */
  private kick(): Int[] {
    const trade = this.trade;
    const isShort = this.short.length > 0 && this.chance() < 0.5;
    const agent = isShort ? this.draw(this.short) : toInt(this.chance() * this.offers.length);
    this.budget.spend(10 * trade.nothing);
    if (this.offers[agent].length === 0) return [];
    // Bundles of like sizes have the most ways to their totals, so the item comes from a large one.
    let item = this.draw(this.offers[agent]);
    for (let draws = 1; draws < DRAWS; draws++) {
      const other = this.draw(this.offers[agent]);
      if (this.sizeAt(other) > this.sizeAt(item)) item = other;
    }
    if (agent === trade.owners[item] || trade.releases[item] === Infinity) return [];
    const moves: Int[] = [item, agent];
    if ((!trade.hasPlace(agent) || this.chance() < 0.5) && trade.bundles[agent].length > 0) {
      const back = this.draw(trade.bundles[agent]);
      const takers = trade.takers[back];
      let at = 0;
      while (at < takers.length && (takers[at].agent === agent || !trade.hasPlace(takers[at].agent))) at++;
      moves.push(back);
      moves.push(at < takers.length ? takers[at].agent : NOBODY);
    }
    this.cycles.pinned = item;
    return trade.pass(moves);
  }

  private review(): void {
    const trade = this.trade;
    this.value = this.warmth = 0;
    this.short.length = 0;
    for (let agent = 0; agent < this.offers.length; agent++) {
      const bundle = trade.bundles[agent];
      const value = trade.agents.list[agent].entitlement * Math.log(trade.utilities[agent]);
      let shortfall = this.profits[agent] - value;
      for (let at = 0; at < bundle.length; at++) shortfall += trade.prices[bundle[at]];
      this.value += value;
      if (shortfall <= LEAST_GAIN) continue;
      if (this.short.push(agent) === 1 || shortfall < this.warmth) this.warmth = shortfall;
    }
  }

  private sizeAt(item: Int): Int {
    const owner = this.trade.owners[item];
    return owner === NOBODY ? 0 : this.trade.bundles[owner].length;
  }

  private draw(list: Int[]): Int {
    return list[toInt(this.chance() * list.length)];
  }

  private chance(): number {
    return scatter(this.roll++);
  }
}
