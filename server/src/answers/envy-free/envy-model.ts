// The integer program without envy: no agent prefers another's bundle, and no item is kept back to achieve that.
import { has, union } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import type { Appraiser, LotGoal } from "../../milp/appraiser";
import { FEASIBILITY } from "../../milp/linear-program";
import { dealOut } from "../../milp/lots";
import { Model } from "../../milp/model";
import { row, type Term, type Variable } from "../../milp/variable";
import { giving, holdings } from "../pins";

export class EnvyModel extends Model {
  override get work(): number {
    return super.work + 4 * this.columns.length * this.held.length;
  }

  /** Adds each agent's worst envy. */
  override brokenRows(tolerance: number): Variable[] {
    const { appraisers } = this;
    const { agents } = this.problem;
    const broken = super.brokenRows(tolerance);
    appraisers.forEach((own, agent) => {
      const ratio = (other: number) => agents[other].entitlement / agents[agent].entitlement;
      let envied = -1;
      let most = 10 * FEASIBILITY;
      for (let other = 0; other < agents.length; other++) {
        const amount = other === agent ? 0 : envy(own, appraisers[other], ratio(other));
        if (amount > most) [envied, most] = [other, amount];
      }
      if (envied >= 0) broken.push(envyCut(own, appraisers[envied], ratio(envied)));
    });
    return broken;
  }

  /** The problem with the columns' bounds as gifts and bans, as far as those can say them. Undefined if they clash. */
  pinned(): Problem | undefined {
    const { problem, lots, held } = this;
    const least = held.map((own) => own.map(({ lower }) => lower));
    const agents = problem.agents.map((rules, agent) => {
      const barred = lots.filter((_, lot) => held[agent][lot].upper === 0).flat();
      return {
        ...rules,
        forbidden: union(
          rules.forbidden,
          barred.sort((a, b) => a - b),
        ),
      };
    });
    return giving({ ...problem, agents }, holdings(dealOut(lots, least, this.reference)));
  }

  /** An item without a seats rule stays with nobody only if each agent is barred from it, or has a full limit on it. */
  protected override supplyRows(lot: number): Variable[] {
    const { length, 0: item } = this.lots[lot];
    if (this.problem.seats[item]) return super.supplyRows(lot);
    const holders = this.holders(lot);
    const excuses = this.problem.agents.flatMap(({ forbidden, limits }, agent) => {
      const upper = limits.filter(({ items, most }) => most < Infinity && (!items || has(items, item)));
      if (has(forbidden, item) || upper.some(({ most }) => most === 0)) return [];
      return [upper.flatMap((limit) => this.countedBy(limit, agent, length / limit.most))];
    });
    if (excuses.some((terms) => terms.length === 0)) return [row(holders, length, length)];
    return [...super.supplyRows(lot), ...excuses.map((terms) => row([...holders, ...terms], length, Infinity))];
  }
}

/** By how much the program's point makes an agent envy another, who has `ratio` times its entitlement. */
function envy(own: Appraiser, other: Appraiser, ratio: number): number {
  let worth = 0;
  for (const { lots, weight } of own.plain) worth += weight * other.held[lots[0]].value;
  for (const choice of own.choices) worth += choice.reduce((most, goal) => Math.max(most, meets(other, goal)), 0);
  return worth - pardon(own, ratio) - ratio * own.utility.value;
}

/** A bundle is worth at least one goal of each choice, each of which is worth at least what `meets` says. */
function envyCut(own: Appraiser, other: Appraiser, ratio: number): Variable {
  const { held } = other;
  const terms = own.plain.map(({ lots, weight }): Term => [weight, held[lots[0]]]);
  let most = pardon(own, ratio);
  for (const choice of own.choices) {
    const best = choice.reduce((best, goal) => (meets(other, goal) > meets(other, best) ? goal : best));
    if (meets(other, best) <= 0) continue;
    const counts = other.countingByKey.get(best.key);
    if (counts && meets(other, best) > met(best, held)) {
      terms.push([best.weight, counts]);
      continue;
    }
    for (const lot of best.lots) terms.push([best.weight, held[lot]]);
    most += best.weight * (best.lots.length - 1);
  }
  return row([...terms, [-ratio, own.utility]], -Infinity, most);
}

/** What anyone's goal is worth at least, in this agent's bundle. A set that it enjoys itself is plainly there. */
function meets({ held, countingByKey }: Appraiser, goal: LotGoal): number {
  return Math.max(met(goal, held), goal.weight * (countingByKey.get(goal.key)?.value ?? 0));
}

/** A bundle that is worth no more than the empty one is not envied, however small its holder's entitlement. */
function pardon({ floor }: Appraiser, ratio: number): number {
  return floor * Math.max(0, 1 - ratio);
}

/** The goal's weight if all its items are held, and at most 0 if one is missing. */
function met({ lots, weight }: LotGoal, held: readonly Variable[]): number {
  let missing = 0;
  for (const lot of lots) missing += 1 - held[lot].value;
  return weight * (1 - missing);
}
