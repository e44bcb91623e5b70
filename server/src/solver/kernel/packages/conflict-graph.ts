// The bundles of agents that have few, and which of them clash, as bit sets.
import type { Bidders } from "../bidders";
import { range, sortedBy } from "../lists";
import { doubles, type Int, type Ints, ints, type Meter, multiply } from "../platform";
import { BundleList } from "../pricing/bundle-list";
import { tablesOf } from "../pricing/goal-table";
import type { BundleVisitor } from "../pricing/pricer";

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
  /** Every bundle that is not empty, those with few clashes first; and the score without any. */
  vertices: Vertex[] = [];
  score: number = 0;
  /** For each vertex, `words` words: those with the same agent or a shared item, itself included. */
  clashes: Ints = ints(0);
  words: Int = 0;
  private bidder: Int = 0;
  private agents: Int = 0;
  private empty: number = 0;

  /** It has no clashes if there are more than `most` vertices. */
  constructor(
    private readonly bidders: Bidders,
    private readonly bonus: number,
    most: Int,
    budget: Meter,
  ) {
    const tables = tablesOf(bidders, budget);
    for (; this.bidder < tables.length && this.vertices.length <= most; this.bidder++) {
      const bidder = bidders.list[this.bidder];
      this.empty = bidder.base > 0 ? bonus + bidder.entitlement * Math.log(bidder.base) : 0;
      this.score += this.empty * bidder.count;
      new BundleList(tables[this.bidder], budget).list(-Infinity, Infinity, false, this);
      this.agents += bidder.count;
    }
    if (this.vertices.length <= most) this.order();
  }

  private order(): void {
    this.words = (this.vertices.length + 31) >> 5;
    this.findClashes();
    const degrees = doubles(this.vertices.length);
    for (let vertex = 0; vertex < degrees.length; vertex++)
      for (let word = 0; word < this.words; word++)
        degrees[vertex] += countBits(this.clashes[vertex * this.words + word]);
    const order = sortedBy(range(0, degrees.length), degrees);
    const listed = this.vertices;
    this.vertices = [];
    for (let rank = 0; rank < order.length; rank++) this.vertices.push(listed[order[rank]]);
    this.findClashes();
  }

  visit(bundle: Int[], _value: number, profit: number): number {
    // Its table has no prices, so a profit is a value.
    for (let twin = 0; bundle.length > 0 && twin < this.bidders.list[this.bidder].count; twin++)
      this.vertices.push(new Vertex(this.bidder, this.agents + twin, bundle.slice(), this.bonus + profit - this.empty));
    return -Infinity;
  }

  private findClashes(): void {
    const vertices = this.vertices;
    const words = this.words;
    const items = this.bidders.items;
    const users = ints((items + this.agents) * words);
    const clashes = ints(vertices.length * words);
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const own = vertices[vertex];
      users[(items + own.agent) * words + (vertex >> 5)] |= 1 << (vertex & 31);
      for (let at = 0; at < own.items.length; at++) users[own.items[at] * words + (vertex >> 5)] |= 1 << (vertex & 31);
    }
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      const own = vertices[vertex];
      for (let at = 0; at <= own.items.length; at++) {
        const row = at < own.items.length ? own.items[at] : items + own.agent;
        for (let word = 0; word < words; word++) clashes[vertex * words + word] |= users[row * words + word];
      }
    }
    this.clashes = clashes;
  }
}

function countBits(word: Int): Int {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return multiply((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
