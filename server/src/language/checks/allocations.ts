// Collects the allocation blocks.
import type { Allocation } from "../../auction/allocation";
import type { AllocationBlock, AssignmentSite } from "../analysis";
import { finding, replacement, shown } from "../diagnostic";
import { freeName, writeName } from "../names";
import { shift, type Span } from "../span";
import { isKind, type Line, statementSpan } from "../tree";
import { BlockChecker } from "./assignments";
import type { CheckedRules } from "./rules";
import type { Scope } from "./scope";

export function checkAllocations(scope: Scope, rules: CheckedRules): AllocationBlock[] {
  const blocks: Block[] = [];
  let open: { block: Block; checker?: BlockChecker } | undefined;
  const close = () => {
    if (open?.checker) open.block.breaksRule = open.checker.finish();
    open = undefined;
  };
  for (const line of scope.lines) {
    const { statement } = line;
    if (statement.kind === "agent" || statement.kind === "allocation") close();
    if (statement.kind === "allocation") {
      open = { block: new Block(line, scope.agents.names.length) };
      if (statement.name) blocks.push(open.block);
    } else if (isKind(line, "assignment")) {
      if (!open && statement.mistakes.length === 0) {
        const message = "This line belongs to no allocation. Put a line such as 'allocation today:' above it.";
        scope.reporter.report("syntax", () => finding(statementSpan(line), message));
      }
      // One missing allocation line is one mistake, so the lines that follow count as a block without a name.
      open ??= { block: new Block(line, scope.agents.names.length) };
      const assignment = (open.checker ??= new BlockChecker(scope, rules)).check(line);
      if (assignment) open.block.assignments.push(assignment);
      open.block.end = line.start + statement.length;
    }
  }
  close();
  checkNames(scope, blocks);
  return blocks;
}

function checkNames({ reporter }: Scope, blocks: readonly Block[]): void {
  const firsts = new Map<string, Block>();
  for (const block of blocks) if (!firsts.has(block.name)) firsts.set(block.name, block);
  const offered = new Set<string>();
  for (const block of blocks) {
    const first = firsts.get(block.name)!;
    if (first === block) continue;
    reporter.report("duplicate-allocation", () => {
      const name = freeName(block.name, (taken) => firsts.has(taken) || offered.has(taken));
      offered.add(name);
      const message = `There is an allocation named ${shown(block.name)} already, on ${reporter.lineOf(first)}. They stay two, so give this one another name.`;
      const fix = replacement(`Change to ${shown(name)}`, block.nameSpan, writeName(name, "agent"));
      return {
        ...finding(block.nameSpan, message, fix),
        related: { ...first.nameSpan, message: "The other allocation" },
      };
    });
  }
}

/** A file may have a million of them, so a block stores little beside its line. */
class Block implements AllocationBlock {
  end: number;
  readonly assignments: AssignmentSite[] = [];
  breaksRule = false;

  constructor(
    private readonly line: Line,
    private readonly agentCount: number,
  ) {
    this.end = line.start + line.statement.length;
  }

  get start(): number {
    return this.line.start;
  }

  get name(): string {
    return this.written?.name ?? "";
  }

  get nameSpan(): Span {
    return this.written ? shift(this.written, this.start) : this.header;
  }

  get header(): Span {
    return statementSpan(this.line);
  }

  bundles(): Allocation {
    const bundles = Array.from({ length: this.agentCount }, (): number[] => []);
    for (const { agent, items } of this.assignments) for (const item of items) bundles[agent].push(item);
    return bundles.map((bundle) => bundle.sort((a, b) => a - b));
  }

  private get written() {
    return isKind(this.line, "allocation") ? this.line.statement.name : null;
  }
}
