// The commands that start a goal base from nothing: a template, an example, a random instance.
import * as vscode from "vscode";
import { openUntitled } from "../documents";
import type { Server } from "../server";

const TEMPLATE = `# List what there is to divide, then what each agent wants and how much.
items piano, stool, clock

agent Ann:
  piano         : 30
  piano & stool : 10 # extra, for having both

agent Ben:
  piano : 20
  stool : 2
  clock : 15
`;

export function newGoalBase(): Promise<void> {
  return openUntitled(TEMPLATE);
}

/** Opens a copy, since the extension's own files are replaced when it is updated. */
export async function openExample(extension: vscode.Uri): Promise<void> {
  const folder = vscode.Uri.joinPath(extension, "examples");
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const examples = names
    .filter((name) => name.endsWith(".ppc"))
    .sort()
    .map(async (label) => {
      const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, label)));
      return { label, detail: /^# *(.*)/.exec(text)?.[1], text };
    });
  const example = await vscode.window.showQuickPick(Promise.all(examples), {
    title: "Open Example",
    matchOnDetail: true,
  });
  if (example) await openUntitled(example.text);
}

export async function generate(server: Server): Promise<void> {
  const title = (step: number) => `Generate Random Goal Base (${step}/4)`;
  const families = (await server.ask("listFamilies")).map(({ name, description }) => ({
    label: name,
    detail: description,
  }));
  const family = await vscode.window.showQuickPick(families, { title: title(1), placeHolder: "What kind?" });
  if (!family) return;
  const agents = await askWholeNumber(title(2), "How many agents?", 4, 1);
  if (agents === undefined) return;
  const items = await askWholeNumber(title(3), "How many items?", 2 * agents, 1);
  if (items === undefined) return;
  const seed = await askWholeNumber(title(4), "Which seed? The same seed gives the same goal base.", 1, 0);
  if (seed === undefined) return;
  await openUntitled(await server.ask("generateInstance", { family: family.label, agents, items, seed }));
}

async function askWholeNumber(title: string, prompt: string, usual: number, least: number) {
  const answer = await vscode.window.showInputBox({
    title,
    prompt,
    value: String(usual),
    validateInput: (text) =>
      /^\s*\d+\s*$/.test(text) && Number(text) >= least ? undefined : `Enter a whole number, ${least} or more.`,
  });
  return answer === undefined ? undefined : Number(answer);
}
