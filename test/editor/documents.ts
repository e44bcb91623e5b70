// The commands that start a goal base, and those that take a result out.
import { readdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SMALL } from "./goal-bases";
import { eventually, SOLVE, solved } from "./steps";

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

  test("exports through a symbolic link, which stays", async ({ editor }) => {
    const [link, target] = ["link.csv", "target.csv"].map((name) => join(editor.folder, name));
    editor.write("target.csv", "old");
    symlinkSync(target, link);
    await editor.open("export-link.ppc", SMALL);
    await editor.run("PPCubes: Export Result");
    await editor.choice("CSV").click();
    await editor.choice("link.csv").waitFor();
    await editor.answer("Export Result", link);
    await editor.page.locator(".quick-input-widget", { hasText: "already exists" }).waitFor();
    await editor.input.press("Enter");
    await editor.notification("Exported link.csv").waitFor();
    expect([readlinkSync(link), readFileSync(target, "utf8")]).toEqual([target, expect.stringMatching(/Ann,.*37/)]);
  });
}
