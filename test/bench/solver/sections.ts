// What matters besides winning the race: the hardest cases, early answers, stopping, threads and rules.
import { hasSeats } from "../../../server/src/auction/rules";
import { generatedCases, withRules } from "./cases";
import { runJob } from "./job";
import { figure, gapText, geometricMean, proofTime, table, verdict, verdictOnEach } from "./table";

const firstTime = ({ first }) => (first === null ? "–" : figure(first));

export function top(cases, timeLimit) {
  const soon = Math.min(10, timeLimit);
  const headings = ["Case", "proof, ms", "first allocation, ms", `gap after ${soon} s`, "last gap", "MB"];
  const print = table(`The top rung, for up to ${timeLimit} s`, headings);
  const rows = cases.map(({ name, problem }) => {
    const run = runJob(problem(), { timeLimit });
    const isOver = timeLimit === soon || run.milliseconds <= 1000 * soon;
    const gapSoon =
      (isOver ? run : run.reports.findLast(({ milliseconds }) => milliseconds <= 1000 * soon))?.gap ?? null;
    print(name, proofTime(run), firstTime(run), gapText(gapSoon), gapText(run.gap), figure(run.megabytes));
    return { ...run, name, gapSoon };
  });
  console.log(`\nProven: ${rows.filter(({ status }) => status === "optimal").length} of ${rows.length}.`);
  verdictOnEach("a first allocation within 1 s", rows, ({ first }) => first !== null && first <= 1000);
  verdictOnEach(`a gap under 1% within ${soon} s`, rows, ({ gapSoon }) => gapSoon !== null && gapSoon < 0.01);
  verdictOnEach("under 1 GB", rows, ({ megabytes }) => megabytes < 1024);
}

export function early(cases, timeLimit) {
  const headings = ["Case", "first allocation, ms", "served after 1 s", "geometric mean after 1 s ÷ best"];
  const print = table("Early answers", headings);
  const rows = cases.map(({ name, problem: make }) => {
    const problem = make();
    const hurried = runJob(problem, { timeLimit: 1 });
    const best = hurried.status === "optimal" ? hurried : runJob(problem, { timeLimit });
    const share = hurried.mean / best.mean;
    print(name, firstTime(hurried), `${hurried.welfare.served} of ${best.welfare.served}`, share.toFixed(4));
    return { name, isClose: hurried.isValid && hurried.welfare.served === best.welfare.served && share >= 0.99 };
  });
  verdictOnEach("within 1% of the best after 1 s", rows, ({ isClose }) => isClose);
}

export function stops(choice) {
  const headings = ["Case", "ms past a 2 s limit", "gap", "ms past a cancel at 0.7 s", "gap", "MB"];
  const print = table("Stopping at ten times the large size", headings);
  const cases = [{ agentFactor: 10 }, { itemFactor: 10 }].flatMap((factor) =>
    generatedCases("large", { ...choice, ...factor }),
  );
  const rows = cases.map(({ name, problem: make }) => {
    const problem = make();
    const runs = [{ timeLimit: 2 }, { timeLimit: 0, cancelAfter: 700 }].map((job) => {
      const run = runJob(problem, job);
      return { ...run, late: Math.max(0, run.milliseconds - (job.cancelAfter ?? 1000 * job.timeLimit)) };
    });
    const cells = runs.flatMap(({ status, late, gap }) => [
      status === "optimal" ? "proven" : figure(late),
      gapText(gap),
    ]);
    print(name, ...cells, figure(Math.max(...runs.map(({ megabytes }) => megabytes))));
    return { name, runs };
  });
  verdictOnEach("each stops within half a second, and any allocation obeys the rules", rows, ({ runs }) =>
    runs.every(({ late, obeysRules, isValid }) => late <= 500 && (isValid || !obeysRules)),
  );
}

export function threads() {
  const print = table("What a solve from the command line or library starts", ["Case", "ms", "threads"]);
  const rows = generatedCases("small").map(({ name, problem }) => {
    const run = runJob(problem(), { timeLimit: 60 });
    print(name, figure(run.milliseconds), run.threads);
    return { ...run, name };
  });
  verdictOnEach("a small case starts no thread", rows, ({ threads }) => threads === 0);
}

export function rules(choice, timeLimit) {
  const print = table("The cost of rules", ["Case", "ms", "ms with rules", "ratio"]);
  const ratios = generatedCases("medium", choice).flatMap(({ name, problem: make }) => {
    const problem = make();
    if (hasSeats(problem)) return [];
    const [plain, ruled] = [problem, withRules(problem)].map((each) => runJob(each, { timeLimit }));
    const ratio = ruled.milliseconds / plain.milliseconds;
    print(name, proofTime(plain), proofTime(ruled), ratio.toFixed(2));
    return ratio;
  });
  verdict(`at most 3 times slower in geometric mean (${geometricMean(ratios).toFixed(2)})`, geometricMean(ratios) <= 3);
}
