// Solves a program from any basis, however degenerate: each method runs on a slightly disturbed program, which has no
// ties, and the other one mends what is left of the disturbance.
import { scatter } from "../core/numbers";
import { dualSimplex, isFeasible } from "./dual";
import { primalSimplex } from "./primal";
import type { Program } from "./program";

/** Above the methods' tolerances, and far below the usual differences between two reduced costs or two amounts. */
export const COST_NUDGE = 1e-9;
const AMOUNT_NUDGE = 1e-7;
const MOST_ATTEMPTS = 3;

/** False if it ends without a feasible solution. */
export function optimise(program: Program): boolean {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    if (!isFeasible(program) && !dualSimplex(program, { nudge: COST_NUDGE }).isFeasible) return false;
    const shift = moveOffBounds(program);
    primalSimplex(program);
    shift.forEach((amount, row) => (program.remaining[row] = Math.round(program.remaining[row] - amount)));
    program.computeAmounts();
    if (isFeasible(program)) return true;
  }
  return false;
}

/** Changes the supplies, which are whole numbers, so that no basic amount lies at a bound. Returns the change. */
function moveOffBounds(program: Program): Float64Array {
  const { basis, amounts, columns, remaining } = program;
  const shift = new Float64Array(basis.length);
  for (let position = 0; position < basis.length; position++) {
    const upper = program.upper(basis[position]);
    if (upper === 0) continue;
    const nudge = (amounts[position] > upper / 2 ? -AMOUNT_NUDGE : AMOUNT_NUDGE) * (1 + scatter(basis[position]));
    amounts[position] += nudge;
    columns.addTo(shift, basis[position], nudge);
  }
  for (let row = 0; row < shift.length; row++) remaining[row] += shift[row];
  return shift;
}
