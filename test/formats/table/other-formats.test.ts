import { expect, it } from "vitest";
import { isTable } from "../../../server/src/formats/table/detect";
import { importTable } from "../../../server/src/formats/table/import";
import { lines, read } from "./support";

const names = (key, ...all) => all.map((name, index) => `# ${key} NAME ${index + 1}: ${name}`);
const prefLib = (type, ...rest) =>
  lines(`# DATA TYPE: ${type}`, "# NUMBER ALTERNATIVES: 3", ...names("ALTERNATIVE", "a", "Total", "c"), ...rest);
const cats = (...bids) => lines("%% made up", "goods 3", `bids ${bids.length}`, "dummy 2", "", ...bids);

it("reads PrefLib's orders as ranks, with a voter for each that a line counts", async () => {
  expect((await read(prefLib("toi", "2: 1,2", "1: {3,1},2"))).goals).toBe(
    "1: a 2, Total 1 | 2: a 2, Total 1 | 3: a 2, Total 1, c 2",
  );
});

it("reads PrefLib's older form", async () => {
  expect((await read(lines("2", "1,Art ", "2,Drama", "2,2,2", "1,2,1", "1,1"))).goals).toBe(
    "1: Art 1, Drama 2 | 2: Art 2",
  );
});

it("reads PrefLib's categories as words, and forbids what a line leaves out", async () => {
  const text = prefLib("cat", ...names("CATEGORY", "Yes", "Perhaps", "No"), "1: 3,{},{1}", "1: {},{1,2},3");
  await expect(read(text)).rejects.toThrow(/^"Perhaps" is not a number/);
  expect(await read(text, { words: { perhaps: 1 } })).toMatchObject({
    goals: "1: c 2 | 2: a 1, Total 1",
    rules: "forbid 1: Total",
  });
});

it("reads ballots that count from 0, and says so", async () => {
  expect(await read(prefLib("soi", "1: 0,2"))).toMatchObject({
    goals: "1: a 2, c 1",
    notices: expect.stringMatching(/count from 0/),
  });
});

it("reads bids that share a dummy good as one agent's alternatives", async () => {
  const { problem } = await importTable(
    cats("0\t5.5\t0\t1\t3\t#", "1\t3\t2\t#", "2\t4\t0\t3\t4\t#", "3\t1e+01\t2\t4\t#", "4\t2\t0\t4\t#"),
  );
  const goals = problem.agents.map(({ goals }) =>
    goals.map(({ cube, weight, choice }) => [cube, Number(weight.units), choice]),
  );
  expect(problem.items).toEqual(["g0", "g1", "g2"]);
  expect(goals).toEqual([
    [
      [[0, 1], 55, 0],
      [[0], 4, 0],
      [[2], 10, 0],
    ],
    [[[2], 3, undefined]],
  ]);
});

it.each([
  [/Line 6 has the alternative 4, which/, prefLib("soi", "1: 4")],
  [/Line 6 has the alternative 1 twice/, prefLib("soi", "1: 1,1")],
  [/Line 6 is no count of voters/, prefLib("soi", "1: 1,{2")],
  [/10,000 agents/, prefLib("soi", "99999999999: 1")],
  [/PrefLib file of the type "wmd"/, prefLib("wmd", "1,2,5")],
  [/Line 6 is no bid/, cats("0 5 1")],
  [/Line 6 has the good 5/, cats("0 5 1 5 #")],
  [/has 2 bids, but ends after 1/, cats("0 5 1 #", "")],
])("refuses with %s", async (message, text) => {
  await expect(read(text)).rejects.toThrow(message);
});

it.each([
  ["JSON", '{\n  "Ida": { "a": 1, "b": 2 }\n}'],
  ["JSON", "[[1, 2], [3, 4]]"],
  ["JSON", '[{"agent": "Ida"}]'],
  ["YAML", "Ida:\n  a: 1\n"],
  ["HTML", "<table><tr><td>1</td></tr></table>"],
  ["XML", '<?xml version="1.0"?>\n<Workbook/>'],
  ["a PDF document", "%PDF-1.7\n"],
  ["an LP model", "Maximize\n obj: x\nSubject To\n c: x <= 1\nEnd\n"],
])("names %s", async (format, text) => {
  expect(await isTable("values.txt", Buffer.from(text))).toBe(true);
  await expect(read(text)).rejects.toThrow(`This is ${format}, which is not read.`);
});

it("takes no goal base for another format, whatever its name", async () => {
  for (const text of ["agent Ida:\n  a : 1\n", "# DATA TYPE: mine\nagent 1: a : 1\n"]) {
    expect(await isTable("values.txt", Buffer.from(text))).toBe(false);
  }
});
