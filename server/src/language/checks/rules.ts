// Collects `give`, `forbid`, `limit` and `entitlement`. Of two rules in conflict the later one is reported, and enough
// is left out that the problem's rules can always be kept.
import { counted } from "../../text/numbers";
import type { RuleSite } from "../analysis";
import { type DiagnosticCode, finding, shown } from "../diagnostic";
import { shift, type Span } from "../span";
import { type Line, statementSpan } from "../tree";
import { Bans } from "./bans";
import type { Scope } from "./scope";

export interface AgentRules {
  /** Each item, with where the rule names it. */
  readonly given: Map<number, Span>;
  readonly forbidden: Bans;
  /** Its own, or else that of `limit *`. */
  limit?: RuleSite;
  entitlement?: RuleSite;
}

export interface CheckedRules {
  /** One for each agent. */
  readonly agents: AgentRules[];
  readonly sites: RuleSite[];
  /** Whom each item is given to. */
  readonly takers: Map<number, number>;
}

export function checkRules(scope: Scope): CheckedRules {
  const checker = new RuleChecker(scope);
  // Limits come first, since a limit further down decides whether `limit *` binds an agent.
  for (const line of scope.lines) {
    const { kind } = line.statement;
    if (kind === "limit" || kind === "entitlement") checker.checkAmount(kind, line);
  }
  for (const rules of checker.agents) rules.limit ??= checker.everyone.limit;
  for (const line of scope.lines) {
    const { kind } = line.statement;
    if (kind === "give" || kind === "forbid") checker.checkItems(kind, line);
  }
  checker.sites.sort((a, b) => a.start - b.start);
  return checker;
}

class RuleChecker implements CheckedRules {
  readonly agents: AgentRules[];
  readonly everyone: Pick<AgentRules, "limit" | "entitlement"> = {};
  readonly sites: RuleSite[] = [];
  readonly takers = new Map<number, number>();
  /** Where a passed limit is reported: at an agent's gift, or at a limit, which may be that of many agents. */
  private readonly blamed = new Set<number | RuleSite>();

  constructor(private readonly scope: Scope) {
    this.agents = scope.agents.names.map(() => ({ given: new Map(), forbidden: new Bans(scope) }));
  }

  checkAmount(kind: "limit" | "entitlement", line: Line): void {
    const { subject, amount } = line.statement;
    const agent = subject && this.scope.agent(subject, line);
    if (agent === undefined || !amount) return;
    const site = { ...statementSpan(line), kind, agent, items: [], amount: amount.value };
    const rules = agent === null ? this.everyone : this.agents[agent];
    const earlier = rules[kind];
    if (earlier) {
      const what = subject
        ? `${shown(subject.name)} has ${kind === "limit" ? "a" : "an"} ${kind}`
        : "There is a 'limit *'";
      this.conflict(
        "conflicting-rules",
        site,
        earlier,
        (place) => `${what} already, on ${place}. Keep one of the two.`,
      );
    } else this.sites.push((rules[kind] = site));
  }

  checkItems(kind: "give" | "forbid", line: Line): void {
    const { subject } = line.statement;
    const agent = subject ? this.scope.agent(subject, line) : undefined;
    const items: number[] = [];
    for (const name of line.statement.items) {
      const item = this.scope.item(name, line);
      if (agent !== undefined && item !== undefined && this[kind](agent, item, shift(name, line.start)))
        items.push(item);
    }
    if (agent === undefined || items.length === 0) return;
    const { start, end } = statementSpan(line);
    this.sites.push({ start, end, kind, agent, items: items.slice(), amount: null });
  }

  private give(agent: number, item: number, span: Span): boolean {
    const { given, forbidden, limit } = this.agents[agent];
    const taker = this.takers.get(item);
    const ban = forbidden.get(item);
    if (taker !== undefined) {
      const message = (place: string) =>
        `${this.itemName(item)} is given to ${this.agentName(taker)} already, on ${place}. Give it once.`;
      return this.conflict("item-given-twice", span, this.agents[taker].given.get(item)!, message);
    }
    if (ban)
      return this.conflict("conflicting-rules", span, ban, (place) =>
        this.givenAndForbidden(agent, item, "forbidden", place),
      );
    if (limit && given.size === limit.amount) return this.exceeds(limit, agent, span);
    given.set(item, span);
    this.takers.set(item, agent);
    return true;
  }

  private forbid(agent: number, item: number, span: Span): boolean {
    const { given, forbidden } = this.agents[agent];
    const gift = given.get(item);
    if (gift)
      return this.conflict("conflicting-rules", span, gift, (place) =>
        this.givenAndForbidden(agent, item, "given", place),
      );
    forbidden.add(item, span);
    return true;
  }

  private exceeds(limit: RuleSite, agent: number, gift: Span): false {
    const [earlier, later] = limit.start < gift.start ? [limit, gift] : [gift, limit];
    if (this.blamed.has(agent) || (later === limit && this.blamed.has(limit))) return false;
    this.blamed.add(agent);
    if (later === limit) this.blamed.add(limit);
    const message = (place: string) =>
      `${this.agentName(agent)} is given more than the limit of ${counted(limit.amount ?? 0, "item")}; see ${place}. Raise the limit, or give less.`;
    return this.conflict("conflicting-rules", later, earlier, message);
  }

  private givenAndForbidden(agent: number, item: number, how: "given" | "forbidden", place: string): string {
    return `${this.itemName(item)} is ${how} to ${this.agentName(agent)} on ${place}, and cannot be both given and forbidden. Remove it from one rule.`;
  }

  private conflict(code: DiagnosticCode, later: Span, earlier: Span, message: (place: string) => string): false {
    const { reporter } = this.scope;
    reporter.report(code, () => ({
      ...finding(later, message(reporter.lineOf(earlier))),
      related: { start: earlier.start, end: earlier.end, message: "The other rule" },
    }));
    return false;
  }

  private agentName(agent: number): string {
    return shown(this.scope.agents.names[agent]);
  }

  private itemName(item: number): string {
    return shown(this.scope.items.names[item]);
  }
}
