// The problem as a mixed-integer linear program, before it is written down.
import { NOBODY } from "../../auction/allocation";
import type { Agent, Goal, Problem } from "../../auction/problem";
import { mostItems } from "../../auction/rules";
import { boundLogarithm, type LogarithmBound } from "./logarithm";

export type Term = readonly [coefficient: number, variable: string];

export interface Row {
  readonly terms: readonly Term[];
  readonly relation: "<=" | "=";
  readonly value: number;
}

export interface Model {
  /** To be maximised. */
  readonly objective: Term[];
  /** Rows are handed on, not kept, since there may be millions. */
  readonly addRow: (row: Row) => void;
  readonly binaries: string[];
  /** Other variables are continuous and not negative. */
  readonly free: string[];
  readonly atMostOne: string[];
  /** What the objective loses for each agent that is not served. */
  penalty: number;
  /** How far the objective may be from the logarithm of the product, apart from the penalty. */
  error: number;
}

/** The most by which the logarithm of one utility is missed, unless that would take more lines than `MOST_LINES`. */
const TOLERANCE = 1e-6;
const MOST_LINES = 500_000;

export function buildModel(problem: Problem, addRow: Model["addRow"]): Model {
  const model: Model = { objective: [], addRow, binaries: [], free: [], atMostOne: [], penalty: 1, error: 0 };
  const promisedTo = problem.items.map(() => NOBODY);
  problem.agents.forEach(({ given }, agent) => given.forEach((item) => (promisedTo[item] = agent)));
  const goalBases = problem.agents.map((rules, agent) => attainableGoals(rules, agent, promisedTo));
  const bounds = boundLogarithms(goalBases, TOLERANCE);
  const takers = problem.items.map((): Term[] => []);
  const served: Term[] = [];

  problem.agents.forEach((rules, agent) => {
    const items = new Set([...rules.given, ...goalBases[agent].flatMap(({ cube }) => cube)]);
    for (const item of items) takers[item].push([1, getsVariable(agent, item)]);
    addBundle(model, agent, rules, [...items]);
    const bound = bounds[agent];
    if (!bound) return;
    addUtility(model, agent, goalBases[agent], bound);
    served.push([1, `served_${agent + 1}`]);
    model.objective.push([rules.entitlement, `log_${agent + 1}`]);
    model.error += rules.entitlement * bound.error;
    // The penalty exceeds the whole range of the sum of logarithms, so serving one more agent always wins.
    model.penalty += rules.entitlement * Math.ceil(Math.max(0, bound.most) - Math.min(0, bound.least) + 1);
  });

  for (const terms of takers) if (terms.length > 1) model.addRow({ terms, relation: "<=", value: 1 });
  model.addRow({ terms: [...served, [1, "unserved"]], relation: "=", value: problem.agents.length });
  model.objective.push([-model.penalty, "unserved"]);
  return model;
}

/** The variable that is 1 if the agent gets the item. */
export function getsVariable(agent: number, item: number): string {
  return `gets_${agent + 1}_${item + 1}`;
}

/** The goals that the rules allow. An agent has no variable for an item outside them, which enforces `forbid`. */
function attainableGoals({ goals, given, forbidden, limits }: Agent, agent: number, promisedTo: number[]): Goal[] {
  const barred = new Set(forbidden);
  const room = mostItems({ limits }) - given.length;
  return goals.filter(({ cube }) => {
    const missing = cube.filter((item) => promisedTo[item] !== agent);
    return missing.length <= room && missing.every((item) => promisedTo[item] === NOBODY && !barred.has(item));
  });
}

function boundLogarithms(goalBases: readonly Goal[][], tolerance: number): (LogarithmBound | undefined)[] {
  const bounds: (LogarithmBound | undefined)[] = [];
  let lines = 0;
  for (const goals of goalBases) {
    const weights = goals.map(({ weight }) => weight);
    const bound = weights.length > 0 ? boundLogarithm(weights, tolerance) : undefined;
    bounds.push(bound);
    for (const band of bound?.bands ?? []) lines += band.lines.length;
    if (lines > MOST_LINES && tolerance < 0.01) return boundLogarithms(goalBases, 10 * tolerance);
  }
  return bounds;
}

function addBundle(model: Model, agent: number, { given, limits }: Agent, items: readonly number[]): void {
  const gets = (item: number): Term => [1, getsVariable(agent, item)];
  for (const item of items) model.binaries.push(getsVariable(agent, item));
  for (const item of given) model.addRow({ terms: [gets(item)], relation: "=", value: 1 });
  const limit = mostItems({ limits });
  if (limit < items.length) model.addRow({ terms: items.map(gets), relation: "<=", value: limit });
}

function addUtility(model: Model, agent: number, goals: readonly Goal[], { bands }: LogarithmBound): void {
  const [served, log] = [`served_${agent + 1}`, `log_${agent + 1}`];
  const atMost = (variable: string, terms: Term[]) =>
    model.addRow({ terms: [[1, variable], ...negated(terms)], relation: "<=", value: 0 });

  // Maximising pushes a goal's variable up to the least of its items', so it need not be binary.
  const met = goals.map(({ cube }, goal) => {
    if (cube.length === 1) return getsVariable(agent, cube[0]);
    const variable = `goal_${agent + 1}_${goal + 1}`;
    model.atMostOne.push(variable);
    for (const item of cube) atMost(variable, [[1, getsVariable(agent, item)]]);
    return variable;
  });
  atMost(
    served,
    met.map((variable) => [1, variable]),
  );
  model.binaries.push(served);
  model.free.push(log);

  bands.forEach(({ weights, lines }, band) => {
    const utility = `utility_${agent + 1}${band > 0 ? `_${band + 1}` : ""}`;
    const terms = weights.map((weight, goal): Term => [weight, met[goal]]);
    model.addRow({ terms: [[1, utility], ...negated(terms)], relation: "=", value: 0 });
    // The intercept counts only for an agent that is served, so one that is not adds 0.
    for (const { slope, intercept } of lines) {
      atMost(log, [
        [slope, utility],
        [intercept, served],
      ]);
    }
  });
}

function negated(terms: readonly Term[]): Term[] {
  return terms.map(([coefficient, variable]) => [-coefficient, variable]);
}
