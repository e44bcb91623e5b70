// The main job: mistakes as you type, the command, the inline result, hovers, edits and Cancel.
import { expect, test } from "vitest";
import { generated, SMALL } from "./goal-bases";
import { PATIENCE } from "./harness/waiting";
import { eventually, SOLVE, solved } from "./steps";

export function solvingTests() {
  test("underlines a mistake until it is mended", async ({ editor }) => {
    const document = await editor.open("mistake.ppc", "agent 1: pa :\n");
    await document.errors.waitFor();
    await document.hover(1, 13, "expected a weight");
    await editor.page.keyboard.press("Escape");
    await document.type(1, 14, " 2");
    await document.errors.waitFor({ state: "detached" });
  });

  test("shows the result inline, in the status bar and in hovers", async ({ editor }) => {
    const document = await solved(editor, "inline.ppc", SMALL);
    await eventually(() => document.lines()).toEqual([
      expect.stringMatching(/^agent Ann:.*37.*piano, stool/),
      expect.stringMatching(/30.*✓/),
      expect.stringMatching(/7.*✓/),
      expect.stringMatching(/2.*✗.*Ben/),
      expect.stringMatching(/^agent Ben:.*53.*clock, vase/),
      expect.stringMatching(/40.*✓/),
      expect.stringMatching(/13.*✓/),
      "",
    ]);
    await document.lens(/1,961.*optimal/).waitFor();
    await editor.status.locator(".codicon-pass-filled").waitFor();
    expect(await editor.status.innerText()).toMatch(/1,961.*optimal/);

    const hover = await document.hover(1, 8, "37");
    expect(await hover.locator("table").last().innerText()).toMatch(/Ann.*37[^]*Ben.*53/);
  });

  test.for([
    ["the code lens", (_, document) => document.clickLens("Solve Nash WDP")],
    ["the title button", ({ page }) => page.locator(".editor-actions").getByLabel("Solve Nash WDP").click()],
    ["the key binding", ({ page }) => page.keyboard.press("Control+Enter")],
  ])("solves from %s", async ([way, start], { editor }) => {
    const document = await editor.open(`${way.replaceAll(" ", "-")}.ppc`, SMALL);
    await document.lens("Solve Nash WDP").waitFor();
    await document.focus();
    await start(editor, document);
    await document.lens("1,961").waitFor();
  });

  test("follows an unsaved edit", async ({ editor }) => {
    const document = await solved(editor, "edit.ppc", SMALL);
    await document.type(7, 12, "0");
    await document.lens("6,290").waitFor();
    await document.hint(/170/).waitFor();
  });

  test("withdraws the result while the file has an error", async ({ editor }) => {
    const document = await solved(editor, "withdraw.ppc", SMALL);
    await document.hint().first().waitFor();
    await document.type(7, 12, " &");
    await document
      .hint(/[✓✗]|utility/)
      .first()
      .waitFor({ state: "detached" });
    await eventually(() => editor.status.innerText()).not.toContain("1,961");
  });

  test("keeps the caret still while a weight is typed on a line of several goals", async ({ editor }) => {
    const text = "agent 1: a : 4, b : 1, a & b : 2, c : 3, d : 1\nagent 2: a : 1, b : 9, c : 1\n";
    const document = await solved(editor, "still.ppc", text);
    const caret = () => document.root.locator(".cursor").evaluate((cursor) => cursor.offsetLeft);
    await document.hint(/utility\s8/).waitFor();
    await document.goTo(1, 40);
    const before = await caret();

    await editor.page.keyboard.press("Backspace");
    await document.hint(/utility\s\?/).waitFor();
    expect(await document.text()).not.toMatch(/[✓✗]|gets/);
    expect(Math.abs((await caret()) - before)).toBeLessThan(15);

    await editor.page.keyboard.type("7");
    await document.hint(/utility\s12/).waitFor();
    expect(Math.abs((await caret()) - before)).toBeLessThan(5);
  });

  test("solves an untitled document", async ({ editor }) => {
    await editor.run("PPCubes: New Goal Base");
    const document = await editor.untitled();
    await editor.run(SOLVE);
    await document.lens("600").waitFor();
  });

  test("goes to the first error instead of solving", async ({ editor }) => {
    const document = await editor.open("errors.ppc", "items pa\nagent 1: pa : 1\nagent 2: pz : 2\nagent 3: py : 3\n");
    await editor.run(SOLVE);
    await editor.notification(/has errors.*line 3/).waitFor();
    await eventually(() => document.cursor()).toBe("3:10");
    expect(await document.hint().count()).toBe(0);
  });

  test("says what to do when no goal base is open", async ({ editor }) => {
    await editor.run(SOLVE);
    await editor.notification("Open a goal base").getByRole("button", { name: "New Goal Base" }).click();
    await (await editor.untitled()).lens("Solve Nash WDP").waitFor();
  });

  test.for([
    ["the notification", (editor) => editor.notification().getByRole("button", { name: "Cancel" })],
    ["the status bar", ({ page }) => page.locator(".statusbar").getByRole("button", { name: "Cancel" })],
    ["the title button", ({ page }) => page.locator(".editor-actions").getByLabel("Cancel Solve")],
  ])("shows progress, and cancels from %s with the best so far", async ([way, cancel], { editor }) => {
    const document = await editor.open(`cancel-${way.replaceAll(" ", "-")}.ppc`, generated("dense", 30, 150));
    await editor.run(SOLVE);
    await editor.notification(/best/i).waitFor();
    await cancel(editor).click();

    await editor.status.locator(".codicon-warning").waitFor();
    expect(await editor.status.innerText()).toMatch(/cancelled/i);
    await editor.notification().waitFor({ state: "detached" });
    await document
      .hint(/so\sfar/)
      .first()
      .waitFor();
  });

  test("obeys a new time limit", async ({ editor, onTestFinished }) => {
    const document = await editor.open("time-limit.ppc", generated("dense", 30, 150));
    await document.lens("Solve Nash WDP").waitFor();
    onTestFinished(() => editor.setSetting("ppcubes.timeLimit", 0), PATIENCE);
    await editor.setSetting("ppcubes.timeLimit", 1);
    await editor.run(SOLVE);
    await document.lens(/time\slimit/).waitFor();
  });
}
