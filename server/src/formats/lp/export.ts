// Writes the problem in the LP file format, which MILP solvers such as HiGHS, Gurobi, CPLEX and SCIP read.
import type { Problem } from "../../auction/problem";
import { printable } from "../../text/terminal";
import { buildModel, type Model, type Term } from "./model";

/** Some readers refuse lines of more than 255 bytes. */
const WORDS_PER_LINE = 5;
const NAME_PIECE = /.{1,38}/gsu;

export function exportLp(problem: Problem): string {
  const rows: string[] = [];
  // Joining gives one flat string, where a template would keep all its pieces.
  const model = buildModel(problem, ({ terms, relation, value }) => {
    rows.push([` c${rows.length + 1}:`, sum(terms), relation, value].join(" "));
  });
  return [
    ...[...explanation(model), "", ...legend(problem)].map((line) => `\\ ${line}`.trimEnd()),
    "Maximize",
    ` welfare: ${sum(model.objective)}`,
    "Subject To",
    rows.join("\n"),
    "Bounds",
    ...model.free.map((variable) => ` ${variable} free`),
    ...model.atMostOne.map((variable) => ` 0 <= ${variable} <= 1`),
    ...(model.binaries.length > 0 ? ["Binary", ` ${wrap(model.binaries)}`] : []),
    "End\n",
  ].join("\n");
}

function explanation({ penalty, error }: Model): string[] {
  const closeness =
    error === 0
      ? ["The lines meet the logarithm at every utility that can occur, so the model is exact."]
      : [
          `The objective is within ${roundedUp(error)} of the true logarithm, so an optimum of this model has`,
          `a product within ${roundedUp(100 * Math.expm1(error))}% of the best.`,
        ];
  return [
    "The Nash winner determination problem as a mixed-integer linear program, written by PPCubes.",
    "",
    "The objective is the natural logarithm of the product of the served agents' utilities, each to the",
    `power of its entitlement, less ${penalty} for each agent not served, so that serving more comes first.`,
    "Each logarithm is bounded by straight lines.",
    ...closeness,
    "Set the solver's relative MIP gap to 0; its own tolerances come on top.",
    "",
    "gets_A_I   1 if agent A gets item I. An item that nobody gets may go to anyone the rules allow.",
    "goal_A_G   1 if the G-th of the goals that the rules allow agent A is met",
    "served_A   1 if agent A has positive utility",
    "utility_A  agent A's utility as a multiple of its least weight; utility_A_2 and on, in larger units",
    "log_A      the logarithm of agent A's utility, or 0 if it is not served",
    "unserved   the number of agents that are not served",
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

function sum(terms: readonly Term[]): string {
  const words = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, variable]) => {
      const size = Math.abs(coefficient);
      return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
    });
  return wrap(words).replace(/^\+ /, "");
}

function wrap(words: readonly string[]): string {
  return words.map((word, index) => (index === 0 ? "" : index % WORDS_PER_LINE ? " " : "\n   ") + word).join("");
}

/** Two significant digits, never below the value by more than rounding. */
function roundedUp(value: number): string {
  const nearest = Number(value.toPrecision(2));
  return String(nearest >= value * (1 - 1e-9) ? nearest : Number((value * 1.05).toPrecision(2)));
}
