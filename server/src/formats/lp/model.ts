// The problem as a mixed-integer linear program: who gets what, under the rules, and the objective.
import { type Bundle, has, seatsOf, union } from "../../auction/allocation";
import type { Agent, Problem, Range } from "../../auction/problem";
import { Reach } from "../../auction/reach";
import { InputError } from "../../text/input-error";
import { groupDigits } from "../../text/numbers";
import { addBundles, listBundles, type ListedBundle } from "./by-bundles";
import { addCurve } from "./by-goals";
import { type Curve, drawLogarithm, FINEST_TOLERANCE } from "./logarithm";
import { each, Program } from "./program";
import { UNSERVED, variable } from "./variables";

export interface Model {
  readonly program: Program;
  /** What the objective loses for each agent that is not served. */
  readonly penalty: number;
  /** How far the objective may be above the logarithm of the product, apart from the penalty. */
  readonly error: number;
}

/** With more bundles than this, an agent's goals make the quicker model. */
const MOST_BUNDLES = 300;
const MOST_LIFTED_CHORDS = 40;
/** What keeps the file of a huge problem to a few hundred MB. Each part that only tightens the model has this many terms. */
const MOST_TERMS = 2_000_000;
/** Beyond this many pieces in all, the curves are drawn more coarsely, down to `COARSEST_TOLERANCE`. */
const MOST_PIECES = 500_000;
const COARSEST_TOLERANCE = 0.01;
/** Pairs of an agent and an item that it may get only to fill a minimum. */
const MOST_SPARE_PAIRS = 3_000_000;

export function buildModel(problem: Problem, mostBundles = MOST_BUNDLES): Model {
  const program = new Program();
  const reach = new Reach(problem);
  // An agent has variables only for its spare items and those of goals within its reach, which enforces its bans.
  const agents = problem.agents.map((rules, agent) => ({
    ...rules,
    goals: rules.goals.filter(({ cube }) => !reach.obstacle(agent, cube)),
  }));
  const goalCount = agents.reduce((count, { goals }) => count + goals.length, 0);
  const mostLifted = Math.min(MOST_LIFTED_CHORDS, Math.floor(MOST_TERMS / goalCount));
  const spare = sparesOf(problem);
  const forms = chooseForms(agents, reach, mostBundles);
  const takers = problem.items.map((): string[] => []);
  const served: string[] = [];
  let [penalty, error] = [1, 0];

  agents.forEach((rules, agent) => {
    const wanted = [...new Set(rules.goals.flatMap(({ cube }) => cube))].sort((a, b) => a - b);
    const open = union(wanted, spare[agent]);
    for (const item of open) takers[item].push(program.binary(variable("gets", agent, item)));
    addBundleRules(program, agent, rules, open);
    const form = forms[agent];
    if (!form) return;
    served.push(program.binary(variable("served", agent)));
    program.objective.push([rules.entitlement, program.free(variable("log", agent))]);
    if ("bundles" in form) addBundles(program, agent, form.bundles, wanted, spare[agent]);
    else addCurve(program, agent, rules.goals, form, mostLifted);
    error += rules.entitlement * form.error;
    // The penalty exceeds the whole range of the sum of logarithms, so serving one more agent always wins.
    penalty += rules.entitlement * Math.ceil(Math.max(0, form.most) - Math.min(0, form.least));
  });

  takers.forEach((variables, item) => addCount(program, variables, seatsOf(problem, item)));
  program.row(each([...served, program.integer(UNSERVED)]), "=", agents.length);
  program.objective.push([-penalty, UNSERVED]);
  return { program, penalty, error };
}

/** For each agent, the items that it may have to hold though they meet no goal: given ones, and those that fill a minimum. */
function sparesOf(problem: Problem): Bundle[] {
  const all = [...problem.items.keys()];
  const toFill = all.filter((item) => seatsOf(problem, item).least > 0);
  let pairs = 0;
  return problem.agents.map(({ given, forbidden, limits }) => {
    const minimums = limits.filter(({ least }) => least > 0).map(({ items }) => items ?? all);
    const spare = [given, ...minimums].reduce(union, toFill).filter((item) => !has(forbidden, item));
    pairs += spare.length;
    if (pairs <= MOST_SPARE_PAIRS) return spare;
    throw new InputError(
      "limit-exceeded",
      `The LP model would be too large: its minimums need a variable for over ${groupDigits(MOST_SPARE_PAIRS)} pairs of an agent and an item.`,
    );
  });
}

type Form = Curve | (Omit<Curve, "bands"> & { readonly bundles: readonly ListedBundle[] });

/** How each agent's logarithm is written; undefined for one that cannot be served. */
function chooseForms(
  agents: readonly Agent[],
  reach: Reach,
  mostBundles: number,
  tolerance = FINEST_TOLERANCE,
): (Form | undefined)[] {
  const forms: (Form | undefined)[] = [];
  let pieces = 0;
  for (const [agent, rules] of agents.entries()) {
    const weights = rules.goals.map(({ weight }) => weight);
    if (weights.length === 0) continue;
    const curve = drawLogarithm(weights, reach.mostUtility(agent).utility, tolerance);
    const size = curve.bands.reduce((count, band) => count + band.pieces.length, 0);
    // Single items need no variables for goals, so there the bundles have to be the fewer.
    const isAdditive = rules.goals.every(({ cube }) => cube.length <= 1);
    const most = Math.min(mostBundles, isAdditive ? size + weights.length : Infinity);
    const bundles = listBundles(rules, most, MOST_TERMS / agents.length);
    forms[agent] = bundles ? { bundles, error: 0, least: curve.least, most: curve.most } : curve;
    if (!bundles) pieces += size;
    if (pieces > MOST_PIECES && tolerance < COARSEST_TOLERANCE)
      return chooseForms(agents, reach, mostBundles, 10 * tolerance);
  }
  return forms;
}

function addBundleRules(program: Program, agent: number, { given, limits }: Agent, open: Bundle): void {
  const gets = (items: Bundle) => items.map((item) => variable("gets", agent, item));
  for (const item of given) program.row(each(gets([item])), "=", 1);
  for (const limit of limits) addCount(program, gets(limit.items?.filter((item) => has(open, item)) ?? open), limit);
}

/** How many of the binary variables are 1. */
function addCount(program: Program, variables: readonly string[], { least, most }: Range): void {
  const terms = variables.length > 0 ? each(variables) : [[0, UNSERVED] as const];
  if (least === most && least > 0) return program.row(terms, "=", least);
  if (least > 0) program.row(terms, ">=", least);
  if (most < variables.length) program.row(terms, "<=", most);
}
