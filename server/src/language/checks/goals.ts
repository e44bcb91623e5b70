// Gives each goal to its agent. In the problem zero weights drop out, and duplicates add up or, as alternatives, count once.
import { add, compare, isZero } from "../../auction/decimal";
import { type Goal, LIMITS } from "../../auction/problem";
import type { GoalSite } from "../analysis";
import { Refusal } from "../limits";
import { shift } from "../span";
import { type GoalNode, goalsOf, hasSyntaxMistake, type Line } from "../tree";
import { reportDuplicate, reportLoneBar, reportMissingAgent, reportZeroWeight } from "./goal-reports";
import type { Scope } from "./scope";

export interface GoalBase {
  readonly goals: Goal[];
  /** Where each of `goals` is first written. */
  readonly sites: GoalSite[];
  /** Whether the author wrote any goal for the agent, even one with a mistake or without effect. */
  attempted: boolean;
  /** How many choices its goals have. */
  choices: number;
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
  /** Whether a goal stands above, since the last agent line, or a mistake that may be one. */
  let followsGoal = false;
  scope.lines.forEach((line, lineNumber) => {
    const { statement } = line;
    if (!("goals" in statement)) return;
    const { goals, mistakes } = statement;
    if (statement.kind === "agent") {
      agent = statement.agent ? scope.agents.index.get(statement.agent.name) : undefined;
      followsGoal = false;
    }
    // One missing agent line is one mistake, and a line that cannot be read may have been meant as one.
    if (needsAgent && statement.kind === "goals" && !hasSyntaxMistake(statement)) reportMissingAgent(scope, line);
    else if (!followsGoal && goals[0]?.isAlternative && mistakes.length === 0) reportLoneBar(scope, line);
    needsAgent = false;
    if (goals.length === 0 && mistakes.length === 0) return;
    if (agent !== undefined) checker.bases[agent].attempted = true;
    for (let index = 0; index < goals.length; index++) {
      if (!goals[index].isAlternative || !followsGoal)
        checker.startChoice(hasAlternative(scope.lines, lineNumber, index));
      checker.check(agent, lineNumber, index);
      followsGoal = true;
    }
    if (!followsGoal) checker.startChoice(true);
    followsGoal = true;
  });
  return checker;
}

/** Whether the next goal, on this line or below, is joined to this one. */
function hasAlternative(lines: readonly Line[], lineNumber: number, index: number): boolean {
  let next = goalsOf(lines[lineNumber].statement).at(index + 1);
  while (!next && ++lineNumber < lines.length && lines[lineNumber].statement.kind !== "agent") {
    next = goalsOf(lines[lineNumber].statement).at(0);
  }
  return next?.isAlternative ?? false;
}

class GoalChecker implements CheckedGoals {
  readonly bases: GoalBase[];
  readonly sites: GoalSite[] = [];
  readonly sitesByItem: GoalSite[][];
  readonly wanted: Uint8Array;
  /** For each agent, the index of each of its goals that stand alone, by a hash of the cube. */
  private readonly known: Map<number, number>[];
  /** The alternatives that are being read: the same for them, and their number once one of them is in the problem. */
  private choice?: { readonly known: Map<number, number>; number?: number };
  /** For each item, the number of the last goal that named it. */
  private readonly lastSeen: Int32Array;
  private count = 0;

  constructor(private readonly scope: Scope) {
    this.bases = scope.agents.names.map(() => ({ goals: [], sites: [], attempted: false, choices: 0 }));
    this.known = scope.agents.names.map(() => new Map<number, number>());
    this.sitesByItem = scope.items.names.map(() => []);
    this.wanted = new Uint8Array(scope.items.names.length);
    this.lastSeen = new Int32Array(scope.items.names.length);
  }

  startChoice(hasAlternatives: boolean): void {
    this.choice = hasAlternatives ? { known: new Map() } : undefined;
  }

  check(agent: number | undefined, lineNumber: number, index: number): void {
    const line = this.scope.lines[lineNumber];
    const node = goalsOf(line.statement)[index];
    if (++this.count > LIMITS.goals) throw new Refusal("goals", shift(node, line.start));
    const cube = this.cubeOf(node, line);
    const { weight } = node;
    if (agent === undefined || !cube || !weight) return;

    const base = this.bases[agent];
    const { choice } = this;
    const known = choice?.known ?? this.known[agent];
    const key = keyOf(cube, known, base.goals);
    const goal = isZero(weight) ? null : (known.get(key) ?? base.goals.length);
    const site = { start: line.start + node.start, end: line.start + node.end, agent, cube, weight, goal };
    this.sites.push(site);
    if (goal === null) reportZeroWeight(this.scope, lineNumber, index);
    else if (goal === base.goals.length) {
      known.set(key, goal);
      base.goals.push(choice ? { cube, weight, choice: (choice.number ??= base.choices++) } : { cube, weight });
      base.sites.push(site);
      for (const item of cube) this.sitesByItem[item].push(site);
    } else {
      const first = base.goals[goal];
      const heavier = compare(weight, first.weight) > 0 ? weight : first.weight;
      base.goals[goal] = { ...first, weight: choice ? heavier : add(first.weight, weight) };
      // Without a goal that could not be read, its neighbours may seem to be in one choice, or in none.
      if (!hasSyntaxMistake(line.statement)) reportDuplicate(this.scope, base.sites[goal], site, lineNumber, index);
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
      else if (this.lastSeen[item] === this.count) this.scope.reportRepeated(node.items, index, line, "goal");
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
