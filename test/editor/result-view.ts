// The result view: what it says, where it leads, and that it never shows a result that is out of date.
import { expect, test } from "vitest";
import { generated, SMALL } from "./goal-bases";
import { eventually, solved } from "./steps";

/** Whoever gets the house leaves the other unserved and envious. */
const ONE_HOUSE = "agent Ann: house : 9\nagent Ben: house : 4\nallocation swapped:\n  Ben = {house}\n";

const cells = (rows) =>
  rows.evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));

export function resultViewTests() {
  test("opens from the lens, with each utility as a bar of the goals met", async ({ editor }) => {
    const document = await solved(editor, "view.ppc", SMALL);
    await document.clickLens("Explain");
    await editor.view.getByRole("heading", { name: "Nash welfare 1,961" }).waitFor();

    const ann = editor.view.locator(".agents > li").first();
    expect(await ann.locator(".chip").allInnerTexts()).toEqual(["piano", "stool"]);
    expect(await ann.locator(".utility").innerText()).toBe("37 of 39");
    const { width } = await ann.locator(".bar").boundingBox();
    const segments = await Promise.all((await ann.locator(".segment").all()).map((segment) => segment.boundingBox()));
    expect(segments.map((segment) => Math.round((39 * segment.width) / width))).toEqual([30, 7]);
    expect(await ann.locator("summary").innerText()).toMatch(/2 of 3 goals met.*clock went to Ben/);
  });

  test("goes to an agent's line by pointer, and to a goal's by keyboard", async ({ editor }) => {
    const document = await solved(editor, "lines.ppc", SMALL);
    await document.clickLens("Explain");
    const ben = editor.view.locator(".agents").getByRole("button", { name: "Ben" });
    await ben.click();
    await eventually(() => document.cursor()).toBe("5:7");

    await ben.focus();
    await editor.page.keyboard.press("Tab");
    await editor.page.keyboard.press("Enter");
    await editor.view.getByRole("button", { name: "vase" }).waitFor();
    for (const key of ["Tab", "Tab", "Enter"]) await editor.page.keyboard.press(key);
    await eventually(() => document.cursor()).toBe("7:3");
  });

  test("follows new results, moved lines and other files", async ({ editor }) => {
    const document = await solved(editor, "follow.ppc", SMALL);
    await document.clickLens("Explain");
    const headline = editor.view.getByRole("heading", { level: 1 });
    await headline.getByText("1,961").waitFor();

    await document.type(7, 12, "0");
    await headline.getByText("6,290").waitFor();

    await document.type(1, 1, "\n");
    await editor.view.locator('.agents .name[title="Go to line 6"]').waitFor();

    await document.type(8, 13, " &");
    await editor.view.getByText("withdrawn").waitFor();
    expect(await headline.count()).toBe(0);

    await solved(editor, "another.ppc", "agent 1: pa : 77\n");
    await headline.getByText("77").waitFor();
  });

  test("shows who is not served, who envies whom, and the file's allocations", async ({ editor }) => {
    await editor.open("envy.ppc", ONE_HOUSE);
    await editor.run("PPCubes: Show Result");
    const { view } = editor;
    await view.locator(".agents > li", { hasText: "not served" }).getByRole("button", { name: "Ben" }).waitFor();
    expect(await cells(view.locator(".tests tbody tr"))).toEqual([
      ["Ann", "yes", "yes", "yes share 4.5"],
      ["Ben", "no", "yes", "no share 2"],
    ]);
    expect(await cells(view.locator(".matrix tbody tr"))).toEqual([
      ["Ann", "9", "0"],
      ["Ben", "4", "0"],
    ]);
    expect(await view.locator(".matrix").getByRole("img", { name: "envied" }).count()).toBe(1);
    expect(await cells(view.locator(".compared tbody tr"))).toEqual([
      ["Ann", "9house", "0 lessno items"],
      ["Ben", "0no items", "4 morehouse"],
    ]);
  });

  test("finds one agent among 100", async ({ editor }) => {
    const lines = Array.from({ length: 100 }, (_, n) => `agent a${n}: own${n} : 5, own${(n + 1) % 100} : 3`);
    await editor.open("crowd.ppc", lines.join("\n"));
    await editor.run("PPCubes: Show Result");
    const { view } = editor;
    await view.getByLabel("Find an agent or item").fill("own42");
    await view.getByText("1 of 100 agents").waitFor();
    expect(await view.locator("[data-agent]:visible .name").allInnerTexts()).toEqual(["a42", "a42"]);

    await view.locator(".envies:visible summary").click();
    await eventually(() => view.locator(".ranking :is(li, ul + p)").allTextContents()).toEqual([
      "its own5",
      "a433",
      "98 other bundles: 0",
    ]);
  });

  test("does not let a long name and a long number squeeze the bundle", async ({ editor }) => {
    const agent = "Bartholomew Featherstonehaugh-Cholmondeley the Younger";
    await editor.open("long.ppc", `agent "${agent}": "walnut writing desk" : 1234567.891\n`);
    await editor.run("PPCubes: Show Result");
    const { width, height } = await editor.view.locator(".chip").boundingBox();
    expect(width).toBeGreaterThan(2 * height);
  });

  test("can cancel a solve, and then does not call the result optimal", async ({ editor }) => {
    await editor.open("unproven.ppc", generated("dense", 30, 150));
    await editor.run("PPCubes: Show Result");
    await editor.view.getByText(/best/i).waitFor();
    await editor.view.getByRole("button", { name: "Cancel" }).click();
    expect(await editor.view.locator(".verdict.unproven").innerText()).toMatch(/cancelled/);
  });

  test("runs no script but its own", async ({ editor }) => {
    await editor.open("policy.ppc", SMALL);
    await editor.run("PPCubes: Show Result");
    const violated = await editor.view.locator("header").evaluate(
      (header) =>
        new Promise((resolve) => {
          const page = header.ownerDocument;
          page.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
          header.setAttribute("onclick", "this.remove()");
          header.click();
          if (!header.isConnected) resolve("nothing");
        }),
    );
    expect(violated).toBe("script-src-attr");
  });
}
