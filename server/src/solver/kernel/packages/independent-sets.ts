// The branch and bound of Tomita and San Segundo on bit sets: an independent set has at most one vertex of each clique,
// so any cover by cliques bounds it.
import type { Bidders } from "../bidders";
import { Fraction, written } from "../fractions";
import { copy, type Doubles, doubles, type Int, type Ints, ints, leadingZeros, type Meter } from "../platform";
import { hasFewBundles } from "../pricing/bundle-list";
import { ConflictGraph } from "./conflict-graph";

/** A node on the way to the present one. */
class Branch {
  readonly open: Ints;
  /** The vertices still to be tried, each with a bound on the sets from it and those before it. */
  readonly order: Int[] = [];
  readonly bounds: number[] = [];
  score: number = 0;
  chosen: Int = -1;

  constructor(words: Int) {
    this.open = ints(words);
  }
}

export class IndependentSets {
  nodes: Int = 0;
  isFinished: boolean = false;
  private readonly graph: ConflictGraph;
  private readonly weights: Doubles;
  private readonly path: Branch[] = [];
  private depth: Int = 0;
  /** Whether the present node is still to be covered. */
  private isNew: boolean = true;
  private readonly uncovered: Ints;
  private readonly candidates: Ints;

  /** A set's score is its value, and `bonus` for each agent served. With more than `most` bundles it gives up at once. */
  constructor(
    bidders: Bidders,
    bonus: number,
    private readonly most: Int,
    private readonly budget: Meter,
  ) {
    const graph = new ConflictGraph(bidders, bonus, most, budget);
    const root = new Branch(graph.words);
    this.graph = graph;
    this.weights = doubles(graph.vertices.length);
    this.uncovered = ints(graph.words);
    this.candidates = ints(graph.words);
    this.path.push(root);
    root.score = graph.score;
    for (let vertex = 0; graph.words > 0 && vertex < graph.vertices.length; vertex++) {
      this.weights[vertex] = graph.vertices[vertex].weight;
      root.open[vertex >> 5] |= 1 << (vertex & 31);
    }
  }

  /** Goes on to the next set whose score reaches the floor. False if there is none, or the work passed `end` first. */
  next(floor: number, end: number): boolean {
    while (this.budget.work < end && this.weights.length <= this.most) {
      const branch = this.path[this.depth];
      if (this.isNew) {
        this.cover(branch, floor);
        if (branch.score >= floor) return true;
      }
      if (branch.bounds.length > 0 && (branch.bounds.pop() as number) >= floor) this.descend(branch);
      else if (this.depth-- === 0) {
        this.isFinished = true;
        return false;
      }
    }
    return false;
  }

  /** Of the set that `next` has reached, written as fractions. */
  bundles(): number[] {
    const fractions: Fraction[] = [];
    for (let depth = 0; depth < this.depth; depth++) {
      const vertex = this.graph.vertices[this.path[depth].chosen];
      fractions.push(new Fraction(vertex.bidder, vertex.items, 1));
    }
    return written(fractions);
  }

  private descend(branch: Branch): void {
    const words = this.graph.words;
    const clashes = this.graph.clashes;
    const vertex = branch.order.pop() as Int;
    if (++this.depth === this.path.length) this.path.push(new Branch(words));
    const child = this.path[this.depth];
    for (let word = 0; word < words; word++) child.open[word] = branch.open[word] & ~clashes[vertex * words + word];
    child.score = branch.score + this.weights[vertex];
    branch.chosen = vertex;
    branch.open[vertex >> 5] ^= 1 << (vertex & 31);
    this.isNew = true;
  }

  private cover(branch: Branch, floor: number): void {
    const uncovered = this.uncovered;
    const candidates = this.candidates;
    const weights = this.weights;
    const words = this.graph.words;
    const clashes = this.graph.clashes;
    let covered = 0;
    branch.order.length = branch.bounds.length = 0;
    copy(uncovered, branch.open);
    for (let first = 0, bound = branch.score; first < words;) {
      if (uncovered[first] === 0) {
        first++;
        continue;
      }
      let heaviest = 0.0;
      for (let word = first; word < words; word++) candidates[word] = uncovered[word];
      for (let word = first; word < words; word++) {
        while (candidates[word] !== 0) {
          const lowest = candidates[word] & -candidates[word];
          const vertex = 32 * word + 31 - leadingZeros(lowest);
          uncovered[word] ^= lowest;
          candidates[word] ^= lowest;
          for (let later = word; later < words; later++) candidates[later] &= clashes[vertex * words + later];
          if (weights[vertex] > heaviest) heaviest = weights[vertex];
          covered++;
          if (bound + heaviest < floor) continue;
          branch.order.push(vertex);
          branch.bounds.push(bound + heaviest);
        }
      }
      bound += heaviest;
    }
    this.nodes++;
    this.isNew = false;
    this.budget.spend(50 + covered * (8 + words));
  }
}

export function haveFewBundles(bidders: Bidders): boolean {
  for (let bidder = 0; bidder < bidders.list.length; bidder++) if (!hasFewBundles(bidders.list[bidder])) return false;
  return true;
}
