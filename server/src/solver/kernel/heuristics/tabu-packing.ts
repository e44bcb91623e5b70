// Serves many agents with one goal each, by tabu search: takes the goal that gains most over those that it clashes with,
// even at a loss, and bars the goals that it pushed out from coming straight back.
import { type Bidders, type Goal, NOBODY } from "../bidders";
import { emptyLists, packedDoubles } from "../lists";
import { Columns } from "../lp/columns";
import { scatter } from "../numbers";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter, toInt } from "../platform";

/** The logarithm of a goal's weight may count this much against serving one agent. */
const PREFERENCE = 0.1;
/** A goal that was pushed out is barred for up to this many steps. */
const TENURE = 10;
const STEPS_BETWEEN_KICKS = 100;
const FOR_GOOD = 1 << 30;

export class TabuPacking {
  /** How many agents the best packing so far leaves without. */
  unserved: Int;
  private mostValue: number = 0;
  /** The options are the goals. Each leads with its agent's row, which comes after the items, and costs its value. */
  private readonly options: Columns;
  private readonly optionsAt: Int[][];
  /** By option, what its weight adds to its worth. */
  private readonly likings: Doubles;
  /** By option: 1 and its liking, less the same for each chosen option that it clashes with, itself included. */
  private readonly gains: Doubles;
  private readonly likingGains: Doubles;
  private readonly barredUntil: Ints;
  private readonly lastSeen: Ints;
  /** By row, the chosen option or -1. */
  private readonly holders: Ints;
  private without: Int;
  private value: number = 0;
  private step: Int = 0;
  private visit: Int = 0;

  /** `usual` is the logarithm of a usual utility, and the seed says how it kicks. */
  constructor(
    private readonly agents: Bidders,
    usual: number,
    private readonly seed: Int,
    private readonly budget: Meter,
  ) {
    const options = new Columns();
    const optionsAt = emptyLists(agents.items + agents.list.length);
    const likings: number[] = [];
    let needy = 0;
    for (let agent = 0; agent < agents.list.length; agent++) {
      const goals = agents.list[agent].goals;
      if (!isNeedy(goals)) continue;
      needy++;
      for (let goal = 0; goal < goals.length; goal++) {
        const logarithm = Math.log(goals[goal].weight);
        const option = options.add(agents.items + agent, agents.list[agent].entitlement * logarithm);
        for (let at = 0; at < goals[goal].cube.length; at++) options.push(goals[goal].cube[at]);
        for (let entry = options.start[option]; entry < options.start[option + 1]; entry++)
          optionsAt[options.rows[entry]].push(option);
        likings.push(Math.max(-0.4, Math.min(0.4, PREFERENCE * (logarithm - usual))));
      }
    }
    this.options = options;
    this.optionsAt = optionsAt;
    this.likings = packedDoubles(likings);
    this.likingGains = packedDoubles(likings);
    this.gains = doubles(likings.length).fill(1);
    this.barredUntil = ints(options.count);
    this.lastSeen = ints(options.count);
    this.holders = ints(optionsAt.length).fill(-1);
    this.unserved = this.without = needy;
  }

  /** Goes on to a better packing that leaves at most `mostUnserved` without. False if the work passed `end` first. */
  next(mostUnserved: Int, end: number): boolean {
    const options = this.options;
    while (this.budget.work < end && options.count > 0) {
      const step = ++this.step;
      this.budget.spend(options.count + 20);
      // Every so often a goal is forced in, to leave the neighbourhood.
      const next = step % STEPS_BETWEEN_KICKS === 0 ? toInt(scatter(this.seed + step) * options.count) : this.best();
      if (next < 0) continue;
      for (let entry = options.start[next]; entry < options.start[next + 1]; entry++) {
        const pushed = this.holders[options.rows[entry]];
        if (pushed < 0) continue;
        this.toggle(pushed, -1);
        this.barredUntil[pushed] = step + 2 + toInt(scatter(this.visit) * TENURE);
      }
      this.toggle(next, 1);
      this.barredUntil[next] = FOR_GOOD;
      if (this.without > this.unserved || (this.without === this.unserved && this.value <= this.mostValue + 1e-9))
        continue;
      this.unserved = this.without;
      this.mostValue = this.value;
      if (this.unserved <= mostUnserved) return true;
    }
    return false;
  }

  /** Of the packing that `next` has reached. */
  owners(): Int[] {
    const items = this.agents.items;
    const owners: Int[] = [];
    for (let item = 0; item < items; item++)
      owners.push(this.holders[item] < 0 ? NOBODY : this.options.lead(this.holders[item]) - items);
    return owners;
  }

  private best(): Int {
    const gains = this.gains;
    const likingGains = this.likingGains;
    // Heeding the weights finds better products, but ignoring them finds the most agents up to a hundred times as soon.
    const heed = 2 * (this.step % STEPS_BETWEEN_KICKS) < STEPS_BETWEEN_KICKS ? 0.0 : 1.0;
    let best = -1;
    let bestGain = -Infinity;
    for (let option = 0, count = gains.length; option < count; option++) {
      const gain = gains[option] + heed * likingGains[option];
      if (gain <= bestGain || this.barredUntil[option] > this.step) continue;
      best = option;
      bestGain = gain;
    }
    return best;
  }

  private toggle(option: Int, sign: Int): void {
    const options = this.options;
    const gains = this.gains;
    const lastSeen = this.lastSeen;
    const visit = ++this.visit;
    const likingGains = this.likingGains;
    const change = this.likings[option] * sign;
    this.without -= sign;
    this.value += options.cost[option] * sign;
    for (let entry = options.start[option]; entry < options.start[option + 1]; entry++) {
      const others = this.optionsAt[options.rows[entry]];
      this.holders[options.rows[entry]] = sign > 0 ? option : -1;
      for (let at = 0, count = others.length; at < count; at++) {
        const other = others[at];
        if (lastSeen[other] === visit) continue;
        lastSeen[other] = visit;
        gains[other] -= sign;
        likingGains[other] -= change;
      }
      this.budget.spend(2 * others.length);
    }
  }
}

/** Whether the agent is unserved without items. */
function isNeedy(goals: Goal[]): boolean {
  for (let goal = 0; goal < goals.length; goal++) if (goals[goal].cube.length === 0) return false;
  return true;
}
