// One agent's goals over the columns of the program: what its bundle is worth, and the logarithm of that.
import { commonDivisor, type Decimal, logarithm, toNumber, unitsAt } from "../auction/decimal";
import type { Goal } from "../auction/problem";
import { choicesOf, totalWeight } from "../auction/valuation";
import { row, type Term, Variable } from "./variable";

/** With more units than this in all, the program's tolerance cannot tell one utility from the next. */
const MOST_UNITS = 2 ** 28;

export interface LotGoal {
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
  readonly countingByKey = new Map<string, Variable>();
  readonly rows: Variable[] = [];
  /** What each lot's items are worth by themselves. */
  readonly plain: readonly LotGoal[];
  /** The other goals, by choice. A goal that stands alone is a choice of one. */
  readonly choices: LotGoal[][];
  /** What the empty bundle is worth. */
  readonly floor: number;
  private readonly lightest: number;
  private readonly unit: Decimal;
  /** The logarithm of what a scaled utility of 1 stands for. */
  private readonly logScale: number;

  /** `lotOf` is -1 for an item that another stands for. `held` is the agent's column for each lot. */
  constructor(
    goals: readonly Goal[],
    lotOf: readonly number[],
    readonly held: readonly Variable[],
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
