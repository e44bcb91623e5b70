// What matters besides the time to a proof: early answers, stopping, memory, threads and rules.
import { generate } from "../../../server/src/formats/generate";
import { generatedCases, withRules } from "./cases";
import { runJob } from "./job";
import { figure, gapText, geometricMean, table, verdict } from "./table";

export function early(cases) {
  const print = table("Early answers, from a cold start", [
    "Case",
    "first allocation, ms",
    "served after 1 s",
    "geometric mean after 1 s ÷ best",
  ]);
  const rows = cases.map(({ name, problem: make }) => {
    const problem = make();
    const { first } = runJob(problem, { solver: "auto", seconds: 0.2, cold: true });
    const hurried = runJob(problem, { solver: "runner", seconds: 1, cold: true });
    const best = hurried.status === "optimal" ? hurried : runJob(problem, { solver: "auto", seconds: 60 });
    const share = hurried.mean / best.mean;
    print(name, figure(first), `${hurried.welfare.served} of ${best.welfare.served}`, share.toFixed(4));
    return { first, isClose: hurried.welfare.served === best.welfare.served && share >= 0.99 };
  });
  verdict(
    "a first allocation within 100 ms",
    rows.every(({ first }) => first <= 100),
  );
  verdict(
    "within 1% of the best after 1 s",
    rows.every(({ isClose }) => isClose),
  );
}

export function stops() {
  const print = table("Stopping at ten times the large size", [
    "Case",
    "ms past a 2 s limit",
    "gap",
    "ms past a cancel at 0.7 s",
    "gap",
    "MB",
  ]);
  const cases = [...generatedCases("large", { agentFactor: 10 }), ...generatedCases("large", { itemFactor: 10 })];
  const outcomes = cases.flatMap(({ name, problem: make }) => {
    const problem = make();
    const runs = [2000, 700].map((due, isCancel) => {
      const run = runJob(problem, {
        solver: "runner",
        cold: true,
        ...(isCancel ? { seconds: 0, cancelAfter: due } : { seconds: due / 1000 }),
      });
      return { ...run, late: Math.max(0, run.milliseconds - due) };
    });
    const cells = runs.flatMap(({ status, late, gap }) => [
      status === "optimal" ? "proven" : figure(late),
      gapText(gap),
    ]);
    print(name, ...cells, figure(Math.max(...runs.map(({ megabytes }) => megabytes))));
    return runs.map(
      ({ late, allocation, gap }) =>
        late <= 500 && allocation.flat().length === problem.items.length && (gap === null || gap >= 0),
    );
  });
  verdict("each stops within half a second, with every item given out", outcomes.every(Boolean));
}

export function longRun() {
  const print = table("Memory of searches that do not end", ["Case", "MB after 15 s", "MB after 60 s"]);
  const peaks = [
    ["sparse", 20, 90],
    ["regions", 100, 600],
  ].flatMap(([family, agents, items]) => {
    const problem = generate({ family, agents, items, seed: 1 });
    const megabytes = [15, 60].map((seconds) => runJob(problem, { solver: "runner", seconds, cold: true }).megabytes);
    print(`${family} ${agents}×${items}`, ...megabytes.map(figure));
    return megabytes;
  });
  verdict("under 1 GB", Math.max(...peaks) < 1024);
}

export function threads() {
  const print = table("What a solve from the command line or library starts", [
    "Case",
    "ms",
    "threads",
    "WebAssembly modules",
  ]);
  const runs = [...generatedCases("small"), generatedCases("large")[0]].map(({ name, group, problem }) => {
    const run = runJob(problem(), { solver: "runner", seconds: 60, cold: true });
    print(name, figure(run.milliseconds), run.threads, run.modules);
    return run.modules === 0 && run.threads === (group === "small" ? 0 : 1);
  });
  verdict("a small case starts neither, and a large one starts one thread", runs.every(Boolean));
}

export function rules() {
  const print = table("The cost of rules", ["Case", "ms", "ms with rules", "ratio"]);
  const ratios = generatedCases("medium").map(({ name, problem }) => {
    const [plain, ruled] = [problem(), withRules(problem())].map(
      (each) => runJob(each, { solver: "auto", seconds: 60 }).milliseconds,
    );
    print(name, figure(plain), figure(ruled), (ruled / plain).toFixed(2));
    return ruled / plain;
  });
  verdict(`at most 3 times slower in geometric mean (${geometricMean(ratios).toFixed(2)})`, geometricMean(ratios) <= 3);
}
