// Bounds the profit that an agent can still add, given for each free item a gain that overstates what it brings.
//
// For any slope t, e·log U ≤ intercept(t) + t·U, since a concave function lies under its tangents. That makes the
// profit linear in the items: at most intercept(t) + t·utility + the sum of the positive terms t·gain − price.
import { largest, roundingError } from "../numbers";
import { bit, type Doubles, doubles, type Int, type Ints } from "../platform";

export class Tangent {
  slope: number = 0;
  /** What an item pays for one of the agent's places, when a limit makes them scarce. */
  rent: number = 0;
  /** The most profit, before the price of the items already taken. */
  bound: number = 0;
  private linear: number = 0;
  private readonly keys: Doubles;
  private readonly loads: Doubles;

  constructor(
    private readonly entitlement: number,
    private readonly step: number,
    private readonly gains: Doubles,
    private readonly prices: Doubles,
    private readonly terms: Int,
  ) {
    this.keys = doubles(gains.length);
    this.loads = doubles(gains.length);
  }

  /** Any slope gives a valid bound; this looks for the lowest. The gains of `free[0..count)` must be positive. */
  fit(utility: number, free: Ints, count: Int, places: Int): void {
    let low = this.slopeWithoutLimit(utility, free, count);
    const reach = this.evaluate(low, utility, free, count, places);
    if (this.rent === 0) return;
    // With places scarce the agent reaches less, so the best slope is steeper, though not beyond this.
    let high = this.entitlement / reach;
    for (let round = 0, slope = high; round < 4 && high > 1.02 * low; round++, slope = Math.sqrt(low * high)) {
      const wanted = this.entitlement / this.evaluate(slope, utility, free, count, places);
      low = wanted > slope ? slope : Math.max(low, wanted);
      high = wanted > slope ? Math.min(high, wanted) : slope;
    }
  }

  /**
   * The most that the added items can cost if their profit is to reach `floor`. At cost c, t·U ≤ linear + c; with
   * 1 + z = (linear + c)/e, the profit falls e·(z − log(1 + z)) short of the peak, and z − log(1 + z) ≤ s needs z ≤ s + √(2s).
   */
  mostCost(floor: number): number {
    const entitlement = this.entitlement;
    const slope = this.slope;
    const linear = this.linear;
    const slack = Math.max(0, Math.log(entitlement / slope) - 1 + (linear - floor) / entitlement) + 1e-9;
    return entitlement * (Math.log(entitlement / slope) + Math.sqrt(2 * slack)) - floor;
  }

  /** Sets the bound for the slope, and returns about the utility that it counts on. */
  private evaluate(slope: number, utility: number, free: Ints, count: Int, places: Int): number {
    const gains = this.gains;
    const prices = this.prices;
    const keys = this.keys;
    const entitlement = this.entitlement;
    const step = this.step;
    let positive = 0;
    let linear = slope * utility;
    for (let index = 0; index < count; index++) {
      const term = slope * gains[free[index]] - prices[free[index]];
      linear += (term + Math.abs(term)) / 2;
      keys[positive] = term;
      positive += bit(term > 0);
    }
    let reach = utility;
    this.rent = 0;
    if (positive > places) {
      const rent = (this.rent = largest(keys, positive, places));
      linear = slope * utility + rent * places;
      for (let index = 0, left = places; index < count; index++) {
        const term = slope * gains[free[index]] - prices[free[index]];
        if (term < rent) continue;
        linear += term - rent;
        if (left-- > 0) reach += gains[free[index]];
      }
    } else if (places < count) reach = entitlement / slope;
    // Utilities are whole steps, so the line need only pass above the two next to the point of contact.
    const below = step * Math.max(1, Math.floor(entitlement / (slope * step)));
    const intercept =
      entitlement * Math.log(below) -
      slope * below +
      Math.max(0, entitlement * Math.log1p(step / below) - slope * step);
    this.slope = slope;
    this.linear = linear;
    this.bound = intercept + linear + roundingError(this.terms, linear);
    return reach;
  }

  /** The slope t at which buying every item with price < t·gain gives the utility e/t, found as in quickselect. */
  private slopeWithoutLimit(utility: number, free: Ints, count: Int): number {
    const gains = this.gains;
    const prices = this.prices;
    const keys = this.keys;
    const loads = this.loads;
    const entitlement = this.entitlement;
    for (let index = 0; index < count; index++) {
      loads[index] = gains[free[index]];
      keys[index] = prices[free[index]] / loads[index];
    }
    while (count > 0) {
      const pivot = keys[count >> 1];
      let below = utility;
      let equal = 0.0;
      for (let index = 0; index < count; index++) {
        below += loads[index] * bit(keys[index] < pivot);
        equal += loads[index] * bit(keys[index] === pivot);
      }
      const isSteep = pivot * below > entitlement;
      if (!isSteep && pivot * (below + equal) >= entitlement) return pivot;
      if (!isSteep) utility = below + equal;
      let kept = 0;
      const side = isSteep ? -1.0 : 1.0;
      for (let index = 0; index < count; index++) {
        const key = keys[index];
        keys[kept] = key;
        loads[kept] = loads[index];
        kept += bit(side * key > side * pivot);
      }
      count = kept;
    }
    return entitlement / utility;
  }
}
