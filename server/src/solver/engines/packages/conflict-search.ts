// Where each agent has a few bundles and most of them clash, an allocation is an independent set in a small graph.
// This is the branch and bound of Tomita and San Segundo on bit sets: an independent set has at most one bundle of each
// clique, so any cover by cliques bounds it. An LP's bound is weak on such problems, and costs far more a node.
import { NOBODY } from "../../../auction/allocation";
import type { Context } from "../../core/context";
import { SCRIPTED } from "../../core/kernel";
import { roundingError } from "../../kernel/numbers";
import { BundleList, hasFewBundles } from "../../kernel/pricing/bundle-list";
import { tablesOf } from "../../kernel/pricing/goal-table";
import type { Market } from "../../model/market";
import { biddersOf } from "../../model/tape";

/** The tree grows exponentially with the size of the sets, of which the first allocation gives an idea. */
const MOST_SERVED = 9;
const MOST_BUNDLES = 1000;
/** About what the search with prices takes on a small problem. */
const MOST_WORK = 5e6;

interface Vertex {
  readonly agent: number;
  readonly items: readonly number[];
  /** What it adds to the agent's empty bundle, with `bonus` if it makes the agent served. */
  readonly weight: number;
}

export function suitsConflictSearch({ incumbent }: Context, market: Market): boolean {
  return (
    incumbent.served <= MOST_SERVED &&
    incumbent.size <= MOST_BUNDLES &&
    biddersOf(SCRIPTED, market).list.every(hasFewBundles)
  );
}

/** True if the incumbent is now proven best. */
export function searchConflicts(context: Context, market: Market): boolean {
  const { problem, incumbent, budget } = context;
  // Serving one more agent outweighs any difference in value.
  const bonus = 2 * incumbent.magnitude + 1;
  const listed = listVertices(context, market, bonus);
  if (!listed) return false;
  const words = (listed.vertices.length + 31) >> 5;
  const degrees = clashesOf(listed.vertices, problem.items.length, words).map(countBits);
  const vertices = [...degrees.keys()].sort((a, b) => degrees[a] - degrees[b]).map((index) => listed.vertices[index]);
  const clashes = clashesOf(vertices, problem.items.length, words);
  const weights = Float64Array.from(vertices, ({ weight }) => weight);

  const slack = 2 * incumbent.rounding + roundingError(problem.agents.length, 2 * bonus * problem.agents.length);
  const end = budget.work + MOST_WORK;
  const chosen: number[] = [];
  const uncovered = new Int32Array(words);
  const candidates = new Int32Array(words);
  const toBeat = () => bonus * incumbent.served + incumbent.value - slack;

  const explore = (open: Int32Array, score: number): void => {
    budget.nodes++;
    if (score >= toBeat()) {
      const owners = problem.items.map(() => NOBODY);
      for (const vertex of chosen) for (const item of vertices[vertex].items) owners[item] = vertices[vertex].agent;
      budget.spend(15 * incumbent.size);
      incumbent.offerOwners(owners);
    }
    // The vertices in the order in which they are covered, each with a bound on the sets from it and those before it.
    const order: number[] = [];
    const bounds: number[] = [];
    const floor = toBeat();
    let covered = 0;
    uncovered.set(open);
    for (let first = 0, bound = score; first < words;) {
      if (uncovered[first] === 0) {
        first++;
        continue;
      }
      let heaviest = 0;
      for (let word = first; word < words; word++) candidates[word] = uncovered[word];
      for (let word = first; word < words; word++) {
        while (candidates[word] !== 0) {
          const bit = candidates[word] & -candidates[word];
          const vertex = 32 * word + 31 - Math.clz32(bit);
          const own = clashes[vertex];
          uncovered[word] ^= bit;
          candidates[word] ^= bit;
          for (let later = word; later < words; later++) candidates[later] &= own[later];
          if (weights[vertex] > heaviest) heaviest = weights[vertex];
          covered++;
          if (bound + heaviest < floor) continue;
          order.push(vertex);
          bounds.push(bound + heaviest);
        }
      }
      bound += heaviest;
    }
    budget.spend(50 + covered * (8 + words));
    for (let index = order.length - 1; index >= 0 && bounds[index] >= toBeat() && budget.work < end; index--) {
      const vertex = order[index];
      const rest = new Int32Array(words);
      for (let word = 0; word < words; word++) rest[word] = open[word] & ~clashes[vertex][word];
      chosen.push(vertex);
      explore(rest, score + weights[vertex]);
      chosen.pop();
      open[vertex >> 5] ^= 1 << (vertex & 31);
    }
  };
  const all = new Int32Array(words);
  vertices.forEach((_, vertex) => (all[vertex >> 5] |= 1 << (vertex & 31)));
  explore(all, listed.score);
  return budget.work < end;
}

/** Every bundle that is not empty, and the score without any; undefined if they are too many. */
function listVertices(
  { budget }: Context,
  market: Market,
  bonus: number,
): { vertices: Vertex[]; score: number } | undefined {
  const vertices: Vertex[] = [];
  let score = 0;
  const tables = tablesOf(biddersOf(SCRIPTED, market), budget);
  for (const [index, bidder] of market.bidders.entries()) {
    const empty = bidder.base > 0 ? bonus + bidder.entitlement * Math.log(bidder.base) : 0;
    score += bidder.agents.length * empty;
    const visit = (bundle: number[], value: number) => {
      const items = [...bundle];
      if (items.length > 0)
        for (const agent of bidder.agents) vertices.push({ agent, items, weight: bonus + value - empty });
      return -Infinity;
    };
    new BundleList(tables[index], budget).list(-Infinity, Infinity, false, { visit });
    if (vertices.length > MOST_BUNDLES) return undefined;
  }
  return { vertices, score };
}

/** For each vertex, those with the same agent or a shared item, itself included. */
function clashesOf(vertices: readonly Vertex[], itemCount: number, words: number): Int32Array[] {
  const users: Int32Array[] = [];
  const rows = vertices.map(({ agent, items }) => [itemCount + agent, ...items]);
  rows.forEach((own, vertex) => {
    for (const row of own) (users[row] ??= new Int32Array(words))[vertex >> 5] |= 1 << (vertex & 31);
  });
  return rows.map((own) => {
    const clashes = new Int32Array(words);
    for (const row of own) for (let word = 0; word < words; word++) clashes[word] |= users[row][word];
    return clashes;
  });
}

function countBits(words: Int32Array): number {
  let count = 0;
  for (let word of words) {
    word -= (word >> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >> 2) & 0x33333333);
    count += Math.imul((word + (word >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
  }
  return count;
}
