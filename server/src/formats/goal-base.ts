// Writes a problem as the text of a goal base, in the formatter's layout.
import { decimalText } from "../auction/decimal";
import { type Agent, type Goal, LIMITS, type Problem } from "../auction/problem";
import { format } from "../language/format";
import { writeName } from "../language/names";
import { InputError } from "../text/input-error";

const LINE_WIDTH = 100;

/** `comments` are lines of our own text, put at the top. Refuses what would be too large to read back. */
export function goalBaseText(problem: Problem, comments: readonly string[] = []): string {
  const items = problem.items.map((name) => writeName(name, "item"));
  const paragraphs: string[] = [];
  let bytes = 0;
  // The formatter aligns within a paragraph, so taking one at a time gives the same text in far less memory.
  const addParagraph = (lines: readonly string[]) => {
    if (lines.length === 0) return;
    const paragraph = format(`${lines.join("\n")}\n`);
    bytes += new TextEncoder().encode(paragraph).length + 1;
    if (bytes > LIMITS.bytes)
      throw new InputError("limit-exceeded", "As a goal base, this would be larger than the limit of 20 MB.");
    paragraphs.push(paragraph);
  };
  addParagraph(comments.map((comment) => `# ${comment}`));
  addParagraph(declarations(items));
  for (const { name, goals } of problem.agents) {
    addParagraph([`agent ${writeName(name, "agent")}:`, ...goals.map((goal) => goalLine(goal, items))]);
  }
  addParagraph(problem.agents.flatMap((agent) => rules(agent, items)));
  return paragraphs.join("\n");
}

function goalLine({ cube, weight }: Goal, items: readonly string[]): string {
  return `  ${cube.map((item) => items[item]).join(" & ") || "true"} : ${decimalText(weight)}`;
}

function declarations(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length + 2 <= LINE_WIDTH) lines[lines.length - 1] += `, ${item}`;
    else lines.push(`items ${item}`);
  }
  return lines;
}

function rules({ name, given, forbidden, limit, entitlement }: Agent, items: readonly string[]): string[] {
  const list = (some: readonly number[]) => some.map((item) => items[item]).join(", ");
  const agent = writeName(name, "agent");
  return [
    given.length > 0 && `give ${agent}: ${list(given)}`,
    forbidden.length > 0 && `forbid ${agent}: ${list(forbidden)}`,
    limit !== null && `limit ${agent}: ${limit}`,
    entitlement !== 1 && `entitlement ${agent}: ${entitlement}`,
  ].filter((line) => line !== false);
}
