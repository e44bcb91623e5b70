import fc from "fast-check";
import { expect, test } from "vitest";
import { Columns } from "../../server/src/solver/lp/columns";
import { dualSimplex } from "../../server/src/solver/lp/dual";
import { primalSimplex } from "../../server/src/solver/lp/primal";
import { Program } from "../../server/src/solver/lp/program";
import { patientWatch, runs } from "./support";

const ROWS = 40;
const column = fc.tuple(
  fc.uniqueArray(fc.nat(ROWS - 1), { minLength: 1, maxLength: 6 }),
  fc.integer({ min: -20, max: -1 }),
  fc.constantFrom(1, 1, 0.5, 3),
);

/** A feasible solution and duals that leave no negative reduced cost, with equal objectives, are optimal. */
function expectOptimal(program) {
  const { columns, basis, amounts, duals, banned } = program;
  const used = Array(ROWS).fill(0);
  basis.forEach((basic, position) => {
    expect(banned[basic] ? -Math.abs(amounts[position]) : amounts[position]).toBeGreaterThan(-1e-6);
    columns
      .rowsOf(basic)
      .forEach((row, index) => (used[row] += amounts[position] * (index === 0 ? columns.factor[basic] : 1)));
  });
  expect(used.filter((amount) => Math.abs(amount - 1) > 1e-6)).toEqual([]);
  expect(
    [...Array(columns.count).keys()].filter((each) => !banned[each] && columns.reducedCost(each, duals) < -1e-6),
  ).toEqual([]);
  expect(duals.reduce((sum, dual) => sum + dual)).toBeCloseTo(program.objective(), 5);
}

test("the primal method reaches an optimum, and the dual method regains one after a ban", () => {
  fc.assert(
    fc.property(fc.noBias(fc.array(column, { minLength: 150, maxLength: 200 })), (drawn) => {
      const columns = new Columns();
      for (let row = 0; row < ROWS; row++) columns.add([row], 0);
      for (const [rows, cost, factor] of drawn) columns.add(rows, cost * rows.length, factor);
      const program = new Program(columns, new Float64Array(ROWS).fill(1), patientWatch());
      const all = [...Array(columns.count).keys()];
      program.offer(all);
      primalSimplex(program);
      expectOptimal(program);

      const [snapshot, objective] = [program.snapshot(), program.objective()];
      for (const basic of program.basis.filter((each) => each >= ROWS).slice(0, 8)) program.banned[basic] = 1;
      program.offer(all);
      expect(dualSimplex(program, Infinity)).toBe(true);
      expectOptimal(program);

      program.restore(snapshot);
      expect(program.objective()).toBeCloseTo(objective, 6);
    }),
    runs(40),
  );
});
