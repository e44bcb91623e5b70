// One document's solves. Whatever it holds is tagged with its problem, and given up once the document states another.
import { isDeepStrictEqual } from "node:util";
import type { Problem } from "../auction/problem";
import { sameProblem } from "../auction/same-problem";
import type { Progress, Solution } from "../auction/solution";
import { Result } from "../features/result";
import type { SolveOptions } from "../protocol/commands";
import type { Settings } from "../protocol/settings";
import type { SolveState } from "../protocol/solve-state";
import { progressText } from "../report/verdict";
import type { SolveSettings } from "../runner/solver-pool";
import type { RunOptions } from "../runner/solver-thread";

/** A pause in typing. */
const SOLVE_AGAIN_MILLISECONDS = 150;
/** Nobody reads faster, and each report has the editor redraw. */
const PROGRESS_MILLISECONDS = 400;

export interface SessionHost {
  settings(): Settings;
  solve(problem: Problem, settings: SolveSettings, options: RunOptions): Promise<Solution>;
  /** Calls `follow` if there are edits that the session has not heard of. */
  catchUp(): void;
  onChange(): void;
}

interface Job {
  readonly state: "solving";
  readonly problem: Problem;
  readonly settings: SolveSettings;
  readonly controller: AbortController;
  readonly solution: Promise<Solution>;
  automatic: boolean;
  progress: Progress | null;
}

interface Solved {
  readonly state: "solved";
  readonly problem: Problem;
  readonly solution: Solution;
  /** Made on first use, which is after the command has been answered. */
  result?: Result;
}

type Phase =
  | { readonly state: "unsolved" }
  /** `proven` comes back at once if the edit is undone. */
  | { readonly state: "withdrawn"; readonly proven?: Solved }
  | Job
  | Solved
  | { readonly state: "failed"; readonly problem: Problem; readonly automatic: boolean; readonly message: string };

export class SolveSession {
  private phase: Phase = { state: "unsolved" };
  /** The last command's options, which solves after an edit repeat. Cancel clears them, or it would stop nothing. */
  private repeat?: SolveOptions;
  private solveAgain?: NodeJS.Timeout;

  constructor(
    private readonly uri: string,
    private readonly host: SessionHost,
  ) {}

  get result(): Result | undefined {
    return this.phase.state === "solved" ? resultOf(this.phase) : undefined;
  }

  get state(): SolveState {
    const { uri, phase } = this;
    switch (phase.state) {
      case "unsolved":
        return { uri, state: "unsolved", summary: "Not solved" };
      case "withdrawn":
        return { uri, state: "withdrawn", summary: "Changed since the last solve" };
      case "solving": {
        const { automatic, progress, problem } = phase;
        const summary = progress ? `Solving, ${progressText(progress, problem.agents.length)}` : "Solving…";
        return { uri, state: "solving", automatic, progress, summary };
      }
      case "solved":
        return { uri, state: "solved", status: phase.solution.status, summary: resultOf(phase).summary };
      case "failed":
        return { uri, state: "failed", automatic: phase.automatic, message: phase.message, summary: "Solve failed" };
    }
  }

  /** Solves the document's current problem afresh, or joins a running solve that has the same settings. */
  solve(problem: Problem, options: SolveOptions): Promise<Solution> {
    this.repeat = options;
    const job = this.phase.state === "solving" && !this.phase.controller.signal.aborted ? this.phase : undefined;
    if (!job || !isDeepStrictEqual(job.settings, this.settingsFor(options))) {
      return this.start(problem, options, false);
    }
    job.automatic = false;
    return job.solution;
  }

  /** The result that is there or on its way, or else a new one; undefined if an edit withdraws it first. */
  async awaitResult(problem: Problem): Promise<Result | undefined> {
    if (this.phase.state !== "solved" && this.phase.state !== "solving") await this.solve(problem, this.repeat ?? {});
    while (this.phase.state === "solving" && sameProblem(this.phase.problem, problem)) await this.phase.solution;
    return this.phase.state === "solved" && sameProblem(this.phase.problem, problem) ? this.result : undefined;
  }

  /** A running solve still ends with its best so far, which becomes the result. */
  cancel(): void {
    if (this.phase.state === "solving" || this.phase.state === "withdrawn") this.repeat = undefined;
    this.stopWork();
  }

  /** Takes in a new version. `problem` is undefined if the document's errors leave it in doubt. */
  follow(problem: Problem | undefined, isSolvable: boolean): void {
    const { phase } = this;
    if (phase.state === "unsolved") return;
    const isCurrent = (tagged: { problem: Problem }) => problem !== undefined && sameProblem(tagged.problem, problem);
    if (phase.state !== "withdrawn" && isCurrent(phase)) {
      // The result stays, but the ranges that a view holds have moved.
      if (phase.state === "solved") this.host.onChange();
      return;
    }

    this.stopWork();
    if (phase.state === "withdrawn" && phase.proven && isCurrent(phase.proven)) return this.enter(phase.proven);
    if (phase.state !== "withdrawn") {
      const isProven = phase.state === "solved" && phase.solution.status === "optimal";
      this.enter({ state: "withdrawn", proven: isProven ? phase : undefined });
    }
    if (problem && isSolvable) this.solveSoon(problem);
  }

  close(): void {
    this.stopWork();
    this.enter({ state: "unsolved" });
  }

  private solveSoon(problem: Problem): void {
    const timer = setTimeout(() => {
      this.host.catchUp();
      if (this.solveAgain !== timer || !this.repeat || !this.host.settings().solveOnEdit) return;
      void this.start(problem, this.repeat, true);
    }, SOLVE_AGAIN_MILLISECONDS);
    this.solveAgain = timer;
  }

  private start(problem: Problem, options: SolveOptions, automatic: boolean): Promise<Solution> {
    this.stopWork();
    const settings = this.settingsFor(options);
    const controller = new AbortController();
    const onProgress = (progress: Progress) => {
      if (job.progress && progress.milliseconds < job.progress.milliseconds + PROGRESS_MILLISECONDS) return;
      job.progress = progress;
      if (this.phase === job) this.host.onChange();
    };
    const solution = this.host.solve(problem, settings, { signal: controller.signal, onProgress });
    const job: Job = { state: "solving", problem, settings, controller, solution, automatic, progress: null };
    const end = (phase: Phase) => {
      if (this.phase === job) this.host.catchUp();
      if (this.phase === job) this.enter(phase);
    };
    solution.then(
      (solution) => end({ state: "solved", problem, solution }),
      ({ message }: Error) => end({ state: "failed", problem, automatic: job.automatic, message }),
    );
    this.enter(job);
    return solution;
  }

  private settingsFor(options: SolveOptions): SolveSettings {
    const { algorithm, timeLimit, gap } = { ...this.host.settings(), ...options };
    return { algorithm, timeLimit, gap };
  }

  private stopWork(): void {
    clearTimeout(this.solveAgain);
    this.solveAgain = undefined;
    if (this.phase.state === "solving") this.phase.controller.abort();
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.host.onChange();
  }
}

function resultOf(solved: Solved): Result {
  return (solved.result ??= new Result(solved.problem, solved.solution));
}
