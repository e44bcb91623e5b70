// Gives each goal to its agent. In the problem, duplicates add up and zero weights drop out.
import { add, isZero } from "../../auction/decimal";
import { type Goal, LIMITS } from "../../auction/problem";
import type { GoalSite } from "../analysis";
import { Refusal } from "../limits";
import { shift } from "../span";
import type { GoalNode, Line } from "../tree";
import { reportDuplicate, reportMissingAgent, reportRepeatedItem, reportZeroWeight } from "./goal-reports";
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
  /** For each item, the bases' sites whose cubes hold it. */
  readonly sitesByItem: GoalSite[][];
  /** For each item, whether it is in a goal, even one with a mistake or without effect. */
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
  readonly sitesByItem: GoalSite[][];
  readonly wanted: Uint8Array;
  /** For each agent, the index of each of its goals, by a hash of the cube. */
  private readonly known: Map<number, number>[];
  /** For each item, the number of the last goal that named it. */
  private readonly lastSeen: Int32Array;
  private count = 0;

  constructor(private readonly scope: Scope) {
    this.bases = scope.agents.names.map(() => ({ goals: [], sites: [], attempted: false }));
    this.known = scope.agents.names.map(() => new Map<number, number>());
    this.sitesByItem = scope.items.names.map(() => []);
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
    const key = keyOf(cube, this.known[agent], base.goals);
    const goal = isZero(weight) ? null : (this.known[agent].get(key) ?? base.goals.length);
    const site = { start: line.start + node.start, end: line.start + node.end, agent, cube, weight, goal };
    this.sites.push(site);
    if (goal === null) reportZeroWeight(this.scope, lineNumber, index);
    else if (goal === base.goals.length) {
      this.known[agent].set(key, goal);
      base.goals.push({ cube, weight });
      base.sites.push(site);
      for (const item of cube) this.sitesByItem[item].push(site);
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

/** The key under which a cube is, or would be, in `known`. Small whole numbers are much cheaper keys than strings. */
function keyOf(cube: readonly number[], known: Map<number, number>, goals: readonly Goal[]): number {
  let key = 0;
  for (const item of cube) key = (Math.imul(key, 0x9e3779b1) + item + 1) & 0x3fffffff;
  for (let goal; (goal = known.get(key)) !== undefined && !sameCube(goals[goal].cube, cube);) key++;
  return key;
}

function sameCube(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
