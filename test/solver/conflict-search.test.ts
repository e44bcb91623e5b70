import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../server/src/auction/random";
import { compareWelfare } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import {
  ConflictSearch,
  searchShortly,
  suitsShortSearch,
} from "../../server/src/solver/engines/packages/conflict-search";
import { CliqueBound } from "../../server/src/solver/kernel/packages/clique-bound";
import {
  auction,
  bruteForce,
  bySubsets,
  contextOf,
  marketOf,
  partsOf,
  patientBudget,
  problems,
  runs,
  solve,
  welfareOf,
} from "./support";

test("from an empty allocation, it proves the brute-force optimum", () => {
  const suited = partsOf(problems()).filter((problem) => suitsShortSearch(contextOf(problem)));
  fc.assert(
    fc.property(suited, (problem) => {
      const context = contextOf(problem);
      expect(searchShortly(context, marketOf(problem))).toBe(true);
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
        expect([searchShortly(context, marketOf(problem)), context.incumbent.served]).toEqual([true, served]);
        expect(context.incumbent.value).toBeCloseTo(value, 9);
      },
    ),
    runs(20),
  );
});

/** `clash` is asked once for each pair, with the lower vertex first. */
function graphOf(weights, clash) {
  const words = (weights.length + 31) >> 5;
  const clashes = new Int32Array(weights.length * words);
  for (let b = 0; b < weights.length; b++) {
    for (let a = 0; a <= b; a++) {
      if (a < b && !clash(a, b)) continue;
      clashes[a * words + (b >> 5)] |= 1 << b;
      clashes[b * words + (a >> 5)] |= 1 << a;
    }
  }
  const heaviest = ([first, ...rest]) => {
    if (first === undefined) return 0;
    const apart = rest.filter((other) => !(clashes[first * words + (other >> 5)] & (1 << other)));
    return Math.max(weights[first] + heaviest(apart), apart.length < rest.length ? heaviest(rest) : 0);
  };
  return { weights, words, clashes, heaviest };
}

test("the vertices that need no branch hold no set that is heavy enough, also where cliques alone cannot tell", () => {
  let absorbed = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = new Random(seed);
      // Weights near 100 are like those with the bonus, and small ones like those of agents who are served anyway.
      const [spread, density] = [[0, 5, 50, 100][random.between(0, 3)], 0.2 + 0.5 * random.fraction()];
      const weights = Float64Array.from({ length: random.between(4, 40) }, () => 100 - random.between(0, spread));
      const graph = graphOf(weights, () => random.fraction() < density);
      const bound = new CliqueBound(graph, patientBudget());
      for (let node = 0; node < 40; node++) {
        const vertices = [...graph.weights.keys()].filter(() => random.fraction() < 0.1 + node / 60);
        const open = new Int32Array(graph.words);
        for (const vertex of vertices) open[vertex >> 5] |= 1 << vertex;
        const need = Math.max(1, graph.heaviest(vertices) - [0, 0, 0, 100][node % 4]);
        const branches = [];
        bound.listBranches(open, need, branches);
        expect(graph.heaviest(vertices.filter((vertex) => !branches.includes(vertex)))).toBeLessThan(need);
        absorbed += vertices.length - branches.length - bound.cliques.start[bound.cliques.count];
      }
    }),
    runs(400),
  );
  expect(absorbed).toBeGreaterThan(1000);
});

test("a group of vertices uses up the room that its dearest member needs", () => {
  // Three rings of five, each closed by one of the last three vertices. The first two of those clash.
  const weights = Float64Array.of(10, 10, 10, 10, 100, 100, 100, 100, 10, 10, 10, 10, 100, 100, 100);
  const graph = graphOf(weights, (a, b) => {
    if (b < 12) return b === a + 1 && b % 4 > 0;
    return a < 12 ? a >> 2 === b - 12 && a % 4 === (a % 2) * 3 : b === 13;
  });
  const branches = [];
  new CliqueBound(graph, patientBudget()).listBranches(Int32Array.of(2 ** 15 - 1), 340, branches);
  expect([branches, graph.heaviest([...weights.keys()])]).toEqual([[14], 420]);
});

test("its guess at its own work is close, and is withheld when it rests on little", () => {
  const problem = auction(28, 170, 1);
  const context = contextOf(problem);
  context.incumbent.offer(solve(problem).allocation);
  const search = ConflictSearch.open(context, marketOf(problem), { bundles: 1000, rounds: 12 });
  expect(search.estimate(1e4)).toBe(Infinity);
  const guess = search.estimate(1e7);
  const before = context.budget.work;
  expect(search.run(Infinity)).toBe(true);
  expect(Math.abs(Math.log(guess / (context.budget.work - before)))).toBeLessThan(Math.log(1.5));
  expect(ConflictSearch.open(context, marketOf(problem), { bundles: 100, rounds: 0 })).toBeUndefined();
});

test.each([1, 2, 3])("it overtakes the engines with an LP, and agrees with them: seed %i", (seed) => {
  const problem = auction(28, 170, seed);
  const [raced, alone] = [[], ["conflict-search"]].map((without) => solve(problem, "auto", { without }));
  expect([raced.status, raced.gap, raced.techniques["conflict-search"].wins]).toEqual(["optimal", 0, 1]);
  expect(compareWelfare(welfareOf(problem, raced.allocation), welfareOf(problem, alone.allocation))).toBe(0);
});
