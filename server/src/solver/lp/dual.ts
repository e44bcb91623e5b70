// The dual simplex method, for a basis with no negative reduced cost: after columns were banned.
import type { Program } from "./program";

const LEAST_VIOLATION = 1e-7;
const LEAST_PIVOT = 1e-7;
const SLACK = 1e-11;

/** The objective only rises. Stops early, giving false, once it passes `cutoff` or after `mostPivots`. */
export function dualSimplex(program: Program, cutoff: number, mostPivots = 200 + 30 * program.basis.length): boolean {
  program.computeReducedCosts();
  let position = leaving(program);
  for (let pivots = 0; position >= 0 && pivots < mostPivots && program.objective() <= cutoff; pivots++) {
    program.computePivotRow(position);
    const candidate = entering(program, Math.sign(program.amounts[position]));
    if (candidate < 0) break;
    program.computeDirection(program.candidates[candidate]);
    updateWeights(program, position);
    program.reduced[candidate] = Math.max(0, program.reduced[candidate]);
    program.pivot(candidate, position, program.amounts[position] / program.direction[position]);
    position = leaving(program);
  }
  program.computeDuals();
  return position < 0;
}

/** The steepest edge: the largest violation for the length of its row of the inverse. */
function leaving({ amounts, basis, banned, rowWeights }: Program): number {
  let best = -1;
  let steepest = 0;
  for (let position = 0; position < basis.length; position++) {
    const amount = amounts[position];
    if (amount > -LEAST_VIOLATION && (amount < LEAST_VIOLATION || !banned[basis[position]])) continue;
    if (amount * amount <= steepest * rowWeights[position]) continue;
    steepest = (amount * amount) / rowWeights[position];
    best = position;
  }
  return best;
}

/** Harris's test: of the reduced costs that reach 0 at about the same step, the one with the largest pivot. */
function entering({ reduced, pivotEntries, candidates, candidateCount, isBasic }: Program, side: number): number {
  let step = Infinity;
  for (let index = 0; index < candidateCount; index++) {
    const rate = side * pivotEntries[index];
    if (rate <= LEAST_PIVOT || reduced[index] + SLACK >= step * rate || isBasic[candidates[index]]) continue;
    step = (Math.max(0, reduced[index]) + SLACK) / rate;
  }
  let best = -1;
  let largest = LEAST_PIVOT;
  for (let index = 0; index < candidateCount; index++) {
    const rate = side * pivotEntries[index];
    if (rate <= largest || reduced[index] > step * rate || isBasic[candidates[index]]) continue;
    largest = rate;
    best = index;
  }
  return best;
}

/** The update of Forrest and Goldfarb. It uses up `inverseRow`. */
function updateWeights({ inverseRow, direction, rowWeights, factors }: Program, position: number): void {
  let length = 0;
  for (let row = 0; row < inverseRow.length; row++) length += inverseRow[row] * inverseRow[row];
  factors.solve(inverseRow);
  const inverse = 1 / direction[position];
  for (let other = 0; other < direction.length; other++) {
    const ratio = direction[other] * inverse;
    if (ratio === 0) continue;
    rowWeights[other] = Math.max(0.05, rowWeights[other] + ratio * (ratio * length - 2 * inverseRow[other]));
  }
  rowWeights[position] = length * inverse * inverse;
}
