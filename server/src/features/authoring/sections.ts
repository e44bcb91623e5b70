// The runs of lines that belong together, for the outline and for folding.
import type { Analysis } from "../../language/analysis";
import { isRule, type Line } from "../../language/tree";

export interface Section {
  readonly kind: "agent" | "items" | "allocation" | "rules";
  /** Of the agent or the allocation, if it has one. */
  readonly name?: string;
  readonly lines: Line[];
}

/** In document order. An agent whose lines are apart has a section for each run of them. */
export function sections({ lines }: Analysis): Section[] {
  const found: Section[] = [];
  let agent: string | undefined;
  let allocation: string | undefined;
  for (const line of lines) {
    const { statement } = line;
    if (statement.kind === "agent") [agent, allocation] = [statement.agent?.name, undefined];
    if (statement.kind === "allocation") allocation = statement.name?.name;
    const kind = isRule(statement) ? "rules" : KINDS[statement.kind];
    const name = kind === "agent" ? agent : kind === "allocation" ? allocation : undefined;
    const last = found.at(-1);
    if (last?.kind === kind && last.name === name && statement.kind !== "allocation") last.lines.push(line);
    else found.push({ kind, name, lines: [line] });
  }
  return found;
}

const KINDS = {
  agent: "agent",
  goals: "agent",
  items: "items",
  allocation: "allocation",
  assignment: "allocation",
} as const;
