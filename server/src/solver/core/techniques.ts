// Every technique that the search can do without: the models that it is sound for, its switch, and its account.
// A technique opts in to each trait, so a new kind of rule turns all of them off until someone has looked.
import type { Problem } from "../../auction/problem";
import { hasMinimums, hasSeats } from "../../auction/rules";
import type { TechniqueUse } from "../../auction/solution";
import { hasAlternatives } from "../../auction/valuation";
import type { Budget } from "./budget";

/** What a problem may have beyond single-item goals, entitlements and one seat an item. */
export type Trait = "cubes" | "alternatives" | "size-limits" | "group-limits" | "seats" | "minimums";

const ONE_SEAT = ["cubes", "alternatives", "size-limits", "group-limits"] as const;
const EVERY_TRAIT = [...ONE_SEAT, "seats", "minimums"] as const;

const SUPPORTS = {
  webassembly: EVERY_TRAIT,
  // Presolve. Minimums tie all agents together, since anyone may have to fill a seat.
  parts: [...ONE_SEAT, "seats"],
  "twin-agents": ONE_SEAT,
  "uncontested-items": ["cubes", "alternatives", "size-limits"],
  // Engines that go before the general ones.
  "item-search": [],
  "lot-search": EVERY_TRAIT,
  "compact-search": EVERY_TRAIT,
  "conflict-search": ONE_SEAT,
  // Prices and bounds.
  "divisible-prices": ["size-limits"],
  "bundle-lists": ONE_SEAT,
  "item-dominance": ["cubes", "alternatives", "size-limits"],
  enumeration: ONE_SEAT,
  leftovers: ["cubes", "alternatives"],
  "priced-cuts": ONE_SEAT,
  "cover-cuts": ONE_SEAT,
  residues: ONE_SEAT,
  "item-classes": EVERY_TRAIT,
  "strong-branching": EVERY_TRAIT,
  // Heuristics.
  turns: EVERY_TRAIT,
  rounding: EVERY_TRAIT,
  "local-search": ["cubes", "size-limits", "group-limits"],
  annealing: ["cubes", "size-limits", "group-limits"],
  packing: ONE_SEAT,
  polishing: EVERY_TRAIT,
  rebalancing: EVERY_TRAIT,
  "cyclic-exchange": ["size-limits"],
  breakout: ONE_SEAT,
} as const satisfies Record<string, readonly Trait[]>;

export type Technique = keyof typeof SUPPORTS;
export const TECHNIQUES = Object.keys(SUPPORTS) as readonly Technique[];

export class Techniques {
  /** `accounts` is shared by all the parts of one solve. */
  constructor(
    readonly traits: ReadonlySet<Trait>,
    private readonly without: readonly Technique[],
    private readonly budget: Budget,
    readonly accounts: Record<string, TechniqueUse> = {},
  ) {}

  /** The same switches and accounts, for another problem. */
  for(problem: Problem): Techniques {
    return new Techniques(traitsOf(problem), this.without, this.budget, this.accounts);
  }

  isOn(technique: Technique): boolean {
    const supported: readonly Trait[] = SUPPORTS[technique];
    for (const trait of this.traits) if (!supported.includes(trait)) return false;
    return !this.without.includes(technique);
  }

  /** Runs the technique if it is on. Its work includes that of the techniques which it calls. */
  use<Result>(
    technique: Technique,
    run: () => Result,
    isWin: (result: Result) => boolean = Boolean,
  ): Result | undefined {
    if (!this.isOn(technique)) return undefined;
    const account = (this.accounts[technique] ??= { calls: 0, work: 0, wins: 0 });
    const before = this.budget.work;
    account.calls++;
    try {
      const result = run();
      if (isWin(result)) account.wins++;
      return result;
    } finally {
      account.work += this.budget.work - before;
    }
  }
}

export function traitsOf(problem: Problem): Set<Trait> {
  const { agents } = problem;
  const has: Record<Trait, boolean> = {
    cubes: agents.some(({ goals }) => goals.some(({ cube }) => cube.length > 1)),
    alternatives: agents.some(({ goals }) => hasAlternatives(goals)),
    "size-limits": agents.some(({ limits }) => limits.some(({ items }) => !items)),
    "group-limits": agents.some(({ limits }) => limits.some(({ items }) => items)),
    seats: hasSeats(problem),
    minimums: hasMinimums(problem),
  };
  return new Set(EVERY_TRAIT.filter((trait) => has[trait]));
}
