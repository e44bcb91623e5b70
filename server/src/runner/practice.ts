// A thread that waits for solves first works through some small problems. The engine compiles the solver meanwhile,
// and the first real solves are several times as fast.
import { FAMILIES, generate } from "../formats/generate";
import { solveProblem } from "../solver/solve";
import { packProblem, unpackProblem } from "./packed-problem";

/** Few agents with long bundles, many with short ones, and between: each takes other paths through the solver. */
const SHAPES = [
  { agents: 4, items: 22 },
  { agents: 20, items: 44 },
  { agents: 7, items: 22 },
];
const LESSONS = 3 * SHAPES.length * FAMILIES.length;
/** A lesson ends after the solver has asked this many times whether to stop. */
const LONGEST_LESSON = 60;
/** Practice takes a second or two of both cores, so it keeps clear of the editor's start-up and of a run of solves. */
const QUIET_MILLISECONDS = 1500;

export class Practice {
  private lesson = 0;
  private timer?: NodeJS.Timeout;

  /** A lesson ends at once when `isNeeded` turns true. */
  constructor(private readonly isNeeded: () => boolean) {}

  /** Practice goes on once the thread has been quiet for a while. */
  postpone(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.resume(), QUIET_MILLISECONDS);
  }

  /** Takes the remaining lessons one at a time, between messages, until the thread is needed. */
  private resume(): void {
    if (this.lesson >= LESSONS || this.isNeeded()) return;
    const seed = this.lesson++;
    const family = FAMILIES[seed % FAMILIES.length];
    // Compiled code fits one layout of objects, so these take the same way in as real problems.
    const problem = unpackProblem(packProblem(generate({ family, ...SHAPES[seed % SHAPES.length], seed })));
    let looks = 0;
    const isCancelled = () => this.isNeeded() || ++looks > LONGEST_LESSON;
    solveProblem(
      problem,
      { algorithm: "auto", timeLimit: 0 },
      { now: () => performance.now(), isCancelled, onProgress: () => {} },
    );
    this.timer = setTimeout(() => this.resume());
  }
}
