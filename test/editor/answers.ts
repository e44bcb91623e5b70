// The questions that follow a result, from the view, a hover and a code action.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generated } from "./goal-bases";
import { eventually, solved } from "./steps";

/** Ann gets the piano and Bo the car, for 8 × 5. The other way round makes 6 × 4. */
const PIANO = "agent Ann:\n  piano : 8\n  car : 6\nagent Bo:\n  piano : 4\n  car : 5\n";
const TWINS = "agent Ann: house : 100, pen : 1\nagent Bo: house : 100, pen : 1\n";
/** The optimum, 12 × 4, leaves Bo envious. Nobody is at 7 × 6. */
const ENVY = "agent Ann: piano : 7, clock : 5, rug : 1\nagent Bo: piano : 3, clock : 2, rug : 4\n";

const topic = (editor, title) => editor.view.locator(`.topic:has(> summary :text("${title}"))`);
const cells = (rows) =>
  rows.evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));

const saved = ({ folder }, name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "");

async function shown(editor, name, text) {
  const document = await solved(editor, name, text);
  await document.clickLens("Explain");
  await editor.view.getByRole("heading", { name: "Further questions" }).waitFor();
  return document;
}

export function answerTests() {
  test("says what an unmet goal would take, and makes it a rule", async ({ editor }) => {
    const document = await shown(editor, "what-if.ppc", PIANO);
    const { view } = editor;
    expect(await view.locator(".topic[open]").count()).toBe(0);
    const bo = view.locator(".agents > li").last();
    await bo.locator("summary").click();
    await bo.getByRole("button", { name: "What would it take?" }).click();

    const answer = topic(editor, "What would it take?");
    await answer.getByText("It would take 2 moves.").waitFor();
    expect(await answer.locator(".moves").innerText()).toMatch(/piano\s+from Ann to Bo\s+car\s+from Bo to Ann/);
    expect(await cells(answer.locator("tbody tr"))).toEqual([
      ["Ann", "8", "6", "−2 (25%)"],
      ["Bo", "5", "4", "−1 (20%)"],
    ]);
    expect(await answer.innerText()).toContain("it costs 23%");
    expect(await view.getByRole("heading", { level: 1 }).innerText()).toBe("Nash welfare 40");

    await answer.getByRole("button", { name: "Make it a rule" }).click();
    await view.getByRole("heading", { name: "Nash welfare 24" }).waitFor();
    await eventually(() => document.text()).toMatch(/^give\sBo:\spiano/m);
    await eventually(() => view.locator(".topic[open]").count()).toBe(0);
  });

  test("asks from a goal's hover, and withdraws the answer when the problem changes", async ({ editor }) => {
    const document = await solved(editor, "what-if-hover.ppc", PIANO);
    const hover = await document.hover(5, 4, "What would it take?");
    await hover.getByText("What would it take?").click();
    await editor.view.getByText("It would take 2 moves.").waitFor();
    await document.type(2, 12, "0");
    await editor.view.getByRole("heading", { name: "Nash welfare 400" }).waitFor();
    await eventually(() => editor.view.locator(".finding").count()).toBe(0);
  });

  test("asks from a code action, and says what is wrong with a typed rule", async ({ editor }) => {
    const document = await solved(editor, "what-if-action.ppc", PIANO);
    await document.quickFix(3, 4, "What would it take for Ann to get car?");
    await editor.view.getByText("It would take 2 moves.").waitFor();
    const rule = editor.view.getByRole("textbox", { name: "A rule" });
    expect(await rule.inputValue()).toBe("give Ann: car");
    await rule.fill("give Ann: paino");
    await rule.press("Enter");
    await editor.view.locator(".finding", { hasText: "'paino'" }).waitFor();
  });

  test("lists a tie, and draws lots with a seed that the result then states", async ({ editor }) => {
    await shown(editor, "ties.ppc", TWINS);
    const answer = topic(editor, "Is it the only best?");
    await answer.locator("summary").click();
    await answer.getByText("2 allocations are equally good.").waitFor();
    await answer.getByLabel("Seed").fill("7");
    await answer.getByRole("button", { name: "Draw lots" }).click();
    await answer.getByText(/^Seed 7 draws/).waitFor();
    await answer.locator(".lottery").getByRole("button", { name: "Use this allocation" }).click();
    await editor.view.locator("header", { hasText: "seed 7" }).waitFor();
  });

  test("offers the best envy-free allocation with its cost", async ({ editor }) => {
    const document = await shown(editor, "envy-free.ppc", ENVY);
    const answer = topic(editor, "Can nobody envy?");
    await answer.locator("summary").click();
    await answer.getByText("No envy-free allocation is better.").waitFor();
    expect(await answer.locator(".moves").innerText()).toMatch(/clock\s+from Ann to Bo/);
    expect(await answer.innerText()).toContain("it costs 6.5%");

    await answer.getByRole("button", { name: "Export…" }).click();
    await editor.choice("Report").click();
    await editor.answerWithFile("no-envy.html");
    await eventually(() => saved(editor, "no-envy.html")).toContain("Only divisions in which nobody would prefer");
    await answer.getByRole("button", { name: "Add it to the file" }).click();
    await eventually(() => document.text()).toMatch(/^allocation\s"?envy-free/m);
  });

  test("cancels a long search, and leaves the result alone", async ({ editor }) => {
    const document = await editor.open("long-question.ppc", generated("dense", 30, 150));
    await editor.run("PPCubes: Show Result");
    await editor.view.getByText(/best so far/).waitFor();
    await document.clickLens("Cancel");
    const answer = topic(editor, "Is it the only best?");
    await answer.locator("summary").click();
    const headline = await editor.view.getByRole("heading", { level: 1 }).innerText();
    await answer.getByRole("button", { name: "Cancel" }).click();
    await answer.getByRole("button", { name: "Search again" }).waitFor();
    expect(await answer.innerText()).toContain("was cancelled");
    expect(await editor.view.getByRole("heading", { level: 1 }).innerText()).toBe(headline);
  });
}
