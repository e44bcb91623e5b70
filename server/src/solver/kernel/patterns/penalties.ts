// Seats may be bought or given up at a penalty, so the LP is always feasible, and the penalties keep its prices in a box.
import { packed, range } from "../lists";
import type { Program } from "../lp/program";
import { copy, type Doubles, doubles, type Int, resized } from "../platform";
import { WHOLE } from "../tolerances";

/** Beyond any allocation's value, so that a price this high proves the node infeasible. */
const MOST_PENALTY = 1e13;

export class Penalties {
  /** The penalised columns come one after another. */
  private readonly first: Int;
  private end: Int;
  private remembered: Doubles = doubles(0);

  constructor(
    private readonly program: Program,
    private readonly penalty: number,
  ) {
    this.first = this.end = program.columns.count;
  }

  add(row: Int, factor: number): Int {
    this.end++;
    return this.program.columns.add(row, this.penalty, factor);
  }

  /** Those that the last solution pays. */
  paid(): Int[] {
    const basis = this.program.basis;
    const paid: Int[] = [];
    for (let position = 0; position < basis.length; position++)
      if (basis[position] >= this.first && basis[position] < this.end && this.program.amounts[position] > WHOLE)
        paid.push(basis[position]);
    return paid;
  }

  /** Raises those that are paid, or with `all` every one. False if none is paid, or none of those can rise. */
  raise(factor: number, all: boolean): boolean {
    const cost = this.program.columns.cost;
    const paid = this.paid();
    let canRise = false;
    for (let at = 0; at < paid.length; at++) if (cost[paid[at]] < MOST_PENALTY) canRise = true;
    const raised = all ? range(this.first, this.end) : packed(paid);
    for (let at = 0; canRise && at < raised.length; at++)
      if (cost[raised[at]] < MOST_PENALTY) cost[raised[at]] *= factor;
    return canRise;
  }

  remember(): void {
    this.remembered = resized(this.program.columns.cost, this.end);
  }

  /** Brings back the penalties that were remembered, if any were. */
  reset(): void {
    copy(this.program.columns.cost, this.remembered);
  }
}
