// A program's basis, kept to come back to.
import { type Doubles, type Int, type Ints, resized } from "../platform";
import type { Program } from "./program";

export class Snapshot {
  readonly basis: Ints;
  readonly amounts: Doubles;
  readonly rowWeights: Doubles;
  readonly remaining: Doubles;
  readonly isFull: Ints;
  readonly updates: Int;

  constructor(
    program: Program,
    readonly factorisation: Int,
    hasUppers: boolean,
  ) {
    const size = program.basis.length;
    this.basis = resized(program.basis, size);
    this.amounts = resized(program.amounts, size);
    this.rowWeights = resized(program.rowWeights, size);
    this.remaining = resized(program.remaining, hasUppers ? size : 0);
    this.isFull = resized(program.isFull, hasUppers ? program.columns.count : 0);
    this.updates = program.factors.updates.count;
  }
}
