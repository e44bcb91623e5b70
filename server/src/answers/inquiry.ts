// One question's searches, which share a time limit, a cancel and a count of nodes.
import type { Allocation } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import type { Progress, Solution, StopReason } from "../auction/solution";
import { utilities } from "../auction/valuation";
import { compareUtilities } from "../auction/welfare";
import type { SolveHost, SolveSettings } from "../solver/request";
import { solveProblem } from "../solver/solve";

export interface QuestionSettings {
  /** In seconds, for the whole question; 0 for none. */
  readonly timeLimit: number;
  /** The problem's result, if it is known already. */
  readonly known?: Solution;
}

type Standing = Pick<Progress, "served" | "geometricMean" | "gap">;
type Aim = Partial<SolveSettings>;

/** What is reported while a question has no allocation to show. */
const NOTHING_YET: Standing = { served: 0, geometricMean: 0, gap: null };
const MILLISECONDS_BETWEEN_REPORTS = 100;
/** What is left of a time limit must not reach 0, which means none. */
const LEAST_SECONDS = 1e-6;
/** Setting up a solve takes about a millisecond for this many goals, agents and items. */
const SIZE_PER_EFFORT = 500;

export class Inquiry {
  nodes = 0;
  /** The work done, in steps of about a millisecond. Unlike the clock, it is the same in every run. */
  effort = 0;
  standing = NOTHING_YET;
  private readonly start: number;
  private nextReport = 0;

  constructor(
    private readonly timeLimit: number,
    private readonly host: SolveHost,
  ) {
    this.start = host.now();
  }

  /** A solve whose progress is the question's. */
  solve(problem: Problem, aim: Aim = {}): Solution {
    return this.run(problem, aim, Infinity, (progress) => (this.standing = progress));
  }

  /** The result that a question starts from. It may take half the time, so that the question itself is still asked. */
  firstSolve(problem: Problem, known: Solution | undefined, aim: Aim = {}): Solution {
    return known ?? this.run(problem, { ...aim, timeLimit: this.timeLimit / 2 }, Infinity);
  }

  /** An allocation that is as good as `floor`, where none is better. With neither it nor `stop`, there is none. */
  match(problem: Problem, floor: Allocation, mostEffort = Infinity): { match?: Allocation; stop?: StopReason } {
    const { status, allocation, obeysRules, gap } = this.probe(problem, { floor, gap: Number.MAX_VALUE }, mostEffort);
    const [found, wanted] = [allocation, floor].map((each) => utilities(problem, each));
    if (obeysRules && compareUtilities(problem, found, wanted) >= 0) return { match: allocation };
    // The solver may give up on telling very many near ties apart, which proves nothing.
    if (status === "infeasible" && gap) return { stop: "memory-limit" };
    return status === "time-limit" || status === "cancelled" || status === "memory-limit" ? { stop: status } : {};
  }

  /** A solve on the side. It ends as `cancelled` once `effort` reaches `mostEffort`. */
  probe(problem: Problem, aim: Aim, mostEffort = Infinity): Solution {
    return this.run(problem, { explains: false, ...aim }, mostEffort);
  }

  /** Why the question has to end now, if it has. Asked about once a millisecond, it also reports the progress. */
  stopReason(): StopReason | undefined {
    const { nodes, milliseconds } = this.stats();
    if (milliseconds >= this.nextReport) {
      this.nextReport = milliseconds + MILLISECONDS_BETWEEN_REPORTS;
      this.host.onProgress?.({ ...this.standing, nodes, milliseconds });
    }
    if (this.host.isCancelled()) return "cancelled";
    return this.timeLimit > 0 && milliseconds >= 1000 * this.timeLimit ? "time-limit" : undefined;
  }

  stats(): Solution["stats"] {
    const milliseconds = Math.round(1000 * (this.host.now() - this.start)) / 1000;
    return { algorithm: "auto", nodes: this.nodes, milliseconds };
  }

  private run(problem: Problem, aim: Aim, mostEffort: number, onProgress?: SolveHost["onProgress"]): Solution {
    const size = problem.agents.reduce((sum, { goals }) => sum + 1 + goals.length, problem.items.length);
    this.effort += Math.ceil(size / SIZE_PER_EFFORT);
    const timeLimit = this.timeLimit && Math.max(LEAST_SECONDS, this.timeLimit - this.stats().milliseconds / 1000);
    const solution = solveProblem(
      problem,
      { algorithm: "auto", timeLimit, ...aim },
      {
        now: () => this.host.now(),
        isCancelled: () => ++this.effort >= mostEffort || this.stopReason() === "cancelled",
        onProgress,
      },
    );
    this.nodes += solution.stats.nodes;
    return solution;
  }
}
