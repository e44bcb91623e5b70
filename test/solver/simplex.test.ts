import fc from "fast-check";
import { expect, test } from "vitest";
import { Columns } from "../../server/src/solver/kernel/lp/columns";
import { dualSimplex, isFeasible } from "../../server/src/solver/kernel/lp/dual";
import { primalSimplex } from "../../server/src/solver/kernel/lp/primal";
import { optimise } from "../../server/src/solver/kernel/lp/optimise";
import { Program } from "../../server/src/solver/kernel/lp/program";
import { patientBudget, runs } from "./support";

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
    columns.addTo(used, basic, amounts[position]);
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
      for (let row = 0; row < ROWS; row++) columns.add(row, 0);
      for (const [rows, cost, factor] of drawn) {
        const added = columns.addWith(rows[0], rows.slice(1), cost * rows.length);
        columns.factor[added] = factor;
      }
      const program = new Program(columns, new Float64Array(ROWS).fill(1), patientBudget());
      const all = [...Array(columns.count).keys()];
      program.offer(all, all.length);
      primalSimplex(program);
      expectOptimal(program);

      const [snapshot, objective] = [program.snapshot(), program.objective()];
      for (const basic of program.basis.filter((each) => each >= ROWS).slice(0, 8)) program.banned[basic] = 1;
      program.offer(all, all.length);
      dualSimplex(program, Infinity, 10_000, 0);
      expect(isFeasible(program)).toBe(true);
      expectOptimal(program);

      program.restore(snapshot);
      expect(program.objective()).toBeCloseTo(objective, 6);
    }),
    runs(40),
  );
});

test("with upper bounds, repeated rows and many ties, a solve from any basis meets its dual", () => {
  const rowCount = 120;
  const rows = fc.array(fc.nat(rowCount - 1), { minLength: 1, maxLength: 3 }).map((some) => some.sort((a, b) => a - b));
  const bounded = fc.tuple(rows, fc.integer({ min: -3, max: -1 }), fc.constantFrom(1, 2, Infinity));
  fc.assert(
    fc.property(fc.noBias(fc.array(bounded, { minLength: 400, maxLength: 400 })), (drawn) => {
      const columns = new Columns();
      for (let row = 0; row < rowCount; row++) columns.add(row, 0);
      const program = new Program(columns, new Float64Array(rowCount).fill(3), patientBudget());
      for (const [entries, cost, upper] of drawn)
        program.setUpper(columns.addWith(entries[0], entries.slice(1), cost), upper);
      const all = [...Array(columns.count).keys()];
      for (let round = 0; round < 3; round++) {
        program.offer(all, all.length);
        expect(optimise(program)).toBe(true);
        const amounts = all.map((column) => (program.isFull[column] ? program.upper(column) : 0));
        program.basis.forEach((column, position) => (amounts[column] = program.amounts[position]));
        const used = new Float64Array(rowCount);
        amounts.forEach((amount, column) => columns.addTo(used, column, amount));
        expect(used.every((amount) => Math.abs(amount - 3) < 1e-6)).toBe(true);
        const isSlack = (column) => {
          const [amount, room, reduced] = [
            amounts[column],
            program.upper(column) - amounts[column],
            columns.reducedCost(column, program.duals),
          ];
          return (
            amount < -1e-6 || room < -1e-6 || (reduced > 1e-6 && amount > 1e-6) || (reduced < -1e-6 && room > 1e-6)
          );
        };
        expect(all.filter(isSlack)).toEqual([]);
        for (const column of program.basis.filter((each) => each >= rowCount).slice(0, 15)) program.banned[column] = 1;
      }
    }),
    runs(20),
  );
});
