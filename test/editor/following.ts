// A result and its views stay with a goal base that is saved, renamed, or in a window that is reloaded.
import { expect, test } from "vitest";
import { generated, SMALL } from "./goal-bases";
import { eventually, SOLVE, solved } from "./steps";

const tab = (editor, title) => editor.page.locator(".tabs-container .tab", { hasText: title });

async function rename(editor, from, to) {
  await editor.chooseInExplorer(from, "Rename...");
  const box = editor.page.locator(".explorer-item .monaco-inputbox input");
  await box.fill(to);
  await box.press("Enter");
  return editor.named(to);
}

export function followingTests() {
  test("an untitled document is saved", async ({ editor }) => {
    await editor.run("PPCubes: New Goal Base");
    const untitled = await editor.untitled();
    await editor.run("PPCubes: Show Result");
    await editor.view.locator("main").getByText("Nash welfare 600").first().waitFor();

    await untitled.focus();
    await editor.page.keyboard.press("Control+s");
    await editor.answerWithFile("saved.ppc");
    const document = await editor.named("saved.ppc");
    await document.lens("600").waitFor();
    await tab(editor, "Result: saved.ppc").waitFor();
    await editor.view.locator("main").getByText("Nash welfare 600").first().waitFor();

    await document.type(1, 1, "agent Cy: true : 2\n");
    await editor.view.locator("main").getByText("Nash welfare 1,200").first().waitFor();
  });

  test("a file is renamed, with the search tree open", async ({ editor }) => {
    await solved(editor, "before.ppc", SMALL);
    await editor.run("PPCubes: Show Search Tree");
    await editor.view.locator("main").getByText("1,961").first().waitFor();
    const document = await rename(editor, "before.ppc", "after.ppc");
    await document.lens("1,961").waitFor();
    await tab(editor, "Search Tree: after.ppc").waitFor();
    await editor.view.locator("main").getByText("1,961").first().waitFor();
  });

  test("the window is reloaded, and a result that cannot be found again is still there", async ({ editor }) => {
    await editor.open("reloaded.ppc", generated("dense", 30, 150));
    await editor.run(SOLVE);
    await editor.notification("best so far").getByRole("button", { name: "Cancel" }).click();
    await eventually(() => editor.status.innerText()).toContain("cancelled");
    const summary = await editor.status.innerText();
    await editor.run("PPCubes: Show Result");
    await editor.view.locator("main").getByText("cancelled").first().waitFor();

    await editor.reload();
    await editor.view.locator("main").getByText("cancelled").first().waitFor();
    await tab(editor, "Result: reloaded.ppc").waitFor();
    expect(await editor.status.innerText()).toBe(summary);
  });
}
