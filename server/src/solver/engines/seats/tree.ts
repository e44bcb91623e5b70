// Branch and price over patterns. It goes on with the best open node, and from there plunges along the LP's solution.
import FlatQueue from "flatqueue";
import { emptyAllocation } from "../../../auction/allocation";
import type { Context } from "../../core/context";
import type { Cutoff } from "../../core/cutoff";
import { WHOLE } from "../../core/tolerances";
import type { Schedule } from "../../heuristics/schedule";
import type { PatternGeneration } from "../../master/pattern-generation";
import { fullRanges } from "../../pricing/pattern-search";
import { Branching, type Split, splitsOf } from "./branching";

/** With more open nodes than this the search goes depth first, so that memory stays bounded. */
const MOST_OPEN = 200_000;

export type Goal = Pick<Cutoff, "least" | "isTie" | "givesUp" | "spendOnTies">;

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
  /** The agents whose ranges the last node narrowed. */
  private narrowed = new Set<number>();
  /** The first plunge is after a good allocation, and the later ones after the bound. */
  private isDiving = true;
  private resetPenalties: (() => void) | undefined;

  constructor(
    private readonly context: Context,
    private readonly generation: PatternGeneration,
    private readonly goal: Goal,
    private readonly heuristics: Schedule,
    ceiling: number,
  ) {
    this.stack = [{ ceiling }];
    this.branching = new Branching(context, generation);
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
    const { generation, goal, branching } = this;
    const { master } = generation;
    const { problem, incumbent, budget } = this.context;
    budget.nodes++;
    if (!this.enter(node)) return undefined;
    this.resetPenalties?.();
    const lower = (bound: number) => {
      node.ceiling = Math.min(node.ceiling, bound);
      return !this.isClosed(node);
    };
    do generation.converge(lower);
    while (!node.parent && !this.isClosed(node) && generation.separateClasses());
    if (this.isClosed(node)) return undefined;
    this.resetPenalties ??= master.rememberPenalties();

    const mixes = master.mixes();
    const splits = splitsOf(mixes);
    if (splits.length > 0) {
      if (!node.parent) this.heuristics.run("fractions", master.wishes(mixes));
      if (this.isClosed(node)) return undefined;
      return this.isDiving ? branching.gentlest(splits) : branching.strongest(splits, node.ceiling - goal.least());
    }
    const wishes = master.wishes(mixes);
    const isWhole = master.paidPenalties().length === 0 && wishes.every(({ amount }) => amount > 1 - WHOLE);
    const bundles = emptyAllocation(problem);
    for (const { agent, item } of wishes) bundles[agent].push(item);
    budget.spend(15 * incumbent.size);
    if (isWhole) incumbent.offer(bundles);
    if (this.isClosed(node)) return undefined;
    // With every count fixed, all the node's allocations are worth what the one just offered is.
    const split = branching.any(mixes);
    if (!split && !isWhole) throw new Error("a linear program ended without a solution.");
    return split;
  }

  /** Gives the agents the node's ranges. False if that leaves one without a pattern. */
  private enter(node: Node): boolean {
    const { generation } = this;
    const ranges = new Map([...this.narrowed].map((agent) => [agent, fullRanges(generation.demands[agent])]));
    this.narrowed = new Set();
    for (let step: Node | undefined = node; step?.split; step = step.parent) {
      const { agent, feature, at } = step.split;
      const own = ranges.get(agent) ?? fullRanges(generation.demands[agent]);
      ranges.set(agent, own);
      this.narrowed.add(agent);
      if (step.isAbove) own.least[feature] = Math.max(own.least[feature], at + 1);
      else own.most[feature] = Math.min(own.most[feature], at);
    }
    let isPossible = true;
    for (const [agent, own] of ranges) {
      const { least, most } = generation.ranges[agent];
      if (own.least.every((low, index) => low === least[index] && own.most[index] === most[index])) continue;
      generation.ranges[agent] = own;
      if (!generation.restrict(agent)) isPossible = false;
    }
    return isPossible;
  }
}
