// Holds the lines of one allocation block against the seats and the other rules. What the block leaves open breaks no
// rule, as long as there is room for each gift where it must go.
import { counted } from "../../text/numbers";
import type { AssignmentSite, LimitLine } from "../analysis";
import { finding } from "../diagnostic";
import { shift, type Span } from "../span";
import { type AssignmentStatement, type Line, statementSpan } from "../tree";
import type { CheckedRules } from "./rules";
import type { Scope } from "./scope";

export class BlockChecker {
  private breaksRule = false;
  /** By agent, its items in order, each with where it is named. */
  private readonly bundles = new Map<number, Map<number, Span>>();
  /** By item: its first holder, how many it has, and how many of them hold it without a gift. */
  private readonly holders = new Map<number, { first: number; all: number; unbidden: number }>();

  constructor(
    private readonly scope: Scope,
    private readonly rules: CheckedRules,
  ) {}

  check(line: Line<AssignmentStatement>): AssignmentSite | undefined {
    const { agent: subject, items: names } = line.statement;
    const agent = subject ? this.scope.agent(subject, line) : undefined;
    const items: number[] = [];
    for (const name of names) {
      const item = this.scope.item(name, line);
      if (agent !== undefined && item !== undefined && this.place(agent, item, shift(name, line.start)))
        items.push(item);
    }
    const { start, end } = statementSpan(line);
    return agent === undefined ? undefined : { start, end, agent, items };
  }

  /** Whether the block breaks a rule. */
  finish(): boolean {
    for (const [agent, bundle] of this.bundles) this.holdAgainstLimits(agent, bundle);
    return this.breaksRule;
  }

  private place(agent: number, item: number, span: Span): boolean {
    const { seats, gifts } = this.rules;
    const bundle = this.bundles.get(agent) ?? new Map<number, Span>();
    const holders = this.holders.get(item) ?? { first: agent, all: 0, unbidden: 0 };
    if (bundle.has(item)) return this.givenAlready(agent, item, span);
    if (holders.all > 0 && !seats.lineOf(item)) return !seats.isUnsure && this.givenAlready(holders.first, item, span);
    this.bundles.set(agent, bundle.set(item, span));
    this.holders.set(item, holders);

    const { agents, items } = this.scope;
    const takers = gifts.takers(item);
    const isGiven = gifts.given[agent].has(item);
    if (!isGiven) holders.unbidden++;
    if (++holders.all > seats.most(item)) this.hasNoSeat(item, span);
    else if (!isGiven && holders.unbidden + takers.length > seats.most(item)) {
      const others = takers.length > 1 ? ` and ${counted(takers.length - 1, "other")}` : "";
      const rule = gifts.placeOf(gifts.given[takers[0]], item);
      this.warn(span, rule, () => `${items.shown(item)} must go to ${agents.shown(takers[0])}${others}`);
    } else if (gifts.forbidden[agent].has(item)) {
      const rule = gifts.placeOf(gifts.forbidden[agent], item);
      this.warn(span, rule, () => `${agents.shown(agent)} must not get ${items.shown(item)}`);
    }
    return true;
  }

  /** Warns at the first item past the whole limit, and past one group. The gifts count first, whether the block names them or not. */
  private holdAgainstLimits(agent: number, bundle: ReadonlyMap<number, Span>): void {
    const { limits, gifts } = this.rules;
    const given = gifts.given[agent];
    const chosen = [...bundle.keys()].filter((item) => !given.has(item));
    const warn = (line: LimitLine, item: number, most: string) =>
      this.warn(bundle.get(item)!, line, () => `${this.scope.agents.shown(agent)} may hold at most ${most}`);
    const whole = limits.whole(agent);
    const firstPast: number | undefined = whole && chosen[whole.limit.most - given.size];
    if (whole && firstPast !== undefined) {
      const byRule = given.size > 0 ? `, and must get ${given.size} by rule` : "";
      warn(whole, firstPast, counted(whole.limit.most, "item") + byRule);
    }
    if (chosen.length === 0 || limits.groups(agent).length + limits.groups(null).length === 0) return;
    const passed = limits.upperEnds.overflow(agent, [...given.keys(), ...chosen]);
    if (!passed) return;
    const { most } = passed.line.limit;
    if (!given.has(passed.inside[most])) warn(passed.line, passed.inside[most], `${most} of the items listed there`);
  }

  private givenAlready(holder: number, item: number, span: Span): false {
    const { agents, items, reporter } = this.scope;
    const earlier = this.bundles.get(holder)!.get(item)!;
    reporter.report("item-given-twice", () => ({
      ...finding(
        span,
        `${items.shown(item)} goes to ${agents.shown(holder)} already, on ${reporter.lineOf(earlier)}. Give it once.`,
      ),
      related: { ...earlier, message: "First given here" },
    }));
    return false;
  }

  private hasNoSeat(item: number, span: Span): void {
    const { items, reporter } = this.scope;
    const line = this.rules.seats.lineOf(item)!;
    const seats = counted(line.seats.most, "seat");
    // A rule that is added to a file may leave its blocks behind, which is no reason not to solve it.
    if (line.seats.most === 0 || this.scope.areBlocksOlder) {
      return this.warn(span, line, () => `${items.shown(item)} has ${seats}`);
    }
    this.breaksRule = true;
    if (this.rules.seats.isUnsure) return;
    reporter.report("item-given-twice", () =>
      reporter.against(
        span,
        line,
        (place) => `${items.shown(item)} goes to more agents than its ${seats} on ${place}.`,
      ),
    );
  }

  private warn(span: Span, rule: Span, what: () => string): void {
    const { reporter } = this.scope;
    this.breaksRule = true;
    reporter.report("broken-rule", () =>
      reporter.against(
        span,
        rule,
        (place) => `This breaks the rule on ${place}: ${what()}. The solver would never choose it.`,
      ),
    );
  }
}
