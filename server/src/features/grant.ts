// "What would it take?" on an unmet goal: the rule that grants it, as a hover's link and as a code action.
import type { Command, Range } from "vscode-languageserver";
import type { Analysis, GoalSite } from "../language/analysis";
import { writeName } from "../language/names";
import { spanAt } from "../language/span";
import { commandId, EDITOR_COMMANDS } from "../protocol/commands";
import type { Question } from "../protocol/answers";
import { toOffset } from "./positions";
import type { Result } from "./result";
import { isMiss, reachOf } from "./unmet-goal";
import { agentName, cubeText } from "./wording";

/** Null if the agent would not gain by the goal, or a rule puts it out of reach. `goal` is an index into its goals. */
export function grantRule(result: Result, agent: number, goal: number | null): string | null {
  const { problem } = result;
  const { name, goals } = problem.agents[agent];
  if (goal === null || !result.hasAllocation || !isMiss(result, agent, goals[goal])) return null;
  const { cube } = goals[goal];
  if (reachOf(problem).obstacle(agent, cube)) return null;
  return `give ${writeName(name, "agent")}: ${cube.map((item) => writeName(problem.items[item])).join(", ")}`;
}

/** Markdown, for a client that has the editor commands. */
export function grantLink(result: Result, { agent, goal }: GoalSite, uri: string): string | false {
  const rule = grantRule(result, agent, goal);
  if (rule === null) return false;
  // What `encodeURIComponent` leaves would end the link or be read as Markdown.
  const query = encodeURIComponent(JSON.stringify([uri, [rule]])).replace(
    /[()!*'~_]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return `[What would it take?](command:${EDITOR_COMMANDS.whatIf}?${query})`;
}

export function grantActions(
  analysis: Analysis,
  result: Result | undefined,
  range: Range,
  { uri, hasEditorCommands }: { uri: string; hasEditorCommands: boolean },
): Command[] {
  const site = spanAt(analysis.goals, toOffset(analysis, range.start));
  const rule = site && result && grantRule(result, site.agent, site.goal);
  if (!rule) return [];
  const { problem } = analysis;
  const title = `What would it take for ${agentName(problem, site.agent)} to get ${cubeText(problem, site.cube)}?`;
  const question: Question = { kind: "what-if", rules: [rule] };
  const command = hasEditorCommands
    ? { title, command: EDITOR_COMMANDS.whatIf, arguments: [uri, [rule]] }
    : { title, command: commandId("explainAnswer"), arguments: [uri, question, { announce: true }] };
  return [command];
}
