// How the figures of a result grow with a class that chooses courses. The items stay and their seats grow, which is
// the hard case, since every student can then envy most of the others.
import { explanation } from "../../server/src/features/explanation";
import { Result } from "../../server/src/features/result";
import { generate } from "../../server/src/formats/generate";
import { goalBaseText } from "../../server/src/formats/goal-base";
import { analyse } from "../../server/src/language/analyse";
import { solveReport } from "../../server/src/report/solve-report";
import { solveProblem } from "../../server/src/solver/solve";

const SIZES = [700, 10_000];
const ITEMS = 96;
const RUNS = 3;
/** Twice the growth of the class. */
const MOST_GROWTH = (2 * SIZES[1]) / SIZES[0];

export function benchmarkResults(): void {
  measure(SIZES[0]);
  const [small, large] = SIZES.map(measure);
  const rows = Object.keys(small).map((task) => {
    const ratio = large[task] / small[task];
    if (ratio > MOST_GROWTH) process.exitCode = 1;
    const row = {
      [`${SIZES[0]} agents`]: Math.round(small[task]),
      [`${SIZES[1]} agents`]: Math.round(large[task]),
      ratio: Number(ratio.toFixed(1)),
      target: `ratio ${Math.round(MOST_GROWTH)}: ${ratio > MOST_GROWTH ? "MISSED" : "met"}`,
    };
    return [task, row];
  });
  console.log(`Medians, in milliseconds of processor time; courses with ${ITEMS} items.`);
  console.table(Object.fromEntries(rows));
}

function measure(agents: number): Record<string, number> {
  const analysis = analyse(goalBaseText(generate({ family: "courses", agents, items: ITEMS })));
  const { problem } = analysis;
  const host = { now: () => performance.now(), isCancelled: () => false };
  const solution = solveProblem(problem, { algorithm: "auto", timeLimit: 10, gap: 0.05 }, host);
  const shown = new Result(problem, solution);
  explanation(analysis, shown);
  return {
    "the JSON, with fairness": median(() => solveReport(problem, solution)),
    "the result view's data": median(() => explanation(analysis, new Result({ ...problem }, solution))),
    "the same after a comment": median(() => explanation(analysis, shown)),
  };
}

function median(work: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    work();
    return process.cpuUsage(start).user / 1000;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}
