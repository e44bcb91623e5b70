// The search tree view: the thesis's example step by step, a tree too large to draw, and edits.
import { expect, test } from "vitest";
import { generated, SMALL } from "./goal-bases";
import { eventually } from "./steps";

const SHOW = "PPCubes: Show Search Tree";

export function treeViewTests() {
  test("steps through example 6.2.2", async ({ editor }) => {
    await editor.open("thesis-6.2.2.ppc");
    await editor.run(SHOW);
    const { view, page } = editor;
    const nodes = view.getByRole("treeitem");
    expect(await nodes.first().innerText()).toMatch(/root[^]*g = 0 h = 120/);
    expect(await view.locator(".node.optimum").innerText()).toMatch(/g = 25 h = 25/);
    expect(await view.locator("header").innerText()).toMatch(/of the full tree's 15 nodes/);
    expect(await view.locator(".threshold").innerText()).toBe("Threshold 25");
    expect(await view.locator(".node.pruned").count()).toBeGreaterThan(0);

    await view.getByRole("button", { name: "Start" }).click();
    await eventually(() => nodes.count()).toBe(1);
    expect(await view.locator(".threshold").innerText()).toMatch(/^Threshold 0\b/);

    await view.getByRole("slider", { name: "Step" }).press("ArrowRight");
    await eventually(() => nodes.count()).toBe(3);
    expect(await view.locator(".node .order").allInnerTexts()).toEqual(["1"]);

    await nodes.first().focus();
    for (const key of ["ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
    await eventually(() => view.locator(".selection").innerText()).toMatch(/^2 = \{p.\}/);
  });

  test("says when it draws only the first nodes", async ({ editor }) => {
    await editor.open("large-tree.ppc", generated("dense", 5, 8));
    await editor.run(SHOW);
    const summary = await editor.view.getByText(/Only the first \d+ nodes/).innerText();
    expect(await editor.view.getByRole("treeitem").count()).toBe(Number(summary.match(/first (\d+)/)[1]));
    expect(summary).toContain("488,281");

    await editor.view.getByRole("button", { name: "Overview" }).click();
    const hiddenHeight = () => editor.view.locator(".viewport").evaluate((box) => box.scrollHeight - box.clientHeight);
    await eventually(hiddenHeight).toBe(0);
  });

  test("shows a large value whole", async ({ editor }) => {
    const goals = "a : 17850, b : 2400, c : 3100, d : 9500";
    await editor.open("large-values.ppc", [1, 2, 3, 4].map((agent) => `agent ${agent}: ${goals}\n`).join(""));
    await editor.run(SHOW);
    const root = editor.view.getByRole("treeitem").first();
    expect(await root.innerText()).toContain("h ≈ 1.165 × 10¹⁸");
    expect(await root.evaluate((card) => card.scrollWidth - card.clientWidth)).toBe(0);
  });

  test("says why it has no tree for seats", async ({ editor }) => {
    await editor.open("courses.ppc");
    await editor.run(SHOW);
    await editor.view.locator(".notice", { hasText: /textbook search.*seats/ }).waitFor();
  });

  test("follows edits, and gives way to the message of an error", async ({ editor }) => {
    const document = await editor.open("tree-edit.ppc", SMALL);
    await document.clickLens("Search tree");
    const root = editor.view.getByRole("treeitem").first();
    await root.getByText("2,067").waitFor();
    await document.type(7, 12, "0");
    await root.getByText("6,630").waitFor();
    await document.type(7, 13, " &");
    await editor.view.locator(".notice.error", { hasText: "error" }).waitFor();
    expect(await root.count()).toBe(0);
  });
}
