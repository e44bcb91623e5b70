// The commands that make a goal base from something else, and those that take a result out.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workbook } from "../support/workbook";
import { SMALL } from "./goal-bases";
import { eventually, SOLVE, solved } from "./steps";

const TABLE = "Name;piano;clock\r\nZoë;30,5;2\r\nBen;1;40\r\n";

export function documentTests() {
  test("opens a copy of an example", async ({ editor }) => {
    await editor.run("PPCubes: Open Example");
    await editor.choice("thesis-6.1.2.ppc").click();
    const document = await editor.untitled();
    await editor.run(SOLVE);
    await document.lens("128").waitFor();
  });

  test("generates a goal base", async ({ editor }) => {
    await editor.run("PPCubes: Generate Random Goal Base");
    await editor.choice("thesis").click();
    await editor.answer("How many agents", "2");
    await editor.answer("How many items", "3");
    await editor.answer("Which seed", "7");
    const document = await editor.untitled();
    await eventually(async () => (await document.text()).match(/^agent /gm)?.length).toBe(2);
    expect(await document.text()).toMatch(/^items \w+, \w+, \w+$/m);
  });

  test("imports a table from the explorer's menu, as a spreadsheet on Windows saves it", async ({ editor }) => {
    editor.write("bids.csv", Buffer.from(TABLE, "latin1"));
    await editor.chooseInExplorer("bids.csv", "Import Table");
    const document = await editor.untitled();
    await eventually(() => document.text()).toMatch(/agent Zoë:\s+piano +: +30\.5/);
    expect(readFileSync(join(editor.folder, "bids.csv"), "latin1")).toBe(TABLE);
  });

  test("imports a table from the palette, and offers to read it the other way", async ({ editor }) => {
    editor.write("turned.csv", "Item,Ann,Ben\npiano,30,1\nclock,2,40\n");
    await editor.run("PPCubes: Import Table");
    await editor.answerWithFile("turned.csv");
    await editor.notification("Imported turned.csv").getByRole("button", { name: "from Columns" }).click();
    await eventually(async () => (await editor.untitled()).text()).toMatch(/agent Ann:\s+piano +: +30/);
  });

  test("asks which sheet of a workbook to import", async ({ editor }) => {
    const sheet = (name, agent) => ({
      name,
      rows: [
        ["", "piano", "clock"],
        [agent, 3, 4],
        ["Ben", 1, 2],
      ],
    });
    editor.write("two.xlsx", workbook([sheet("Spring", "Ann"), sheet("Autumn", "Cy")]));
    await editor.run("PPCubes: Import Table");
    await editor.answerWithFile("two.xlsx");
    await editor.choice("Autumn").click();
    await eventually(async () => (await editor.untitled()).text()).toContain("agent Cy:");
  });

  test("makes a goal base from copied cells", async ({ editor }) => {
    await editor.setClipboard("\tpiano\tclock\nAnn\t30\t2\nBen\t1\t40\n");
    await editor.run("PPCubes: New Goal Base from Clipboard");
    const document = await editor.untitled();
    await editor.run(SOLVE);
    await document.lens("1,200").waitFor();
  });

  test("copies the result as Markdown and as JSON", async ({ editor }) => {
    await solved(editor, "copy.ppc", SMALL);
    const copy = async (format) => {
      await editor.run("PPCubes: Copy Result");
      await editor.choice(format).click();
      await editor.notification(`as ${format}`).waitFor();
      return editor.clipboard();
    };
    expect(await copy("Markdown")).toMatch(/\| Ann .*\| +37 +\|/);
    expect(JSON.parse(await copy("JSON"))).toMatchObject({ status: "optimal", nashWelfare: "1961" });
  });

  test.for([
    ["CSV", "out.csv", /Ann,.*37/],
    ["LP", "out.lp", /^Maximize$/im],
  ])("exports as %s, and leaves no other file", async ([format, name, content], { editor }) => {
    await editor.open(`export-${format}.ppc`, SMALL);
    const before = readdirSync(editor.folder);
    await editor.run("PPCubes: Export Result");
    await editor.choice(format).click();
    await editor.answerWithFile(name);
    await editor.notification(`Exported ${name}`).waitFor();
    expect(readFileSync(join(editor.folder, name), "utf8")).toMatch(content);
    expect(readdirSync(editor.folder).sort()).toEqual([...before, name].sort());
  });
}
