// One document's solves. Whatever it holds is tagged with its problem, and shown only while the document states that.
// Reading `result` or `state` changes nothing: only commands, a solve's end and `follow` do.
import { isDeepStrictEqual } from "node:util";
import type { Problem } from "../auction/problem";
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
  /** Whether the document's newest text states this problem. */
  states(problem: Problem): boolean;
  /** Undefined if the newest text has errors, or no agents. */
  solvable(): Problem | undefined;
  onChange(): void;
}

interface Solving {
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
  readonly id: number;
  readonly problem: Problem;
  readonly solution: Solution;
  /** Made on first use, which is after the command has been answered. */
  result?: Result;
}

type Phase =
  | { readonly state: "unsolved" | "withdrawn" }
  | Solving
  | Solved
  | { readonly state: "failed"; readonly problem: Problem; readonly automatic: boolean; readonly message: string };

const WITHDRAWN: Phase = { state: "withdrawn" };

export class SolveSession {
  /** May be about an earlier problem, so that undoing an edit brings a result back. */
  private latest: Phase = { state: "unsolved" };
  private expected?: Solved;
  /** The last command's options, which solves after an edit repeat. Cancel clears them, or it would stop nothing. */
  private repeat?: SolveOptions;
  private solveAgain?: NodeJS.Timeout;

  constructor(
    private readonly uri: string,
    private readonly host: SessionHost,
  ) {}

  get result(): Result | undefined {
    const { phase } = this;
    return phase.state === "solved" ? resultOf(phase) : undefined;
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
      case "solved": {
        const { tone, summary } = resultOf(phase);
        return { uri, state: "solved", status: phase.solution.status, tone, resultId: phase.id, summary };
      }
      case "failed":
        return { uri, state: "failed", automatic: phase.automatic, message: phase.message, summary: "Solve failed" };
    }
  }

  /** Solves the document's current problem afresh, or joins a running solve that has the same settings. */
  solve(problem: Problem, options: SolveOptions): Promise<Solution> {
    this.repeat = options;
    const { phase } = this;
    const running = phase.state === "solving" && !phase.controller.signal.aborted ? phase : undefined;
    if (!running || !isDeepStrictEqual(running.settings, this.settingsFor(options))) {
      return this.start(problem, options, false);
    }
    running.automatic = false;
    return running.solution;
  }

  /** The result that is there or on its way, or else a new one; undefined if an edit withdraws it first. */
  async awaitResult(problem: Problem): Promise<Result | undefined> {
    if (this.phase.state !== "solved" && this.phase.state !== "solving") await this.solve(problem, this.repeat ?? {});
    while (this.phase.state === "solving" && this.host.states(problem)) await this.phase.solution;
    return this.host.states(problem) ? this.result : undefined;
  }

  /** Makes a known solution the result, in place of a solve, once the document states its problem. */
  expect(problem: Problem, solution: Solution): void {
    this.expected = solved(problem, solution);
    if (solution.status !== "cancelled") this.repeat ??= {};
    this.follow();
  }

  /** Goes on as if the document had been solved before its last edit. */
  resume(): void {
    this.repeat ??= {};
    this.enter(WITHDRAWN);
    this.follow();
  }

  /** A running solve still ends with its best so far, which becomes the result. */
  cancel(): void {
    if (this.phase.state === "solving" || this.phase.state === "withdrawn") this.repeat = undefined;
    this.stopWork();
  }

  /** Acts on the edits since the last call: stops the work on an earlier problem, and starts on the new one. */
  follow(): void {
    const { phase } = this;
    if (phase === this.expected) {
      this.stopWork();
      this.expected = undefined;
      this.latest = phase;
    } else if (phase.state === "withdrawn") {
      this.stopWork();
      if (this.latest.state !== "solved") this.latest = WITHDRAWN;
      this.solveSoon();
    }
    // Even a result that stays is announced, since the ranges that a view holds have moved.
    if (phase.state !== "unsolved") this.host.onChange();
  }

  close(): void {
    this.stopWork();
    this.expected = undefined;
    this.enter({ state: "unsolved" });
  }

  settingsFor(options: SolveOptions): SolveSettings {
    const { algorithm, timeLimit, gap } = { ...this.host.settings(), ...options };
    return { algorithm, timeLimit, gap };
  }

  /** How things stand for the document's newest text. */
  private get phase(): Phase {
    const { expected, latest, host } = this;
    if (expected && host.states(expected.problem)) return expected;
    return "problem" in latest && !host.states(latest.problem) ? WITHDRAWN : latest;
  }

  private solveSoon(): void {
    const problem = this.host.solvable();
    if (!problem) return;
    this.solveAgain = setTimeout(() => {
      const isWanted = this.phase.state === "withdrawn" && this.host.settings().solveOnEdit;
      if (isWanted && this.repeat && this.host.solvable() === problem) void this.start(problem, this.repeat, true);
    }, SOLVE_AGAIN_MILLISECONDS);
  }

  private start(problem: Problem, options: SolveOptions, automatic: boolean): Promise<Solution> {
    this.stopWork();
    this.expected = undefined;
    const settings = this.settingsFor(options);
    const controller = new AbortController();
    const onProgress = (progress: Progress) => {
      if (job.progress && progress.milliseconds < job.progress.milliseconds + PROGRESS_MILLISECONDS) return;
      job.progress = progress;
      if (this.latest === job) this.host.onChange();
    };
    const solution = this.host.solve(problem, settings, { signal: controller.signal, onProgress });
    const job: Solving = { state: "solving", problem, settings, controller, solution, automatic, progress: null };
    const end = (phase: Phase) => this.latest === job && this.enter(phase);
    solution.then(
      (solution) => end(solved(problem, solution)),
      ({ message }: Error) => end({ state: "failed", problem, automatic: job.automatic, message }),
    );
    this.enter(job);
    return solution;
  }

  private stopWork(): void {
    clearTimeout(this.solveAgain);
    if (this.latest.state === "solving") this.latest.controller.abort();
  }

  private enter(phase: Phase): void {
    this.latest = phase;
    this.host.onChange();
  }
}

let lastId = 0;

function solved(problem: Problem, solution: Solution): Solved {
  return { state: "solved", id: ++lastId, problem, solution };
}

function resultOf(phase: Solved): Result {
  return (phase.result ??= new Result(phase.problem, phase.solution));
}
