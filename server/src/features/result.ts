// A solution, tagged with the problem that it solves, and the figures that follow from the two.
import { bundles, spareItems, utilities } from "../auction/owners";
import { type Decimal, isZero } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { briefVerdictText, verdictText } from "../report/verdict";
import { counted, durationText, groupDigits, roundedNumber } from "../text/numbers";
import { Valuation } from "./valuation";
import { agentList } from "./wording";

/** Features take one only together with an analysis of the same problem. */
export class Result {
  readonly bundles: readonly (readonly number[])[];
  readonly spare: readonly boolean[];
  readonly utilities: readonly Decimal[];
  readonly value: Valuation;
  /** The product, and who it counts if that is not everyone: "Nash welfare 128". It holds no names. */
  readonly headline: string;
  readonly verdict: string;

  constructor(
    readonly problem: Problem,
    readonly solution: Solution,
  ) {
    this.bundles = bundles(problem, solution.owners);
    this.spare = spareItems(problem, solution.owners);
    this.utilities = utilities(problem, solution.owners);
    this.value = new Valuation(problem, this.utilities);
    this.verdict = verdictText(solution);

    const { served, productWithMean: product } = this.value;
    const agents = counted(problem.agents.length, "agent");
    if (served === problem.agents.length) this.headline = `Nash welfare ${product}`;
    else if (served === 0) this.headline = "Nash welfare 0: no agent is served";
    else this.headline = `Nash welfare 0: ${groupDigits(served)} of ${agents} served, with product ${product}`;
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
    const verdict = briefVerdictText(this.solution);
    return this.isOptimal ? `${this.headline} · ${verdict}` : `Not proven: ${verdict} · ${this.headline}`;
  }

  /** Sentences of plain text that follow the summary. */
  details(): string[] {
    const { status, gap, stats } = this.solution;
    const { served, isProductLong, geometricMean } = this.value;
    const leftOut = this.utilities.flatMap((utility, agent) => (isZero(utility) ? [agent] : []));
    const isWeighted = this.problem.agents.some(({ entitlement }) => entitlement > 1);
    const why = this.isOptimal ? "No allocation serves more agents." : "";
    const mean = leftOut.length > 0 ? "The served agents' geometric mean" : "The geometric mean of the utilities";
    return [
      leftOut.length > 0 && `Left out: ${agentList(this.problem, leftOut)}. ${why}`.trim(),
      isWeighted && "Each utility counts to the power of its agent's entitlement.",
      served > 0 && !isProductLong && `${mean} is ${roundedNumber(geometricMean)}.`,
      !this.isOptimal && gap !== null && "The gap is how much higher the geometric mean could still be.",
      gap === null && leftOut.length > 0 && "Another allocation may serve more agents.",
      status === "time-limit" && "A longer time limit may find a better allocation, or prove this one.",
      status === "memory-limit" && "The textbook search keeps every open node; the auto algorithm does not.",
      `The search took ${durationText(stats.milliseconds)} (${stats.algorithm}, ${counted(stats.nodes, "node")}).`,
    ].filter((sentence) => sentence !== false);
  }
}
