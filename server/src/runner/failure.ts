// The words for a search that gave no answer.
import { UnsupportedProblem } from "../solver/request";

/** The solver threw, exited or ran out of memory. The message is for the user. */
export class SolverError extends Error {
  override readonly name: string = "SolverError";
}

/** Nothing broke: the search that was asked for does not handle such a problem. */
export class SolverRefusal extends SolverError {
  override readonly name = "SolverRefusal";
}

export function describeFailure(cause: unknown): SolverError {
  if (cause instanceof UnsupportedProblem) return new SolverRefusal(cause.message);
  const { code, message = String(cause) } = Object(cause) as Partial<NodeJS.ErrnoException>;
  if (code === "ERR_WORKER_OUT_OF_MEMORY" || /allocation failed/i.test(message)) {
    return new SolverError("The solver ran out of memory. Try a smaller problem or a shorter time limit.", { cause });
  }
  return new SolverError(`The solver failed: ${message.split("\n")[0]}`, { cause });
}
