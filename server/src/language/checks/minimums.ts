// Minimums that plain counting shows cannot be met. Each count compares what a rule asks for with an upper bound on what
// the others allow, so none is false; what they miss, the solver finds.
import { counted, groupDigits } from "../../text/numbers";
import type { LimitLine, RuleLine } from "../analysis";
import { finding } from "../diagnostic";
import { GroupSearch } from "./group-search";
import type { CheckedRules } from "./rules";
import type { Scope } from "./scope";

export function checkMinimums(scope: Scope, rules: CheckedRules): void {
  const asks = (line: RuleLine) =>
    (line.kind === "seats" ? line.seats : "limit" in line ? line.limit : undefined)?.least;
  // A line with an error is left out of the counts, and may be the one that makes room.
  if (scope.reporter.hasErrors || scope.agents.names.length === 0 || !rules.lines.some(asks)) return;
  const counter = new Counter(scope, rules);
  counter.eachItem();
  counter.eachAgent();
  // One rule that asks too much upsets the totals too.
  if (!scope.reporter.hasErrors) counter.eachGroup();
  if (!scope.reporter.hasErrors) counter.totals();
}

class Counter {
  private readonly agents: readonly number[];
  private readonly items: readonly number[];
  /** By item, how many agents it is not forbidden to. */
  private readonly allowed: number[];
  /** By agent, the items that have a seat and are forbidden to it. */
  private readonly bans: number[][];
  private readonly openCount: number;
  private readonly openInGroups = new Map<LimitLine, number>();
  private readonly blamed = new Set<RuleLine>();

  constructor(
    private readonly scope: Scope,
    private readonly rules: CheckedRules,
  ) {
    this.agents = [...scope.agents.names.keys()];
    this.items = [...scope.items.names.keys()];
    this.allowed = this.items.map(() => this.agents.length);
    this.bans = rules.gifts.forbidden.map((forbidden) => {
      for (const item of forbidden.keys()) this.allowed[item]--;
      return this.withSeats([...forbidden.keys()]);
    });
    this.openCount = this.withSeats(this.items).length;
  }

  /** An item needs more holders than there are agents who may hold it. */
  eachItem(): void {
    for (const item of this.items) {
      const [least, allowed] = [this.rules.seats.least(item), this.allowed[item]];
      if (least <= allowed) continue;
      const why = allowed < this.agents.length ? "may hold it" : allowed <= 1 ? "is in the file" : "are in the file";
      this.report(
        this.rules.seats.lineOf(item)!,
        () =>
          `${this.scope.items.shown(item)} needs ${counted(least, "holder")}, but ${only(allowed, "agent")} ${why}.`,
      );
    }
  }

  /** An agent needs more items than it may get, or than its own limit allows. */
  eachAgent(): void {
    const { limits } = this.rules;
    const common = limits.groups(null);
    for (const group of common) this.needsOpenItems(null, group, this.openIn(group));
    const lowerEnds = new GroupSearch(
      (agent) => limits.groups(agent).filter(({ limit }) => limit.least > 0),
      (group) => this.openIn(group) - group.limit.least,
    );
    const neediest = common.reduce((a, b) => (b.limit.least > a.limit.least ? b : a), common[0]);
    for (const agent of this.agents) {
      const whole = limits.whole(agent);
      if (whole) this.needsOpenItems(agent, whole, this.openCount - this.bans[agent].length);
      for (const group of limits.groups(agent)) this.needsOpenItems(agent, group, this.openIn(group));
      const banned = lowerEnds.overflow(agent, this.bans[agent]);
      if (banned) this.needsOpenItems(agent, banned.line, this.openIn(banned.line) - banned.inside.length);
      for (const group of [...limits.groups(agent), ...(neediest ? [neediest] : [])]) {
        if (!whole || group.limit.least <= whole.limit.most) continue;
        const most = counted(whole.limit.most, "item");
        this.report(group, () => `${this.needs(agent, group)}, but may hold at most ${most} in all.`, whole);
      }
    }
  }

  /** The seats of the items in a `limit * … of`, against that limit for all agents together. */
  eachGroup(): void {
    const { length: count } = this.agents;
    for (const group of this.rules.limits.groups(null)) {
      const { least, most, items } = group.limit;
      this.needsSeats(group, count * least, items!, "the listed items");
      this.needsHolders(items!, count * most, group, "the listed items");
    }
  }

  /** All seats, against all agents' limits of the whole bundle. */
  totals(): void {
    const wholes = this.agents.map((agent) => this.rules.limits.whole(agent));
    const needed = sum(wholes, (whole) => whole?.limit.least ?? 0);
    const neediest = lastOf(wholes.filter((whole) => whole?.limit.least));
    if (neediest) this.needsSeats(neediest, needed, this.items, "the items");
    const room = sum(this.agents, (agent) =>
      Math.min(wholes[agent]?.limit.most ?? Infinity, this.openCount - this.bans[agent].length),
    );
    this.needsHolders(this.items, room, lastOf(wholes), "the items");
  }

  private needsOpenItems(agent: number | null, line: LimitLine, open: number): void {
    if (line.limit.least <= open) return;
    this.report(line, () => `${this.needs(agent, line)}, but can get ${only(open, "item")}.`);
  }

  private needsSeats(line: LimitLine, needed: number, items: readonly number[], what: string): void {
    const seats = sum(items, (item) => Math.min(this.rules.seats.most(item), this.allowed[item]));
    if (needed <= seats) return;
    this.report(
      line,
      () => `Together the agents need ${counted(needed, "seat")}, but ${what} have ${only(seats, "seat")} for them.`,
      lastOf(items.map((item) => this.rules.seats.lineOf(item))),
    );
  }

  private needsHolders(items: readonly number[], room: number, limit: LimitLine | undefined, what: string): void {
    const { seats } = this.rules;
    const needed = sum(items, (item) => seats.least(item));
    if (needed <= room) return;
    this.report(
      lastOf(items.filter((item) => seats.least(item) > 0).map((item) => seats.lineOf(item)))!,
      () => `Together ${what} need ${counted(needed, "seat")} filled, but the agents can fill ${only(room, "seat")}.`,
      limit,
    );
  }

  private needs(agent: number | null, { limit }: LimitLine): string {
    const who = agent === null ? "Each agent" : this.scope.agents.shown(agent);
    return `${who} needs ${limit.items ? `${groupDigits(limit.least)} of the listed items` : counted(limit.least, "item")}`;
  }

  private withSeats(items: readonly number[]): number[] {
    return items.filter((item) => this.rules.seats.most(item) > 0);
  }

  private openIn(group: LimitLine): number {
    if (!this.openInGroups.has(group)) this.openInGroups.set(group, this.withSeats(group.limit.items!).length);
    return this.openInGroups.get(group)!;
  }

  /** On the line with the minimum, once. */
  private report(line: RuleLine, describe: () => string, other?: RuleLine): void {
    if (this.blamed.has(line)) return;
    this.blamed.add(line);
    const { reporter } = this.scope;
    reporter.report("conflicting-rules", () =>
      other
        ? reporter.against(line, other, (place) => `${describe()} Lower this minimum, or allow more on ${place}.`)
        : finding(line, `${describe()} Lower this minimum.`),
    );
  }
}

function only(count: number, noun: string): string {
  return count === 0 ? `no ${noun}` : `only ${counted(count, noun)}`;
}

function sum<T>(list: readonly T[], value: (entry: T) => number): number {
  return list.reduce((total, entry) => total + value(entry), 0);
}

function lastOf<T extends RuleLine>(lines: readonly (T | undefined)[]): T | undefined {
  return lines.reduce((last, line) => (line && (!last || line.start > last.start) ? line : last), undefined);
}
