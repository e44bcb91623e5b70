// The dual simplex method, for a basis that is not feasible: after columns were banned.
import { scatter } from "../numbers";
import type { Int } from "../platform";
import type { Program } from "./program";

/** A smaller violation or pivot may be rounding, and a reduced cost may pass 0 by the slack for a larger pivot's sake. */
const LEAST_VIOLATION = 1e-7;
const LEAST_PIVOT = 1e-7;
const SLACK = 1e-11;
/** The update of a row's weight may drift towards 0, which the true length never does. */
const LEAST_WEIGHT = 0.05;

/**
 * Returns by how much the objective rose, which is all that it does. It stops once that is more than `mostRise`.
 * Without a nudge, no reduced cost may be negative. With one, negative ones count as 0, and each is raised by about the
 * nudge, so that ties do not stall the method.
 */
export function dualSimplex(program: Program, mostRise: number, most: Int, nudge: number): number {
  const amounts = program.amounts;
  const basis = program.basis;
  const direction = program.direction;
  const candidates = program.candidates;
  const reduced = program.reduced;
  program.computeReducedCosts();
  for (let index = 0; nudge > 0 && index < program.candidateCount; index++) {
    if (!program.isBasic[candidates[index]])
      reduced[index] = Math.max(0, reduced[index]) + nudge * (1 + scatter(candidates[index]));
  }
  let rise = 0.0;
  let position = leaving(program);
  for (let pivots = 0; position >= 0 && pivots < most && rise <= mostRise; pivots++) {
    const excess = violation(program, position);
    program.computePivotRow(position);
    const candidate = entering(program, Math.sign(excess));
    if (candidate < 0) {
      rise = Infinity;
      break;
    }
    program.computeDirection(candidates[candidate]);
    updateWeights(program, position);
    const step = excess / direction[position];
    reduced[candidate] = Math.max(0, reduced[candidate]);
    rise += step * reduced[candidate];
    const fills = amounts[position] > 0 && !program.banned[basis[position]];
    if (program.pivot(candidate, position, step, fills) && nudge === 0) program.computeReducedCosts();
    position = leaving(program);
  }
  program.computeDuals();
  return rise;
}

export function isFeasible(program: Program): boolean {
  return leaving(program) < 0;
}

/** How far the basic amount is below 0 or above its upper bound. */
function violation(program: Program, position: Int): number {
  const amount = program.amounts[position];
  return amount <= 0 ? amount : Math.max(0, amount - program.upper(program.basis[position]));
}

/** The steepest edge: the largest violation for the length of its row of the inverse. */
function leaving(program: Program): Int {
  const rowWeights = program.rowWeights;
  let best = -1;
  let steepest = 0.0;
  for (let position = 0; position < rowWeights.length; position++) {
    const excess = violation(program, position);
    if (Math.abs(excess) < LEAST_VIOLATION || excess * excess <= steepest * rowWeights[position]) continue;
    steepest = (excess * excess) / rowWeights[position];
    best = position;
  }
  return best;
}

/** Harris's test: of the reduced costs that reach 0 at about the same step, the one with the largest pivot. */
function entering(program: Program, side: number): Int {
  const reduced = program.reduced;
  const pivotEntries = program.pivotEntries;
  const candidates = program.candidates;
  const touched = program.touched;
  const touchedCount = program.touchedCount;
  const isBasic = program.isBasic;
  const banned = program.banned;
  let step = Infinity;
  for (let at = 0; at < touchedCount; at++) {
    const index = touched[at];
    const rate = side * pivotEntries[index];
    if (rate <= LEAST_PIVOT || reduced[index] + SLACK >= step * rate) continue;
    if (!isBasic[candidates[index]] && !banned[candidates[index]]) step = (Math.max(0, reduced[index]) + SLACK) / rate;
  }
  let best = -1;
  let highest = LEAST_PIVOT;
  for (let at = 0; at < touchedCount; at++) {
    const index = touched[at];
    const rate = side * pivotEntries[index];
    if (rate <= highest || reduced[index] > step * rate || isBasic[candidates[index]] || banned[candidates[index]])
      continue;
    highest = rate;
    best = index;
  }
  return best;
}

/** The update of Forrest and Goldfarb. It uses up `inverseRow`. */
function updateWeights(program: Program, position: Int): void {
  const inverseRow = program.inverseRow;
  const direction = program.direction;
  const rowWeights = program.rowWeights;
  let length = 0.0;
  for (let row = 0; row < inverseRow.length; row++) length += inverseRow[row] * inverseRow[row];
  program.factors.solve(inverseRow);
  const inverse = 1 / direction[position];
  for (let at = 0; at < program.movingCount; at++) {
    const other = program.moving[at];
    const ratio = direction[other] * inverse;
    rowWeights[other] = Math.max(LEAST_WEIGHT, rowWeights[other] + ratio * (ratio * length - 2 * inverseRow[other]));
  }
  rowWeights[position] = length * inverse * inverse;
}
