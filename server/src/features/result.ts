// A solution, tagged with the problem that it solves, and the figures that follow from the two.
import { type Allocation, hasAll, holdersOf } from "../auction/allocation";
import { type Decimal, isZero } from "../auction/decimal";
import { FairnessJudge } from "../auction/fairness";
import type { Goal, Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { countingGoals, spareItems, utilities } from "../auction/valuation";
import { type Tone, toneOf, verdictText } from "../report/verdict";
import { details, headline } from "./result-wording";
import { Score } from "./score";

/** `outweighed`: met, but an alternative counts in its place. */
export type GoalFate = "counts" | "outweighed" | "unmet";

interface Uses {
  readonly counting: ReadonlySet<Goal>;
  readonly byChoice: ReadonlyMap<number | undefined, Goal>;
  readonly spare: ReadonlySet<number>;
}

/** Features take one only together with an analysis of the same problem. Goals are those of `problem`. */
export class Result {
  readonly bundles: Allocation;
  readonly holders: readonly (readonly number[])[];
  readonly utilities: readonly Decimal[];
  readonly value: Score;
  /** "Nash welfare 128", or "All 700 agents served, geometric mean 21.3". It holds no names. */
  readonly headline: string;
  readonly verdict: string;
  readonly tone: Tone;
  private readonly uses: Uses[] = [];
  private fairnessJudge?: FairnessJudge;

  constructor(
    readonly problem: Problem,
    readonly solution: Solution,
  ) {
    this.bundles = solution.allocation;
    this.holders = holdersOf(problem, this.bundles);
    this.utilities = utilities(problem, this.bundles);
    this.value = new Score(problem, this.utilities);
    this.headline = headline(solution, this.value);
    this.verdict = verdictText(solution);
    this.tone = toneOf(solution);
  }

  /** If not, the rules conflict or the search stopped too soon, and the empty bundles mean nothing. */
  get hasAllocation(): boolean {
    return this.solution.obeysRules;
  }

  get isOptimal(): boolean {
    return this.solution.status === "optimal";
  }

  /** Only a proven result is ever called the optimum. */
  get title(): string {
    return this.isOptimal ? "the optimum" : "the best found";
  }

  /** One line for a lens or a status bar. A long line is cut off at its end, so a warning comes first. */
  get summary(): string {
    if (this.solution.status === "infeasible") return this.headline;
    const isDoubtful = this.hasAllocation && this.tone === "caution";
    return isDoubtful ? `Not proven: ${this.verdict} · ${this.headline}` : `${this.headline} · ${this.verdict}`;
  }

  /** The agents who are not served. */
  get leftOut(): number[] {
    return this.utilities.flatMap((utility, agent) => (isZero(utility) ? [agent] : []));
  }

  get judge(): FairnessJudge {
    return (this.fairnessJudge ??= new FairnessJudge(this.problem, this.bundles));
  }

  /** Sentences of plain text that follow the summary. */
  details(): string[] {
    return details(this);
  }

  /** Whether the agent holds the item, and it adds nothing there. */
  isSpare(agent: number, item: number): boolean {
    return this.usesOf(agent).spare.has(item);
  }

  fate(agent: number, goal: Goal): GoalFate {
    if (!hasAll(this.bundles[agent], goal.cube)) return "unmet";
    return this.usesOf(agent).counting.has(goal) ? "counts" : "outweighed";
  }

  /** The alternative that counts for the goal's choice, if any does. */
  rival(agent: number, { choice }: Goal): Goal | undefined {
    return choice === undefined ? undefined : this.usesOf(agent).byChoice.get(choice);
  }

  private usesOf(agent: number): Uses {
    if (this.uses[agent]) return this.uses[agent];
    const [{ goals }, bundle] = [this.problem.agents[agent], this.bundles[agent]];
    const counting = countingGoals(goals, bundle);
    return (this.uses[agent] = {
      counting: new Set(counting),
      byChoice: new Map(counting.map((goal) => [goal.choice, goal])),
      spare: new Set(spareItems(counting, bundle)),
    });
  }
}
