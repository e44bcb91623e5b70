// The `limit` lines, and which of them bind each agent. A `limit *` is stored once, however many agents there are.
import type { Limit } from "../../auction/problem";
import type { LimitLine } from "../analysis";
import { shown } from "../diagnostic";
import { MOST_LISTED_LIMITS, Refusal } from "../limits";
import { EVERY, type LimitStatement, type Line, NONE, statementSpan } from "../tree";
import { GroupSearch } from "./group-search";
import type { Scope } from "./scope";

/** The limits that are stated for one agent, or for every agent. */
interface Stated {
  whole?: LimitLine;
  /** Those with `of`. */
  readonly groups: LimitLine[];
}

export class LimitTable {
  /** For items that pass a group's upper end. Only once all lines are added. */
  readonly upperEnds = new GroupSearch(
    (agent) => this.groups(agent),
    ({ limit }) => limit.most,
  );
  private readonly own = new Map<number, Stated>();
  private readonly every: Stated = { groups: [] };
  /** Equal limits of the whole bundle are one object, so that their agents can share one list. */
  private readonly wholeLimits = new Map<string, Limit>();

  constructor(private readonly scope: Scope) {}

  /** The agent's own limit of the whole bundle, or else that of `limit *`. */
  whole(agent: number): LimitLine | undefined {
    return this.own.get(agent)?.whole ?? this.every.whole;
  }

  /** The lines with `of` that are stated for the agent, or with null for every agent. */
  groups(agent: number | null): readonly LimitLine[] {
    return (agent === null ? this.every : this.own.get(agent))?.groups ?? NONE;
  }

  /** Each agent's limits in the problem: that of the whole bundle, its own groups, and those of every agent. */
  lists(): (readonly Limit[])[] {
    const shared = new Map<Limit | undefined, Limit[]>();
    let listed = 0;
    return this.scope.agents.spans.map((span, agent) => {
      const whole = this.whole(agent);
      const groups = this.groups(agent);
      let list = groups.length === 0 ? shared.get(whole?.limit) : undefined;
      if (list) return list;
      list = [...(whole ? [whole] : []), ...groups, ...this.every.groups].map(({ limit }) => limit);
      if ((listed += list.length) > MOST_LISTED_LIMITS) throw new Refusal("limits", groups.at(0) ?? whole ?? span);
      if (groups.length === 0) shared.set(whole?.limit, list);
      return list;
    });
  }

  add(line: Line<LimitStatement>): LimitLine | undefined {
    const { agent: name, amount, items: names, strays } = line.statement;
    const agent = name === EVERY ? null : name ? this.scope.agent(name, line) : undefined;
    const items = names && [...this.scope.distinctItems(names, line).keys()].sort((a, b) => a - b);
    if (agent === undefined || !amount || items?.length === 0 || strays.length > 0) return undefined;
    const { least, most } = amount;
    const limit = items ? { least, most, items } : this.wholeLimit(least, most);
    const { start, end } = statementSpan(line);
    const added = { start, end, kind: "limit", agent, limit } as const;
    const stated = this.statedFor(agent);
    if (items) stated.groups.push(added);
    else if (!stated.whole) stated.whole = added;
    else {
      const what = agent === null ? "There is a 'limit *'" : `${shown(this.scope.agents.names[agent])} has a limit`;
      return this.scope.reporter.reportSecond(added, stated.whole, what);
    }
    return added;
  }

  private statedFor(agent: number | null): Stated {
    if (agent === null) return this.every;
    if (!this.own.has(agent)) this.own.set(agent, { groups: [] });
    return this.own.get(agent)!;
  }

  private wholeLimit(least: number, most: number): Limit {
    const key = `${least} ${most}`;
    if (!this.wholeLimits.has(key)) this.wholeLimits.set(key, { least, most, items: null });
    return this.wholeLimits.get(key)!;
  }
}
