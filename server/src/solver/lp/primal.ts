// The primal simplex method, for a basis that is feasible: after columns were added or costs changed.
import type { Program } from "./program";

const LEAST_GAIN = 1e-11;
const LEAST_PIVOT = 1e-7;
const SLACK = 1e-9;

export function primalSimplex(program: Program): void {
  program.computeReducedCosts();
  // Devex weights: they estimate each edge's squared length, so that the steepest one is taken.
  const weights = new Float64Array(program.candidateCount).fill(1);
  for (let pivots = 0; pivots < 200 + 30 * program.basis.length; pivots++) {
    const candidate = entering(program, weights);
    if (candidate < 0) break;
    program.computeDirection(program.candidates[candidate]);
    const position = leaving(program);
    if (position < 0) break;
    program.computePivotRow(position);
    updateWeights(program, weights, candidate);
    program.pivot(candidate, position, Math.max(0, program.amounts[position] / program.direction[position]));
  }
  program.computeDuals();
}

function entering({ reduced, candidates, isBasic }: Program, weights: Float64Array): number {
  let best = -1;
  let steepest = 0;
  for (let index = 0; index < weights.length; index++) {
    const cost = reduced[index];
    if (cost > -LEAST_GAIN || cost * cost <= steepest * weights[index] || isBasic[candidates[index]]) continue;
    steepest = (cost * cost) / weights[index];
    best = index;
  }
  return best;
}

/** Harris's test: of the columns that reach 0 at about the same step, the one with the largest pivot. */
function leaving({ amounts, direction, basis, banned }: Program): number {
  let step = Infinity;
  for (let position = 0; position < basis.length; position++) {
    const rate = banned[basis[position]] ? Math.abs(direction[position]) : direction[position];
    if (rate > LEAST_PIVOT) step = Math.min(step, (Math.max(0, amounts[position]) + SLACK) / rate);
  }
  let best = -1;
  let largest = LEAST_PIVOT;
  for (let position = 0; position < basis.length; position++) {
    const rate = banned[basis[position]] ? Math.abs(direction[position]) : direction[position];
    if (rate <= largest || amounts[position] > step * rate) continue;
    largest = rate;
    best = position;
  }
  return best;
}

function updateWeights({ pivotEntries }: Program, weights: Float64Array, candidate: number): void {
  const scale = Math.min(1e6, weights[candidate]) / pivotEntries[candidate] ** 2;
  for (let index = 0; index < weights.length; index++) {
    const weight = pivotEntries[index] * pivotEntries[index] * scale;
    if (weight > weights[index]) weights[index] = weight;
  }
  weights[candidate] = 1;
}
