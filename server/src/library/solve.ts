// Solving, and the questions that follow a result.
import { TIES } from "../auction/answer";
import type { Problem as Auction } from "../auction/problem";
import { LARGEST_SEED } from "../auction/random";
import { ALGORITHMS, type Solution } from "../auction/solution";
import { type ChangeReport, tiesReport, type TiesReport, whatIfReport } from "../report/answer-reports";
import { solveReport, type SolveReport } from "../report/solve-report";
import { runOnce, solveOnce } from "../runner/solve-once";
import { checkOption, checkWholeOption, timeLimitOf } from "./arguments";
import { analysisOf, linesOf, remember, soundAnalysisOf } from "./handles";
import type { SearchOptions, SolveOptions, TiesOptions } from "./options";
import { type Problem, withRules } from "./problem";

/** Finds the allocation with the highest Nash welfare. A long search runs in a worker thread. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<SolveReport> {
  const analysis = soundAnalysisOf(problem, "solve");
  const solution = await search(analysis.problem, options);
  return remember(solveReport(analysis.problem, solution, linesOf(analysis)), { analysis, solution });
}

/** Solves with and without the rules. Agents whom the change does not reach keep their bundles. */
export async function whatIf(
  problem: Problem,
  rules: readonly string[],
  options: SearchOptions = {},
): Promise<ChangeReport> {
  const before = soundAnalysisOf(problem, "whatIf");
  const after = analysisOf(withRules(problem, rules), "whatIf");
  const input = { timeLimit: timeLimitOf(options), changed: after.problem };
  const answer = await runOnce("whatIf", before.problem, input, watching(options));
  const report = whatIfReport(before.problem, after.problem, answer, {
    before: linesOf(before),
    after: linesOf(after),
  });
  remember(report.before, { analysis: before, solution: answer.before });
  remember(report.after, { analysis: after, solution: answer.after });
  return report;
}

/** Lists optima that differ in the goals that some agent meets. */
export async function ties(problem: Problem, options: TiesOptions = {}): Promise<TiesReport> {
  const analysis = soundAnalysisOf(problem, "ties");
  const { count = TIES.listed } = options;
  checkWholeOption("count", count, 1, TIES.most);
  const answer = await runOnce("ties", analysis.problem, { timeLimit: timeLimitOf(options), count }, watching(options));
  const report = tiesReport(analysis.problem, answer, linesOf(analysis));
  [answer.first.allocation, ...answer.others].forEach((allocation, at) => {
    remember(report.allocations[at], { analysis, solution: { ...answer.first, allocation } });
  });
  return report;
}

async function search(problem: Auction, options: SolveOptions): Promise<Solution> {
  const { algorithm = "auto", gap, lottery: seed, envyFree = false } = options;
  const timeLimit = timeLimitOf(options);
  checkOption("algorithm", ALGORITHMS.includes(algorithm), ALGORITHMS.join(" or "));
  checkOption("gap", gap === undefined || (Number.isFinite(gap) && gap >= 0), "a number, 0 or more, such as 0.01");
  checkOption("envyFree", typeof envyFree === "boolean", "true or false");
  if (seed === undefined && !envyFree) return solveOnce(problem, { algorithm, timeLimit, gap }, watching(options));
  checkOption("algorithm", algorithm === "auto", "auto with lottery or envyFree");
  if (seed === undefined) return (await runOnce("envyFree", problem, { timeLimit, gap }, watching(options))).envyFree;
  checkWholeOption("lottery", seed, 0, LARGEST_SEED);
  return runOnce("lottery", problem, { seed, envyFree, timeLimit, gap }, watching(options));
}

/** Passes on these two alone, since the runner has options that are not public. */
function watching({ signal, onProgress }: SearchOptions) {
  return { signal, onProgress };
}
