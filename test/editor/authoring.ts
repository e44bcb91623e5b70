// The writing aids, as they reach a person through the editor's own widgets.
import { test } from "vitest";
import { SMALL } from "./goal-bases";
import { eventually, solved } from "./steps";

export function authoringTests() {
  test("completes an item on an unfinished line", async ({ editor }) => {
    const document = await editor.open("complete.ppc", 'items piano, "piano stool"\nagent 1: piano & \n');
    await document.errors.waitFor();
    const suggestion = document.root.locator(".suggest-widget .monaco-list-row", { hasText: "piano stool" });
    await document.openWidget(2, 18, "Control+Space");
    await suggestion.click();
    await eventually(() => document.text()).toContain('agent 1: piano & "piano stool"');
  });

  test("renames an item everywhere, with the quotes that it needs", async ({ editor }) => {
    const document = await editor.open("rename.ppc", "agent 1: piano : 2\nagent 2: piano & vase : 3\n");
    await document.lens("Solve Nash WDP").waitFor();
    const input = document.root.locator("input.rename-input");
    await document.openWidget(1, 12, "F2");
    await input.fill("old piano");
    await editor.page.keyboard.press("Enter");
    await eventually(() => document.text()).toBe('agent 1: "old piano" : 2\nagent 2: "old piano" & vase : 3\n');
  });

  test("mends a misspelt item with a quick fix", async ({ editor }) => {
    const document = await editor.open("fix.ppc", "items piano\nagent 1: paino : 2\n");
    await document.errors.waitFor();
    await document.quickFix(2, 12, "piano");
    await eventually(() => document.text()).toBe("items piano\nagent 1: piano : 2\n");
  });

  test("imports pasted cells in their place", async ({ editor }) => {
    const document = await editor.open("pasted.ppc", "name\tsofa\tlamp\nAnn\t10\t2\nBo\t3\t40\n\nlimit *: 1\n");
    await document.errors.waitFor();
    await document.quickFix(2, 2, "Import these cells");
    await editor.view.locator("button:focus").press("Enter");
    await eventually(() => document.text()).toMatch(/agent Bo:\n +sofa : 3\n +lamp : 40\n\nlimit \*: 1\n$/);
  });

  test("shows a minimum that cannot be met as it is typed", async ({ editor }) => {
    const document = await editor.open("minimum.ppc", "agent 1: a : 2\nagent 2: a : 3\n");
    await document.lens("Solve Nash WDP").waitFor();
    await document.type(3, 1, "seats a: exactly 3");
    await document.hover(3, 2, "needs 3 holders, but only 2 agents");
  });

  test("colours a very long document by meaning", async ({ editor }) => {
    const padding = `# ${"-".repeat(100)}\n`.repeat(6_000);
    const document = await editor.open("long.ppc", `agent 1: piano & "old stool" : 2\n${padding}`);
    const colour = (text) =>
      document.root
        .locator(".view-line > span > span", { hasText: text })
        .first()
        .evaluate((span) => getComputedStyle(span).color);
    // The grammar alone colours the second item as a string, and a line without any colours is one span.
    const colours = async () => new Set(await Promise.all(["agent", "piano", "stool"].map(colour))).size;
    await document.lens("Solve Nash WDP").waitFor();
    await eventually(colours).toBe(2);
  });

  test("inserts the optimum as an allocation", async ({ editor }) => {
    const document = await solved(editor, "insert.ppc", SMALL);
    await editor.run("PPCubes: Insert Optimum as Allocation");
    await eventually(() => document.text()).toMatch(
      /allocation .*\n +Ann = \{piano, stool\}.*\n +Ben = \{clock, vase\}/,
    );
    await eventually(() => document.cursor()).toBe("9:1");
  });
}
