// Names that would be Markdown, HTML, a command link or an icon if anything read them as more than text.
import { expect, test } from "vitest";
import { eventually, SOLVE, solved } from "./steps";

const LINK = "[go](command:ppcubes.newGoalBase)";
const NAMES = ["**bold** `code`", "<img src=x><b>b</b>", LINK, "$(zap)"];
const GOAL_BASE = NAMES.map((name) => `agent "${name}": "${name}" : 2\n`).join("");

const MARKUP = 'img, code, a[href*="command:"], a[data-href*="command:"], .codicon-zap';

/** The text as it reads, without the invisible characters that keep it plain. */
const shown = async (locator) =>
  (await locator.innerText()).replace(/[\u200b-\u200d\u2060]/g, "").replaceAll("\u00a0", " ");

export function hostileNameTests() {
  test("stay text in hints and hovers", async ({ editor }) => {
    const document = await solved(editor, "names.ppc", GOAL_BASE);
    await document.hint(/gets.*\$\(zap\)/).waitFor();
    const table = (await document.hover(1, 9, /utility/i)).locator("table").last();
    for (const name of NAMES) expect(await shown(table)).toContain(name);
    expect(await table.locator(MARKUP).count()).toBe(0);
  });

  test("stay text in the result view", async ({ editor }) => {
    await editor.open("names-result.ppc", GOAL_BASE);
    await editor.run("PPCubes: Show Result");
    await eventually(() => editor.view.locator(".agents .name").allInnerTexts()).toEqual(NAMES);
    expect(await editor.view.locator(".chip").allInnerTexts()).toEqual(NAMES);
    expect(await editor.view.locator(MARKUP).count()).toBe(0);
  });

  test("stay text in the search tree", async ({ editor }) => {
    await editor.open("names-tree.ppc", GOAL_BASE);
    await editor.run("PPCubes: Show Search Tree");
    await editor.view.locator(".node.optimum").waitFor();
    for (const name of NAMES) expect(await shown(editor.view.locator(".selection"))).toContain(`${name} = {${name}}`);
    expect(await editor.view.locator(MARKUP).count()).toBe(0);
  });

  test("stay text in the notification of an error", async ({ editor }) => {
    await editor.open("names-error.ppc", `items pa\nagent 1: "${LINK}" : 2\n`);
    await editor.run(SOLVE);
    const message = editor.notification("command:").locator(".notification-list-item-message");
    expect(await shown(message)).toContain(LINK);
    expect(await message.locator("a").count()).toBe(0);
  });

  test("stay text in the preview of a table's mistake", async ({ editor }) => {
    await editor.setClipboard(`\ta\tb\ta & b\n${LINK}\t5\t5\t1\n`);
    await editor.run("PPCubes: New Goal Base from Clipboard");
    await editor.view.getByText(`"${LINK}" values`).first().waitFor();
    expect(await editor.view.locator(MARKUP).count()).toBe(0);
  });
}
