// Solves a program from any basis, however degenerate: each method runs on a slightly disturbed program, which has no
// ties, and the other one mends what is left of the disturbance.
import { scatter } from "../numbers";
import { type Doubles, doubles } from "../platform";
import { dualSimplex, isFeasible } from "./dual";
import { primalSimplex } from "./primal";
import { mostPivots, type Program } from "./program";

/** Above the methods' tolerances, and far below the usual differences between two reduced costs or two amounts. */
export const COST_NUDGE = 1e-9;
const AMOUNT_NUDGE = 1e-7;
const MOST_ATTEMPTS = 3;

/** False if it ends without a feasible solution. */
export function optimise(program: Program): boolean {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    if (!isFeasible(program)) dualSimplex(program, Infinity, mostPivots(program), COST_NUDGE);
    if (!isFeasible(program)) return false;
    const shift = moveOffBounds(program);
    primalSimplex(program);
    for (let row = 0; row < shift.length; row++)
      program.remaining[row] = Math.round(program.remaining[row] - shift[row]);
    program.computeAmounts();
    if (isFeasible(program)) return true;
  }
  return false;
}

/** Changes the supplies, which are whole numbers, so that no basic amount lies at a bound. Returns the change. */
function moveOffBounds(program: Program): Doubles {
  const basis = program.basis;
  const amounts = program.amounts;
  const columns = program.columns;
  const remaining = program.remaining;
  const shift = doubles(basis.length);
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
