// Records the first nodes of the textbook search, with exact numbers, for people to step through.
import { type Allocation, NOBODY } from "../../auction/owners";
import { decimalText } from "../../auction/decimal";
import type { Problem } from "../../auction/problem";
import type { Trace, TraceNode, TraceStep, TraceValue } from "../../auction/solution";
import type { Welfare } from "../../auction/welfare";
import { type Valuer, WITHHELD } from "./node";

export class TraceRecorder {
  private readonly nodes: TraceNode[] = [];
  private readonly steps: TraceStep[] = [];
  /** From the frontier's numbers to indexes into `nodes`, which has the pruned ones too. */
  private readonly indexes = new Map([[0, 0]]);
  private current = 0;
  private full = false;

  constructor(
    private readonly problem: Problem,
    private readonly valuer: Valuer,
    private readonly mostNodes: number,
    root: Allocation,
  ) {
    this.nodes.push({ parent: null, item: null, agent: null, ...this.values(root), pruned: false });
  }

  /** Starts a step. Recording ends for good at the first step whose children do not all fit. */
  take(node: number, children: number): void {
    this.full ||= this.nodes.length + children > this.mostNodes;
    this.current = this.indexes.get(node) ?? 0;
  }

  /** `node` is the child's number on the frontier, or undefined if it was pruned. */
  child(allocation: Allocation, item: number, node: number | undefined): void {
    if (this.full) return;
    const agent = allocation[item] === WITHHELD ? NOBODY : allocation[item];
    if (node !== undefined) this.indexes.set(node, this.nodes.length);
    this.nodes.push({ parent: this.current, item, agent, ...this.values(allocation), pruned: node === undefined });
  }

  endStep(threshold: () => Welfare): void {
    if (!this.full) this.steps.push({ node: this.current, threshold: written(threshold()) });
  }

  finish(created: number): Trace {
    const [agents, levels] = [BigInt(this.problem.agents.length), BigInt(this.problem.items.length + 1)];
    const fullTree = agents === 1n ? levels : (agents ** levels - 1n) / (agents - 1n);
    return { nodes: this.nodes, steps: this.steps, created, fullTree: fullTree.toString() };
  }

  private values(allocation: Allocation): { g: TraceValue; h: TraceValue } {
    return { g: written(this.valuer.exactG(allocation)), h: written(this.valuer.exactH(allocation)) };
  }
}

function written({ nash, served, servedProduct }: Welfare): TraceValue {
  return { nash: decimalText(nash), served, servedProduct: decimalText(servedProduct) };
}
