// Writes the problem in the LP file format, which MILP solvers such as HiGHS, Gurobi, CPLEX and SCIP read.
import type { Problem } from "../../auction/problem";
import { printable } from "../../text/terminal";
import { buildModel, type Model } from "./model";

/** Some readers refuse lines of more than 255 bytes. */
const NAME_PIECE = /.{1,38}/gsu;

export function exportLp(problem: Problem): string {
  const model = buildModel(problem);
  const comments = [...explanation(model), "", ...legend(problem)].map((line) => `\\ ${line}`.trimEnd());
  return `${comments.join("\n")}\n${model.program.text()}`;
}

function explanation({ penalty, error }: Model): string[] {
  const closeness =
    error === 0
      ? ["The logarithm is met at every utility that can occur, so the model is exact."]
      : [
          `The objective is within ${roundedUp(error)} of the true logarithm, so an optimum of this model has`,
          `a product within ${roundedUp(100 * Math.expm1(error))}% of the best.`,
        ];
  return [
    "The Nash winner determination problem as a mixed-integer linear program, written by PPCubes.",
    "",
    "The objective is the natural logarithm of the product of the served agents' utilities, each to the",
    `power of its entitlement, less ${penalty} for each agent not served, so that serving more comes first.`,
    ...closeness,
    "Set the solver's relative MIP gap to 0; its own tolerances come on top.",
    "",
    "gets_A_I    1 if agent A gets item I. Items that add nothing may be left with nobody.",
    "served_A    1 if agent A has positive utility",
    "log_A       the logarithm of agent A's utility, or 0 if it is not served",
    "bundle_A_B  1 if agent A, who has few bundles worth having, gets the B-th of them",
    "goal_A_G    1 if the G-th of the goals that the rules allow agent A is met and counts",
    "step_A_S    how far agent A's utility goes along the S-th straight piece of its logarithm",
    "unserved    the number of agents that are not served",
  ];
}

/** Names stand only in comments, as JSON strings, so no name can be read as part of the model. */
function legend({ agents, items }: Problem): string[] {
  const entry = (label: string, name: string) =>
    (name.match(NAME_PIECE) ?? [""]).map(
      (piece, index) => `${index === 0 ? label : "+".padStart(label.length)} ${printable(JSON.stringify(piece))}`,
    );
  return [
    ...agents.flatMap(({ name }, agent) => entry(`agent ${agent + 1}`, name)),
    ...items.flatMap((name, item) => entry(`item ${item + 1}`, name)),
  ];
}

/** Two significant digits, never below the value by more than rounding. */
function roundedUp(value: number): string {
  const nearest = Number(value.toPrecision(2));
  return String(nearest >= value * (1 - 1e-9) ? nearest : Number((value * 1.05).toPrecision(2)));
}
