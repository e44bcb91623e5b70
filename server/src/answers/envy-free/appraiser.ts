// One agent's goals over the columns of the program: what its own bundle is worth, and what another's is at least worth.
import { commonDivisor, type Decimal, logarithm, toNumber, unitsAt } from "../../auction/decimal";
import type { Goal } from "../../auction/problem";
import { choicesOf, totalWeight } from "../../auction/valuation";
import { row, type Term, Variable } from "./linear-program";

/** With more units than this in all, the program's tolerance cannot tell one utility from the next. */
const MOST_UNITS = 2 ** 28;

interface LotGoal {
  readonly lots: readonly number[];
  readonly weight: number;
  /** The same for any agent's goal of these lots. */
  readonly key: string;
}

export class Appraiser {
  /** The utility, scaled to at most 1. */
  readonly utility: Variable;
  /** 1 if the utility is positive. */
  readonly served: Variable;
  /** The logarithm of the utility as the user wrote it, or 0 if it is not served. */
  readonly log: Variable;
  /** For each goal that is not just a plain item, its weight and a column that is 1 if it counts. */
  readonly counting: Term[] = [];
  /** The same columns, by their goals' keys. */
  private readonly countingByKey = new Map<string, Variable>();
  readonly rows: Variable[] = [];
  /** What each lot's items are worth by themselves. */
  readonly plain: readonly LotGoal[];
  /** The other goals, by choice. A goal that stands alone is a choice of one. */
  readonly choices: LotGoal[][];
  /** What the empty bundle is worth. */
  private readonly floor: number;
  private readonly lightest: number;
  private readonly unit: Decimal;
  /** The logarithm of what a scaled utility of 1 stands for. */
  private readonly logScale: number;

  /** `lotOf` is -1 for an item that another stands for. `held` is the agent's column for each lot. */
  constructor(
    goals: readonly Goal[],
    lotOf: readonly number[],
    private readonly held: readonly Variable[],
    mustServe: boolean,
  ) {
    const unit = (this.unit = commonDivisor(goals.map(({ weight }) => weight)));
    const unitsOf = (weight: Decimal) =>
      toNumber({ units: unitsAt(weight, unit.scale) / (unit.units || 1n), scale: 0 });
    const total = unitsOf(totalWeight(goals));
    // A power of two, so that scaling rounds nothing.
    const step = 2 ** -Math.ceil(Math.log2(total + 1));
    this.logScale = total > 0 ? logarithm(unit) - Math.log(step) : 0;
    this.lightest = goals.reduce((least, { weight }) => Math.min(least, step * unitsOf(weight)), 1);
    this.utility = new Variable(0, total * step, total <= MOST_UNITS ? step : 0);
    this.served = new Variable(mustServe ? 1 : 0, 1, 1);
    const logs = [this.lightest, 1].map((utility) => Math.log(utility) + this.logScale);
    this.log = new Variable(Math.min(0, logs[0]) - 1, Math.max(0, logs[1]) + 1, 0);

    const scaled = goals
      .map(({ cube, weight, choice }) => ({
        lots: cube.map((item) => lotOf[item]),
        weight: step * unitsOf(weight),
        key: cube.join(),
        choice,
      }))
      .filter(({ lots }) => !lots.includes(-1));
    const isPlain = ({ lots, choice }: (typeof scaled)[number]) => lots.length === 1 && choice === undefined;
    this.plain = scaled.filter(isPlain);
    this.choices = choicesOf(scaled.filter((goal) => !isPlain(goal)));
    this.floor = this.choices.flat().reduce((sum, { lots, weight }) => sum + (lots.length === 0 ? weight : 0), 0);

    const terms = this.plain.map(({ lots, weight }): Term => [weight, held[lots[0]]]);
    for (const choice of this.choices) this.addChoice(choice, held);
    this.rows.push(
      row([...terms, ...this.counting, [-1, this.utility]], 0, 0),
      row(
        [
          [1, this.utility],
          [-this.lightest, this.served],
        ],
        0,
        Infinity,
      ),
      row(
        [
          [1, this.utility],
          [-this.utility.upper, this.served],
        ],
        -Infinity,
        0,
      ),
    );
  }

  /** The exact utility that a scaled one stands for. Only for a utility that has a step. */
  exact(utility: number): Decimal {
    return { units: this.unit.units * BigInt(Math.round(utility / this.utility.step)), scale: this.unit.scale };
  }

  /** The logarithm is concave, so at every whole utility it lies under the line through two neighbouring ones. */
  logCut(tolerance: number): Variable | undefined {
    const { utility, served, log } = this;
    const { step } = utility;
    const near = Math.max(this.lightest, served.value > 0 ? Math.min(1, utility.value / served.value) : 1);
    const at = step > 0 ? step * Math.floor(near / step) : near;
    const slope = step > 0 ? Math.log1p(step / at) / step : 1 / at;
    const offset = Math.log(at) + this.logScale - slope * at;
    if (log.value - slope * utility.value - offset * served.value <= tolerance) return undefined;
    return row(
      [
        [1, log],
        [-slope, utility],
        [-offset, served],
      ],
      -Infinity,
      0,
    );
  }

  /** By how much the program's point makes the agent envy another, who has `ratio` times its entitlement. */
  envy(other: Appraiser, ratio: number): number {
    const { held } = other;
    let worth = 0;
    for (const { lots, weight } of this.plain) worth += weight * held[lots[0]].value;
    for (const choice of this.choices) worth += choice.reduce((most, goal) => Math.max(most, other.meets(goal)), 0);
    return worth - this.pardon(ratio) - ratio * this.utility.value;
  }

  /** A bundle is worth at least one goal of each choice, each of which is worth at least what `meets` says. */
  envyCut(other: Appraiser, ratio: number): Variable {
    const { held } = other;
    const terms = this.plain.map(({ lots, weight }): Term => [weight, held[lots[0]]]);
    let most = this.pardon(ratio);
    for (const choice of this.choices) {
      const best = choice.reduce((best, goal) => (other.meets(goal) > other.meets(best) ? goal : best));
      if (other.meets(best) <= 0) continue;
      const counts = other.countingByKey.get(best.key);
      if (counts && other.meets(best) > met(best, held)) {
        terms.push([best.weight, counts]);
        continue;
      }
      for (const lot of best.lots) terms.push([best.weight, held[lot]]);
      most += best.weight * (best.lots.length - 1);
    }
    return row([...terms, [-ratio, this.utility]], -Infinity, most);
  }

  /** What anyone's goal is worth at least, in this agent's bundle. A set that it enjoys itself is plainly there. */
  private meets(goal: LotGoal): number {
    return Math.max(met(goal, this.held), goal.weight * (this.countingByKey.get(goal.key)?.value ?? 0));
  }

  /** A bundle that is worth no more than the empty one is not envied, however small its holder's entitlement. */
  private pardon(ratio: number): number {
    return this.floor * Math.max(0, 1 - ratio);
  }

  /** One goal of the choice counts at most, and it needs its items. */
  private addChoice(choice: readonly LotGoal[], held: readonly Variable[]): void {
    const counting = choice.map(() => new Variable(0, 1, 1));
    const needing = new Map<number, Term[]>();
    choice.forEach(({ lots }, goal) => {
      for (const lot of lots) needing.set(lot, [...(needing.get(lot) ?? [[-1, held[lot]]]), [1, counting[goal]]]);
    });
    for (const terms of needing.values()) this.rows.push(row(terms, -Infinity, 0));
    if (choice.length > 1)
      this.rows.push(
        row(
          counting.map((column) => [1, column]),
          -Infinity,
          1,
        ),
      );
    choice.forEach(({ weight, key }, goal) => {
      this.counting.push([weight, counting[goal]]);
      this.countingByKey.set(key, counting[goal]);
    });
  }
}

/** The goal's weight if all its items are held, and at most 0 if one is missing. */
function met({ lots, weight }: LotGoal, held: readonly Variable[]): number {
  let missing = 0;
  for (const lot of lots) missing += 1 - held[lot].value;
  return weight * (1 - missing);
}
