// An agent's logarithm as a curve over the weight of its goals that count, for an agent with too many bundles to list.
import type { Goal } from "../../auction/problem";
import { choicesOf } from "../../auction/valuation";
import { type Curve, liftedChords } from "./logarithm";
import { each, type Program, type Term } from "./program";
import { variable } from "./variables";

/** `curve` is drawn for the goals' weights, in their order. */
export function addCurve(
  program: Program,
  agent: number,
  goals: readonly Goal[],
  curve: Curve,
  mostLifted: number,
): void {
  const [served, log] = [variable("served", agent), variable("log", agent)];
  const counts = addGoals(program, agent, goals);
  const weighed = (weights: readonly number[]) => weights.map((weight, goal): Term => [weight, counts[goal]]);
  // Each constant counts only for an agent that is served, so one that is not adds 0.
  const logAtMost = (constant: number, terms: Term[]) =>
    program.relate([[1, log]], "<=", [[constant, served], ...terms]);

  program.relate([[1, served]], "<=", each(counts));
  logAtMost(curve.most, []);
  let stepCount = 0;
  for (const { weights, start, pieces } of curve.bands) {
    // The slopes fall, so maximising takes the steps in their order.
    const steps = pieces.map(({ length }) => program.upTo(length, variable("step", agent, stepCount++)));
    program.relate([[start.utility, served], ...each(steps)], "<=", weighed(weights));
    logAtMost(
      start.height,
      pieces.map(({ slope }, step) => [slope, steps[step]]),
    );
  }
  const weights = goals.map(({ weight }) => weight);
  for (const { intercept, gains } of liftedChords(weights, mostLifted)) logAtMost(intercept, weighed(gains));
}

/** For each goal, the variable that is 1 if it counts. */
function addGoals(program: Program, agent: number, goals: readonly Goal[]): string[] {
  const counts = new Map(goals.map((goal, index) => [goal, variable("goal", agent, index)]));
  for (const choice of choicesOf(goals)) {
    if (choice[0].choice === undefined && choice[0].cube.length === 1) {
      counts.set(choice[0], variable("gets", agent, choice[0].cube[0]));
      continue;
    }
    const needing = new Map<number, string[]>();
    const alternatives = choice.map((goal) => {
      const name = program.binary(counts.get(goal)!);
      for (const item of goal.cube) {
        if (!needing.has(item)) needing.set(item, []);
        needing.get(item)!.push(name);
      }
      return name;
    });
    if (choice.length > 1) program.row(each(alternatives), "<=", 1);
    needing.forEach((names, item) => program.relate(each(names), "<=", [[1, variable("gets", agent, item)]]));
  }
  return [...counts.values()];
}
