// Writes a problem as the text of a goal base, in the formatter's layout. Running the formatter would take several
// times as long as all the rest of a large import, so the weights are aligned here, and a test holds the two together.
import stringWidth from "string-width";
import { decimalText } from "../auction/decimal";
import { type Goal, LIMITS, type Problem } from "../auction/problem";
import { hasAlternatives } from "../auction/valuation";
import { writeName } from "../language/names";
import { InputError } from "../text/input-error";
import { ruleLines, seatsLines } from "./rule-lines";

const LINE_WIDTH = 100;

/** `comments` are lines of our own text, put at the top. Refuses what would be too large to read back. */
export function goalBaseText(problem: Problem, comments: readonly string[] = []): string {
  const items = problem.items.map((name) => writeName(name, "item"));
  const itemWidths = items.map((item) => stringWidth(item));
  const paragraphs: string[] = [];
  let bytes = 0;
  const addParagraph = (lines: readonly string[]) => {
    if (lines.length === 0) return;
    const paragraph = `${lines.join("\n")}\n`;
    bytes += new TextEncoder().encode(paragraph).length + 1;
    if (bytes > LIMITS.bytes)
      throw new InputError("limit-exceeded", "As a goal base, this would be larger than the limit of 20 MB.");
    paragraphs.push(paragraph);
  };
  addParagraph(comments.map((comment) => `# ${comment}`));
  addParagraph(declarations(items));
  addParagraph(seatsLines(problem, items));
  for (const { name, goals } of problem.agents) {
    addParagraph([`agent ${writeName(name, "agent")}:`, ...goalLines(goals, items, itemWidths)]);
  }
  addParagraph(ruleLines(problem, items));
  return paragraphs.join("\n");
}

/** A cube that is wider than a line stays out of the alignment. */
function goalLines(goals: readonly Goal[], items: readonly string[], itemWidths: readonly number[]): string[] {
  const rows = byChoice(goals).map(({ cube, weight, choice }, index, sorted) => {
    const isAlternative = choice !== undefined && choice === sorted[index - 1]?.choice;
    const text = `  ${isAlternative ? "| " : ""}${cube.map((item) => items[item]).join(" & ") || "true"}`;
    const width = cube.reduce((sum, item) => sum + itemWidths[item] - items[item].length, text.length);
    return { text, width, weight };
  });
  const column = rows.reduce((widest, { width }) => (width > LINE_WIDTH ? widest : Math.max(widest, width)), 0);
  return rows.map(
    ({ text, width, weight }) => `${text}${" ".repeat(Math.max(0, column - width))} : ${decimalText(weight)}`,
  );
}

/** Each choice's goals stand together, where its first one is. */
function byChoice(goals: readonly Goal[]): readonly Goal[] {
  if (!hasAlternatives(goals)) return goals;
  const groups = new Map<Goal | number, Goal[]>();
  for (const goal of goals) {
    const key = goal.choice ?? goal;
    if (groups.has(key)) groups.get(key)!.push(goal);
    else groups.set(key, [goal]);
  }
  return [...groups.values()].flat();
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
