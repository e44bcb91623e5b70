// How time and memory grow with a class that chooses courses. The items stay and their seats grow, which is the hard
// case for the fairness figures, since every student can then envy most of the others.
import { explanation } from "../../server/src/features/explanation";
import { Result } from "../../server/src/features/result";
import { generate } from "../../server/src/formats/generate";
import { goalBaseText } from "../../server/src/formats/goal-base";
import { analyse } from "../../server/src/language/analyse";
import { solveReport } from "../../server/src/report/solve-report";
import { solveProblem } from "../../server/src/solver/solve";
import { Scratch } from "../support/cli";

const SIZES = [700, 10_000];
const ITEMS = 96;
const RUNS = 3;
/** With a goal and a seat for each agent and item, the larger class is at three limits: agents, goals and seats. */
const FULL_SIZES = [1_000, 10_000];
const FULL_ITEMS = 100;

const PAIRS = "agents × distinct bundles, thousands";
const FAIRNESS = "the JSON, with fairness";

export function benchmarkResults(): void {
  measure(SIZES[0]);
  console.log(`Medians, in milliseconds of processor time; courses with ${ITEMS} items.`);
  showGrowth(SIZES, measure);
}

export function benchmarkLimits(): void {
  console.log(`Whole commands, where each agent wants each of ${FULL_ITEMS} items and there are seats for all.`);
  showGrowth(FULL_SIZES, measureCommands);
}

/** A figure may grow twice as much as the class. Fairness judges pairs, and may grow as much as their number. */
function showGrowth(sizes: number[], figuresOf: (agents: number) => Record<string, number>): void {
  const [small, large] = sizes.map(figuresOf);
  const rows = Object.keys(small).map((task) => {
    const ratio = large[task] / small[task];
    const mostGrowth = task === FAIRNESS ? large[PAIRS] / small[PAIRS] : (2 * sizes[1]) / sizes[0];
    if (task !== PAIRS && ratio > mostGrowth) process.exitCode = 1;
    const row = {
      [`${sizes[0]} agents`]: Math.round(small[task]),
      [`${sizes[1]} agents`]: Math.round(large[task]),
      ratio: Number(ratio.toFixed(1)),
      ...(task !== PAIRS && { target: `ratio ${Math.round(mostGrowth)}: ${ratio > mostGrowth ? "MISSED" : "met"}` }),
    };
    return [task, row];
  });
  console.table(Object.fromEntries(rows));
}

function measureCommands(agents: number): Record<string, number> {
  const goals = (agent) => Array.from({ length: FULL_ITEMS }, (_, item) => `p${item}:${1 + ((agent * item) % 97)}`);
  const lines = Array.from({ length: agents }, (_, agent) => `agent ${agent}: ${goals(agent)}\n`);
  const scratch = new Scratch();
  const file = scratch.write("full.ppc", `${lines.join("")}seats *: ${agents}\n`);
  const figures = ["check", "solve"].flatMap((command) => {
    const { status, stderr, seconds, megabytes } = scratch.measure([command, file, "--json"]);
    if (status !== 0) throw new Error(`${command} ended with status ${status}. ${stderr}`);
    return [
      [`${command} --json, ms`, 1000 * seconds],
      [`${command} --json, peak MB`, megabytes],
    ];
  });
  scratch.remove();
  return Object.fromEntries(figures);
}

function measure(agents: number): Record<string, number> {
  const analysis = analyse(goalBaseText(generate({ family: "courses", agents, items: ITEMS })));
  const { problem } = analysis;
  // The first allocation is the same on any machine, and leaves more envy than the optimum.
  let hasAllocation = false;
  const onProgress = ({ served }) => void (hasAllocation = served > 0);
  const host = { now: () => performance.now(), isCancelled: () => hasAllocation, onProgress };
  const solution = solveProblem(problem, { algorithm: "auto", timeLimit: 0 }, host);
  const shown = new Result(problem, solution);
  explanation(analysis, shown);
  return {
    [PAIRS]: (agents * new Set(solution.allocation.map(String)).size) / 1000,
    [FAIRNESS]: median(() => solveReport(problem, solution)),
    "the result view's data": median(() => explanation(analysis, new Result({ ...problem }, solution))),
    "the same after a comment": median(() => explanation(analysis, shown)),
  };
}

function median(work: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}
