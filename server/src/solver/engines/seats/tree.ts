// Branch and price over patterns. It goes on with the best open node, and from there plunges along the LP's solution.
import FlatQueue from "flatqueue";
import { emptyAllocation } from "../../../auction/allocation";
import type { Context } from "../../core/context";
import type { Cutoff } from "../../core/cutoff";
import { WHOLE } from "../../kernel/tolerances";
import type { Wish } from "../../heuristics/rounding";
import type { Schedule } from "../../heuristics/schedule";
import type { PatternGeneration } from "../../kernel/patterns/pattern-generation";
import type { PatternNode } from "../../kernel/patterns/pattern-node";
import { Branching, type Split, splitsOf } from "./branching";

/** With more open nodes than this the search goes depth first, so that memory stays bounded. */
const MOST_OPEN = 200_000;

export type Goal = Pick<Cutoff, "least" | "isTie" | "givesUp" | "spendOnTies"> & {
  /** Told the root's bound. */
  readonly lower?: (ceiling: number) => void;
};

interface Node {
  /** How it differs from its parent. The root has neither. */
  readonly parent?: Node;
  readonly split?: Split;
  readonly isAbove?: boolean;
  /** No allocation in this node has a higher value. */
  ceiling: number;
}

export class Tree {
  private readonly queue = new FlatQueue<Node>();
  /** These come first, the last one being searched. */
  private readonly stack: Node[];
  private readonly branching: Branching;
  private readonly current: PatternNode;
  /** The first plunge is after a good allocation, and the later ones after the bound. */
  private isDiving = true;

  constructor(
    private readonly context: Context,
    private readonly generation: PatternGeneration,
    private readonly goal: Goal,
    private readonly heuristics: Schedule,
  ) {
    this.stack = [{ ceiling: generation.firstBound() }];
    this.current = new (context.kernel().PatternNode)(generation);
    this.branching = new Branching(context, this.current);
  }

  /** No open node holds a higher value. */
  ceiling(): number {
    return this.stack.reduce((most, { ceiling }) => Math.max(most, ceiling), this.queue.peek()?.ceiling ?? -Infinity);
  }

  run(): void {
    const { stack, queue, goal } = this;
    const { budget } = this.context;
    for (let best; stack.length > 0 || ((best = queue.pop()) && stack.push(best));) {
      const node = stack[stack.length - 1];
      const start = budget.work;
      const split = this.isClosed(node) ? undefined : this.explore(node);
      if (goal.isTie(node.ceiling)) goal.spendOnTies(budget.work - start);
      stack.pop();
      this.isDiving &&= split !== undefined;
      if (!split) continue;
      const [near, far] = [split.above >= 0.5, split.above < 0.5].map((isAbove) => ({
        parent: node,
        split,
        isAbove,
        ceiling: node.ceiling,
      }));
      if (queue.length < MOST_OPEN) queue.push(far, -far.ceiling);
      else stack.push(far);
      stack.push(near);
    }
  }

  private isClosed({ ceiling }: Node): boolean {
    return ceiling < this.goal.least() || this.goal.givesUp(ceiling);
  }

  private explore(node: Node): Split | undefined {
    const { generation, current, goal, branching } = this;
    const { problem, incumbent, budget } = this.context;
    budget.nodes++;
    if (!current.enter(pathTo(node))) return undefined;
    do {
      do {
        node.ceiling = Math.min(node.ceiling, generation.round());
        if (!node.parent) goal.lower?.(node.ceiling);
      } while (!this.isClosed(node) && generation.mayFall());
    } while (!node.parent && !this.isClosed(node) && current.separateClasses());
    if (this.isClosed(node)) return undefined;

    const splits = splitsOf(current.splits());
    if (splits.length > 0) {
      if (!node.parent) this.heuristics.run("fractions", wishesOf(current.wishes()));
      if (this.isClosed(node)) return undefined;
      return this.isDiving ? branching.gentlest(splits) : branching.strongest(splits, node.ceiling - goal.least());
    }
    const wishes = wishesOf(current.wishes());
    const isWhole = !current.paysPenalties() && wishes.every(({ amount }) => amount > 1 - WHOLE);
    const bundles = emptyAllocation(problem);
    for (const { agent, item } of wishes) bundles[agent].push(item);
    budget.spend(15 * incumbent.size);
    if (isWhole) incumbent.offer(bundles);
    if (this.isClosed(node)) return undefined;
    // With every count fixed, all the node's allocations are worth what the one just offered is.
    const split = splitsOf(current.anySplit()).at(0);
    if (!split && !isWhole) throw new Error("a linear program ended without a solution.");
    return split;
  }
}

function pathTo(node: Node): number[] {
  const path: number[] = [];
  for (let step: Node | undefined = node; step?.split; step = step.parent)
    path.push(step.split.agent, step.split.feature, step.split.at, Number(step.isAbove));
  return path;
}

function wishesOf(numbers: readonly number[]): Wish[] {
  const wishes: Wish[] = [];
  for (let at = 0; at < numbers.length; at += 3)
    wishes.push({ agent: numbers[at], item: numbers[at + 1], amount: numbers[at + 2] });
  return wishes;
}
