// What the search for the envy-free allocations that serve a given number of agents has to beat.
import type { Allocation } from "../../auction/allocation";
import type { Decimal } from "../../auction/decimal";
import type { Standard } from "../../milp/branch-and-cut";
import type { Incumbent } from "./incumbent";

/** More than the rounding error in a sum of logarithms, as a part of its size. */
const ROUNDING = 1e-13;
/** After this many nodes whose bounds are within `NEGLIGIBLE` of the incumbent, such nodes are given up, as in the solver. */
const MOST_NEAR_TIES = 5000;
const NEGLIGIBLE = 1e-9;

export class EnvyFreeStandard implements Standard {
  private nearTies = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly served: number,
  ) {}

  /** By how much a node that was given up may be worth more than the incumbent. */
  get forgone(): number {
    return this.nearTies > MOST_NEAR_TIES ? NEGLIGIBLE : 0;
  }

  least(): number {
    const { best } = this.incumbent;
    return best?.served === this.served ? best.value - ROUNDING * (1 + Math.abs(best.value)) : -Infinity;
  }

  givesUp(bound: number): boolean {
    return bound - this.least() < NEGLIGIBLE && ++this.nearTies > MOST_NEAR_TIES;
  }

  isBeatenBy(utilities: readonly Decimal[]): boolean {
    return this.incumbent.isBeatenBy(utilities);
  }

  offer(allocation: Allocation): void {
    this.incumbent.offer(allocation);
  }
}
