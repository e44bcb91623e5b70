import fc from "fast-check";
import { expect, test } from "vitest";
import { compareWelfare } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import { searchConflicts, suitsConflictSearch } from "../../server/src/solver/engines/packages/conflict-search";
import { bruteForce, bySubsets, contextOf, marketOf, partsOf, problems, runs, welfareOf } from "./support";

test("from an empty allocation, it proves the brute-force optimum", () => {
  const suited = partsOf(problems()).filter((problem) => suitsConflictSearch(contextOf(problem)));
  fc.assert(
    fc.property(suited, (problem) => {
      const context = contextOf(problem);
      expect(searchConflicts(context, marketOf(problem))).toBe(true);
      expect(compareWelfare(welfareOf(problem, context.incumbent.allocation), bruteForce(problem))).toBe(0);
    }),
    runs(300),
  );
});

test("it agrees with a dynamic programme where the bundles fill several words", () => {
  fc.assert(
    fc.property(
      partsOf(fc.noBias(fc.nat()).map((seed) => generate({ family: "packages", agents: 8, items: 12, seed }))),
      (problem) => {
        const [context, { served, value }] = [contextOf(problem), bySubsets(problem)];
        expect([searchConflicts(context, marketOf(problem)), context.incumbent.served]).toEqual([true, served]);
        expect(context.incumbent.value).toBeCloseTo(value, 9);
      },
    ),
    runs(20),
  );
});
