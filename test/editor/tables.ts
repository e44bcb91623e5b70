// Tables on their way through the preview.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { classRanking, ESTATE_ROWS } from "../support/preview-tables";
import { workbook } from "../support/workbook";
import { until } from "./harness/waiting";
import { eventually, SOLVE } from "./steps";

const WINDOWS_TABLE = "Name;piano;clock\r\nZoë;30,5;2\r\nBen;1;40\r\n";

const heading = (editor, name) => editor.view.getByRole("heading", { name }).waitFor();

async function preview(editor, name, content, sentence) {
  editor.write(name, content);
  await editor.run("PPCubes: Import Table");
  await editor.answerWithFile(name);
  await focused(editor, sentence);
}

/** Waits until the preview says `sentence` and takes the keys. */
async function focused(editor, sentence) {
  await heading(editor, sentence);
  await editor.view.locator("main :focus").waitFor();
}

async function press(editor, ...keys) {
  for (const key of keys) await editor.page.keyboard.press(key);
}

export function tableTests() {
  test("takes an estate's workbook to its result with one key, under the table's name", async ({ editor }) => {
    await preview(editor, "miller.xlsx", workbook([{ rows: ESTATE_ROWS }]), "3 people value 4 items.");
    const roll = await editor.view.locator(".roll dd").allInnerTexts();
    expect(roll[0]).toBe("Margaret, Tom and Susan");
    expect(roll[2]).toMatch(/Room, Appraised value, Notes.*Total/);
    await press(editor, "Enter");
    const document = await editor.untitled();
    await editor.run(SOLVE);
    // Margaret's piano, Tom's clock, and Susan's rug and table: 900 × 400 × (300 + 150).
    await document.lens("162,000,000").waitFor();
    await editor.run("File: Save");
    const saved = join(editor.folder, "miller.ppc");
    await until(() => existsSync(saved) && readFileSync(saved, "utf8").includes("agent Susan:"));
  });

  test("takes a form's ranks to a result in which everyone has their first choice", async ({ editor }) => {
    await preview(editor, "projects.csv", classRanking(12, 3), "12 people rank 3 items.");
    await editor.view.getByText("Student 1 wants Pottery most").waitFor();
    await editor.view.getByRole("button", { name: "Give each item 4 seats" }).click();
    await editor.view.getByText("at most 4 people, and each person gets at most 1 item").waitFor();
    await press(editor, "Enter");
    await editor.untitled();
    await editor.run("PPCubes: Copy Result");
    await editor.choice("JSON").click();
    await editor.notification("as JSON").waitFor();
    expect(JSON.parse(await editor.clipboard())).toMatchObject({ status: "optimal", nashWelfare: String(3 ** 12) });
  });

  test("changes the direction and a role by keyboard alone", async ({ editor }) => {
    await preview(editor, "turned.csv", ",Ann,Ben,Cy\npiano,30,1,5\nclock,2,40,5\n", "2 people value 3 items.");
    await press(editor, "Tab", "Tab", "ArrowDown");
    await heading(editor, "3 people value 2 items.");
    // Past the answers' kind, the seats, the limit and Undo.
    await press(editor, "Tab", "Tab", "Tab", "Tab", "Tab");
    await press(editor, "End", "Space", "l", "Enter");
    await heading(editor, "2 people value 2 items.");
    await press(editor, "Enter");
    const document = await editor.untitled();
    await eventually(() => document.text()).toMatch(/agent Ann:\s+piano +: +30/);
    expect(await document.text()).not.toContain("agent Cy");
  });

  test("imports nothing until each word has a meaning", async ({ editor }) => {
    await preview(editor, "rota.csv", "Name,Mon,Tue\nIda,Keen,Cannot\nJon,Keen,If needed\n", /each answer/);
    // Enter leads to the word that still lacks one.
    await press(editor, "2", "Enter", "1", "Enter");
    await eventually(async () => (await editor.untitled()).text()).toMatch(/agent Jon:\s+Mon : 2\s+Tue : 1/);
  });

  test("reads a table again once its mistake is corrected", async ({ editor }) => {
    await preview(editor, "slip.csv", "Name,piano,clock\nAnn,#REF!,2\nBen,1,40\n", /cannot be imported/);
    await press(editor, "Enter");
    editor.write("slip.csv", "Name,piano,clock\nAnn,30,2\nBen,1,40\n");
    await editor.view.getByRole("button", { name: "Read it again" }).click();
    await editor.view.getByText("Ann wants piano (30) most").waitFor();
  });

  test("settles a decimal mark and takes seats from names, each by its link", async ({ editor }) => {
    const table = "Name;Garden (max 2);Choir (max 2)\nAnn;1,200;5\nBen;7;40\nCy;9;3\n";
    await preview(editor, "clubs.csv", table, /cannot be imported/);
    await editor.view.getByRole("button", { name: /Read it as 1,?200$/ }).click();
    await editor.view.getByRole("button", { name: "Take the seats from the names" }).click();
    await editor.view.getByText("Take the seats from the names").waitFor({ state: "detached" });
    await press(editor, "Enter");
    await eventually(async () => (await editor.untitled()).text()).toMatch(/\nseats \*: 2\n[^]*: 1200\n/);
  });

  test("replaces cells that were pasted into a goal base", async ({ editor }) => {
    const document = await editor.open("pasted.ppc", "Name\tpiano\tclock\nAnn\t30\t2\nBen\t1\t40\n\ngive Ben: clock\n");
    await document.errors.first().waitFor();
    await document.quickFix(1, 2, "Import");
    await focused(editor, "2 people value 2 items.");
    await press(editor, "Enter");
    await eventually(() => document.text()).toMatch(/^# Imported[^]*agent Ben:[^]*give Ben: clock/);
  });

  test("shows the last of 1,000 rows, and draws only those in sight", async ({ editor }) => {
    await preview(editor, "school.csv", classRanking(1000, 12), "1,000 people rank 12 items.");
    await editor.view.getByRole("grid").focus();
    await press(editor, "Control+ArrowDown");
    await editor.view.getByRole("gridcell", { name: "Student 1000" }).waitFor();
    expect(await editor.view.getByRole("row").count()).toBeLessThan(100);
  });

  test("says that a workbook has several tables, and imports the one that is chosen", async ({ editor }) => {
    const sheet = (name, agent) => ({
      name,
      rows: [
        ["", "piano", "clock"],
        [agent, 3, 4],
        ["Ben", 1, 2],
      ],
    });
    await preview(editor, "two.xlsx", workbook([sheet("Spring", "Ann"), sheet("Autumn", "Cy")]), /2 people/);
    await editor.view.getByText("2 sheets hold tables").waitFor();
    await editor.view.getByRole("combobox", { name: "Sheet" }).selectOption("Autumn");
    await editor.view.getByRole("button", { name: "Import" }).click();
    await eventually(async () => (await editor.untitled()).text()).toContain("agent Cy:");
  });

  test("imports from the explorer's menu, and spares a goal base of the same name", async ({ editor }) => {
    editor.write("bids.ppc", "# mine\n");
    editor.write("bids.csv", Buffer.from(WINDOWS_TABLE, "latin1"));
    await editor.chooseInExplorer("bids.csv", "Import Table");
    await focused(editor, "2 people value 2 items.");
    await press(editor, "Enter");
    const document = await editor.untitled();
    await eventually(() => document.text()).toMatch(/agent Zoë:\s+piano +: +30\.5/);
    expect(await document.root.getAttribute("data-uri")).toMatch(/\/bids-2\.ppc$/);
    expect(readFileSync(join(editor.folder, "bids.csv"), "latin1")).toBe(WINDOWS_TABLE);
  });

  test("makes a goal base from copied cells, whose markup stays text", async ({ editor }) => {
    await editor.setClipboard("\tpiano\t<b>clock</b>\nAnn\t30\t2\nBen\t1\t40\n");
    await editor.run("PPCubes: New Goal Base from Clipboard");
    await focused(editor, "2 people value 2 items.");
    await editor.view.getByRole("gridcell", { name: "<b>clock</b>" }).waitFor();
    await press(editor, "Enter");
    const document = await editor.untitled();
    await editor.run(SOLVE);
    await document.lens("1,200").waitFor();
  });
}
