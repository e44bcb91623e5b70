// The result view: what it says, where it leads, and that it never shows a result that is out of date.
import { expect, test } from "vitest";
import { generated, SMALL } from "./goal-bases";
import { eventually, solved } from "./steps";

/** Whoever gets the house leaves the other unserved and envious. */
const ONE_HOUSE = "agent Ann: house : 9\nagent Ben: house : 4\nallocation swapped:\n  Ben = {house}\n";

const CLASS = `agent Ida: pottery : 5, drama : 1
agent Jon: pottery : 4, drama : 1
agent Kai: pottery : 4, drama : 3
seats pottery: 2
seats drama: 3
limit *: 1
`;

/** Three shifts that all clash, and two people. */
const CLASHING_SHIFTS = `agent 1: a : 1
agent 2: b : 1, c : 1
seats *: exactly 1
limit *: 1 of a, b
limit *: 1 of b, c
limit *: 1 of a, c
`;

const ESTATE = `agent Margaret: house : 17850, piano : 2400, car : 3100, clock : 950
agent Thomas: house : 16000, piano : 2450, car : 5200, boat : 4100
agent Susan: house : 15000, piano : 6000, clock : 1500, silver : 2460
agent Robert: car : 4000, boat : 5000, clock : 2000, silver : 2450
limit Susan: 2
`;

const CROWD = Array.from({ length: 100 }, (_, n) => `agent a${n}: own${n} : 5, own${(n + 1) % 100} : 3\n`).join("");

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

    await document.type(1, 1, "# One line down\n");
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
    expect(await view.locator("#allocations .moves").innerText()).toMatch(/house\s+from Ann to Ben/);
    expect(await cells(view.locator("#allocations tbody tr"))).toEqual([
      ["Ann", "9", "0", "−9 (100%)"],
      ["Ben", "0", "4", "+4"],
    ]);
  });

  test("solves a file with seats, and shows its roster and favourites", async ({ editor }) => {
    const document = await solved(editor, "seats.ppc", CLASS);
    await document.hint(/filled:\s2\sof\s2/).waitFor();
    await document.hover(4, 8, "Ida, Jon");
    await editor.page.keyboard.press("Escape");
    await document.clickLens("Explain");
    const { view } = editor;
    await view.getByRole("heading", { name: "Nash welfare 60" }).waitFor();
    expect(await view.locator(".roster .filled").allInnerTexts()).toEqual(["2 of 2", "1 of 3"]);
    expect(await view.locator(".roster .holders").allInnerTexts()).toEqual(["Ida, Jon", "Kai"]);
    expect(await view.locator(".favourites li").allTextContents()).toEqual(["First favourite2", "Second favourite1"]);
    expect(await view.locator(".tests thead th").nth(1).textContent()).toBe("Envy-free within the rules2 of 3");
    expect(await view.locator(".agents summary").last().innerText()).toContain("pottery is full");
  });

  test("shows the rules that leave no allocation, and goes to them", async ({ editor }) => {
    const document = await solved(editor, "infeasible.ppc", CLASHING_SHIFTS);
    await document.lens("No allocation obeys the rules").waitFor();
    await document.root.locator(".squiggly-error, .squiggly-warning").first().waitFor();
    await document.clickLens("Explain");
    const rules = editor.view.locator(".conflict .rule");
    await eventually(() => rules.allInnerTexts()).toEqual(CLASHING_SHIFTS.split("\n").slice(2, 6));
    expect(await editor.view.locator(".agents").count()).toBe(0);
    await rules.last().click();
    await eventually(() => document.cursor()).toBe("6:1");
  });

  test("cuts off no table and no number in a window of 760 pixels", async ({ editor, onTestFinished }) => {
    const size = editor.page.viewportSize();
    onTestFinished(() => editor.page.setViewportSize(size));
    await editor.page.setViewportSize({ ...size, width: 760 });
    await editor.open("narrow.ppc", ESTATE);
    await editor.run("PPCubes: Show Result");
    await editor.view.locator(".stacked .tests").waitFor();
    const overflowing = editor.view.locator("html, .table-frame");
    await eventually(() =>
      overflowing.evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length),
    ).toBe(0);
    // A number is inside its segment, or wholly out of sight below it.
    const cut = await editor.view.locator(".segment b").evaluateAll(
      (numbers) =>
        numbers.filter((number) => {
          const [own, room] = [number, number.parentElement].map((box) => box.getBoundingClientRect());
          return own.top < room.bottom - 1 && (own.right > room.right || number.scrollWidth > number.clientWidth);
        }).length,
    );
    expect(cut).toBe(0);
  });

  test("jumps to a section below the bar, which wraps in a narrow window", async ({ editor, onTestFinished }) => {
    const size = editor.page.viewportSize();
    onTestFinished(() => editor.page.setViewportSize(size));
    await editor.page.setViewportSize({ ...size, width: 760 });
    await editor.open("jump.ppc", CROWD);
    await editor.run("PPCubes: Show Result");
    const bar = editor.view.locator("nav");
    await bar.getByRole("button", { name: "Roster" }).click();
    const [above, below] = [await bar.boundingBox(), await editor.view.locator("#roster h2").boundingBox()];
    expect(below.y - above.y - above.height).toSatisfy((room) => room >= 0 && room < 40);
  });

  test("finds one agent among 100", async ({ editor }) => {
    await editor.open("crowd.ppc", CROWD);
    await editor.run("PPCubes: Show Result");
    const { view } = editor;
    await view.getByRole("heading", { name: "All 100 agents served, geometric mean 5" }).waitFor();
    expect(await view.locator(".agents > li").count()).toBe(25);
    await view.locator("#bundles").getByRole("button", { name: "Show all 100 agents" }).click();
    expect(await view.locator(".agents > li").count()).toBe(100);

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
    expect(await editor.view.locator(".verdict.caution").innerText()).toMatch(/cancelled/);
  });

  test("runs no script but its own", async ({ editor }) => {
    await editor.open("policy.ppc", SMALL);
    await editor.run("PPCubes: Show Result");
    await editor.view.getByRole("heading", { name: "Nash welfare 1,961" }).waitFor();
    const violated = await editor.view.locator("body").evaluate(
      (body) =>
        new Promise((resolve) => {
          const page = body.ownerDocument;
          page.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
          const button = body.appendChild(page.createElement("button"));
          button.setAttribute("onclick", "this.remove()");
          button.click();
          if (!button.isConnected) resolve("nothing");
        }),
    );
    expect(violated).toBe("script-src-attr");
  });
}
