// Hands agents to the kernel, as one list of numbers in the order in which kernel/bidders.ts reads them.
import { seatsOf } from "../../auction/allocation";
import { commonDivisor, toNumber, unitsAt } from "../../auction/decimal";
import type { Goal, Limit } from "../../auction/problem";
import { leastItems, mostItems } from "../../auction/rules";
import type { Context } from "../core/context";
import type { Kernel } from "../core/kernel";
import { ALONE, type Bidders } from "../kernel/bidders";
import type { Market } from "./market";

/** Stands for any larger count, and for no limit. */
const COUNTLESS = 1e9;

class Tape {
  readonly numbers: number[] = [];
  private readonly choices = new Map<number, number>();

  list(entries: readonly number[]): void {
    const { numbers } = this;
    numbers.push(entries.length);
    for (let index = 0; index < entries.length; index++) numbers.push(entries[index]);
  }

  goal({ cube, choice }: Pick<Goal, "cube" | "choice">, weight: number, steps: number): void {
    const { numbers, choices } = this;
    if (choice !== undefined && !choices.has(choice)) choices.set(choice, choices.size);
    numbers.push(weight, steps, choice === undefined ? ALONE : (choices.get(choice) ?? ALONE), cube.length);
    for (let index = 0; index < cube.length; index++) numbers.push(cube[index]);
  }

  /** After a bidder's goals. */
  groups(limits: readonly Limit[]): void {
    const groups = limits.filter(({ items }) => items);
    this.numbers.push(this.choices.size, groups.length);
    if (this.choices.size > 0) this.choices.clear();
    for (const { least, most, items } of groups) {
      this.numbers.push(Math.min(least, COUNTLESS), Math.min(most, COUNTLESS));
      this.list(items ?? []);
    }
  }
}

export function biddersOf(kernel: Kernel, { owners, bidders }: Market): Bidders {
  const tape = new Tape();
  tape.list(owners.map(() => 0));
  tape.list(owners.map(() => 1));
  tape.numbers.push(bidders.length);
  for (const { agents, entitlement, base, step, capacity, goals, groups } of bidders) {
    tape.numbers.push(agents.length, entitlement, base, step, 0, Math.min(capacity, COUNTLESS), 0, goals.length);
    for (let goal = 0; goal < goals.length; goal++) tape.goal(goals[goal], goals[goal].weight, 0);
    tape.groups(groups);
  }
  return new kernel.Bidders(tape.numbers);
}

const known = new WeakMap<Context, Bidders>();

/** The part's problem, with each agent a bidder of its own. */
export function agentsOf(context: Context): Bidders {
  const agents = known.get(context) ?? new (context.kernel().Bidders)(written(context));
  known.set(context, agents);
  return agents;
}

function written({ problem, incumbent }: Context): number[] {
  const tape = new Tape();
  for (const end of ["least", "most"] as const)
    tape.list(problem.items.map((_, item) => Math.min(seatsOf(problem, item)[end], COUNTLESS)));
  tape.numbers.push(problem.agents.length);
  problem.agents.forEach((agent, index) => {
    const { entitlement, forbidden, goals, limits } = agent;
    const weights = incumbent.weights[index];
    const unit = goals.length > 0 ? commonDivisor(goals.map(({ weight }) => weight)) : { units: 1n, scale: 0 };
    const step = toNumber(unit);
    const huge: bigint[] = [];
    const stepsOf = (goal: number): number => {
      const steps = unitsAt(goals[goal].weight, unit.scale) / unit.units;
      if (steps <= Number.MAX_SAFE_INTEGER) return Number(steps);
      return -(huge.indexOf(steps) + 1 || huge.push(steps));
    };
    tape.numbers.push(1, entitlement, 0, step, Math.min(leastItems(agent), COUNTLESS));
    tape.numbers.push(Math.min(mostItems(agent), COUNTLESS));
    tape.list(forbidden);
    tape.numbers.push(goals.length);
    for (let goal = 0; goal < goals.length; goal++) {
      const isPlain = unit.scale === 0 && weights[goal] <= Number.MAX_SAFE_INTEGER;
      tape.goal(goals[goal], weights[goal], isPlain ? weights[goal] / step : stepsOf(goal));
    }
    tape.groups(limits);
  });
  return tape.numbers;
}
