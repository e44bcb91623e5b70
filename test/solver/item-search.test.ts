// The search item by item. It mostly starts from an empty allocation, so that no lucky guess can hide a wrong bound.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compareWelfare } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import { Schedule } from "../../server/src/solver/heuristics/schedule";
import { searchItems } from "../../server/src/solver/engines/few-agents/item-search";
import { additive, bruteForce, bySubsets, contextOf, partsOf, problems, runs, welfareOf } from "./support";

test("what it calls proven is the brute-force optimum, and serves everyone", () => {
  let proven = 0;
  fc.assert(
    fc.property(
      partsOf(problems({ cubeSizes: [1] })).filter((problem) => contextOf(problem).techniques.isOn("item-search")),
      (problem) => {
        const context = contextOf(problem);
        const { incumbent } = context;
        if (!searchItems(context)) return;
        proven++;
        expect(incumbent.served).toBe(problem.agents.length);
        expect(compareWelfare(welfareOf(problem, incumbent.allocation), bruteForce(problem))).toBe(0);
      },
    ),
    runs(400),
  );
  expect(proven).toBeGreaterThan(250);
});

test("it agrees with a dynamic programme on longer bundles, with entitlements, and from a good guess", () => {
  const requests = fc.record({ agents: fc.integer({ min: 2, max: 6 }), seed: fc.nat() });
  fc.assert(
    fc.property(fc.noBias(requests), (request) => {
      const { items, seats, agents } = generate({ family: "additive", items: 12, ...request });
      const problem = {
        items,
        seats,
        agents: agents.map((agent, index) => ({ ...agent, entitlement: 1 + (index % 3) })),
      };
      const [empty, guessed] = [contextOf(problem), contextOf(problem, [])];
      new Schedule(guessed).run("candidate", guessed.incumbent.owners());
      const optimum = bySubsets(problem).value;
      for (const context of [empty, guessed]) {
        expect(searchItems(context)).toBe(true);
        expect(context.incumbent.value).toBeCloseTo(optimum, 9);
      }
    }),
    runs(80),
  );
});

test.each([
  ["there are too many ties", Array(3).fill(Array(30).fill(1))],
  ["not everyone can be served", Array(3).fill([1, 2])],
])("it claims no proof where %s", (_, rows) => {
  const problem = additive(rows);
  expect(searchItems(contextOf(problem))).toBe(false);
});
