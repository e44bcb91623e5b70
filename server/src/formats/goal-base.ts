// Writes a problem as the text of a goal base, in the formatter's layout.
import { decimalText } from "../auction/decimal";
import { type Agent, LIMITS, type Problem } from "../auction/problem";
import { format } from "../language/format";
import { writeName } from "../language/names";
import { InputError } from "../text/input-error";

const LINE_WIDTH = 100;

/** `comments` are lines of our own text, put at the top. Refuses what would be too large to read back. */
export function goalBaseText(problem: Problem, comments: readonly string[] = []): string {
  const items = problem.items.map((name) => writeName(name, "item"));
  const paragraphs = [
    comments.map((comment) => `# ${comment}`),
    declarations(items),
    ...problem.agents.map(({ name, goals }) => [
      `agent ${writeName(name, "agent")}:`,
      ...goals.map(
        ({ cube, weight }) => `  ${cube.map((item) => items[item]).join(" & ") || "true"} : ${decimalText(weight)}`,
      ),
    ]),
    problem.agents.flatMap((agent) => rules(agent, items)),
  ];
  const plain = paragraphs.flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : [])).join("\n");
  const text = format(plain);
  if (new TextEncoder().encode(text).length > LIMITS.bytes) {
    throw new InputError("limit-exceeded", "As a goal base, this would be larger than the limit of 20 MB.");
  }
  return text;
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
