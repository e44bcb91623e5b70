// Goal bases for the protocol tests.
import { decimalText } from "../../../server/src/auction/decimal";
import { generate } from "../../../server/src/formats/generate";

/** Utilities 37 and 53, so Nash welfare 1,961. */
export const EASY = "agent 1: pa : 30\nagent 1: pa & pb : 7\nagent 2: pc : 40, pd : 13\n";

/** Lines 4 and 5 leave no allocation, which counting alone does not show. Line 6 is not at fault. */
export const INFEASIBLE = `agent 1: a : 3, b : 1
agent 2: a : 1, b : 4
agent 3: c : 1
limit 1: exactly 2 of a, b
limit *: 1 of a, b
forbid 1: c
`;

/** No algorithm proves this one while a test runs. */
export const HARD_PROBLEM = generate({ family: "dense", agents: 30, items: 150 });

export function textOf({ agents, items }) {
  const goalText = ({ cube, weight }) => `${cube.map((item) => items[item]).join(" & ")} : ${decimalText(weight)}`;
  return agents.map(({ name, goals }) => `agent ${name}: ${goals.map(goalText).join(", ")}\n`).join("");
}

export const HARD = textOf(HARD_PROBLEM);
