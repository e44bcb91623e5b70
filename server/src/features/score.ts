// The welfare of some utilities, to show and to compare. Entitlements can give the product millions of digits, which
// take seconds to work out, so logarithms stand in for it wherever they give the same answer.
import { compare, type Decimal, decimalText, isZero, logarithm, ONE } from "../auction/decimal";
import type { Problem } from "../auction/problem";
import { compareWelfare, geometricMean, welfare } from "../auction/welfare";
import { isLong, shortNumber, shortPower, withMean } from "../text/numbers";

/** A product of this many digits is written out within a millisecond. */
const MOST_EXACT_DIGITS = 10_000;
/** Far above the rounding error in a logarithm, for each unit of entitlement. */
const CLEAR_DIFFERENCE = 1e-9;

export class Score {
  readonly served: number = 0;
  /** Of the product over the served. */
  readonly logarithm: number = 0;
  readonly geometricMean: number;
  /** The product over the served, rounded if it is long. */
  readonly productText: string;
  readonly isProductLong: boolean;
  private readonly shares: number = 0;

  constructor(
    private readonly problem: Problem,
    readonly utilities: readonly Decimal[],
  ) {
    let digits = 0;
    for (const [agent, utility] of utilities.entries()) {
      if (isZero(utility)) continue;
      const { entitlement } = problem.agents[agent];
      this.served++;
      this.shares += entitlement;
      this.logarithm += entitlement * logarithm(utility);
      digits += entitlement * Math.max(Math.log10(Number(utility.units)), utility.scale);
    }
    this.geometricMean = geometricMean(problem, utilities);
    const exact = digits <= MOST_EXACT_DIGITS ? decimalText(welfare(problem, utilities).servedProduct) : undefined;
    this.productText = exact === undefined ? shortPower(this.logarithm / Math.LN10) : shortNumber(exact);
    this.isProductLong = exact === undefined || isLong(exact);
  }

  get servesAll(): boolean {
    return this.served === this.utilities.length;
  }

  get nashText(): string {
    return this.servesAll ? this.productText : "0";
  }

  get productWithMean(): string {
    return this.isProductLong ? withMean(this.productText, this.geometricMean) : this.productText;
  }

  get nashWithMean(): string {
    return this.servesAll ? this.productWithMean : "0";
  }

  /** Exact. Positive if this is the better one. */
  compare(other: Score): number {
    if (this.served !== other.served) return this.served - other.served;
    const difference = this.logarithm - other.logarithm;
    if (Math.abs(difference) > CLEAR_DIFFERENCE * (this.shares + other.shares)) return difference;
    const withoutCommonFactors = (own: readonly Decimal[], others: readonly Decimal[]) =>
      welfare(
        this.problem,
        own.map((utility, agent) => (compare(utility, others[agent]) === 0 ? ONE : utility)),
      );
    return compareWelfare(
      withoutCommonFactors(this.utilities, other.utilities),
      withoutCommonFactors(other.utilities, this.utilities),
    );
  }
}
