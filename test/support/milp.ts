// Reads an allocation back from a MILP solver's answer to the LP export.
import { variable } from "../../server/src/formats/lp/variables";

/** `valueOf` gives a variable's value by its name. Items that the model leaves with nobody stay there. */
export function allocationFrom(problem, valueOf) {
  const items = [...problem.items.keys()];
  return problem.agents.map((_, agent) => items.filter((item) => valueOf(variable("gets", agent, item)) > 0.5));
}
