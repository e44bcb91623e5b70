// The bundles of agents that have few, and which of them clash, as bit sets.
import type { Bidders } from "../bidders";
import { range, sortedBy } from "../lists";
import { type Doubles, doubles, type Int, lowestBit, type Meter, WORD_BITS, type Words, words } from "../platform";
import { BundleList } from "../pricing/bundle-list";
import { tablesOf } from "../pricing/goal-table";
import type { BundleVisitor } from "../pricing/pricer";
import { flip, wordsFor } from "./bit-sets";

export class Vertex {
  /** The weight is what the bundle adds to the agent's empty one, with the bonus if it makes the agent served. */
  constructor(
    readonly bidder: Int,
    /** Counted through all the bidders. */
    readonly agent: Int,
    readonly items: Int[],
    readonly weight: number,
  ) {}
}

export class ConflictGraph implements BundleVisitor {
  /** Every bundle that is not empty, the least crowded first; their weights; and the score without any. */
  vertices: Vertex[] = [];
  weights: Doubles = doubles(0);
  score: number = 0;
  /** For each vertex, `words` words: those with the same agent or a shared item, itself included. */
  clashes: Words = words(0);
  words: Int = 0;
  private bidder: Int = 0;
  private agents: Int = 0;
  private empty: number = 0;

  /** It has no weights if there are more than `most` vertices. More rounds give a better order. */
  constructor(
    private readonly bidders: Bidders,
    private readonly bonus: number,
    most: Int,
    rounds: Int,
    private readonly budget: Meter,
  ) {
    const tables = tablesOf(bidders, budget);
    for (; this.bidder < tables.length && this.vertices.length <= most; this.bidder++) {
      const bidder = bidders.list[this.bidder];
      this.empty = bidder.base > 0 ? bonus + bidder.entitlement * Math.log(bidder.base) : 0;
      this.score += this.empty * bidder.count;
      new BundleList(tables[this.bidder], budget).list(-Infinity, Infinity, false, this);
      this.agents += bidder.count;
    }
    if (this.vertices.length <= most) this.order(rounds);
  }

  visit(bundle: Int[], _value: number, profit: number): number {
    // Its table has no prices, so a profit is a value.
    for (let twin = 0; bundle.length > 0 && twin < this.bidders.list[this.bidder].count; twin++)
      this.vertices.push(new Vertex(this.bidder, this.agents + twin, bundle.slice(), this.bonus + profit - this.empty));
    return -Infinity;
  }

  private order(rounds: Int): void {
    const listed = this.vertices;
    this.words = wordsFor(listed.length);
    this.findClashes();
    const order = sortedBy(range(0, listed.length), this.crowding(rounds));
    this.vertices = [];
    this.weights = doubles(listed.length);
    for (let rank = 0; rank < order.length; rank++) {
      this.vertices.push(listed[order[rank]]);
      this.weights[rank] = listed[order[rank]].weight;
    }
    this.findClashes();
  }

  /**
   * By vertex, the sum of its rivals' chances to be in a large set. The chances start equal, and each round moves them
   * towards the inverse square of the crowding, since a clash with a vertex that clashes with everything matters little.
   */
  private crowding(rounds: Int): Doubles {
    const clashes = this.clashes;
    const count = this.vertices.length;
    const chances = doubles(count).fill(1);
    const crowding = doubles(count);
    for (let round = 0; round <= rounds; round++) {
      for (let vertex = 0; round > 0 && vertex < count; vertex++)
        chances[vertex] = Math.sqrt(chances[vertex]) / crowding[vertex];
      for (let vertex = 0; vertex < count; vertex++) {
        let sum = round < rounds ? 0.0 : -chances[vertex];
        let work = 20;
        for (let word = 0; word < this.words; word++) {
          for (let rest = clashes[vertex * this.words + word]; rest !== 0; rest &= rest - 1, work++)
            sum += chances[word * WORD_BITS + lowestBit(rest)];
        }
        crowding[vertex] = sum;
        this.budget.spend(work);
      }
    }
    return crowding;
  }

  private findClashes(): void {
    const vertices = this.vertices;
    const width = this.words;
    const items = this.bidders.items;
    const users = words((items + this.agents) * width);
    const clashes = words(vertices.length * width);
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const own = vertices[vertex];
      flip(users, (items + own.agent) * width * WORD_BITS + vertex);
      for (let at = 0; at < own.items.length; at++) flip(users, own.items[at] * width * WORD_BITS + vertex);
    }
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const own = vertices[vertex];
      for (let at = 0; at <= own.items.length; at++) {
        const row = at < own.items.length ? own.items[at] : items + own.agent;
        for (let word = 0; word < width; word++) clashes[vertex * width + word] |= users[row * width + word];
      }
    }
    this.clashes = clashes;
  }
}
