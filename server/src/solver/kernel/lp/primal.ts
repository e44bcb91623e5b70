// The primal simplex method, for a basis that is feasible: after columns were added or costs changed.
import { bit, type Doubles, doubles, type Int, type Ints, ints } from "../platform";
import { mostPivots, type Program } from "./program";

/** A smaller reduced cost or pivot may be rounding, and a bound may be passed by the slack for the sake of a larger pivot. */
const LEAST_GAIN = 1e-11;
const LEAST_PIVOT = 1e-7;
const SLACK = 1e-9;
/** Devex weights only grow, so they are capped. */
const MOST_WEIGHT = 1e6;

export function primalSimplex(program: Program): void {
  const pricing = new Devex(program);
  for (let pivots = 0; pivots < mostPivots(program); pivots++) {
    const candidate = pricing.steepest();
    if (candidate < 0) break;
    const column = program.candidates[candidate];
    program.computeDirection(column);
    const position = leaving(program);
    const step = position < 0 ? Infinity : Math.max(0, room(program, position)) / Math.abs(program.direction[position]);
    if (step >= program.upper(column)) {
      if (program.upper(column) === Infinity) break;
      program.advance(program.upper(column));
      program.flip(column);
      program.reduced[candidate] *= -1;
      program.budget.spend(2 * program.factors.entries);
      continue;
    }
    const fills = program.direction[position] < 0 && !program.banned[program.basis[position]];
    program.computePivotRow(position);
    pricing.reweigh(candidate);
    if (program.pivot(candidate, position, step, fills)) pricing.refresh();
    else pricing.noteTouched();
  }
  program.computeDuals();
}

/** Chooses the entering column by Devex weights, which estimate each edge's squared length. */
class Devex {
  private readonly weights: Doubles;
  /** Every candidate with a negative reduced cost is listed. */
  private readonly list: Ints;
  private readonly isListed: Ints;
  private count: Int = 0;

  constructor(private readonly program: Program) {
    this.weights = doubles(program.candidateCount).fill(1);
    this.list = ints(program.candidateCount + 1);
    this.isListed = ints(program.candidateCount);
    this.refresh();
  }

  refresh(): void {
    this.program.computeReducedCosts();
    for (let index = 0; index < this.weights.length; index++) this.note(index);
  }

  noteTouched(): void {
    const touched = this.program.touched;
    const touchedCount = this.program.touchedCount;
    for (let at = 0; at < touchedCount; at++) this.note(touched[at]);
  }

  steepest(): Int {
    const list = this.list;
    const weights = this.weights;
    const isListed = this.isListed;
    const reduced = this.program.reduced;
    const candidates = this.program.candidates;
    const isBasic = this.program.isBasic;
    let best = -1;
    let steepest = 0.0;
    let kept = 0;
    for (let at = 0, count = this.count; at < count; at++) {
      const index = list[at];
      const cost = reduced[index];
      const gains = bit(cost <= -LEAST_GAIN);
      isListed[index] = gains;
      list[kept] = index;
      kept += gains;
      if (-cost * Math.abs(cost) <= steepest * weights[index] || !gains || isBasic[candidates[index]]) continue;
      steepest = (cost * cost) / weights[index];
      best = index;
    }
    this.count = kept;
    this.program.budget.spend(kept);
    return best;
  }

  reweigh(candidate: Int): void {
    const weights = this.weights;
    const pivotEntries = this.program.pivotEntries;
    const touched = this.program.touched;
    const touchedCount = this.program.touchedCount;
    const scale = Math.min(MOST_WEIGHT, weights[candidate]) / (pivotEntries[candidate] * pivotEntries[candidate]);
    for (let at = 0; at < touchedCount; at++) {
      const index = touched[at];
      const weight = pivotEntries[index] * pivotEntries[index] * scale;
      if (weight > weights[index]) weights[index] = weight;
    }
    weights[candidate] = 1;
  }

  private note(index: Int): void {
    const isNew = bit(this.program.reduced[index] <= -LEAST_GAIN) & (1 - this.isListed[index]);
    this.isListed[index] |= isNew;
    this.list[this.count] = index;
    this.count += isNew;
  }
}

/** How far the basic amount is from the bound that it moves towards. */
function room(program: Program, position: Int): number {
  const amount = program.amounts[position];
  return program.direction[position] > 0 ? amount : program.upper(program.basis[position]) - amount;
}

/** Harris's test: of the columns that reach a bound at about the same step, the one with the largest pivot. */
function leaving(program: Program): Int {
  const direction = program.direction;
  let step = Infinity;
  for (let at = 0; at < program.movingCount; at++) {
    const position = program.moving[at];
    const rate = Math.abs(direction[position]);
    if (rate > LEAST_PIVOT) step = Math.min(step, (Math.max(0, room(program, position)) + SLACK) / rate);
  }
  let best = -1;
  let highest = LEAST_PIVOT;
  for (let at = 0; at < program.movingCount && step < Infinity; at++) {
    const position = program.moving[at];
    const rate = Math.abs(direction[position]);
    if (rate <= highest || room(program, position) > step * rate) continue;
    highest = rate;
    best = position;
  }
  return best;
}
