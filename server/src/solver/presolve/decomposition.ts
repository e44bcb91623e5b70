// The best allocation known for a whole problem, kept as one incumbent for each of its independent parts.
import type { Allocation } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import type { Budget } from "../core/budget";
import type { Context } from "../core/context";
import { Incumbent } from "../core/incumbent";
import { kernelFor } from "../core/kernel";
import type { Standing } from "../core/standing";
import type { Techniques } from "../core/techniques";
import { foldRules } from "./fold-rules";
import { narrowTo, type Part, partOf, rivals, wholePart } from "./parts";

export class Decomposition {
  /** The smallest first. */
  readonly parts: readonly (Part & Context)[] = [];
  /** Whether the given items break a rule by themselves. There are no parts then. */
  readonly isContradictory: boolean;

  constructor(
    private readonly problem: Problem,
    budget: Budget,
    techniques: Techniques,
  ) {
    const folded = foldRules(problem);
    this.isContradictory = !folded;
    if (!folded) return;
    const groups = techniques.for(folded).use(
      "parts",
      () => rivals(folded),
      ({ length }) => length > 1,
    );
    this.parts = (groups?.map((agents) => partOf(folded, agents)) ?? [wholePart(folded)])
      .map((part) => {
        const incumbent = new Incumbent(part.problem);
        const own = techniques.for(part.problem);
        return { ...part, incumbent, budget, techniques: own, kernel: kernelFor(incumbent.size, budget, own) };
      })
      .sort((a, b) => a.incumbent.size - b.incumbent.size);
  }

  offer(allocation: Allocation): void {
    for (const part of this.parts) part.incumbent.offer(narrowTo(part, allocation));
  }

  allocation(): Allocation | undefined {
    if (this.score().served < 0) return undefined;
    const bundles = this.problem.agents.map(({ given }) => [...given]);
    for (const { agents, items, incumbent } of this.parts)
      incumbent.allocation.forEach((bundle, agent) =>
        bundle.forEach((item) => bundles[agents[agent]].push(items[item])),
      );
    return bundles.map((bundle) => bundle.sort((a, b) => a - b));
  }

  score(parts = this.parts): Omit<Standing, "room"> {
    const total = (figure: "served" | "value" | "entitlements") =>
      parts.reduce((sum, { incumbent }) => sum + incumbent[figure], 0);
    const isWhole = !this.isContradictory && parts.every(({ incumbent }) => incumbent.served >= 0);
    return { served: isWhole ? total("served") : -1, value: total("value"), entitlements: total("entitlements") };
  }
}
