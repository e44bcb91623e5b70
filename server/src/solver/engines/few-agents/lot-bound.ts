// The bound of a node, and what each taker of each lot would take off it. It holds for any rates and fees, but an agent
// without an upper limit has no fee above 0.
//
// An agent pays its rate for each unit that it gains, and is charged its fee for each place that it fills. Its profit is
// e·log(utility + gain) − rate·gain, which is concave, so lots that are each heavier than its best gain cost it at least
// the sum of what each costs alone. A bid is rate·weight, less the fees and that cost. An allocation is then worth at
// most the highest bids, the best profits, and the fees for all places, or if they are negative for the items needed.
import { roundingError } from "../../kernel/numbers";
import { firstOf } from "./lots";
import type { Remainder } from "./remainder";

export class LotBound {
  /** Laid out as the weights are: by how much each taker's bid is below the highest. */
  readonly losses: Float64Array;
  /** By agent. */
  readonly gains: Float64Array;

  constructor(private readonly remainder: Remainder) {
    const { agents, size } = remainder.estate;
    this.losses = new Float64Array(size * (agents + 1));
    this.gains = new Float64Array(agents);
  }

  /** `terms` has a rate for each agent, then a fee for each. */
  at(terms: Float64Array): number {
    const { remainder, losses, gains } = this;
    const { open, count, takers, utilities, needs, places } = remainder;
    const { agents, entitlements, offset } = remainder.estate;
    const { weights, sizes } = remainder.lots;
    let bound = offset;
    let magnitude = Math.abs(offset);
    for (let agent = 0; agent < agents; agent++) {
      const gain = (gains[agent] = remainder.bestGain(agent, terms[agent]));
      const value = entitlements[agent] * Math.log(utilities[agent] + gain);
      const fees = terms[agents + agent] * (terms[agents + agent] > 0 ? places[agent] : needs[agent]);
      bound += value - terms[agent] * gain + fees;
      magnitude += value + Math.abs(terms[agent]) * (utilities[agent] + gain) + Math.abs(fees);
    }
    for (let index = 0; index < count; index++) {
      const lot = open[index];
      const row = lot * (agents + 1);
      let price = -Infinity;
      let largest = 0;
      for (let rest = takers[lot]; rest; rest &= rest - 1) {
        const taker = firstOf(rest);
        let bid = 0;
        if (taker < agents) {
          const weight = weights[row + taker];
          const gain = gains[taker];
          const fees = terms[agents + taker] * sizes[lot];
          bid = terms[taker] * Math.min(weight, gain);
          if (weight > gain) bid += entitlements[taker] * Math.log1p((weight - gain) / (utilities[taker] + gain));
          largest = Math.max(largest, Math.abs(bid) + Math.abs(fees));
          bid -= fees;
        }
        losses[row + taker] = bid;
        if (bid > price) price = bid;
      }
      for (let rest = takers[lot]; rest; rest &= rest - 1)
        losses[row + firstOf(rest)] = price - losses[row + firstOf(rest)];
      bound += price;
      magnitude += largest;
    }
    return bound + roundingError(count + 3 * agents, magnitude);
  }
}
