// The best allocation known for a whole problem, kept as one incumbent for each of its independent parts.
import { type Allocation, NOBODY } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import { Incumbent } from "../incumbent";
import { type Part, splitIntoParts } from "../market/parts";
import { gifts } from "../rules";
import type { Standing } from "../search";
import type { Watch } from "../watch";
import { takeTurns } from "./greedy";

export class Guess {
  /** The smallest first. */
  readonly parts: readonly (Part & { readonly incumbent: Incumbent })[];

  constructor(private readonly problem: Problem) {
    this.parts = splitIntoParts(problem)
      .map((part) => ({
        ...part,
        incumbent: new Incumbent(
          part.problem,
          part.items.map(() => NOBODY),
        ),
      }))
      .sort((a, b) => a.incumbent.size - b.incumbent.size);
  }

  takeTurns(watch: Watch): void {
    for (const { problem, incumbent } of this.parts) takeTurns(problem, incumbent, watch);
  }

  allocation(): Allocation {
    const allocation = gifts(this.problem);
    for (const { agents, items, incumbent } of this.parts) {
      incumbent.allocation.forEach((owner, item) => {
        if (owner !== NOBODY) allocation[items[item]] = agents[owner];
      });
    }
    return allocation;
  }

  score(): Omit<Standing, "room"> {
    const total = (figure: "served" | "value" | "shares") =>
      this.parts.reduce((sum, { incumbent }) => sum + incumbent[figure], 0);
    return { served: total("served"), value: total("value"), shares: total("shares") };
  }
}
