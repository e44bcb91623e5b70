// Collects the rules. Of two in conflict the later one is reported, and enough is left out that the problem is well formed.
import type { EntitlementLine, RuleLine } from "../analysis";
import { shown } from "../diagnostic";
import { type EntitlementStatement, isKind, type Line, statementSpan } from "../tree";
import { GiftsAndBans } from "./gifts";
import { LimitTable } from "./limits";
import type { Scope } from "./scope";
import { SeatTable } from "./seats";

export interface CheckedRules {
  readonly seats: SeatTable;
  readonly limits: LimitTable;
  readonly gifts: GiftsAndBans;
  /** By agent. */
  readonly entitlements: ReadonlyMap<number, EntitlementLine>;
  /** In document order. */
  readonly lines: RuleLine[];
}

export function checkRules(scope: Scope): CheckedRules {
  const seats = new SeatTable(scope);
  const limits = new LimitTable(scope);
  const gifts = new GiftsAndBans(scope, seats);
  const entitlements = new Map<number, EntitlementLine>();
  const lines: RuleLine[] = [];
  const keep = (line: RuleLine | undefined) => line && lines.push(line);
  // Gifts come last, since a line further down may say how many seats their item has.
  for (const line of scope.lines) {
    if (isKind(line, "seats")) keep(seats.add(line));
    else if (isKind(line, "limit")) keep(limits.add(line));
    else if (isKind(line, "entitlement")) keep(addEntitlement(scope, entitlements, line));
  }
  for (const line of scope.lines) if (isKind(line, "give") || isKind(line, "forbid")) keep(gifts.add(line));
  gifts.holdAgainst(limits);
  return { seats, limits, gifts, entitlements, lines: lines.sort((a, b) => a.start - b.start) };
}

function addEntitlement(
  scope: Scope,
  entitlements: Map<number, EntitlementLine>,
  line: Line<EntitlementStatement>,
): EntitlementLine | undefined {
  const { agent: name, entitlement } = line.statement;
  const agent = name ? scope.agent(name, line) : undefined;
  if (!name || agent === undefined || !entitlement) return undefined;
  const span = statementSpan(line);
  const earlier = entitlements.get(agent);
  if (earlier) return scope.reporter.reportSecond(span, earlier, `${shown(name.name)} has an entitlement`);
  const added = { ...span, kind: "entitlement", agent, entitlement: entitlement.value } as const;
  entitlements.set(agent, added);
  return added;
}
