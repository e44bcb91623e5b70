// Collects the allocation blocks, and holds each against the rules.
import { type Allocation, NOBODY } from "../../auction/allocation";
import { counted } from "../../text/numbers";
import type { AllocationBlock, AssignmentSite } from "../analysis";
import { finding, shown } from "../diagnostic";
import { shift, type Span } from "../span";
import { type Line, statementSpan } from "../tree";
import type { CheckedRules } from "./rules";
import type { Scope } from "./scope";

export function checkAllocations(scope: Scope, rules: CheckedRules): AllocationBlock[] {
  const blocks: Block[] = [];
  const checker = new AssignmentChecker(scope, rules);
  let block: Block | undefined;
  const open = (line: Line) => {
    checker.startBlock();
    return new Block(line, scope.items.names.length, scope.agents.names.length);
  };
  for (const line of scope.lines) {
    const { kind, subject, mistakes } = line.statement;
    if (kind === "agent") block = undefined;
    else if (kind === "allocation") {
      block = open(line);
      if (subject) blocks.push(block);
    } else if (kind === "assignment") {
      if (!block && mistakes.length === 0) {
        const message = "This line belongs to no allocation. Put a line such as 'allocation today:' above it.";
        scope.reporter.report("syntax", () => finding(statementSpan(line), message));
      }
      // One missing allocation line is one mistake, so the lines that follow count as a block without a name.
      block ??= open(line);
      checker.check(line, block);
    }
  }
  return blocks;
}

/** A file may have a million of them, so a block stores little beside its line. */
class Block implements AllocationBlock {
  end: number;
  readonly assignments: AssignmentSite[] = [];
  breaksRule = false;

  constructor(
    private readonly line: Line,
    private readonly itemCount: number,
    private readonly agentCount: number,
  ) {
    this.end = line.start + line.statement.length;
  }

  get start(): number {
    return this.line.start;
  }

  get name(): string {
    return this.line.statement.subject?.name ?? "";
  }

  get nameSpan(): Span {
    const { subject } = this.line.statement;
    return subject ? shift(subject, this.start) : this.header;
  }

  get header(): Span {
    return statementSpan(this.line);
  }

  bundles(): Allocation {
    const bundles = Array.from({ length: this.agentCount }, (): number[] => []);
    for (const { agent, items } of this.assignments) for (const item of items) bundles[agent].push(item);
    return bundles.map((bundle) => bundle.sort((a, b) => a - b));
  }

  toAllocation(): readonly number[] {
    const owners = new Array<number>(this.itemCount).fill(NOBODY);
    for (const { agent, items } of this.assignments) for (const item of items) owners[item] = agent;
    return owners;
  }
}

class AssignmentChecker {
  private readonly placed = new Map<number, Span & { agent: number }>();
  /** How many items each agent holds beside those that rules give it. */
  private readonly sizes = new Map<number, number>();

  constructor(
    private readonly scope: Scope,
    private readonly rules: CheckedRules,
  ) {}

  startBlock(): void {
    if (this.placed.size === 0) return;
    this.placed.clear();
    this.sizes.clear();
  }

  check(line: Line, block: Block): void {
    const { subject } = line.statement;
    const agent = subject ? this.scope.agent(subject, line) : undefined;
    const items: number[] = [];
    for (const name of line.statement.items) {
      const item = this.scope.item(name, line);
      const span = shift(name, line.start);
      if (agent === undefined || item === undefined || !this.place(agent, item, span)) continue;
      items.push(item);
      this.holdAgainstRules(block, agent, item, span);
    }
    const span = statementSpan(line);
    block.end = span.end;
    if (agent !== undefined) block.assignments.push({ start: span.start, end: span.end, agent, items });
  }

  private place(agent: number, item: number, span: Span): boolean {
    const { agents, items, reporter } = this.scope;
    const earlier = this.placed.get(item);
    if (earlier) {
      reporter.report("item-given-twice", () => ({
        ...finding(
          span,
          `${shown(items.names[item])} goes to ${shown(agents.names[earlier.agent])} already, on ${reporter.lineOf(earlier)}. Give it once.`,
        ),
        related: { start: earlier.start, end: earlier.end, message: "First given here" },
      }));
      return false;
    }
    this.placed.set(item, { start: span.start, end: span.end, agent });
    return true;
  }

  /** An item that is left open breaks no rule, as long as there is room for it where it must go. */
  private holdAgainstRules(block: Block, agent: number, item: number, span: Span): void {
    const { agents, items, reporter } = this.scope;
    const warn = (rule: Span, what: () => string) => {
      block.breaksRule = true;
      reporter.report("broken-rule", () => ({
        ...finding(
          span,
          `This breaks the rule on ${reporter.lineOf(rule)}: ${what()}. The solver would never choose it.`,
        ),
        related: { start: rule.start, end: rule.end, message: "The rule" },
      }));
    };
    const { given, forbidden, limit } = this.rules.agents[agent];
    const taker = this.rules.takers.get(item) ?? agent;
    const ban = forbidden.get(item);
    if (taker !== agent) {
      warn(
        this.rules.agents[taker].given.get(item)!,
        () => `${shown(items.names[item])} must go to ${shown(agents.names[taker])}`,
      );
    } else if (ban) warn(ban, () => `${shown(agents.names[agent])} must not get ${shown(items.names[item])}`);
    if (!limit || given.has(item)) return;
    const size = this.sizes.get(agent) ?? 0;
    this.sizes.set(agent, size + 1);
    if (given.size + size !== limit.amount) return;
    const gifts = given.size > 0 ? `, and must get ${given.size} by rule` : "";
    warn(limit, () => `${shown(agents.names[agent])} may hold at most ${counted(limit.amount ?? 0, "item")}${gifts}`);
  }
}
