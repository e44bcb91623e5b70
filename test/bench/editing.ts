// How quickly a large document answers while it is edited, and how time and memory grow with its size.
import { completion } from "../../server/src/features/authoring/completion";
import { diagnostics } from "../../server/src/features/diagnostics";
import { hover } from "../../server/src/features/hover/hover";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { toPosition } from "../../server/src/features/positions";
import { Result } from "../../server/src/features/result";
import { Random } from "../../server/src/auction/random";
import { analyse } from "../../server/src/language/analyse";
import type { Analysis } from "../../server/src/language/analysis";
import { formattingEdits } from "../../server/src/language/format";

const SIZES = [10_000, 100_000];
const AGENTS = 100;
const ITEMS = 1_000;
const EDITS = 21;
const OPENINGS = 5;
const MOST_GROWTH = 12;
/** A shorter time, in milliseconds, is mostly the clock and the processor's caches, so its ratio says nothing. */
const MEASURABLE = 0.05;

/** In milliseconds, at the smaller size. The larger may take `MOST_GROWTH` times the target, and times what was measured. */
const TARGETS: Record<string, number> = {
  "analysis after an edit": 100,
  "hover on an agent": 20,
  "hover on an item": 20,
  "hover on a goal": 20,
  completion: 20,
  "hints for 60 lines": 20,
};

// The first pass is thrown away, so that neither size pays for compiling the code.
measure(SIZES[0]);
const [small, large] = SIZES.map(measure);
const rows = Object.keys(small).map((task) => {
  const target = TARGETS[task];
  const isLinear = large[task] <= MOST_GROWTH * Math.max(small[task], MEASURABLE);
  const isMet = small[task] < target && large[task] < MOST_GROWTH * target && isLinear;
  const row = {
    [`${SIZES[0]} goals`]: Number(small[task].toFixed(2)),
    [`${SIZES[1]} goals`]: Number(large[task].toFixed(2)),
    ratio: Number((large[task] / small[task]).toFixed(1)),
    ...(target && { target: `${target} ms, ratio ${MOST_GROWTH}: ${isMet ? "met" : "MISSED"}` }),
  };
  if (target && !isMet) process.exitCode = 1;
  return [task, row];
});
console.log(`Medians, in milliseconds; ${AGENTS} agents and ${ITEMS} items.`);
console.table(Object.fromEntries(rows));

function measure(goals: number): Record<string, number> {
  const text = goalBase(goals);
  const heapBefore = heapUsed();
  let analysis = analyse(text);
  const megabytes = (heapUsed() - heapBefore) / 2 ** 20;

  const times = new Map<string, number[]>();
  const time = (task: string, work: () => unknown) => {
    const start = performance.now();
    const answer = work();
    times.set(task, [...(times.get(task) ?? []), performance.now() - start]);
    if (!answer) throw new Error(`${task} gave no answer.`);
  };
  // Each edit types a digit into a weight further down, and then asks about that place, as an editor would.
  for (let edit = 0; edit < EDITS; edit++) {
    const goalAt = () => analysis.goals[Math.floor((goals * (edit + 0.5)) / EDITS)];
    const edited = [analysis.text.slice(0, goalAt().end), analysis.text.slice(goalAt().end)].join("5");
    time("analysis after an edit", () => {
      analysis = analyse(edited, analysis);
      // The first request after an edit has the lines indexed, whatever it asks for.
      toPosition(analysis, edited.length);
      collectYoungObjects();
      return diagnostics(analysis, "untitled:bench");
    });
    const goal = goalAt();
    const result = anyResult(analysis);
    const at = (offset: number) => toPosition(analysis, offset);
    time("hover on an agent", () => hover(analysis, result, at(analysis.agents[goal.agent].start)));
    time("hover on an item", () => hover(analysis, result, at(goal.start)));
    time("hover on a goal", () => hover(analysis, result, at(goal.end)));
    time("completion", () => completion(analysis, at(goal.start + 5), true).items.length);
    const start = at(goal.start);
    const visible = { start, end: { line: start.line + 60, character: 0 } };
    time("hints for 60 lines", () => inlayHints(analysis, result, visible).length);
  }
  for (let run = 0; run < OPENINGS; run++) time("analysis on opening", () => analyse(text));
  for (let run = 0; run < OPENINGS; run++) time("formatting", () => formattingEdits(analysis).length);
  const medians = [...times].map(([task, runs]) => [task, runs.toSorted((a, b) => a - b)[runs.length >> 1]]);
  return { ...Object.fromEntries(medians), "memory of an analysis, MB": megabytes };
}

/** Goals of one to four items, one on each line. */
function goalBase(goals: number): string {
  const random = new Random(1);
  const items = Array.from({ length: ITEMS }, (_, item) => `item${item + 1}`);
  const lines = [`items ${items.join(", ")}`];
  for (let agent = 1; agent <= AGENTS; agent++) {
    lines.push(`agent ${agent}:`);
    const cubes = new Set<string>();
    while (cubes.size < goals / AGENTS) {
      const cube = random.subset(random.between(1, 4), ITEMS);
      cubes.add(cube.map((item) => items[item]).join(" & "));
    }
    for (const cube of cubes) lines.push(`  ${cube} : ${random.between(1, 100)}`);
  }
  return lines.join("\n");
}

/** Showing a result costs the same whether or not it is the optimum, which would take far too long to find. */
function anyResult({ problem }: Analysis): Result {
  const allocation = problem.agents.map((_, agent) =>
    [...problem.items.keys()].filter((item) => item % AGENTS === agent),
  );
  const stats = { algorithm: "auto", nodes: 1, milliseconds: 1 } as const;
  return new Result(problem, { status: "time-limit", allocation, obeysRules: true, gap: null, stats });
}

/** A large analysis pays for moving its objects to the old heap as it goes. This makes a small one pay too. */
function collectYoungObjects(): void {
  for (let survival = 0; survival < 2; survival++) globalThis.gc!({ type: "minor" });
}

function heapUsed(): number {
  globalThis.gc!();
  return process.memoryUsage().heapUsed;
}
