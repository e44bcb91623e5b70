// Records the first nodes of the textbook search, with exact numbers, for people to step through.
import { NOBODY } from "../../../auction/allocation";
import { type Decimal, decimalText } from "../../../auction/decimal";
import type { Problem } from "../../../auction/problem";
import type { Trace, TraceNode, TraceStep, TraceValue } from "../../../auction/solution";
import { welfare } from "../../../auction/welfare";
import type { Budget } from "../../core/budget";
import type { Owners } from "../../core/incumbent";
import { type Valuer, WITHHELD } from "./node";

/** Writing out a huge product takes long enough that the time limit must see it. */
const WORK_A_DIGIT = 100;

export class TraceRecorder {
  private readonly nodes: TraceNode[] = [];
  private readonly steps: TraceStep[] = [];
  /** From the frontier's numbers to indexes into `nodes`, which has the pruned ones too. */
  private readonly indexes = new Map([[0, 0]]);
  private current = 0;
  private full = false;
  /** Work that is charged between steps, so that a stop leaves only whole ones. */
  private unpaid = 0;

  constructor(
    private readonly problem: Problem,
    private readonly valuer: Valuer,
    private readonly mostNodes: number,
    root: Owners,
    private readonly budget: Budget,
  ) {
    this.nodes.push({ parent: null, item: null, agent: null, ...this.values(root), pruned: false });
  }

  /** Starts a step. Recording ends for good at the first step whose children do not all fit. */
  take(node: number, children: number): void {
    this.full ||= this.nodes.length + children > this.mostNodes;
    this.current = this.indexes.get(node) ?? 0;
  }

  /** `node` is the child's number on the frontier, or undefined if it was pruned. */
  child(allocation: Owners, item: number, node: number | undefined): void {
    if (this.full) return;
    const agent = allocation[item] === WITHHELD ? NOBODY : allocation[item];
    if (node !== undefined) this.indexes.set(node, this.nodes.length);
    this.nodes.push({ parent: this.current, item, agent, ...this.values(allocation), pruned: node === undefined });
  }

  endStep(threshold: () => Decimal[]): void {
    if (!this.full) this.steps.push({ node: this.current, threshold: this.written(threshold()) });
    const work = this.unpaid;
    this.unpaid = 0;
    this.budget.spend(work);
  }

  finish(created: number): Trace {
    const agents = BigInt(this.problem.agents.length);
    const levels = BigInt(this.problem.items.length + 1);
    const fullTree = agents === 1n ? levels : (agents ** levels - 1n) / (agents - 1n);
    return { nodes: this.nodes, steps: this.steps, created, fullTree: fullTree.toString() };
  }

  private values(allocation: Owners): { g: TraceValue; h: TraceValue } {
    return { g: this.written(this.valuer.exactG(allocation)), h: this.written(this.valuer.exactH(allocation)) };
  }

  private written(utilities: readonly Decimal[]): TraceValue {
    const { served, servedProduct } = welfare(this.problem, utilities);
    const digits = decimalText(servedProduct);
    this.unpaid += WORK_A_DIGIT * digits.length;
    return { nash: served === utilities.length ? digits : "0", served, servedProduct: digits };
  }
}
