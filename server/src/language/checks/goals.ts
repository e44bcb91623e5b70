// Gives each goal to its agent. In the problem, duplicates add up and zero weights drop out.
import { add, decimalText, isZero } from "../../auction/decimal";
import { type Goal, LIMITS } from "../../auction/problem";
import type { GoalSite } from "../analysis";
import { type Finding, finding, replacement, shown } from "../diagnostic";
import { Refusal } from "../limits";
import { type Edit, shift, spanAt } from "../span";
import { parseWeight } from "../syntax/numbers";
import type { GoalNode, Line } from "../tree";
import type { Scope } from "./scope";

export interface GoalBase {
  readonly goals: Goal[];
  /** Where each of `goals` is first written. */
  readonly sites: GoalSite[];
  /** Whether the author wrote any goal for the agent, even one with a mistake or without effect. */
  attempted: boolean;
}

export interface CheckedGoals {
  /** One for each agent. */
  readonly bases: GoalBase[];
  readonly sites: GoalSite[];
  /** For each item, whether it is in a goal. */
  readonly wanted: Uint8Array;
}

export function checkGoals(scope: Scope): CheckedGoals {
  const checker = new GoalChecker(scope);
  let agent: number | undefined;
  let needsAgent = true;
  scope.lines.forEach((line, lineNumber) => {
    const { kind, subject, goals, mistakes } = line.statement;
    if (kind === "agent") agent = subject ? scope.agents.index.get(subject.name) : undefined;
    else if (kind !== "goals") return;
    // One missing agent line is one mistake, and a line that cannot be read may have been meant as one.
    else if (needsAgent && !mistakes.some(({ code }) => code === "syntax")) reportMissingAgent(scope, line);
    needsAgent = false;
    if (agent !== undefined && (goals.length > 0 || mistakes.length > 0)) checker.bases[agent].attempted = true;
    for (let index = 0; index < goals.length; index++) checker.check(agent, lineNumber, index);
  });
  return checker;
}

class GoalChecker implements CheckedGoals {
  readonly bases: GoalBase[];
  readonly sites: GoalSite[] = [];
  readonly wanted: Uint8Array;
  /** For each agent, the index of its goal with each cube. */
  private readonly known: Map<number | string, number>[];
  /** For each item, the number of the last goal that named it. */
  private readonly lastSeen: Int32Array;
  private count = 0;

  constructor(private readonly scope: Scope) {
    this.bases = scope.agents.names.map(() => ({ goals: [], sites: [], attempted: false }));
    this.known = scope.agents.names.map(() => new Map<number | string, number>());
    this.wanted = new Uint8Array(scope.items.names.length);
    this.lastSeen = new Int32Array(scope.items.names.length);
  }

  check(agent: number | undefined, lineNumber: number, index: number): void {
    const line = this.scope.lines[lineNumber];
    const node = line.statement.goals[index];
    if (++this.count > LIMITS.goals) throw new Refusal("goals", shift(node, line.start));
    const cube = this.cubeOf(node, line);
    const { weight } = node;
    if (agent === undefined || !cube || !weight) return;

    const base = this.bases[agent];
    const key = cubeKey(cube);
    const goal = isZero(weight) ? null : (this.known[agent].get(key) ?? base.goals.length);
    const site = { start: line.start + node.start, end: line.start + node.end, agent, cube, weight, goal };
    this.sites.push(site);
    if (goal === null) reportZeroWeight(this.scope, lineNumber, index);
    else if (goal === base.goals.length) {
      this.known[agent].set(key, goal);
      base.goals.push({ cube, weight });
      base.sites.push(site);
    } else {
      base.goals[goal] = { cube, weight: add(base.goals[goal].weight, weight) };
      reportDuplicate(this.scope, base.sites[goal], site, lineNumber, index);
    }
  }

  /** Undefined if an item is unknown. */
  private cubeOf(node: GoalNode, line: Line): number[] | undefined {
    const cube = new Array<number>(node.items.length);
    let size = 0;
    let isKnown = true;
    let isAscending = true;
    for (let index = 0; index < node.items.length; index++) {
      const item = this.scope.item(node.items[index], line);
      if (item === undefined) isKnown = false;
      else if (this.lastSeen[item] === this.count) reportRepeatedItem(this.scope, line, node, index);
      else {
        this.lastSeen[item] = this.count;
        this.wanted[item] = 1;
        if (size > 0 && cube[size - 1] > item) isAscending = false;
        cube[size++] = item;
      }
    }
    if (size < cube.length) cube.length = size;
    return !isKnown ? undefined : isAscending ? cube : cube.sort((a, b) => a - b);
  }
}

/** Most cubes are small, and numbers are much cheaper keys than strings. */
function cubeKey(cube: readonly number[]): number | string {
  if (cube.length > 3) return String.fromCharCode(...cube);
  let key = 0;
  for (const item of cube) key = key * (LIMITS.items + 1) + item + 1;
  return key;
}

function reportMissingAgent(scope: Scope, { start, statement }: Line): void {
  const span = shift(statement.goals[0] ?? { start: 0, end: statement.length }, start);
  const message = "This goal belongs to no agent. Put a line such as 'agent Ann:' above it.";
  scope.reporter.report("goal-without-agent", () => finding(span, message));
}

function reportRepeatedItem(scope: Scope, line: Line, { items }: GoalNode, index: number): void {
  scope.reporter.report("repeated-item", () => {
    const { name, end } = items[index];
    const fix = replacement(
      `Remove the second ${shown(name)}`,
      shift({ start: items[index - 1].end, end }, line.start),
      "",
    );
    return finding(shift(items[index], line.start), `${shown(name)} is in this goal already. Once is enough.`, fix);
  });
}

function reportZeroWeight(scope: Scope, lineNumber: number, index: number): void {
  scope.reporter.report("zero-weight", () => {
    const line = scope.lines[lineNumber];
    const { weightStart, weightEnd } = line.statement.goals[index];
    const message = "A goal with weight 0 has no effect. Give it a positive weight, or remove it.";
    return finding(shift({ start: weightStart, end: weightEnd }, line.start), message);
  });
}

function reportDuplicate(scope: Scope, first: GoalSite, site: GoalSite, lineNumber: number, index: number): void {
  scope.reporter.report("duplicate-goal", (): Finding => {
    const total = decimalText(add(first.weight, site.weight));
    const firstLine = spanAt(scope.lines, first.start)!;
    const { weightStart, weightEnd } = spanAt(firstLine.statement.goals, first.start - firstLine.start)!;
    const newWeight = { ...shift({ start: weightStart, end: weightEnd }, firstLine.start), text: total };
    const merge = {
      title: `Merge into one goal with weight ${total}`,
      edits: [newWeight, removal(scope, lineNumber, index)],
    };
    const message = `${shown(scope.agents.names[site.agent])} has this goal already, on ${scope.reporter.lineOf(first)}. The weights add up; write it once with their sum.`;
    return {
      ...finding(site, message, ...("units" in parseWeight(total) ? [merge] : [])),
      related: { start: first.start, end: first.end, message: "The same goal" },
    };
  });
}

/** Takes a goal out, and its line too if nothing else needs that. */
function removal({ lines, lineIndex }: Scope, lineNumber: number, index: number): Edit {
  const line = lines[lineNumber];
  const { kind, goals, length } = line.statement;
  const remove = (start: number, end: number) => ({ ...shift({ start, end }, line.start), text: "" });
  if (index > 0) return remove(goals[index - 1].end, goals[index].end);
  if (goals.length > 1) return remove(goals[0].start, goals[1].start);
  const nextLine = lines.at(lineNumber + 1);
  const headsOthers = kind === "agent" && nextLine !== undefined && nextLine.statement.kind !== "agent";
  const mayHaveComment = line.start + length < line.end;
  if (headsOthers || mayHaveComment) return remove(headsOthers ? goals[0].start : 0, length);
  const lineAbove = lineIndex.span(lineIndex.lineAt(line.start) - 1);
  return { start: lineAbove.end, end: line.end, text: "" };
}
