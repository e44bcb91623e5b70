// One version of a document's text, analysed, and the problem that it states.
import type { Problem } from "../auction/problem";
import { sameProblem } from "../auction/same-problem";
import { analyse } from "../language/analyse";
import type { Analysis } from "../language/analysis";
import { spanAt } from "../language/span";

export class Revision {
  readonly analysis: Analysis;
  /** How long the analysis took. */
  readonly milliseconds: number;
  private readonly compared = new WeakMap<Problem, boolean>();

  constructor(text: string, previous?: Revision) {
    const start = performance.now();
    this.analysis = analyse(text, previous?.analysis);
    this.milliseconds = performance.now() - start;
  }

  get solvable(): Problem | undefined {
    const { hasErrors, problem } = this.analysis;
    return hasErrors || problem.agents.length === 0 ? undefined : problem;
  }

  /** False, too, if the text's errors leave its problem in doubt. */
  states(problem: Problem): boolean {
    const { analysis, compared } = this;
    const isSame = compared.get(problem) ?? (statesItsProblem(analysis) && sameProblem(analysis.problem, problem));
    compared.set(problem, isSame);
    return isSame;
  }
}

/** Solving ignores allocation blocks, so a mistake in one leaves no doubt about the problem. */
function statesItsProblem({ hasErrors, complete, diagnostics, lines }: Analysis): boolean {
  if (!hasErrors) return true;
  const isHarmless = ({ code, severity, start }: Analysis["diagnostics"][number]) => {
    if (severity !== "error") return code !== "too-many-diagnostics";
    const kind = spanAt(lines, start)?.statement.kind;
    return kind === "allocation" || kind === "assignment";
  };
  return complete && diagnostics.every(isHarmless);
}
