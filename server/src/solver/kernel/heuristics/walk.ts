// Goes through all the goals again and again, makes their moves, and remembers the best allocation on the way.
import type { Bidders } from "../bidders";
import { scatter } from "../numbers";
import { copy, type Doubles, doubles, type Int, type Ints, ints, type Meter, toInt } from "../platform";
import { LEAST_GAIN } from "../tolerances";
import { Moves } from "./moves";

const LUCK_LEVELS = 1024;

export class Walk {
  private readonly moves: Moves;
  private readonly best: Ints;
  /** How far the value is above that of `best`. */
  private lead: number = 0;
  /** The logarithms of evenly spread chances, once they are needed. */
  private luck: Doubles = doubles(0);
  private roll: Int = 0;

  /** `swaps` is that of the moves. */
  constructor(
    agents: Bidders,
    swaps: boolean,
    private readonly budget: Meter,
  ) {
    this.moves = new Moves(agents, swaps, budget);
    this.best = ints(agents.items);
  }

  startFrom(owners: Int[]): void {
    this.moves.holdings.adopt(owners);
    this.remember();
  }

  /** The best since the start. */
  owners(): Int[] {
    return this.moves.holdings.owners(this.best);
  }

  /** Above a temperature of 0 it also makes moves that lose, the more readily the less they lose. True if any was made. */
  sweep(temperature: number): boolean {
    const holdings = this.moves.holdings;
    if (temperature > 0 && this.luck.length === 0) {
      this.luck = doubles(LUCK_LEVELS);
      for (let level = 0; level < LUCK_LEVELS; level++) this.luck[level] = Math.log((level + 0.5) / LUCK_LEVELS);
    }
    let hasMoved = false;
    for (let goal = 0; goal < holdings.lacking.length; goal++) {
      if (holdings.lacking[goal] === 0) continue;
      this.roll = (this.roll + 1) & 0xfffffff;
      const least = temperature > 0 ? temperature * this.luck[toInt(scatter(this.roll) * LUCK_LEVELS)] : LEAST_GAIN;
      if (!this.moves.tryGoal(goal, least)) continue;
      hasMoved = true;
      this.lead += holdings.change;
      if (this.lead > LEAST_GAIN) this.remember();
    }
    this.budget.spend(holdings.lacking.length);
    return hasMoved;
  }

  private remember(): void {
    copy(this.best, this.moves.holdings.granted);
    this.lead = 0;
  }
}
