// A depth-first search for the heaviest independent set, in the manner of Tomita and San Segundo: a node tries only the
// vertices that its bound leaves, the most crowded first, and each without those tried before it.
import type { Bidders } from "../bidders";
import { Fraction, written } from "../fractions";
import { scatter } from "../numbers";
import { type Int, type Meter, toInt, type Words, words } from "../platform";
import { hasFewBundles } from "../pricing/bundle-list";
import { assign, flip } from "./bit-sets";
import { CliqueBound } from "./clique-bound";
import { ConflictGraph } from "./conflict-graph";

/** From fewer ways down the tree, a guess at its size is mostly far too low. */
const LEAST_WAYS = 100;

/** A node on the way to the present one. */
class Branch {
  readonly open: Words;
  /** The vertices still to be tried, from the last. */
  readonly untried: Int[] = [];
  score: number = 0;
  chosen: Int = -1;

  constructor(width: Int) {
    this.open = words(width);
  }
}

export class IndependentSets {
  nodes: number = 0;
  isFinished: boolean = false;
  /** False if there are too many bundles, and then nothing else may be asked. */
  readonly isBuilt: boolean;
  private readonly graph: ConflictGraph;
  private readonly bound: CliqueBound;
  private readonly path: Branch[];
  private depth: Int = 0;
  /** Whether the present node is still to be bounded. */
  private isNew: boolean = true;
  private draws: Int = 0;

  /** A set's score is its value, and `bonus` for each agent served. `most` and `rounds` are the graph's. */
  constructor(
    bidders: Bidders,
    bonus: number,
    most: Int,
    rounds: Int,
    private readonly budget: Meter,
  ) {
    const graph = new ConflictGraph(bidders, bonus, most, rounds, budget);
    this.graph = graph;
    this.isBuilt = graph.vertices.length <= most;
    this.bound = new CliqueBound(graph, budget);
    this.path = [rootOf(graph)];
  }

  /** Goes on to the next set whose score reaches the floor. False if there is none, or the work passed `end` first. */
  next(floor: number, end: number): boolean {
    while (this.budget.work < end && !this.isFinished) {
      const branch = this.path[this.depth];
      if (this.isNew) {
        this.nodes++;
        this.isNew = false;
        this.bound.listBranches(branch.open, floor - branch.score, branch.untried);
        if (branch.score >= floor) return true;
      }
      if (branch.untried.length > 0) {
        if (++this.depth === this.path.length) this.path.push(new Branch(this.graph.words));
        this.descend(branch, this.path[this.depth]);
        this.isNew = true;
      } else this.isFinished = this.depth-- === 0;
    }
    return false;
  }

  /**
   * A guess at the work of the whole search, by Knuth's method: on a random way down, each node stands for as many as the
   * product of the choices above it. It takes such ways until the work passes `end`. Infinity if they were too few.
   */
  estimate(floor: number, end: number): number {
    const budget = this.budget;
    let total = 0.0;
    let ways = 0.0;
    const root = rootOf(this.graph);
    const branch = new Branch(this.graph.words);
    for (; budget.work < end; ways++) {
      assign(branch.open, root.open);
      branch.score = root.score;
      for (let alike = 1.0; alike > 0;) {
        const before = budget.work;
        this.bound.listBranches(branch.open, floor - branch.score, branch.untried);
        total += alike * (budget.work - before);
        alike *= branch.untried.length;
        for (let skipped = toInt(scatter(this.draws++) * branch.untried.length); skipped > 0; skipped--)
          flip(branch.open, branch.untried.pop() as Int);
        if (alike > 0) this.descend(branch, branch);
      }
    }
    return ways < LEAST_WAYS ? Infinity : total / ways;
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

  /** The child may be the node itself. */
  private descend(branch: Branch, child: Branch): void {
    const graph = this.graph;
    const vertex = branch.untried.pop() as Int;
    branch.chosen = vertex;
    flip(branch.open, vertex);
    for (let word = 0; word < graph.words; word++)
      child.open[word] = branch.open[word] & ~graph.clashes[vertex * graph.words + word];
    child.score = branch.score + graph.weights[vertex];
  }
}

function rootOf(graph: ConflictGraph): Branch {
  const root = new Branch(graph.words);
  root.score = graph.score;
  for (let vertex = 0; vertex < graph.weights.length; vertex++) flip(root.open, vertex);
  return root;
}

export function haveFewBundles(bidders: Bidders): boolean {
  for (let bidder = 0; bidder < bidders.list.length; bidder++) if (!hasFewBundles(bidders.list[bidder])) return false;
  return true;
}
