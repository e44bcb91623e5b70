import { decimalText } from "../../../server/src/auction/decimal";
import { goalBaseText } from "../../../server/src/formats/goal-base";
import { importTable } from "../../../server/src/formats/table/import";

/** The goals on one line, as `Ann: sofa 1, sofa & lamp 7 | Bo: car 4`, the rules on another, and the notices. */
export async function read(content, options = {}) {
  const { problem, notices } = await importTable(typeof content === "string" ? Buffer.from(content) : content, options);
  const goalText = ({ cube, weight }) =>
    `${cube.map((item) => problem.items[item]).join(" & ")} ${decimalText(weight)}`;
  const goals = problem.agents.map(({ name, goals }) => `${name}: ${goals.map(goalText).join(", ")}`).join(" | ");
  const rules = (goalBaseText(problem).match(/^(?:seats|limit|forbid|entitlement) .*/gm) ?? []).sort().join(" | ");
  return { goals, rules, items: problem.items, notices: notices.map(({ message }) => message).join("\n") };
}

export const lines = (...rows) => `${rows.join("\n")}\n`;

export const CLEAN = "Ann: sofa 1, lamp 2, car 3 | Bo: sofa 4, lamp 3, car 1";

/** As a form exports it, with a time before each response. */
export const form = (header, ...rows) =>
  lines(`Timestamp,${header}`, ...rows.map((row, minute) => `2025-01-06 09:${10 + minute}:07,${row}`));
